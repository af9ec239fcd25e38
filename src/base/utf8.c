#include "base/utf8.h"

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
