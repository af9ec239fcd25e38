/*
 * cpp's first step is to join each line that ends in a backslash to the next. This is the joined
 * text, and the way back from it to the places where things were written.
 */
#ifndef RESQ_PARSER_CPP_TEXT_H
#define RESQ_PARSER_CPP_TEXT_H

#include "base/source.h"

/* From `joined` on, the text is that of the source from `written` on. */
struct splice {
    uint32_t joined, written;
};

struct cpp_text {
    const struct source *source;
    uint32_t start;  /* where in the source the text begins */
    struct str text; /* part of the source itself, unless lines were joined */
    const struct splice *splices;
    size_t splice_count;
};

/* A span with its lines left as they are, and with them joined. */
struct cpp_text cpp_plain_text(struct origin span);
struct cpp_text cpp_join_lines(struct arena *arena, struct origin span);

/* Where a part of the joined text was written, with any backslash and newline that follow it. */
struct origin cpp_origin(const struct cpp_text *text, struct str part);

/* The same without those. `token` is not empty. */
struct origin cpp_token_origin(const struct cpp_text *text, struct str token);

#endif
