#include "db/dt.h"

#include "db/dt_spelling.h"

const char *dt_keyword(enum scope_kind kind)
{
    static const char *const keywords[] = {
        [SCOPE_STANZA] = "",
        [SCOPE_ATTRIBUTES] = "DATA_ATTRIBUTES",
        [SCOPE_CRITERIA] = "DATA_CRITERIA",
        [SCOPE_ACTION] = "ACTION",
        [SCOPE_ANY] = "",
    };

    return keywords[kind];
}

enum scope_kind dt_kind_of(struct str keyword)
{
    enum scope_kind kind = SCOPE_ATTRIBUTES;

    while (kind != SCOPE_ANY && !str_is(keyword, dt_keyword(kind)))
        kind++;
    return kind;
}

bool dt_is_criteria_field(struct str name)
{
    return str_in(
        name, "DATA_ATTRIBUTES_NAME NAME_PATTERN PATH_PATTERN LINK_NAME LINK_PATH MODE CONTENT");
}

const struct entry *dt_field(const struct db *db, const struct scope *record, struct str name)
{
    for (size_t i = 0; i < record->entry_count; i++) {
        const struct entry *field = dt_field_at(db, record, i);
        if (str_eq(field->name, name) && entry_is_live(field))
            return field;
    }
    return NULL;
}

struct str dt_text(const struct db *db, const struct scope *record, const char *name,
                   const char *fallback)
{
    const struct entry *field = dt_field(db, record, str_of(name));

    return field != NULL ? field->value : str_of(fallback);
}

static void start_key(struct buf *key, enum scope_kind kind, struct str name)
{
    key->len = 0;
    buf_putc(key, (char)kind);
    buf_add(key, name);
}

const struct scope *dt_record(const struct db *db, enum scope_kind kind, struct str name)
{
    struct buf key = {0};

    start_key(&key, kind, name);
    const struct scope *record = table_get(&db->scope_keys, buf_str(&key));
    buf_free(&key);
    return record != NULL && !record->removed ? record : NULL;
}

/* Actions share their name freely. Two compete only if they accept the same arguments. */
static struct str key_of(struct db *db, const struct scope *record)
{
    static const char *const arguments[] = {"ARG_CLASS", "ARG_TYPE", "ARG_MODE", "ARG_COUNT"};

    start_key(&db->scratch, record->kind, record->name);
    for (size_t i = 0; record->kind == SCOPE_ACTION && i < COUNT_OF(arguments); i++) {
        buf_putc(&db->scratch, '\n');
        buf_add(&db->scratch, dt_text(db, record, arguments[i], "*"));
    }
    return buf_str(&db->scratch);
}

/* The first record under a key wins, unless it is only a stand-in. */
static void compete(struct db *db, struct scope *record)
{
    struct table_item *item = table_put(&db->scope_keys, key_of(db, record), db->arena, NULL);
    struct scope *holder = item->pointer;

    record->key = item->key;
    if (holder != NULL && !str_is(dt_text(db, holder, "IS_SYNTHETIC", ""), "True")) {
        record->beaten_by = holder;
        return;
    }
    if (holder != NULL)
        holder->beaten_by = record;
    item->pointer = record;
}

static void open_record(struct db *db, const struct scope *record)
{
    db->open_scope = db_keep_scope(db, record);
    db->open_scope->first_entry = db->entries.count;
    db->open_scope->entry_count = 0;
}

static void push_field(struct db *db, struct scope *record, struct entry field)
{
    field.scope = record;
    if (record->kind == SCOPE_ATTRIBUTES && dt_field(db, record, field.name) != NULL)
        field.flags |= ENTRY_OVERRIDDEN;
    VEC_PUSH(&db->entries, field);
    record->entry_count++;
}

/* Pairs of name and value, where no value stands for the action's name. */
static void generate(struct db *db, const struct scope *action, enum scope_kind kind,
                     const char *const (*fields)[2])
{
    open_record(db, &(struct scope){.kind = kind,
                                    .generated = true,
                                    .name = action->name,
                                    .host = action->host,
                                    .origin = action->origin});
    for (; (*fields)[0] != NULL; fields++)
        push_field(db, db->open_scope,
                   (struct entry){
                       .name = str_of((*fields)[0]),
                       .value = (*fields)[1] != NULL ? str_of((*fields)[1]) : action->name,
                       .origin = action->origin,
                   });
    compete(db, db->open_scope);
}

/* An executable file with an action's name is of a type that runs the action. */
static void generate_action_type(struct db *db, const struct scope *action)
{
    static const char *const criteria[][2] = {{"NAME_PATTERN", NULL},
                                              {"MODE", "fx"},
                                              {"DATA_ATTRIBUTES_NAME", NULL},
                                              {"IS_SYNTHETIC", "True"},
                                              {NULL, NULL}};
    static const char *const attributes[][2] = {{"ACTIONS", NULL},        {"COPY_TO_ACTION", NULL},
                                                {"IS_ACTION", "True"},    {"IS_TEXT", "False"},
                                                {"IS_SYNTHETIC", "True"}, {NULL, NULL}};

    if (dt_record(db, SCOPE_CRITERIA, action->name) == NULL &&
        dt_record(db, SCOPE_ATTRIBUTES, action->name) == NULL) {
        generate(db, action, SCOPE_CRITERIA, criteria);
        generate(db, action, SCOPE_ATTRIBUTES, attributes);
    }
}

static void close_record(struct db *db)
{
    struct scope *record = db->open_scope;

    if (record != NULL && !record->is_patch) {
        compete(db, record);
        if (record->kind == SCOPE_ACTION && record->beaten_by == NULL)
            generate_action_type(db, record);
    }
    db->open_scope = NULL;
}

static bool is_named(const struct scope *record, struct str name, enum scope_kind kind)
{
    return scope_is_live(record) && !record->generated && str_eq(record->name, name) &&
           (kind == SCOPE_ANY || record->kind == kind);
}

/* Attributes can have any field, so they are where one belongs unless its name says otherwise. */
static enum scope_kind kind_for(struct str field)
{
    if (str_starts(field, "ARG_") || str_starts(field, "TT_") ||
        str_in(field, "TYPE EXEC_STRING EXEC_HOST MAP_ACTION WINDOW_TYPE CWD TERM_OPTS"))
        return SCOPE_ACTION;
    return dt_is_criteria_field(field) ? SCOPE_CRITERIA : SCOPE_ATTRIBUTES;
}

/* How well a record suits a loose field: it has one already, or at least may have one. */
static int suitability(const struct db *db, const struct scope *record, struct str field)
{
    if (dt_field(db, record, field) != NULL)
        return record->kind == SCOPE_ATTRIBUTES ? 4 : 3;
    if (record->kind == kind_for(field))
        return 2;
    return record->kind == SCOPE_ACTION && str_in(field, "LABEL ICON DESCRIPTION");
}

static struct scope *record_to_patch(struct db *db, struct str field)
{
    struct scope *patch = db->open_scope, *best = NULL;
    int best_suitability = patch->kind == SCOPE_ANY ? 0 : -1;

    for (size_t i = 0; i < db->scopes.count; i++) {
        struct scope *record = db->scopes.items[i];
        if (is_named(record, patch->name, patch->kind) &&
            suitability(db, record, field) > best_suitability) {
            best = record;
            best_suitability = suitability(db, record, field);
        }
    }
    if (best != NULL)
        return best;

    struct scope fresh = {.kind = patch->kind, .name = patch->name, .origin = patch->origin};
    if (fresh.kind == SCOPE_ANY)
        fresh.kind = kind_for(field);
    best = db_keep_scope(db, &fresh);
    compete(db, best);
    return best;
}

/* The record's fields are copied to the end of the entries, where there is room for one more. */
static void patch_field(struct db *db, struct entry field)
{
    struct scope *record = record_to_patch(db, field.name);
    size_t first = record->first_entry, count = record->entry_count;
    struct str lines = dt_continued_lines(&field);
    bool placed = false;

    if (lines.len > 0)
        dt_note_continued(db->arena, record, field.origin, lines);
    record->first_entry = db->entries.count;
    record->entry_count = 0;
    for (size_t i = first; i < first + count; i++) {
        struct entry old = db->entries.items[i];
        bool replaced = str_eq(old.name, field.name);

        db->entries.items[i].flags |= ENTRY_REMOVED;
        if (!replaced || !placed)
            push_field(db, record, replaced ? field : old);
        placed |= replaced;
    }
    if (!placed)
        push_field(db, record, field);
    if (record->kind == SCOPE_ACTION)
        record->key = str_copy(db->arena, key_of(db, record));
}

static void add_scope(struct db *db, const struct scope *record)
{
    close_record(db);
    open_record(db, record);
    db->open_scope->removed = record->is_patch;
}

static void add_entry(struct db *db, const struct entry *entry)
{
    if (db->open_scope->is_patch)
        patch_field(db, db_keep_entry(db, entry));
    else
        push_field(db, db->open_scope, db_keep_entry(db, entry));
}

/* With a scope, the name is a field of it. Without one, it is a whole record. */
static void remove_named(struct db *db, const struct removal *removal)
{
    struct str record_name = removal->scope != NULL ? str_of(removal->scope) : removal->name;

    for (size_t i = 0; i < db->scopes.count; i++) {
        struct scope *record = db->scopes.items[i];
        if (!is_named(record, record_name, removal->kind))
            continue;
        record->removed = removal->scope == NULL;
        for (size_t k = 0; k < record->entry_count && !record->removed; k++)
            if (str_eq(dt_field_at(db, record, k)->name, removal->name))
                db->entries.items[record->first_entry + k].flags |= ENTRY_REMOVED;
    }
}

const struct db_rules dt_rules = {
    .first_wins = true,
    .add_scope = add_scope,
    .add_entry = add_entry,
    .end_input = close_record,
    .remove = remove_named,
};

void dt_list_record(const struct db *db, const struct scope *record, bool with_overridden,
                    struct listing *listing)
{
    VEC_PUSH(listing, (struct row){record, NULL});
    for (size_t i = 0; i < record->entry_count; i++)
        if (entry_is_listed(dt_field_at(db, record, i), with_overridden))
            VEC_PUSH(listing, (struct row){record, dt_field_at(db, record, i)});
}

void dt_list(const struct db *db, struct listing *listing)
{
    for (size_t i = 0; i < db->scopes.count; i++)
        if (scope_is_live(db->scopes.items[i]) && !db->scopes.items[i]->generated)
            dt_list_record(db, db->scopes.items[i], false, listing);
}
