/*
 * The inputs are read again in each rival dialect, and the rival's listing is set beside ours, row
 * by row. The first line on which they part is reported. Where they agree throughout, the guess
 * does not matter, and nothing is said.
 */
#include "format/guess.h"

#include "format/format.h"
#include "input/load.h"
#include "input/rival.h"

static bool is_inherited(struct row row)
{
    return row.entry != NULL && (row.entry->flags & ENTRY_INHERITED) != 0;
}

/* A value that is written out as it stood keeps its meaning, whatever quotes or comment it has. */
static bool is_kept_verbatim(const struct entry *ours, const struct entry *theirs)
{
    if (ours->origin.source != theirs->origin.source || ours->value_start != theirs->value_start)
        return false;
    return theirs->origin.end <= ours->origin.end &&
           str_eq(ours->value, origin_text(entry_value_origin(ours)));
}

static bool rows_agree(struct row ours, struct row theirs, bool is_merge)
{
    if (!str_eq(ours.scope->name, theirs.scope->name))
        return false;
    if (ours.entry == NULL || theirs.entry == NULL)
        return ours.entry == theirs.entry;
    if (!str_eq(ours.entry->name, theirs.entry->name))
        return false;
    if (str_eq(ours.entry->value, theirs.entry->value))
        return true;
    return is_merge && is_kept_verbatim(ours.entry, theirs.entry);
}

static struct origin place_of(struct row row)
{
    return row.entry != NULL ? row.entry->origin : row.scope->origin;
}

/* The first line that the two listings take differently, or NOWHERE. */
static struct origin find_difference(const struct listing *ours, const struct listing *theirs,
                                     bool is_merge)
{
    size_t next = 0;

    for (size_t i = 0; i < theirs->count; i++) {
        struct row row = theirs->items[i];

        /* The rival will inherit from the merged text as it did from the input. */
        if (is_merge && is_inherited(row))
            continue;
        if (next == ours->count)
            return place_of(row);
        if (!rows_agree(ours->items[next], row, is_merge)) {
            struct origin one = place_of(ours->items[next]);
            struct origin other = place_of(row);
            return origin_compare(one, other) < 0 ? one : other;
        }
        next++;
    }
    return next < ours->count ? place_of(ours->items[next]) : NOWHERE;
}

/* Without a filter, the listing is that of a merge. */
static void check_listing(const struct layers *layers, const struct listing *listing,
                          const struct listing_filter *filter, struct rivals *rivals, bool is_error)
{
    const struct family *family = family_of(layers->format);
    struct origin at = NOWHERE;

    for (size_t i = 0; i < rivals->count && at.source == NULL; i++) {
        struct rival *rival = &rivals->items[i];
        struct listing other = {0};

        if (filter == NULL)
            family->list(&rival->db, &other);
        else
            family->list_filtered(&rival->work.reader, &rival->db, filter, &other);
        at = find_difference(listing, &other, filter == NULL);
        if (at.source != NULL)
            diag_report(&layers->work->diag, is_error ? DIAG_FAILURE : rivals_warning(layers), at,
                        "the format %s is a guess, and -F %s reads this line another way; name the "
                        "format with -F",
                        layers->format->name, rival->format->name);
        VEC_FREE(&other);
    }
}

void guess_check_dump(const struct layers *layers, const struct listing *listing,
                      const struct listing_filter *filter, bool with_overridden)
{
    struct rivals rivals;

    rivals_load(&rivals, layers, RIVALS_FOR_READING, with_overridden);
    check_listing(layers, listing, filter, &rivals, false);
    rivals_free(&rivals);
}

void guess_check_merge(const struct layers *layers, const struct listing *listing,
                       bool replaces_input)
{
    struct rivals rivals;

    rivals_load(&rivals, layers, replaces_input ? RIVALS_FOR_WRITING : RIVALS_FOR_READING, false);
    check_listing(layers, listing, NULL, &rivals, replaces_input);
    rivals_free(&rivals);
}

/* A new line that the rival cannot read would be ignored in the file too, and so pass for right. */
static const char *fault_of_change(const struct rival *rival, const struct source *target)
{
    const struct diag *diag = &rival->work.diag;

    if (diag->failed)
        return diag_last(diag)->message;
    for (size_t i = 0; i < diag->findings.count; i++) {
        const struct finding *finding = &diag->findings.items[i];
        if (finding->at.source != target && finding_drops_line(finding))
            return finding->message;
    }
    return NULL;
}

bool guess_edit_into(const struct layers *layers, struct into_request request,
                     struct into_result *result)
{
    struct rivals rivals;

    rivals_load(&rivals, layers, RIVALS_FOR_WRITING, false);
    for (size_t i = 0; i < rivals.count; i++) {
        struct rival *rival = &rivals.items[i];
        struct rival_goal goal = {.format = rival->format,
                                  .wanted = &rival->db,
                                  .fault = fault_of_change(rival, request.target.source)};

        VEC_PUSH(&request.rivals, goal);
    }

    bool done = edit_into(layers->work, &request, result);
    VEC_FREE(&request.rivals);
    rivals_free(&rivals);
    return done;
}
