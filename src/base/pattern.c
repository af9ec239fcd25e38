#include "base/pattern.h"

#include <fnmatch.h>

#include "base/buf.h"

#ifdef HAVE_FNM_CASEFOLD

bool pattern_matches_nocase(const char *pattern, const char *text)
{
    return fnmatch(pattern, text, FNM_CASEFOLD) == 0;
}

#else

static const char *lower_text(struct buf *out, const char *text)
{
    for (; *text != '\0'; text++)
        buf_putc(out, to_lower(*text));
    return buf_cstr(out);
}

/* The class of capitals has to change too, since the text has none left. */
static const char *lower_pattern(struct buf *out, struct str pattern)
{
    while (pattern.len > 0) {
        if (str_eat(&pattern, "[:upper:]")) {
            buf_puts(out, "[:lower:]");
        } else {
            buf_putc(out, to_lower(pattern.ptr[0]));
            pattern = str_skip(pattern, 1);
        }
    }
    return buf_cstr(out);
}

bool pattern_matches_nocase(const char *pattern, const char *text)
{
    struct buf pattern_copy = {0};
    struct buf text_copy = {0};

    pattern = lower_pattern(&pattern_copy, str_of(pattern));
    text = lower_text(&text_copy, text);

    bool matches = fnmatch(pattern, text, 0) == 0;
    buf_free(&pattern_copy);
    buf_free(&text_copy);
    return matches;
}

#endif
