#include "db/dt/dt.h"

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
    for (enum scope_kind kind = SCOPE_ATTRIBUTES; kind <= SCOPE_ACTION; kind++)
        if (str_is(keyword, dt_keyword(kind)))
            return kind;
    return SCOPE_ANY;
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

/* The key of a criteria or attributes record. That of an action starts with it. */
static void start_key(struct buf *key, enum scope_kind kind, struct str name)
{
    key->len = 0;
    buf_putc(key, (char)kind);
    buf_add(key, name);
}

/* Actions share their name freely. Two compete only if they accept the same arguments. */
struct str dt_record_key(struct db *db, const struct scope *record)
{
    static const char *const arguments[] = {"ARG_CLASS", "ARG_TYPE", "ARG_MODE", "ARG_COUNT"};

    start_key(&db->scratch, record->kind, record->name);
    if (record->kind == SCOPE_ACTION) {
        for (size_t i = 0; i < COUNT_OF(arguments); i++) {
            buf_putc(&db->scratch, '\n');
            buf_add(&db->scratch, dt_text(db, record, arguments[i], "*"));
        }
    }
    return buf_str(&db->scratch);
}

const struct scope *dt_record(const struct db *db, enum scope_kind kind, struct str name)
{
    struct buf key = {0};

    start_key(&key, kind, name);
    const struct scope *record = table_get(&db->scope_keys, buf_str(&key));
    buf_free(&key);
    if (record == NULL || record->removed)
        return NULL;
    return record;
}

void dt_list_record(const struct db *db, const struct scope *record, bool with_overridden,
                    struct listing *listing)
{
    VEC_PUSH(listing, (struct row){.scope = record});
    for (size_t i = 0; i < record->entry_count; i++) {
        const struct entry *field = dt_field_at(db, record, i);

        if (entry_is_listed(field, with_overridden))
            VEC_PUSH(listing, (struct row){.scope = record, .entry = field});
    }
}

void dt_list(const struct db *db, struct listing *listing)
{
    for (size_t i = 0; i < db->scopes.count; i++)
        if (dt_is_written(db->scopes.items[i]))
            dt_list_record(db, db->scopes.items[i], false, listing);
}
