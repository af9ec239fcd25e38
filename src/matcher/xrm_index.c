/*
 * The entries are filed in a tree: first by their last component, which has to fit a query's last
 * level, and then by the others from the left. A node gets children only once it has many entries.
 * That keeps the tree small enough for the processor's cache, which is what decides its speed.
 *
 * The few entries of a node are told apart by their signatures. A signature is a word in which each
 * component sets three bits. An entry can match only if the query's words set all of its bits too.
 */
#include "matcher/xrm_index.h"

#include <assert.h>

#include "base/hash.h"

enum { MOST_UNSPLIT = 32 }; /* entries in a node without children */

struct filed_entry {
    uint64_t signature;
    uint32_t number;
    uint32_t filed_length; /* of the start of its name that the way to its node has used up */
};

struct xrm_node {
    VEC_FIELDS(struct filed_entry);
    bool is_split; /* it keeps only the entries that have no component left to be filed by */
    bool has_tight_child, has_loose_child, has_any_child;
    bool is_open, is_proposed; /* by the search under way */
};

/* The hashes of a level's name and class. */
struct level {
    uint64_t name, class;
};

static inline uint64_t hash_word(const struct xrm_index *index, struct str word)
{
    return hash_bytes(index->seed, word, HASH_IGNORING_CASE);
}

static uint64_t signature_of(uint64_t word)
{
    const uint64_t one = 1;

    return (one << (word % 64)) | (one << (word / 64 % 64)) | (one << (word / 64 / 64 % 64));
}

/* A node's address is even, which leaves a bit for the binding. */
static uint64_t child_key(const struct xrm_node *parent, uint64_t word, bool loose)
{
    return word ^ ((uintptr_t)parent + loose);
}

static struct xrm_node *new_node(struct xrm_index *index)
{
    return arena_copy(&index->arena, &(struct xrm_node){0}, sizeof(struct xrm_node));
}

static struct xrm_node *child_for(struct xrm_index *index, struct xrm_node *parent,
                                  struct xrm_component component)
{
    uint64_t key = child_key(parent, hash_word(index, component.text), component.loose);
    struct table_item *item = table_put(&index->children, TABLE_KEY(key), &index->arena, NULL);

    if (item->pointer == NULL)
        item->pointer = new_node(index);
    if (component.loose)
        parent->has_loose_child = true;
    else
        parent->has_tight_child = true;
    if (str_is(component.text, "?"))
        parent->has_any_child = true;
    return item->pointer;
}

static void file_entry(struct xrm_index *index, struct xrm_node *node, struct filed_entry filed)
{
    struct str name = index->entries[filed.number].name;

    while (node->is_split) {
        struct str rest = str_skip(name, filed.filed_length);
        struct xrm_component component = xrm_cut_component(&rest);

        /* The last component was the first to be used. */
        if (rest.len == 0)
            break;
        node = child_for(index, node, component);
        filed.filed_length = (uint32_t)(name.len - rest.len);
    }
    VEC_PUSH(node, filed);
    if (node->is_split || node->count <= MOST_UNSPLIT)
        return;

    struct xrm_node full = *node;
    *node = (struct xrm_node){.is_split = true};
    for (size_t i = 0; i < full.count; i++)
        file_entry(index, node, full.items[i]);
    VEC_FREE(&full);
}

static void add_entry(struct xrm_index *index, uint32_t number)
{
    struct filed_entry filed = {.number = number};
    struct xrm_component last = {0};

    for (struct str name = index->entries[number].name; name.len > 0;) {
        last.text = xrm_cut_component(&name).text;
        filed.signature |= signature_of(hash_word(index, last.text));
    }
    file_entry(index, child_for(index, index->root, last), filed);
}

void xrm_index_build(struct xrm_index *index, const struct db *db)
{
    index->entries = db->entries.items;
    index->root = new_node(index);
    index->seed = hash_seed();
    index->any_hash = hash_word(index, STR("?"));
    for (uint32_t i = 0; i < db->entries.count; i++)
        if (entry_is_live(&index->entries[i]))
            add_entry(index, i);
}

static void follow(struct xrm_index *index, const struct xrm_node *parent, uint64_t word,
                   bool loose)
{
    uint64_t key = child_key(parent, word, loose);
    struct xrm_node *child = table_get(&index->children, TABLE_KEY(key));

    if (child != NULL)
        VEC_PUSH(&index->reached, child);
}

static void follow_level(struct xrm_index *index, const struct xrm_node *parent, struct level level,
                         bool loose)
{
    follow(index, parent, level.name, loose);
    if (level.class != level.name)
        follow(index, parent, level.class, loose);
    if (parent->has_any_child)
        follow(index, parent, index->any_hash, loose);
}

/*
 * Goes on from the nodes that the last level has reached, which are those from `first` on. A tight
 * child has to fit this very level, and a loose one this or any later level. A node is opened only
 * once however it is reached, which keeps the work polynomial.
 */
static void descend(struct xrm_index *index, size_t first, struct level level)
{
    size_t end = index->reached.count;

    for (size_t i = first; i < end; i++) {
        struct xrm_node *node = index->reached.items[i];

        if (node->has_loose_child && !node->is_open) {
            node->is_open = true;
            VEC_PUSH(&index->open, node);
        }
        if (node->has_tight_child)
            follow_level(index, node, level, false);
    }
    for (size_t i = 0; i < index->open.count; i++)
        follow_level(index, index->open.items[i], level, true);
}

static void propose(const struct xrm_index *index, struct xrm_node *node, uint64_t signature,
                    struct entry_list *candidates)
{
    if (node->is_proposed)
        return;
    node->is_proposed = true;
    for (size_t i = 0; i < node->count; i++)
        if ((node->items[i].signature & ~signature) == 0)
            VEC_PUSH(candidates, &index->entries[node->items[i].number]);
}

void xrm_index_search(struct xrm_index *index, const struct xrm_query *query,
                      struct entry_list *candidates)
{
    struct level levels[MAX_COMPONENTS];
    uint64_t signature = signature_of(index->any_hash);
    size_t first = 0;

    assert(query->levels > 0);
    for (size_t i = 0; i < query->levels; i++) {
        levels[i].name = hash_word(index, query->names[i]);
        levels[i].class = hash_word(index, query->classes[i]);
        signature |= signature_of(levels[i].name);
        if (levels[i].class != levels[i].name)
            signature |= signature_of(levels[i].class);
    }

    index->reached.count = index->open.count = candidates->count = 0;
    follow_level(index, index->root, levels[query->levels - 1], false);
    for (size_t i = 0; i + 1 < query->levels; i++) {
        size_t end = index->reached.count;

        if (first == end && index->open.count == 0)
            break;
        descend(index, first, levels[i]);
        first = end;
    }

    for (size_t i = 0; i < index->reached.count; i++)
        propose(index, index->reached.items[i], signature, candidates);
    for (size_t i = 0; i < index->reached.count; i++)
        index->reached.items[i]->is_open = index->reached.items[i]->is_proposed = false;
}

void xrm_index_free(struct xrm_index *index)
{
    for (size_t i = 0; i < index->children.count; i++) {
        struct xrm_node *node = index->children.items[i].pointer;

        VEC_FREE(node);
    }
    table_free(&index->children);
    arena_free(&index->arena);
    VEC_FREE(&index->reached);
    VEC_FREE(&index->open);
}
