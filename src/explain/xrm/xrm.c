#include "explain/xrm/xrm.h"

#include "program/lookup.h"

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

static void explain_matches(const struct db *db, const struct xrm_query *query, struct pen pen)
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

        if (i <= 1)
            explain_heading(pen, i == 0 ? "Winner" : "Losers");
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

static void explain_key(struct key key, const struct answer *answer, struct pen pen)
{
    struct buf asked = {0};

    buf_add(&asked, key.name);
    if (key.class.len > 0)
        buf_printf(&asked, " (class %.*s)", SHOWN(key.class));
    explain_verdict(pen, buf_str(&asked), answer);
    buf_free(&asked);
}

static void explain_queries(const struct xrm_lookup *lookup, struct pen pen)
{
    size_t count = lookup->ends_with_any_program ? lookup->count - 1 : lookup->count;
    const struct entry *general = lookup->ends_with_any_program ? lookup->winners[count] : NULL;

    explain_heading(pen, "It asks in turn");
    for (size_t i = 0; i < count; i++) {
        const struct entry *winner = lookup->winners[i];

        pen_printf(pen, INK_PLAIN, "  %.*s", SHOWN(lookup->keys[i].name));
        if (winner == NULL)
            pen_write(pen, INK_PLAIN, STR(" is not found"));
        else
            pen_printf(pen, INK_PLAIN, " finds %.*s (%s:%zu)", SHOWN(winner->name),
                       PLACE(winner->origin));
        pen_end_line(pen);
        if (winner != NULL && general != NULL && str_eq(winner->value, general->value))
            explain_reason(pen, "any program would get this value, so it is only the last resort");
    }
}

/*
 * A guessed class can find a line that the real program ignores, or miss one that it reads. Where
 * the catalogue has the program, the same entries are asked again as that program asks.
 */
struct second_opinion {
    struct str command;  /* as it was typed */
    struct str resource; /* the rest of the name */
    bool is_unread;      /* the program has no such resource */
    struct xrm_lookup lookup;
};

/* False if no class was guessed, or the catalogue has nothing to say of the key. */
static bool begin_second_opinion(struct xrm_inquiry *inquiry, struct second_opinion *opinion)
{
    if (!inquiry->guesses_class || inquiry->key.class.len > 0)
        return false;
    opinion->resource = inquiry->key.name;
    opinion->command = str_cut(&opinion->resource, '.');

    struct instance instance = instance_identify(&inquiry->catalogue, opinion->command, STR(""));
    if (instance.program == NULL || opinion->resource.len == 0)
        return false;

    /* Whoever asks for xterm.background means the terminal's, and not that of its hidden frame. */
    struct lookup resource = lookup_find(&instance, opinion->resource, &inquiry->paths);
    opinion->is_unread = lookup_is_ruled_out(&instance, &resource);
    if (resource.row == NULL && !opinion->is_unread)
        return false;
    return xrm_lookup_init(&opinion->lookup, &instance, &resource, &inquiry->paths) == NULL;
}

/* Adds one sentence, unless the real program gets what the guess has found. */
static void add_second_opinion(struct xrm_inquiry *inquiry, struct buf *out)
{
    const struct entry *guessed = xrm_lookup_winner(&inquiry->lookup);
    struct second_opinion opinion;

    if (!begin_second_opinion(inquiry, &opinion))
        return;

    const struct entry *real = opinion.is_unread ? NULL : inquiry_answer(inquiry, &opinion.lookup);
    if (answers_agree(real, guessed))
        return;
    buf_printf(out, "the real %.*s ", SHOWN(opinion.command));
    if (opinion.is_unread) {
        buf_printf(out, "never reads %.*s", SHOWN(opinion.resource));
    } else if (real == NULL) {
        buf_printf(out, "ignores %.*s (%s:%zu)", SHOWN(guessed->name), PLACE(guessed->origin));
    } else {
        buf_puts(out, "gets ");
        explain_add_answer(out, real);
    }
    buf_printf(out, "; ask as it does with: resq query -p %.*s %.*s", SHOWN(opinion.command),
               SHOWN(opinion.resource));
}

void xrm_add_hint_queries(struct xrm_inquiry *inquiry, struct xrm_queries *queries)
{
    struct second_opinion opinion;

    if (begin_second_opinion(inquiry, &opinion))
        xrm_lookup_add_queries(&opinion.lookup, queries);
}

/* Gives the sentence a heading of its own, and empties it. */
static void explain_aside(struct pen pen, const char *heading, struct buf *sentence)
{
    if (sentence->len == 0)
        return;
    explain_heading(pen, heading);
    explain_sentence(pen, buf_cstr(sentence));
    sentence->len = 0;
}

void xrm_explain(struct xrm_inquiry *inquiry, const struct answer *answer, struct pen pen)
{
    const struct xrm_lookup *lookup = &inquiry->lookup;
    const struct instance *instance = inquiry->instance;
    struct buf aside = {0};

    explain_key(lookup->keys[lookup->chosen], answer, pen);
    if (lookup->count > 1)
        explain_queries(lookup, pen);
    explain_matches(inquiry->db, &lookup->queries[lookup->chosen], pen);
    explain_near_misses(inquiry, answer, pen);
    explain_unread_lines(inquiry, pen);

    add_second_opinion(inquiry, &aside);
    explain_aside(pen, "The class was guessed", &aside);
    if (!answer->found)
        add_default(inquiry, &aside);
    explain_aside(pen, "Default", &aside);
    if (instance != NULL)
        tell_what_may_differ(inquiry, &pen);
    if (instance != NULL && instance->program != NULL)
        buf_add(&aside, instance->program->remark);
    explain_aside(pen, "About this program", &aside);
    buf_free(&aside);
}

void xrm_hint(struct xrm_inquiry *inquiry, const struct answer *answer, struct buf *advice)
{
    add_second_opinion(inquiry, advice);
    if (advice->len == 0 && !answer->found)
        hint_at_unread_line(inquiry, advice);
    if (advice->len == 0)
        hint_at_near_miss(inquiry, answer, advice);
    if (!answer->found)
        add_default(inquiry, advice);
}

void xrm_inquiry_free(struct xrm_inquiry *inquiry)
{
    VEC_FREE(&inquiry->candidates);
    arena_free(&inquiry->paths);
    catalogue_free(&inquiry->catalogue);
    unread_files_free(inquiry->unread);
}
