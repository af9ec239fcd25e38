/*
 * The preprocessor's main loop. A file's continued lines are joined first (lex.c). Then each line
 * is a "!" comment, a directive (directive.c) or text. Text in an arm that is not taken is passed
 * over. Other text has its macros expanded (expand.c), and what comes out is read as a line of a
 * resource file (emit.c).
 *
 * The loop does not call itself for an included file. The open files are a stack, and the next line
 * always comes from the one on top.
 */
#include "parser/cpp/cpp.h"

#include "db/xrm.h"
#include "parser/cpp/state.h"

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
    struct macro macro;
    cpp_define(&cpp->macros, &lexer, origin_of(source, source->text), &macro);
}

/* Carries out the -D and -U options. Later ones replace earlier ones without complaint. */
static void apply_symbols(struct preprocessor *cpp)
{
    const struct parse_options *options = cpp->job->options;

    for (size_t i = 0; i < options->symbols.count; i++) {
        struct str text = str_of(options->symbols.items[i].text);

        cpp_undefine(&cpp->macros, str_head(text, str_find_any(text, "=(")));
        if (!options->symbols.items[i].undefine)
            define_symbol(cpp, text);
    }
}

static void read_text(struct preprocessor *cpp, struct str indentation, struct cpp_emitter *emitter)
{
    struct expander *expander = &cpp->text_expander;

    /* cpp keeps the first token of a line in its column, and xrdb takes notice. */
    cpp->line.len = 0;
    for (size_t i = 0; cpp->with_damage && i < indentation.len; i++)
        buf_putc(&cpp->line, ' ');

    size_t start = cpp->line.len;
    cpp_begin_line(expander, cpp->file);
    cpp_expand_line(expander, &cpp->line);
    if (expander->failed || cpp->line.len == start)
        return;

    struct output_line output = {
        .text = buf_str(&cpp->line),
        .at = cpp_line_origin(expander),
        .arm_doubt = cpp->macros.arm_doubt,
        .value_doubt = expander->doubt,
    };
    if (cpp->hazards.is_on && str_has(output.text, ':'))
        hazards_report(&cpp->hazards);
    cpp_emit(emitter, &output);
}

static void skip_text(struct preprocessor *cpp, struct str indentation)
{
    struct lexer start = cpp->file->lexer;
    struct str written = cpp_skip_line(&cpp->file->lexer);

    if (written.len > 0) {
        struct origin at = cpp_origin(cpp->file->text, written);
        struct xrm_line line = xrm_cut_line(&written);

        conditionals_skipping_cause(&cpp->conditionals)->has_lost_lines = true;
        conditionals_remark_on_skipped(&cpp->conditionals, &line, at);
    }
    if (cpp_shows_untaken_arm(cpp)) {
        cpp->file->lexer = start;
        read_text(cpp, indentation, &cpp->untaken_emitter);
    }
}

static void read_comment(struct preprocessor *cpp, struct str comment)
{
    struct origin at = cpp_origin(cpp->file->text, comment);
    bool is_hidden = conditionals_are_skipping(&cpp->conditionals) && !cpp_shows_untaken_arm(cpp);

    if (is_hidden || reader_rejects_line(cpp->job->reader, at))
        return;
    sink_remark(cpp->job->sink,
                &(struct remark){.kind = REMARK_COMMENT, .at = at, .text = comment});
    if (cpp->hazards.is_on && str_starts(comment, "!"))
        hazards_check_comment(&cpp->hazards, cpp->file->text, comment);
}

/* Passes the blanks and C comments that open a line. Returns those after their last newline. */
static struct str skip_indentation(struct preprocessor *cpp)
{
    struct lexer *lexer = &cpp->file->lexer;
    const char *start = lexer->rest.ptr;

    while (is_space(str_at(lexer->rest, 0)) || str_starts(lexer->rest, "/")) {
        struct lexer ahead = *lexer;
        struct token token = cpp_lex(&ahead);

        if (!token_is_blank(token))
            break;
        if (token.kind == TOKEN_COMMENT)
            read_comment(cpp, token_text(token));
        if (str_has(token_text(token), '\n'))
            start = token.ptr + str_find_last(token_text(token), '\n') + 1;
        *lexer = ahead;
    }
    return str_between(start, lexer->rest.ptr);
}

/* Whether a comment has more in it than prose, after its first line. */
static bool swallows_lines(struct str comment)
{
    str_cut(&comment, '\n');
    while (comment.len > 0) {
        enum xrm_line_kind kind = xrm_cut_line(&comment).kind;

        if (kind == XRM_ENTRY || kind == XRM_DIRECTIVE)
            return true;
    }
    return false;
}

/* Takes what is left of a line, and its newline. */
static void finish_line(struct preprocessor *cpp, struct cpp_file *file)
{
    cpp_skip_line(&file->lexer);

    struct token last = cpp_lex(&file->lexer);
    if (last.kind != TOKEN_OPEN_COMMENT)
        return;

    struct str comment = token_text(last);
    diag_report(cpp->diag, swallows_lines(comment) ? DIAG_BAD_DIRECTIVE : DIAG_HARMLESS_DIRECTIVE,
                cpp_origin(file->text, str_head(comment, 2)), "this comment is never closed");
}

static void read_line(struct preprocessor *cpp)
{
    struct cpp_file *file = cpp->file;
    struct str indentation = skip_indentation(cpp);
    char first = str_at(file->lexer.rest, 0);

    /* The real cpp knows nothing of "!" comments. */
    if (first == '!' && !cpp->with_damage)
        read_comment(cpp, str_take(&file->lexer.rest, str_find(file->lexer.rest, '\n')));
    else if (first == '#')
        cpp_read_directive(cpp);
    else if (conditionals_are_skipping(&cpp->conditionals))
        skip_text(cpp, indentation);
    else
        read_text(cpp, indentation, &cpp->emitter);
    finish_line(cpp, file);
}

/* The text expander's way to the next line of a call. */
static bool enter_next_line(void *context)
{
    struct preprocessor *cpp = context;
    struct cpp_file *file = cpp->file;
    bool began_untaken = conditionals_are_skipping(&cpp->conditionals);

    while (str_starts(file->lexer.rest, "\n") && !cpp->diag->stopped && !cpp->has_given_up) {
        struct lexer ahead = file->lexer;

        cpp_lex(&ahead);
        struct lexer next_line = ahead;
        bool is_directive = token_is(cpp_peek(&ahead), "#");
        /* A call in an arm that is not taken must not run on into one that is. */
        if (is_directive && began_untaken)
            return false;
        if (!is_directive && (began_untaken || !conditionals_are_skipping(&cpp->conditionals))) {
            file->lexer = next_line;
            return true;
        }

        file->lexer = ahead;
        if (is_directive)
            cpp_read_directive(cpp);
        cpp_skip_line(&file->lexer);
        if (cpp->macros.arm_doubt != NULL)
            cpp->text_expander.doubt = cpp->macros.arm_doubt;

        /* cpp takes an included file for more of the call, and gives up on the call at its end. */
        if (cpp->file != file) {
            cpp->file->lexer.rest.len = 0;
            return false;
        }
    }
    return false;
}

static void preprocessor_init(struct preprocessor *cpp, const struct parse_job *job,
                              const struct cpp_printer *printer)
{
    bool with_damage = (job->dialect & XRM_WITH_DAMAGE) != 0;
    bool shares_faults = with_damage || printer != NULL;

    *cpp = (struct preprocessor){
        .job = job,
        .diag = job->reader->diag,
        .with_damage = with_damage,
        .shares_faults = shares_faults,
        .conditionals.sink = job->sink,
        .text_expander = {.macros = &cpp->macros,
                          .with_damage = with_damage,
                          .prints_bad_calls = shares_faults,
                          .enter_next_line = enter_next_line,
                          .context = cpp},
        .directive_expander = {.macros = &cpp->macros, .in_directive = true},
        .emitter = {.entries.job = job, .printer = printer, .with_damage = with_damage},
        .untaken_emitter = {.entries.job = job,
                            .with_damage = with_damage,
                            .flags = ENTRY_UNTAKEN | ENTRY_OVERRIDDEN},
        .hazards = {.is_on = parse_is_for_lint(job), .sink = job->sink, .macros = &cpp->macros},
    };
    cpp_macros_init(&cpp->macros, job);
    if (cpp->hazards.is_on)
        cpp->text_expander.hazards = &cpp->hazards;
}

static void preprocessor_free(struct preprocessor *cpp)
{
    cpp_expander_free(&cpp->text_expander);
    cpp_expander_free(&cpp->directive_expander);
    hazards_free(&cpp->hazards);
    cpp_macros_free(&cpp->macros);
    VEC_FREE(&cpp->conditionals);
    xrm_include_stack_free(&cpp->includes);
    table_free(&cpp->texts);
    table_free(&cpp->read_once);
    buf_free(&cpp->line);
    buf_free(&cpp->operand);
}

static void preprocess(const struct parse_job *job, const struct cpp_printer *printer)
{
    struct preprocessor cpp;

    preprocessor_init(&cpp, job, printer);
    apply_symbols(&cpp);
    cpp_enter_file(&cpp, job->source, NOWHERE);
    while (cpp.file != NULL) {
        if (cpp.file->lexer.rest.len > 0 && !cpp.diag->stopped && !cpp.has_given_up)
            read_line(&cpp);
        else
            cpp_leave_file(&cpp);
    }
    cpp_emitter_finish(&cpp.emitter);
    cpp_emitter_finish(&cpp.untaken_emitter);
    preprocessor_free(&cpp);
}

void cpp_parse(const struct parse_job *job)
{
    preprocess(job, NULL);
}

void cpp_print(const struct parse_job *job, struct cpp_printer printer)
{
    preprocess(job, &printer);
}
