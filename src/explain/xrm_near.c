/*
 * A near miss is found by matching again with more and more tolerance: first a capital may stand
 * for a class, then any letter case may, and then a slip in the spelling. The least tolerance
 * under which an entry matches says what is wrong with it.
 */
#include "explain/xrm_near.h"

#include "explain/xrm_unused.h"

/* Nearest first. */
enum miss { MISS_CLASS, MISS_CASE, MISS_SPELLING, MISS_PATH, MISS_FAR };

struct near_miss {
    struct xrm_match match; /* under the tolerance that it needs; MISS_PATH has no placement */
    enum miss miss;
};

struct near_misses {
    struct near_miss nearest[MOST_NEAR_MISSES + 1]; /* in order; the last is only spare room */
    size_t kept;
    size_t total;
};

bool xrm_is_near(const struct xrm_query *query, struct str name)
{
    struct str leaf = xrm_last_component(name);

    return str_resembles(leaf, query->names[query->levels - 1]) ||
           str_eq_nocase(leaf, query->classes[query->levels - 1]);
}

static bool matches_with(struct xrm_query *query, enum xrm_tolerance tolerance,
                         struct xrm_match *match)
{
    query->tolerance = tolerance;
    return xrm_place(query, match->entry->name, &match->placement);
}

static bool may_be_for_same_program(const struct xrm_query *query, struct str name)
{
    struct xrm_component first = xrm_cut_component(&name);

    if (first.loose || query->levels == 1)
        return true;
    return str_eq_nocase(first.text, query->names[0]) ||
           str_eq_nocase(first.text, query->classes[0]);
}

/* Changes the tolerance of `query`. */
static enum miss classify(struct xrm_query *query, bool has_class, struct xrm_match *match)
{
    struct str name = match->entry->name;

    if (!has_class && matches_with(query, XRM_CAPITALS, match))
        return MISS_CLASS;
    if (matches_with(query, XRM_ANY_CASE, match))
        return MISS_CASE;
    if (matches_with(query, XRM_MISSPELT, match))
        return MISS_SPELLING;
    if (may_be_for_same_program(query, name) &&
        str_eq_nocase(xrm_last_component(name), query->names[query->levels - 1]))
        return MISS_PATH;
    return MISS_FAR;
}

static bool is_nearer(const struct near_miss *a, const struct near_miss *b)
{
    if (a->miss != b->miss)
        return a->miss < b->miss;
    return a->miss != MISS_PATH && xrm_rank(&a->match, &b->match) < 0;
}

static void insert(struct near_misses *misses, const struct near_miss *near)
{
    size_t place = misses->kept;

    for (; place > 0 && is_nearer(near, &misses->nearest[place - 1]); place--)
        misses->nearest[place] = misses->nearest[place - 1];
    misses->nearest[place] = *near;
    if (misses->kept < MOST_NEAR_MISSES)
        misses->kept++;
    misses->total++;
}

static void find_near_misses(const struct db *db, const struct xrm_query *query, struct key key,
                             struct near_misses *misses)
{
    struct xrm_query tolerant = *query;

    misses->kept = 0;
    misses->total = 0;
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];
        struct near_miss near = {.match.entry = entry};

        if (!entry_is_live(entry) || xrm_place(query, entry->name, &near.match.placement))
            continue;
        near.miss = classify(&tolerant, key.class.len > 0, &near.match);
        if (near.miss != MISS_FAR)
            insert(misses, &near);
    }
}

/*
 * Takes from `name` the component that lies on `level`, and returns it if it is neither the level's
 * name nor its class. Otherwise the result is empty.
 */
static struct str cut_difference(struct str *name, const struct xrm_query *query,
                                 const struct xrm_match *match, size_t level)
{
    if (match->placement.fits[level] == FIT_PASSED_OVER)
        return STR("");

    struct str written = xrm_cut_component(name).text;
    if (str_eq(written, query->names[level]) || str_eq(written, query->classes[level]) ||
        str_is(written, "?"))
        return STR("");
    return written;
}

/* The class path under which the entry would match. */
static void add_class_path(struct buf *out, const struct xrm_query *query,
                           const struct xrm_match *match)
{
    struct str name = match->entry->name;

    for (size_t level = 0; level < query->levels; level++) {
        struct str class = cut_difference(&name, query, match, level);

        if (class.len == 0)
            class = query->names[level];
        buf_printf(out, "%s%.*s", level > 0 ? "." : "", SHOWN(class));
    }
}

static void add_differences(struct buf *out, const struct xrm_query *query,
                            const struct xrm_match *match)
{
    struct str name = match->entry->name;
    const char *separator = "";

    for (size_t level = 0; level < query->levels; level++) {
        struct str written = cut_difference(&name, query, match, level);

        if (written.len == 0)
            continue;
        buf_printf(out, "%s'%.*s' for '%.*s'", separator, SHOWN(written),
                   SHOWN(query->names[level]));
        separator = ", ";
    }
}

static void describe(struct buf *out, const struct xrm_query *query, const struct near_miss *near)
{
    static const char *const openings[] = {
        [MISS_CLASS] = "needs a class: pass -g, or -c ",
        [MISS_CASE] = "differs in letter case: it has ",
        [MISS_SPELLING] = "is spelt differently: it has ",
        [MISS_PATH] = "sets the same resource on another path",
    };

    buf_puts(out, openings[near->miss]);
    if (near->miss == MISS_CLASS)
        add_class_path(out, query, &near->match);
    else if (near->miss != MISS_PATH)
        add_differences(out, query, &near->match);
}

/* On a hit, a near miss is worth a word only if it would have won. */
static bool would_win(const struct xrm_query *query, const struct near_miss *near,
                      const struct answer *answer)
{
    struct xrm_match winner = {.entry = &answer->entry};

    if (near->miss == MISS_PATH || !xrm_place(query, answer->entry.name, &winner.placement))
        return false;
    return xrm_rank(&near->match, &winner) < 0;
}

void xrm_hint(const struct db *db, const struct xrm_query *query, struct key key,
              const struct answer *answer, struct buf *advice)
{
    struct near_misses misses;

    find_near_misses(db, query, key, &misses);
    if (misses.total == 0)
        return;

    const struct near_miss *nearest = &misses.nearest[0];
    bool guessing_helps = key.class.len == 0 && nearest->miss <= MISS_CASE;
    if (answer->found && !(guessing_helps && would_win(query, nearest, answer)))
        return;
    buf_printf(advice, "%.*s (%s:%zu) %s", SHOWN(nearest->match.entry->name),
               PLACE(nearest->match.entry->origin), answer->found ? "would win with -g, but " : "");
    describe(advice, query, nearest);
}

void xrm_explain_near_misses(const struct db *db, const struct xrm_query *query, struct key key,
                             const struct answer *answer, struct pen pen)
{
    struct near_misses misses;
    struct buf reason = {0};
    size_t shown = 0;

    find_near_misses(db, query, key, &misses);
    for (size_t i = 0; i < misses.kept; i++) {
        const struct near_miss *near = &misses.nearest[i];
        const struct entry *entry = near->match.entry;

        if (answer->found && !would_win(query, near, answer))
            continue;
        if (shown++ == 0)
            explain_heading(pen, answer->found ? "Would win, but does not match" : "Near misses");
        reason.len = 0;
        describe(&reason, query, near);
        explain_line(pen, entry->origin, entry->name, ": ", entry->value);
        explain_reason(pen, "%s", buf_cstr(&reason));
    }
    buf_free(&reason);

    if (!answer->found)
        explain_omission(pen, misses.total, shown);

    struct xrm_query tolerant = *query;
    if (key.class.len == 0 && query->tolerance == XRM_EXACT)
        tolerant.tolerance = XRM_CAPITALS;
    if (!xrm_explain_unused_lines(db, &tolerant, pen) && !answer->found && misses.total == 0)
        explain_reason(pen, "No entry ends in '%.*s' or anything like it.",
                       SHOWN(query->names[query->levels - 1]));
}
