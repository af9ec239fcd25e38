/*
 * Each database is reduced to a table of answers, one for each question that could be put to it,
 * and every answer of each table is then looked up in the other. That a stanza or record exists is
 * an answer too, under an empty name.
 */
#include "db/compare.h"

#include "db/stanza/stanza.h"

struct answer_text {
    const struct entry *entry;
    struct buf text;
    struct buf list; /* the assignments that a stanza's variable has when read as a list */
    bool borrows;    /* whether some of those are lines of other stanzas or files */
    bool includes;   /* whether an include brought some of them */
};

struct answers {
    const struct db *db;
    struct arena arena;
    struct table by_key;
    struct table ordinals; /* by the key of a stanza: its place among the namesakes that are left */
    struct buf key;

    /* What later inputs set, or what is removed: by the key of an answer, and by variable alone. */
    struct table changed, changed_variables;
    bool has_removed_scope;
};

static bool is_in_stanza(const struct entry *entry)
{
    return entry->scope != NULL && entry->scope->kind == SCOPE_STANZA;
}

/* What merely follows from other entries is left out. */
static bool gives_answer(const struct entry *entry)
{
    if (!entry_is_live(entry) || entry_is_inherited(entry))
        return false;
    return entry->scope == NULL || (scope_is_live(entry->scope) && !entry->scope->generated);
}

/* When the first of three namesakes is removed, the other two become the first and the second. */
static void number_namesakes(struct answers *answers)
{
    for (size_t i = 0; i < answers->db->scopes.count; i++) {
        const struct scope *stanza = answers->db->scopes.items[i];
        size_t count = 0;

        if (stanza->nth != 1 || stanza->next_namesake == NULL)
            continue;
        for (; stanza != NULL; stanza = stanza->next_namesake) {
            if (stanza->removed)
                continue;
            count++;
            table_put(&answers->ordinals, stanza->key, NULL, NULL)->index = count;
        }
    }
}

static struct str variable_key(struct answers *answers, const struct entry *entry)
{
    answers->key.len = 0;
    stanza_add_name_key(&answers->key, stanza_dialect(answers->db->dialect), entry->name);
    return buf_str(&answers->key);
}

static struct str key_of(struct answers *answers, const struct entry *entry)
{
    struct buf *key = &answers->key;

    if (is_in_stanza(entry)) {
        const struct table_item *ordinal = table_find(&answers->ordinals, entry->scope->key);

        buf_set(key, stanza_name_key(entry->scope));
        if (ordinal != NULL)
            stanza_add_ordinal(key, ordinal->index);
        buf_putc(key, '\0');
        stanza_add_name_key(key, stanza_dialect(answers->db->dialect), entry->name);
    } else {
        buf_set(key, entry->scope != NULL ? entry->scope->key : STR(""));
        buf_putc(key, '\n');
        buf_add(key, entry->name);
    }
    return buf_str(key);
}

static void add_to_list(struct answer_text *answer, const struct entry *entry)
{
    if ((entry->flags & ENTRY_OVERRIDE) != 0)
        answer->list.len = 0;
    buf_add(&answer->list, entry->value);
    buf_putc(&answer->list, '\0');
    if (!stanza_owns_line(entry))
        answer->borrows = true;
    if ((entry->flags & ENTRY_INCLUDED) != 0)
        answer->includes = true;
}

static void add_entry(struct answers *answers, const struct entry *entry)
{
    bool first;
    struct table_item *item =
        table_put(&answers->by_key, key_of(answers, entry), &answers->arena, &first);

    if (first)
        item->pointer =
            arena_copy(&answers->arena, &(struct answer_text){0}, sizeof(struct answer_text));
    struct answer_text *answer = item->pointer;
    answer->entry = entry;
    if (is_in_stanza(entry)) {
        stanza_assign(&answer->text, entry, first);
        add_to_list(answer, entry);
    } else {
        buf_add(&answer->text, entry->value);
        buf_putc(&answer->text, '\n');
    }
}

static void note_change(struct answers *answers, const struct entry *entry)
{
    if (!is_in_stanza(entry) || entry->scope->removed)
        return;
    table_put(&answers->changed, key_of(answers, entry), &answers->arena, NULL);
    table_put(&answers->changed_variables, variable_key(answers, entry), &answers->arena, NULL);
}

static void answers_init(struct answers *answers, const struct db *db)
{
    *answers = (struct answers){.db = db};
    number_namesakes(answers);
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];

        if (gives_answer(entry))
            add_entry(answers, entry);
        if ((entry->flags & (ENTRY_AMENDS | ENTRY_REMOVED)) != 0)
            note_change(answers, entry);
    }
    for (size_t i = 0; i < db->scopes.count; i++) {
        const struct scope *scope = db->scopes.items[i];
        struct entry header = {.scope = scope, .name = STR(""), .origin = scope->origin};

        if (scope->removed)
            answers->has_removed_scope = true;
        if (gives_answer(&header) && scope->name.len > 0)
            add_entry(answers, arena_copy(db->arena, &header, sizeof header));
    }
}

static void answers_free(struct answers *answers)
{
    for (size_t i = 0; i < answers->by_key.count; i++) {
        struct answer_text *answer = answers->by_key.items[i].pointer;
        buf_free(&answer->text);
        buf_free(&answer->list);
    }
    table_free(&answers->by_key);
    table_free(&answers->ordinals);
    table_free(&answers->changed);
    table_free(&answers->changed_variables);
    buf_free(&answers->key);
    arena_free(&answers->arena);
}

/* A list may keep the lines that it borrows, since an edit cannot take them out. */
static bool agree(const struct answer_text *a, const struct answer_text *b)
{
    if (a == NULL || b == NULL || !str_eq(buf_str(&a->text), buf_str(&b->text)))
        return false;
    if (((a->entry->flags ^ b->entry->flags) & ENTRY_BARE) != 0)
        return false;
    return a->borrows || b->borrows || str_eq(buf_str(&a->list), buf_str(&b->list));
}

struct comparison {
    struct answers wanted, found;
    struct table followers; /* by the key of a stanza */
    struct difference *difference;
};

/* Whether an answer differs only because its stanza includes one that was meant to change. */
static bool follows_change(struct comparison *comparison, struct str key,
                           const struct answer_text *answer)
{
    struct answers *wanted = &comparison->wanted;

    if (answer == NULL || !answer->includes || table_find(&wanted->changed, key) != NULL)
        return false;
    if (table_find(&wanted->changed_variables, variable_key(wanted, answer->entry)) == NULL)
        return false;

    const struct scope *stanza = answer->entry->scope;
    struct difference *difference = comparison->difference;
    bool is_new;
    table_put(&comparison->followers, stanza->key, NULL, &is_new);
    if (is_new && stanza->name.len > 0) {
        if (difference->follower_count < NAMED_FOLLOWERS)
            difference->followers[difference->follower_count] = stanza->name;
        difference->follower_count++;
    }
    return true;
}

static bool compare_answer(struct comparison *comparison, struct str key,
                           const struct answer_text *wanted, const struct answer_text *found)
{
    if (agree(wanted, found))
        return true;
    if (follows_change(comparison, key, wanted) || follows_change(comparison, key, found))
        return true;
    comparison->difference->wanted = wanted != NULL ? wanted->entry : NULL;
    comparison->difference->found = found != NULL ? found->entry : NULL;
    return false;
}

/* A label that was not asked for changes no value. It matters only where stanzas are to go. */
static bool is_harmless(const struct comparison *comparison, const struct answer_text *found)
{
    bool is_label = is_in_stanza(found->entry) && found->entry->name.len == 0;

    return is_label && !comparison->wanted.has_removed_scope;
}

bool db_same_answers(const struct db *wanted, const struct db *found, struct difference *difference)
{
    struct comparison comparison = {.difference = difference};
    const struct table *in_wanted = &comparison.wanted.by_key;
    const struct table *in_found = &comparison.found.by_key;
    bool same = true;

    *difference = (struct difference){0};
    answers_init(&comparison.wanted, wanted);
    answers_init(&comparison.found, found);
    for (size_t i = 0; i < in_wanted->count && same; i++) {
        const struct table_item *item = &in_wanted->items[i];
        same =
            compare_answer(&comparison, item->key, item->pointer, table_get(in_found, item->key));
    }
    for (size_t i = 0; i < in_found->count && same; i++) {
        const struct table_item *item = &in_found->items[i];
        if (table_find(in_wanted, item->key) == NULL && !is_harmless(&comparison, item->pointer))
            same = compare_answer(&comparison, item->key, NULL, item->pointer);
    }
    answers_free(&comparison.wanted);
    answers_free(&comparison.found);
    table_free(&comparison.followers);
    return same;
}

/* A row under a key that all spellings of its scope and name share. */
struct keyed_row {
    struct str key;
    struct row row;
    size_t place;
};

struct keyed_rows {
    VEC_FIELDS(struct keyed_row);
};

static int compare_keyed_rows(const void *left, const void *right)
{
    const struct keyed_row *a = left, *b = right;
    int order = str_compare(a->key, b->key);

    return order != 0 ? order : ORDER(a->place, b->place);
}

static struct str row_key(struct row row, unsigned dialect, struct arena *arena)
{
    struct buf key = {0};

    if (row.scope == NULL)
        return row.entry->name;
    buf_add(&key, row.scope->key);
    buf_putc(&key, '\0');
    if (row.entry != NULL && row.scope->kind == SCOPE_STANZA)
        stanza_add_name_key(&key, stanza_dialect(dialect), row.entry->name);
    else if (row.entry != NULL)
        buf_add(&key, row.entry->name);
    return buf_finish(&key, arena);
}

static struct keyed_rows sort_by_key(const struct listing *listing, unsigned dialect,
                                     struct arena *arena)
{
    struct keyed_rows rows = {0};

    for (size_t i = 0; i < listing->count; i++) {
        struct row row = listing->items[i];

        VEC_PUSH(&rows, (struct keyed_row){row_key(row, dialect, arena), row, i});
    }
    VEC_SORT(&rows, compare_keyed_rows);
    return rows;
}

/* Some of the sorted rows. */
struct row_range {
    const struct keyed_row *items;
    size_t first, end;
};

static bool replaces_earlier(const struct entry *entry, unsigned dialect)
{
    if (entry == NULL || !is_in_stanza(entry) || (entry->flags & ENTRY_APPEND) != 0)
        return false;
    return (entry->flags & ENTRY_OVERRIDE) != 0 ||
           stanza_dialect(dialect)->repeated_key == REPEATED_KEY_IS_FAULT;
}

/* Takes the rows of `key` from the front of `rest`, and returns those of them that count. */
static struct row_range cut_rows(struct row_range *rest, struct str key, unsigned dialect)
{
    size_t first = rest->first;

    for (; rest->first < rest->end && str_eq(rest->items[rest->first].key, key); rest->first++)
        if (replaces_earlier(rest->items[rest->first].row.entry, dialect))
            first = rest->first;
    return (struct row_range){rest->items, first, rest->first};
}

static bool are_same_rows(const struct sameness *sameness, struct row old, struct row new)
{
    const struct entry *a = old.entry, *b = new.entry;

    if (a == NULL || b == NULL)
        return a == b;
    if (((a->flags ^ b->flags) & (ENTRY_APPEND | ENTRY_BARE)) != 0)
        return false;
    if (str_eq(a->value, b->value))
        return true;
    return sameness->mean_the_same != NULL && sameness->mean_the_same(sameness->context, a, b);
}

/* A repeated key is a list, whose order counts. What is alike at both of its ends is left out. */
static void drop_common_ends(const struct sameness *sameness, struct row_range *old,
                             struct row_range *new)
{
    while (old->first < old->end && new->first < new->end &&
           are_same_rows(sameness, old->items[old->first].row, new->items[new->first].row)) {
        old->first++;
        new->first++;
    }
    while (old->first < old->end && new->first < new->end &&
           are_same_rows(sameness, old->items[old->end - 1].row, new->items[new->end - 1].row)) {
        old->end--;
        new->end--;
    }
}

/* The entries of a scope name it, so its own row is needed only if none follows in `rest`. */
static void add_changes(struct row_range rows, struct row_range rest, bool is_added,
                        struct changes *changes)
{
    for (size_t i = rows.first; i < rows.end; i++) {
        struct row row = rows.items[i].row;
        bool is_named_below =
            rest.first < rest.end && rest.items[rest.first].row.scope == row.scope;

        if (row.entry != NULL || !is_named_below)
            VEC_PUSH(changes, (struct change){row, is_added});
    }
}

/* The lower of the keys that the two start with. One of them may be empty. */
static struct str next_key(struct row_range a, struct row_range b)
{
    if (a.first == a.end)
        return b.items[b.first].key;
    if (b.first == b.end || str_compare(a.items[a.first].key, b.items[b.first].key) < 0)
        return a.items[a.first].key;
    return b.items[b.first].key;
}

void list_changes(const struct listing *old, const struct listing *new,
                  const struct sameness *sameness, struct changes *changes)
{
    struct arena arena = {0};
    struct keyed_rows old_rows = sort_by_key(old, sameness->dialect, &arena);
    struct keyed_rows new_rows = sort_by_key(new, sameness->dialect, &arena);
    struct row_range old_rest = {old_rows.items, 0, old_rows.count};
    struct row_range new_rest = {new_rows.items, 0, new_rows.count};

    while (old_rest.first < old_rest.end || new_rest.first < new_rest.end) {
        struct str key = next_key(old_rest, new_rest);
        struct row_range removed = cut_rows(&old_rest, key, sameness->dialect);
        struct row_range added = cut_rows(&new_rest, key, sameness->dialect);

        drop_common_ends(sameness, &removed, &added);
        add_changes(removed, old_rest, false, changes);
        add_changes(added, new_rest, true, changes);
    }
    VEC_FREE(&old_rows);
    VEC_FREE(&new_rows);
    arena_free(&arena);
}
