/*
 * How a .dt field was broken into lines.
 *
 * CDE's manual keeps the indentation of a continued line, and its library drops it. So a field that
 * was joined either way would mean something else to the other. It is written back as it was read.
 */
#ifndef RESQ_DB_DT_SPELLING_H
#define RESQ_DB_DT_SPELLING_H

#include "db/entry.h"

/* Few fields are continued, so a record lists those instead of every entry having room for it. */
struct dt_continued {
    struct origin origin;
    struct str lines;
    const struct dt_continued *next;
};

/* Notes the `lines` of the field at `origin`. They must last as long as the arena. */
void dt_note_continued(struct arena *arena, struct scope *record, struct origin origin,
                       struct str lines);

/*
 * A continued field from its name on, with its backslashes, newlines and indentation, but with the
 * file's variables replaced. It is empty for a field of one line.
 */
struct str dt_continued_lines(const struct entry *field);

/* Whether the first line is continued before any blank has ended the name. */
bool dt_name_is_continued(const struct entry *field);

/* The value as it is to be written. If the name is continued, that is the whole field. */
struct str dt_spelt_value(const struct entry *field);

/* The field with the value that CDE's library stores, whichever way it was read. */
struct entry dt_joined_as_library(struct arena *arena, const struct entry *field);

#endif
