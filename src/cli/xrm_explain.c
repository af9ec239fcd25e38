/* Why an X resource has the value that it has, or none. */
#include "cli/explain.h"
#include "cli/xrm.h"

/* Nearest first. The first three are the tolerances that it takes for an entry to match. */
enum miss {
    MISS_CLASS = XRM_CAPITALS,
    MISS_CASE = XRM_ANY_CASE,
    MISS_SPELLING = XRM_MISSPELT,
    MISS_PATH,
    MISS_FAR
};

static bool matches_with(struct xrm_query *query, enum xrm_tolerance tolerance, struct str name,
                         struct xrm_placement *placement)
{
    enum xrm_tolerance own = query->tolerance;

    query->tolerance = tolerance;
    bool matches = xrm_place(query, name, placement);
    query->tolerance = own;
    return matches;
}

bool xrm_is_near(const struct xrm_query *query, struct str name)
{
    struct str leaf = xrm_last_component(name);

    return str_resembles(leaf, query->names[query->levels - 1]) ||
           str_eq_nocase(leaf, query->classes[query->levels - 1]);
}

static enum miss miss_of(struct xrm_query *query, bool has_class, struct xrm_match *match)
{
    for (enum xrm_tolerance tolerance = has_class ? XRM_ANY_CASE : XRM_CAPITALS;
         tolerance <= XRM_MISSPELT; tolerance++)
        if (matches_with(query, tolerance, match->entry->name, &match->placement))
            return (enum miss)tolerance;

    struct str rest = match->entry->name;
    struct xrm_component first = xrm_cut_component(&rest);
    bool same_program = first.loose || str_eq_nocase(first.text, query->names[0]) ||
                        str_eq_nocase(first.text, query->classes[0]) || query->levels == 1;
    return same_program && str_eq_nocase(xrm_last_component(match->entry->name),
                                         query->names[query->levels - 1])
               ? MISS_PATH
               : MISS_FAR;
}

/* The class path under which the entry would match, or with `only_slip` the first difference. */
static void add_differences(struct buf *out, const struct xrm_query *query,
                            const struct xrm_match *match, bool only_slip)
{
    struct str rest = match->entry->name;

    for (size_t level = 0; level < query->levels; level++) {
        struct str own = query->names[level];
        struct str written =
            match->placement.fits[level] != FIT_PASSED_OVER ? xrm_cut_component(&rest).text : own;
        bool differs = !str_eq(written, own) && !str_eq(written, query->classes[level]) &&
                       !str_is(written, "?");

        if (!only_slip) {
            buf_printf(out, "%s%.*s", level > 0 ? "." : "", SHOWN(differs ? written : own));
        } else if (differs) {
            buf_printf(out, "%s'%.*s' for '%.*s'", str_ends(buf_str(out), "'") ? ", " : "",
                       SHOWN(written), SHOWN(own));
        }
    }
}

static void describe_miss(struct buf *out, const struct xrm_query *query,
                          const struct xrm_match *match, enum miss miss)
{
    static const char *const openings[] = {
        [MISS_CLASS] = "needs a class: pass -g, or -c ",
        [MISS_CASE] = "differs in letter case: it has ",
        [MISS_SPELLING] = "is spelt differently: it has ",
        [MISS_PATH] = "sets the same resource on another path",
    };

    buf_puts(out, openings[miss]);
    if (miss != MISS_PATH)
        add_differences(out, query, match, miss != MISS_CLASS);
}

struct near_miss {
    struct xrm_match match;
    enum miss miss;
};

/* The few nearest, in order. Returns how many there are in all. */
static size_t find_near_misses(const struct db *db, struct xrm_query *query, bool has_class,
                               struct near_miss *nearest)
{
    size_t count = 0;

    for (size_t i = 0; i < db->entries.count; i++) {
        struct near_miss near = {.match.entry = &db->entries.items[i]};

        if (!entry_is_live(near.match.entry) ||
            xrm_place(query, near.match.entry->name, &near.match.placement))
            continue;
        near.miss = miss_of(query, has_class, &near.match);
        if (near.miss == MISS_FAR)
            continue;
        size_t place = count < MOST_NEAR_MISSES ? count : MOST_NEAR_MISSES;
        for (count++; place > 0; place--) {
            const struct near_miss *before = &nearest[place - 1];
            if (before->miss != near.miss
                    ? before->miss < near.miss
                    : near.miss == MISS_PATH || xrm_beats(query, &before->match, &near.match))
                break;
            nearest[place] = *before;
        }
        nearest[place] = near;
    }
    return count;
}

/* On a hit, a near miss is worth a word only if it would have won. */
static bool would_win(const struct xrm_query *query, const struct near_miss *near,
                      const struct answer *answer)
{
    struct xrm_match winner = {.entry = &answer->entry};

    return near->miss != MISS_PATH && xrm_place(query, answer->entry.name, &winner.placement) &&
           xrm_beats(query, &near->match, &winner);
}

void xrm_hint(struct query *query, struct key key, const struct answer *answer, struct buf *advice)
{
    struct near_miss nearest[MOST_NEAR_MISSES + 1];
    struct xrm_query levels;

    xrm_query_for(query->run->options, key, &levels);
    if (find_near_misses(&query->db, &levels, key.class.len > 0, nearest) == 0)
        return;
    if (answer->found &&
        (key.class.len > 0 || nearest->miss > MISS_CASE || !would_win(&levels, nearest, answer)))
        return;
    buf_printf(advice, "%.*s (%s:%zu) %s", SHOWN(nearest->match.entry->name),
               PLACE(nearest->match.entry->origin), answer->found ? "would win with -g, but " : "");
    describe_miss(advice, &levels, &nearest->match, nearest->miss);
}

static void explain_entry(struct pen pen, const struct entry *entry)
{
    explain_line(pen, entry->origin, entry->name, ": ", entry->value);
}

static void explain_near_misses(const struct db *db, struct xrm_query *query, bool has_class,
                                const struct answer *answer, struct pen pen)
{
    struct near_miss nearest[MOST_NEAR_MISSES + 1];
    size_t count = find_near_misses(db, query, has_class, nearest), shown = 0;
    struct buf reason = {0};

    for (size_t i = 0; i < count && i < MOST_NEAR_MISSES; i++) {
        if (answer->found && !would_win(query, &nearest[i], answer))
            continue;
        if (shown++ == 0)
            explain_heading(pen, answer->found ? "Would win, but does not match" : "Near misses");
        reason.len = 0;
        describe_miss(&reason, query, &nearest[i].match, nearest[i].miss);
        explain_entry(pen, nearest[i].match.entry);
        explain_reason(pen, "%s", buf_cstr(&reason));
    }
    if (!answer->found)
        explain_omission(pen, count, shown);
    if (!answer->found && count == 0)
        explain_reason(pen, "No entry ends in '%.*s' or anything like it.",
                       SHOWN(query->names[query->levels - 1]));
    buf_free(&reason);
}

static void explain_macros(const struct db *db, const struct entry *winner, struct pen pen)
{
    for (size_t i = 0; i < db->remarks.count; i++) {
        const struct remark *use = &db->remarks.items[i];

        if (use->kind == REMARK_MACRO_USE &&
            use->next_entry == (size_t)(winner - db->entries.items) &&
            use->at.source == winner->origin.source && use->at.start >= winner->origin.start &&
            use->at.end <= winner->origin.end)
            explain_reason(pen, "uses the macro %.*s, defined as '%.*s' at %s:%zu",
                           SHOWN(use->text), SHOWN(use->detail), PLACE(use->related));
    }
}

static void explain_defeat(const struct xrm_query *query, const struct xrm_match *winner,
                           const struct xrm_match *loser, struct pen pen)
{
    static const char *const kinds[] = {"the name", "the class", "?"};
    size_t level = xrm_deciding_level(query, winner, loser);

    if (level == query->levels) {
        explain_reason(pen, "ties, differing only in letter case; the name that sorts first wins");
        return;
    }
    unsigned better = winner->placement.fits[level], worse = loser->placement.fits[level];
    struct buf rule = {0};
    if (worse == FIT_PASSED_OVER)
        buf_printf(&rule, "matching %s beats skipping the level with *", kinds[better / 2]);
    else if (better / 2 != worse / 2)
        buf_printf(&rule, "%s beats %s", kinds[better / 2], kinds[worse / 2]);
    else
        buf_puts(&rule, "a tight binding (.) beats a loose one (*)");
    explain_reason(pen, "loses at level %zu (%.*s): %s", level + 1, SHOWN(query->names[level]),
                   buf_cstr(&rule));
    buf_free(&rule);
}

/* A sort needs no query: two placements are in order as their bytes are, once the rest is zero. */
static int compare_matches(const void *left, const void *right)
{
    const struct xrm_match *a = left, *b = right;
    int order = memcmp(&a->placement, &b->placement, sizeof a->placement);

    if (order == 0)
        order = str_compare(a->entry->name, b->entry->name);
    return order != 0 ? order : ORDER(b->entry, a->entry);
}

static void explain_matches(const struct db *db, const struct xrm_query *query, struct pen pen)
{
    VEC(struct xrm_match) matches = {0};

    for (size_t i = 0; i < db->entries.count; i++) {
        struct xrm_match match = {.entry = &db->entries.items[i]};
        if (xrm_place(query, match.entry->name, &match.placement))
            VEC_PUSH(&matches, match);
    }
    VEC_SORT(&matches, compare_matches);
    for (size_t i = 0, live = 0; i < matches.count; i++) {
        const struct xrm_match *match = &matches.items[i];

        if (i < 2)
            explain_heading(pen, i == 0 ? "Winner" : "Losers");
        explain_entry(pen, match->entry);
        live = entry_is_live(match->entry) ? i : live;
        if (i == 0)
            explain_macros(db, match->entry, pen);
        else if (live == i)
            explain_defeat(query, matches.items, match, pen);
        else
            explain_reason(pen, "overridden by %s:%zu, which has the same name",
                           PLACE(matches.items[live].entry->origin));
    }
    VEC_FREE(&matches);
}

void xrm_explain(struct query *query, struct key key, const struct answer *answer, struct pen pen)
{
    struct xrm_query levels;
    struct buf question = {0};

    xrm_query_for(query->run->options, key, &levels);
    buf_add(&question, key.name);
    if (key.class.len > 0)
        buf_printf(&question, " (class %.*s)", SHOWN(key.class));
    explain_verdict(pen, buf_str(&question), answer);
    buf_free(&question);
    explain_matches(&query->db, &levels, pen);
    explain_near_misses(&query->db, &levels, key.class.len > 0, answer, pen);
}
