/*
 * The layers are merged into the database that the file should give. Where the editor allows it, a
 * first attempt keeps only the names that change (see struct focus). If that fails, a second
 * attempt keeps everything, and its result is final.
 *
 * The family's editor proposes edits, which are applied in memory. resq then reads the result as
 * the next query would, and the editor reviews it as the file's other readers would. If the format
 * is a guess, the result must be right in its alternatives too. A plan that fails is followed by a
 * cautious one, and if that fails too the edit is refused.
 */
#include "edit/into.h"

#include <assert.h>

#include "base/hash.h"
#include "edit/trial.h"
#include "input/load.h"

struct into {
    const struct layers *layers;
    struct edit_target target;
    struct table intended; /* the names to set or remove, if the editor normalizes */
    bool cpp_safe;
    struct into_result *result;
};

/* A new line that the alternative cannot read is ignored in the file too, and so looks right. */
static const char *fault_of_change(const struct alternative *alternative,
                                   const struct source *target)
{
    const struct diag *diag = &alternative->work.diag;

    if (diag->failed)
        return diag_last(diag)->message;
    for (size_t i = 0; i < diag->findings.count; i++) {
        const struct finding *finding = &diag->findings.items[i];
        if (finding->at.source != target && finding_drops_line(finding))
            return finding->message;
    }
    return NULL;
}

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

static bool holds_in_alternative(const struct workspace *work, const struct edit_target *target,
                                 const struct alternative *alternative, struct str bytes,
                                 struct buf *reason)
{
    const char *fault = fault_of_change(alternative, target->source);
    struct edit_target other = *target;
    struct reading reading;

    buf_printf(reason, "the format %s is a guess, so name it with -F; with -F %s, ",
               target->format->name, alternative->format->name);
    if (fault != NULL) {
        buf_puts(reason, fault);
        return false;
    }
    other.format = alternative->format;
    bool holds = reading_load(&reading, work, &other, bytes, reason) &&
                 reading_gives(&reading, &alternative->db, reason);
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

    for (size_t i = 0; i < plan->alternatives->count && holds; i++)
        holds =
            holds_in_alternative(work, plan->target, &plan->alternatives->items[i], bytes, reason);
    if (holds)
        note_followers(&work->diag, &reading.difference);
    reading_free(&reading);
    return holds;
}

static bool try_plan(struct workspace *work, const struct edit_request *plan, struct buf *bytes,
                     struct buf *reason)
{
    struct edits edits = {.source = plan->target->source, .arena = &work->arena};
    struct diag_mark start = diag_mark(&work->diag);

    bytes->len = 0;
    reason->len = 0;
    plan->target->editor->plan(plan, &edits);
    bool works =
        edits_apply(&edits, &work->diag, bytes) && reads_back(work, plan, buf_str(bytes), reason);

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
    bool has_stanzas = before->scopes.count > 0 && VEC_LAST(&before->scopes)->name.len > 0;

    if (!has_stanzas ||
        (before->entries.count > 0 && is_outside_stanzas(&before->entries.items[0])))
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

/* Under a focus nothing is refused for good, so nothing is reported. */
static bool edit_towards(const struct into *into, const struct db *wanted)
{
    const struct layers *layers = into->layers;
    struct workspace *work = layers->work;
    struct alternatives alternatives;
    const struct edit_target *target = &into->target;
    struct db before = format_new_db(target->format, &work->arena, true);
    struct edit_request plan = {.target = target,
                                .diag = &work->diag,
                                .before = &before,
                                .after = wanted,
                                .intended = &into->intended,
                                .alternatives = &alternatives,
                                .cpp_safe = into->cpp_safe};
    struct diag_mark reported = diag_mark(&work->diag);

    alternatives_load(&alternatives, layers, ALTERNATIVES_FOR_WRITING, false);

    /* The target's faults were reported, and its limits counted, when `wanted` was loaded. */
    reader_reset_counts(&work->reader);
    plan.digest = target_load(target, &work->reader, target->source, &before);
    diag_rewind(&work->diag, reported);

    bool done = has_scopes_for_entries(&work->diag, &before, wanted) &&
                find_plan(work, plan, &into->result->bytes);
    note_new_scopes(&before, wanted, into->result);
    db_free(&before);
    alternatives_free(&alternatives);
    return done && !work->diag.failed;
}

/* The names that the layers above the base set, and those that the request removes. */
static void collect_intended(struct into *into)
{
    const struct layers *layers = into->layers;
    const struct cstr_list *removals = &layers->request->removals;
    struct workspace *work = layers->work;
    struct diag_mark start = diag_mark(&work->diag);
    struct layers upper = layers_part(layers, 1, layers->count);
    struct db changes = layers_new_db(layers, false);
    struct buf scratch = {0};

    /* They are loaded again with the base, which is when their faults are told. */
    layers_load(&upper, &changes, NULL);
    diag_rewind(&work->diag, start);

    for (size_t i = 0; i < changes.entries.count; i++)
        table_put(&into->intended, changes.entries.items[i].name, NULL, NULL);
    for (size_t i = 0; i < removals->count; i++)
        table_put(&into->intended,
                  into->target.editor->normalize(str_trim(str_of(removals->items[i])), &scratch),
                  &work->arena, NULL);
    buf_free(&scratch);
    db_free(&changes);
}

static bool is_intended(const void *names, const struct entry *entry)
{
    return table_find(names, entry->name) != NULL;
}

/* Which names a pattern removes is known only once the file is loaded. */
static void collect_removed(const struct db *wanted, struct table *names)
{
    for (size_t i = 0; i < wanted->entries.count; i++)
        if ((wanted->entries.items[i].flags & ENTRY_REMOVED) != 0)
            table_put(names, wanted->entries.items[i].name, NULL, NULL);
}

static bool load_and_edit(struct into *into)
{
    const struct layers *layers = into->layers;
    struct db wanted = layers_new_db(layers, false);
    struct entry_filter filter = {is_intended, &into->intended};

    reader_reset_counts(&layers->work->reader);
    bool done = layers_load(layers, &wanted, into->target.focus != NULL ? &filter : NULL);
    if (done && layers->request->removal_patterns.count > 0)
        collect_removed(&wanted, &into->intended);
    done = done && edit_towards(into, &wanted);
    db_free(&wanted);
    return done;
}

/* Most edits pass this way, at a small part of the cost. One that does not leaves no trace. */
static bool edit_with_focus(struct into *into)
{
    struct focus focus = {.names = &into->intended, .seed = hash_seed()};
    struct diag_mark start = diag_mark(&into->layers->work->diag);

    into->target.focus = &focus;
    bool done = load_and_edit(into);
    into->target.focus = NULL;
    if (!done)
        diag_rewind(&into->layers->work->diag, start);
    return done;
}

static bool edit_layers(struct into *into)
{
    if (into->target.editor->normalize == NULL)
        return load_and_edit(into);

    collect_intended(into);
    if (into->layers->request->removal_patterns.count > 0)
        return load_and_edit(into);
    if (into->intended.count == 0)
        diag_report(&into->layers->work->diag, DIAG_NOTICE, NOWHERE,
                    "the inputs set no value, so %s stays as it is", into->target.source->path);
    return edit_with_focus(into) || load_and_edit(into);
}

/* A foreign file of plain pairs may get more of them, but no label and no line of another shape. */
static bool stays_plain(struct workspace *work, const struct source *old, struct str bytes)
{
    const struct source *edited = reader_borrow_draft(&work->reader, old->path, bytes);

    return edited != NULL && verdict_allows_write(&work->diag, edited, DOUBT_PAIRS);
}

bool edit_into(const struct layers *layers, struct edit_target target, bool cpp_safe,
               struct into_result *result)
{
    assert(layers->items[0].label == LAYER_BASE);
    if (layers->items[0].evidence != EVIDENCE_DECLARED) {
        target.is_foreign = verdict_on(target.source, EXTENT_OPENING).doubt >= DOUBT_PAIRS;
        if (target.is_foreign &&
            !verdict_allows_write(&layers->work->diag, target.source, DOUBT_PAIRS))
            return false;
    }

    struct into into = {.layers = layers, .target = target, .cpp_safe = cpp_safe, .result = result};
    bool done = edit_layers(&into);
    table_free(&into.intended);
    return done && (!target.is_foreign ||
                    stays_plain(layers->work, target.source, buf_str(&result->bytes)));
}

void into_result_free(struct into_result *result)
{
    buf_free(&result->bytes);
    VEC_FREE(&result->new_scopes);
}
