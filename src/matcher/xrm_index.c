#include "matcher/xrm_index.h"

#include "base/hash.h"

/* The low bits of a node's tag. The high ones come from the hash that leads to it. */
enum {
    NODE_USED = 1 << 0,
    NODE_HAS_TIGHT = 1 << 1,
    NODE_HAS_LOOSE = 1 << 2,
    NODE_HAS_ANY = 1 << 3,
    NODE_IS_OPEN = 1 << 4, /* during a search: its loose children may start at any later level */
    NODE_FLAGS = (1 << 5) - 1,
};

struct xrm_node {
    uint32_t tag;
    uint32_t first_entry; /* counted from 1 */
};

static uint64_t hash_word(const struct xrm_index *index, struct str word)
{
    return hash_bytes(index->seed, word, HASH_IGNORING_CASE);
}

/* The child's slot, which is free if there is no such child; `tag` is what it would hold. */
static inline uint32_t slot_of(const struct xrm_index *index, uint32_t parent, uint64_t word,
                               bool loose, uint32_t *tag)
{
    uint64_t hash = hash_stir(word, (uint64_t)parent << 1 | loose);
    uint32_t slot = (uint32_t)hash & index->node_mask;

    *tag = (uint32_t)(hash >> 32) & ~(uint32_t)NODE_FLAGS;
    while (index->nodes[slot].tag != 0 && (index->nodes[slot].tag & ~(uint32_t)NODE_FLAGS) != *tag)
        slot = (slot + 1) & index->node_mask;
    return slot;
}

static uint32_t add_child(struct xrm_index *index, uint32_t parent, struct xrm_component component)
{
    uint32_t tag,
        child = slot_of(index, parent, hash_word(index, component.text), component.loose, &tag);

    index->nodes[child].tag |= tag | NODE_USED;
    index->nodes[parent].tag |= component.loose ? NODE_HAS_LOOSE : NODE_HAS_TIGHT;
    if (str_is(component.text, "?"))
        index->nodes[parent].tag |= NODE_HAS_ANY;
    return child;
}

/* The table never grows, since a node's slot is its name. It is sparse, since most probes miss. */
static void make_room(struct xrm_index *index, const struct db *db)
{
    size_t components = 0, slots = 2;

    for (size_t i = 0; i < db->entries.count; i++)
        components += 1 + str_count(db->entries.items[i].name, '.') +
                      str_count(db->entries.items[i].name, '*');
    while (slots <= 3 * components)
        slots *= 2;
    index->node_mask = (uint32_t)(slots - 1);
    index->root = (uint32_t)slots;
    index->nodes = mem_zeroed(slots + 1, sizeof *index->nodes);
    index->next_entry = mem_zeroed(db->entries.count, sizeof *index->next_entry);
}

void xrm_index_build(struct xrm_index *index, const struct db *db)
{
    make_room(index, db);
    index->entries = db->entries.items;
    index->seed = hash_seed();
    index->any_hash = hash_word(index, STR("?"));
    for (uint32_t i = 0; i < db->entries.count; i++) {
        uint32_t node = index->root;

        if (!entry_is_live(&index->entries[i]))
            continue;
        for (struct str name = index->entries[i].name; name.len > 0;)
            node = add_child(index, node, xrm_cut_component(&name));
        index->next_entry[i] = index->nodes[node].first_entry;
        index->nodes[node].first_entry = i + 1;
    }
}

static inline void follow(struct xrm_index *index, uint32_t parent, uint64_t word, bool loose)
{
    uint32_t tag, child = slot_of(index, parent, word, loose, &tag);

    if (index->nodes[child].tag != 0)
        VEC_PUSH(&index->next, child);
}

static inline void follow_level(struct xrm_index *index, uint32_t parent, uint64_t name,
                                uint64_t class, bool loose)
{
    follow(index, parent, name, loose);
    if (class != name)
        follow(index, parent, class, loose);
    if ((index->nodes[parent].tag & NODE_HAS_ANY) != 0)
        follow(index, parent, index->any_hash, loose);
}

/* A node is opened only once however it is reached, which keeps the work polynomial. */
static void descend(struct xrm_index *index, uint64_t name, uint64_t class)
{
    index->next.count = 0;
    for (size_t i = 0; i < index->reached.count; i++) {
        uint32_t node = index->reached.items[i], *tag = &index->nodes[node].tag;

        if ((*tag & (NODE_HAS_LOOSE | NODE_IS_OPEN)) == NODE_HAS_LOOSE) {
            *tag |= NODE_IS_OPEN;
            VEC_PUSH(&index->open, node);
        }
        if ((*tag & NODE_HAS_TIGHT) != 0)
            follow_level(index, node, name, class, false);
    }
    for (size_t i = 0; i < index->open.count; i++)
        follow_level(index, index->open.items[i], name, class, true);

    struct xrm_nodes spare = index->reached;
    index->reached = index->next;
    index->next = spare;
}

void xrm_index_search(struct xrm_index *index, const struct xrm_query *query,
                      struct entry_list *candidates)
{
    index->reached.count = candidates->count = 0;
    VEC_PUSH(&index->reached, index->root);
    for (size_t level = 0; level < query->levels; level++)
        descend(index, hash_word(index, query->names[level]),
                hash_word(index, query->classes[level]));
    for (size_t i = 0; i < index->reached.count; i++)
        for (uint32_t entry = index->nodes[index->reached.items[i]].first_entry; entry != 0;
             entry = index->next_entry[entry - 1])
            VEC_PUSH(candidates, &index->entries[entry - 1]);
    for (; index->open.count > 0; index->open.count--)
        index->nodes[VEC_LAST(&index->open)].tag &= ~(uint32_t)NODE_IS_OPEN;
}

void xrm_index_free(struct xrm_index *index)
{
    free(index->nodes);
    free(index->next_entry);
    VEC_FREE(&index->reached);
    VEC_FREE(&index->next);
    VEC_FREE(&index->open);
}
