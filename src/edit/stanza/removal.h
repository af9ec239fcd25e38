/* Planning the deletion of whole stanzas. */
#ifndef RESQ_EDIT_STANZA_REMOVAL_H
#define RESQ_EDIT_STANZA_REMOVAL_H

#include "edit/edits.h"
#include "edit/stanza/layout.h"

/* `removed` has the keys of the stanzas. Reports one that cannot be deleted without loss. */
void stanza_plan_removals(const struct layout *layout, const struct table *removed,
                          struct edits *edits, struct diag *diag);

#endif
