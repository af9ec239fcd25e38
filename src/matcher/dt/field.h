/* The value of a record's field as a program gets it, with what CDE supplies for absent ones. */
#ifndef RESQ_MATCHER_DT_FIELD_H
#define RESQ_MATCHER_DT_FIELD_H

#include "matcher/dt/action.h"

struct dt_fields {
    struct reader *reader;
    const struct db *db;
    struct dt_actions actions;
    bool has_actions;
};

void dt_fields_init(struct dt_fields *fields, struct reader *reader, const struct db *db);

/* The database's actions, which are collected at the first call. */
const struct dt_actions *dt_fields_actions(struct dt_fields *fields);

/* A supplied value has the origin of its record. */
bool dt_look_up(struct dt_fields *fields, const struct scope *record, struct str name,
                struct entry *found);

/* Looks in the attributes, the criteria and the actions of that name in turn. */
bool dt_look_up_anywhere(struct dt_fields *fields, struct str record_name, enum scope_kind kind,
                         struct str name, struct entry *found);

/* Fills in %file%, %dir%, %name%, %suffix% and %base%. */
struct str dt_fill_in_path(struct arena *arena, struct str value, struct str path);

void dt_fields_free(struct dt_fields *fields);

#endif
