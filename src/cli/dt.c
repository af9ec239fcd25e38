#include "cli/dt.h"

#include "cli/dump.h"
#include "cli/format.h"
#include "db/dt_value.h"
#include "lint/check.h"
#include "matcher/dt_order.h"

static int compare_names(const void *left, const void *right)
{
    const struct scope *const *a = left, *const *b = right;
    int order = str_compare((*a)->name, (*b)->name);

    return order != 0 ? order : ORDER((*a)->order, (*b)->order);
}

/* Criteria and actions come in the order in which they are tried, and what lost after them. */
static void order_records(struct run *run, const struct db *db, enum scope_kind kind,
                          struct record_list *records)
{
    struct dt_actions actions = {0};

    if (kind == SCOPE_CRITERIA)
        dt_sort_criteria(db, records);
    if (kind == SCOPE_ACTION)
        dt_collect_actions(&run->work.reader, db, &actions);
    for (size_t i = 0; i < actions.count; i++)
        VEC_PUSH(records, actions.items[i].record);
    VEC_FREE(&actions);

    size_t ordered = records->count;
    for (size_t i = 0; i < db->scopes.count; i++) {
        const struct scope *record = db->scopes.items[i];
        if (record->kind == kind && !record->removed &&
            (record->beaten_by != NULL ? db->keeps_history : kind == SCOPE_ATTRIBUTES))
            VEC_PUSH(records, record);
    }
    if (records->count > ordered)
        vec_sort(records->items + ordered, records->count - ordered, sizeof(const struct scope *),
                 compare_names);
}

static bool keeps(const struct run *run, const void *context, struct row row)
{
    const struct options *options = run->options;

    (void)context;
    return (!row.scope->generated || has_option(options, OPTION_GENERATED)) &&
           passes_pattern(options, OPTION_SCOPE, row.scope->name, 0) &&
           (row.entry == NULL || passes_pattern(options, OPTION_MATCH, row.entry->name, 0));
}

static void list_for_dump(struct run *run, const struct db *db, struct listing *listing)
{
    static const enum scope_kind kinds[] = {SCOPE_CRITERIA, SCOPE_ATTRIBUTES, SCOPE_ACTION};
    enum scope_kind wanted = run->options->parse.scope_kind;
    struct record_list records = {0};

    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (wanted == SCOPE_ANY || wanted == kinds[i])
            order_records(run, db, kinds[i], &records);
    for (size_t i = 0; i < records.count; i++)
        dt_list_record(db, records.items[i], db->keeps_history, listing);
    VEC_FREE(&records);

    filter_rows(run, listing, keeps, NULL);
    for (size_t i = 0; i < listing->count; i++) {
        const struct entry *stored = listing->items[i].entry;
        if (stored == NULL)
            continue;
        struct entry *expanded = arena_copy(&run->work.arena, stored, sizeof *stored);
        expanded->value = dt_value(&run->work.reader, stored);
        listing->items[i].entry = expanded;
    }
}

const struct family dt_family = {
    .title = ".dt records",
    .features = FEATURE_SCOPES | FEATURE_RECORDS,
    .parse = dt_parse,
    .merging = &dt_rules,
    .querying = &dt_query_rules,
    .check = dt_check,
    .list = dt_list,
    .list_for_dump = list_for_dump,
    .write = dt_write,
    .plan_edits = dt_plan_edits,
};
