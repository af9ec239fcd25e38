/* Shell assignments that are safe under eval, whatever the bytes. */
#ifndef RESQ_OUTPUT_SH_H
#define RESQ_OUTPUT_SH_H

#include "base/diag.h"
#include "base/table.h"
#include "db/entry.h"

/* Nothing is written until all of it is known to be right. `variables` starts as zero. */
struct sh_script {
    struct diag *diag;
    const char *prefix;     /* NULL for the usual one */
    unsigned dialect;       /* of entries that belong to stanzas */
    struct table variables; /* each item points to a struct sh_variable */
};

bool sh_is_valid_prefix(const char *prefix);
void sh_add_quoted(struct buf *out, struct str value);

/*
 * The variable is named after `entry`'s scope, if it has one, and name. Only a stanza's repeated
 * assignments and a repeated query may share a variable.
 */
void sh_assign(struct sh_script *script, const struct entry *entry);

/* Adds the script to `out` unless something failed, and frees it. */
void sh_finish(struct sh_script *script, struct buf *out);

#endif
