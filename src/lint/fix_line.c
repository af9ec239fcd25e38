/*
 * For the fixes that rewrite or move a line. Lines are not independent of each other: a backslash
 * joins two, and a C comment can swallow many. A fix must neither make nor break such a tie.
 */
#include "lint/check.h"

bool follows_backslash(struct origin at)
{
    size_t line_start = origin_lines(at).start;

    if (line_start == 0)
        return false;
    return str_ends(str_rtrim(str_head(at.source->text, line_start - 1), is_blank), "\\");
}

bool stays_within_line(struct str text)
{
    return !str_has_text(text, "/*") && !str_ends(str_trim(text), "\\");
}

void offer_to_move_comment(struct diag *diag, struct finding *finding, const struct entry *entry,
                           size_t kept_length, const char *marker, struct str comment)
{
    struct str written = origin_text(entry->origin);
    struct str indentation = origin_indentation(entry->origin);
    struct origin span = origin_lines(entry->origin);
    bool starts_its_line = span.start + indentation.len == entry->origin.start;
    bool is_continued = str_has(written, '\n') || str_ends(str_trim(written), "\\");

    if (!starts_its_line || is_continued)
        return;

    struct buf lines = {0};
    /* xrdb would not take an indented "!" for a comment. */
    if (marker[0] != '!')
        buf_add(&lines, indentation);
    buf_printf(&lines, "%s ", marker);
    buf_add(&lines, str_trim(comment));
    buf_putc(&lines, '\n');
    buf_add(&lines, indentation);
    buf_add(&lines, str_head(written, kept_length));

    span.end = entry->origin.end;
    diag_offer_fix(diag, finding, span, buf_str(&lines));
    buf_free(&lines);
}
