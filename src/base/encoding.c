#include "base/encoding.h"

#include <errno.h>
#include <iconv.h>

/* Each byte of a character after its first is 10xxxxxx, and carries six bits. */
enum { TAIL_MASK = 0xc0, TAIL_MARK = 0x80, TAIL_BITS = 6 };

/* The length that a first byte beyond ASCII announces, or 0 if no character starts with it. */
static size_t announced_length(unsigned lead)
{
    if (lead < 0xc0 || lead > 0xf4)
        return 0;
    if (lead < 0xe0)
        return 2;
    return lead < 0xf0 ? 3 : 4;
}

static bool is_well_formed(uint32_t code, size_t length)
{
    /* A code below these has a shorter spelling, and must use it. */
    static const uint32_t least_for_length[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
    bool is_surrogate = code >= 0xd800 && code <= 0xdfff;

    return code >= least_for_length[length] && code <= 0x10ffff && !is_surrogate;
}

size_t utf8_decode(struct str text, uint32_t *code)
{
    unsigned lead = (unsigned char)str_at(text, 0);

    *code = lead;
    if (text.len == 0)
        return 0;
    if (is_ascii(text.ptr[0]))
        return 1;

    size_t length = announced_length(lead);
    if (length == 0)
        return 0;
    *code = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        unsigned tail = (unsigned char)str_at(text, i);

        if ((tail & TAIL_MASK) != TAIL_MARK)
            return 0;
        *code = (*code << TAIL_BITS) | (tail - TAIL_MARK);
    }
    return is_well_formed(*code, length) ? length : 0;
}

bool utf8_is_valid(struct str text)
{
    while (text.len > 0) {
        uint32_t code;
        size_t length = utf8_decode(text, &code);

        if (length == 0)
            return false;
        text = str_skip(text, length);
    }
    return true;
}

void utf8_add_visible(struct buf *out, struct str text, const char *spared)
{
    while (text.len > 0) {
        uint32_t code;
        size_t length = utf8_decode(text, &code);
        bool is_stray_byte = length == 0;
        bool is_unsafe = utf8_is_control(code) && !is_one_of(text.ptr[0], spared);

        if (is_stray_byte || is_unsafe) {
            buf_add_octal(out, text.ptr[0]);
            length = 1;
        } else {
            buf_add(out, str_head(text, length));
        }
        text = str_skip(text, length);
    }
}

/* The ranges are those that C11 allows in an identifier. */
static bool is_c_letter(uint32_t code)
{
    static const uint32_t ranges[][2] = {
        {0xa8, 0xa8},     {0xaa, 0xaa},     {0xad, 0xad},     {0xaf, 0xaf},       {0xb2, 0xb5},
        {0xb7, 0xba},     {0xbc, 0xbe},     {0xc0, 0xd6},     {0xd8, 0xf6},       {0xf8, 0x167f},
        {0x1681, 0x180d}, {0x180f, 0x1fff}, {0x200b, 0x200d}, {0x202a, 0x202e},   {0x203f, 0x2040},
        {0x2054, 0x2054}, {0x2060, 0x218f}, {0x2460, 0x24ff}, {0x2776, 0x2793},   {0x2c00, 0x2dff},
        {0x2e80, 0x2fff}, {0x3004, 0x3007}, {0x3021, 0x302f}, {0x3031, 0xd7ff},   {0xf900, 0xfd3d},
        {0xfd40, 0xfdcf}, {0xfdf0, 0xfe44}, {0xfe47, 0xfffd}, {0x10000, 0xefffd},
    };

    for (size_t i = 0; i < COUNT_OF(ranges) && code >= ranges[i][0]; i++)
        if (code <= ranges[i][1])
            return true;
    return false;
}

size_t utf8_c_letter_length(struct str text)
{
    uint32_t code;
    size_t length = utf8_decode(text, &code);

    return length > 0 && is_c_letter(code) ? length : 0;
}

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
