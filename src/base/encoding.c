#include "base/encoding.h"

#include <errno.h>
#include <iconv.h>

struct encoding encoding_detect(struct str bytes, const char *fallback)
{
    if (str_starts(bytes, "\xef\xbb\xbf"))
        return (struct encoding){NULL, 3};
    if (str_eq(str_head(bytes, 4), STR("\xff\xfe\0\0")))
        return (struct encoding){"UTF-32LE", 4};
    if (str_eq(str_head(bytes, 4), STR("\0\0\xfe\xff")))
        return (struct encoding){"UTF-32BE", 4};
    if (str_starts(bytes, "\xff\xfe"))
        return (struct encoding){"UTF-16LE", 2};
    if (str_starts(bytes, "\xfe\xff"))
        return (struct encoding){"UTF-16BE", 2};
    return (struct encoding){fallback, 0};
}

bool encoding_is_known(const char *charset)
{
    struct buf nothing = {0};
    bool known = encoding_convert(&nothing, STR(""), charset, "UTF-8");

    buf_free(&nothing);
    return known;
}

/* With no input, returns a stateful charset to its initial state. */
static bool run_converter(iconv_t converter, char **input, size_t *left, struct buf *out)
{
    enum { STEP = 64 * 1024 };

    size_t result;

    do {
        char *output = buf_room(out, STEP);
        size_t room = STEP;
        result = iconv(converter, input, left, &output, &room);
        out->len += STEP - room;
    } while (result == (size_t)-1 && errno == E2BIG);
    return result != (size_t)-1;
}

bool encoding_convert(struct buf *out, struct str text, const char *from, const char *to)
{
    iconv_t converter = iconv_open(to, from);
    char *input = (char *)text.ptr; /* iconv() only reads it */

    if ((intptr_t)converter == -1)
        return false;
    bool done = run_converter(converter, &input, &text.len, out) &&
                run_converter(converter, NULL, NULL, out);
    iconv_close(converter);
    return done;
}

static bool is_return(char c)
{
    return c == '\r';
}

void encoding_clean_line_ends(struct buf *out, struct str text)
{
    char separator = str_has(text, '\n') ? '\n' : '\r';

    while (text.len > 0) {
        size_t before = text.len;
        struct str line = str_cut(&text, separator);

        buf_add(out, str_rtrim(line, is_return));
        if (line.len < before)
            buf_putc(out, '\n');
    }
}

enum line_end encoding_line_end(struct str text)
{
    size_t newline = str_find(text, '\n');

    if (newline == text.len)
        return str_has(text, '\r') ? LINE_END_CR : LINE_END_LF;
    return str_last(str_head(text, newline)) == '\r' ? LINE_END_CRLF : LINE_END_LF;
}

/* A stray NUL is a fault of one line. It takes many control bytes beside it to condemn a file. */
bool encoding_looks_binary(struct str text)
{
    struct str sample = str_head(text, 4096);
    size_t controls = 0;

    if (!str_has(sample, '\0'))
        return false;
    for (size_t i = 0; i < sample.len; i++)
        controls += is_control(sample.ptr[i]) && !is_space(sample.ptr[i]);
    return controls >= 8 && controls > sample.len / 20;
}
