#include "db/stanza.h"

#include <fnmatch.h>

struct str stanza_label_names(struct str label, unsigned dialect)
{
    str_eat(&label, "[");
    return (dialect & STANZA_INI) != 0 ? str_trim(str_head(label, str_find_last(label, ']')))
                                       : label;
}

static bool separates_names(char c)
{
    return is_blank(c) || c == ':' || c == ']';
}

static bool belongs_to_name(char c)
{
    return !separates_names(c);
}

struct str stanza_cut_name(struct str *names, unsigned dialect)
{
    struct str name = *names;

    if ((dialect & STANZA_INI) == 0) {
        *names = str_ltrim(*names, separates_names);
        name = str_head(*names, str_span(*names, belongs_to_name));
    }
    *names = str_skip(*names, name.len);
    return name;
}

static char fold(char c)
{
    return (char)(c == '-' ? '_' : to_lower(c));
}

void stanza_add_variable_key(struct buf *key, struct str variable)
{
    for (size_t i = 0; i < variable.len; i++)
        buf_putc(key, fold(variable.ptr[i]));
}

bool stanza_same_variable(struct str a, struct str b)
{
    for (size_t i = 0; i < a.len && a.len == b.len; i++)
        if (fold(a.ptr[i]) != fold(b.ptr[i]))
            return false;
    return a.len == b.len;
}

void stanza_add_label_key(struct buf *key, struct str label, unsigned dialect)
{
    for (size_t i = 0; i < label.len; i++)
        buf_putc(key, (char)((dialect & STANZA_AIX) != 0 ? label.ptr[i] : to_lower(label.ptr[i])));
}

struct str stanza_entry_key(struct buf *key, const struct entry *entry)
{
    buf_set(key, entry->scope->key);
    buf_putc(key, '\n');
    stanza_add_variable_key(key, entry->name);
    return buf_str(key);
}

bool stanza_selects(const char *pattern, struct str label, unsigned dialect, struct buf *scratch)
{
    /* An INI title may well hold brackets, and should answer to its own spelling. */
    if ((dialect & STANZA_INI) != 0 && str_eq_nocase(str_of(pattern), label))
        return true;
    return fnmatch(pattern, buf_set(scratch, label),
                   (dialect & STANZA_AIX) != 0 ? 0 : FNM_CASEFOLD) == 0;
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

static void add_scope(struct db *db, const struct scope *stanza)
{
    db->scratch.len = 0;
    stanza_add_label_key(&db->scratch, stanza->name, db->dialect);

    struct table_item *item = table_put(&db->scope_keys, buf_str(&db->scratch), db->arena, NULL);
    struct scope *kept = item->pointer;
    /* Inputs are not always read in the order in which they were named. */
    uint64_t order =
        stanza->name.len == 0 ? 0 : (uint64_t)(db->input_position + 1) << 32 | db->stanzas_met++;

    if (kept == NULL) {
        kept = item->pointer = db_keep_scope(db, stanza);
        kept->key = item->key;
        kept->order = order;
    }
    if (order < kept->order)
        kept->order = order;
    db->open_scope = kept;
}

/* The assignments to one variable of one stanza that still count, oldest first. */
struct assignment {
    size_t entry;
    struct assignment *next;
};

struct variable {
    struct assignment *first, *last;
};

static bool is_inherited(const struct entry *entry)
{
    return (entry->flags & ENTRY_INHERITED) != 0;
}

/* Within one input all assignments stay, since lists accumulate. */
static bool replaces(const struct db *db, const struct entry *entry, size_t earlier)
{
    return is_inherited(&db->entries.items[earlier]) ||
           (earlier < db->input_start && (entry->flags & ENTRY_APPEND) == 0);
}

static void assign(struct db *db, struct variable *variable, struct entry *entry)
{
    if (is_inherited(entry) && variable->first != NULL &&
        !is_inherited(&db->entries.items[variable->first->entry])) {
        entry->flags |= ENTRY_OVERRIDDEN;
        return;
    }
    for (; variable->first != NULL && replaces(db, entry, variable->first->entry);
         variable->first = variable->first->next)
        db->entries.items[variable->first->entry].flags |= ENTRY_OVERRIDDEN;

    struct assignment *newest =
        arena_copy(db->arena, &(struct assignment){db->entries.count, NULL}, sizeof *newest);
    if (variable->first == NULL)
        variable->first = newest;
    else
        variable->last->next = newest;
    variable->last = newest;
}

static void add_entry(struct db *db, const struct entry *entry)
{
    struct entry kept = db_keep_entry(db, entry);
    struct table_item *item =
        table_put(&db->entry_keys, stanza_entry_key(&db->scratch, &kept), db->arena, NULL);

    if (item->pointer == NULL)
        item->pointer = arena_copy(db->arena, &(struct variable){0}, sizeof(struct variable));
    assign(db, item->pointer, &kept);
    VEC_PUSH(&db->entries, kept);
}

/* Without a scope, the variable goes from every stanza. */
static void remove_variable(struct db *db, const struct removal *removal)
{
    for (size_t i = 0; i < db->entries.count; i++) {
        struct entry *entry = &db->entries.items[i];

        if (stanza_same_variable(entry->name, removal->name) &&
            (removal->scope == NULL ||
             stanza_selects(removal->scope, entry->scope->name, db->dialect, &db->scratch)))
            entry->flags |= ENTRY_REMOVED;
    }
}

const struct db_rules stanza_rules = {
    .add_scope = add_scope, .add_entry = add_entry, .remove = remove_variable};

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
        if (db->scopes.items[i]->name.len > 0)
            VEC_PUSH(listing, (struct row){db->scopes.items[i], NULL});
    for (size_t i = 0; i < db->entries.count; i++)
        if (entry_is_listed(&db->entries.items[i], with_overridden))
            VEC_PUSH(listing, (struct row){db->entries.items[i].scope, &db->entries.items[i]});
    VEC_SORT(listing, compare_rows);
}
