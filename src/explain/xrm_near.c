#include "explain/xrm_near.h"

#include "explain/xrm_unused.h"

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

        bool is_like_class =
            str_eq_nocase(written, query->classes[level]) &&
            (is_upper(written.ptr[0]) || !str_eq_nocase(written, query->names[level]));
        struct str meant = is_like_class ? query->classes[level] : query->names[level];
        buf_printf(out, "%s'%.*s' for '%.*s'", separator, SHOWN(written), SHOWN(meant));
        separator = ", ";
    }
}

/* Says which binding fails, and gives the name with "*" wherever a level has to be passed over. */
static void describe_binding(struct buf *out, const struct xrm_query *query,
                             const struct xrm_match *match)
{
    struct str name = match->entry->name, blocking = STR(""), passed = STR("");
    struct buf mended = {0};

    for (size_t level = 0; level < query->levels; level++) {
        if (match->placement.fits[level] == FIT_PASSED_OVER) {
            passed = passed.len > 0 ? passed : query->names[level];
            continue;
        }

        struct xrm_component component = xrm_cut_component(&name);
        if (!component.loose && blocking.len == 0)
            blocking = passed;
        if (component.loose || passed.len > 0)
            buf_putc(&mended, '*');
        else if (level > 0)
            buf_putc(&mended, '.');
        buf_add(&mended, component.text);
        passed = STR("");
    }
    buf_printf(out, "is bound too tightly: it takes a * to pass over '%.*s', as in %s",
               SHOWN(blocking), buf_cstr(&mended));
    buf_free(&mended);
}

/* An entry that is bound too tightly may have a second fault, unless -g forgives that. */
static void describe_second_fault(struct buf *out, const struct xrm_query *query, struct key key,
                                  const struct xrm_match *match)
{
    struct buf differences = {0};

    if (query->tolerance == XRM_EXACT)
        add_differences(&differences, query, match);
    if (differences.len > 0 && key.class.len == 0)
        buf_puts(out, "; it also needs -g or -c");
    else if (differences.len > 0)
        buf_printf(out, "; it also has %s", buf_cstr(&differences));
    buf_free(&differences);
}

static void describe_program(struct buf *out, const struct xrm_query *query, struct key key,
                             struct str name)
{
    struct str word = xrm_cut_component(&name).text;

    buf_printf(out, "is for %s '%.*s', but the name is '%.*s'",
               is_upper(word.ptr[0]) ? "the class" : "the name", SHOWN(word),
               SHOWN(query->names[0]));
    if (key.class.len > 0)
        buf_printf(out, " and the class is '%.*s'", SHOWN(query->classes[0]));
    else
        buf_puts(out, " and no class was given");
}

static void describe(struct buf *out, const struct xrm_query *asked, struct key key,
                     const struct near_miss *near)
{
    struct arena arena = {0};
    struct xrm_query query = xrm_copy_query(asked, &arena);

    query.classes[0] = near->first_class;
    switch (near->miss) {
    case MISS_CLASS:
        buf_puts(out, "needs a class: pass -g, or -c ");
        add_class_path(out, &query, &near->match);
        break;
    case MISS_CASE:
        buf_puts(out, "differs in letter case: it has ");
        add_differences(out, &query, &near->match);
        break;
    case MISS_BINDING:
        describe_binding(out, &query, &near->match);
        describe_second_fault(out, &query, key, &near->match);
        break;
    case MISS_PROGRAM:
        describe_program(out, &query, key, near->match.entry->name);
        break;
    case MISS_SPELLING:
        buf_puts(out, "is spelt differently: it has ");
        add_differences(out, &query, &near->match);
        break;
    case MISS_PATH:
    case MISS_FAR:
        buf_puts(out, "sets the same resource on another path");
        break;
    }
    arena_free(&arena);
}

void xrm_hint(const struct db *db, const struct xrm_query *query, struct key key,
              const struct answer *answer, struct buf *advice)
{
    struct near_misses misses;

    xrm_find_near_misses(db, query, key, answer, &misses);
    if (misses.total == 0)
        return;

    const struct near_miss *nearest = &misses.nearest[0];
    bool guessing_helps = key.class.len == 0 && nearest->miss <= MISS_CASE;
    if (answer->found && !guessing_helps)
        return;
    buf_printf(advice, "%.*s (%s:%zu) %s", SHOWN(nearest->match.entry->name),
               PLACE(nearest->match.entry->origin), answer->found ? "would win with -g, but " : "");
    describe(advice, query, key, nearest);
}

/* Lists either the misses that would beat the answer, or the others. */
static void list_misses(const struct near_misses *misses, bool of_winners,
                        const struct xrm_query *query, struct key key, const struct answer *answer,
                        struct pen pen)
{
    struct buf reason = {0};
    size_t shown = 0;

    for (size_t i = 0; i < misses->kept; i++) {
        const struct near_miss *near = &misses->nearest[i];
        const struct entry *entry = near->match.entry;
        bool is_winner = answer->found && xrm_miss_would_win(query, near, answer);

        if (is_winner != of_winners)
            continue;
        if (shown++ == 0)
            explain_heading(pen, of_winners ? "Would win, but does not match" : "Near misses");
        reason.len = 0;
        describe(&reason, query, key, near);
        explain_entry(pen, entry);
        explain_reason(pen, "%s", buf_cstr(&reason));
    }
    buf_free(&reason);
}

void xrm_explain_near_misses(const struct db *db, const struct xrm_query *query, struct key key,
                             const struct answer *answer, struct pen pen)
{
    struct near_misses misses;
    struct xrm_query tolerant = *query;
    struct str leaf = query->names[query->levels - 1];

    xrm_find_near_misses(db, query, key, answer, &misses);
    list_misses(&misses, true, query, key, answer, pen);
    list_misses(&misses, false, query, key, answer, pen);
    explain_omission(pen, misses.total, misses.kept);

    if (key.class.len == 0 && query->tolerance == XRM_EXACT)
        tolerant.tolerance = XRM_CAPITALS;
    if (xrm_explain_unused_lines(db, &tolerant, pen) || answer->found || misses.total > 0)
        return;
    if (misses.far > 0)
        explain_reason(pen,
                       "The entries that end in '%.*s' or something like it are on other paths.",
                       SHOWN(leaf));
    else
        explain_reason(pen, "No entry ends in '%.*s' or anything like it.", SHOWN(leaf));
}
