/* Changing spans of a source while every other byte stays as it is stored. */
#ifndef RESQ_EDIT_EDITS_H
#define RESQ_EDIT_EDITS_H

#include "base/diag.h"

/* With its source and arena, an otherwise zeroed one is ready for use. */
struct edits {
    const struct source *source;
    struct arena *arena;
    VEC(struct numbered_edit) list;
    bool has_closed_last_line;
};

/* Texts are copied. Insertions at one place keep their order. */
void edits_replace(struct edits *edits, struct origin span, struct str text);
void edits_delete_lines(struct edits *edits, struct origin span);

/* `lines` ends in a newline, and goes after the last line of `span`. */
void edits_add_lines(struct edits *edits, struct origin span, struct str lines);
void edits_append(struct edits *edits, struct str lines);

/*
 * Adds the edited file to `bytes`, in its own encoding and with its own line ends. An edit that
 * overlaps an earlier one is left out. Reports and returns false if the encoding cannot hold it.
 * The edits are used up.
 */
bool edits_apply(struct edits *edits, struct diag *diag, struct buf *bytes);

/* Whether cpp joins this line to the one above, which may have blanks after its backslash. */
bool follows_backslash(struct origin at);

#endif
