/*
 * Stanzas of one name merge into one, unless the parser has numbered them as namesakes that stay
 * apart. Within a stanza every assignment of one input counts, since lists accumulate, and those of
 * a later input replace them unless they append. Nothing is deleted: what no longer counts is
 * flagged, so that it can still be explained.
 */
#include <assert.h>

#include "db/stanza/stanza.h"

/* Whether the input that is being read is one that --add puts beside the first. */
static bool is_adding(const struct db *db)
{
    return db->rules == &stanza_adding_rules && db->input_position > 0;
}

/* The stanzas of one name, in order. */
struct namesakes {
    struct scope *first, *last;
    struct scope *next_to_pair; /* the counterpart of the next one in the input being read */
};

/*
 * The stanza that `stanza` merges into, or NULL if it is a new one. If two inputs have as many
 * stanzas of a name, they are paired in order. If not, nothing says which belong together.
 */
static struct scope *find_counterpart(const struct db *db, struct namesakes *namesakes,
                                      const struct scope *stanza)
{
    enum repeated_label rule = stanza_dialect(db->dialect)->repeated_label;
    struct scope *counterpart = namesakes->first;

    if (namesakes->last == NULL)
        return NULL;
    if (stanza->is_patch) {
        if (stanza->nth == 0)
            return rule == REPEATED_LABEL_IS_IGNORED ? namesakes->first : namesakes->last;
        while (counterpart != NULL && counterpart->nth != stanza->nth)
            counterpart = counterpart->next_namesake;
        return counterpart;
    }
    if (stanza->nth == 1) {
        bool can_pair = stanza->namesakes == namesakes->last->nth &&
                        (stanza->namesakes == 1 || rule != REPEATED_LABEL_CONTINUES);

        if (rule == REPEATED_LABEL_IS_IGNORED)
            can_pair = true;
        namesakes->next_to_pair = can_pair ? namesakes->first : NULL;
    }
    counterpart = namesakes->next_to_pair;
    if (counterpart != NULL)
        namesakes->next_to_pair = counterpart->next_namesake;
    return counterpart;
}

static struct scope *add_namesake(struct db *db, struct namesakes *namesakes, struct str name_key,
                                  const struct scope *stanza)
{
    struct scope *kept = db_keep_scope(db, stanza);

    kept->key = name_key;
    kept->nth = 1;
    kept->order = UINT64_MAX;
    if (namesakes->last == NULL) {
        namesakes->first = kept;
    } else {
        kept->nth = namesakes->last->nth + 1;
        buf_set(&db->scratch, name_key);
        stanza_add_ordinal(&db->scratch, kept->nth);
        kept->key = str_copy(db->arena, buf_str(&db->scratch));
        namesakes->last->next_namesake = kept;
    }
    namesakes->last = kept;
    return kept;
}

/* Under --add, only loose lines join a stanza that is there. One with a label stands beside it. */
static void add_scope(struct db *db, const struct scope *stanza)
{
    bool may_merge = !is_adding(db) || stanza->is_patch || stanza->name.len == 0;

    db->scratch.len = 0;
    stanza_add_label_key(&db->scratch, stanza_dialect(db->dialect), stanza->name);

    struct table_item *item = table_put(&db->scope_keys, buf_str(&db->scratch), db->arena, NULL);
    if (item->pointer == NULL)
        item->pointer = arena_copy(db->arena, &(struct namesakes){0}, sizeof(struct namesakes));

    struct scope *kept = may_merge ? find_counterpart(db, item->pointer, stanza) : NULL;
    if (kept == NULL) {
        kept = add_namesake(db, item->pointer, item->key, stanza);
        kept->is_unpaired = may_merge && kept->nth > 1 && kept->nth != stanza->nth;
    }

    /* Inputs are not always read in the order in which they were named. */
    uint64_t order = 0;
    if (stanza->name.len > 0)
        order = (uint64_t)(db->input_position + 1) << 32 | db->stanzas_met++;
    if (order < kept->order)
        kept->order = order;
    kept->first_entry = db->entries.count;
    db->open_scope = kept;
}

/* The assignments to one variable of one stanza that still count, oldest first. */
struct assignment {
    size_t entry;
    struct assignment *next;
};

struct variable {
    struct assignment *first, *last;
};

static bool replaces(const struct db *db, const struct entry *entry, size_t earlier)
{
    if (entry_is_inherited(&db->entries.items[earlier]))
        return true;
    if (db->rules == &stanza_adding_rules)
        return false;
    return earlier < db->input_start && (entry->flags & ENTRY_APPEND) == 0;
}

/* Whether an assignment loses to the ones that are there already. */
static bool comes_too_late(const struct db *db, const struct variable *variable,
                           const struct entry *entry)
{
    if (variable->first == NULL || entry_is_inherited(&db->entries.items[variable->first->entry]))
        return false;
    if (entry_is_inherited(entry))
        return true;
    return stanza_dialect(db->dialect)->repeated_key == REPEATED_KEY_IS_IGNORED &&
           variable->first->entry >= db->input_start;
}

/* A drop-in's opening "ExecStart=" empties the unit's own list, so a new value needs it too. */
static bool keeps_reset(const struct db *db, const struct variable *variable,
                        const struct entry *entry)
{
    const struct assignment *first = variable->first;

    if (!stanza_dialect(db->dialect)->empty_value_resets || first == NULL || first->next == NULL)
        return false;
    return db->entries.items[first->entry].value.len == 0 && entry->value.len > 0;
}

static void assign(struct db *db, struct variable *variable, struct entry *entry)
{
    if (comes_too_late(db, variable, entry)) {
        entry->flags |= ENTRY_OVERRIDDEN;
        return;
    }

    struct assignment **oldest =
        keeps_reset(db, variable, entry) ? &variable->first->next : &variable->first;
    for (; *oldest != NULL && replaces(db, entry, (*oldest)->entry); *oldest = (*oldest)->next)
        db->entries.items[(*oldest)->entry].flags |= ENTRY_OVERRIDDEN;

    struct assignment *newest =
        arena_copy(db->arena, &(struct assignment){db->entries.count, NULL}, sizeof *newest);
    if (*oldest == NULL)
        *oldest = newest;
    else
        variable->last->next = newest;
    variable->last = newest;
}

/*
 * How a stanza spells a name from the command line. Where programs may ignore the case of keys, a
 * second spelling beside the first would be a repeated key to them.
 */
static struct str spelling_in(const struct db *db, const struct scope *stanza, struct str name)
{
    struct str spelling = name;

    if (!stanza_dialect(db->dialect)->may_ignore_key_case)
        return name;
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];

        if (entry->scope != stanza || source_is_typed(entry->origin.source))
            continue;
        if (str_eq(entry->name, name))
            return name;
        if (str_eq_nocase(entry->name, name))
            spelling = entry->name;
    }
    return spelling;
}

/* Whether a stanza has a line of the entry's key and value. */
static bool has_line(struct db *db, const struct scope *stanza, struct entry entry)
{
    entry.scope = stanza;

    const struct variable *variable = table_get(
        &db->entry_keys, stanza_entry_key(&db->scratch, stanza_dialect(db->dialect), &entry));
    if (variable == NULL)
        return false;
    for (const struct assignment *line = variable->first; line != NULL; line = line->next) {
        const struct entry *old = &db->entries.items[line->entry];

        if (!entry_is_inherited(old) && str_eq(old->value, entry.value))
            return true;
    }
    return false;
}

static void add_entry(struct db *db, const struct entry *entry)
{
    struct entry kept = db_keep_entry(db, entry);

    assert(kept.scope != NULL);
    if (db->input_position > 0)
        kept.flags |= ENTRY_AMENDS;
    if (source_is_typed(kept.origin.source))
        kept.name = spelling_in(db, kept.scope, kept.name);
    if (is_adding(db) && has_line(db, kept.scope, kept))
        return;

    struct str key = stanza_entry_key(&db->scratch, stanza_dialect(db->dialect), &kept);
    struct table_item *item = table_put(&db->entry_keys, key, db->arena, NULL);
    if (item->pointer == NULL)
        item->pointer = arena_copy(db->arena, &(struct variable){0}, sizeof(struct variable));
    assign(db, item->pointer, &kept);
    VEC_PUSH(&db->entries, kept);
}

/* Which of the loaded stanzas a request means, by their name and their place among namesakes. */
struct choice {
    const struct stanza_dialect *dialect;
    const char *pattern;
    size_t nth;    /* 0 for all of a name */
    bool is_exact; /* only stanzas with the very name count */
    struct buf key, scratch;
};

static bool has_very_name(const struct choice *choice, const struct scope *stanza)
{
    return str_eq(stanza_name_key(stanza), buf_str(&choice->key));
}

/* A stanza that has the very name is preferred to all that `pattern` would otherwise match. */
static struct choice choice_to_read(const struct db *db, const char *pattern, size_t nth)
{
    struct choice choice = {.dialect = stanza_dialect(db->dialect), .pattern = pattern, .nth = nth};

    stanza_add_requested_name(&choice.scratch, choice.dialect, str_of(pattern));
    stanza_add_label_key(&choice.key, choice.dialect, buf_str(&choice.scratch));
    if (dialect_is_conflib(choice.dialect))
        return choice;

    /* The stanza of an argument's loose lines is named after the pattern, so it proves nothing. */
    for (size_t i = 0; i < db->scopes.count && !choice.is_exact; i++) {
        const struct scope *stanza = db->scopes.items[i];
        choice.is_exact = has_very_name(&choice, stanza) && !stanza->is_patch;
    }
    return choice;
}

/* A change never settles for a similar name, or removing [a] twice would take [A] as well. */
static struct choice choice_to_change(const struct db *db, const char *pattern, size_t nth)
{
    struct choice choice = choice_to_read(db, pattern, nth);

    if (!stanza_has_wildcards(pattern))
        choice.is_exact = true;
    return choice;
}

static bool is_chosen(struct choice *choice, const struct scope *stanza)
{
    if (choice->nth > 0 && stanza->nth != choice->nth)
        return false;
    if (has_very_name(choice, stanza))
        return true;
    return !choice->is_exact &&
           stanza_selects(choice->dialect, choice->pattern, stanza->name, &choice->scratch);
}

static void choice_free(struct choice *choice)
{
    buf_free(&choice->key);
    buf_free(&choice->scratch);
}

/* Of the chosen stanzas of the files, the one with the most namesakes before it, or NULL. */
static const struct scope *last_namesake(const struct db *db, struct choice choice)
{
    const struct scope *last = NULL;

    for (size_t i = 0; i < db->scopes.count; i++) {
        const struct scope *stanza = db->scopes.items[i];

        if (stanza->is_patch || !is_chosen(&choice, stanza))
            continue;
        if (last == NULL || stanza->nth > last->nth)
            last = stanza;
    }
    choice_free(&choice);
    return last;
}

/* Reports a change that could mean several stanzas of one name, or an Nth that there is not. */
static bool check_target(const struct db *db, const char *pattern, size_t nth, struct diag *diag)
{
    struct choice choice = choice_to_change(db, pattern, 0);
    bool names_one = choice.is_exact;
    const struct scope *last = last_namesake(db, choice);
    const struct scope *similar =
        last == NULL ? last_namesake(db, choice_to_read(db, pattern, 0)) : NULL;

    if (similar != NULL)
        diag_report(diag, DIAG_DOUBT, similar->origin,
                    "'%.*s' is not changed, since '%s' differs from it in letter case",
                    SHOWN(similar->name), pattern);

    size_t count = last != NULL ? last->nth : 0;
    if (nth > count)
        return diag_fail(diag, "there is no stanza '%s' number %zu: the input has %zu of that name",
                         pattern, nth, count);
    if (nth > 0 || count <= 1 || !names_one)
        return true;
    diag_report(diag, DIAG_FAILURE, last->origin,
                "%zu stanzas are named '%.*s', and this is the last; say which one with --nth",
                count, SHOWN(last->name));
    return false;
}

struct chooser {
    struct db *db;
    const struct stanza_dialect *dialect;
    struct arena keys;
    struct table chosen;   /* by the key of a stanza */
    struct table heirs;    /* by name: the last chosen stanza, which inherits for its namesakes */
    struct table assigned; /* by name and variable: what the chosen stanzas set themselves */
    struct buf key;
};

static struct str variable_key(struct chooser *chooser, const struct entry *entry)
{
    const struct stanza_dialect *dialect = chooser->dialect;

    /* [DEFAULT] is configparser's idea, so its rule says which keys hide those in it. */
    if (dialect->may_ignore_key_case)
        dialect = stanza_dialect(STANZA_CONFIGPARSER);
    buf_set(&chooser->key, stanza_name_key(entry->scope));
    buf_putc(&chooser->key, '\n');
    stanza_add_name_key(&chooser->key, dialect, entry->name);
    return buf_str(&chooser->key);
}

static void keep_chosen_scopes(struct chooser *chooser, struct choice *choice)
{
    struct db *db = chooser->db;
    size_t kept = 0;

    for (size_t i = 0; i < db->scopes.count; i++) {
        struct scope *stanza = db->scopes.items[i];

        if (stanza->name.len == 0 || !is_chosen(choice, stanza))
            continue;
        table_put(&chooser->chosen, stanza->key, NULL, NULL);
        if (!stanza_is_defaults(chooser->dialect, stanza->name))
            table_put(&chooser->heirs, stanza_name_key(stanza), NULL, NULL)->pointer = stanza;
        db->scopes.items[kept++] = stanza;
    }
    db->scopes.count = kept;
}

/* The inherited entries come first, which makes them the weakest. */
static void keep_chosen_entries(struct chooser *chooser, struct reader *reader)
{
    struct db *db = chooser->db;
    struct entry *loaded = db->entries.items;
    size_t count = db->entries.count;

    db->entries.items = NULL;
    db->entries.count = db->entries.capacity = 0;
    for (size_t i = 0; i < count && dialect_is_ini(chooser->dialect); i++) {
        struct entry copy = loaded[i];

        if (!stanza_is_defaults(chooser->dialect, copy.scope->name))
            continue;
        if (!reader_count_expansion(reader, copy.origin, chooser->heirs.count * REPEATED_LINE_COST))
            break;
        copy.flags |= ENTRY_INHERITED;
        for (size_t heir = 0; heir < chooser->heirs.count; heir++) {
            copy.scope = chooser->heirs.items[heir].pointer;
            VEC_PUSH(&db->entries, copy);
        }
    }
    for (size_t i = 0; i < count; i++)
        if (table_find(&chooser->chosen, loaded[i].scope->key) != NULL)
            VEC_PUSH(&db->entries, loaded[i]);
    free(loaded);
}

/* Namesakes that are asked together inherit only what none of them sets. */
static void hide_inherited_entries(struct chooser *chooser)
{
    struct db *db = chooser->db;

    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];
        if (entry_is_live(entry) && !entry_is_inherited(entry))
            table_put(&chooser->assigned, variable_key(chooser, entry), &chooser->keys, NULL);
    }
    for (size_t i = 0; i < db->entries.count; i++) {
        struct entry *entry = &db->entries.items[i];

        if (entry_is_inherited(entry) &&
            table_find(&chooser->assigned, variable_key(chooser, entry)) != NULL)
            entry->flags |= ENTRY_OVERRIDDEN;
    }
}

/*
 * Leaves only the chosen stanzas in a loaded database, and gives them what they inherit from
 * [DEFAULT]. That cannot be done earlier, since any input may add to it.
 */
static void keep_chosen(struct db *db, const char *pattern, size_t nth, struct reader *reader)
{
    struct choice choice = choice_to_read(db, pattern, nth);
    struct chooser chooser = {.db = db, .dialect = choice.dialect};

    if (nth == 0 && choice.dialect->repeated_label == REPEATED_LABEL_IS_IGNORED)
        choice.nth = 1;
    keep_chosen_scopes(&chooser, &choice);
    keep_chosen_entries(&chooser, reader);
    if (chooser.dialect->defaults[0] != '\0')
        hide_inherited_entries(&chooser);

    choice_free(&choice);
    table_free(&chooser.chosen);
    table_free(&chooser.heirs);
    table_free(&chooser.assigned);
    arena_free(&chooser.keys);
    buf_free(&chooser.key);
}

/* No key has an "=" in it, so "KEY=VALUE" can only mean the lines of that key with that value. */
static bool is_meant(struct db *db, const struct removal *removal, const struct entry *entry)
{
    if (removal->is_pattern)
        return stanza_variable_matches(removal->name.ptr, entry->name, &db->scratch);

    const struct stanza_dialect *dialect = stanza_dialect(db->dialect);
    if (stanza_same_name(dialect, entry->name, removal->name))
        return true;

    struct str value = removal->name;
    if (!str_has(value, '=') ||
        !stanza_same_name(dialect, entry->name, str_trim(str_cut(&value, '='))))
        return false;
    value = str_trim(value);
    return str_eq(value, entry->value) || str_eq(value, origin_text(entry_value_origin(entry)));
}

/* Without a scope, the variable goes from every stanza. */
static void remove_variable(struct db *db, const struct removal *removal)
{
    struct choice choice =
        choice_to_change(db, removal->scope != NULL ? removal->scope : "", removal->nth);

    for (size_t i = 0; i < db->entries.count; i++) {
        struct entry *entry = &db->entries.items[i];

        if (!is_meant(db, removal, entry))
            continue;
        if (removal->scope == NULL || is_chosen(&choice, entry->scope))
            entry->flags |= ENTRY_REMOVED;
    }
    choice_free(&choice);
}

static void remove_lines_of_removed_stanzas(struct db *db)
{
    for (size_t i = 0; i < db->entries.count; i++)
        if (db->entries.items[i].scope->removed)
            db->entries.items[i].flags |= ENTRY_REMOVED;
}

static void remove_stanza(struct db *db, const struct removal *removal)
{
    struct choice choice = choice_to_change(db, removal->scope, removal->nth);

    for (size_t i = 0; i < db->scopes.count; i++) {
        struct scope *stanza = db->scopes.items[i];
        if (stanza->name.len > 0 && is_chosen(&choice, stanza))
            stanza->removed = true;
    }
    remove_lines_of_removed_stanzas(db);
    choice_free(&choice);
}

/* Whether `old` has every line of `stanza`, whose entries stand together. */
static bool has_lines_of(struct db *db, const struct scope *old, const struct scope *stanza)
{
    for (size_t i = stanza->first_entry; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];

        if (entry->scope != stanza)
            break;
        if (!entry_is_inherited(entry) && !has_line(db, old, *entry))
            return false;
    }
    return true;
}

/* An added stanza that says nothing new is taken out again. */
static void drop_known_stanzas(struct db *db)
{
    for (size_t i = 0; i < db->scopes.count; i++) {
        struct scope *stanza = db->scopes.items[i];
        const struct namesakes *namesakes = table_get(&db->scope_keys, stanza_name_key(stanza));
        bool is_added = db->input_position > 0 && stanza->order >> 32 == db->input_position + 1;

        for (const struct scope *old = namesakes->first; is_added && old != stanza;
             old = old->next_namesake)
            stanza->removed = stanza->removed || has_lines_of(db, old, stanza);
    }
    remove_lines_of_removed_stanzas(db);
}

const struct db_rules stanza_adding_rules = {.add_scope = add_scope,
                                             .add_entry = add_entry,
                                             .end_input = drop_known_stanzas,
                                             .remove = remove_variable,
                                             .remove_scope = remove_stanza,
                                             .check_target = check_target};

const struct db_rules stanza_rules = {.add_scope = add_scope,
                                      .add_entry = add_entry,
                                      .remove = remove_variable,
                                      .remove_scope = remove_stanza,
                                      .check_target = check_target,
                                      .keep_scopes = keep_chosen};
