/* What is asked of stanzas once they are in a database. merge.c puts them there. */
#include "db/stanza/stanza.h"

void stanza_add_ordinal(struct buf *key, size_t nth)
{
    if (nth > 1)
        buf_printf(key, "\n%zu", nth);
}

struct str stanza_entry_key(struct buf *key, const struct stanza_dialect *dialect,
                            const struct entry *entry)
{
    buf_set(key, entry->scope->key);
    buf_putc(key, '\0');
    stanza_add_name_key(key, dialect, entry->name);
    return buf_str(key);
}

bool stanza_owns_line(const struct entry *entry)
{
    return (entry->flags & (ENTRY_INCLUDED | ENTRY_SHARED)) == 0;
}

void stanza_assign(struct buf *value, const struct entry *entry, bool first)
{
    if ((entry->flags & ENTRY_APPEND) != 0 && !first)
        buf_putc(value, ' ');
    else
        value->len = 0;
    buf_add(value, entry->value);
}

/* "#1" and "#fade" are ordinary values, but "#why" is neither a number nor a colour. */
static bool looks_like_comment(char marker, char next)
{
    return is_blank(next) || (marker == '#' && is_letter(next) && !is_hex_digit(next));
}

size_t stanza_find_false_comment(struct str value, const char *markers)
{
    bool quoted = false;

    for (size_t i = 0; i < value.len; i++) {
        char c = value.ptr[i];
        bool follows_blank = i > 0 && is_blank(value.ptr[i - 1]);

        if (c == '"')
            quoted = !quoted;
        if (quoted || !follows_blank || !is_one_of(c, markers))
            continue;
        if (looks_like_comment(c, str_at(value, i + 1)))
            return i;
    }
    return value.len;
}

struct str stanza_false_comment(const struct stanza_dialect *dialect, const struct entry *entry)
{
    struct str written = origin_text(entry_value_origin(entry));

    /* A wrapped value is often a script or a list of requirements, where ";" has a use. */
    if (dialect_wraps_values(dialect) && str_has(written, '\n'))
        return STR("");
    return str_skip(written, stanza_find_false_comment(written, dialect->false_comments));
}

static int compare_rows(const void *left, const void *right)
{
    const struct row *a = left, *b = right;

    if (a->scope->order != b->scope->order)
        return ORDER(a->scope->order, b->scope->order);
    return ORDER((uintptr_t)a->entry, (uintptr_t)b->entry);
}

void stanza_list(const struct db *db, bool with_overridden, struct listing *listing)
{
    for (size_t i = 0; i < db->scopes.count; i++)
        if (db->scopes.items[i]->name.len > 0 && !db->scopes.items[i]->removed)
            VEC_PUSH(listing, (struct row){db->scopes.items[i], NULL});
    for (size_t i = 0; i < db->entries.count; i++)
        if (entry_is_listed(&db->entries.items[i], with_overridden))
            VEC_PUSH(listing, (struct row){db->entries.items[i].scope, &db->entries.items[i]});
    VEC_SORT(listing, compare_rows);
}
