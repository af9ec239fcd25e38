#include "input/rival.h"

#include <assert.h>

#include "db/stanza/stanza.h"
#include "input/dialect.h"
#include "input/load.h"
#include "parser/stanza/detect.h"

/* The dialects that are plausible for every file. One input that is sure settles it for all. */
static stanza_dialect_set find_rivals(const struct layers *layers)
{
    enum stanza_dialect_id guess = layers->format->dialect;
    stanza_dialect_set rivals = ~0U;
    bool has_file = false;

    for (size_t i = 0; i < layers->count; i++) {
        const struct layer *layer = &layers->items[i];

        if (layer->format != layers->format)
            continue;
        if (layer->evidence == EVIDENCE_DECLARED)
            return 0;
        if (layer->label == LAYER_COMMAND_LINE) {
            if (guess == STANZA_CONFLIB && stanza_shows_conflib(layer->source->text))
                return 0;
        } else if (!detect_is_blank(layer->source)) {
            rivals &= stanza_rivals(&layers->work->arena, layer->source, guess);
            has_file = true;
        }
    }
    return has_file ? rivals : 0;
}

static void load_rival(struct rival *rival, const struct layers *layers, bool keeps_history)
{
    struct layers reread;

    workspace_init_child(&rival->work, layers->work, POLICY_LINT);
    layers_init(&reread, layers->request, &rival->work);
    reread.format = rival->format;
    for (size_t i = 0; i < layers->count; i++) {
        VEC_PUSH(&reread, layers->items[i]);
        if (layers->items[i].format == layers->format)
            VEC_LAST(&reread).format = rival->format;
    }
    rival->db = layers_new_db(&reread, keeps_history);
    layers_load(&reread, &rival->db, NULL);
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

static void rival_free(struct rival *rival)
{
    db_free(&rival->db);
    workspace_free(&rival->work);
}

void rivals_load(struct rivals *rivals, const struct layers *layers, enum rival_purpose purpose,
                 bool keeps_history)
{
    rivals->count = 0;
    if (!format_is_stanzas(layers->format))
        return;

    stanza_dialect_set dialects = find_rivals(layers);
    /* Plain INI's own parser warns of the one line that configparser would read another way. */
    if (purpose == RIVALS_FOR_READING && layers->format->dialect == STANZA_INI)
        dialects &= ~(1U << STANZA_CONFIGPARSER);

    for (unsigned id = 0; id < STANZA_DIALECT_COUNT; id++) {
        if ((dialects & (1U << id)) == 0)
            continue;
        assert(rivals->count < MOST_RIVALS);
        struct rival *rival = &rivals->items[rivals->count];
        rival->format = format_of_dialect(id);
        load_rival(rival, layers, keeps_history);
        if (id == STANZA_CONFIGPARSER && has_key_in_two_cases(&rival->db))
            rival_free(rival);
        else
            rivals->count++;
    }
}

enum diag_id rivals_warning(const struct layers *layers)
{
    if (layers->work->diag.policy != POLICY_STRICT)
        return DIAG_DOUBT;

    /* A file that merge may have written has to open, even where warnings are errors. */
    for (size_t i = 0; i < layers->count; i++) {
        const struct layer *layer = &layers->items[i];

        if (layer->label != LAYER_COMMAND_LINE && !stanza_has_layout_of_merge(layer->source->text))
            return DIAG_DOUBT;
    }
    return DIAG_NOTICE;
}

void rivals_free(struct rivals *rivals)
{
    for (size_t i = 0; i < rivals->count; i++)
        rival_free(&rivals->items[i]);
    rivals->count = 0;
}
