/* Checks of what the real cpp does to a resource file. The parser has found the places. */
#include "lint/xrm/xrm.h"
#include "parser/cpp/hazard.h"

static void report_damage(struct diag *diag, const struct remark *hazard, const char *consequence)
{
    diag_report(diag, DIAG_CPP_DAMAGE, hazard->at, "xrdb %s '%.*s'", consequence,
                SHOWN(hazard->text));
}

static bool is_blank_or_backslash(char c)
{
    return is_blank(c) || c == '\\';
}

static void report_continued_comment(struct diag *diag, const struct remark *hazard)
{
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
        report_continued_comment(diag, hazard);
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
