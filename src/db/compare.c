#include "db/compare.h"

#include "db/stanza.h"

struct answer_text {
    const struct entry *entry;
    struct buf text;
    struct buf list; /* the assignments that a stanza's variable has when read as a list */
    bool borrows;    /* whether some of those are lines of other stanzas or files */
};

struct answers {
    struct arena arena;
    struct table by_key;
};

static bool counts(const struct entry *entry)
{
    return entry_is_live(entry) && (entry->flags & ENTRY_INHERITED) == 0 &&
           (entry->scope == NULL || (scope_is_live(entry->scope) && !entry->scope->generated));
}

static bool is_in_stanza(const struct entry *entry)
{
    return entry->scope != NULL && entry->scope->kind == SCOPE_STANZA;
}

static struct str key_of(struct buf *key, const struct entry *entry)
{
    if (is_in_stanza(entry))
        return stanza_entry_key(key, entry);
    buf_set(key, entry->scope != NULL ? entry->scope->key : STR(""));
    buf_putc(key, '\n');
    buf_add(key, entry->name);
    return buf_str(key);
}

static void add_to_list(struct answer_text *answer, const struct entry *entry)
{
    if ((entry->flags & ENTRY_OVERRIDE) != 0)
        answer->list.len = 0;
    buf_add(&answer->list, entry->value);
    buf_putc(&answer->list, '\0');
    answer->borrows |= !stanza_owns_line(entry);
}

static void add_entry(struct answers *answers, const struct entry *entry, struct buf *key)
{
    bool first;
    struct table_item *item =
        table_put(&answers->by_key, key_of(key, entry), &answers->arena, &first);

    if (first)
        item->pointer =
            arena_copy(&answers->arena, &(struct answer_text){0}, sizeof(struct answer_text));
    struct answer_text *answer = item->pointer;
    answer->entry = entry;
    if (is_in_stanza(entry)) {
        stanza_assign(&answer->text, entry, first);
        add_to_list(answer, entry);
    } else {
        buf_add(&answer->text, entry->value);
        buf_putc(&answer->text, '\n');
    }
}

static void collect(struct answers *answers, const struct db *db)
{
    struct buf key = {0};

    for (size_t i = 0; i < db->entries.count; i++)
        if (counts(&db->entries.items[i]))
            add_entry(answers, &db->entries.items[i], &key);
    /* That a record exists is an answer too, even if it has no field. */
    for (size_t i = 0; i < db->scopes.count; i++) {
        struct entry header = {
            .scope = db->scopes.items[i], .name = STR(""), .origin = db->scopes.items[i]->origin};
        if (counts(&header) && !is_in_stanza(&header))
            add_entry(answers, arena_copy(db->arena, &header, sizeof header), &key);
    }
    buf_free(&key);
}

static void release(struct answers *answers)
{
    for (size_t i = 0; i < answers->by_key.count; i++) {
        struct answer_text *answer = answers->by_key.items[i].pointer;
        buf_free(&answer->text);
        buf_free(&answer->list);
    }
    table_free(&answers->by_key);
    arena_free(&answers->arena);
}

/* A list may follow the lines that it borrows, or no stanza that others include could be edited. */
static bool agree(const struct answer_text *a, const struct answer_text *b)
{
    return str_eq(buf_str(&a->text), buf_str(&b->text)) &&
           (a->borrows || b->borrows || str_eq(buf_str(&a->list), buf_str(&b->list)));
}

static bool are_all_in(const struct answers *some, const struct answers *others,
                       const struct entry **one, const struct entry **other)
{
    for (size_t i = 0; i < some->by_key.count; i++) {
        const struct answer_text *a = some->by_key.items[i].pointer;
        const struct answer_text *b = table_get(&others->by_key, some->by_key.items[i].key);

        if (b == NULL || !agree(a, b)) {
            *one = a->entry;
            *other = b != NULL ? b->entry : NULL;
            return false;
        }
    }
    return true;
}

bool db_same_answers(const struct db *wanted, const struct db *found, struct difference *difference)
{
    struct answers a = {0}, b = {0};

    collect(&a, wanted);
    collect(&b, found);
    bool same = are_all_in(&a, &b, &difference->wanted, &difference->found) &&
                are_all_in(&b, &a, &difference->found, &difference->wanted);
    release(&a);
    release(&b);
    return same;
}
