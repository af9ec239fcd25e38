/* What a family of formats knows about changing its files. */
#ifndef RESQ_EDIT_EDITOR_H
#define RESQ_EDIT_EDITOR_H

#include "edit/edits.h"
#include "parser/format.h"

/* A file that is to be changed, and how resq reads it. */
struct edit_target {
    const struct source *source;
    const struct format *format;
    const struct parse_options *options;
    const struct editor *editor;
};

/*
 * Asks for the edits that should turn the database of one file into another. They are only a
 * proposal: the result is read back and compared. If it is wrong, a cautious plan is asked for,
 * which prefers safety to neatness.
 */
struct edit_request {
    const struct edit_target *target;
    struct reader *reader;
    const struct db *before; /* with its history */
    const struct db *after;
    bool cautious;
    bool cpp_safe;
};

struct editor {
    void (*plan)(const struct edit_request *request, struct edits *edits);
};

extern const struct editor xrm_editor, dt_editor, stanza_editor;

#endif
