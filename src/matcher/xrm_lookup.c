#include "matcher/xrm_lookup.h"

#include <assert.h>

/*
 * A program's name is one level even if it is empty or has a dot, and so is the resource that
 * XGetDefault is given. No entry can spell such a level. Nor can it spell a colon, which therefore
 * stands in for what would break the path.
 */
static struct str as_one_level(struct str level, struct arena *arena)
{
    struct buf spelt = {0};

    if (level.len > 0 && !str_has_any(level, ".*?"))
        return level;
    if (level.len == 0)
        buf_putc(&spelt, ':');
    for (size_t i = 0; i < level.len; i++)
        buf_putc(&spelt, (char)(is_one_of(level.ptr[i], ".*?") ? ':' : level.ptr[i]));
    return buf_finish(&spelt, arena);
}

static struct str join_path(struct str first, struct str rest, struct arena *arena)
{
    struct buf path = {0};

    buf_add(&path, as_one_level(first, arena));
    if (rest.len > 0)
        buf_putc(&path, '.');
    buf_add(&path, rest);
    return buf_finish(&path, arena);
}

static void add_key(struct xrm_lookup *lookup, struct key key)
{
    assert(lookup->count < MOST_QUERIES);
    lookup->keys[lookup->count++] = key;
}

static void add_key_below(struct xrm_lookup *lookup, struct key first, struct key rest,
                          struct arena *arena)
{
    add_key(lookup, (struct key){join_path(first.name, rest.name, arena),
                                 join_path(first.class, rest.class, arena)});
}

/* A program that tries several first levels gives each as a name, and has no class there. */
static void add_keys_in_turn(struct xrm_lookup *lookup, const struct instance *instance,
                             struct key path, struct arena *arena)
{
    add_key_below(lookup, (struct key){instance->name, instance->name}, path, arena);
    for (struct str rest = instance->program->fallbacks; rest.len > 0;) {
        struct str word = str_cut(&rest, ' ');

        if (!str_is(word, "."))
            add_key_below(lookup, (struct key){word, word}, path, arena);
        else if (path.name.len > 0)
            add_key(lookup, path);
    }
    lookup->ends_with_any_program = instance_reader(instance) == PROGRAM_READER_URXVT;
    if (lookup->ends_with_any_program)
        add_key_below(lookup, (struct key){STR(ANY_PROGRAM), STR(ANY_PROGRAM)}, path, arena);
}

static const char *read_queries(struct xrm_lookup *lookup, struct arena *arena)
{
    const char *fault = NULL;

    for (size_t i = 0; i < lookup->count && fault == NULL; i++)
        fault =
            xrm_read_query(&lookup->queries[i], lookup->keys[i].name, lookup->keys[i].class, arena);
    return fault;
}

const char *xrm_lookup_init(struct xrm_lookup *lookup, const struct instance *instance,
                            const struct lookup *resource, struct arena *arena)
{
    struct key path = {resource->name, resource->class};

    *lookup = (struct xrm_lookup){0};
    if (!instance_has_own_level(instance)) {
        if (path.name.len > 0)
            add_key(lookup, path);
    } else if (instance_reader(instance) == PROGRAM_READER_XGETDEFAULT) {
        /* It has one class for everything. */
        if (path.name.len > 0)
            path = (struct key){as_one_level(path.name, arena), STR("Name")};
        add_key_below(lookup, (struct key){instance->name, STR("Program")}, path, arena);
    } else if (instance->program != NULL && instance->program->fallbacks.len > 0) {
        add_keys_in_turn(lookup, instance, path, arena);
    } else {
        add_key_below(lookup, (struct key){instance->name, instance->class}, path, arena);
    }
    return read_queries(lookup, arena);
}

const char *xrm_lookup_init_key(struct xrm_lookup *lookup, struct key key, struct arena *arena)
{
    lookup->count = 1;
    lookup->keys[0] = key;
    lookup->ends_with_any_program = false;
    return read_queries(lookup, arena);
}

/*
 * The first answer counts. But urxvt passes over one that has the text that any program gets, since
 * that most likely came from a wildcard.
 */
static size_t choose(const struct xrm_lookup *lookup)
{
    const struct entry *general =
        lookup->ends_with_any_program ? lookup->winners[lookup->count - 1] : NULL;

    for (size_t i = 0; i < lookup->count; i++) {
        const struct entry *winner = lookup->winners[i];

        if (winner != NULL && (general == NULL || !str_eq(winner->value, general->value)))
            return i;
    }
    /* Whatever fits any program fits this one's name too, and has the same text here. */
    return 0;
}

const struct entry *xrm_lookup_answer(struct xrm_lookup *lookup, struct xrm_index *index,
                                      struct entry_list *candidates)
{
    for (size_t i = 0; i < lookup->count; i++) {
        if (index != NULL)
            xrm_index_search(index, &lookup->queries[i], candidates);
        lookup->winners[i] = xrm_best(&lookup->queries[i], candidates);
    }
    lookup->chosen = choose(lookup);
    return lookup->winners[lookup->chosen];
}
