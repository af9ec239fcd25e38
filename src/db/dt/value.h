/*
 * The text of a .dt field. It is stored with the file's variables replaced; the environment and
 * backslashes take effect only when it is used.
 */
#ifndef RESQ_DB_DT_VALUE_H
#define RESQ_DB_DT_VALUE_H

#include "base/reader.h"
#include "db/entry.h"

struct dt_reference {
    struct str before;  /* the plain text up to it */
    struct str written; /* "$NAME" or "${NAME}" */
    struct str name;
};

/* Removes text up to and including the next reference. With none left, `rest` stays as it is. */
bool dt_cut_reference(struct str *rest, struct dt_reference *reference);

/* With the environment filled in, and backslashes still protecting what follows them. */
struct str dt_with_environment(struct reader *reader, const struct entry *field);

/* Drops each backslash, and keeps the byte after it. */
struct str dt_without_backslashes(struct arena *arena, struct str text);

/* Both steps: the value that a program gets. */
struct str dt_value(struct reader *reader, const struct entry *field);

#endif
