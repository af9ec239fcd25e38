/* CDE's .dt files: their parser, matcher, explanations, checks and writer, tied together. */
#include "explain/dt.h"
#include "db/dt/dt.h"
#include "format/format.h"
#include "lint/check.h"

static bool begin(struct query *query)
{
    const struct dt_question *question = &query->request->records;

    query->state = mem_zeroed(1, sizeof(struct dt_inquiry));
    dt_inquiry_init(query->state, query->reader, &query->db, question);
    if (question->record == NULL && !dt_question_chooses(question))
        return diag_fail(query->reader->diag, "a field of a .dt file needs its record: pass -s "
                                              "RECORD, --type-of PATH or --action NAME");
    return true;
}

static void end(struct query *query)
{
    dt_inquiry_free(query->state);
    free(query->state);
}

static bool prepare(struct query *query)
{
    return dt_inquiry_choose(query->state);
}

static void type_path(struct query *query, struct str path)
{
    dt_inquiry_type_path(query->state, path);
}

static const char *find(struct query *query, struct key key, struct answer *answer)
{
    dt_inquiry_find(query->state, key.name, answer);
    return NULL;
}

static void explain(struct query *query, struct key key, const struct answer *answer,
                    struct pen pen)
{
    dt_explain(query->state, key, answer, pen);
}

static void hint(struct query *query, struct key key, const struct answer *answer,
                 struct buf *advice)
{
    dt_hint(query->state, key, answer, advice);
}

static const struct query_rules querying = {
    .begin = begin,
    .end = end,
    .prepare = prepare,
    .type_path = type_path,
    .find = find,
    .explain = explain,
    .hint = hint,
};

static int compare_names(const void *left, const void *right)
{
    const struct scope *const *a = left, *const *b = right;
    int order = str_compare((*a)->name, (*b)->name);

    return order != 0 ? order : ORDER((*a)->order, (*b)->order);
}

static void add_actions(struct reader *reader, const struct db *db, struct record_list *records)
{
    struct dt_actions actions = {0};

    dt_collect_actions(reader, db, &actions);
    for (size_t i = 0; i < actions.count; i++)
        VEC_PUSH(records, actions.items[i].record);
    VEC_FREE(&actions);
}

/* Attributes, and records that lost to another, are tried in no order. */
static bool is_listed_by_name(const struct db *db, const struct scope *record)
{
    if (record->removed)
        return false;
    if (record->beaten_by != NULL)
        return db->keeps_history;
    return record->kind == SCOPE_ATTRIBUTES;
}

/* Criteria and actions come in the order in which they are tried, and the rest by name. */
static void add_records(struct reader *reader, const struct db *db, enum scope_kind kind,
                        struct record_list *records)
{
    if (kind == SCOPE_CRITERIA)
        dt_sort_criteria(db, records);
    if (kind == SCOPE_ACTION)
        add_actions(reader, db, records);

    size_t ordered = records->count;
    for (size_t i = 0; i < db->scopes.count; i++) {
        const struct scope *record = db->scopes.items[i];

        if (record->kind == kind && is_listed_by_name(db, record))
            VEC_PUSH(records, record);
    }
    if (records->count > ordered)
        vec_sort(records->items + ordered, records->count - ordered, sizeof(const struct scope *),
                 compare_names);
}

static bool keeps(const struct listing_filter *filter, const void *context, struct row row)
{
    (void)context;
    if (row.scope->generated && !filter->with_generated)
        return false;
    if (!passes_pattern(filter->scope, row.scope->name))
        return false;
    return row.entry == NULL || passes_patterns(&filter->names, row.entry->name);
}

/* A listing shows the values that a program gets, not the text as it is stored. */
static void expand_values(struct reader *reader, struct listing *listing)
{
    for (size_t i = 0; i < listing->count; i++) {
        const struct entry *stored = listing->items[i].entry;

        if (stored == NULL)
            continue;
        struct entry *expanded = arena_copy(reader->arena, stored, sizeof *stored);
        expanded->value = dt_value(reader, stored);
        listing->items[i].entry = expanded;
    }
}

static void list_filtered(struct reader *reader, const struct db *db,
                          const struct listing_filter *filter, struct listing *listing)
{
    static const enum scope_kind kinds[] = {SCOPE_CRITERIA, SCOPE_ATTRIBUTES, SCOPE_ACTION};
    struct record_list records = {0};

    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (filter->kind == SCOPE_ANY || filter->kind == kinds[i])
            add_records(reader, db, kinds[i], &records);
    for (size_t i = 0; i < records.count; i++)
        dt_list_record(db, records.items[i], db->keeps_history, listing);
    VEC_FREE(&records);

    filter_rows(listing, filter, keeps, NULL);
    expand_values(reader, listing);
}

const struct family dt_family = {
    .features = FEATURE_SCOPES | FEATURE_RECORDS,
    .separator = " ",
    .querying = &querying,
    .check = dt_check,
    .list = dt_list,
    .list_filtered = list_filtered,
    .write = dt_write,
    .editor = &dt_editor,
};
