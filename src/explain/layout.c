#include "explain/layout.h"

#include "matcher/convert.h"
#include "output/xrm.h"

enum { LONGEST_VALUE = 120 };

static void write_value(struct pen pen, enum ink ink, struct str value, size_t longest)
{
    struct buf text = {0};

    xrm_add_value(&text, str_head(value, longest));
    if (value.len > longest)
        buf_puts(&text, "...");
    pen_write(pen, ink, buf_str(&text));
    swatch_draw(pen, value, convert_color);
    buf_free(&text);
}

void explain_verdict(struct pen pen, struct str asked, const struct answer *answer)
{
    struct str value = answer_value(answer);

    pen_write(pen, INK_BOLD, asked);
    if (answer->found) {
        pen_write(pen, INK_PLAIN, value.len > 0 ? STR(" is ") : STR(" is empty"));
        write_value(pen, INK_GREEN, value, SIZE_MAX);
    } else {
        pen_write(pen, INK_RED, STR(" is not found"));
        if (value.len > 0)
            pen_write(pen, INK_PLAIN, STR(", so the answer is "));
        write_value(pen, INK_PLAIN, value, SIZE_MAX);
    }
    pen_end_line(pen);
}

void explain_heading(struct pen pen, const char *title)
{
    pen_end_line(pen);
    pen_printf(pen, INK_BOLD, "%s:", title);
    pen_end_line(pen);
}

static void write_line(struct pen pen, struct origin at, struct str name, const char *separator,
                       struct str value)
{
    pen_printf(pen, INK_CYAN, "  %s:%zu", PLACE(at));
    pen_printf(pen, INK_PLAIN, "  %.*s%s", SHOWN(name), separator);
    write_value(pen, INK_PLAIN, value, LONGEST_VALUE);
}

void explain_sentence(struct pen pen, const char *sentence)
{
    pen_printf(pen, INK_PLAIN, "  %s", sentence);
    pen_end_line(pen);
}

void explain_line(struct pen pen, struct origin at, struct str name, const char *separator,
                  struct str value)
{
    write_line(pen, at, name, separator, value);
    pen_end_line(pen);
}

void explain_entry(struct pen pen, const struct entry *entry)
{
    write_line(pen, entry->origin, entry->name, ": ", entry->value);
    if (entry_layer(entry) != LAYER_NONE)
        pen_printf(pen, INK_FAINT, "  [%s]", layer_name(entry_layer(entry)));
    pen_end_line(pen);
}

void explain_add_answer(struct buf *out, const struct entry *entry)
{
    if (entry == NULL) {
        buf_puts(out, "no value");
        return;
    }
    buf_putc(out, '\'');
    xrm_add_value(out, entry->value);
    buf_printf(out, "' from %.*s (%s:%zu)", SHOWN(entry->name), PLACE(entry->origin));
}

void explain_reason(struct pen pen, const char *format, ...)
{
    struct buf text = {0};
    va_list arguments;

    buf_puts(&text, "      ");
    va_start(arguments, format);
    buf_vprintf(&text, format, arguments);
    va_end(arguments);
    pen_write(pen, INK_PLAIN, buf_str(&text));
    pen_end_line(pen);
    buf_free(&text);
}

void explain_omission(struct pen pen, size_t count, size_t shown)
{
    if (count <= shown)
        return;
    pen_printf(pen, INK_FAINT, "  and %zu more", count - shown);
    pen_end_line(pen);
}
