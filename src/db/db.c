#include "db/db.h"

#include <fnmatch.h>

struct db db_new(struct arena *arena, const struct db_rules *rules, unsigned dialect,
                 bool keeps_history)
{
    return (struct db){
        .arena = arena, .rules = rules, .dialect = dialect, .keeps_history = keeps_history};
}

bool db_removal_takes(struct db *db, const struct removal *removal, struct str name)
{
    if (!removal->is_pattern)
        return str_eq(removal->name, name);
    return fnmatch(removal->name.ptr, buf_set(&db->scratch, name), 0) == 0;
}

static struct str keep(struct db *db, const struct source *source, struct str text)
{
    return text.len > 0 && source_holds(source, text) ? text : str_copy(db->arena, text);
}

struct entry db_keep_entry(struct db *db, const struct entry *entry)
{
    struct entry kept = *entry;

    kept.scope = db->open_scope;
    kept.name = keep(db, entry->origin.source, entry->name);
    kept.value = keep(db, entry->origin.source, entry->value);
    return kept;
}

struct scope *db_keep_scope(struct db *db, const struct scope *scope)
{
    struct scope *kept = arena_copy(db->arena, scope, sizeof *scope);

    kept->name = keep(db, scope->origin.source, scope->name);
    kept->order = db->scopes.count;
    VEC_PUSH(&db->scopes, kept);
    return kept;
}

static void take_scope(void *context, const struct scope *scope)
{
    struct db *db = context;

    db->rules->add_scope(db, scope);
}

static void take_entry(void *context, const struct entry *entry)
{
    struct db *db = context;

    db->rules->add_entry(db, entry);
}

static void take_remark(void *context, const struct remark *remark)
{
    struct db *db = context;
    struct remark kept = *remark;

    kept.text = keep(db, remark->at.source, remark->text);
    kept.detail = keep(db, remark->related.source, remark->detail);
    kept.next_entry = db->entries.count;
    VEC_PUSH(&db->remarks, kept);
}

struct sink db_begin_input(struct db *db, size_t position)
{
    db->input_start = db->entries.count;
    db->input_position = position;
    return (struct sink){db, take_scope, take_entry, db->keeps_history ? take_remark : NULL};
}

void db_end_input(struct db *db)
{
    if (db->rules->end_input != NULL)
        db->rules->end_input(db);
    db->open_scope = NULL;
}

void db_end_loading(struct db *db)
{
    table_free(&db->entry_keys);
}

void db_free(struct db *db)
{
    VEC_FREE(&db->entries);
    VEC_FREE(&db->scopes);
    VEC_FREE(&db->remarks);
    table_free(&db->entry_keys);
    table_free(&db->scope_keys);
    buf_free(&db->scratch);
}
