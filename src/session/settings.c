#include "session/settings.h"

#include "input/load.h"
#include "matcher/xrm.h"

void settings_init(struct settings *settings, const struct layers *layers)
{
    *settings = (struct settings){.layers = layers};
}

static bool is_setting(const void *context, const struct entry *entry)
{
    struct str last = xrm_last_component(entry->name);

    (void)context;
    return str_eq_nocase(last, STR("customization")) || str_eq_nocase(last, STR("xnlLanguage")) ||
           str_eq_nocase(last, STR("name"));
}

/* The layers' faults have been told, or will be when they are read in earnest. */
static void load_label(const struct layers *layers, enum layer_label label, struct db *db)
{
    struct diag_mark mark = diag_mark(&layers->work->diag);
    size_t first = 0;

    while (first < layers->count && layers->items[first].label < label)
        first++;
    size_t end = first;
    while (end < layers->count && layers->items[end].label == label)
        end++;

    struct layers part = layers_part(layers, first, end);
    *db = layers_new_db(layers, false);
    if (part.count == 0)
        return;
    layers_load(&part, db, &(struct entry_filter){.wants = is_setting});
    reader_reset_counts(&layers->work->reader);
    diag_rewind(&layers->work->diag, mark);
}

const char *settings_find(struct settings *settings, struct label_range range, struct key key)
{
    struct entry_list candidates = {0};
    struct xrm_query query;

    if (xrm_read_query(&query, key.name, key.class, &settings->layers->work->arena) != NULL)
        return NULL;

    /* Strongest first, because of two entries with one name the first candidate wins. */
    for (enum layer_label label = range.strongest; label >= range.weakest; label--) {
        struct db *db = &settings->by_label[label];

        if (db->rules == NULL)
            load_label(settings->layers, label, db);
        for (size_t i = 0; i < db->entries.count; i++) {
            if (entry_is_live(&db->entries.items[i]))
                VEC_PUSH(&candidates, &db->entries.items[i]);
        }
    }

    const struct entry *winner = xrm_best(&query, &candidates);
    VEC_FREE(&candidates);
    return winner != NULL ? str_copy(&settings->layers->work->arena, winner->value).ptr : NULL;
}

void settings_free(struct settings *settings)
{
    for (size_t i = 0; i < COUNT_OF(settings->by_label); i++)
        db_free(&settings->by_label[i]);
}
