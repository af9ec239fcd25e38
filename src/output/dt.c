#include "output/dt.h"

#include "output/write.h"

void dt_add_field(struct buf *out, const struct entry *field)
{
    if (!dt_name_is_continued(field)) {
        buf_add(out, field->name);
        buf_putc(out, '\t');
    }
    buf_add(out, dt_spelt_value(field));
}

static void add_opening(struct buf *out, const struct scope *record,
                        const struct write_style *style)
{
    const struct row row = {.scope = record};

    write_margin(out, row, style, '#');
    buf_printf(out, "%s ", dt_keyword(record->kind));
    buf_add(out, record->name);
    buf_putc(out, '\n');
    write_margin(out, row, style, '#');
    buf_puts(out, "{\n");
}

static void add_field_line(struct buf *out, struct row row, const struct write_style *style)
{
    write_margin(out, row, style, '#');
    buf_putc(out, '\t');
    if (style->to_reload) {
        dt_add_field(out, row.entry);
    } else {
        buf_add(out, row.entry->name);
        buf_putc(out, '\t');
        buf_add(out, row.entry->value);
    }
    buf_putc(out, '\n');
}

/* A listing has no row for a closing brace, so that comes with the last row of its record. */
static void add_row(struct buf *out, const struct listing *listing, size_t index,
                    const struct write_style *style)
{
    struct row row = listing->items[index];
    bool is_last = index + 1 == listing->count;

    if (row.entry == NULL)
        add_opening(out, row.scope, style);
    else
        add_field_line(out, row, style);

    if (is_last || listing->items[index + 1].entry == NULL) {
        write_margin(out, (struct row){.scope = row.scope}, style, '#');
        buf_puts(out, is_last ? "}\n" : "}\n\n");
    }
}

void dt_add_record(struct buf *out, const struct db *db, const struct scope *record)
{
    const struct write_style style = {.to_reload = true};
    struct listing listing = {0};

    dt_list_record(db, record, false, &listing);
    for (size_t i = 0; i < listing.count; i++)
        add_row(out, &listing, i, &style);
    VEC_FREE(&listing);
}

static void add_preamble(struct buf *out, const struct listing *listing, unsigned dialect)
{
    if ((dialect & DT_AS_LIBRARY) != 0)
        buf_puts(out, "# resq: format=cde\n");
    buf_puts(out, DT_VERSION_LINE);
    if (listing->count > 0)
        buf_putc(out, '\n');
}

void dt_write(struct out *out, const struct listing *listing, const struct write_style *style)
{
    if (style->to_reload)
        add_preamble(&out->buf, listing, style->dialect);
    for (size_t i = 0; i < listing->count; i++) {
        add_row(&out->buf, listing, i, style);
        out_drain(out);
    }
}
