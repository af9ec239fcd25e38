#include "parser/cpp/symbols.h"

#include "parser/cpp/cpp.h"
#include "parser/cpp/definition.h"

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
        struct symbol symbol = {.text = str_skip(word, 2).ptr, .undefine = str_starts(word, "-U")};
        bool is_symbol = symbol.undefine || str_starts(word, "-D");

        if (str_starts(word, "-I"))
            VEC_PUSH(&options->include_directories, symbol.text);
        else if (is_symbol && cpp_is_valid_symbol(&symbol))
            VEC_PUSH(&options->symbols, symbol);
        else
            return false;
    }
}

/* Reads "NAME=VALUE" as "#define NAME VALUE". A name alone stands for 1. */
static void define_symbol(struct preprocessor *cpp, struct str symbol)
{
    bool has_value = str_has(symbol, '=');

    buf_set(&cpp->line, str_cut(&symbol, '='));
    buf_putc(&cpp->line, ' ');
    buf_add(&cpp->line, has_value ? symbol : STR("1"));

    const struct source *source =
        reader_open_text(cpp->job->reader, SOURCE_ARGUMENT, "<-D>", buf_str(&cpp->line));
    if (source == NULL)
        return;

    struct lexer lexer = cpp_lexer(source->text, cpp->with_damage);
    struct definition definition;
    if (cpp_read_definition(&definition, &lexer, origin_of(source, source->text), cpp->diag))
        cpp_define(&cpp->macros, &definition.macro);
    cpp_definition_free(&definition);
}

void cpp_apply_symbols(struct preprocessor *cpp)
{
    const struct parse_options *options = cpp->job->options;

    for (size_t i = 0; i < options->symbols.count; i++) {
        struct str text = str_of(options->symbols.items[i].text);

        cpp_undefine(&cpp->macros, str_head(text, str_find_any(text, "=(")));
        if (!options->symbols.items[i].undefine)
            define_symbol(cpp, text);
    }
}
