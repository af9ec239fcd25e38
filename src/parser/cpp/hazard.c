#include "parser/cpp/hazard.h"

#include <assert.h>

#include "parser/xrm/line.h"

/* Only so many joints of a line are told, since macros can make millions. */
enum { MOST_JOINTS = 64 };

void hazards_begin(struct hazard_finder *finder, const struct cpp_text *text)
{
    assert(finder->is_on);
    finder->text = text;
    finder->found.count = 0;
    finder->has_damage = false;
    finder->joint_count = 0;
}

static void add_hazard(struct hazard_finder *finder, enum hazard hazard, struct str text)
{
    struct remark remark = {
        .kind = REMARK_HAZARD,
        .code = hazard,
        .at = cpp_token_origin(finder->text, text),
        .text = text,
    };

    VEC_PUSH(&finder->found, remark);
    if (hazard <= HAZARD_BLOCK_COMMENT)
        finder->has_damage = true;
}

static void add_comment_damage(struct hazard_finder *finder, struct token comment)
{
    struct str opener = str_head(token_text(comment), 2);

    add_hazard(finder, str_is(opener, "//") ? HAZARD_LINE_COMMENT : HAZARD_BLOCK_COMMENT, opener);
}

static bool reads_with_cpp(const struct hazard_finder *finder)
{
    return finder->macros != NULL;
}

static bool is_macro(const struct hazard_finder *finder, struct str name)
{
    return reads_with_cpp(finder) && cpp_find_macro(finder->macros, name) != NULL;
}

static void see_name(struct hazard_finder *finder, struct str name)
{
    enum predefined kind = reads_with_cpp(finder) ? cpp_find_predefined(finder->macros, name)
                                                  : cpp_classify_name(name);

    if (kind == PREDEFINED_SYSTEM)
        add_hazard(finder, HAZARD_SYSTEM_NAME, name);
    else if (kind == PREDEFINED_DISPLAY)
        add_hazard(finder, HAZARD_DISPLAY_NAME, name);
    else if (kind == PREDEFINED_COMPILER)
        add_hazard(finder, HAZARD_COMPILER_NAME, name);
    else if (!str_all(name, is_ascii) && !is_macro(finder, name))
        add_hazard(finder, HAZARD_LETTERS, name);
}

static void see_quoted(struct hazard_finder *finder, struct str text)
{
    while (text.len > 0) {
        struct str word = str_head(text, str_span(text, is_word));

        if (word.len > 0 && is_macro(finder, word))
            add_hazard(finder, HAZARD_QUOTED_MACRO, word);
        text = str_skip(text, word.len + 1);
    }
}

void hazards_see_token(struct hazard_finder *finder, struct token token)
{
    struct str text = token_text(token);

    if (finder->has_damage)
        return;
    if (token.kind == TOKEN_NAME)
        see_name(finder, text);
    if (token.kind == TOKEN_FALSE_COMMENT)
        add_comment_damage(finder, token);
    if (token.kind == TOKEN_OPEN_QUOTE)
        add_hazard(finder, HAZARD_LONE_QUOTE, text);
    if (token.kind == TOKEN_OPEN_QUOTE || token.kind == TOKEN_QUOTED)
        see_quoted(finder, text);
}

void hazards_see_joint(struct hazard_finder *finder, struct token left, struct token right,
                       struct origin at)
{
    if (finder->joint_count == MOST_JOINTS || !cpp_separates(left, right))
        return;

    struct remark remark = {
        .kind = REMARK_HAZARD,
        .code = HAZARD_JOINT,
        .at = at,
        .text = token_text(left),
        .detail = token_text(right),
    };
    VEC_PUSH(&finder->found, remark);
    finder->joint_count++;
}

void hazards_report(struct hazard_finder *finder)
{
    for (size_t i = 0; i < finder->found.count; i++)
        sink_remark(finder->sink, &finder->found.items[i]);
    finder->found.count = 0;
}

void hazards_check_macro(struct hazard_finder *finder, const struct cpp_text *text,
                         const struct macro *macro)
{
    hazards_begin(finder, text);
    for (size_t i = 0; i < macro->piece_count; i++)
        if (macro->pieces[i].kind == PIECE_TOKEN)
            hazards_see_token(finder, macro->pieces[i].token);
    hazards_report(finder);
}

/* To cpp a "!" comment is text, in which a C comment can start and not end. */
static void find_open_comment(struct hazard_finder *finder, struct str comment)
{
    if (!str_has_text(comment, "/*"))
        return;

    struct lexer lexer = cpp_lexer(comment, true);

    while (lexer.rest.len > 0) {
        struct token token = cpp_lex(&lexer);

        if (token.kind == TOKEN_OPEN_COMMENT)
            add_comment_damage(finder, token);
    }
}

/* The line that cpp joins to a comment last. The preprocessor has made it part of the comment. */
static struct str last_joined_line(const struct hazard_finder *finder, struct origin comment)
{
    struct str written = origin_text(comment);

    if (reads_with_cpp(finder))
        return str_skip(written, str_find_last(written, '\n') + 1);

    struct str rest = str_skip(comment.source->text, comment.end + 1);
    return str_cut(&rest, '\n');
}

static void find_swallowed_entry(struct hazard_finder *finder, struct origin comment)
{
    struct str written = origin_text(comment);
    struct str first_line = str_rtrim(str_cut(&written, '\n'), is_blank);

    if (!str_ends(first_line, "\\"))
        return;

    /* A line like "<Key>a: f()" is the rest of a translation table that is commented out. */
    struct str rest = last_joined_line(finder, comment);
    struct xrm_line line = xrm_cut_line(&rest);
    if (line.kind != XRM_ENTRY || str_has(xrm_written_name(&line), '<'))
        return;

    struct str backslash = str_skip(first_line, first_line.len - 1);
    struct remark remark = {
        .kind = REMARK_HAZARD,
        .code = reads_with_cpp(finder) ? HAZARD_SWALLOWED_ENTRY : HAZARD_ENDANGERED_ENTRY,
        .at = origin_of(comment.source, backslash),
        .text = backslash,
    };
    VEC_PUSH(&finder->found, remark);
}

void hazards_check_comment(struct hazard_finder *finder, const struct cpp_text *text,
                           struct str comment)
{
    hazards_begin(finder, text);
    find_swallowed_entry(finder, cpp_origin(text, comment));
    find_open_comment(finder, comment);
    hazards_report(finder);
}

void hazards_check_hash_comment(struct hazard_finder *finder, const struct cpp_text *text,
                                struct str line)
{
    hazards_begin(finder, text);
    find_open_comment(finder, line);
    hazards_report(finder);
}

/* For Xlib even a true comment is text. One that starts inside a word was meant as text. */
static void see_xlib_token(struct hazard_finder *finder, struct token token, bool in_word)
{
    if (token.kind == TOKEN_OPEN_COMMENT || (token.kind == TOKEN_COMMENT && in_word))
        add_comment_damage(finder, token);
    else if (token.kind == TOKEN_COMMENT)
        add_hazard(finder, HAZARD_C_COMMENT, token_text(token));
    else
        hazards_see_token(finder, token);
}

void hazards_check_xlib_entry(struct hazard_finder *finder, struct origin entry)
{
    struct arena arena = {0};
    struct cpp_text text = cpp_join_lines(&arena, entry);
    struct lexer lexer = cpp_lexer(text.text, false);

    hazards_begin(finder, &text);
    while (lexer.rest.len > 0 && !finder->has_damage) {
        bool in_word = lexer.in_word;

        see_xlib_token(finder, cpp_lex(&lexer), in_word);
    }
    hazards_report(finder);
    finder->text = NULL;
    arena_free(&arena);
}

void hazards_free(struct hazard_finder *finder)
{
    VEC_FREE(&finder->found);
}
