/*
 * Plans in-place edits of a .dt file.
 *
 * The records before and after the edit are paired by their keys. One without a partner is deleted
 * or appended. A pair is changed field by field, so that the record keeps its comments and layout.
 */
#include "output/dt.h"
#include "db/dt/dt.h"
#include "edit/editor.h"

struct planner {
    const struct edit_request *request;
    struct edits *edits;
    struct buf text;
};

/* The field of `other` that has the same name as field `index`, and as many namesakes before it. */
static const struct entry *counterpart(const struct db *db, const struct scope *record,
                                       size_t index, const struct db *other_db,
                                       const struct scope *other)
{
    struct str name = dt_field_at(db, record, index)->name;
    size_t namesakes = 0;

    for (size_t i = 0; i < index; i++)
        if (str_eq(dt_field_at(db, record, i)->name, name))
            namesakes++;
    for (size_t i = 0; i < other->entry_count; i++) {
        const struct entry *field = dt_field_at(other_db, other, i);

        if (!entry_is_listed(field, true) || !str_eq(field->name, name))
            continue;
        if (namesakes == 0)
            return field;
        namesakes--;
    }
    return NULL;
}

static void add_field(struct planner *planner, const struct scope *old, const struct entry *field)
{
    const struct db *before = planner->request->before;
    struct origin closing_line = origin_lines(origin_end(old->origin));
    struct str indentation = STR("\t");

    if (old->entry_count > 0)
        indentation = origin_indentation(dt_field_at(before, old, old->entry_count - 1)->origin);
    buf_set(&planner->text, indentation);
    dt_add_field(&planner->text, field);
    buf_putc(&planner->text, '\n');
    edits_replace(planner->edits, origin_start(closing_line), buf_str(&planner->text));
}

static void change_field(struct planner *planner, const struct entry *old,
                         const struct entry *field)
{
    bool name_can_stay = !dt_name_is_continued(old) && !dt_name_is_continued(field);

    if (name_can_stay && !planner->request->cautious) {
        edits_replace(planner->edits, entry_value_origin(old), dt_spelt_value(field));
        return;
    }
    planner->text.len = 0;
    dt_add_field(&planner->text, field);
    edits_replace(planner->edits, old->origin, buf_str(&planner->text));
}

/* A repeated attribute is ignored anyway, so it stays as long as the first of its name does. */
static void delete_fields(struct planner *planner, const struct scope *old,
                          const struct scope *record)
{
    const struct db *before = planner->request->before;
    const struct db *after = planner->request->after;

    for (size_t i = 0; i < old->entry_count; i++) {
        const struct entry *field = dt_field_at(before, old, i);
        bool name_is_gone = dt_field(after, record, field->name) == NULL;
        bool is_surplus =
            entry_is_live(field) && counterpart(before, old, i, after, record) == NULL;

        if (name_is_gone || is_surplus)
            edits_delete_lines(planner->edits, field->origin);
    }
}

static void change_record(struct planner *planner, const struct scope *old,
                          const struct scope *record)
{
    const struct db *before = planner->request->before;
    const struct db *after = planner->request->after;

    delete_fields(planner, old, record);
    for (size_t i = 0; i < record->entry_count; i++) {
        const struct entry *field = dt_field_at(after, record, i);
        const struct entry *old_field = counterpart(after, record, i, before, old);

        if (!entry_is_live(field))
            continue;
        if (old_field == NULL)
            add_field(planner, old, field);
        else if (!str_eq(dt_spelt_value(old_field), dt_spelt_value(field)))
            change_field(planner, old_field, field);
    }
}

static void append_record(struct planner *planner, const struct scope *record)
{
    bool is_first_text = planner->edits->source->text.len == 0 && planner->edits->list.count == 0;

    buf_set(&planner->text, is_first_text ? STR(DT_VERSION_LINE "\n") : STR("\n"));
    dt_add_record(&planner->text, planner->request->after, record);
    edits_append(planner->edits, buf_str(&planner->text));
}

static void index_records(const struct db *db, struct table *records)
{
    for (size_t i = 0; i < db->scopes.count; i++) {
        struct scope *record = db->scopes.items[i];

        if (dt_is_written(record))
            table_put(records, record->key, NULL, NULL)->pointer = record;
    }
}

static void plan_edits(const struct edit_request *request, struct edits *edits)
{
    struct planner planner = {.request = request, .edits = edits};
    struct table before = {0}, after = {0};

    index_records(request->before, &before);
    index_records(request->after, &after);
    /* A removed record takes its duplicates along, or the next of them would take its place. */
    for (size_t i = 0; i < request->before->scopes.count; i++) {
        const struct scope *old = request->before->scopes.items[i];
        if (!old->generated && table_find(&after, old->key) == NULL)
            edits_delete_lines(edits, old->origin);
    }
    for (size_t i = 0; i < after.count; i++) {
        const struct scope *record = after.items[i].pointer;
        const struct scope *old = table_get(&before, record->key);

        if (old != NULL)
            change_record(&planner, old, record);
        else
            append_record(&planner, record);
    }
    table_free(&before);
    table_free(&after);
    buf_free(&planner.text);
}

const struct editor dt_editor = {.plan = plan_edits};
