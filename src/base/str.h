/*
 * Characters, and strings that carry their length: those own nothing and may hold any byte.
 *
 * Parsers take a text apart by cutting pieces off its front. No operation reads outside a string:
 * asking for more than there is gives what there is, so callers need few checks of their own.
 */
#ifndef RESQ_BASE_STR_H
#define RESQ_BASE_STR_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "base/mem.h"

/* These character classes, unlike those of <ctype.h>, take a plain char and ignore the locale. */
static inline bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static inline bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool is_octal(char c)
{
    return c >= '0' && c <= '7';
}

static inline bool is_upper(char c)
{
    return c >= 'A' && c <= 'Z';
}

static inline bool is_lower(char c)
{
    return c >= 'a' && c <= 'z';
}

static inline bool is_letter(char c)
{
    return is_lower(c) || is_upper(c);
}

static inline bool is_word(char c)
{
    return is_letter(c) || is_digit(c) || c == '_';
}

static inline bool is_backslash(char c)
{
    return c == '\\';
}

static inline bool is_quote(char c)
{
    return c == '"' || c == '\'';
}

static inline bool is_control(char c)
{
    return (unsigned char)c < ' ' || c == '\177';
}

static inline bool is_ascii(char c)
{
    return (unsigned char)c < 0x80;
}

/* Unlike strchr(), this does not find NUL in every set. */
static inline bool is_one_of(char c, const char *set)
{
    while (*set != '\0' && *set != c)
        set++;
    return *set != '\0';
}

static inline char to_lower(char c)
{
    return (char)(is_upper(c) ? c - 'A' + 'a' : c);
}

static inline char to_upper(char c)
{
    return (char)(is_lower(c) ? c - 'a' + 'A' : c);
}

/* The value of a digit in any base up to 16, or 16 for any other character. */
static inline unsigned digit_value(char c)
{
    if (is_digit(c))
        return (unsigned)(c - '0');
    c = to_lower(c);
    return c >= 'a' && c <= 'f' ? (unsigned)(c - 'a' + 10) : 16;
}

static inline bool is_hex_digit(char c)
{
    return digit_value(c) < 16;
}

struct str {
    const char *ptr;
    size_t len;
};

struct str_list {
    VEC_FIELDS(struct str);
};

struct cstr_list {
    VEC_FIELDS(const char *);
};

#define STR(literal) ((struct str){"" literal, sizeof(literal) - 1})

/* C drops the NUL without a word where a literal exactly fills the array that it initializes. */
#define ASSERT_TEXT_FITS(literal, type, member) \
    _Static_assert(sizeof(literal) <= sizeof(((type *)0)->member), "too long: " literal)

/* The two arguments of "%.*s", cut to a length that suits a message. */
#define SHOWN(s) (int)str_head(s, STR_MOST_SHOWN).len, ((s).len > 0 ? (s).ptr : "")

enum { STR_MOST_SHOWN = 200 };

static inline struct str str_of(const char *text)
{
    return (struct str){text, strlen(text)};
}

static inline struct str str_between(const char *start, const char *end)
{
    return (struct str){start, (size_t)(end - start)};
}

/* The first `count` bytes, and all but those. Either may be asked for more than there is. */
static inline struct str str_head(struct str s, size_t count)
{
    return (struct str){s.ptr, count < s.len ? count : s.len};
}

static inline struct str str_skip(struct str s, size_t count)
{
    /* An empty string may have a null pointer, and C forbids adding even zero to that. */
    if (s.len == 0)
        return s;
    if (count > s.len)
        count = s.len;
    return (struct str){s.ptr + count, s.len - count};
}

static inline const char *str_end(struct str s)
{
    return str_skip(s, s.len).ptr;
}

/* The byte at `index`, or NUL outside the string. */
static inline char str_at(struct str s, size_t index)
{
    return (char)(index < s.len ? s.ptr[index] : '\0');
}

static inline char str_last(struct str s)
{
    return str_at(s, s.len - 1);
}

static inline bool str_eq(struct str a, struct str b)
{
    if (a.len != b.len)
        return false;
    if (a.len == 0)
        return true;
    /* The first byte settles most comparisons without a call. */
    return a.ptr[0] == b.ptr[0] && memcmp(a.ptr, b.ptr, a.len) == 0;
}

static inline bool str_is(struct str s, const char *text)
{
    return str_eq(s, str_of(text));
}

static inline bool str_starts(struct str s, const char *prefix)
{
    return str_is(str_head(s, strlen(prefix)), prefix);
}

static inline bool str_ends(struct str s, const char *suffix)
{
    size_t length = strlen(suffix);

    return s.len >= length && str_is(str_skip(s, s.len - length), suffix);
}

/* Every search returns the string's length when it finds nothing. */
static inline size_t str_find(struct str s, char c)
{
    const char *found = s.len > 0 ? memchr(s.ptr, c, s.len) : NULL;

    return found != NULL ? (size_t)(found - s.ptr) : s.len;
}

size_t str_find_last(struct str s, char c);
size_t str_find_any(struct str s, const char *set);
size_t str_find_text(struct str s, const char *text);

static inline bool str_has(struct str s, char c)
{
    return str_find(s, c) < s.len;
}

static inline bool str_has_any(struct str s, const char *set)
{
    return str_find_any(s, set) < s.len;
}

static inline bool str_has_text(struct str s, const char *text)
{
    return str_find_text(s, text) < s.len;
}

/* How many leading bytes pass `test`. */
static inline size_t str_span(struct str s, bool (*test)(char))
{
    size_t count = 0;

    while (count < s.len && test(s.ptr[count]))
        count++;
    return count;
}

/* False for an empty string. */
static inline bool str_all(struct str s, bool (*test)(char))
{
    return s.len > 0 && str_span(s, test) == s.len;
}

static inline struct str str_ltrim(struct str s, bool (*test)(char))
{
    return str_skip(s, str_span(s, test));
}

static inline struct str str_rtrim(struct str s, bool (*test)(char))
{
    while (s.len > 0 && test(s.ptr[s.len - 1]))
        s.len--;
    return s;
}

static inline struct str str_trim(struct str s)
{
    return str_rtrim(str_ltrim(s, is_space), is_space);
}

/* Whether it ends in a backslash that no other backslash escapes. */
static inline bool str_ends_in_lone_backslash(struct str s)
{
    size_t backslashes = s.len - str_rtrim(s, is_backslash).len;

    return backslashes % 2 == 1;
}

/* Removes and returns the first `count` bytes. */
static inline struct str str_take(struct str *rest, size_t count)
{
    struct str piece = str_head(*rest, count);

    *rest = str_skip(*rest, count);
    return piece;
}

/* The same for all the leading bytes that pass `test`. */
static inline struct str str_cut_span(struct str *rest, bool (*test)(char))
{
    return str_take(rest, str_span(*rest, test));
}

/* Removes and returns the text up to the first `separator`, which goes too. */
static inline struct str str_cut(struct str *rest, char separator)
{
    struct str piece = {rest->ptr, str_find(*rest, separator)};

    *rest = str_skip(*rest, piece.len + 1);
    return piece;
}

/* Removes `prefix` if it is there. */
static inline bool str_eat(struct str *s, const char *prefix)
{
    if (!str_starts(*s, prefix))
        return false;
    *s = str_skip(*s, strlen(prefix));
    return true;
}

/* Removes and returns the next non-empty piece between `separators`; empty when none is left. */
struct str str_cut_piece(struct str *rest, const char *separators);

/* The same for white space, which stays at the front of `rest`. */
struct str str_cut_word(struct str *rest);

/* Removes a run of digits. The value wraps, and `overflow`, unless NULL, is then set. */
uint64_t str_cut_digits(struct str *rest, unsigned base, bool *overflow);

/* Removes the prefix of a C integer and returns its base: 16, 8 or 10. */
unsigned str_cut_base(struct str *rest);

/* Bytewise, as by strcmp(). */
int str_compare(struct str a, struct str b);
bool str_eq_nocase(struct str a, struct str b);
size_t str_count(struct str s, char c);

/* Whether `word` is among the space-separated `words`. */
bool str_in(struct str word, const char *words);
bool str_in_nocase(struct str word, const char *words);

/*
 * A typo adds, drops or changes a byte, or swaps two neighbours. Letter case is ignored. Unless it
 * is NULL, `may_change` gets both words from a byte that differs on, and can rule out that change.
 */
bool str_within_typos(struct str typed, struct str meant, unsigned allowed,
                      bool (*may_change)(struct str typed, struct str meant));

/* Whether the two differ only in letter case and in one pair of neighbours that is swapped. */
bool str_is_transposition(struct str a, struct str b);

/* Whether `typed` is `meant` with at most a typo or two. Letter case is ignored. */
bool str_resembles(struct str typed, struct str meant);

/* A copy in the arena, followed by a NUL so that `.ptr` is also a C string. */
struct str str_copy(struct arena *arena, struct str s);

#endif
