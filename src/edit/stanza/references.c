#include "edit/stanza/references.h"

#include "parser/stanza/openssl.h"

static bool stays(const struct entry *entry)
{
    return entry_is_live(entry) && scope_is_live(entry->scope);
}

/* A key may name its section itself. The lines before the first section are one called default. */
static struct str full_name(struct buf *room, struct str section, struct str key)
{
    if (str_has_text(key, "::"))
        return key;
    buf_set(room, section.len > 0 ? section : STR("default"));
    buf_puts(room, "::");
    buf_add(room, key);
    return buf_str(room);
}

/* Counts the lines of each name. */
static void collect_names(const struct db *db, struct table *names, struct arena *arena)
{
    struct buf room = {0};

    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];

        if (stays(entry))
            table_put(names, full_name(&room, entry->scope->name, entry->name), arena, NULL)
                ->index++;
    }
    buf_free(&room);
}

/* Whether any line but `user` has the name. A value cannot refer to itself. */
static bool has_other_line(const struct table *names, const struct entry *user, struct str name)
{
    const struct table_item *item = table_find(names, name);
    struct buf room = {0};
    bool is_own_name = str_eq(name, full_name(&room, user->scope->name, user->name));

    buf_free(&room);
    return item != NULL && (item->index > 1 || !is_own_name);
}

/* A key that its section lacks is sought in the default section. */
static bool resolves(const struct table *names, const struct entry *user,
                     struct openssl_reference reference)
{
    struct str section = reference.section.len > 0 ? reference.section : user->scope->name;
    struct buf room = {0};
    bool is_found = has_other_line(names, user, full_name(&room, section, reference.key)) ||
                    has_other_line(names, user, full_name(&room, STR(""), reference.key));

    buf_free(&room);
    return is_found;
}

void stanza_check_references(const struct edit_request *request)
{
    struct arena arena = {0};
    struct table before = {0};
    struct table after = {0};

    collect_names(request->before, &before, &arena);
    collect_names(request->after, &after, &arena);
    for (size_t i = 0; i < request->after->entries.count; i++) {
        const struct entry *entry = &request->after->entries.items[i];
        struct str value = entry->value;
        struct openssl_reference reference;

        while (stays(entry) && openssl_cut_reference(&value, &reference)) {
            if (resolves(&before, entry, reference) && !resolves(&after, entry, reference))
                diag_report(request->reader->diag, DIAG_FAILURE, entry->origin,
                            "this value refers to '%.*s', and OpenSSL would reject the file "
                            "without it; change or remove this line first",
                            SHOWN(reference.key));
        }
    }
    table_free(&before);
    table_free(&after);
    arena_free(&arena);
}
