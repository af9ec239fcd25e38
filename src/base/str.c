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

    while (i < s.len && !str_starts(str_skip(s, i), text))
        i += 1 + str_find(str_skip(s, i + 1), text[0]);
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

    for (unsigned digit; (digit = digit_value(str_at(*rest, 0))) < base;) {
        if (overflow != NULL && value > (UINT64_MAX - digit) / base)
            *overflow = true;
        value = value * base + digit;
        *rest = str_skip(*rest, 1);
    }
    return value;
}

unsigned str_cut_base(struct str *rest)
{
    if (str_at(*rest, 0) != '0')
        return 10;
    if (to_lower(str_at(*rest, 1)) != 'x' || digit_value(str_at(*rest, 2)) >= 16)
        return 8;
    *rest = str_skip(*rest, 2);
    return 16;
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
    for (size_t i = a.len; i > 0; i--)
        if (to_lower(a.ptr[i - 1]) != to_lower(b.ptr[i - 1]))
            return false;
    return true;
}

size_t str_count(struct str s, char c)
{
    size_t count = 0;

    for (size_t i = 0; i < s.len; i++)
        count += s.ptr[i] == c;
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

/* A slip adds, drops or changes a byte, or swaps two neighbours. */
static bool within_slips(struct str a, struct str b, unsigned slips)
{
    while (a.len > 0 && b.len > 0 && to_lower(a.ptr[0]) == to_lower(b.ptr[0])) {
        a = str_skip(a, 1);
        b = str_skip(b, 1);
    }
    if (a.len == 0 || b.len == 0)
        return a.len + b.len <= slips;
    if (slips-- == 0)
        return false;
    bool swapped = to_lower(a.ptr[0]) == to_lower(str_at(b, 1)) &&
                   to_lower(b.ptr[0]) == to_lower(str_at(a, 1));
    return within_slips(str_skip(a, 1), b, slips) || within_slips(a, str_skip(b, 1), slips) ||
           within_slips(str_skip(a, 1), str_skip(b, 1), slips) ||
           (swapped && within_slips(str_skip(a, 2), str_skip(b, 2), slips));
}

bool str_resembles(struct str typed, struct str meant)
{
    if (meant.len < 3)
        return str_eq_nocase(typed, meant);
    return within_slips(typed, meant, meant.len < 8 ? 1 : 2);
}

struct str str_copy(struct arena *arena, struct str s)
{
    char *copy = arena_alloc(arena, s.len + 1);

    if (s.len > 0)
        memcpy(copy, s.ptr, s.len);
    copy[s.len] = '\0';
    return (struct str){copy, s.len};
}
