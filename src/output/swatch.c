#include "output/swatch.h"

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
