/*
 * Nothing in a resource file says who will load it. resq forgives the damage that cpp does, and
 * reads a file in only one way, so its own reading cannot show that a change is safe. Here the old
 * and the new text are loaded as each real loader would load them, and the answers are compared.
 *
 * An answer that was not meant to change must stay as it was. It may also become resq's own answer:
 * that happens when a change undoes earlier damage, and is what the file's author meant all along.
 */
#include "edit/xrm_review.h"

#include "db/xrm.h"
#include "edit/xrm_loader.h"

struct reviewer {
    const struct edit_review *review;
    struct arena arena;
    struct table intended;    /* normalized names */
    struct table own_answers; /* resq's entry for each name of the changed file */
    struct buf *reason;

    /* What the loads so far have shown of the old or the new text. */
    bool depends_on_display;
    bool needs_cpp;
};

/* The answers of one loader, before and after the change. */
struct comparison {
    const char *loader; /* for messages */
    bool is_xrdb;
    struct table before, after;
};

static bool has_value(const struct xrm_setting *setting, const struct str *value)
{
    if (setting == NULL || value == NULL)
        return setting == NULL && value == NULL;
    return str_eq(setting->value, *value);
}

static bool has_flag(const struct xrm_setting *setting, unsigned flags)
{
    return setting != NULL && (setting->flags & flags) != 0;
}

/* Xlib takes a line of a C comment for an entry if it has a colon, and xrdb an indented "!". */
static bool is_comment(struct str name)
{
    return str_starts(name, "/") || str_starts(name, "!");
}

static bool refuse_undecided(struct reviewer *reviewer, struct str name,
                             const struct xrm_setting *setting)
{
    buf_printf(
        reviewer->reason,
        "'%.*s' (%s:%zu) depends on %.*s, which xrdb defines from the display; say which arm "
        "to edit with -D, -U or --symbols",
        SHOWN(name), PLACE(setting->at), SHOWN(setting->symbol));
    return false;
}

static bool refuse_answer(struct reviewer *reviewer, const struct comparison *comparison,
                          struct str name, const struct xrm_setting *after)
{
    if (after == NULL)
        buf_printf(reviewer->reason, "%s would not load '%.*s'", comparison->loader, SHOWN(name));
    else
        buf_printf(reviewer->reason, "%s would give '%.*s' the value '%.*s' (%s:%zu)",
                   comparison->loader, SHOWN(name), SHOWN(after->value), PLACE(after->at));
    if (comparison->is_xrdb)
        buf_puts(reviewer->reason, "; resq lint shows what cpp damages, and -F xlib says that xrdb "
                                   "never loads the file");
    return false;
}

static bool review_name(struct reviewer *reviewer, const struct comparison *comparison,
                        struct str name)
{
    const struct xrm_setting *before = table_get(&comparison->before, name);
    const struct xrm_setting *after = table_get(&comparison->after, name);
    const struct entry *own = table_get(&reviewer->own_answers, name);
    bool is_own_answer = has_value(after, own != NULL ? &own->value : NULL);

    if (table_find(&reviewer->intended, name) == NULL) {
        bool is_unchanged = has_value(after, before != NULL ? &before->value : NULL);

        if (is_unchanged || is_own_answer || is_comment(name))
            return true;
        return refuse_answer(reviewer, comparison, name, after);
    }

    /* Xlib is reviewed only for a file with macros or arms, which it cannot follow anyway. */
    if (!reviewer->review->is_request || !comparison->is_xrdb)
        return true;
    if (has_flag(before, ENTRY_UNDECIDED))
        return refuse_undecided(reviewer, name, before);
    if (has_flag(after, ENTRY_UNDECIDED | ENTRY_UNDECIDED_VALUE))
        return refuse_undecided(reviewer, name, after);
    if (!is_own_answer)
        return refuse_answer(reviewer, comparison, name, after);
    return true;
}

static bool review_names(struct reviewer *reviewer, const struct comparison *comparison,
                         const struct table *names)
{
    for (size_t i = 0; i < names->count; i++)
        if (!review_name(reviewer, comparison, names->items[i].key))
            return false;
    return true;
}

static bool review_storage(struct reviewer *reviewer, struct comparison comparison,
                           struct xrm_load *before, struct xrm_load *after,
                           enum xrm_storage storage)
{
    xrm_load_answers(before, storage, &comparison.before);
    xrm_load_answers(after, storage, &comparison.after);

    bool holds = review_names(reviewer, &comparison, &reviewer->intended) &&
                 review_names(reviewer, &comparison, &comparison.before) &&
                 review_names(reviewer, &comparison, &comparison.after);
    table_free(&comparison.before);
    table_free(&comparison.after);
    return holds;
}

static bool review_loads(struct reviewer *reviewer, enum xrm_loader loader, struct xrm_load *before,
                         struct xrm_load *after)
{
    const struct comparison xlib = {.loader = "Xlib"};
    const struct comparison load = {.loader = "xrdb", .is_xrdb = true};
    const struct comparison merge = {.loader = "xrdb -merge", .is_xrdb = true};

    if (loader == LOADER_XLIB)
        return review_storage(reviewer, xlib, before, after, STORED_IN_ORDER);
    return review_storage(reviewer, load, before, after, STORED_IN_ORDER) &&
           review_storage(reviewer, merge, before, after, STORED_SORTED);
}

static bool load_text(struct reviewer *reviewer, struct xrm_load *load, enum xrm_loader loader,
                      struct str bytes)
{
    if (xrm_load(load, loader, reviewer->review->target, bytes)) {
        reviewer->depends_on_display |= load->depends_on_display;
        reviewer->needs_cpp |= load->needs_cpp;
        return true;
    }
    reviewer->reason->len = 0;
    buf_printf(reviewer->reason, "it cannot be read as %s reads it: %s",
               loader == LOADER_XLIB ? "Xlib" : "xrdb", diag_last(&load->work.diag)->message);
    return false;
}

static bool review_loader(struct reviewer *reviewer, enum xrm_loader loader)
{
    struct xrm_load before, after;
    bool has_before = load_text(reviewer, &before, loader, reviewer->review->target->source->bytes);
    bool has_after = load_text(reviewer, &after, loader, reviewer->review->bytes);
    bool holds = has_before && has_after && before.digest == after.digest &&
                 review_loads(reviewer, loader, &before, &after);

    xrm_load_free(&before);
    xrm_load_free(&after);
    return holds;
}

static void index_names(struct reviewer *reviewer)
{
    const struct edit_review *review = reviewer->review;
    struct buf scratch = {0};

    for (size_t i = 0; i < review->intended->count; i++)
        table_put(&reviewer->intended, xrm_normalize(review->intended->items[i].key, &scratch),
                  &reviewer->arena, NULL);
    for (size_t i = 0; i < review->found->entries.count; i++) {
        struct entry *entry = &review->found->entries.items[i];

        table_put(&reviewer->own_answers, entry->name, NULL, NULL)->pointer = entry;
    }
    buf_free(&scratch);
}

static bool review_every_loader(struct reviewer *reviewer)
{
    if (!review_loader(reviewer, LOADER_XRDB_ANY_DISPLAY))
        return false;
    /* Where no display matters, reading every arm was no different from xrdb's own reading. */
    if (reviewer->depends_on_display && !review_loader(reviewer, LOADER_XRDB))
        return false;
    /* Where nothing needs cpp, resq's own reading was Xlib's. */
    return !reviewer->needs_cpp || review_loader(reviewer, LOADER_XLIB);
}

bool xrm_review(const struct edit_review *review, struct buf *reason)
{
    struct reviewer reviewer = {.review = review, .reason = reason};
    bool holds = true;

    if (xrdb_may_load(review->target, &reviewer.arena)) {
        index_names(&reviewer);
        holds = review_every_loader(&reviewer);
    }
    table_free(&reviewer.intended);
    table_free(&reviewer.own_answers);
    arena_free(&reviewer.arena);
    return holds;
}
