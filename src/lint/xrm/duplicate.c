/*
 * Finds a resource that one file sets twice, to different values. To override an included file is
 * usual, and lines in two arms of a conditional are alternatives. So only lines with the same
 * source and arm are compared.
 */
#include "db/xrm.h"
#include "lint/xrm/xrm.h"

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
