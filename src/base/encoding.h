/* Between the bytes that people save and the clean text that parsers read. */
#ifndef RESQ_BASE_ENCODING_H
#define RESQ_BASE_ENCODING_H

#include "base/buf.h"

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
