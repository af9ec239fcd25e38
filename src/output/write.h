/* Each format's own text, for merge and dump. */
#ifndef RESQ_OUTPUT_WRITE_H
#define RESQ_OUTPUT_WRITE_H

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

static inline struct origin origin_of_row(struct row row)
{
    return row.entry != NULL ? row.entry->origin : row.scope->origin;
}

/* What starts a row's line: its place if that was asked for, and `comment` if it is overridden. */
static inline void write_margin(struct buf *out, struct row row, const struct write_style *style,
                                char comment)
{
    if (style->with_origin)
        buf_printf(out, "%s:%zu\t", PLACE(origin_of_row(row)));
    if (row_is_overridden(row)) {
        buf_putc(out, comment);
        buf_putc(out, ' ');
    }
}

#endif
