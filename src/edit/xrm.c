/* Plans in-place edits of a resource file. */
#include "db/xrm.h"
#include "edit/editor.h"
#include "output/xrm.h"

struct planner {
    const struct edit_request *request;
    struct edits *edits;
    struct table macros;
    bool is_preprocessed;
    struct buf text;
};

static void note_macros(struct planner *planner)
{
    const struct db *before = planner->request->before;

    for (size_t i = 0; i < before->remarks.count; i++)
        if (before->remarks.items[i].kind == REMARK_DEFINITION)
            table_put(&planner->macros, before->remarks.items[i].text, NULL, NULL);
    planner->is_preprocessed = planner->macros.count > 0;
    for (size_t i = 0; i < before->entries.count; i++)
        planner->is_preprocessed |= (before->entries.items[i].flags & ENTRY_PREPROCESSED) != 0;
}

/* A file that goes through cpp gets values that survive the real one too. */
static void add_value(struct planner *planner, struct str value)
{
    if (planner->is_preprocessed || planner->request->cpp_safe || planner->request->cautious)
        xrm_add_cpp_safe_value(&planner->text, value, &planner->macros,
                               planner->request->cautious ? ESCAPE_CAUTIOUSLY : ESCAPE_DAMAGE);
    else
        xrm_add_value(&planner->text, value);
}

static void replace_value(struct planner *planner, const struct entry *old, struct str value)
{
    struct origin span = entry_value_origin(old);

    planner->text.len = 0;
    if (span.start == span.end && value.len > 0 && str_last(origin_text(old->origin)) == ':')
        buf_putc(&planner->text, ' ');
    add_value(planner, value);
    edits_replace(planner->edits, span, buf_str(&planner->text));
}

static void append_entry(struct planner *planner, const struct entry *entry)
{
    planner->text.len = 0;
    xrm_add_name(&planner->text, entry->name);
    buf_puts(&planner->text, ":\t");
    add_value(planner, entry->value);
    buf_putc(&planner->text, '\n');
    edits_append(planner->edits, buf_str(&planner->text));
}

static bool is_own(const struct planner *planner, const struct entry *entry)
{
    return entry != NULL && entry->origin.source == planner->edits->source;
}

/* Only lines that hold nothing else go whole: a C comment beside an entry stays. */
static void delete_entry(struct planner *planner, const struct entry *entry)
{
    if (str_trim(origin_text(origin_lines(entry->origin))).len <= origin_text(entry->origin).len)
        edits_delete_lines(planner->edits, entry->origin);
    else
        edits_replace(planner->edits, entry->origin, STR(""));
}

static void index_winners(const struct db *db, struct table *winners)
{
    for (size_t i = 0; i < db->entries.count; i++)
        if (entry_is_live(&db->entries.items[i]))
            table_put(winners, db->entries.items[i].name, NULL, NULL)->pointer =
                &db->entries.items[i];
}

/* A winner that an include or a macro provides is overridden from the end of the file. */
static void plan_edits(const struct edit_request *request, struct edits *edits)
{
    struct planner planner = {.request = request, .edits = edits};
    struct table before = {0}, after = {0};

    note_macros(&planner);
    index_winners(request->before, &before);
    index_winners(request->after, &after);
    for (size_t i = 0; i < request->before->entries.count; i++) {
        const struct entry *old = &request->before->entries.items[i];
        if (is_own(&planner, old) && table_find(&after, old->name) == NULL)
            delete_entry(&planner, old);
    }
    for (size_t i = 0; i < after.count; i++) {
        const struct entry *entry = after.items[i].pointer, *old = table_get(&before, entry->name);

        if (old != NULL && str_eq(old->value, entry->value))
            continue;
        if (is_own(&planner, old) && old->value_start > old->origin.start && !request->cautious)
            replace_value(&planner, old, entry->value);
        else
            append_entry(&planner, entry);
    }
    table_free(&before);
    table_free(&after);
    table_free(&planner.macros);
    buf_free(&planner.text);
}

const struct editor xrm_editor = {.plan = plan_edits};
