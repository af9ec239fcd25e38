#include "base/str.h"

size_t str_find_last(struct str s, char c)
{
    for (size_t i = s.len; i > 0; i--)
        if (s.ptr[i - 1] == c)
            return i - 1;
    return s.len;
}

size_t str_find_any(struct str s, const char *set)
{
    size_t i = 0;

    while (i < s.len && !is_one_of(s.ptr[i], set))
        i++;
    return i;
}

size_t str_find_text(struct str s, const char *text)
{
    size_t i = str_find(s, text[0]);

    while (i < s.len && !str_starts(str_skip(s, i), text)) {
        i++;
        i += str_find(str_skip(s, i), text[0]);
    }
    return i;
}

struct str str_cut_piece(struct str *rest, const char *separators)
{
    while (rest->len > 0 && is_one_of(rest->ptr[0], separators))
        *rest = str_skip(*rest, 1);
    struct str piece = str_head(*rest, str_find_any(*rest, separators));
    *rest = str_skip(*rest, piece.len);
    return piece;
}

static bool is_not_space(char c)
{
    return !is_space(c);
}

struct str str_cut_word(struct str *rest)
{
    *rest = str_ltrim(*rest, is_space);
    struct str word = str_head(*rest, str_span(*rest, is_not_space));
    *rest = str_skip(*rest, word.len);
    return word;
}

uint64_t str_cut_digits(struct str *rest, unsigned base, bool *overflow)
{
    uint64_t value = 0;

    for (;;) {
        unsigned digit = digit_value(str_at(*rest, 0));

        if (digit >= base)
            return value;
        if (overflow != NULL && value > (UINT64_MAX - digit) / base)
            *overflow = true;
        value = value * base + digit;
        *rest = str_skip(*rest, 1);
    }
}

unsigned str_cut_base(struct str *rest)
{
    if (str_at(*rest, 0) != '0')
        return 10;
    if (to_lower(str_at(*rest, 1)) == 'x' && digit_value(str_at(*rest, 2)) < 16) {
        *rest = str_skip(*rest, 2);
        return 16;
    }
    return 8;
}

int str_compare(struct str a, struct str b)
{
    size_t common = a.len < b.len ? a.len : b.len;
    int order = common > 0 ? memcmp(a.ptr, b.ptr, common) : 0;

    return order != 0 ? order : ORDER(a.len, b.len);
}

bool str_eq_nocase(struct str a, struct str b)
{
    if (a.len != b.len)
        return false;
    /* Names of one length mostly differ at their ends. */
    for (size_t i = a.len; i > 0; i--)
        if (to_lower(a.ptr[i - 1]) != to_lower(b.ptr[i - 1]))
            return false;
    return true;
}

size_t str_count(struct str s, char c)
{
    size_t count = 0;

    for (size_t i = 0; i < s.len; i++)
        if (s.ptr[i] == c)
            count++;
    return count;
}

static bool is_among(struct str word, const char *words, bool (*equal)(struct str, struct str))
{
    for (struct str rest = str_of(words); rest.len > 0;)
        if (equal(str_cut(&rest, ' '), word))
            return true;
    return false;
}

bool str_in(struct str word, const char *words)
{
    return is_among(word, words, str_eq);
}

bool str_in_nocase(struct str word, const char *words)
{
    return is_among(word, words, str_eq_nocase);
}

static bool same_letter(char a, char b)
{
    return to_lower(a) == to_lower(b);
}

static void skip_common_start(struct str *a, struct str *b)
{
    while (a->len > 0 && b->len > 0 && same_letter(a->ptr[0], b->ptr[0])) {
        *a = str_skip(*a, 1);
        *b = str_skip(*b, 1);
    }
}

static bool starts_swapped(struct str a, struct str b)
{
    if (a.len < 2 || b.len < 2)
        return false;
    return same_letter(a.ptr[0], b.ptr[1]) && same_letter(a.ptr[1], b.ptr[0]);
}

bool str_is_transposition(struct str a, struct str b)
{
    skip_common_start(&a, &b);
    return starts_swapped(a, b) && str_eq_nocase(str_skip(a, 2), str_skip(b, 2));
}

bool str_within_typos(struct str typed, struct str meant, unsigned allowed,
                      bool (*may_change)(struct str typed, struct str meant))
{
    skip_common_start(&typed, &meant);
    if (typed.len == 0 || meant.len == 0)
        return typed.len + meant.len <= allowed;
    if (allowed == 0)
        return false;

    /* The first bytes differ. Try each reason: one was added, dropped, changed or swapped. */
    struct str typed_rest = str_skip(typed, 1);
    struct str meant_rest = str_skip(meant, 1);
    if (str_within_typos(typed_rest, meant, allowed - 1, may_change))
        return true;
    if (str_within_typos(typed, meant_rest, allowed - 1, may_change))
        return true;

    bool can_be_changed = may_change == NULL || may_change(typed, meant);
    if (can_be_changed && str_within_typos(typed_rest, meant_rest, allowed - 1, may_change))
        return true;
    return starts_swapped(typed, meant) &&
           str_within_typos(str_skip(typed, 2), str_skip(meant, 2), allowed - 1, may_change);
}

/* The shorter a word is, the sooner a typo makes it another word. */
bool str_resembles(struct str typed, struct str meant)
{
    enum { LENGTH_FOR_ONE_TYPO = 3, LENGTH_FOR_TWO_TYPOS = 8 };

    if (meant.len >= LENGTH_FOR_TWO_TYPOS)
        return str_within_typos(typed, meant, 2, NULL);
    if (meant.len >= LENGTH_FOR_ONE_TYPO)
        return str_within_typos(typed, meant, 1, NULL);
    return str_eq_nocase(typed, meant);
}

struct str str_copy(struct arena *arena, struct str s)
{
    char *copy = arena_alloc(arena, s.len + 1);

    if (s.len > 0)
        memcpy(copy, s.ptr, s.len);
    copy[s.len] = '\0';
    return (struct str){copy, s.len};
}
