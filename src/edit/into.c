#include "edit/into.h"

#include "edit/trial.h"

static bool reads_back(struct workspace *work, const struct edit_request *plan, struct str bytes,
                       struct buf *reason)
{
    struct reading reading;
    bool holds = reading_load(&reading, work, plan->target, bytes, reason) &&
                 reading_gives(&reading, plan->after, reason);

    reading_free(&reading);
    return holds;
}

static bool try_plan(struct workspace *work, const struct edit_request *plan, struct buf *bytes,
                     struct buf *reason)
{
    struct edits edits = edits_of(plan->target->source, &work->arena);

    bytes->len = 0;
    reason->len = 0;
    plan->target->editor->plan(plan, &edits);
    bool works =
        edits_apply(&edits, &work->diag, bytes) && reads_back(work, plan, buf_str(bytes), reason);
    edits_free(&edits);
    return works;
}

static bool is_outside_stanzas(const struct entry *entry)
{
    return entry->scope != NULL && entry->scope->name.len == 0;
}

/* In a file that has everything in stanzas, a line above them all is a forgotten -s. */
static bool has_scopes_for_entries(struct diag *diag, const struct db *before,
                                   const struct db *after)
{
    if (before->entries.count == 0 || is_outside_stanzas(&before->entries.items[0]))
        return true;
    for (size_t i = 0; i < after->entries.count; i++) {
        const struct entry *entry = &after->entries.items[i];

        if (is_outside_stanzas(entry) && entry->origin.source->kind == SOURCE_ARGUMENT)
            return diag_fail(diag, "say with -s which stanza '%.*s' belongs in",
                             SHOWN(entry->name));
    }
    return true;
}

static bool find_plan(struct workspace *work, struct edit_request plan, struct buf *bytes)
{
    struct buf reason = {0};
    bool works = try_plan(work, &plan, bytes, &reason);

    if (!works) {
        plan.cautious = true;
        works = try_plan(work, &plan, bytes, &reason);
    }
    if (!works)
        diag_fail(&work->diag, "%s is left as it is: %s", plan.target->source->path,
                  buf_cstr(&reason));
    buf_free(&reason);
    return works;
}

bool edit_into(struct workspace *work, const struct into_request *request, struct buf *bytes)
{
    const struct edit_target *target = &request->target;
    struct db before = format_new_db(target->format, &work->arena, true);
    struct edit_request plan = {.target = target,
                                .reader = &work->reader,
                                .before = &before,
                                .after = request->wanted,
                                .cpp_safe = request->cpp_safe};
    struct diag_mark reported = diag_mark(&work->diag);

    /* The target's faults were reported, and its limits counted, when `wanted` was loaded. */
    reader_reset_counts(&work->reader);
    format_parse_into(target->format, &work->reader, target->options, target->source, &before);
    diag_rewind(&work->diag, reported);

    bool done = has_scopes_for_entries(&work->diag, &before, request->wanted) &&
                find_plan(work, plan, bytes);
    db_free(&before);
    return done && !work->diag.failed;
}
