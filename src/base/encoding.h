/* Text as bytes: UTF-8, the charsets and line ends that people save, and what is safe to show. */
#ifndef RESQ_BASE_ENCODING_H
#define RESQ_BASE_ENCODING_H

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

/* The length of the first character if it is beyond ASCII and a letter to cpp, or else 0. */
size_t utf8_c_letter_length(struct str text);

enum line_end { LINE_END_LF, LINE_END_CRLF, LINE_END_CR };

struct encoding {
    const char *charset; /* NULL when the bytes are taken as they are */
    size_t mark_length;  /* of the byte-order mark */
};

/* What the byte-order mark declares, or else `fallback`. */
struct encoding encoding_detect(struct str bytes, const char *fallback);

bool encoding_is_known(const char *charset);

/* Adds converted `text` to `out`. On failure, `out` has what came before the fault. */
bool encoding_convert(struct buf *out, struct str text, const char *from, const char *to);

/* Adds `text` with every line ending in a plain LF. */
void encoding_clean_line_ends(struct buf *out, struct str text);

/* How the first line ends. */
enum line_end encoding_line_end(struct str text);

bool encoding_looks_binary(struct str text);

#endif
