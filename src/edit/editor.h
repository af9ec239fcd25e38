/* What a family of formats knows about changing its files. */
#ifndef RESQ_EDIT_EDITOR_H
#define RESQ_EDIT_EDITOR_H

#include "edit/edits.h"
#include "input/alternatives.h"

/*
 * A focus lets an edit be checked without keeping the entries that it is not about.
 *
 * Where each name's answer comes from its own lines alone, only the entries with the edited names
 * need to be kept. All others are folded, in order, into a digest. If the old and the new text have
 * the same digest, they have the same other entries, and so the same other answers. If they do not,
 * the edit may still be right, and is checked again without a focus.
 */
struct focus {
    const struct table *names; /* normalized */
    uint64_t seed;             /* random, so that no file can be built to fool the digest */
};

/* A file that is to be changed, and how resq reads it. */
struct edit_target {
    const struct source *source;
    const struct format *format;
    const struct parse_options *options;
    const struct editor *editor;
    const struct focus *focus; /* NULL if every entry is kept and compared */
    bool is_foreign; /* another program's plain pairs, which neither Xlib nor xrdb will read */
};

/*
 * Asks for the edits that should turn the database of one file into another. They are only a
 * proposal: the result is read back and compared. If it is wrong, a cautious plan is asked for,
 * which prefers safety to neatness.
 */
struct edit_request {
    const struct edit_target *target;
    struct diag *diag;
    const struct db *before;      /* with its history */
    const struct db *after;       /* without it */
    uint64_t digest;              /* of the entries that a focus has kept out of `before` */
    const struct table *intended; /* the names that are set or removed */
    const struct alternatives *alternatives; /* if the format is a guess */
    bool cautious;
    bool cpp_safe;
};

/* A change that resq itself has read back, for the other programs that may read the file. */
struct edit_review {
    const struct edit_target *target;
    struct str bytes;             /* of the changed file */
    const struct db *found;       /* what resq reads in it */
    const struct table *intended; /* the names whose answers are meant to change */
    bool is_request; /* the user asked for those answers, so every reader must give them */
};

struct editor {
    void (*plan)(const struct edit_request *request, struct edits *edits);

    /* False, with the reason, if another reader would see an unintended change. May be NULL. */
    bool (*review)(const struct edit_review *review, struct buf *reason);

    /* The one spelling of a name. NULL unless each name's answer comes from its own lines alone. */
    struct str (*normalize)(struct str name, struct buf *scratch);

    /* A fault in one dialect is sound text in another, so a fix needs to know which is meant. */
    bool dialects_disagree;
};

extern const struct editor xrm_editor, dt_editor, stanza_editor;

#endif
