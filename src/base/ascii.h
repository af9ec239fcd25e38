/* Character classes that, unlike <ctype.h>, take a plain char and ignore the locale. */
#ifndef RESQ_BASE_ASCII_H
#define RESQ_BASE_ASCII_H

#include <stdbool.h>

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

#endif
