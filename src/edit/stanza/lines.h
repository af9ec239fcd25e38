/* Adding and changing the lines of a stanza file, in the style that the file has. */
#ifndef RESQ_EDIT_STANZA_LINES_H
#define RESQ_EDIT_STANZA_LINES_H

#include "edit/editor.h"
#include "edit/stanza/layout.h"
#include "output/stanza.h"

/* What the dialect cannot express is reported as an error. */
struct line_editor {
    const struct edit_request *request;
    struct edits *edits;
    const struct stanza_dialect *dialect;
    struct stanza_style style; /* of new lines */
    struct layout layout;
    struct arena arena;
    struct buf text;

    /* A new stanza is collected here, and placed as a whole. */
    struct buf new_lines;
    const struct scope *new_stanza;
    bool needs_gap; /* the file, as it is by now, ends in a line that is not empty */
};

void line_editor_init(struct line_editor *editor, const struct edit_request *request,
                      struct edits *edits);

/* Has a new file say what it is, unless its name does. */
void line_editor_declare_dialect(struct line_editor *editor);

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
