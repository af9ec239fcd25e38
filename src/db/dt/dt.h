/* CDE's records, and the text of their fields. merge.c has how they get into a database. */
#ifndef RESQ_DB_DT_DT_H
#define RESQ_DB_DT_DT_H

#include "db/listing.h"

/* Without the flag, the manual is followed where it and the library disagree. */
enum dt_dialect { DT_AS_LIBRARY = 1 << 0 };

/* The only version of the format that there is, and the line that declares it. */
#define DT_VERSION "1.0"
#define DT_VERSION_LINE "set DtDbVersion=" DT_VERSION "\n"

extern const struct db_rules dt_rules;

/* The word that starts a record of this kind, and the reverse: SCOPE_ANY for any other word. */
const char *dt_keyword(enum scope_kind kind);
enum scope_kind dt_kind_of(struct str keyword);

bool dt_is_criteria_field(struct str name);

/* Whether a record counts, and stands in a file instead of being made up by CDE. */
static inline bool dt_is_written(const struct scope *record)
{
    return scope_is_live(record) && !record->generated;
}

static inline const struct entry *dt_field_at(const struct db *db, const struct scope *record,
                                              size_t index)
{
    return &db->entries.items[record->first_entry + index];
}

/* The first field of that name, or NULL. */
const struct entry *dt_field(const struct db *db, const struct scope *record, struct str name);

/* Its text as stored, or `fallback`. */
static inline struct str dt_text(const struct db *db, const struct scope *record, const char *name,
                                 const char *fallback)
{
    const struct entry *field = dt_field(db, record, str_of(name));

    return field != NULL ? field->value : str_of(fallback);
}

/* Equal for records that compete. It lies in the database's scratch buffer. */
struct str dt_record_key(struct db *db, const struct scope *record);

/* The criteria or attributes record that counts under `name`, or NULL. */
const struct scope *dt_record(const struct db *db, enum scope_kind kind, struct str name);

/* Adds a row for the record, and one for each of its fields. */
void dt_list_record(const struct db *db, const struct scope *record, bool with_overridden,
                    struct listing *listing);

/* The written records that count, in the order of loading. */
void dt_list(const struct db *db, struct listing *listing);

/*
 * CDE's manual keeps the indentation of a continued line, and its library drops it. So a field that
 * was joined either way would mean something else to the other. It is written back as it was read.
 * Few fields are continued, so a record lists those instead of every entry having room for it.
 */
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

/*
 * A field's text is stored with the file's variables replaced. References to the environment, and
 * backslashes, take effect only when it is used.
 */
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
