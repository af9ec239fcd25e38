/* UTF-8, and making any bytes safe to show. */
#ifndef RESQ_BASE_UTF8_H
#define RESQ_BASE_UTF8_H

#include "base/buf.h"

/* The length of the well-formed character that starts `text`, or 0 if there is none. */
size_t utf8_decode(struct str text, uint32_t *code);

bool utf8_is_valid(struct str text);

/* The controls of ASCII, and the 32 that follow it. */
static inline bool utf8_is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7f && code < 0xa0);
}

/*
 * Adds `text` with every control character and stray byte in octal, so that a terminal obeys none
 * of it. The control characters in `spared` pass.
 */
void utf8_add_visible(struct buf *out, struct str text, const char *spared);

#endif
