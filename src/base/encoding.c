#include "base/encoding.h"

#include <errno.h>
#include <iconv.h>

struct byte_order_mark {
    const char *bytes;
    struct encoding encoding;
};

struct encoding encoding_detect(struct str bytes, const char *fallback)
{
    /* UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
    static const struct byte_order_mark marks[] = {
        {"\xef\xbb\xbf", {NULL, 3}},       {"\xff\xfe\0\0", {"UTF-32LE", 4}},
        {"\0\0\xfe\xff", {"UTF-32BE", 4}}, {"\xff\xfe", {"UTF-16LE", 2}},
        {"\xfe\xff", {"UTF-16BE", 2}},
    };

    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        struct str mark = {marks[i].bytes, marks[i].encoding.mark_length};

        if (str_eq(str_head(bytes, mark.len), mark))
            return marks[i].encoding;
    }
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
        /* Some systems declare the input const, and a void pointer suits both. */
        result = iconv(converter, (void *)input, left, &output, &room);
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

    bool done = run_converter(converter, &input, &text.len, out);
    if (done)
        done = run_converter(converter, NULL, NULL, out);
    iconv_close(converter);
    return done;
}

static bool is_return(char c)
{
    return c == '\r';
}

void encoding_clean_line_ends(struct buf *out, struct str text)
{
    /* A CR ends a line by itself only in a file that has no LF at all. */
    char separator = str_has(text, '\n') ? '\n' : '\r';

    while (text.len > 0) {
        size_t remaining = text.len;
        struct str line = str_cut(&text, separator);
        bool has_line_end = line.len < remaining;

        buf_add(out, str_rtrim(line, is_return));
        if (has_line_end)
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
    enum { SAMPLE_SIZE = 4096, LEAST_CONTROLS = 8, BYTES_PER_CONTROL = 20 };

    struct str sample = str_head(text, SAMPLE_SIZE);
    size_t controls = 0;

    if (!str_has(sample, '\0'))
        return false;
    for (size_t i = 0; i < sample.len; i++)
        if (is_control(sample.ptr[i]) && !is_space(sample.ptr[i]))
            controls++;
    return controls >= LEAST_CONTROLS && controls > sample.len / BYTES_PER_CONTROL;
}
