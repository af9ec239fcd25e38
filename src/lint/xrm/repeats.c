/* Finds a resource that is set twice: by two lines, or by a file that is included twice. */
#include "db/xrm.h"
#include "lint/xrm/checker.h"
#include "parser/xrm/directive.h"

#define NO_ENTRY SIZE_MAX

/* The include lines that lead to the text being read, the outermost first. */
struct include_chain {
    VEC_FIELDS(const struct remark *);
    size_t next_remark; /* the first that has not been followed */
};

static bool is_include(const struct remark *remark)
{
    return remark->kind == REMARK_DIRECTIVE &&
           xrm_directive_info((enum directive)remark->code)->role == ROLE_INCLUDES;
}

static size_t count_includes(const struct db *db)
{
    size_t count = 0;

    for (size_t i = 0; i < db->remarks.count; i++)
        if (is_include(&db->remarks.items[i]))
            count++;
    return count;
}

/* Something in `source` has been read, so whatever that file included is over. */
static void return_to(struct include_chain *chain, const struct source *source)
{
    for (size_t i = 0; i < chain->count; i++)
        if (chain->items[i]->at.source == source)
            chain->count = i;
}

static bool is_same_file(const struct entry *a, const struct entry *b)
{
    return source_is_same_file(a->origin.source, b->origin.source);
}

/* The line of another file that held the setting until this entry was read for the second time. */
static size_t find_undone(const struct entry *entries, const size_t *previous, size_t index)
{
    const struct entry *entry = &entries[index];
    size_t undone = previous[index];

    while (undone != NO_ENTRY && is_same_file(&entries[undone], entry))
        undone = previous[undone];
    if (undone == NO_ENTRY || str_eq(entries[undone].value, entry->value))
        return NO_ENTRY;
    for (size_t i = previous[undone]; i != NO_ENTRY; i = previous[i])
        if (is_same_file(&entries[i], entry) && entries[i].origin.start == entry->origin.start)
            return undone;
    return NO_ENTRY;
}

/* The outermost of the open includes that began after this entry, or NULL. */
static const struct remark *include_after(const struct include_chain *chain, size_t index)
{
    for (size_t i = 0; i < chain->count; i++)
        if (chain->items[i]->next_entry > index)
            return chain->items[i];
    return NULL;
}

/* For each entry, the one before it with the same name. */
static size_t *link_namesakes(const struct db *db)
{
    size_t *previous = mem_zeroed(db->entries.count, sizeof *previous);
    struct table latest = {0};

    for (size_t i = 0; i < db->entries.count; i++) {
        if ((db->entries.items[i].flags & ENTRY_UNTAKEN) != 0)
            continue;

        bool is_first;
        struct table_item *item = table_put(&latest, db->entries.items[i].name, NULL, &is_first);

        previous[i] = is_first ? NO_ENTRY : item->index;
        item->index = i;
    }
    table_free(&latest);
    return previous;
}

/* Brings the chain up to the entry with this index. */
static void follow_includes(struct include_chain *chain, const struct db *db, size_t index)
{
    for (; chain->next_remark < db->remarks.count; chain->next_remark++) {
        const struct remark *remark = &db->remarks.items[chain->next_remark];

        if (remark->next_entry != index)
            break;
        if (is_include(remark)) {
            return_to(chain, remark->at.source);
            VEC_PUSH(chain, remark);
        }
    }
    return_to(chain, db->entries.items[index].origin.source);
}

/*
 * The database has the entries in the order of reading, so an entry of a file that is included
 * twice is there twice. Whatever has the same name and lies between the two has been undone.
 */
void xrm_check_includes(struct diag *diag, const struct db *db)
{
    if (count_includes(db) < 2)
        return;

    const struct entry *entries = db->entries.items;
    const struct remark *reported = NULL;
    size_t *previous = link_namesakes(db);
    struct include_chain chain = {0};

    for (size_t i = 0; i < db->entries.count; i++) {
        follow_includes(&chain, db, i);
        if (!entry_is_live(&entries[i]))
            continue;

        size_t undone = find_undone(entries, previous, i);
        if (undone == NO_ENTRY)
            continue;

        const struct remark *include = include_after(&chain, undone);
        if (include == NULL || include == reported)
            continue;
        diag_report(diag, DIAG_INCLUDED_TWICE, include->at,
                    "this reads %s a second time, which undoes the %.*s of %s:%zu",
                    entries[i].origin.source->path, SHOWN(entries[i].name),
                    PLACE(entries[undone].origin));
        reported = include;
    }
    VEC_FREE(&chain);
    free(previous);
}

/* Where the last entry with the same name, source and arm is remembered. NULL if there was none. */
static struct table_item *find_setting(struct xrm_checker *checker, const struct entry *entry)
{
    const size_t context[] = {entry->origin.source->number, checker->arm};
    struct buf *key = &checker->scratch;

    buf_set(key, TABLE_KEY(context));
    buf_add(key, entry->name);
    /* An entry that nothing overrides cannot be the earlier of two, and need not be remembered. */
    if (entry_is_live(entry))
        return table_find(&checker->settings, buf_str(key));
    return table_put(&checker->settings, buf_str(key), &checker->keys, NULL);
}

/* xrdb takes "*x" and "*.x" for two names, and -merge sorts them before any program reads them. */
static bool sorts_later(struct xrm_checker *checker, const struct entry *a, const struct entry *b)
{
    struct str a_written = origin_text(written_name(a));
    struct str b_written = origin_text(written_name(b));

    /* If a macro made either name, xrdb sees another spelling than the file has. */
    if (!str_eq(xrm_normalize(a_written, &checker->scratch), a->name) ||
        !str_eq(xrm_normalize(b_written, &checker->scratch), b->name))
        return false;
    return str_compare(a_written, b_written) > 0;
}

/*
 * To override an included file is usual, and lines in two arms of a conditional are alternatives.
 * So only lines with the same source and arm are compared.
 */
void xrm_check_duplicate(struct xrm_checker *checker, const struct entry *entry)
{
    struct table_item *setting = find_setting(checker, entry);

    if (setting == NULL)
        return;

    const struct entry *earlier = setting->pointer;
    setting->pointer = (void *)entry;
    /* In a file that is included twice, the last entry may stand further down. */
    if (earlier == NULL || earlier->origin.start >= entry->origin.start)
        return;
    if (str_eq(earlier->value, entry->value))
        return;

    bool depends_on_loader = checker->may_meet_cpp && sorts_later(checker, earlier, entry);
    diag_report(checker->diag, DIAG_DUPLICATE, entry->origin,
                "%.*s is set again, which overrides '%.*s' from line %zu%s", SHOWN(entry->name),
                SHOWN(earlier->value), origin_position(earlier->origin).line,
                depends_on_loader ? "; but xrdb -merge sorts by spelling, and then that line wins"
                                  : "");
}
