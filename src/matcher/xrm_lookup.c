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

    *lookup = (struct xrm_lookup){.ranks_as_xcb = instance_reader(instance) == PROGRAM_READER_XCB};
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
    lookup->ends_with_any_program = lookup->ranks_as_xcb = false;
    return read_queries(lookup, arena);
}

void xrm_lookup_add_queries(const struct xrm_lookup *lookup, struct xrm_queries *queries)
{
    for (size_t i = 0; i < lookup->count; i++)
        VEC_PUSH(queries, lookup->queries[i]);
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

/* A match, under the name that the library files its entry by. */
struct xcb_match {
    struct xrm_match match;
    struct str name;
};

struct xcb_matches {
    VEC_FIELDS(struct xcb_match);
};

static void add_if_matching(struct xcb_matches *matches, const struct xrm_query *query,
                            const struct entry *entry, struct str name)
{
    struct xcb_match found = {.match.entry = entry, .name = name};

    if (xrm_place(query, name, &found.match.placement))
        VEC_PUSH(matches, found);
}

/* The order in which the library meets the lines. "xrdb -merge" has sorted those that it loaded. */
static int compare_arrivals(const void *left, const void *right)
{
    const struct entry *a = ((const struct xcb_match *)left)->match.entry;
    const struct entry *b = ((const struct xcb_match *)right)->match.entry;
    int order = ORDER(entry_layer(a), entry_layer(b));

    if (order == 0)
        order = ORDER(a->flags & ENTRY_PREPROCESSED, b->flags & ENTRY_PREPROCESSED);
    if (order == 0 && (a->flags & ENTRY_PREPROCESSED) != 0)
        order = str_compare(xrm_spelling(a), xrm_spelling(b));
    return order != 0 ? order : ORDER(a, b);
}

static bool is_loose(enum xrm_fit fit)
{
    return fit == FIT_LOOSE_NAME || fit == FIT_LOOSE_CLASS || fit == FIT_LOOSE_ANY;
}

/* Xlib stops at the first level where two matches differ. This library takes any level. */
static bool displaces(const struct xrm_placement *later, const struct xrm_placement *best)
{
    for (size_t level = 0; level < best->levels; level++) {
        enum xrm_fit fit = later->fits[level], best_fit = best->fits[level];

        if (fit < best_fit || (is_loose(best_fit) && !is_loose(fit)))
            return true;
    }
    return false;
}

/* Frees the matches. Of several with one name, only the last takes part. */
static const struct entry *take_xcb_winner(struct xcb_matches *matches)
{
    const struct xrm_match *best = NULL;
    struct table last = {0};

    VEC_SORT(matches, compare_arrivals);
    for (size_t i = 0; i < matches->count; i++)
        table_put(&last, matches->items[i].name, NULL, NULL)->index = i;
    for (size_t i = 0; i < matches->count; i++) {
        const struct xrm_match *match = &matches->items[i].match;

        if (table_find(&last, matches->items[i].name)->index != i)
            continue;
        if (best == NULL || displaces(&match->placement, &best->placement))
            best = match;
    }

    const struct entry *winner = best != NULL ? best->entry : NULL;
    table_free(&last);
    VEC_FREE(matches);
    return winner;
}

static const struct entry *best_as_xcb(const struct xrm_query *query,
                                       const struct entry_list *candidates)
{
    struct xcb_matches matches = {0};

    for (size_t i = 0; i < candidates->count; i++)
        add_if_matching(&matches, query, candidates->items[i], candidates->items[i]->name);
    return take_xcb_winner(&matches);
}

/* Of several bindings in a row, version 1.0 heeds only the last. */
static struct str old_xcb_name(const struct entry *entry, struct arena *arena)
{
    struct str written = xrm_spelling(entry);
    struct buf name = {0};

    for (size_t i = 0; i < written.len; i++) {
        if (!xrm_is_binding(written.ptr[i]) || !xrm_is_binding(str_at(written, i + 1)))
            buf_putc(&name, written.ptr[i]);
    }
    return xrm_without_leading_dot(buf_finish(&name, arena));
}

const struct entry *xrm_lookup_answer_as_old_xcb(const struct xrm_lookup *lookup,
                                                 const struct db *db)
{
    const struct xrm_query *query = &lookup->queries[0];
    struct xcb_matches matches = {0};
    struct xrm_placement placement;
    struct arena names = {0};

    assert(lookup->ranks_as_xcb && db->keeps_history);
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];
        bool is_read =
            (entry->flags & (ENTRY_REMOVED | ENTRY_UNTAKEN)) == 0 && entry->value.len > 0;

        if (is_read && xrm_place(query, entry->name, &placement))
            add_if_matching(&matches, query, entry, old_xcb_name(entry, &names));
    }

    const struct entry *winner = take_xcb_winner(&matches);
    arena_free(&names);
    return winner;
}

const struct entry *xrm_lookup_answer(struct xrm_lookup *lookup, struct xrm_index *index,
                                      struct entry_list *candidates)
{
    for (size_t i = 0; i < lookup->count; i++) {
        if (index != NULL)
            xrm_index_search(index, &lookup->queries[i], candidates);
        lookup->winners[i] = lookup->ranks_as_xcb ? best_as_xcb(&lookup->queries[i], candidates)
                                                  : xrm_best(&lookup->queries[i], candidates);
    }
    lookup->chosen = choose(lookup);
    return xrm_lookup_winner(lookup);
}
