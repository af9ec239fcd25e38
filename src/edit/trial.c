#include "edit/trial.h"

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

uint64_t target_load(const struct edit_target *target, struct reader *reader,
                     const struct source *source, struct db *db)
{
    if (target->focus == NULL) {
        format_parse_into(target->format, reader, target->options, source, db);
        return 0;
    }

    struct sieve sieve = {.focus = target->focus, .target = db_begin_input(db, 0)};
    struct sink sink = {
        .context = &sieve, .entry = take_entry, .remark = db->keeps_history ? take_remark : NULL};
    struct parse_job job = {.reader = reader,
                            .options = target->options,
                            .source = source,
                            .dialect = target->format->dialect,
                            .sink = &sink};

    target->format->syntax->parse(&job);
    db_end_input(db);
    db_end_loading(db);
    return sieve.digest;
}

bool reading_load(struct reading *reading, const struct workspace *parent,
                  const struct edit_target *target, struct str bytes, struct buf *reason)
{
    struct workspace *work = &reading->work;
    /* A fault that the run puts up with in the file is no reason to refuse a change to it. */
    bool is_lenient =
        parent->diag.policy == POLICY_KEEP_GOING || parent->diag.policy == POLICY_LINT;

    workspace_init_child(work, parent, is_lenient ? POLICY_KEEP_GOING : POLICY_NORMAL);
    reading->db = format_new_db(target->format, &work->arena, false);
    reading->source = reader_borrow_draft(&work->reader, target->source->path, bytes);
    if (reading->source != NULL)
        reading->digest = target_load(target, &work->reader, reading->source, &reading->db);

    if (work->diag.failed)
        buf_printf(reason, "it could no longer be read: %s", diag_last(&work->diag)->message);
    return !work->diag.failed;
}

void reading_free(struct reading *reading)
{
    db_free(&reading->db);
    workspace_free(&reading->work);
}

static void add_entry_name(struct buf *out, const struct entry *entry)
{
    bool has_scope = entry->scope != NULL && entry->scope->name.len > 0;

    if (entry->name.len > 0)
        buf_printf(out, "'%.*s'%s", SHOWN(entry->name), has_scope ? " of " : "");
    if (has_scope)
        buf_printf(out, "%.*s", SHOWN(entry->scope->name));
}

static const char *cause_of(const struct entry *entry, const struct source *edited)
{
    if (strcmp(entry->origin.source->path, edited->path) != 0)
        return "an included file, which is not edited";
    if ((entry->flags & ENTRY_SHARED) != 0)
        return "a stanza that it shares with other names";
    if ((entry->flags & ENTRY_INCLUDED) != 0)
        return "a stanza that it includes";
    return "the edited text";
}

static void describe(struct buf *reason, const struct reading *reading)
{
    const struct entry *wanted = reading->difference.wanted, *found = reading->difference.found;
    const struct finding *warning = diag_last(&reading->work.diag);

    add_entry_name(reason, wanted != NULL ? wanted : found);
    if (found == NULL) {
        buf_puts(reason, " would not be read back");
        /* A warning about the edited text says best why. */
        if (warning != NULL && warning->at.source != NULL)
            buf_printf(reason, " (%s:%zu: %s)", PLACE(warning->at), warning->message);
    } else if (wanted == NULL) {
        buf_printf(reason, " would still be set by %s (%s:%zu)", cause_of(found, reading->source),
                   PLACE(found->origin));
    } else if (str_eq(found->value, wanted->value)) {
        buf_printf(reason, " would get other values from its lines before %s:%zu",
                   PLACE(found->origin));
    } else {
        buf_printf(reason, " would be '%.*s' instead of '%.*s', from %s (%s:%zu)",
                   SHOWN(found->value), SHOWN(wanted->value), cause_of(found, reading->source),
                   PLACE(found->origin));
    }
}

bool reading_gives(struct reading *reading, const struct db *wanted, struct buf *reason)
{
    if (db_same_answers(wanted, &reading->db, &reading->difference))
        return true;
    describe(reason, reading);
    return false;
}

bool other_readers_agree(const struct edit_review *review, struct buf *reason)
{
    const struct editor *editor = review->target->editor;

    return editor->review == NULL || editor->review(review, reason);
}
