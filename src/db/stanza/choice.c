#include "db/stanza/choice.h"

#include "db/stanza/stanza.h"

static bool has_very_name(const struct stanza_choice *choice, const struct scope *stanza)
{
    return str_eq(stanza_name_key(stanza), buf_str(&choice->key));
}

struct stanza_choice stanza_choice(const struct db *db, const char *pattern, size_t nth)
{
    struct stanza_choice choice = {
        .dialect = stanza_dialect(db->dialect), .pattern = pattern, .nth = nth};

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

struct stanza_choice stanza_choice_to_change(const struct db *db, const char *pattern, size_t nth)
{
    struct stanza_choice choice = stanza_choice(db, pattern, nth);

    if (!stanza_has_wildcards(pattern))
        choice.is_exact = true;
    return choice;
}

bool stanza_is_chosen(struct stanza_choice *choice, const struct scope *stanza)
{
    if (choice->nth > 0 && stanza->nth != choice->nth)
        return false;
    if (has_very_name(choice, stanza))
        return true;
    return !choice->is_exact &&
           stanza_selects(choice->dialect, choice->pattern, stanza->name, &choice->scratch);
}

void stanza_choice_free(struct stanza_choice *choice)
{
    buf_free(&choice->key);
    buf_free(&choice->scratch);
}

/* Of the chosen stanzas of the files, the one with the most namesakes before it, or NULL. */
static const struct scope *last_namesake(const struct db *db, struct stanza_choice choice)
{
    const struct scope *last = NULL;

    for (size_t i = 0; i < db->scopes.count; i++) {
        const struct scope *stanza = db->scopes.items[i];

        if (stanza->is_patch || !stanza_is_chosen(&choice, stanza))
            continue;
        if (last == NULL || stanza->nth > last->nth)
            last = stanza;
    }
    stanza_choice_free(&choice);
    return last;
}

bool stanza_check_target(const struct db *db, const char *pattern, size_t nth, struct diag *diag)
{
    struct stanza_choice choice = stanza_choice_to_change(db, pattern, 0);
    bool names_one = choice.is_exact;
    const struct scope *last = last_namesake(db, choice);
    const struct scope *similar =
        last == NULL ? last_namesake(db, stanza_choice(db, pattern, 0)) : NULL;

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

static bool is_chosen(const struct chooser *chooser, const struct scope *stanza)
{
    return table_find(&chooser->chosen, stanza->key) != NULL;
}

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

static void keep_chosen_scopes(struct chooser *chooser, struct stanza_choice *choice)
{
    struct db *db = chooser->db;
    size_t kept = 0;

    for (size_t i = 0; i < db->scopes.count; i++) {
        struct scope *stanza = db->scopes.items[i];

        if (stanza->name.len == 0 || !stanza_is_chosen(choice, stanza))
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
        if (is_chosen(chooser, loaded[i].scope))
            VEC_PUSH(&db->entries, loaded[i]);
    free(loaded);
}

/* Namesakes that are asked together inherit only what none of them sets. */
static void hide_inherited_entries(struct chooser *chooser)
{
    struct db *db = chooser->db;

    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];
        if (entry_is_live(entry) && (entry->flags & ENTRY_INHERITED) == 0)
            table_put(&chooser->assigned, variable_key(chooser, entry), &chooser->keys, NULL);
    }
    for (size_t i = 0; i < db->entries.count; i++) {
        struct entry *entry = &db->entries.items[i];

        if ((entry->flags & ENTRY_INHERITED) == 0)
            continue;
        if (table_find(&chooser->assigned, variable_key(chooser, entry)) != NULL)
            entry->flags |= ENTRY_OVERRIDDEN;
    }
}

void stanza_keep_chosen(struct db *db, const char *pattern, size_t nth, struct reader *reader)
{
    struct stanza_choice choice = stanza_choice(db, pattern, nth);
    struct chooser chooser = {.db = db, .dialect = choice.dialect};

    if (nth == 0 && choice.dialect->repeated_label == REPEATED_LABEL_IS_IGNORED)
        choice.nth = 1;
    keep_chosen_scopes(&chooser, &choice);
    keep_chosen_entries(&chooser, reader);
    if (chooser.dialect->defaults[0] != '\0')
        hide_inherited_entries(&chooser);

    stanza_choice_free(&choice);
    table_free(&chooser.chosen);
    table_free(&chooser.heirs);
    table_free(&chooser.assigned);
    arena_free(&chooser.keys);
    buf_free(&chooser.key);
}
