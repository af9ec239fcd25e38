/*
 * Plans in-place edits of a stanza file. Only a stanza's own lines are touched. A value that comes
 * from an include, a default or a label shared with other names is overridden by a later line.
 */
#include "output/stanza.h"
#include "edit/editor.h"

/* One variable of one stanza. */
struct variable {
    struct entry_list before, after;
};

struct planner {
    const struct edit_request *request;
    struct edits *edits;
    unsigned dialect;
    bool is_spaced; /* whether the file writes blanks around "=" */
    struct arena arena;
    struct table variables;
    struct table stanzas; /* by stanza: the file's labels for it, as a struct label */
    const struct label *first_label, *last_label;
    struct buf text;
    const struct scope *appended; /* the stanza that was last added to the end of the file */
};

/* The last place where the file opens a stanza, and the last line that it has there. */
struct label {
    struct origin origin, last_line;
    bool is_shared;
};

static struct variable *variable_of(struct planner *planner, const struct entry *entry)
{
    struct table_item *item = table_put(
        &planner->variables, stanza_entry_key(&planner->text, entry), &planner->arena, NULL);

    if (item->pointer == NULL)
        item->pointer = arena_copy(&planner->arena, &(struct variable){0}, sizeof(struct variable));
    return item->pointer;
}

/* Such a line is read with those before the first label, so no new line can come after it. */
static bool is_under_nameless_label(const struct planner *planner, const struct entry *entry)
{
    return entry->origin.source == planner->edits->source && entry->scope->name.len == 0 &&
           (entry->flags & ENTRY_SHARED) != 0;
}

static bool is_planned_for(const struct planner *planner, const struct entry *entry)
{
    return entry != NULL && entry_is_live(entry) && (entry->flags & ENTRY_INHERITED) == 0 &&
           !is_under_nameless_label(planner, entry);
}

static bool is_spaced(const struct entry *entry)
{
    return str_has_any(
        str_skip(str_head(origin_text(entry->origin), entry->value_start - entry->origin.start),
                 entry->name.len),
        " \t");
}

static void collect_variables(struct planner *planner)
{
    const struct db *before = planner->request->before;
    struct listing listing = {0};

    /* The listing keeps each stanza's variables together. */
    stanza_list(planner->request->after, false, &listing);
    for (size_t i = 0; i < listing.count; i++) {
        if (is_planned_for(planner, listing.items[i].entry)) {
            struct variable *variable = variable_of(planner, listing.items[i].entry);
            VEC_PUSH(&variable->after, listing.items[i].entry);
        }
    }
    VEC_FREE(&listing);
    for (size_t i = 0; i < before->entries.count; i++) {
        if (is_planned_for(planner, &before->entries.items[i])) {
            struct variable *variable = variable_of(planner, &before->entries.items[i]);
            VEC_PUSH(&variable->before, &before->entries.items[i]);
        }
    }
}

static int compare_remarks(const void *left, const void *right)
{
    const struct remark *a = left, *b = right;

    return ORDER(a->at.start, b->at.start);
}

static struct label *note_label(struct planner *planner, const struct remark *remark)
{
    struct str names = stanza_label_names(remark->text, planner->dialect);
    struct label *label =
        arena_copy(&planner->arena, &(struct label){remark->at, remark->at, false}, sizeof *label);
    size_t count = 0;

    for (struct str name; (name = stanza_cut_name(&names, planner->dialect)).len > 0; count++) {
        planner->text.len = 0;
        stanza_add_label_key(&planner->text, name, planner->dialect);
        table_put(&planner->stanzas, buf_str(&planner->text), &planner->arena, NULL)->pointer =
            label;
    }
    label->is_shared = count > 1;
    if (planner->first_label == NULL)
        planner->first_label = label;
    planner->last_label = label;
    return label;
}

static void collect_labels(struct planner *planner)
{
    const struct db *before = planner->request->before;
    struct label *label = arena_copy(&planner->arena, &(struct label){0}, sizeof *label);
    VEC(struct remark) lines = {0};

    for (size_t i = 0; i < before->remarks.count; i++)
        if (before->remarks.items[i].at.source == planner->edits->source &&
            before->remarks.items[i].kind != REMARK_COMMENT)
            VEC_PUSH(&lines, before->remarks.items[i]);
    VEC_SORT(&lines, compare_remarks);
    table_put(&planner->stanzas, STR(""), NULL, NULL)->pointer = label;
    for (size_t i = 0; i < lines.count; i++) {
        if (lines.items[i].kind == REMARK_LABEL)
            label = note_label(planner, &lines.items[i]);
        else
            label->last_line = lines.items[i].at;
    }
    VEC_FREE(&lines);
}

static bool have_same_prefix(const struct entry *a, const struct entry *b)
{
    return ((a->flags ^ b->flags) & (ENTRY_APPEND | ENTRY_OVERRIDE)) == 0;
}

/* New lines follow the example of the stanza that they join, or else of the file's last one. */
static struct str indentation_for(const struct planner *planner, const struct label *label)
{
    if (label == NULL || label->origin.start == label->last_line.start)
        label = planner->last_label;
    if (label != NULL && label->origin.start != label->last_line.start)
        return origin_indentation(label->last_line);
    return (planner->dialect & STANZA_INI) != 0 ? STR("") : STR("\t");
}

static void append_label(struct planner *planner, const struct scope *stanza)
{
    const struct label *model = planner->last_label;
    bool is_first_text = planner->edits->source->text.len == 0 && planner->edits->list.count == 0;

    buf_set(&planner->text, is_first_text ? STR("") : STR("\n"));
    stanza_add_label(&planner->text, stanza->name, planner->dialect,
                     model != NULL && str_starts(origin_text(model->origin), "["));
    buf_putc(&planner->text, '\n');
    edits_append(planner->edits, buf_str(&planner->text));
    planner->appended = stanza;
}

/* The label to add lines under, or NULL if the stanza has to be opened again at the file's end. */
static const struct label *place_for(const struct planner *planner, const struct scope *stanza)
{
    const struct label *label = table_get(&planner->stanzas, stanza->key);

    return label != NULL && !label->is_shared ? label : NULL;
}

static void add_assignment(struct planner *planner, const struct entry *entry)
{
    const struct label *label = place_for(planner, entry->scope);

    if (label == NULL && planner->appended != entry->scope)
        append_label(planner, entry->scope);
    buf_set(&planner->text, entry->scope->name.len > 0 ? indentation_for(planner, label) : STR(""));
    stanza_add_assignment(&planner->text, entry, planner->dialect, planner->is_spaced);
    buf_putc(&planner->text, '\n');

    /* Only the lines before the first label can be none at all. */
    if (label != NULL && label->last_line.source != NULL)
        edits_add_lines(planner->edits, label->last_line, buf_str(&planner->text));
    else if (label != NULL && planner->first_label != NULL)
        edits_replace(planner->edits, origin_start(origin_lines(planner->first_label->origin)),
                      buf_str(&planner->text));
    else
        edits_append(planner->edits, buf_str(&planner->text));
}

static void replace_assignment(struct planner *planner, const struct entry *old,
                               const struct entry *entry)
{
    bool interpreted = (old->flags & ENTRY_INTERPRETED) != 0;
    struct origin span = entry_value_origin(old);
    struct str written = origin_text(old->origin);

    planner->text.len = 0;
    if (have_same_prefix(old, entry) &&
        (interpreted || !stanza_needs_interpretation(entry->value, planner->dialect))) {
        if (span.start == span.end && entry->value.len > 0 && str_ends(written, " ="))
            buf_putc(&planner->text, ' ');
        stanza_add_value(&planner->text, entry->value, planner->dialect, interpreted);
    } else {
        struct entry respelt = *entry;
        respelt.name = old->name;
        stanza_add_assignment(&planner->text, &respelt, planner->dialect, is_spaced(old));
        span = old->origin;
    }
    edits_replace(planner->edits, span, buf_str(&planner->text));
}

static size_t count_common(const struct variable *variable)
{
    size_t i = 0;

    while (i < variable->before.count && i < variable->after.count &&
           have_same_prefix(variable->before.items[i], variable->after.items[i]) &&
           str_eq(variable->before.items[i]->value, variable->after.items[i]->value))
        i++;
    return i;
}

/* Whether the file ends the variable with the wanted lines, and they hide all before them. */
static bool is_overridden_already(const struct planner *planner, const struct variable *variable)
{
    if (variable->after.count == 0 || variable->before.count <= variable->after.count)
        return false;

    const struct entry *const *tail =
        variable->before.items + variable->before.count - variable->after.count;
    for (size_t i = 0; i < variable->after.count; i++)
        if (!str_eq(tail[i]->value, variable->after.items[i]->value) ||
            ((tail[i]->flags ^ variable->after.items[i]->flags) & ENTRY_APPEND) != 0)
            return false;
    return stanza_is_conflib(planner->dialect) ? (tail[0]->flags & ENTRY_OVERRIDE) != 0
                                               : !stanza_owns_line(tail[-1]);
}

static bool are_all_own(const struct entry_list *entries, size_t from)
{
    for (size_t i = from; i < entries->count; i++)
        if (!stanza_owns_line(entries->items[i]))
            return false;
    return true;
}

static void delete_own_lines(struct planner *planner, const struct entry_list *entries, size_t from,
                             size_t to)
{
    for (size_t i = from; i < to; i++)
        if (stanza_owns_line(entries->items[i]))
            edits_delete_lines(planner->edits, entries->items[i]->origin);
}

/* The assignments that agree already stay. Of the others, the last one's line takes a new value. */
static void plan_variable(struct planner *planner, const struct variable *variable)
{
    const struct entry_list *before = &variable->before, *after = &variable->after;
    size_t common = count_common(variable);
    bool keeps_lines =
        planner->request->cautious && common < after->count && common + 1 < before->count;
    bool leaves_others = keeps_lines || !are_all_own(before, common);

    if (leaves_others)
        common = 0;
    if (common == after->count) {
        delete_own_lines(planner, before, common, before->count);
        return;
    }

    /* What is not deleted must not add to a list either. */
    struct entry first = *after->items[common];
    if (leaves_others && stanza_is_conflib(planner->dialect) && (first.flags & ENTRY_APPEND) == 0)
        first.flags |= ENTRY_OVERRIDE;

    bool reuses_line = common < before->count && stanza_owns_line(VEC_LAST(before));
    if (!planner->request->cautious)
        delete_own_lines(planner, before, common, before->count - reuses_line);
    if (reuses_line)
        replace_assignment(planner, VEC_LAST(before), &first);
    else
        add_assignment(planner, &first);
    for (size_t i = common + 1; i < after->count; i++)
        add_assignment(planner, after->items[i]);
}

/* Edits inside the file come first, so that none of them lands under a label added at its end. */
static void plan_variables(struct planner *planner, bool at_end)
{
    for (size_t i = 0; i < planner->variables.count; i++) {
        const struct variable *variable = planner->variables.items[i].pointer;
        bool needs_label = variable->after.count > 0 &&
                           place_for(planner, variable->after.items[0]->scope) == NULL;

        if (needs_label == at_end && !is_overridden_already(planner, variable))
            plan_variable(planner, variable);
    }
}

static void plan_edits(const struct edit_request *request, struct edits *edits)
{
    struct planner planner = {
        .request = request, .edits = edits, .dialect = request->before->dialect};

    planner.is_spaced =
        request->before->entries.count == 0 || is_spaced(request->before->entries.items);
    collect_variables(&planner);
    collect_labels(&planner);
    plan_variables(&planner, false);
    plan_variables(&planner, true);

    for (size_t i = 0; i < planner.variables.count; i++) {
        struct variable *variable = planner.variables.items[i].pointer;
        VEC_FREE(&variable->before);
        VEC_FREE(&variable->after);
    }
    table_free(&planner.variables);
    table_free(&planner.stanzas);
    buf_free(&planner.text);
    arena_free(&planner.arena);
}

const struct editor stanza_editor = {.plan = plan_edits, .dialects_disagree = true};
