/*
 * For dump and merge, each alternative's listing is set beside ours, row by row, and the first line
 * on which they part is reported. Where they agree throughout, the guess does not matter.
 */
#include "input/alternatives.h"

#include <assert.h>

#include "db/stanza/stanza.h"
#include "input/load.h"
#include "matcher/stanza.h"
#include "output/write.h"

/* The dialects that are plausible for every file. One input that is sure settles it for all. */
static dialect_set find_alternatives(const struct layers *layers)
{
    enum stanza_dialect_id guess = layers->format->dialect;
    dialect_set alternatives = ~0U;
    bool has_file = false;

    for (size_t i = 0; i < layers->count; i++) {
        const struct layer *layer = &layers->items[i];

        if (layer->format != layers->format)
            continue;
        if (layer->evidence == EVIDENCE_DECLARED)
            return 0;
        if (layer->label == LAYER_COMMAND_LINE) {
            if (guess == STANZA_CONFLIB && plausibility_of(layer->source, guess).shows_conflib)
                return 0;
        } else if (!source_is_blank(layer->source)) {
            alternatives &= plausibility_of(layer->source, guess).alternatives;
            has_file = true;
        }
    }
    return has_file ? alternatives : 0;
}

static void load_alternative(struct alternative *alternative, const struct layers *layers,
                             bool keeps_history)
{
    struct layers reread;

    workspace_init_child(&alternative->work, layers->work, POLICY_LINT);
    layers_init(&reread, layers->request, &alternative->work);
    reread.format = alternative->format;
    for (size_t i = 0; i < layers->count; i++) {
        VEC_PUSH(&reread, layers->items[i]);
        if (layers->items[i].format == layers->format)
            VEC_LAST(&reread).format = alternative->format;
    }
    alternative->db = layers_new_db(&reread, keeps_history);
    layers_load(&reread, &alternative->db, NULL);
    layers_free(&reread);
}

/* configparser rejects a section that has "Key" and "key", so such a file is not one of its own. */
static bool has_key_in_two_cases(const struct db *db)
{
    const struct stanza_dialect *dialect = stanza_dialect(db->dialect);
    struct table first_entries = {0};
    struct arena keys = {0};
    struct buf key = {0};
    bool found = false;

    for (size_t i = 0; i < db->entries.count && !found; i++) {
        const struct entry *entry = &db->entries.items[i];
        bool is_first;
        struct table_item *item =
            table_put(&first_entries, stanza_entry_key(&key, dialect, entry), &keys, &is_first);

        if (is_first)
            item->index = i;
        const struct entry *first = &db->entries.items[item->index];
        found = first->origin.source == entry->origin.source && !str_eq(first->name, entry->name);
    }
    table_free(&first_entries);
    arena_free(&keys);
    buf_free(&key);
    return found;
}

static void alternative_free(struct alternative *alternative)
{
    db_free(&alternative->db);
    workspace_free(&alternative->work);
}

void alternatives_load(struct alternatives *alternatives, const struct layers *layers,
                       enum alternative_purpose purpose, bool keeps_history)
{
    alternatives->count = 0;
    if (!format_is_in(layers->format, FAMILY_STANZA))
        return;

    dialect_set dialects = find_alternatives(layers);
    /* Plain INI's own parser warns of the one line that configparser would read another way. */
    if (purpose == ALTERNATIVES_FOR_READING && layers->format->dialect == STANZA_INI)
        dialects &= ~(1U << STANZA_CONFIGPARSER);

    for (unsigned id = 0; id < STANZA_DIALECT_COUNT; id++) {
        if ((dialects & (1U << id)) == 0)
            continue;
        assert(alternatives->count < MOST_ALTERNATIVES);
        struct alternative *alternative = &alternatives->items[alternatives->count];
        alternative->format = format_of_dialect(id);
        load_alternative(alternative, layers, keeps_history);
        if (id == STANZA_CONFIGPARSER && has_key_in_two_cases(&alternative->db))
            alternative_free(alternative);
        else
            alternatives->count++;
    }
}

enum diag_id alternatives_warning(const struct layers *layers)
{
    if (layers->work->diag.policy != POLICY_STRICT)
        return DIAG_DOUBT;

    /* A file that merge may have written has to open, even where warnings are errors. */
    for (size_t i = 0; i < layers->count; i++) {
        const struct layer *layer = &layers->items[i];

        if (layer->label != LAYER_COMMAND_LINE &&
            !plausibility_of(layer->source, STANZA_CONFLIB).is_as_merged)
            return DIAG_DOUBT;
    }
    return DIAG_NOTICE;
}

void alternatives_free(struct alternatives *alternatives)
{
    for (size_t i = 0; i < alternatives->count; i++)
        alternative_free(&alternatives->items[i]);
    alternatives->count = 0;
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

/* The first line that the two listings take differently, or NOWHERE. */
static struct origin find_difference(const struct listing *ours, const struct listing *theirs,
                                     bool is_merge)
{
    size_t next = 0;

    for (size_t i = 0; i < theirs->count; i++) {
        struct row row = theirs->items[i];

        /* The alternative will inherit from the merged text as it did from the input. */
        if (is_merge && row.entry != NULL && entry_is_inherited(row.entry))
            continue;
        if (next == ours->count)
            return origin_of_row(row);
        if (!rows_agree(ours->items[next], row, is_merge)) {
            struct origin one = origin_of_row(ours->items[next]);
            struct origin other = origin_of_row(row);
            return origin_compare(one, other) < 0 ? one : other;
        }
        next++;
    }
    return next < ours->count ? origin_of_row(ours->items[next]) : NOWHERE;
}

/* Without a filter, the listing is that of a merge. */
static void check_listing(const struct layers *layers, const struct listing *listing,
                          const struct listing_filter *filter, bool with_overridden, bool is_error)
{
    struct alternatives alternatives;
    struct origin at = NOWHERE;

    alternatives_load(&alternatives, layers,
                      is_error ? ALTERNATIVES_FOR_WRITING : ALTERNATIVES_FOR_READING,
                      with_overridden);
    for (size_t i = 0; i < alternatives.count && at.source == NULL; i++) {
        struct alternative *alternative = &alternatives.items[i];
        struct listing other = {0};

        if (filter == NULL)
            stanza_list(&alternative->db, false, &other);
        else
            stanza_list_filtered(&alternative->db, filter, &other);
        at = find_difference(listing, &other, filter == NULL);
        if (at.source != NULL)
            diag_report(&layers->work->diag, is_error ? DIAG_FAILURE : alternatives_warning(layers),
                        at,
                        "the format %s is a guess, and -F %s reads this line another way; name the "
                        "format with -F",
                        layers->format->name, alternative->format->name);
        VEC_FREE(&other);
    }
    alternatives_free(&alternatives);
}

void alternatives_check_dump(const struct layers *layers, const struct listing *listing,
                             const struct listing_filter *filter, bool with_overridden)
{
    check_listing(layers, listing, filter, with_overridden, false);
}

void alternatives_check_merge(const struct layers *layers, const struct listing *listing,
                              bool replaces_input)
{
    check_listing(layers, listing, NULL, false, replaces_input);
}
