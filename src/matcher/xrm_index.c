#include "matcher/xrm_index.h"

struct entry_link {
    const struct entry *entry;
    const struct entry_link *next;
};

/* Node 0 is the root, so 0 also means that there is no such child. */
struct xrm_node {
    uint32_t after_star, after_any;
    uint32_t seen_by;
    bool has_edges;
    const struct entry_link *entries;
};

static void set_key_text(struct buf *key, struct str text)
{
    key->len = 0;
    char *folded = buf_room(key, sizeof(uint32_t) + text.len) + sizeof(uint32_t);
    for (size_t i = 0; i < text.len; i++)
        folded[i] = to_lower(text.ptr[i]);
    key->len = sizeof(uint32_t) + text.len;
}

static struct str key_from(struct buf *key, uint32_t node)
{
    memcpy(key->data, &node, sizeof node);
    return buf_str(key);
}

static uint32_t existing_or_new(struct xrm_index *index, uint32_t node)
{
    if (node != 0)
        return node;
    VEC_PUSH(&index->nodes, (struct xrm_node){0});
    return (uint32_t)index->nodes.count - 1;
}

static uint32_t add_component(struct xrm_index *index, uint32_t node,
                              struct xrm_component component)
{
    uint32_t child;

    if (component.loose) {
        child = existing_or_new(index, index->nodes.items[node].after_star);
        index->nodes.items[node].after_star = child;
        node = child;
    }
    if (str_is(component.text, "?")) {
        child = existing_or_new(index, index->nodes.items[node].after_any);
        index->nodes.items[node].after_any = child;
        return child;
    }
    set_key_text(&index->key, component.text);
    struct table_item *edge =
        table_put(&index->edges, key_from(&index->key, node), &index->arena, NULL);
    child = existing_or_new(index, (uint32_t)edge->index);
    edge->index = child;
    index->nodes.items[node].has_edges = true;
    return child;
}

void xrm_index_build(struct xrm_index *index, const struct db *db)
{
    existing_or_new(index, 0);
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];
        uint32_t node = 0;

        if (!entry_is_live(entry))
            continue;
        for (struct str name = entry->name; name.len > 0;)
            node = add_component(index, node, xrm_cut_component(&name));
        struct entry_link link = {entry, index->nodes.items[node].entries};
        index->nodes.items[node].entries = arena_copy(&index->arena, &link, sizeof link);
    }
}

/* A node after "*" stays open for every later level, and is opened once: that bounds the work. */
static void open_loose_nodes(struct xrm_index *index)
{
    for (size_t i = 0; i < index->reached.count; i++) {
        uint32_t star = index->nodes.items[index->reached.items[i]].after_star;
        if (star != 0 && index->nodes.items[star].seen_by != index->search) {
            index->nodes.items[star].seen_by = index->search;
            VEC_PUSH(&index->loose, star);
        }
    }
}

static void follow_word(struct xrm_index *index, struct str word)
{
    set_key_text(&index->key, word);
    for (size_t i = 0; i < index->reached.count; i++) {
        uint32_t node = index->reached.items[i];
        const struct table_item *edge = index->nodes.items[node].has_edges
                                            ? table_find(&index->edges, key_from(&index->key, node))
                                            : NULL;
        if (edge != NULL)
            VEC_PUSH(&index->next, (uint32_t)edge->index);
    }
}

static void descend(struct xrm_index *index, struct str name, struct str class)
{
    open_loose_nodes(index);
    for (size_t i = 0; i < index->loose.count; i++)
        VEC_PUSH(&index->reached, index->loose.items[i]);

    index->next.count = 0;
    follow_word(index, name);
    if (!str_eq_nocase(name, class))
        follow_word(index, class);
    for (size_t i = 0; i < index->reached.count; i++)
        if (index->nodes.items[index->reached.items[i]].after_any != 0)
            VEC_PUSH(&index->next, index->nodes.items[index->reached.items[i]].after_any);

    struct xrm_nodes spare = index->reached;
    index->reached = index->next;
    index->next = spare;
}

void xrm_index_search(struct xrm_index *index, const struct xrm_query *query,
                      struct entry_list *candidates)
{
    index->search++;
    index->reached.count = index->loose.count = candidates->count = 0;
    VEC_PUSH(&index->reached, 0);
    for (size_t level = 0; level < query->levels; level++)
        descend(index, query->names[level], query->classes[level]);
    for (size_t i = 0; i < index->reached.count; i++)
        for (const struct entry_link *link = index->nodes.items[index->reached.items[i]].entries;
             link != NULL; link = link->next)
            VEC_PUSH(candidates, link->entry);
}

void xrm_index_free(struct xrm_index *index)
{
    arena_free(&index->arena);
    VEC_FREE(&index->nodes);
    table_free(&index->edges);
    buf_free(&index->key);
    VEC_FREE(&index->reached);
    VEC_FREE(&index->next);
    VEC_FREE(&index->loose);
}
