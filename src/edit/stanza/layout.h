/* The stanzas of an edited file: where they lie, how they are indented, and their removal. */
#ifndef RESQ_EDIT_STANZA_LAYOUT_H
#define RESQ_EDIT_STANZA_LAYOUT_H

#include "db/stanza/stanza.h"
#include "edit/edits.h"

/* A label and the lines below it. The lines before the first label are a block without one. */
struct block {
    struct origin label;
    size_t name_count;
    struct origin last_line;    /* that is no comment; the label itself if there is none */
    struct str indentation;     /* for a new line, if `has_lines` */
    struct origin unknown_line; /* the first that was not understood, if any */
    bool has_lines;
};

/* One name of a label. */
struct opening {
    const struct block *block;
    struct str name;
    struct str key; /* of the stanza that it opens */
};

struct layout {
    const struct stanza_dialect *dialect;
    struct arena arena;
    VEC(struct opening) openings;                 /* in the order of the file */
    struct table last_blocks;                     /* by the key of a stanza */
    const struct block *first_block, *last_block; /* of those with a label, or NULL */
};

/* `db` holds `source` alone, with its history. */
void layout_init(struct layout *layout, const struct db *db, const struct source *source);

/* The block to add a stanza's lines to, or NULL if the stanza has no label of its own. */
const struct block *layout_block_of(const struct layout *layout, const struct scope *stanza);

/* New lines follow the example of their block, which may be NULL, or else of the last one. */
struct str layout_indentation(const struct layout *layout, const struct block *block);

/* The start of a block's label line, or of the comments that introduce it. */
struct origin layout_start_of(const struct layout *layout, const struct block *block);

/* `removed` has the keys of the stanzas. Reports one that cannot be deleted without loss. */
void layout_remove_stanzas(const struct layout *layout, const struct table *removed,
                           struct edits *edits, struct diag *diag);

void layout_free(struct layout *layout);

#endif
