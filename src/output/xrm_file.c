/* Writes X resources as a resource file. */
#include "output/write.h"
#include "output/xrm.h"

static void check_cpp_safe_name(struct diag *diag, const struct entry *entry)
{
    if (xrm_cpp_may_change_name(entry->name))
        diag_report(diag, DIAG_DOUBT, entry->origin,
                    "cpp may change the name '%.*s', and a name has no escapes; load the result "
                    "with xrdb -nocpp",
                    SHOWN(entry->name));
}

/* Such a name could make the file pass for a stanza file. */
static bool has_misleading_name(const struct listing *listing)
{
    enum { OPENING_ROWS = 1000 };

    for (size_t i = 0; i < listing->count && i < OPENING_ROWS; i++) {
        struct str name = listing->items[i].entry->name;
        if (str_has_text(name, " =") || is_one_of(name.ptr[0], ";\r\v\f") ||
            (name.ptr[0] == '*' && !is_word(name.ptr[1]) && name.ptr[1] != '?'))
            return true;
    }
    return false;
}

/* In sorted order, each entry and then its text lie somewhere else in memory. */
static const struct entry *entry_at(const struct listing *listing, size_t index)
{
    enum { AHEAD = 16 };

    if (index + AHEAD < listing->count) {
        PREFETCH(listing->items[index + AHEAD].entry);
        PREFETCH(&listing->items[index + AHEAD].entry->flags);
        PREFETCH(listing->items[index + AHEAD / 2].entry->name.ptr);
        PREFETCH(str_end(listing->items[index + AHEAD / 2].entry->value));
    }
    return listing->items[index].entry;
}

/* A swatch is made of control characters, so those of the line itself are made visible here. */
static void add_swatch(struct out *out, size_t line_start, struct str value,
                       color_reader *read_color)
{
    struct pen pen = {&out->buf, true};
    struct buf line = {0};

    buf_set(&line, str_skip(buf_str(&out->buf), line_start));
    out->buf.len = line_start;
    out->is_trusted = true;
    pen_write(pen, INK_PLAIN, buf_str(&line));
    swatch_draw(pen, value, read_color);
    buf_free(&line);
}

void xrm_write(struct out *out, const struct listing *listing, const struct write_style *style)
{
    for (size_t i = 0; i < listing->count && style->cpp_safe; i++)
        check_cpp_safe_name(style->diag, listing->items[i].entry);
    if (style->to_reload && has_misleading_name(listing))
        buf_puts(&out->buf, "! resq: format=xlib\n");
    for (size_t i = 0; i < listing->count && !style->diag->failed; i++) {
        const struct entry *entry = entry_at(listing, i);
        size_t line_start = out->buf.len;

        write_margin(&out->buf, listing->items[i], style, '!');
        xrm_add_name(&out->buf, entry->name);
        buf_puts(&out->buf, ":\t");
        if (style->cpp_safe)
            xrm_add_cpp_safe_value(&out->buf, entry->value, NULL, ESCAPE_DAMAGE);
        else
            xrm_add_value(&out->buf, entry->value);
        if (style->read_color != NULL)
            add_swatch(out, line_start, entry->value, style->read_color);
        buf_putc(&out->buf, '\n');
        out_drain(out);
    }
}
