#include "db/xrm.h"

#include <limits.h>

/* Every name passes here. A table lets the loop do without comparisons and branches. */
static bool has_idle_binding(struct str name)
{
    enum { BINDING = 1, GAP = 2 };

    static const unsigned char kinds[UCHAR_MAX + 1] = {
        ['.'] = BINDING | GAP, ['*'] = BINDING | GAP, [' '] = GAP, ['\t'] = GAP};
    unsigned found = 0, before = 0;

    for (size_t i = 0; i < name.len; i++) {
        unsigned kind = kinds[(unsigned char)name.ptr[i]];
        found |= kind & before / GAP;
        before = kind;
    }
    return found != 0;
}

/*
 * A binding that follows another, or a blank, starts no component in Xlib. All it does is make the
 * last real one loose if it is a "*": "a.*b" is "a*b", and "a *b" is "*a b".
 */
struct str xrm_normalize(struct str name, struct buf *scratch)
{
    if (has_idle_binding(name)) {
        size_t binding = 0;

        buf_set(scratch, STR("."));
        for (size_t i = 0; i < name.len; i++) {
            char c = name.ptr[i], before = scratch->data[scratch->len - 1];

            if (!xrm_is_binding(c) || !(xrm_is_binding(before) || is_blank(before))) {
                binding = xrm_is_binding(c) ? scratch->len : binding;
                buf_putc(scratch, c);
            } else if (c == '*') {
                scratch->data[binding] = '*';
            }
        }
        name = buf_str(scratch);
    }
    return str_skip(name, str_at(name, 0) == '.' ? 1 : 0);
}

bool xrm_is_display_symbol(struct str name)
{
    return is_upper(str_at(name, 0)) &&
           (str_in(name, "SERVERHOST HOST CLIENTHOST DISPLAY_NUM VERSION REVISION VENDOR RELEASE "
                         "NUM_SCREENS "
                         "SCREEN_NUM BITS_PER_RGB CLASS COLOR WIDTH HEIGHT PLANES X_RESOLUTION "
                         "Y_RESOLUTION") ||
            str_starts(name, "SRVR_") || str_starts(name, "CLNT_") || str_starts(name, "VNDR_") ||
            str_starts(name, "EXT_") || str_starts(name, "CLASS_"));
}

/* The last line with a key wins. */
static void add_entry(struct db *db, const struct entry *entry)
{
    bool added;
    struct arena *key_arena = source_holds(entry->origin.source, entry->name) ? NULL : db->arena;
    struct table_item *item = table_put(&db->entry_keys, entry->name, key_arena, &added);

    if (!added && !db->keeps_history) {
        db->entries.items[item->index] = db_keep_entry(db, entry);
        return;
    }
    if (!added)
        db->entries.items[item->index].flags |= ENTRY_OVERRIDDEN;
    item->index = db->entries.count;
    VEC_PUSH(&db->entries, db_keep_entry(db, entry));
}

static void remove_entry(struct db *db, const struct removal *removal)
{
    const struct table_item *item =
        table_find(&db->entry_keys, xrm_normalize(str_trim(removal->name), &db->scratch));

    if (item != NULL)
        db->entries.items[item->index].flags |= ENTRY_REMOVED;
}

const struct db_rules xrm_rules = {.add_entry = add_entry, .remove = remove_entry};

/*
 * Sorting compares eight bytes of each name at a time, kept beside the pointer. Following a million
 * pointers to their names for every comparison would spend the time on cache misses.
 */
struct sort_key {
    uint64_t bytes;
    const struct entry *entry;
};

static int compare_bytes(const void *left, const void *right)
{
    const struct sort_key *a = left, *b = right;

    return ORDER(a->bytes, b->bytes);
}

static int compare_names(const void *left, const void *right)
{
    const struct sort_key *a = left, *b = right;
    int order = str_compare(a->entry->name, b->entry->name);

    return order != 0 ? order : ORDER(a->entry, b->entry);
}

static uint64_t bytes_at(struct str name, size_t offset)
{
    uint64_t bytes = 0;

    for (size_t i = 0; i < sizeof bytes; i++)
        bytes = bytes << 8 | (unsigned char)str_at(name, offset + i);
    return bytes;
}

static void sort_from(struct sort_key *keys, size_t count, size_t offset)
{
    enum { FEW = 8, FAR = 64, AHEAD = 16 };

    if (count <= FEW || offset >= FAR) {
        vec_sort(keys, count, sizeof *keys, compare_names);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        if (i + AHEAD < count) {
            PREFETCH(keys[i + AHEAD].entry);
            PREFETCH(keys[i + AHEAD / 2].entry->name.ptr);
        }
        keys[i].bytes = bytes_at(keys[i].entry->name, offset);
    }
    vec_sort(keys, count, sizeof *keys, compare_bytes);
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && keys[end].bytes == keys[start].bytes)
            end++;
        sort_from(keys + start, end - start, offset + sizeof keys->bytes);
    }
}

void xrm_list(const struct db *db, bool with_overridden, struct listing *listing)
{
    VEC(struct sort_key) keys = {0};

    for (size_t i = 0; i < db->entries.count; i++)
        if (entry_is_listed(&db->entries.items[i], with_overridden))
            VEC_PUSH(&keys, (struct sort_key){0, &db->entries.items[i]});
    sort_from(keys.items, keys.count, 0);
    for (size_t i = 0; i < keys.count; i++)
        VEC_PUSH(listing, (struct row){NULL, keys.items[i].entry});
    VEC_FREE(&keys);
}
