#include "parser/xrm/screens.h"

#include "parser/xrm/line.h"

/* The number in a screen's #if, or nothing if the line is another. */
static struct str screen_of(const struct directive_line *line)
{
    struct str number = line->operand;

    if (line->directive != DIRECTIVE_IF || !str_eat(&number, " SCREEN_NUM == "))
        return STR("");
    return str_all(number, is_digit) ? number : STR("");
}

bool xrm_is_screen_listing(struct str text)
{
    bool has_screen = false;
    bool in_screen = false;

    if (!str_starts(text, "! screen-independent resources\n") &&
        !str_starts(text, "! screen 0 resources\n"))
        return false;
    while (text.len > 0) {
        struct xrm_line line = xrm_cut_line(&text);

        if (str_starts(line.text, "/*") || str_starts(line.text, "//"))
            return false;
        if (line.kind != XRM_DIRECTIVE)
            continue;

        struct directive_line directive = xrm_split_directive(line.text);
        bool is_expected =
            in_screen ? directive.directive == DIRECTIVE_ENDIF : screen_of(&directive).len > 0;
        if (!is_expected)
            return false;
        in_screen = !in_screen;
        has_screen = true;
    }
    return has_screen && !in_screen;
}

bool xrm_is_wanted_screen(const struct parse_options *options, const struct directive_line *line)
{
    struct str wanted = STR("0");

    for (size_t i = 0; i < options->symbols.count; i++) {
        const struct symbol *symbol = &options->symbols.items[i];
        struct str value = str_of(symbol->text);

        if (!str_is(str_cut(&value, '='), "SCREEN_NUM"))
            continue;
        if (symbol->undefine)
            wanted = STR("0");
        else
            wanted = value.len > 0 ? value : STR("1");
    }
    return str_eq(screen_of(line), wanted);
}
