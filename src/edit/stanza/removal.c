/*
 * A stanza goes from its label to its last assignment, with the comments in between. Comments above
 * and below it stay, since nothing says whose they are. A label that has other names too only loses
 * the one.
 */
#include "edit/stanza/removal.h"

static bool is_removed(const struct table *removed, const struct opening *opening)
{
    return table_find(removed, opening->key) != NULL;
}

static bool can_delete(const struct block *block, struct origin lines, struct diag *diag)
{
    struct origin unknown = block->unknown_line;
    struct str text = origin_text(lines);

    /* The parser skips a line with a NUL before it makes any remark on it. */
    if (unknown.source == NULL && str_has(text, '\0'))
        unknown = origin_of(lines.source, str_skip(text, str_find(text, '\0')));
    if (unknown.source == NULL)
        return true;
    diag_report(diag, DIAG_FAILURE, unknown,
                "the stanza is not removed, since this line of it was not understood; mend or "
                "delete the line first");
    return false;
}

static void rewrite_label(const struct opening *openings, const struct table *removed,
                          struct edits *edits)
{
    const struct block *block = openings->block;
    bool is_bracketed = str_starts(origin_text(block->label), "[");
    const char *before_name = is_bracketed ? "[" : "";
    struct buf label = {0};

    for (size_t i = 0; i < block->name_count; i++) {
        if (is_removed(removed, &openings[i]))
            continue;
        buf_puts(&label, before_name);
        buf_add(&label, openings[i].name);
        before_name = " ";
    }
    buf_putc(&label, is_bracketed ? ']' : ':');
    edits_replace(edits, block->label, buf_str(&label));
    buf_free(&label);
}

/* Deletes lines. At the end of the file, the empty lines above them go too. */
static void delete_lines(struct edits *edits, struct origin lines)
{
    if (lines.source == NULL)
        return;
    if (lines.end == lines.source->text.len) {
        struct str kept = str_rtrim(str_head(lines.source->text, lines.start), is_space);
        lines.start = kept.len > 0 ? origin_lines(origin_of(lines.source, kept)).end : 0;
    }
    /* The span is widened to whole lines again, so it must not reach into the next. */
    if (str_last(origin_text(lines)) == '\n')
        lines.end--;
    edits_delete_lines(edits, lines);
}

void stanza_plan_removals(const struct layout *layout, const struct table *removed,
                          struct edits *edits, struct diag *diag)
{
    struct origin pending = NOWHERE; /* the lines of adjacent stanzas, which go as one */

    for (size_t i = 0; i < layout->openings.count;) {
        const struct opening *openings = &layout->openings.items[i];
        const struct block *block = openings->block;
        size_t count = 0;

        i += block->name_count;
        for (size_t k = 0; k < block->name_count; k++)
            if (is_removed(removed, &openings[k]))
                count++;
        if (count == 0)
            continue;
        if (count < block->name_count) {
            rewrite_label(openings, removed, edits);
            continue;
        }

        struct origin lines = layout_lines_of(layout, block);
        if (!can_delete(block, lines, diag))
            return;
        if (pending.source != NULL && pending.end == lines.start)
            lines.start = pending.start;
        else
            delete_lines(edits, pending);
        pending = lines;
    }
    delete_lines(edits, pending);
}
