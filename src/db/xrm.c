#include "db/xrm.h"

#include "db/xrm_sort.h"

/* A binding is redundant if it follows another, or a blank: Xlib starts no component there. */
static bool makes_binding_redundant(char previous)
{
    return xrm_is_binding(previous) || is_blank(previous);
}

/*
 * Looks at the `count` bytes after the first. It adds comparisons up instead of branching on them,
 * so that a compiler can test a fixed number of bytes at once.
 */
static inline bool has_redundant_binding_among(const char *bytes, size_t count)
{
    unsigned char found = 0;

    for (size_t i = 0; i < count; i++) {
        char previous = bytes[i], c = bytes[i + 1];
        int is_binding = (c == '.') + (c == '*');
        int follows_binding = (previous == '.') + (previous == '*');
        int follows_blank = (previous == ' ') + (previous == '\t');

        found |= (unsigned char)(is_binding & (follows_binding + follows_blank));
    }
    return found != 0;
}

static bool has_redundant_binding(struct str name)
{
    enum { STEP = 16 };

    if (name.len <= STEP)
        return name.len > 0 && has_redundant_binding_among(name.ptr, name.len - 1);

    /* The last step may overlap the one before it. */
    size_t last = name.len - 1 - STEP;
    for (size_t i = 0; i < last; i += STEP)
        if (has_redundant_binding_among(name.ptr + i, STEP))
            return true;
    return has_redundant_binding_among(name.ptr + last, STEP);
}

/*
 * All that a redundant binding does is make the last real one loose, if it is a "*". So "a.*b" is
 * "a*b", and "a *b" is "*a b". The result always starts with a binding.
 */
static struct str without_redundant_bindings(struct str name, struct buf *scratch)
{
    size_t last_binding = 0;

    buf_set(scratch, STR("."));
    for (size_t i = 0; i < name.len; i++) {
        char c = name.ptr[i];
        char previous = scratch->data[scratch->len - 1];

        if (!xrm_is_binding(c)) {
            buf_putc(scratch, c);
        } else if (!makes_binding_redundant(previous)) {
            last_binding = scratch->len;
            buf_putc(scratch, c);
        } else if (c == '*') {
            scratch->data[last_binding] = '*';
        }
    }
    return buf_str(scratch);
}

struct str xrm_normalize(struct str name, struct buf *scratch)
{
    if (has_redundant_binding(name))
        name = without_redundant_bindings(name, scratch);
    return xrm_without_leading_dot(name);
}

bool xrm_is_display_symbol(struct str name)
{
    static const char *const prefixes[] = {"SRVR_", "CLNT_", "VNDR_", "EXT_", "CLASS_"};
    static const char names[] = "SERVERHOST HOST CLIENTHOST DISPLAY_NUM VERSION REVISION VENDOR "
                                "RELEASE NUM_SCREENS SCREEN_NUM BITS_PER_RGB CLASS COLOR WIDTH "
                                "HEIGHT PLANES X_RESOLUTION Y_RESOLUTION";

    /* Classes are the usual names with a capital, and this rules out most of them at once. */
    if (!is_upper(str_at(name, 0)) || is_lower(str_at(name, 1)))
        return false;
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (str_starts(name, prefixes[i]))
            return true;
    return str_in(name, names);
}

/* The last line with a key wins. `entry` stands at `*end` or later; `*end` moves if it stays. */
static void settle_entry(struct db *db, const struct entry *entry, size_t *end)
{
    struct entry *entries = db->entries.items;
    bool added;

    /* One that is known to have lost already is only history. */
    if ((entry->flags & ENTRY_OVERRIDDEN) == 0) {
        struct table_item *item = table_put(&db->entry_keys, entry->name, NULL, &added);

        if (!added && !db->keeps_history) {
            entries[item->index] = *entry;
            return;
        }
        if (!added)
            entries[item->index].flags |= ENTRY_OVERRIDDEN;
        item->index = *end;
    }
    entries[(*end)++] = *entry;
}

static void settle_entries(struct db *db)
{
    size_t end = db->entries.count - db->unsettled_entries;

    for (size_t i = end; i < db->entries.count; i++)
        settle_entry(db, &db->entries.items[i], &end);
    db->entries.count = end;
    db->unsettled_entries = 0;
}

/*
 * In a large database, looking a name up is mostly waiting for memory. So that memory is asked for
 * at once, and the entries compete only when a few have gathered.
 */
static void add_entry(struct db *db, const struct entry *entry)
{
    enum { MOST_UNSETTLED = 32 };

    if ((entry->flags & ENTRY_OVERRIDDEN) != 0 && !db->keeps_history)
        return;
    table_prefetch(&db->entry_keys, entry->name);
    VEC_PUSH(&db->entries, db_keep_entry(db, entry));
    if (++db->unsettled_entries == MOST_UNSETTLED)
        settle_entries(db);
}

static void remove_name(struct db *db, struct str name)
{
    const struct table_item *item = table_find(&db->entry_keys, name);

    if (item != NULL)
        db->entries.items[item->index].flags |= ENTRY_REMOVED;
}

static void remove_entries(struct db *db, const struct removal *removal)
{
    if (!removal->is_pattern) {
        remove_name(db, xrm_normalize(str_trim(removal->name), &db->scratch));
        return;
    }
    for (size_t i = 0; i < db->entries.count; i++)
        if (db_removal_takes(db, removal, db->entries.items[i].name))
            remove_name(db, db->entries.items[i].name);
}

const struct db_rules xrm_rules = {
    .add_entry = add_entry, .end_input = settle_entries, .remove = remove_entries};

void xrm_list(const struct db *db, bool with_overridden, struct listing *listing)
{
    struct xrm_sort_key *keys = mem_resize(NULL, db->entries.count, sizeof *keys);
    size_t count = 0;

    for (size_t i = 0; i < db->entries.count; i++)
        if (entry_is_listed(&db->entries.items[i], with_overridden))
            keys[count++] = (struct xrm_sort_key){.entry = &db->entries.items[i]};
    xrm_sort_by_name(keys, count);
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(listing, (struct row){.entry = keys[i].entry});
    free(keys);
}
