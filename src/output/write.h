/* Each format's own text, for merge and dump. */
#ifndef RESQ_OUTPUT_WRITE_H
#define RESQ_OUTPUT_WRITE_H

#include "base/diag.h"
#include "base/out.h"
#include "db/listing.h"
#include "output/pen.h"

struct write_style {
    struct diag *diag;
    unsigned dialect;
    bool to_reload; /* it has to read back to the same answers */
    bool with_origin;
    bool cpp_safe;
    color_reader *read_color; /* for swatches, which only X resources get; NULL for none */
};

/* A writer that cannot express something reports it before it writes anything. */
void xrm_write(struct out *out, const struct listing *listing, const struct write_style *style);
void dt_write(struct out *out, const struct listing *listing, const struct write_style *style);
void stanza_write(struct out *out, const struct listing *listing, const struct write_style *style);

/* What starts a row's line: its place if that was asked for, and `comment` if it is overridden. */
void write_margin(struct buf *out, struct row row, const struct write_style *style, char comment);

#endif
