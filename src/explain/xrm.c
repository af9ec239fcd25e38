#include "explain/xrm.h"

#include "explain/near_miss.h"

static bool is_macro_use_in(const struct remark *remark, const struct db *db,
                            const struct entry *entry)
{
    if (remark->kind != REMARK_MACRO_USE)
        return false;
    /* A file that is included twice has two entries at one place. */
    if (remark->next_entry != (size_t)(entry - db->entries.items))
        return false;
    return remark->at.source == entry->origin.source && remark->at.start >= entry->origin.start &&
           remark->at.end <= entry->origin.end;
}

static void explain_macros(const struct db *db, const struct entry *winner, struct pen pen)
{
    for (size_t i = 0; i < db->remarks.count; i++) {
        const struct remark *use = &db->remarks.items[i];

        if (is_macro_use_in(use, db, winner))
            explain_reason(pen, "uses the macro %.*s, defined as '%.*s' at %s:%zu",
                           SHOWN(use->text), SHOWN(use->detail), PLACE(use->related));
    }
}

static void add_rule(struct buf *out, enum xrm_fit better, enum xrm_fit worse)
{
    static const char *const matched[] = {
        [FIT_TIGHT_NAME] = "the name",   [FIT_LOOSE_NAME] = "the name",
        [FIT_TIGHT_CLASS] = "the class", [FIT_LOOSE_CLASS] = "the class",
        [FIT_TIGHT_ANY] = "?",           [FIT_LOOSE_ANY] = "?",
    };

    if (worse == FIT_PASSED_OVER)
        buf_printf(out, "matching %s beats skipping the level with *", matched[better]);
    else if (strcmp(matched[better], matched[worse]) != 0)
        buf_printf(out, "%s beats %s", matched[better], matched[worse]);
    else
        buf_puts(out, "a tight binding (.) beats a loose one (*)");
}

static void explain_defeat(const struct xrm_query *query, const struct xrm_match *winner,
                           const struct xrm_match *loser, struct pen pen)
{
    size_t level = xrm_deciding_level(winner, loser);
    struct buf rule = {0};

    if (level == query->levels) {
        explain_reason(pen, "ties, differing only in letter case; the name that sorts first wins");
        return;
    }
    add_rule(&rule, winner->placement.fits[level], loser->placement.fits[level]);
    explain_reason(pen, "loses at level %zu (%.*s): %s", level + 1, SHOWN(query->names[level]),
                   buf_cstr(&rule));
    buf_free(&rule);
}

/* Best first. Entries with one name rank alike, and the one that counts leads them. */
static int compare_matches(const void *left, const void *right)
{
    const struct xrm_match *a = left, *b = right;
    int order = xrm_rank(a, b);

    if (order == 0)
        order = ORDER(entry_is_live(b->entry), entry_is_live(a->entry));
    return order != 0 ? order : ORDER(b->entry, a->entry);
}

void xrm_explain_matches(const struct db *db, const struct xrm_query *query, struct pen pen)
{
    VEC(struct xrm_match) matches = {0};
    const struct entry *last_live = NULL;

    for (size_t i = 0; i < db->entries.count; i++) {
        struct xrm_match match = {.entry = &db->entries.items[i]};

        if (xrm_place(query, match.entry->name, &match.placement))
            VEC_PUSH(&matches, match);
    }
    VEC_SORT(&matches, compare_matches);

    for (size_t i = 0; i < matches.count; i++) {
        const struct entry *entry = matches.items[i].entry;

        if (i == 0)
            explain_heading(pen, "Winner");
        else if (i == 1)
            explain_heading(pen, "Losers");
        explain_entry(pen, entry);

        if (i == 0) {
            explain_macros(db, entry, pen);
            last_live = entry;
        } else if (entry_is_live(entry)) {
            explain_defeat(query, &matches.items[0], &matches.items[i], pen);
            last_live = entry;
        } else if (entry > last_live) {
            explain_reason(
                pen, "overridden by %s:%zu, whose spelling of this name xrdb -merge sorts later",
                PLACE(last_live->origin));
        } else {
            explain_reason(pen, "overridden by %s:%zu, which has the same name",
                           PLACE(last_live->origin));
        }
    }
    VEC_FREE(&matches);
}

void xrm_explain_verdict(struct key key, const struct answer *answer, struct pen pen)
{
    struct buf question = {0};

    buf_add(&question, key.name);
    if (key.class.len > 0)
        buf_printf(&question, " (class %.*s)", SHOWN(key.class));
    explain_verdict(pen, buf_str(&question), answer);
    buf_free(&question);
}

void xrm_explain(const struct db *db, const struct xrm_query *query, struct key key,
                 const struct answer *answer, struct pen pen)
{
    xrm_explain_verdict(key, answer, pen);
    xrm_explain_matches(db, query, pen);
    xrm_explain_near_misses(db, query, key, answer, pen);
}
