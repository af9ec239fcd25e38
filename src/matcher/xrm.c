/*
 * An entry matches if its components can be laid on the query's levels in order. How well each
 * level is fitted is its placement, and two placements are compared level by level from the left.
 */
#include "matcher/xrm.h"

#include <assert.h>

static const char *read_path(struct str path, struct arena *arena, struct str **kept, size_t *count)
{
    struct str levels[MAX_COMPONENTS];
    size_t found = 0;

    if (path.len == 0 || str_last(path) == '.')
        return "a name or class must not be empty or end in a dot";
    if (str_has(path, '*') || str_has(path, '?'))
        return "a query is a full name, without * or ?; to search with a pattern, use resq dump "
               "--match";
    while (path.len > 0) {
        struct str level = str_cut(&path, '.');

        if (level.len > 0 && found == MAX_COMPONENTS)
            return "the name passes the limit of " LIMIT_TEXT(MAX_COMPONENTS) " components";
        if (level.len > 0)
            levels[found++] = level;
    }
    *kept = arena_copy(arena, levels, found * sizeof *levels);
    *count = found;
    return NULL;
}

const char *xrm_read_query(struct xrm_query *query, struct str name, struct str class,
                           struct arena *arena)
{
    size_t class_levels = 0;
    const char *fault = read_path(name, arena, &query->names, &query->levels);

    if (fault == NULL)
        fault = read_path(class.len > 0 ? class : name, arena, &query->classes, &class_levels);
    if (fault == NULL && class_levels != query->levels)
        fault = "the class must have as many components as the name";
    query->tolerance = XRM_EXACT;
    return fault;
}

struct xrm_query xrm_copy_query(const struct xrm_query *query, struct arena *arena)
{
    struct xrm_query copy = *query;

    copy.classes = arena_copy(arena, query->classes, query->levels * sizeof *query->classes);
    return copy;
}

/* "color1" is no misspelling of "color2". */
static bool is_misspelling(struct str component, struct str name)
{
    struct str a = str_rtrim(component, is_digit), b = str_rtrim(name, is_digit);

    return str_eq(str_skip(component, a.len), str_skip(name, b.len)) && str_resembles(a, b);
}

static bool is_tolerated(const struct xrm_query *query, size_t level, struct str component)
{
    if (str_eq_nocase(component, query->names[level]) ||
        str_eq_nocase(component, query->classes[level]))
        return query->tolerance > XRM_CAPITALS || is_upper(component.ptr[0]);
    return query->tolerance == XRM_MISSPELT && is_misspelling(component, query->names[level]);
}

/* Removes `word` from the front of `name`, if it is a whole component there. */
static inline bool eat_component(struct str *name, struct str word)
{
    /* Names that are alike mostly differ at their ends, as "color1" and "color2" do. */
    if (str_at(*name, word.len - 1) != str_last(word) || !str_eq(str_head(*name, word.len), word))
        return false;
    if (word.len < name->len && !xrm_is_binding(name->ptr[word.len]))
        return false;
    *name = str_skip(*name, word.len);
    return true;
}

static bool eat_tolerated(const struct xrm_query *query, size_t level, struct str *name)
{
    struct str rest = *name;

    if (!is_tolerated(query, level, xrm_cut_component(&rest).text))
        return false;
    *name = rest;
    return true;
}

/*
 * How the first component of `name` fits a level. If it does, it is removed. The level's words say
 * where the component would have to end, which is quicker than searching for its end.
 */
static inline enum xrm_fit eat_fitting(const struct xrm_query *query, size_t level,
                                       struct str *name)
{
    bool loose = str_starts(*name, "*");

    if (xrm_is_binding(str_at(*name, 0)))
        *name = str_skip(*name, 1);
    if (eat_component(name, query->names[level]))
        return loose ? FIT_LOOSE_NAME : FIT_TIGHT_NAME;
    if (eat_component(name, query->classes[level]) ||
        (query->tolerance != XRM_EXACT && eat_tolerated(query, level, name)))
        return loose ? FIT_LOOSE_CLASS : FIT_TIGHT_CLASS;
    if (eat_component(name, STR("?")))
        return loose ? FIT_LOOSE_ANY : FIT_TIGHT_ANY;
    return FIT_PASSED_OVER;
}

/*
 * A chain is a run of components that are bound tightly to each other, and so lie on consecutive
 * levels. This lays the first chain of `name` from `level` on, and moves both past it if it fits.
 */
static inline bool lay_chain(const struct xrm_query *query, struct str *name, size_t *level,
                             struct xrm_placement *placement)
{
    struct str rest = *name;
    size_t next = *level;

    do {
        if (next == query->levels)
            return false;

        enum xrm_fit fit = eat_fitting(query, next, &rest);
        if (fit == FIT_PASSED_OVER)
            return false;
        placement->fits[next++] = (unsigned char)fit;
    } while (str_starts(rest, "."));

    /* The last chain has to end on the last level. */
    if (rest.len == 0 && next < query->levels)
        return false;
    *name = rest;
    *level = next;
    return true;
}

/*
 * Any fit beats passing a level over, so the best place for a chain is its earliest; and the
 * earliest leaves most room for the chains after it. No choice is ever taken back.
 */
bool xrm_place(const struct xrm_query *query, struct str name, struct xrm_placement *placement)
{
    size_t level = 0;

    while (level < query->levels) {
        if (lay_chain(query, &name, &level, placement))
            continue;
        if (!str_starts(name, "*"))
            return false;
        placement->fits[level++] = FIT_PASSED_OVER;
    }
    placement->levels = query->levels;
    return name.len == 0;
}

size_t xrm_deciding_level(const struct xrm_match *a, const struct xrm_match *b)
{
    size_t level = 0;

    assert(a->placement.levels == b->placement.levels);
    while (level < a->placement.levels && a->placement.fits[level] == b->placement.fits[level])
        level++;
    return level;
}

int xrm_rank(const struct xrm_match *a, const struct xrm_match *b)
{
    size_t level = xrm_deciding_level(a, b);

    if (level < a->placement.levels)
        return ORDER(a->placement.fits[level], b->placement.fits[level]);
    /* Only guessed classes can tie, and file order must play no part even then. */
    return str_compare(a->entry->name, b->entry->name);
}

const struct entry *xrm_best(const struct xrm_query *query, const struct entry_list *candidates)
{
    struct xrm_match best, match;

    best.entry = NULL;
    for (size_t i = 0; i < candidates->count; i++) {
        match.entry = candidates->items[i];
        if (!xrm_place(query, match.entry->name, &match.placement))
            continue;
        if (best.entry == NULL || xrm_rank(&match, &best) < 0)
            best = match;
    }
    return best.entry;
}

bool xrm_applies_below(const struct xrm_query *prefix, struct str name)
{
    for (size_t level = 0; level < prefix->levels && name.len > 0; level++) {
        if (str_starts(name, "*"))
            return true;
        if (eat_fitting(prefix, level, &name) == FIT_PASSED_OVER)
            return false;
    }
    return name.len > 0;
}
