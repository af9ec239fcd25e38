/*
 * Plans in-place edits of a stanza file. For each variable, its assignments in the file are set
 * beside those that it should have, and the lines that differ are changed, deleted or added.
 *
 * Only a stanza's own lines are touched. A value that comes from an include, a default or a label
 * shared with other names is overridden by a later line.
 */
#include "edit/stanza/lines.h"
#include "parser/stanza/openssl.h"

/* Each new key is compared with all old ones, which a large merge could not afford. */
enum { MOST_CHECKED_KEYS = 100 };

/* One variable of one stanza. */
struct variable {
    struct entry_list before, after;
    struct entry_list hidden; /* lines that lose to an earlier one, and would count without it */
};

struct planner {
    const struct edit_request *request;
    struct edits *edits;
    const struct stanza_dialect *dialect;
    struct line_editor lines;
    struct listing listing; /* of what the file should have, each stanza's variables together */
    struct arena arena;
    struct table variables; /* by stanza and name */
    struct table removed;   /* the keys of the stanzas that go */
    size_t new_keys;
    struct buf key;
};

static struct variable *variable_of(struct planner *planner, const struct entry *entry)
{
    struct str key = stanza_entry_key(&planner->key, planner->dialect, entry);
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

/* The places of the file's own lines that the request removes. */
static void collect_removed_lines(struct planner *planner, struct table *starts)
{
    const struct db *after = planner->request->after;

    for (size_t i = 0; i < after->entries.count; i++) {
        const struct entry *entry = &after->entries.items[i];

        if ((entry->flags & ENTRY_REMOVED) != 0 && stanza_owns_line(entry) &&
            entry->origin.source == planner->edits->source)
            table_put(starts, TABLE_KEY(entry->origin.start), NULL, NULL);
    }
}

/* A removed line goes at once if others of its key stay, so that they keep their bytes. */
static void collect_old_lines(struct planner *planner)
{
    const struct db *before = planner->request->before;
    bool first_line_wins = planner->dialect->repeated_key == REPEATED_KEY_IS_IGNORED;
    struct table removed_lines = {0};

    collect_removed_lines(planner, &removed_lines);
    for (size_t i = 0; i < before->entries.count; i++) {
        const struct entry *entry = &before->entries.items[i];

        if (first_line_wins && !entry_is_live(entry) &&
            table_find(&planner->removed, entry->scope->key) == NULL) {
            struct entry_list *hidden = &variable_of(planner, entry)->hidden;
            VEC_PUSH(hidden, entry);
        }
        if (!is_planned_for(planner, entry))
            continue;

        struct variable *variable = variable_of(planner, entry);
        if (variable->after.count > 0 && stanza_owns_line(entry) &&
            table_find(&removed_lines, TABLE_KEY(entry->origin.start)) != NULL)
            edits_delete_lines(planner->edits, entry->origin);
        else
            VEC_PUSH(&variable->before, entry);
    }
    table_free(&removed_lines);
}

static void collect_new_lines(struct planner *planner)
{
    for (size_t i = 0; i < planner->listing.count; i++) {
        const struct entry *entry = planner->listing.items[i].entry;

        if (is_planned_for(planner, entry)) {
            struct variable *variable = variable_of(planner, entry);
            VEC_PUSH(&variable->after, entry);
        }
    }
}

/* How many of the first assignments are as they should be. */
static size_t count_common(const struct variable *variable)
{
    size_t count = 0;

    for (; count < variable->before.count && count < variable->after.count; count++) {
        const struct entry *old = variable->before.items[count];
        const struct entry *wanted = variable->after.items[count];

        if (!stanza_same_form(old, wanted) || !str_eq(old->value, wanted->value))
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

/* Whoever sets one more "extension" in php.ini hardly means to lose the others. */
static void note_deleted_lines(const struct planner *planner, const struct variable *variable)
{
    const struct entry_list *before = &variable->before;
    size_t own = 0;

    for (size_t i = 0; i < before->count; i++)
        own += stanza_owns_line(before->items[i]);
    if (own <= variable->after.count || variable->after.count == 0 || planner->request->cautious)
        return;

    size_t deleted = own - variable->after.count;
    diag_report(planner->request->diag, DIAG_NOTICE, NOWHERE,
                "%.*s is set on %zu lines, and this deletes %zu of them; --add would keep them all",
                SHOWN(before->items[0]->name), own, deleted);
}

/* --add must not give a stanza a second line of a key if the file's program allows only one. */
static void check_added_line(const struct planner *planner, const struct variable *variable)
{
    enum repeated_key rule = planner->dialect->repeated_key;
    const struct entry_list *after = &variable->after;

    if (rule == REPEATED_KEY_ADDS || rule == REPEATED_KEY_MAY_ADD)
        return;
    if (planner->request->target->options->adds && after->count > 1 &&
        after->count > variable->before.count)
        diag_report(planner->request->diag, DIAG_FAILURE, VEC_LAST(after)->origin,
                    "in %s, a stanza may have %.*s only once; set it without --add",
                    planner->dialect->name, SHOWN(VEC_LAST(after)->name));
}

static bool never_changes(struct str typed, struct str meant)
{
    (void)typed;
    (void)meant;
    return false;
}

/* "rsize" and "wsize" are two keys, and so are "server" and "server2". */
static bool nearly_equal(struct str a, struct str b)
{
    enum { SHORTEST_WITH_TYPO = 5 };

    if (stanza_same_variable(a, b))
        return true;
    return b.len >= SHORTEST_WITH_TYPO && !is_digit(str_last(a)) && !is_digit(str_last(b)) &&
           str_within_typos(a, b, 1, never_changes);
}

/* A misspelt key is added beside the one that was meant, and has no effect. */
static void check_new_key(struct planner *planner, const struct entry *entry)
{
    const struct db *before = planner->request->before;
    struct diag *diag = planner->request->diag;

    if (planner->new_keys++ >= MOST_CHECKED_KEYS)
        return;
    for (size_t i = 0; i < before->entries.count; i++) {
        const struct entry *old = &before->entries.items[i];

        if (str_eq(old->scope->key, entry->scope->key) && !str_eq(old->name, entry->name) &&
            nearly_equal(entry->name, old->name)) {
            diag_report(diag, diag_mild_warning(diag), entry->origin,
                        "%.*s is a new key, and nearly equals %.*s (%s:%zu)", SHOWN(entry->name),
                        SHOWN(old->name), PLACE(old->origin));
            return;
        }
    }
}

/* The assignments that agree already stay. Of the others, the last one's line takes a new value. */
static void plan_variable(struct planner *planner, const struct variable *variable)
{
    const struct entry_list *before = &variable->before, *after = &variable->after;
    size_t common = count_common(variable);

    if ((common == before->count && common == after->count) ||
        is_overridden_already(planner, variable))
        return;
    if (before->count == 0)
        check_new_key(planner, after->items[0]);
    check_added_line(planner, variable);
    note_deleted_lines(planner, variable);

    bool keeps_lines =
        planner->request->cautious && common < after->count && common + 1 < before->count;
    bool leaves_others = keeps_lines || !are_all_own(before, common);

    if (leaves_others)
        common = 0;
    if (common == after->count) {
        delete_own_lines(planner, before, common, before->count);
        delete_own_lines(planner, &variable->hidden, 0, variable->hidden.count);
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
        line_editor_replace(&planner->lines, VEC_LAST(before), &first);
    else
        line_editor_add(&planner->lines, &first);
    for (size_t i = common + 1; i < after->count; i++)
        line_editor_add(&planner->lines, after->items[i]);
}

static bool needs_new_label(const struct planner *planner, const struct variable *variable)
{
    return variable->after.count > 0 &&
           line_editor_block_of(&planner->lines, variable->after.items[0]->scope) == NULL;
}

/* Such a stanza is added even if it has no lines. */
static bool is_new(const struct planner *planner, const struct scope *stanza)
{
    return table_find(&planner->lines.last_blocks, stanza->key) == NULL;
}

/* Edits inside the file come first, so that none of them lands under a label added at its end. */
static void plan_variables(struct planner *planner)
{
    const struct table *variables = &planner->variables;
    size_t next = 0;

    for (size_t i = 0; i < variables->count; i++)
        if (!needs_new_label(planner, variables->items[i].pointer))
            plan_variable(planner, variables->items[i].pointer);

    /* The variables were collected in the order of the listing. */
    for (size_t i = 0; i < planner->listing.count; i++) {
        struct row row = planner->listing.items[i];

        if (row.entry == NULL && is_new(planner, row.scope))
            line_editor_begin_stanza(&planner->lines, row.scope);
        if (row.entry == NULL || next == variables->count)
            continue;

        const struct variable *variable = variables->items[next].pointer;
        if (variable->after.count == 0 || variable->after.items[0] != row.entry)
            continue;
        if (needs_new_label(planner, variable))
            plan_variable(planner, variable);
        next++;
    }
    line_editor_end_stanza(&planner->lines);
}

static void check_stanzas(struct planner *planner)
{
    const struct db *after = planner->request->after;
    enum repeated_label rule = planner->dialect->repeated_label;
    bool allows_namesakes = rule == REPEATED_LABEL_DIFFERS || rule == REPEATED_LABEL_CONTINUES;

    for (size_t i = 0; i < after->scopes.count; i++) {
        const struct scope *stanza = after->scopes.items[i];

        if (stanza->removed)
            table_put(&planner->removed, stanza->key, NULL, NULL);
        else if (stanza->is_unpaired)
            diag_report(planner->request->diag, DIAG_FAILURE, stanza->origin,
                        "it is not clear which of the stanzas named '%.*s' this one is for; pick "
                        "one with -s and --nth, and give its lines with -e",
                        SHOWN(stanza->name));
        else if (stanza->nth > 1 && is_new(planner, stanza) && !allows_namesakes)
            diag_report(planner->request->diag, DIAG_FAILURE, stanza->origin,
                        "in %s, a file may have the stanza '%.*s' only once; name it with -s, and "
                        "give its lines with -e",
                        planner->dialect->name, SHOWN(stanza->name));
    }
}

static bool stays(const struct entry *entry)
{
    return entry_is_live(entry) && scope_is_live(entry->scope);
}

/* A key may name its section itself. The lines before the first section are one called default. */
static struct str full_name(struct buf *room, struct str section, struct str key)
{
    if (str_has_text(key, "::"))
        return key;
    buf_set(room, section.len > 0 ? section : STR("default"));
    buf_puts(room, "::");
    buf_add(room, key);
    return buf_str(room);
}

/* Counts the lines of each name. */
static void collect_names(const struct db *db, struct table *names, struct arena *arena)
{
    struct buf room = {0};

    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];

        if (stays(entry))
            table_put(names, full_name(&room, entry->scope->name, entry->name), arena, NULL)
                ->index++;
    }
    buf_free(&room);
}

/* A key that its section lacks is sought in the default section. A value cannot refer to itself. */
static bool resolves(const struct table *names, const struct entry *user,
                     struct openssl_reference reference)
{
    struct str sections[] = {reference.section.len > 0 ? reference.section : user->scope->name,
                             STR("")};
    struct buf room = {0}, own_room = {0};
    struct str own_name = full_name(&own_room, user->scope->name, user->name);
    bool is_found = false;

    for (size_t i = 0; i < COUNT_OF(sections) && !is_found; i++) {
        const struct table_item *item =
            table_find(names, full_name(&room, sections[i], reference.key));

        is_found = item != NULL && (item->index > 1 || !str_eq(item->key, own_name));
    }
    buf_free(&room);
    buf_free(&own_room);
    return is_found;
}

/* OpenSSL rejects a whole file in which a value refers to a key that is not there. */
static void check_references(const struct edit_request *request)
{
    struct arena arena = {0};
    struct table before = {0}, after = {0};

    collect_names(request->before, &before, &arena);
    collect_names(request->after, &after, &arena);
    for (size_t i = 0; i < request->after->entries.count; i++) {
        const struct entry *entry = &request->after->entries.items[i];
        struct str value = entry->value;
        struct openssl_reference reference;

        while (stays(entry) && openssl_cut_reference(&value, &reference)) {
            if (resolves(&before, entry, reference) && !resolves(&after, entry, reference))
                diag_report(request->diag, DIAG_FAILURE, entry->origin,
                            "this value refers to '%.*s', and OpenSSL would reject the file "
                            "without it; change or remove this line first",
                            SHOWN(reference.key));
        }
    }
    table_free(&before);
    table_free(&after);
    arena_free(&arena);
}

static void planner_free(struct planner *planner)
{
    for (size_t i = 0; i < planner->variables.count; i++) {
        struct variable *variable = planner->variables.items[i].pointer;
        VEC_FREE(&variable->before);
        VEC_FREE(&variable->after);
        VEC_FREE(&variable->hidden);
    }
    VEC_FREE(&planner->listing);
    table_free(&planner->variables);
    table_free(&planner->removed);
    line_editor_free(&planner->lines);
    buf_free(&planner->key);
    arena_free(&planner->arena);
}

static void plan_edits(const struct edit_request *request, struct edits *edits)
{
    struct planner planner = {
        .request = request, .edits = edits, .dialect = stanza_dialect(request->before->dialect)};

    stanza_list(request->after, false, &planner.listing);
    line_editor_init(&planner.lines, request, edits);
    if (planner.listing.count > 0)
        line_editor_declare_dialect(&planner.lines);
    check_stanzas(&planner);
    if (planner.dialect == stanza_dialect(STANZA_MYSQL))
        check_references(request);
    collect_new_lines(&planner);
    collect_old_lines(&planner);
    line_editor_remove_stanzas(&planner.lines, &planner.removed);
    plan_variables(&planner);
    planner_free(&planner);
}

const struct editor stanza_editor = {.plan = plan_edits, .dialects_disagree = true};
