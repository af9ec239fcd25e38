#include "db/xrm.h"

#include <limits.h>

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

/*
 * To sort by name, following a million pointers to their names for every comparison would spend the
 * time on cache misses. So eight bytes of each name are copied beside its pointer, as one number,
 * and the numbers are sorted. Each run of equal numbers is then sorted again by the next eight
 * bytes.
 */
struct sort_key {
    uint64_t bytes; /* for the sort's own use */
    const struct entry *entry;
};

enum {
    FEW_KEYS = 8,        /* so few that comparing their whole names is as quick */
    MANY_KEYS = 64,      /* so many that counting them is quicker than comparing them */
    DEEPEST_OFFSET = 64, /* names that agree this far are compared whole, to bound the recursion */
};

static int compare_bytes(const void *left, const void *right)
{
    const struct sort_key *a = left, *b = right;

    return ORDER(a->bytes, b->bytes);
}

/* The entries lie in one array, whose order those of one name keep. */
static int compare_names(const void *left, const void *right)
{
    const struct sort_key *a = left, *b = right;
    int order = str_compare(a->entry->name, b->entry->name);

    return order != 0 ? order : ORDER(a->entry, b->entry);
}

/* The first byte is the highest, so that the numbers are in the order of the names. */
static uint64_t bytes_at(struct str name, size_t offset)
{
    uint64_t bytes = 0;

    for (size_t i = 0; i < sizeof bytes; i++)
        bytes = (bytes << CHAR_BIT) | (unsigned char)str_at(name, offset + i);
    return bytes;
}

static unsigned byte_of(uint64_t bytes, unsigned shift)
{
    return (unsigned char)(bytes >> shift);
}

/* One pass of a radix sort: orders the keys by one byte, and otherwise leaves their order. */
static void distribute(const struct sort_key *from, struct sort_key *to, size_t count,
                       unsigned shift)
{
    size_t sizes[UCHAR_MAX + 1] = {0};
    struct sort_key *places[UCHAR_MAX + 1];

    for (size_t i = 0; i < count; i++)
        sizes[byte_of(from[i].bytes, shift)]++;
    for (size_t byte = 0; byte < COUNT_OF(sizes); byte++) {
        places[byte] = to;
        to += sizes[byte];
    }
    for (size_t i = 0; i < count; i++)
        *places[byte_of(from[i].bytes, shift)]++ = from[i];
}

/* Goes from the last byte to the first, and passes over those that are the same in all keys. */
static void radix_sort(struct sort_key *keys, struct sort_key *spare, size_t count)
{
    struct sort_key *sorted = keys;
    uint64_t varying = 0;

    for (size_t i = 0; i < count; i++)
        varying |= keys[i].bytes ^ keys[0].bytes;
    for (unsigned shift = 0; shift < sizeof varying * CHAR_BIT; shift += CHAR_BIT) {
        struct sort_key *other = sorted == keys ? spare : keys;

        if (byte_of(varying, shift) == 0)
            continue;
        distribute(sorted, other, count, shift);
        sorted = other;
    }
    if (sorted != keys)
        memcpy(keys, sorted, count * sizeof *keys);
}

/* The names of all the keys agree before `offset`. `spare` has room for as many keys. */
static void sort_from(struct sort_key *keys, struct sort_key *spare, size_t count, size_t offset)
{
    size_t start = 0;

    if (count <= FEW_KEYS || offset >= DEEPEST_OFFSET) {
        vec_sort(keys, count, sizeof *keys, compare_names);
        return;
    }
    for (size_t i = 0; i < count; i++)
        keys[i].bytes = bytes_at(keys[i].entry->name, offset);
    if (count >= MANY_KEYS)
        radix_sort(keys, spare, count);
    else
        vec_sort(keys, count, sizeof *keys, compare_bytes);
    while (start < count) {
        size_t end = start + 1;

        while (end < count && keys[end].bytes == keys[start].bytes)
            end++;
        sort_from(keys + start, spare, end - start, offset + sizeof keys->bytes);
        start = end;
    }
}

void xrm_list(const struct db *db, bool with_overridden, struct listing *listing)
{
    struct sort_key *keys = mem_resize(NULL, db->entries.count, sizeof *keys);
    size_t count = 0;

    for (size_t i = 0; i < db->entries.count; i++)
        if (entry_is_listed(&db->entries.items[i], with_overridden))
            keys[count++] = (struct sort_key){.entry = &db->entries.items[i]};

    struct sort_key *spare = mem_resize(NULL, count, sizeof *spare);
    sort_from(keys, spare, count, 0);
    free(spare);
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(listing, (struct row){.entry = keys[i].entry});
    free(keys);
}

struct str xrm_spelling(const struct entry *entry)
{
    struct str line = origin_text(entry->origin);
    struct str written = str_trim(str_cut(&line, ':'));
    struct buf scratch = {0};
    bool is_plain = str_eq(xrm_normalize(written, &scratch), entry->name);

    buf_free(&scratch);
    return is_plain ? written : entry->name;
}
