/* A source with its continued lines joined, which is cpp's first step, and the way back. */
#ifndef RESQ_PARSER_CPP_TEXT_H
#define RESQ_PARSER_CPP_TEXT_H

#include "base/source.h"

/* From `joined` on, the text is that of the source from `written` on. */
struct splice {
    uint32_t joined, written;
};

struct cpp_text {
    const struct source *source;
    struct str text;
    const struct splice *splices;
    size_t splice_count;
};

struct cpp_text cpp_join_lines(struct arena *arena, const struct source *source);

/* Where a part of the joined text was written. */
struct origin cpp_origin(const struct cpp_text *text, struct str part);

#endif
