/* Xlib takes "*x" and "*.x" for one name, but xrdb tells them apart. */
#ifndef RESQ_DB_XRM_SPELLING_H
#define RESQ_DB_XRM_SPELLING_H

#include "db/entry.h"

/* The entry's name as it is written. Where a macro hides that, it is the normalized name. */
struct str xrm_spelling(const struct entry *entry);

#endif
