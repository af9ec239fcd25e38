#include "output/dt.h"

#include "db/dt_spelling.h"
#include "output/write.h"

static void add_joined_field(struct buf *out, const struct entry *field)
{
    buf_add(out, field->name);
    buf_putc(out, '\t');
    buf_add(out, field->value);
}

void dt_add_field(struct buf *out, const struct entry *field)
{
    if (!dt_name_is_continued(field)) {
        buf_add(out, field->name);
        buf_putc(out, '\t');
    }
    buf_add(out, dt_spelt_value(field));
}

static void add_header(struct buf *out, const struct scope *record)
{
    buf_printf(out, "%s ", dt_keyword(record->kind));
    buf_add(out, record->name);
}

static void add_line(struct buf *out, struct row row, const struct write_style *style,
                     const char *text)
{
    write_margin(out, row, style, '#');
    buf_puts(out, text);
}

static void add_row(struct buf *out, const struct listing *listing, size_t index,
                    const struct write_style *style)
{
    struct row row = listing->items[index], header = {row.scope, NULL};

    if (row.entry == NULL) {
        add_line(out, header, style, "");
        add_header(out, row.scope);
        buf_putc(out, '\n');
        add_line(out, header, style, "{\n");
    } else {
        add_line(out, row, style, "\t");
        if (style->to_reload)
            dt_add_field(out, row.entry);
        else
            add_joined_field(out, row.entry);
        buf_putc(out, '\n');
    }
    if (index + 1 == listing->count || listing->items[index + 1].entry == NULL)
        add_line(out, header, style, index + 1 < listing->count ? "}\n\n" : "}\n");
}

void dt_add_record(struct buf *out, const struct db *db, const struct scope *record)
{
    struct listing listing = {0};

    dt_list_record(db, record, false, &listing);
    for (size_t i = 0; i < listing.count; i++)
        add_row(out, &listing, i, &(struct write_style){.to_reload = true});
    VEC_FREE(&listing);
}

void dt_write(struct out *out, const struct listing *listing, const struct write_style *style)
{
    if (style->to_reload && (style->dialect & DT_AS_LIBRARY) != 0)
        buf_puts(&out->buf, "# resq: format=cde\n");
    if (style->to_reload)
        buf_puts(&out->buf,
                 listing->count > 0 ? "set DtDbVersion=1.0\n\n" : "set DtDbVersion=1.0\n");
    for (size_t i = 0; i < listing->count; i++) {
        add_row(&out->buf, listing, i, style);
        out_drain(out);
    }
}
