/* Checks of what the real cpp would do to a resource file, where resq does something else. */
#include "db/xrm.h"
#include "lint/xrm.h"
#include "parser/cpp/lex.h"
#include "parser/cpp/macro.h"

/* A copy with its continuations blotted out, so that it is one line with the same offsets. */
static struct lexer lexer_over(struct xrm_checker *checker, struct origin written)
{
    struct buf *copy = &checker->scratch;

    buf_set(copy, origin_text(written));
    for (size_t i = 1; i < copy->len; i++)
        if (copy->data[i] == '\n')
            copy->data[i - 1] = copy->data[i] = '@';
    return (struct lexer){.rest = buf_str(copy)};
}

static struct origin place_of(const struct xrm_checker *checker, struct origin written,
                              struct str text)
{
    written.start += (uint32_t)(text.ptr - checker->scratch.data);
    written.end = written.start + (uint32_t)text.len;
    return written;
}

static bool is_macro(const struct xrm_checker *checker, struct str word)
{
    return table_find(&checker->macros, word) != NULL;
}

static void report_damage(struct xrm_checker *checker, struct origin at, const char *consequence)
{
    diag_report(checker->diag, DIAG_CPP_DAMAGE, at, "xrdb %s '%.*s'", consequence,
                SHOWN(origin_text(at)));
}

static bool check_word(struct xrm_checker *checker, struct origin at, struct str word)
{
    if (is_macro(checker, word) || table_find(&checker->parameters, word) != NULL)
        return false;
    if (!str_all(word, is_ascii))
        report_damage(checker, at, "writes U and a number in place of each letter beyond ASCII in");
    else if (cpp_is_system_name(word))
        report_damage(checker, at, "puts 1 in place of");
    else if (xrm_is_display_symbol(word))
        report_damage(checker, at, "puts a property of the display in place of");
    else
        return false;
    return true;
}

static void check_quoted(struct xrm_checker *checker, struct origin written, struct str text)
{
    while (text.len > 0) {
        struct str word = str_head(text, str_span(text, is_word));

        if (word.len > 0 && is_macro(checker, word))
            diag_report(checker->diag, DIAG_MACRO_IN_QUOTES, place_of(checker, written, word),
                        "the macro %.*s is not expanded after a quote", SHOWN(word));
        text = str_skip(text, word.len + 1);
    }
}

static bool check_token(struct xrm_checker *checker, struct origin written, struct token token,
                        bool in_word)
{
    struct str text = token_text(token);
    struct origin at = place_of(checker, written, text);

    if (token.kind == TOKEN_OPEN_QUOTE)
        diag_report(checker->diag, DIAG_UNPAIRED_QUOTE, at,
                    "cpp warns of this lone quote, and expands no macro after it");
    if (token.kind == TOKEN_QUOTED || token.kind == TOKEN_OPEN_QUOTE)
        check_quoted(checker, written, text);
    if (token.kind == TOKEN_NAME || token.kind == TOKEN_NUMBER)
        return (token.kind == TOKEN_NAME || !str_all(text, is_ascii)) &&
               check_word(checker, at, text);

    /* Read as Xlib does, even a true comment is text, and one inside a word was not meant as one.
     */
    bool is_text = token.kind == TOKEN_FALSE_COMMENT ||
                   (!checker->uses_cpp &&
                    (token.kind == TOKEN_OPEN_COMMENT || (token.kind == TOKEN_COMMENT && in_word)));
    if (token.kind == TOKEN_COMMENT && !checker->uses_cpp && !is_text)
        diag_report(checker->diag, DIAG_NEEDS_CPP, at,
                    "this is a comment for xrdb, but part of the value for Xlib");
    if (is_text)
        report_damage(checker, place_of(checker, written, str_head(text, 2)),
                      text.ptr[1] == '/' ? "drops the rest of the line from"
                                         : "starts a comment, which can swallow whole lines, at");
    return is_text;
}

/* One report of damage is enough for a line. */
void xrm_check_tokens(struct xrm_checker *checker, struct origin written)
{
    for (struct lexer lexer = lexer_over(checker, written); lexer.rest.len > 0;) {
        bool in_word = lexer.in_word;
        if (check_token(checker, written, cpp_lex(&lexer), in_word))
            return;
    }
}

void xrm_check_macro_tokens(struct xrm_checker *checker, const struct remark *definition)
{
    struct str line = origin_text(definition->at), head = str_cut(&line, '(');
    struct str parameters =
        is_word(str_last(head)) &&
                str_eq(str_skip(head, head.len - definition->text.len), definition->text)
            ? str_cut(&line, ')')
            : STR("");

    for (struct str name; (name = str_cut_piece(&parameters, ",. \t\\\n")).len > 0;)
        table_put(&checker->parameters, name, NULL, NULL);
    xrm_check_tokens(checker, definition->at);
    table_free(&checker->parameters);
}

void xrm_check_comment_tokens(struct xrm_checker *checker, struct origin comment)
{
    if (!str_has_text(origin_text(comment), "/*"))
        return;
    for (struct lexer lexer = lexer_over(checker, comment); lexer.rest.len > 0;) {
        struct token token = cpp_lex(&lexer);
        if (token.kind != TOKEN_FALSE_COMMENT && token.kind != TOKEN_OPEN_COMMENT)
            continue;
        if (token.ptr[1] == '*')
            report_damage(checker, place_of(checker, comment, str_head(token_text(token), 2)),
                          "starts a comment, which can swallow whole lines, at");
        return;
    }
}

/* cpp parts two tokens if, read again, they could be taken for one. */
static bool would_be_parted(struct str left, struct str right)
{
    struct token first = cpp_lex(&(struct lexer){.rest = left}),
                 second = cpp_lex(&(struct lexer){.rest = right});
    const char pair[] = {left.ptr[0], right.ptr[0]};

    if (first.kind == TOKEN_NAME)
        return second.kind == TOKEN_NAME || second.kind == TOKEN_QUOTED ||
               (second.kind == TOKEN_NUMBER && str_all(right, is_word));
    if (first.kind == TOKEN_NUMBER)
        return second.kind == TOKEN_NAME || second.kind == TOKEN_NUMBER ||
               is_one_of(pair[1], ".+-'");
    if (first.kind != TOKEN_OTHER || left.len > 1)
        return false;
    return (pair[0] == '.' && second.kind == TOKEN_NUMBER) ||
           (pair[0] == '\\' && second.kind == TOKEN_NAME) ||
           (pair[1] == '=' && is_one_of(pair[0], "=!<>+-*/%&|^")) ||
           str_in((struct str){pair, 2}, ">> << <% <: ++ -- -> // /* %: %> && || :: :> .. ## #%");
}

void xrm_check_joint(struct xrm_checker *checker, const struct remark *joint)
{
    if (would_be_parted(joint->text, joint->detail))
        diag_report(checker->diag, DIAG_CPP_DAMAGE, joint->at,
                    "xrdb puts a blank between '%.*s' and '%.*s'", SHOWN(joint->text),
                    SHOWN(joint->detail));
}
