#include "matcher/stanza.h"

static struct str key_of(struct stanza_index *index, struct str variable)
{
    index->key.len = 0;
    stanza_add_variable_key(&index->key, variable);
    return buf_str(&index->key);
}

void stanza_index_build(struct stanza_index *index, const struct db *db)
{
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

void stanza_find(struct stanza_index *index, struct str variable, struct entry_list *assignments)
{
    const struct entry_list *found = table_get(&index->by_variable, key_of(index, variable));
    bool must_sort = assignments->count > 0;

    if (found == NULL || (must_sort && assignments->items[0] == found->items[0]))
        return;
    for (size_t i = 0; i < found->count; i++)
        VEC_PUSH(assignments, found->items[i]);
    if (must_sort)
        VEC_SORT(assignments, compare_positions);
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
