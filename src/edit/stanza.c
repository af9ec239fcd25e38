/*
 * Plans in-place edits of a stanza file. For each variable, its assignments in the file are set
 * beside those that it should have, and the lines that differ are changed, deleted or added.
 *
 * Only a stanza's own lines are touched. A value that comes from an include, a default or a label
 * shared with other names is overridden by a later line.
 */
#include "output/stanza.h"

#include "db/stanza_value.h"
#include "edit/editor.h"
#include "edit/stanza_removal.h"
#include "parser/stanza_detect.h"

/* One variable of one stanza. */
struct variable {
    struct entry_list before, after;
};

struct planner {
    const struct edit_request *request;
    struct edits *edits;
    struct diag *diag;
    const struct stanza_dialect *dialect;
    struct stanza_style style; /* of new lines */
    struct layout layout;
    struct arena arena;
    struct table variables; /* by stanza and name */
    struct table removed;   /* the keys of the stanzas that go */
    struct buf text;

    /* A new stanza is collected here, and placed as a whole. */
    struct buf new_lines;
    const struct scope *new_stanza;
    bool has_text; /* whether the file has any, by now */
};

static struct variable *variable_of(struct planner *planner, const struct entry *entry)
{
    struct str key = stanza_entry_key(&planner->text, planner->dialect, entry);
    struct table_item *item = table_put(&planner->variables, key, &planner->arena, NULL);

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
    if (entry == NULL || !entry_is_live(entry) || (entry->flags & ENTRY_INHERITED) != 0)
        return false;
    return table_find(&planner->removed, entry->scope->key) == NULL &&
           !is_under_nameless_label(planner, entry);
}

/* What stands before the value: the name, the separator and their blanks. */
static struct str written_head(const struct entry *entry)
{
    return str_head(origin_text(entry->origin), entry->value_start - entry->origin.start);
}

static bool is_spaced(const struct planner *planner, const struct entry *entry)
{
    if ((entry->flags & ENTRY_BARE) != 0)
        return planner->style.is_spaced;
    return str_has_any(str_skip(written_head(entry), entry->name.len), " \t");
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

static bool have_same_form(const struct entry *a, const struct entry *b)
{
    return ((a->flags ^ b->flags) & (ENTRY_APPEND | ENTRY_OVERRIDE | ENTRY_BARE)) == 0;
}

static void require_fit(const struct planner *planner, struct row row)
{
    if (stanza_fits_dialect(planner->dialect, row))
        return;
    if (row.entry == NULL)
        diag_fail(planner->diag, "the format %s cannot have a stanza named '%.*s'",
                  planner->dialect->name, SHOWN(row.scope->name));
    else
        diag_report(planner->diag, DIAG_FAILURE, row.entry->origin,
                    "this cannot be written in %s, the format of the edited file",
                    planner->dialect->name);
}

static bool is_aix_default(unsigned dialect, const struct scope *stanza)
{
    return dialect == STANZA_AIX && str_is(stanza->name, stanza_dialect(dialect)->defaults);
}

/* In a file that is AIX's, or may be, only the stanzas after "default:" inherit from it. */
static bool must_come_first(const struct planner *planner, const struct scope *stanza)
{
    const struct edit_request *request = planner->request;

    for (size_t i = 0; i < request->rivals.count; i++)
        if (is_aix_default(request->rivals.items[i].format->dialect, stanza))
            return true;
    return is_aix_default(request->before->dialect, stanza);
}

static void place_new_stanza(struct planner *planner)
{
    const struct block *first = planner->layout.first_block;

    if (planner->new_stanza == NULL)
        return;
    if (first != NULL && must_come_first(planner, planner->new_stanza)) {
        buf_putc(&planner->new_lines, '\n');
        edits_replace(planner->edits, layout_start_of(&planner->layout, first),
                      buf_str(&planner->new_lines));
    } else {
        if (planner->has_text)
            edits_append(planner->edits, STR("\n"));
        edits_append(planner->edits, buf_str(&planner->new_lines));
    }
    planner->has_text = true;
    planner->new_stanza = NULL;
}

static void begin_new_stanza(struct planner *planner, const struct scope *stanza)
{
    const struct block *model = planner->layout.last_block;
    bool is_bracketed = model != NULL && str_starts(origin_text(model->label), "[");

    place_new_stanza(planner);
    require_fit(planner, (struct row){stanza, NULL});
    planner->new_stanza = stanza;
    planner->new_lines.len = 0;
    stanza_add_label(&planner->new_lines, planner->dialect, stanza->name, is_bracketed);
    buf_putc(&planner->new_lines, '\n');
}

/* The further lines of a wrapped value go a step deeper than its key. */
static struct str wrap_indentation(struct planner *planner, struct str key_indentation)
{
    struct buf indentation = {0};

    if (!dialect_wraps_values(planner->dialect))
        return key_indentation;
    buf_add(&indentation, key_indentation);
    buf_add(&indentation, planner->style.wrap_indentation);
    return buf_finish(&indentation, &planner->arena);
}

static void add_assignment(struct planner *planner, const struct entry *entry)
{
    const struct layout *layout = &planner->layout;
    const struct block *block = layout_block_of(layout, entry->scope);
    struct str indentation =
        entry->scope->name.len > 0 ? layout_indentation(layout, block) : STR("");
    struct stanza_style style = planner->style;

    if (block == NULL && planner->new_stanza != entry->scope)
        begin_new_stanza(planner, entry->scope);
    require_fit(planner, (struct row){entry->scope, entry});
    style.wrap_indentation = wrap_indentation(planner, indentation);
    buf_set(&planner->text, indentation);
    stanza_add_assignment(&planner->text, style, entry);
    buf_putc(&planner->text, '\n');

    /* Only the block before the first label can have no last line. */
    struct str line = buf_str(&planner->text);
    if (block == NULL)
        buf_add(&planner->new_lines, line);
    else if (block->last_line.source != NULL)
        edits_add_lines(planner->edits, block->last_line, line);
    else if (layout->first_block != NULL)
        edits_replace(planner->edits, origin_start(origin_lines(layout->first_block->label)), line);
    else
        edits_append(planner->edits, line);
    if (block != NULL)
        planner->has_text = true;
}

/* A new value is written as the old one was: in its quotes, and wrapped as deeply. */
static struct stanza_style style_of(struct planner *planner, const struct entry *old)
{
    struct str written = origin_text(entry_value_origin(old));
    struct stanza_style style = {
        .dialect = planner->dialect,
        .is_spaced = is_spaced(planner, old),
        .is_interpreted = (old->flags & ENTRY_INTERPRETED) != 0,
        .quote = stanza_enclosing_quote(planner->dialect, written),
    };

    if (str_has(written, '\n'))
        style.wrap_indentation = origin_indentation(origin_end(old->origin));
    else
        style.wrap_indentation = wrap_indentation(planner, origin_indentation(old->origin));
    return style;
}

static void replace_value(struct planner *planner, const struct entry *old,
                          const struct stanza_style *style, const struct entry *entry)
{
    struct origin span = entry_value_origin(old);
    struct str head = written_head(old);
    bool starts_below = dialect_wraps_values(planner->dialect) && str_starts(entry->value, "\n");
    bool lacks_blank =
        str_ends(head, " =") || (str_ends(head, ":") && dialect_wraps_values(planner->dialect));

    planner->text.len = 0;
    if (starts_below)
        span.start -= (uint32_t)(head.len - str_rtrim(head, is_blank).len);
    else if (lacks_blank && entry->value.len > 0)
        buf_putc(&planner->text, ' ');
    stanza_add_value(&planner->text, style, entry);
    edits_replace(planner->edits, span, buf_str(&planner->text));
}

static void replace_assignment(struct planner *planner, const struct entry *old,
                               const struct entry *entry)
{
    struct stanza_style style = style_of(planner, old);
    bool needs_tilde =
        !style.is_interpreted && stanza_needs_interpretation(planner->dialect, entry->value);

    require_fit(planner, (struct row){entry->scope, entry});
    if (have_same_form(old, entry) && !needs_tilde) {
        replace_value(planner, old, &style, entry);
        return;
    }

    struct entry respelt = *entry;
    respelt.name = old->name;
    planner->text.len = 0;
    stanza_add_assignment(&planner->text, style, &respelt);
    edits_replace(planner->edits, old->origin, buf_str(&planner->text));
}

/* How many of the first assignments are as they should be. */
static size_t count_common(const struct variable *variable)
{
    size_t count = 0;

    for (; count < variable->before.count && count < variable->after.count; count++) {
        const struct entry *old = variable->before.items[count];
        const struct entry *wanted = variable->after.items[count];

        if (!have_same_form(old, wanted) || !str_eq(old->value, wanted->value))
            break;
    }
    return count;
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
    if (dialect_is_conflib(planner->dialect))
        return (tail[0]->flags & ENTRY_OVERRIDE) != 0;
    return !stanza_owns_line(tail[-1]);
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

    if (common == before->count && common == after->count)
        return;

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
    if (leaves_others && dialect_is_conflib(planner->dialect) && (first.flags & ENTRY_APPEND) == 0)
        first.flags |= ENTRY_OVERRIDE;

    bool reuses_line = common < before->count && stanza_owns_line(VEC_LAST(before));
    if (!planner->request->cautious)
        delete_own_lines(planner, before, common, reuses_line ? before->count - 1 : before->count);
    if (reuses_line)
        replace_assignment(planner, VEC_LAST(before), &first);
    else
        add_assignment(planner, &first);
    for (size_t i = common + 1; i < after->count; i++)
        add_assignment(planner, after->items[i]);
}

static bool needs_new_label(const struct planner *planner, const struct variable *variable)
{
    return variable->after.count > 0 &&
           layout_block_of(&planner->layout, variable->after.items[0]->scope) == NULL;
}

static void plan_if_needed(struct planner *planner, const struct variable *variable)
{
    if (!is_overridden_already(planner, variable))
        plan_variable(planner, variable);
}

/* Such a stanza is added even if it has no lines. */
static bool is_new(const struct planner *planner, const struct scope *stanza)
{
    return table_find(&planner->layout.last_blocks, stanza->key) == NULL;
}

/* Edits inside the file come first, so that none of them lands under a label added at its end. */
static void plan_variables(struct planner *planner)
{
    const struct db *after = planner->request->after;
    const struct table *variables = &planner->variables;
    struct listing listing = {0};
    size_t next = 0;

    for (size_t i = 0; i < variables->count; i++)
        if (!needs_new_label(planner, variables->items[i].pointer))
            plan_if_needed(planner, variables->items[i].pointer);

    /* The variables were collected in the order of this listing. */
    stanza_list(after, false, &listing);
    for (size_t i = 0; i < listing.count; i++) {
        struct row row = listing.items[i];

        if (row.entry == NULL && is_new(planner, row.scope))
            begin_new_stanza(planner, row.scope);
        if (row.entry == NULL || next == variables->count)
            continue;

        const struct variable *variable = variables->items[next].pointer;
        if (variable->after.count == 0 || variable->after.items[0] != row.entry)
            continue;
        if (needs_new_label(planner, variable))
            plan_if_needed(planner, variable);
        next++;
    }
    place_new_stanza(planner);
    VEC_FREE(&listing);
}

static void check_stanzas(struct planner *planner)
{
    const struct db *after = planner->request->after;

    for (size_t i = 0; i < after->scopes.count; i++) {
        const struct scope *stanza = after->scopes.items[i];

        if (stanza->removed)
            table_put(&planner->removed, stanza->key, NULL, NULL);
        else if (stanza->is_unpaired)
            diag_report(planner->diag, DIAG_FAILURE, stanza->origin,
                        "it is not clear which of the stanzas named '%.*s' this one is for; pick "
                        "one with -s and --nth, and give its lines with -e",
                        SHOWN(stanza->name));
    }
}

static bool has_anything_to_write(const struct db *db)
{
    struct listing listing = {0};

    stanza_list(db, false, &listing);
    size_t rows = listing.count;
    VEC_FREE(&listing);
    return rows > 0;
}

/* A new file says what it is, unless its name does. */
static void declare_dialect(struct planner *planner)
{
    const struct source *source = planner->edits->source;
    unsigned dialect = planner->request->before->dialect;

    if (source->text.len > 0 || dialect == STANZA_CONFLIB ||
        !has_anything_to_write(planner->request->after))
        return;
    if (stanza_dialect_by_name(&planner->arena, source) == dialect)
        return;
    planner->text.len = 0;
    stanza_add_format_line(&planner->text, planner->dialect);
    edits_append(planner->edits, buf_str(&planner->text));
}

static void planner_init(struct planner *planner, const struct edit_request *request,
                         struct edits *edits)
{
    const struct db *before = request->before;
    const struct stanza_dialect *dialect = stanza_dialect(before->dialect);

    *planner = (struct planner){.request = request,
                                .edits = edits,
                                .diag = request->reader->diag,
                                .dialect = dialect,
                                .style = stanza_default_style(dialect),
                                .has_text = edits->source->text.len > 0};
    layout_init(&planner->layout, before, edits->source);
    for (size_t i = 0; i < before->entries.count; i++) {
        if ((before->entries.items[i].flags & ENTRY_BARE) == 0) {
            planner->style.is_spaced = is_spaced(planner, &before->entries.items[i]);
            break;
        }
    }
}

static void planner_free(struct planner *planner)
{
    for (size_t i = 0; i < planner->variables.count; i++) {
        struct variable *variable = planner->variables.items[i].pointer;
        VEC_FREE(&variable->before);
        VEC_FREE(&variable->after);
    }
    table_free(&planner->variables);
    table_free(&planner->removed);
    layout_free(&planner->layout);
    buf_free(&planner->text);
    buf_free(&planner->new_lines);
    arena_free(&planner->arena);
}

static void plan_edits(const struct edit_request *request, struct edits *edits)
{
    struct planner planner;

    planner_init(&planner, request, edits);
    check_stanzas(&planner);
    declare_dialect(&planner);
    collect_variables(&planner);
    stanza_plan_removals(&planner.layout, &planner.removed, edits, planner.diag);
    plan_variables(&planner);
    planner_free(&planner);
}

const struct editor stanza_editor = {.plan = plan_edits, .dialects_disagree = true};
