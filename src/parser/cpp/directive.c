/*
 * In an arm that is skipped, only conditionals are carried out, since they say where it ends. Those
 * go to branch.c, and includes go to include.c. The small directives are handled here.
 */
#include "parser/cpp/directive.h"

#include "parser/cpp/branch.h"
#include "parser/cpp/definition.h"
#include "parser/cpp/include.h"
#include "parser/cpp/line.h"

static void handle_define(struct preprocessor *cpp, struct origin at)
{
    struct definition definition;

    if (cpp_read_definition(&definition, &cpp->file->lexer, at, cpp->diag)) {
        cpp_define(&cpp->macros, &definition.macro);
        if (cpp->hazards.is_on)
            hazards_check_macro(&cpp->hazards, cpp->file->text, &definition.macro);
    }
    cpp_definition_free(&definition);
}

static void handle_undef(struct preprocessor *cpp, struct origin at)
{
    struct token name = cpp_peek(&cpp->file->lexer);

    if (name.kind == TOKEN_NAME)
        cpp_undefine(&cpp->macros, token_text(name));
    else
        diag_report(cpp->diag, DIAG_BAD_MACRO, at,
                    "this #undef is skipped: it needs a macro's name");
}

/* xrdb goes on after an #error. It is an error here because the author has asked for one. */
static void handle_error(struct preprocessor *cpp, const struct directive_line *line,
                         struct origin at)
{
    if (line->is_spaced && !cpp_is_in_conditional(cpp))
        diag_report(cpp->diag, DIAG_HARMLESS_DIRECTIVE, at,
                    "cpp takes this line for an #error; if it is a comment, start it with !");
    else
        diag_report(cpp->diag, DIAG_ERROR_DIRECTIVE, at, "%.*s", SHOWN(origin_text(at)));
}

/* #line gives the next line's number, and perhaps the file's name. A malformed one is ignored. */
static void handle_line(struct preprocessor *cpp, struct origin at)
{
    cpp->operand.len = 0;
    cpp_begin_line(&cpp->directive_expander, cpp->file);
    cpp_expand_line(&cpp->directive_expander, &cpp->operand);

    struct lexer lexer = cpp_lexer(buf_str(&cpp->operand), true);
    struct str digits = token_text(cpp_lex(&lexer));
    struct token name = cpp_peek(&lexer);
    bool has_name = name.kind == TOKEN_QUOTED && name.ptr[0] == '"';
    if (!str_all(digits, is_digit) || (!has_name && name.kind != TOKEN_END))
        return;

    uint32_t number = (uint32_t)str_cut_digits(&digits, 10, NULL);
    size_t next_line = origin_position(origin_end(at)).line + 1;
    cpp->file->line_shift = (int64_t)number - (int64_t)next_line;
    if (has_name)
        cpp->file->quoted_name = str_copy(&cpp->macros.arena, token_text(name));
}

static void handle_directive(struct preprocessor *cpp, const struct directive_line *line,
                             struct origin at)
{
    struct lexer *lexer = &cpp->file->lexer;

    switch (line->directive) {
    case DIRECTIVE_DEFINE:
        handle_define(cpp, at);
        break;
    case DIRECTIVE_UNDEF:
        handle_undef(cpp, at);
        break;
    case DIRECTIVE_INCLUDE:
    case DIRECTIVE_INCLUDE_NEXT:
    case DIRECTIVE_IMPORT:
        cpp_handle_include(cpp, line, at);
        break;
    case DIRECTIVE_ERROR:
        handle_error(cpp, line, at);
        break;
    case DIRECTIVE_WARNING:
        diag_report(cpp->diag, DIAG_WARNING_DIRECTIVE, at, "%.*s", SHOWN(origin_text(at)));
        break;
    case DIRECTIVE_LINE:
        handle_line(cpp, at);
        break;
    case DIRECTIVE_PRAGMA:
        if (str_is(token_text(cpp_peek(lexer)), "once"))
            cpp_read_only_once(cpp, at.source);
        break;
    default:
        /* cpp complains of an unknown directive, and skips it. */
        break;
    }
}

/* Takes the "#" and the word after it. C comments may stand between them. */
static struct directive_line read_word(struct lexer *lexer)
{
    const char *hash = cpp_lex(lexer).ptr;
    struct token next = cpp_peek(lexer);
    struct str word = str_head(lexer->rest, 0);

    if (next.kind == TOKEN_NAME)
        word = token_text(cpp_lex(lexer));
    return xrm_directive_with_word(hash, word, str_end(cpp_rest_of_line(lexer)));
}

void cpp_read_directive(struct preprocessor *cpp)
{
    struct cpp_file *file = cpp->file;
    struct str written = cpp_rest_of_line(&file->lexer);
    struct origin at = cpp_origin(file->text, written);

    if (reader_rejects_line(cpp->job->reader, at))
        return;

    file->lexer.in_directive = true;
    struct directive_line line = read_word(&file->lexer);
    if (xrm_is_conditional(line.directive)) {
        xrm_remark_on_directive(cpp->job->sink, &line, at);
        cpp_handle_conditional(cpp, &line, at);
    } else if (!conditionals_are_skipping(&cpp->conditionals)) {
        xrm_remark_on_directive(cpp->job->sink, &line, at);
        if (line.directive == DIRECTIVE_UNKNOWN && cpp->hazards.is_on)
            hazards_check_hash_comment(&cpp->hazards, file->text, written);
        handle_directive(cpp, &line, at);
    } else {
        /* A misspelt #elif, such as #elseif, matters most in an arm that is being skipped. */
        if (str_starts(line.word, "els") || cpp_shows_untaken_arm(cpp))
            xrm_remark_on_directive(cpp->job->sink, &line, at);
        cpp_skip_directive(cpp, &line);
    }
}
