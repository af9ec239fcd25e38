#include "matcher/stanza.h"

static struct str key_of(struct stanza_index *index, struct str variable)
{
    index->key.len = 0;
    if (!index->dialect->ignores_key_blanks)
        stanza_add_variable_key(&index->key, variable);
    else
        for (struct str word; (word = str_cut_word(&variable)).len > 0;)
            stanza_add_variable_key(&index->key, word);
    return buf_str(&index->key);
}

void stanza_index_build(struct stanza_index *index, const struct db *db)
{
    index->dialect = stanza_dialect(db->dialect);
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];
        if (!entry_is_live(entry))
            continue;

        struct table_item *item =
            table_put(&index->by_variable, key_of(index, entry->name), &index->arena, NULL);
        if (item->pointer == NULL)
            item->pointer =
                arena_copy(&index->arena, &(struct entry_list){0}, sizeof(struct entry_list));
        VEC_PUSH((struct entry_list *)item->pointer, entry);
    }
}

static int compare_positions(const void *left, const void *right)
{
    const struct entry *const *a = left, *const *b = right;

    return ORDER(*a, *b);
}

static bool has_very_name(const struct stanza_index *index, const struct entry_list *entries,
                          struct str variable)
{
    for (size_t i = 0; i < entries->count; i++)
        if (stanza_same_name(index->dialect, entries->items[i]->name, variable))
            return true;
    return false;
}

void stanza_find(struct stanza_index *index, struct str variable, struct entry_list *assignments)
{
    const struct entry_list *similar = table_get(&index->by_variable, key_of(index, variable));
    size_t earlier = assignments->count, kept = 0;

    if (similar == NULL)
        return;
    bool is_exact = has_very_name(index, similar, variable);
    for (size_t i = 0; i < similar->count; i++)
        if (!is_exact || stanza_same_name(index->dialect, similar->items[i]->name, variable))
            VEC_PUSH(assignments, similar->items[i]);
    if (earlier == 0)
        return;

    /* An alias may be just another spelling of the name, and find the same lines again. */
    VEC_SORT(assignments, compare_positions);
    for (size_t i = 0; i < assignments->count; i++)
        if (kept == 0 || assignments->items[kept - 1] != assignments->items[i])
            assignments->items[kept++] = assignments->items[i];
    assignments->count = kept;
}

bool stanza_find_disagreement(const struct entry_list *assignments, const struct entry **one,
                              const struct entry **other)
{
    struct table seen = {0};

    *one = *other = NULL;
    for (size_t i = assignments->count; i > 0 && *one == NULL; i--) {
        const struct entry *entry = assignments->items[i - 1];
        bool is_last_of_stanza;

        table_put(&seen, entry->scope->key, NULL, &is_last_of_stanza);
        if (*other == NULL)
            *other = entry;
        else if (is_last_of_stanza && !str_eq(entry->value, (*other)->value))
            *one = entry;
    }
    table_free(&seen);
    return *one != NULL;
}

void stanza_index_free(struct stanza_index *index)
{
    for (size_t i = 0; i < index->by_variable.count; i++)
        VEC_FREE((struct entry_list *)index->by_variable.items[i].pointer);
    table_free(&index->by_variable);
    arena_free(&index->arena);
    buf_free(&index->key);
}

/* Loading has left only the stanzas that the filter asks for. */
static bool keeps(const struct listing_filter *filter, const void *context, struct row row)
{
    struct buf scratch = {0};
    bool passes = row.entry == NULL || filter->names.count == 0;

    (void)context;
    for (size_t i = 0; i < filter->names.count && !passes; i++)
        passes = stanza_variable_matches(filter->names.items[i], row.entry->name, &scratch);
    buf_free(&scratch);
    return passes;
}

void stanza_list_filtered(const struct db *db, const struct listing_filter *filter,
                          struct listing *listing)
{
    stanza_list(db, db->keeps_history, listing);
    filter_rows(listing, filter, keeps, NULL);
}
