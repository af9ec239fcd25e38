#include "lint/xrm/rename.h"

#include "db/xrm.h"

/* Of the lines for one setting, the first, and the first with another value. */
struct setting {
    const struct entry *lines[2];
};

void renamer_init(struct renamer *renamer, const struct db *db, struct catalogue *catalogue)
{
    *renamer = (struct renamer){.db = db, .catalogue = catalogue};
}

struct origin written_name(const struct entry *entry)
{
    struct str text = origin_text(entry->origin);

    return origin_of(entry->origin.source, str_rtrim(str_cut(&text, ':'), is_blank));
}

/*
 * What a name sets, roughly: "XTerm*VT100.faceName" and "xterm*facename" have one key. Bindings,
 * letter case and the main widget do not count, and a program has one name.
 */
static struct str key_of(struct renamer *renamer, struct str name)
{
    struct str rest = name;
    const struct program *program =
        catalogue_find(renamer->catalogue, xrm_cut_component(&rest).text);
    struct buf *key = &renamer->key;

    buf_set(key, program != NULL ? program->title : STR(""));
    for (rest = program != NULL ? rest : name; rest.len > 0;) {
        struct str word = str_trim(xrm_cut_component(&rest).text);

        if (program != NULL && rest.len > 0 && str_eq_nocase(word, program->main_widget))
            continue;
        if (key->len > 0)
            buf_putc(key, '.');
        buf_add(key, word);
    }
    for (size_t i = 0; i < key->len; i++)
        key->data[i] = to_lower(key->data[i]);
    return buf_str(key);
}

static bool is_same_value(struct str a, struct str b)
{
    return str_eq(str_trim(a), str_trim(b));
}

static void note_setting(struct renamer *renamer, const struct entry *entry)
{
    struct table_item *item =
        table_put(&renamer->settings, key_of(renamer, entry->name), &renamer->arena, NULL);
    struct setting *setting = item->pointer;

    if (setting == NULL)
        item->pointer = arena_copy(&renamer->arena, &(struct setting){{entry}}, sizeof *setting);
    else if (setting->lines[1] == NULL && !is_same_value(setting->lines[0]->value, entry->value))
        setting->lines[1] = entry;
}

const struct entry *rename_find_rival(struct renamer *renamer, const struct entry *entry,
                                      struct str name, struct str value)
{
    const struct db *db = renamer->db;

    if (renamer->settings.count == 0) {
        for (size_t i = 0; i < db->entries.count; i++)
            if (entry_is_live(&db->entries.items[i]))
                note_setting(renamer, &db->entries.items[i]);
    }

    const struct setting *setting = table_get(&renamer->settings, key_of(renamer, name));
    for (size_t i = 0; setting != NULL && i < COUNT_OF(setting->lines); i++) {
        const struct entry *other = setting->lines[i];

        if (other != NULL && !str_eq(other->name, entry->name) &&
            !is_same_value(other->value, value))
            return other;
    }
    return NULL;
}

void rename_offer(struct diag *diag, struct finding *finding, const struct entry *entry,
                  struct str name, struct str corrected)
{
    struct origin span = written_name(entry);
    struct str written = origin_text(span);
    struct buf scratch = {0};
    bool is_literal = str_eq(xrm_normalize(written, &scratch), entry->name);

    buf_free(&scratch);
    if (!is_literal)
        return;

    /* Leave the start alone as far as it is right, so that "*.scrollbar" keeps its dot. */
    size_t kept = 0;
    while (kept < name.len && name.ptr[kept] == str_at(corrected, kept))
        kept++;

    struct str changed = str_skip(entry->name, kept);
    if (!str_has_any(written, " \t") &&
        str_eq(str_skip(written, written.len - changed.len), changed)) {
        span.start = span.end - (uint32_t)changed.len;
        corrected = str_skip(corrected, kept);
    }
    diag_offer_fix(diag, finding, span, corrected);
}

void renamer_free(struct renamer *renamer)
{
    table_free(&renamer->settings);
    arena_free(&renamer->arena);
    buf_free(&renamer->key);
}
