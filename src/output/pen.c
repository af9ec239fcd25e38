#include "output/pen.h"

void pen_write(struct pen pen, enum ink ink, struct str text)
{
    static const char *const codes[] = {
        [INK_BOLD] = "1",      [INK_FAINT] = "2",    [INK_RED] = "1;31",
        [INK_YELLOW] = "1;33", [INK_GREEN] = "1;32", [INK_CYAN] = "36"};
    bool colored = pen.colored && ink != INK_PLAIN;

    if (colored)
        buf_printf(pen.out, "\033[%sm", codes[ink]);
    utf8_add_visible(pen.out, text, "\t");
    if (colored)
        buf_puts(pen.out, "\033[0m");
}

void pen_printf(struct pen pen, enum ink ink, const char *format, ...)
{
    struct buf text = {0};
    va_list arguments;

    va_start(arguments, format);
    buf_vprintf(&text, format, arguments);
    va_end(arguments);
    pen_write(pen, ink, buf_str(&text));
    buf_free(&text);
}

void pen_end_line(struct pen pen)
{
    buf_putc(pen.out, '\n');
}

void pen_finding(struct pen pen, const struct finding *finding)
{
    static const enum ink inks[] = {
        [SEVERITY_NOTE] = INK_CYAN, [SEVERITY_WARNING] = INK_YELLOW, [SEVERITY_ERROR] = INK_RED};

    if (finding->at.source != NULL) {
        struct position position = origin_position(finding->at);
        pen_printf(pen, INK_BOLD, "%s:%zu:%zu: ", finding->at.source->path, position.line,
                   position.column);
    } else {
        pen_write(pen, INK_BOLD, STR("resq: "));
    }
    pen_printf(pen, inks[finding->severity], "%s: ", severity_name(finding->severity));
    pen_write(pen, INK_PLAIN, str_of(finding->message));
}

static unsigned channel(struct str color, size_t index)
{
    return digit_value(str_at(color, 1 + 2 * index)) * 16 +
           digit_value(str_at(color, 2 + 2 * index));
}

/*
 * The patch is the background of two blanks, which any font and any encoding can show. The brackets
 * keep it visible where it has the terminal's own colour. A terminal with few colours takes its
 * nearest.
 */
void swatch_draw(struct pen pen, struct str value, color_reader *read_color)
{
    struct buf spelt = {0};

    if (pen.colored && read_color(value, &spelt)) {
        struct str color = buf_str(&spelt);

        pen_write(pen, INK_FAINT, STR(" ["));
        buf_printf(pen.out, "\033[48;2;%u;%u;%um  \033[0m", channel(color, 0), channel(color, 1),
                   channel(color, 2));
        pen_write(pen, INK_FAINT, STR("]"));
    }
    buf_free(&spelt);
}
