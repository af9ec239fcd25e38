/*
 * How .dt records merge.
 *
 * Records compete whole: the first under a key wins, and the later ones are kept only as losers. A
 * key depends on the fields, so a record competes when it is closed. Each action that wins also
 * makes CDE generate a data type of its name, which any written record can displace.
 *
 * A patch is the one thing that CDE does not have. It holds the loose fields of -e, and amends the
 * record that -s names field by field.
 */
#include <assert.h>

#include "db/dt/dt.h"

static bool is_synthetic(const struct db *db, const struct scope *record)
{
    return str_is(dt_text(db, record, "IS_SYNTHETIC", ""), "True");
}

static void compete(struct db *db, struct scope *record)
{
    struct table_item *item =
        table_put(&db->scope_keys, dt_record_key(db, record), db->arena, NULL);
    struct scope *holder = item->pointer;

    record->key = item->key;
    if (holder == NULL) {
        item->pointer = record;
    } else if (is_synthetic(db, holder)) {
        holder->beaten_by = record;
        item->pointer = record;
    } else {
        record->beaten_by = holder;
    }
}

/* A record's fields stand together, so only those at the end of the entries can be added to. */
static void start_fields(struct db *db, struct scope *record)
{
    record->first_entry = db->entries.count;
    record->entry_count = 0;
}

static void push_field(struct db *db, struct scope *record, struct entry field)
{
    assert(record->first_entry + record->entry_count == db->entries.count);

    field.scope = record;
    if (record->kind == SCOPE_ATTRIBUTES && dt_field(db, record, field.name) != NULL)
        field.flags |= ENTRY_OVERRIDDEN;
    VEC_PUSH(&db->entries, field);
    record->entry_count++;
}

static struct scope *add_generated_record(struct db *db, const struct scope *action,
                                          enum scope_kind kind)
{
    const struct scope header = {.kind = kind,
                                 .generated = true,
                                 .name = action->name,
                                 .host = action->host,
                                 .origin = action->origin};
    struct scope *record = db_keep_scope(db, &header);

    start_fields(db, record);
    return record;
}

static void add_generated_field(struct db *db, struct scope *record, struct str name,
                                struct str value)
{
    push_field(db, record, (struct entry){.name = name, .value = value, .origin = record->origin});
}

/* An executable file with an action's name is of a type that runs the action. */
static void generate_action_type(struct db *db, const struct scope *action)
{
    if (dt_record(db, SCOPE_CRITERIA, action->name) != NULL)
        return;
    if (dt_record(db, SCOPE_ATTRIBUTES, action->name) != NULL)
        return;

    struct scope *criteria = add_generated_record(db, action, SCOPE_CRITERIA);
    add_generated_field(db, criteria, STR("NAME_PATTERN"), action->name);
    add_generated_field(db, criteria, STR("MODE"), STR("fx"));
    add_generated_field(db, criteria, STR("DATA_ATTRIBUTES_NAME"), action->name);
    add_generated_field(db, criteria, STR("IS_SYNTHETIC"), STR("True"));
    compete(db, criteria);

    struct scope *attributes = add_generated_record(db, action, SCOPE_ATTRIBUTES);
    add_generated_field(db, attributes, STR("ACTIONS"), action->name);
    add_generated_field(db, attributes, STR("COPY_TO_ACTION"), action->name);
    add_generated_field(db, attributes, STR("IS_ACTION"), STR("True"));
    add_generated_field(db, attributes, STR("IS_TEXT"), STR("False"));
    add_generated_field(db, attributes, STR("IS_SYNTHETIC"), STR("True"));
    compete(db, attributes);
}

static void close_record(struct db *db)
{
    struct scope *record = db->open_scope;

    db->open_scope = NULL;
    if (record == NULL || record->is_patch)
        return;
    compete(db, record);
    if (record->kind == SCOPE_ACTION && record->beaten_by == NULL)
        generate_action_type(db, record);
}

static bool is_named(const struct scope *record, struct str name, enum scope_kind kind)
{
    if (kind != SCOPE_ANY && record->kind != kind)
        return false;
    return dt_is_written(record) && str_eq(record->name, name);
}

/* Attributes can have any field, so they are where one belongs unless its name says otherwise. */
static enum scope_kind kind_for_field(struct str field)
{
    if (str_starts(field, "ARG_") || str_starts(field, "TT_"))
        return SCOPE_ACTION;
    if (str_in(field, "TYPE EXEC_STRING EXEC_HOST MAP_ACTION WINDOW_TYPE CWD TERM_OPTS"))
        return SCOPE_ACTION;
    return dt_is_criteria_field(field) ? SCOPE_CRITERIA : SCOPE_ATTRIBUTES;
}

/* How well a record suits a loose field, from worst to best. */
enum fit {
    FIT_NONE,
    FIT_KIND_WAS_GIVEN,
    FIT_MAY_HAVE_IT,
    FIT_USUAL_KIND,
    FIT_HAS_IT,
    FIT_HAS_IT_AS_ATTRIBUTE,
};

static enum fit fit_of(const struct db *db, const struct scope *patch, const struct scope *record,
                       struct str field)
{
    if (!is_named(record, patch->name, patch->kind))
        return FIT_NONE;
    if (dt_field(db, record, field) != NULL)
        return record->kind == SCOPE_ATTRIBUTES ? FIT_HAS_IT_AS_ATTRIBUTE : FIT_HAS_IT;
    if (record->kind == kind_for_field(field))
        return FIT_USUAL_KIND;
    if (record->kind == SCOPE_ACTION && str_in(field, "LABEL ICON DESCRIPTION"))
        return FIT_MAY_HAVE_IT;
    return patch->kind != SCOPE_ANY ? FIT_KIND_WAS_GIVEN : FIT_NONE;
}

static struct scope *record_to_patch(struct db *db, const struct scope *patch, struct str field)
{
    struct scope *best = NULL;
    enum fit best_fit = FIT_NONE;

    for (size_t i = 0; i < db->scopes.count; i++) {
        enum fit fit = fit_of(db, patch, db->scopes.items[i], field);

        if (fit > best_fit) {
            best = db->scopes.items[i];
            best_fit = fit;
        }
    }
    if (best != NULL)
        return best;

    struct scope header = {.kind = patch->kind, .name = patch->name, .origin = patch->origin};
    if (header.kind == SCOPE_ANY)
        header.kind = kind_for_field(field);
    best = db_keep_scope(db, &header);
    compete(db, best);
    return best;
}

/*
 * The record's fields are copied to the end of the entries, where there is room for one more. The
 * new field takes the place of the first of its name, and the others of that name are left out.
 */
static void patch_field(struct db *db, struct entry field)
{
    struct scope *record = record_to_patch(db, db->open_scope, field.name);
    size_t first = record->first_entry;
    size_t end = first + record->entry_count;
    struct str lines = dt_continued_lines(&field);
    bool is_placed = false;

    if (lines.len > 0)
        dt_note_continued(db->arena, record, field.origin, lines);
    start_fields(db, record);
    for (size_t i = first; i < end; i++) {
        struct entry old = db->entries.items[i];

        db->entries.items[i].flags |= ENTRY_REMOVED;
        if (!str_eq(old.name, field.name)) {
            push_field(db, record, old);
        } else if (!is_placed) {
            push_field(db, record, field);
            is_placed = true;
        }
    }
    if (!is_placed)
        push_field(db, record, field);
    if (record->kind == SCOPE_ACTION)
        record->key = str_copy(db->arena, dt_record_key(db, record));
}

static void add_scope(struct db *db, const struct scope *header)
{
    close_record(db);
    db->open_scope = db_keep_scope(db, header);
    start_fields(db, db->open_scope);
    /* A patch is no record of its own. */
    db->open_scope->removed = header->is_patch;
}

static void add_entry(struct db *db, const struct entry *entry)
{
    assert(db->open_scope != NULL);

    if (db->open_scope->is_patch)
        patch_field(db, db_keep_entry(db, entry));
    else
        push_field(db, db->open_scope, db_keep_entry(db, entry));
}

static void remove_fields(struct db *db, const struct scope *record, const struct removal *removal)
{
    for (size_t i = 0; i < record->entry_count; i++) {
        struct entry *field = &db->entries.items[record->first_entry + i];

        if (db_removal_takes(db, removal, field->name))
            field->flags |= ENTRY_REMOVED;
    }
}

/* Without a scope, a name is that of a whole record. A pattern is always for fields. */
static void remove_named(struct db *db, const struct removal *removal)
{
    bool is_whole_record = removal->scope == NULL && !removal->is_pattern;

    for (size_t i = 0; i < db->scopes.count; i++) {
        struct scope *record = db->scopes.items[i];
        struct str wanted = removal->scope != NULL ? str_of(removal->scope) : record->name;

        if (!is_named(record, is_whole_record ? removal->name : wanted, removal->kind))
            continue;
        if (is_whole_record)
            record->removed = true;
        else
            remove_fields(db, record, removal);
    }
}

static void remove_record(struct db *db, const struct removal *removal)
{
    remove_named(db, &(struct removal){.name = str_of(removal->scope), .kind = removal->kind});
}

const struct db_rules dt_rules = {
    .first_wins = true,
    .add_scope = add_scope,
    .add_entry = add_entry,
    .end_input = close_record,
    .remove = remove_named,
    .remove_scope = remove_record,
};
