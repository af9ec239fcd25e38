#include "base/utf8.h"

size_t utf8_decode(struct str text, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned lead = (unsigned char)str_at(text, 0);

    *code = lead;
    if (lead < 0x80)
        return text.len > 0 ? 1 : 0;
    if (lead < 0xc0 || lead > 0xf4)
        return 0;

    size_t length = 2 + (size_t)(lead >= 0xe0) + (size_t)(lead >= 0xf0);
    *code = lead & 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        unsigned next = (unsigned char)str_at(text, i);
        if ((next & 0xc0) != 0x80)
            return 0;
        *code = *code << 6 | (next & 0x3f);
    }
    bool surrogate = *code >= 0xd800 && *code <= 0xdfff;
    return *code < least[length] || *code > 0x10ffff || surrogate ? 0 : length;
}

bool utf8_is_valid(struct str text)
{
    uint32_t code;

    for (size_t length; (length = utf8_decode(text, &code)) > 0;)
        text = str_skip(text, length);
    return text.len == 0;
}

void utf8_add_visible(struct buf *out, struct str text, const char *spared)
{
    while (text.len > 0) {
        uint32_t code;
        size_t length = utf8_decode(text, &code);
        bool control = code < 0x20 || (code >= 0x7f && code < 0xa0);

        if (length == 0 || (control && !is_one_of(text.ptr[0], spared))) {
            buf_add_octal(out, text.ptr[0]);
            length = 1;
        } else {
            buf_add(out, str_head(text, length));
        }
        text = str_skip(text, length);
    }
}
