/*
 * The family's editor proposes edits, which are applied in memory. resq then reads the result as
 * the next query would, and the editor reviews it as the file's other readers would. If the format
 * is a guess, the result must be right in its rivals too. A plan that fails is followed by a
 * cautious one, and if that fails too the edit is refused.
 */
#include "edit/into.h"

#include "edit/trial.h"

static void note_followers(struct diag *diag, const struct difference *difference)
{
    size_t count = difference->follower_count;
    struct buf names = {0};

    if (count == 0)
        return;
    for (size_t i = 0; i < count && i < NAMED_FOLLOWERS; i++)
        buf_printf(&names, "%s%.*s", i > 0 ? ", " : "", SHOWN(difference->followers[i]));
    if (count > NAMED_FOLLOWERS)
        buf_printf(&names, " and %zu more", count - NAMED_FOLLOWERS);
    diag_report(diag, DIAG_NOTICE, NOWHERE, "through an include, this also changes %s",
                buf_cstr(&names));
    buf_free(&names);
}

static bool holds_in_rival(const struct workspace *work, const struct edit_target *target,
                           const struct rival_goal *rival, struct str bytes, struct buf *reason)
{
    struct edit_target other = *target;
    struct reading reading;

    buf_printf(reason, "the format %s is a guess, so name it with -F; with -F %s, ",
               target->format->name, rival->format->name);
    if (rival->fault != NULL) {
        buf_puts(reason, rival->fault);
        return false;
    }
    other.format = rival->format;
    bool holds = reading_load(&reading, work, &other, bytes, reason) &&
                 reading_gives(&reading, rival->wanted, reason);
    reading_free(&reading);
    if (holds)
        reason->len = 0;
    return holds;
}

static bool reads_back(struct workspace *work, const struct edit_request *plan, struct str bytes,
                       struct buf *reason)
{
    struct reading reading;
    struct edit_review review = {.target = plan->target,
                                 .bytes = bytes,
                                 .found = &reading.db,
                                 .intended = plan->intended,
                                 .is_request = true};
    bool holds = reading_load(&reading, work, plan->target, bytes, reason) &&
                 reading.digest == plan->digest && reading_gives(&reading, plan->after, reason) &&
                 other_readers_agree(&review, reason);

    for (size_t i = 0; i < plan->rivals.count && holds; i++)
        holds = holds_in_rival(work, plan->target, &plan->rivals.items[i], bytes, reason);
    if (holds)
        note_followers(&work->diag, &reading.difference);
    reading_free(&reading);
    return holds;
}

static bool try_plan(struct workspace *work, const struct edit_request *plan, struct buf *bytes,
                     struct buf *reason)
{
    struct edits edits = edits_of(plan->target->source, &work->arena);
    struct diag_mark start = diag_mark(&work->diag);

    bytes->len = 0;
    reason->len = 0;
    plan->target->editor->plan(plan, &edits);
    bool works =
        edits_apply(&edits, &work->diag, bytes) && reads_back(work, plan, buf_str(bytes), reason);
    edits_free(&edits);

    /* What a plan says about itself is only true if it is carried out. */
    if (!works)
        diag_rewind(&work->diag, start);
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

        if (is_outside_stanzas(entry) && source_is_typed(entry->origin.source))
            return diag_fail(diag, "say with -s which stanza '%.*s' belongs in",
                             SHOWN(entry->name));
    }
    return true;
}

static bool find_plan(struct workspace *work, struct edit_request plan, struct buf *bytes)
{
    struct buf reason = {0};
    bool works = try_plan(work, &plan, bytes, &reason);

    if (!works && plan.target->focus == NULL) {
        plan.cautious = true;
        works = try_plan(work, &plan, bytes, &reason);
        if (!works)
            diag_fail(&work->diag, "%s is left as it is: %s", plan.target->source->path,
                      buf_cstr(&reason));
    }
    buf_free(&reason);
    return works;
}

static bool is_written(const struct scope *scope)
{
    return scope->name.len > 0 && scope_is_live(scope) && !scope->generated;
}

/* An action's key changes with the arguments that it accepts, which makes it no new record. */
static struct str identity_of(const struct scope *scope)
{
    return scope->kind == SCOPE_ACTION ? scope->name : scope->key;
}

static void note_new_scopes(const struct db *before, const struct db *after,
                            struct into_result *result)
{
    struct table old_keys = {0};

    for (size_t i = 0; i < before->scopes.count; i++)
        if (is_written(before->scopes.items[i]))
            table_put(&old_keys, identity_of(before->scopes.items[i]), NULL, NULL);
    for (size_t i = 0; i < after->scopes.count; i++) {
        const struct scope *scope = after->scopes.items[i];

        if (is_written(scope) && table_find(&old_keys, identity_of(scope)) == NULL)
            VEC_PUSH(&result->new_scopes, scope);
    }
    table_free(&old_keys);
}

bool edit_into(struct workspace *work, const struct into_request *request,
               struct into_result *result)
{
    const struct edit_target *target = &request->target;
    struct db before = format_new_db(target->format, &work->arena, true);
    struct edit_request plan = {.target = target,
                                .reader = &work->reader,
                                .before = &before,
                                .after = request->wanted,
                                .intended = request->intended,
                                .rivals = request->rivals,
                                .cpp_safe = request->cpp_safe};
    struct diag_mark reported = diag_mark(&work->diag);

    /* The target's faults were reported, and its limits counted, when `wanted` was loaded. */
    reader_reset_counts(&work->reader);
    plan.digest = target_load(target, &work->reader, target->source, &before);
    diag_rewind(&work->diag, reported);

    bool done = has_scopes_for_entries(&work->diag, &before, request->wanted) &&
                find_plan(work, plan, &result->bytes);
    note_new_scopes(&before, request->wanted, result);
    db_free(&before);
    return done && !work->diag.failed;
}

void into_result_free(struct into_result *result)
{
    buf_free(&result->bytes);
    VEC_FREE(&result->new_scopes);
}
