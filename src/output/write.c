#include "output/write.h"

void write_margin(struct buf *out, struct row row, const struct write_style *style, char comment)
{
    if (style->with_origin) {
        struct origin origin = row.entry != NULL ? row.entry->origin : row.scope->origin;
        buf_printf(out, "%s:%zu\t", PLACE(origin));
    }
    if (row_is_overridden(row)) {
        buf_putc(out, comment);
        buf_putc(out, ' ');
    }
}
