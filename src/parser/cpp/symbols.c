/* The macros that come from the command line. */
#include "parser/cpp/cpp.h"
#include "parser/cpp/lex.h"

bool cpp_is_valid_symbol(const struct symbol *symbol)
{
    struct lexer lexer = cpp_lexer(str_of(symbol->text), false);

    if (cpp_lex(&lexer).kind != TOKEN_NAME)
        return false;
    if (lexer.rest.len == 0)
        return true;
    return !symbol->undefine && is_one_of(lexer.rest.ptr[0], "=(");
}

/* xrdb prints its symbols for a shell, which would remove the quotes. */
static struct str cut_shell_word(struct arena *arena, struct str *rest)
{
    struct buf word = {0};
    bool is_quoted = false;

    while (rest->len > 0 && (is_quoted || !is_space(rest->ptr[0]))) {
        if (rest->ptr[0] == '"')
            is_quoted = !is_quoted;
        else
            buf_putc(&word, rest->ptr[0]);
        *rest = str_skip(*rest, 1);
    }
    return buf_finish(&word, arena);
}

/* On a display with several screens, xrdb starts the symbols of each with such a line. */
static bool cut_screen_heading(struct str *text)
{
    struct str rest = *text;
    struct str line = str_cut(&rest, '\n');

    if (!str_eat(&line, "# screen ") || !str_is(str_ltrim(line, is_digit), " symbols"))
        return false;
    *text = rest;
    return true;
}

bool cpp_read_symbols(struct arena *arena, struct str text, struct parse_options *options)
{
    options->knows_display = true;
    text = str_ltrim(text, is_space);
    cut_screen_heading(&text);
    for (;;) {
        text = str_ltrim(text, is_space);
        if (text.len == 0 || cut_screen_heading(&text))
            return true;

        struct str word = cut_shell_word(arena, &text);
        struct symbol symbol = {str_skip(word, 2).ptr, str_starts(word, "-U")};

        if (str_starts(word, "-I"))
            VEC_PUSH(&options->include_directories, symbol.text);
        else if ((symbol.undefine || str_starts(word, "-D")) && cpp_is_valid_symbol(&symbol))
            VEC_PUSH(&options->symbols, symbol);
        else
            return false;
    }
}
