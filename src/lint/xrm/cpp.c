/* Checks of comments and directives, and of what the real cpp does to a resource file. */
#include "lint/xrm/checker.h"
#include "parser/cpp/hazard.h"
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
    xrm_check_swallowing(checker, at, "comment");

    struct finding *finding = diag_report(checker->diag, DIAG_HASH_COMMENT, at,
                                          "# starts a directive for cpp, not a comment");
    if (can_become_comment(directive))
        diag_offer_fix(checker->diag, finding, (struct origin){at.source, at.start, at.start + 1},
                       STR("!"));
}

static void report_damage(struct diag *diag, const struct remark *hazard, const char *consequence)
{
    diag_report(diag, DIAG_CPP_DAMAGE, hazard->at, "xrdb %s '%.*s'", consequence,
                SHOWN(hazard->text));
}

static bool is_blank_or_backslash(char c)
{
    return is_blank(c) || c == '\\';
}

static void report_continued_comment(struct xrm_checker *checker, const struct remark *hazard)
{
    struct diag *diag = checker->diag;
    struct finding *finding =
        diag_report(diag, DIAG_COMMENT_CONTINUATION, hazard->at,
                    "this backslash makes cpp swallow the entry after the comment");

    /* In a file that was written for cpp, the entry may have been commented out on purpose. */
    if (hazard->code == HAZARD_SWALLOWED_ENTRY)
        return;

    struct origin span = hazard->at;
    struct str up_to_backslash = str_head(span.source->text, span.end);
    span.start = (uint32_t)str_rtrim(up_to_backslash, is_blank_or_backslash).len;
    diag_offer_fix(diag, finding, span, STR(""));
    if (hazard->next_entry < checker->db->entries.count)
        xrm_guard_fix(checker, finding, &checker->db->entries.items[hazard->next_entry]);
}

void xrm_check_hazard(struct xrm_checker *checker, const struct remark *hazard)
{
    struct diag *diag = checker->diag;

    switch ((enum hazard)hazard->code) {
    case HAZARD_LETTERS:
        report_damage(diag, hazard,
                      "writes U and a number in place of each letter beyond ASCII in");
        break;
    case HAZARD_SYSTEM_NAME:
        report_damage(diag, hazard, "puts 1 in place of");
        break;
    case HAZARD_DISPLAY_NAME:
        report_damage(diag, hazard, "puts a property of the display in place of");
        break;
    case HAZARD_COMPILER_NAME:
        report_damage(diag, hazard, "puts a property of the compiler in place of");
        break;
    case HAZARD_LINE_COMMENT:
        report_damage(diag, hazard, "drops the rest of the line from");
        break;
    case HAZARD_BLOCK_COMMENT:
        report_damage(diag, hazard, "starts a comment, which can swallow whole lines, at");
        break;
    case HAZARD_JOINT:
        diag_report(diag, DIAG_CPP_DAMAGE, hazard->at,
                    "xrdb puts a blank between '%.*s' and '%.*s'", SHOWN(hazard->text),
                    SHOWN(hazard->detail));
        break;
    case HAZARD_C_COMMENT:
        diag_report(diag, DIAG_NEEDS_CPP, hazard->at,
                    "this is a comment for xrdb, but part of the value for Xlib");
        break;
    case HAZARD_LONE_QUOTE:
        diag_report(diag, DIAG_UNPAIRED_QUOTE, hazard->at,
                    "cpp warns of this lone quote, and expands no macro after it");
        break;
    case HAZARD_QUOTED_MACRO:
        diag_report(diag, DIAG_MACRO_IN_QUOTES, hazard->at,
                    "the macro %.*s is not expanded after a quote", SHOWN(hazard->text));
        break;
    case HAZARD_SWALLOWED_ENTRY:
    case HAZARD_ENDANGERED_ENTRY:
        report_continued_comment(checker, hazard);
        break;
    }
}

static bool is_in_name(const struct entry *entry, struct origin at)
{
    return at.source == entry->origin.source && at.start >= entry->origin.start &&
           at.end < entry->value_start;
}

void xrm_check_macro_use(struct xrm_checker *checker, const struct remark *use)
{
    if (use->next_entry == checker->db->entries.count)
        return;

    const struct entry *entry = &checker->db->entries.items[use->next_entry];
    bool is_written_there = str_eq(origin_text(use->at), use->text);
    if (!is_written_there || !is_in_name(entry, use->at))
        return;

    /* A macro that takes arguments, or that brings its own colon, is in the name on purpose. */
    if (str_at(use->at.source->text, use->at.end) == '(' || str_has(use->detail, ':'))
        return;
    diag_report(checker->diag, DIAG_MACRO_IN_NAME, use->at,
                "the macro %.*s, from %s:%zu, makes this name '%.*s'", SHOWN(use->text),
                PLACE(use->related), SHOWN(entry->name));
}
