/*
 * Checking an edit without keeping the entries that it is not about.
 *
 * Where each name's answer comes from its own lines alone, only the entries with the edited names
 * need to be kept. All others are folded, in order, into a digest. If the old and the new text have
 * the same digest, they have the same other entries, and so the same other answers. If they do not,
 * the edit may still be right, and is checked again without a focus.
 */
#ifndef RESQ_EDIT_FOCUS_H
#define RESQ_EDIT_FOCUS_H

#include "base/table.h"
#include "parser/syntax.h"

struct focus {
    const struct table *names; /* normalized */
    uint64_t seed;             /* random, so that no file can be built to fool the digest */
};

/* Whether the entry is to be kept; if not, it goes into `digest`. Without a focus, all are kept. */
bool focus_keeps(const struct focus *focus, const struct entry *entry, struct str normalized_name,
                 uint64_t *digest);

/* Makes the job's source the one input of the empty database `db`, and returns the digest. */
uint64_t focus_load(const struct focus *focus, const struct syntax *syntax, struct parse_job job,
                    struct db *db);

#endif
