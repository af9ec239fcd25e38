/* The preprocessor's lines and directives. */
#include "parser/cpp/cpp.h"

#include "db/xrm.h"
#include "parser/cpp/condition.h"
#include "parser/xrm_directive.h"
#include "parser/xrm_include.h"
#include "parser/xrm_line.h"

struct preprocessor {
    const struct parse_job *job;
    struct diag *diag;
    bool with_damage, reads_every_arm;
    bool has_given_up; /* as cpp does at a fatal error */
    struct macros macros;
    struct expander expander;
    struct xrm_emitter emitter;
    struct include_stack includes;
    struct table texts;     /* by source, since joining lines makes a copy */
    struct table read_once; /* files with "#pragma once" */
    struct buf line;
    struct buf continued; /* an entry that ends in a backslash even after preprocessing */
    struct origin continued_at;
    const struct doubt *value_doubt; /* about a macro in the entry that is being read, or NULL */
};

enum arm { ARM_TAKEN, ARM_WAITING, ARM_DONE };

struct conditional {
    struct origin at;
    enum arm arm;
    bool after_else;
    bool is_undecided;               /* all arms from here on are read */
    const struct doubt *outer_doubt; /* about the arm in which it stands, or NULL */
};

struct cpp_file {
    const struct cpp_text *text;
    struct lexer lexer;
    VEC(struct conditional) conditionals;
};

struct statement {
    enum directive kind;
    struct str word;
    struct origin at;
};

static void read_file(struct preprocessor *cpp, const struct source *source,
                      struct origin included_at);

static bool is_skipping(const struct cpp_file *file)
{
    return file->conditionals.count > 0 && VEC_LAST(&file->conditionals).arm != ARM_TAKEN;
}

static void skip_to_line_end(struct lexer *lexer)
{
    while (!str_starts(lexer->rest, "\n") && !token_ends_line(cpp_peek(lexer)))
        cpp_lex(lexer);
}

static struct verdict test_condition(struct preprocessor *cpp, struct cpp_file *file,
                                     const struct statement *directive)
{
    if (directive->kind == DIRECTIVE_IF || directive->kind == DIRECTIVE_ELIF) {
        cpp_begin_line(&cpp->expander, file->text, &file->lexer, true);
        return cpp_evaluate(&cpp->expander, directive->at);
    }
    struct token name = cpp_peek(&file->lexer);
    if (name.kind == TOKEN_NAME) {
        struct verdict verdict = cpp_is_defined(&cpp->macros, token_text(name), directive->at);
        if (directive->kind == DIRECTIVE_IFNDEF || directive->kind == DIRECTIVE_ELIFNDEF)
            verdict.holds = !verdict.holds;
        return verdict;
    }
    diag_report(cpp->diag, DIAG_BAD_DIRECTIVE, directive->at, "#%.*s needs a macro's name",
                SHOWN(directive->word));
    return (struct verdict){0};
}

/* Decides whether to take the arm that `directive` starts, when no earlier one was taken. */
static void choose_arm(struct preprocessor *cpp, struct cpp_file *file,
                       const struct statement *directive, struct conditional *conditional)
{
    struct verdict verdict = test_condition(cpp, file, directive);

    if (cpp->reads_every_arm && verdict.unknown.len > 0) {
        struct doubt doubt = {str_copy(&cpp->macros.arena, verdict.unknown), directive->at};
        cpp->macros.arm_doubt = arena_copy(&cpp->macros.arena, &doubt, sizeof doubt);
        conditional->is_undecided = true;
    }
    conditional->arm = verdict.holds || conditional->is_undecided ? ARM_TAKEN : ARM_WAITING;
}

static void open_conditional(struct preprocessor *cpp, struct cpp_file *file,
                             const struct statement *directive)
{
    struct conditional conditional = {
        .at = directive->at, .arm = ARM_DONE, .outer_doubt = cpp->macros.arm_doubt};

    if (!is_skipping(file))
        choose_arm(cpp, file, directive, &conditional);
    VEC_PUSH(&file->conditionals, conditional);
}

static void continue_conditional(struct preprocessor *cpp, struct cpp_file *file,
                                 const struct statement *directive)
{
    if (file->conditionals.count == 0) {
        diag_report(cpp->diag, DIAG_BAD_DIRECTIVE, directive->at, "#%.*s without #if",
                    SHOWN(directive->word));
        return;
    }
    if (directive->kind == DIRECTIVE_ENDIF) {
        cpp->macros.arm_doubt = VEC_LAST(&file->conditionals).outer_doubt;
        file->conditionals.count--;
        return;
    }

    struct conditional *conditional = &VEC_LAST(&file->conditionals);
    if (conditional->after_else)
        diag_report(cpp->diag, DIAG_BAD_DIRECTIVE, directive->at, "#%.*s after #else",
                    SHOWN(directive->word));
    conditional->after_else |= directive->kind == DIRECTIVE_ELSE;
    if (conditional->is_undecided)
        return;
    if (conditional->arm != ARM_WAITING)
        conditional->arm = ARM_DONE;
    else if (conditional->after_else)
        conditional->arm = ARM_TAKEN;
    else
        choose_arm(cpp, file, directive, conditional);
}

static struct include read_include_operand(struct preprocessor *cpp, struct cpp_file *file,
                                           struct origin at)
{
    cpp_peek(&file->lexer);
    cpp->expander.doubt = NULL;

    struct lexer ahead = file->lexer;
    struct include include = xrm_read_include(cpp_take_line(&ahead), at);
    if (include.form == INCLUDE_QUOTED || include.form == INCLUDE_ANGLED) {
        /* A file name is not made of tokens: a comment cannot start inside it. */
        file->lexer.rest = str_skip(file->lexer.rest, include.name.len + 2);
    } else if (include.form == INCLUDE_BARE) {
        cpp_begin_line(&cpp->expander, file->text, &file->lexer, true);
        cpp_expand_line(&cpp->expander, &cpp->line);
        include = xrm_read_include(buf_str(&cpp->line), at);
        if (include.form == INCLUDE_BARE)
            include.name = cpp->expander.written;
    }
    return include;
}

static void include_file(struct preprocessor *cpp, struct cpp_file *file, struct origin at)
{
    struct include include = read_include_operand(cpp, file, at);
    bool is_well_formed = include.form == INCLUDE_QUOTED || include.form == INCLUDE_ANGLED;

    if (cpp->with_damage && !is_well_formed)
        return;

    /* Which file is meant can be in doubt too. */
    const struct doubt *outer_doubt = cpp->macros.arm_doubt;
    if (outer_doubt == NULL)
        cpp->macros.arm_doubt = cpp->expander.doubt;

    const struct source *source = xrm_open_include(cpp->job, &include);
    if (source == NULL)
        cpp->has_given_up = cpp->with_damage && cpp->macros.arm_doubt == NULL;
    else if (table_find(&cpp->read_once, TABLE_KEY(source->id)) == NULL)
        read_file(cpp, source, at);
    cpp->macros.arm_doubt = outer_doubt;
}

static void undefine(struct preprocessor *cpp, struct cpp_file *file, struct origin at)
{
    struct token name = cpp_peek(&file->lexer);

    if (name.kind == TOKEN_NAME)
        cpp_undefine(&cpp->macros, token_text(name));
    else
        diag_report(cpp->diag, DIAG_BAD_MACRO, at,
                    "this #undef is skipped: it needs a macro's name");
}

/* An unknown directive is skipped, as cpp does after complaining. */
static void obey(struct preprocessor *cpp, struct cpp_file *file, const struct statement *directive)
{
    enum directive kind = directive->kind;
    struct str written = origin_text(directive->at);

    if (kind == DIRECTIVE_DEFINE)
        cpp_define(&cpp->macros, &file->lexer, directive->at);
    else if (kind == DIRECTIVE_UNDEF)
        undefine(cpp, file, directive->at);
    else if (kind == DIRECTIVE_INCLUDE)
        include_file(cpp, file, directive->at);
    else if (kind == DIRECTIVE_ERROR || kind == DIRECTIVE_WARNING)
        diag_report(cpp->diag,
                    kind == DIRECTIVE_ERROR ? DIAG_ERROR_DIRECTIVE : DIAG_WARNING_DIRECTIVE,
                    directive->at, "%.*s", SHOWN(written));
    else if (kind == DIRECTIVE_PRAGMA && str_is(token_text(cpp_peek(&file->lexer)), "once") &&
             cpp->macros.arm_doubt == NULL)
        table_put(&cpp->read_once, TABLE_KEY(file->text->source->id), NULL, NULL);
}

static void read_directive(struct preprocessor *cpp, struct cpp_file *file)
{
    struct lexer whole_line = file->lexer;
    const char *hash = whole_line.rest.ptr;
    struct origin at = cpp_origin(file->text, cpp_take_line(&whole_line));

    if (reader_rejects_line(cpp->job->reader, at))
        return;
    cpp_lex(&file->lexer);

    struct str word = str_head(file->lexer.rest, 0);
    if (cpp_peek(&file->lexer).kind == TOKEN_NAME)
        word = token_text(cpp_lex(&file->lexer));
    whole_line = file->lexer;

    struct directive_line line =
        xrm_directive_with_word(hash, word, str_end(cpp_take_line(&whole_line)));
    struct statement directive = {line.directive, word, at};
    enum directive_role role = xrm_directive_info(line.directive)->role;
    bool opens = role == ROLE_OPENS;
    bool continues = role == ROLE_CONTINUES || role == ROLE_CLOSES;
    /* A misspelt #elif matters most in an arm that is being skipped. */
    if (opens || continues || !is_skipping(file) || str_starts(word, "els"))
        xrm_remark_on_directive(cpp->job->sink, &line, at);
    if (opens)
        open_conditional(cpp, file, &directive);
    else if (continues)
        continue_conditional(cpp, file, &directive);
    else if (!is_skipping(file))
        obey(cpp, file, &directive);
}

static void emit_entry(struct preprocessor *cpp, const struct xrm_line *line, struct origin at)
{
    const struct doubt *doubt = cpp->macros.arm_doubt;
    struct remark preface;

    cpp->emitter.flags = ENTRY_PREPROCESSED;
    if (doubt != NULL) {
        cpp->emitter.flags |= ENTRY_UNDECIDED;
    } else if (cpp->value_doubt != NULL) {
        cpp->emitter.flags |= ENTRY_UNDECIDED_VALUE;
        doubt = cpp->value_doubt;
    }
    if (doubt != NULL) {
        preface = (struct remark){
            .kind = REMARK_UNDECIDED, .at = doubt->conditional, .text = doubt->symbol};
        cpp->emitter.preface = &preface;
    }
    xrm_emit(&cpp->emitter, line, at);
    cpp->emitter.preface = NULL;
}

/* xrdb knows a comment only in the first column, and passes over a colon after a backslash. */
static struct xrm_line cut_as_xrdb(struct str text)
{
    struct xrm_line line = {XRM_ENTRY, str_ltrim(text, is_blank), 0};

    while (line.colon < line.text.len && line.text.ptr[line.colon] != ':')
        line.colon += line.text.ptr[line.colon] == '\\' ? 2 : 1;
    if (is_one_of(str_at(text, 0), "!#") || line.colon >= line.text.len)
        line.kind = XRM_COMMENT;
    return line;
}

static struct xrm_line cut_line(const struct preprocessor *cpp, struct str text)
{
    return cpp->with_damage ? cut_as_xrdb(text) : xrm_cut_line(&text);
}

static void emit_continued(struct preprocessor *cpp)
{
    struct str text = buf_str(&cpp->continued);
    struct xrm_line line = cut_line(cpp, text);

    if (line.kind == XRM_ENTRY)
        emit_entry(cpp, &line, cpp->continued_at);
    cpp->continued.len = 0;
}

/* What the preprocessor puts out is then read as Xlib would, which has continuations of its own. */
static void emit(struct preprocessor *cpp, struct str text, struct origin at)
{
    struct xrm_line line = cut_line(cpp, text);

    if (cpp->continued.len == 0 || cpp->value_doubt == NULL)
        cpp->value_doubt = cpp->expander.doubt;
    if (cpp->continued.len > 0) {
        buf_putc(&cpp->continued, '\n');
        buf_add(&cpp->continued, text);
        if (!xrm_continues(text))
            emit_continued(cpp);
    } else if ((line.kind == XRM_ENTRY || cpp->with_damage) && xrm_continues(text)) {
        buf_add(&cpp->continued, text);
        cpp->continued_at = at;
    } else if (line.kind == XRM_ENTRY || line.kind == XRM_NO_COLON) {
        emit_entry(cpp, &line, at);
    }
}

static void read_text(struct preprocessor *cpp, struct cpp_file *file, struct str indentation)
{
    cpp_begin_line(&cpp->expander, file->text, &file->lexer, false);
    cpp_expand_line(&cpp->expander, &cpp->line);
    if (cpp->expander.failed || cpp->line.len == 0)
        return;
    if (!cpp->with_damage) {
        emit(cpp, buf_str(&cpp->line), cpp_line_origin(&cpp->expander));
        return;
    }

    /* cpp keeps the first token of a line in its column. */
    struct buf indented = {0};
    if (str_has(indentation, '\n'))
        indentation = str_skip(indentation, str_find_last(indentation, '\n') + 1);
    for (size_t i = 0; i < indentation.len; i++)
        buf_putc(&indented, ' ');
    buf_add(&indented, buf_str(&cpp->line));
    emit(cpp, buf_str(&indented), cpp_line_origin(&cpp->expander));
    buf_free(&indented);
}

static void remark_on_comment(const struct preprocessor *cpp, const struct cpp_file *file,
                              struct str comment)
{
    struct origin at = cpp_origin(file->text, comment);

    if (!is_skipping(file) && !reader_rejects_line(cpp->job->reader, at))
        sink_remark(cpp->job->sink,
                    &(struct remark){.kind = REMARK_COMMENT, .at = at, .text = comment});
}

/* Passes the blanks and C comments that open a line. */
static void skip_indentation(const struct preprocessor *cpp, struct cpp_file *file)
{
    while (is_one_of(str_at(file->lexer.rest, 0), " \t\v\f\r/")) {
        struct lexer ahead = file->lexer;
        struct token token = cpp_lex(&ahead);

        if (!token_is_blank(token))
            return;
        if (token.kind == TOKEN_COMMENT)
            remark_on_comment(cpp, file, token_text(token));
        file->lexer = ahead;
    }
}

static void read_line(struct preprocessor *cpp, struct cpp_file *file)
{
    struct lexer *lexer = &file->lexer;

    const char *line_start = lexer->rest.ptr;

    skip_indentation(cpp, file);
    if (str_starts(lexer->rest, "!") && !cpp->with_damage)
        remark_on_comment(cpp, file, cpp_take_line(lexer));
    else if (str_starts(lexer->rest, "#"))
        read_directive(cpp, file);
    else if (!is_skipping(file))
        read_text(cpp, file, str_between(line_start, lexer->rest.ptr));
    skip_to_line_end(lexer);

    struct token last = cpp_lex(lexer);
    if (last.kind == TOKEN_OPEN_COMMENT)
        diag_report(cpp->diag, DIAG_BAD_DIRECTIVE,
                    cpp_origin(file->text, str_head(token_text(last), 2)),
                    "this comment is never closed");
}

static const struct cpp_text *text_of(struct preprocessor *cpp, const struct source *source)
{
    struct table_item *item = table_put(&cpp->texts, TABLE_KEY(source->number), NULL, NULL);

    if (item->pointer == NULL) {
        struct cpp_text text = cpp_join_lines(&cpp->macros.arena, source);
        item->pointer = arena_copy(&cpp->macros.arena, &text, sizeof text);
    }
    return item->pointer;
}

static void read_file(struct preprocessor *cpp, const struct source *source,
                      struct origin included_at)
{
    if (!xrm_enter_include(cpp->job->reader, &cpp->includes,
                           (struct include_frame){source, included_at, cpp->macros.changes}))
        return;

    struct cpp_file file = {.text = text_of(cpp, source)};
    file.lexer = (struct lexer){.rest = file.text->text, .is_strict = cpp->with_damage};
    while (file.lexer.rest.len > 0 && !cpp->diag->stopped && !cpp->has_given_up)
        read_line(cpp, &file);
    for (size_t i = 0; i < file.conditionals.count; i++)
        diag_report(cpp->diag, DIAG_BAD_DIRECTIVE, file.conditionals.items[i].at,
                    "this #if has no #endif");
    VEC_FREE(&file.conditionals);
    cpp->includes.count--;
}

static void define_symbol(struct preprocessor *cpp, struct str symbol)
{
    bool has_value = str_has(symbol, '=');

    buf_set(&cpp->line, str_cut(&symbol, '='));
    buf_putc(&cpp->line, ' ');
    buf_add(&cpp->line, has_value ? symbol : STR("1"));

    const struct source *source =
        reader_open_argument(cpp->job->reader, "<-D>", buf_str(&cpp->line));
    if (source != NULL)
        cpp_define(&cpp->macros,
                   &(struct lexer){.rest = source->text, .is_strict = cpp->with_damage},
                   origin_of(source, source->text));
}

/* Later symbols replace earlier ones without complaint. */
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

void cpp_parse(const struct parse_job *job)
{
    struct preprocessor cpp = {
        .job = job,
        .diag = job->reader->diag,
        .with_damage = (job->dialect & XRM_WITH_DAMAGE) != 0,
        .reads_every_arm = (job->dialect & XRM_EVERY_ARM) != 0,
        .macros.job = job,
        .expander.macros = &cpp.macros,
        .emitter = {.job = job, .flags = ENTRY_PREPROCESSED},
    };

    cpp.expander.with_damage = cpp.with_damage;
    apply_symbols(&cpp);
    read_file(&cpp, job->source, NOWHERE);
    emit_continued(&cpp);

    cpp_expander_free(&cpp.expander);
    cpp_macros_free(&cpp.macros);
    xrm_emitter_free(&cpp.emitter);
    xrm_include_stack_free(&cpp.includes);
    table_free(&cpp.texts);
    table_free(&cpp.read_once);
    buf_free(&cpp.line);
    buf_free(&cpp.continued);
}
