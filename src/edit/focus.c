#include "edit/focus.h"

#include "base/hash.h"

bool focus_keeps(const struct focus *focus, const struct entry *entry, struct str normalized_name,
                 uint64_t *digest)
{
    if (focus == NULL || table_find(focus->names, normalized_name) != NULL)
        return true;
    *digest = hash_stir(*digest, hash_bytes(focus->seed, entry->name, HASH_EXACT));
    *digest = hash_stir(*digest, hash_bytes(focus->seed, entry->value, HASH_EXACT));
    return false;
}

/* Stands between the parser and the database. */
struct sieve {
    const struct focus *focus;
    struct sink target;
    uint64_t digest;
};

static void take_entry(void *context, const struct entry *entry)
{
    struct sieve *sieve = context;

    if (focus_keeps(sieve->focus, entry, entry->name, &sieve->digest))
        sieve->target.entry(sieve->target.context, entry);
}

/* Of the remarks, a plan needs only the macros that its values have to avoid. */
static void take_remark(void *context, const struct remark *remark)
{
    struct sieve *sieve = context;

    if (remark->kind == REMARK_DEFINITION)
        sink_remark(&sieve->target, remark);
}

uint64_t focus_load(const struct focus *focus, const struct syntax *syntax, struct parse_job job,
                    struct db *db)
{
    struct sieve sieve = {.focus = focus, .target = db_begin_input(db, 0)};
    struct sink through_sieve = {.context = &sieve, .entry = take_entry};

    if (db->keeps_history)
        through_sieve.remark = take_remark;
    job.sink = &through_sieve;
    syntax->parse(&job);
    db_end_input(db);
    db_end_loading(db);
    return sieve.digest;
}
