/* Checks of a resource file's comments and directives. */
#include "lint/xrm/xrm.h"
#include "parser/xrm/directive.h"

static void note_need_of_cpp(struct xrm_checker *checker, struct origin at)
{
    if (checker->has_noted_cpp)
        return;
    diag_report(checker->diag, DIAG_NEEDS_CPP, at,
                "only xrdb understands this line; a program that reads the file itself does not");
    checker->has_noted_cpp = true;
}

void xrm_check_comment(struct xrm_checker *checker, const struct remark *comment)
{
    if (!str_starts(comment->text, "!")) {
        note_need_of_cpp(checker, comment->at);
        return;
    }

    struct origin indentation = origin_of(comment->at.source, origin_indentation(comment->at));
    bool is_indented = indentation.end > indentation.start && indentation.end == comment->at.start;
    if (!is_indented || !checker->may_meet_cpp)
        return;

    struct finding *finding = diag_report(checker->diag, DIAG_INDENTED_COMMENT, comment->at,
                                          "xrdb does not take an indented ! for a comment");
    if (!follows_backslash(comment->at))
        diag_offer_fix(checker->diag, finding, indentation, STR(""));
}

/* The directive that an unknown word is a slip for, or DIRECTIVE_UNKNOWN. */
static enum directive guess_directive(struct str word)
{
    for (enum directive directive = 0; directive < DIRECTIVE_COUNT; directive++) {
        const struct directive_info *info = xrm_directive_info(directive);
        /* "#ifdefCOLOR" lacks a blank, but "#included" may be a comment. */
        bool lacks_blank = directive != DIRECTIVE_INCLUDE && str_starts(word, info->word);

        if (info->is_suggested && (lacks_blank || str_resembles(word, str_of(info->word))))
            return directive;
    }
    return DIRECTIVE_UNKNOWN;
}

static bool check_misspelt_directive(struct diag *diag, const struct remark *line)
{
    if (!is_letter(str_at(origin_text(line->at), 1)))
        return false;

    enum directive meant = guess_directive(line->text);
    if (meant == DIRECTIVE_UNKNOWN)
        return false;
    diag_report(diag, meant == DIRECTIVE_INCLUDE ? DIAG_INCLUDE_IGNORED_BY_X : DIAG_HASH_COMMENT,
                line->at, "#%.*s is no directive, so the line is ignored; did you mean #%s?",
                SHOWN(line->text), xrm_directive_info(meant)->word);
    return true;
}

/* Whether the line is surely a comment, and stays a harmless one with "!" in place of its "#". */
static bool can_become_comment(const struct remark *line)
{
    struct str text = origin_text(line->at);
    bool names_interpreter = line->at.start == 0 && str_starts(text, "#!");
    bool starts_table =
        !is_blank(str_at(text, 1)) && str_in(line->text, "override augment replace");

    if (names_interpreter || starts_table || follows_backslash(line->at))
        return false;
    return stays_within_line(text);
}

static bool is_prose_byte(char c)
{
    return is_letter(c) || is_blank(c) || is_one_of(c, ",.'-");
}

/* "# define the font below" is a sentence. "# define font fixed" may be a definition. */
static bool is_sentence(struct str words)
{
    if (str_ends(words, ":"))
        words.len--;
    if (!str_all(words, is_prose_byte) || !is_lower(words.ptr[0]))
        return false;
    for (struct str word = str_cut_word(&words); word.len > 0; word = str_cut_word(&words))
        if (str_in(word, "the an my our your some all these for of to and with below above here "
                         "colors colours fonts macros variables"))
            return true;
    return false;
}

/* Returns whether the directive is a comment that happens to start with the word "define". */
static bool check_accidental_definition(struct xrm_checker *checker, const struct remark *directive)
{
    struct str line = origin_text(directive->at);
    struct directive_line parts = xrm_split_directive(line);
    struct str words = str_trim(parts.operand);

    if (!parts.is_spaced || !is_sentence(words))
        return false;

    struct str macro = str_head(words, str_span(words, is_word));
    diag_report(
        checker->diag, DIAG_HASH_COMMENT, directive->at,
        "this is no comment: it defines the macro '%.*s', and cpp replaces that word from here on",
        SHOWN(macro));
    return true;
}

void xrm_check_directive(struct xrm_checker *checker, const struct remark *directive)
{
    struct origin at = directive->at;

    if (directive->code == DIRECTIVE_INCLUDE)
        return;
    if (directive->code == DIRECTIVE_DEFINE && check_accidental_definition(checker, directive))
        return;
    if (directive->code != DIRECTIVE_UNKNOWN) {
        note_need_of_cpp(checker, at);
        return;
    }

    /* To cpp, a "#" with nothing after it is a directive that does nothing. */
    if (str_is(str_trim(origin_text(at)), "#"))
        return;
    /* The fault is that of the line above, and has been reported there. */
    if (at.source == checker->lost_continuation.source &&
        at.start == checker->lost_continuation.start)
        return;
    if (check_misspelt_directive(checker->diag, directive) || !checker->may_meet_cpp)
        return;

    struct finding *finding = diag_report(checker->diag, DIAG_HASH_COMMENT, at,
                                          "# starts a directive for cpp, not a comment");
    if (can_become_comment(directive))
        diag_offer_fix(checker->diag, finding, (struct origin){at.source, at.start, at.start + 1},
                       STR("!"));
}
