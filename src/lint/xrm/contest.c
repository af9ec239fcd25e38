/*
 * Puts a program's look-ups to a database, and keeps who wins each.
 *
 * A program makes thousands of look-ups, and a line can only answer those that end in its last
 * word. So they are put when a line with that word comes up, and only once.
 */
#include "db/xrm.h"
#include "lint/xrm/readers.h"

/* NULL if the name that the user has chosen has more levels than a query can. */
static const struct outcome *put_lookup(struct contest *contest, const struct instance *instance,
                                        struct lookup resource)
{
    struct outcome *outcome = arena_alloc(&contest->arena, sizeof *outcome);

    if (contest->index.root == NULL)
        xrm_index_build(&contest->index, contest->db);
    outcome->resource = resource;
    if (xrm_lookup_init(&outcome->lookup, instance, &resource, &contest->arena) != NULL)
        return NULL;
    outcome->winner = xrm_lookup_answer(&outcome->lookup, &contest->index, &contest->candidates);
    return outcome;
}

static bool ends_in(const struct lookup *resource, struct str word)
{
    return str_eq(xrm_last_component(resource->name), word) ||
           str_eq(xrm_last_component(resource->class), word);
}

static void put_lookups_ending(struct contest *contest, const struct instance *instance,
                               struct str word)
{
    struct row_list rows = {0};
    struct lookups members = {0};
    struct arena unused = {0};

    catalogue_rows_ending(instance->catalogue, instance->program, word, &rows);
    for (size_t i = 0; i < rows.count; i++) {
        const struct program_row *row = rows.items[i];

        if (row_is_read(row) && !row_is_open_ended(row) &&
            (row_level_has(row->name, word) || row_level_has(row->class, word)))
            row_expand(row, &unused, &members);
    }
    for (size_t i = 0; i < members.count; i++) {
        struct lookup member = members.items[i];

        if (!ends_in(&member, word))
            continue;
        member.name = str_copy(&contest->arena, member.name);
        member.class = str_copy(&contest->arena, member.class);

        const struct outcome *outcome = put_lookup(contest, instance, member);
        if (outcome != NULL)
            VEC_PUSH(&contest->known, outcome);
    }
    VEC_PUSH(&contest->known, NULL);
    VEC_FREE(&rows);
    VEC_FREE(&members);
    arena_free(&unused);
}

/* Where the outcomes for this word start among the known ones. */
static size_t outcomes_ending(struct contest *contest, const struct instance *instance,
                              struct str word)
{
    struct buf key = {0};
    bool is_new;

    buf_printf(&key, "%.*s %.*s %.*s ", SHOWN(instance->program->title), SHOWN(instance->name),
               SHOWN(instance->class));
    buf_add(&key, word);

    struct table_item *item = table_put(&contest->by_word, buf_str(&key), &contest->arena, &is_new);
    if (is_new) {
        item->index = contest->known.count;
        put_lookups_ending(contest, instance, word);
    }
    buf_free(&key);
    return item->index;
}

static bool fits(const struct outcome *outcome, struct str name)
{
    struct xrm_placement placement;

    for (size_t i = 0; outcome != NULL && i < outcome->lookup.count; i++)
        if (xrm_place(&outcome->lookup.queries[i], name, &placement))
            return true;
    return false;
}

/* The look-up that a name such as "URxvt*keysym.C-a" has been written for. */
static struct lookup spelt_lookup(struct contest *contest, const struct instance *instance,
                                  struct str name)
{
    struct str below = name;
    struct xrm_component first = xrm_cut_component(&below);
    struct buf path = {0};

    if (below.len > 0 && instance_has_own_level(instance) &&
        (!first.loose || str_eq(first.text, instance->name) || str_eq(first.text, instance->class)))
        name = below;
    while (name.len > 0) {
        buf_puts(&path, path.len > 0 ? "." : "");
        buf_add(&path, xrm_cut_component(&name).text);
    }

    struct lookup resource = lookup_find(instance, buf_str(&path), &contest->arena);
    buf_free(&path);
    return resource;
}

const struct outcomes *contest_outcomes(struct contest *contest, const struct instance *instance,
                                        struct str name)
{
    struct outcomes *found = &contest->found;

    found->count = 0;
    if (instance->program != NULL) {
        size_t first = outcomes_ending(contest, instance, xrm_last_component(name));

        for (size_t i = first; contest->known.items[i] != NULL; i++)
            if (fits(contest->known.items[i], name))
                VEC_PUSH(found, contest->known.items[i]);
    }
    if (found->count > 0)
        return found;

    struct lookup spelt = spelt_lookup(contest, instance, name);
    if (instance->program == NULL || (spelt.row != NULL && row_is_open_ended(spelt.row))) {
        const struct outcome *outcome = put_lookup(contest, instance, spelt);

        if (fits(outcome, name))
            VEC_PUSH(found, outcome);
    }
    return found;
}

const struct entry *contest_winner(struct contest *contest, const struct instance *instance,
                                   struct str resource)
{
    struct lookup found = lookup_find(instance, resource, &contest->arena);
    const struct outcome *outcome = put_lookup(contest, instance, found);

    return outcome != NULL ? outcome->winner : NULL;
}

void contest_free(struct contest *contest)
{
    VEC_FREE(&contest->known);
    table_free(&contest->by_word);
    xrm_index_free(&contest->index);
    VEC_FREE(&contest->candidates);
    VEC_FREE(&contest->found);
    arena_free(&contest->arena);
}
