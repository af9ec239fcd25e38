/* CDE's records and their fields. dt_merge.c has the rules by which they get into a database. */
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

#endif
