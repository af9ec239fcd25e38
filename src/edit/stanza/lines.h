/* Adding, changing and removing the lines of a stanza file, in the style that the file has. */
#ifndef RESQ_EDIT_STANZA_LINES_H
#define RESQ_EDIT_STANZA_LINES_H

#include "db/stanza/stanza.h"
#include "edit/editor.h"
#include "output/stanza.h"

/* What the dialect cannot express is reported as an error. */
struct line_editor {
    const struct edit_request *request;
    struct edits *edits;
    const struct stanza_dialect *dialect;
    struct stanza_style style; /* of new lines */
    struct arena arena;
    struct buf text;

    /* Where the stanzas lie. */
    VEC(struct opening) openings;                 /* in the order of the file */
    struct table last_blocks;                     /* by the key of a stanza */
    const struct block *first_block, *last_block; /* of those with a label, or NULL */

    /* A new stanza is collected here, and placed as a whole. */
    struct buf new_lines;
    const struct scope *new_stanza;
    bool needs_gap; /* the file, as it is by now, ends in a line that is not empty */
};

void line_editor_init(struct line_editor *editor, const struct edit_request *request,
                      struct edits *edits);

/* Has a new file say what it is, unless its name does. */
void line_editor_declare_dialect(struct line_editor *editor);

/* The block to add a stanza's lines to, or NULL if the stanza has no label of its own. */
const struct block *line_editor_block_of(const struct line_editor *editor,
                                         const struct scope *stanza);

/* `removed` has the keys of the stanzas. Reports one that cannot be deleted without loss. */
void line_editor_remove_stanzas(struct line_editor *editor, const struct table *removed);

/* Whether two assignments have the same prefixes, and both or neither have a value. */
bool stanza_same_form(const struct entry *a, const struct entry *b);

/* Adds an assignment after the last of its stanza, which is begun if it has no label of its own. */
void line_editor_add(struct line_editor *editor, const struct entry *entry);

/* Gives the line of `old` the value of `entry`, and changes no more of it than that needs. */
void line_editor_replace(struct line_editor *editor, const struct entry *old,
                         const struct entry *entry);

/* To begin a new stanza ends the one before. The last has to be ended by the caller. */
void line_editor_begin_stanza(struct line_editor *editor, const struct scope *stanza);
void line_editor_end_stanza(struct line_editor *editor);

void line_editor_free(struct line_editor *editor);

#endif
