/* Reading a changed text back before it is written. */
#ifndef RESQ_EDIT_TRIAL_H
#define RESQ_EDIT_TRIAL_H

#include "base/reader.h"
#include "db/compare.h"
#include "edit/editor.h"

/* A text in the target's place, as the next query would read it. It must stay where it is. */
struct reading {
    struct workspace work;
    const struct source *source;
    struct db db;
    uint64_t digest;              /* of what lies outside the target's focus */
    struct difference difference; /* as reading_gives() last found it */
};

/* False, with the reason, if the text cannot be read. Free the reading either way. */
bool reading_load(struct reading *reading, const struct workspace *parent,
                  const struct edit_target *target, struct str bytes, struct buf *reason);

/* Whether the entry is to be kept; if not, it goes into `digest`. Without a focus, all are kept. */
bool focus_keeps(const struct focus *focus, const struct entry *entry, struct str normalized_name,
                 uint64_t *digest);

/* Loads `source` into an empty database as the target is loaded, and returns the digest. */
uint64_t target_load(const struct edit_target *target, struct reader *reader,
                     const struct source *source, struct db *db);

void reading_free(struct reading *reading);

/* Whether the reading gives the answers of `wanted`. If not, `reason` says where they part. */
bool reading_gives(struct reading *reading, const struct db *wanted, struct buf *reason);

/* Whether the family's other readers see no change but that of the `intended` names. */
bool other_readers_agree(const struct edit_review *review, struct buf *reason);

#endif
