/*
 * A fix is meant to change at most the entries on the lines that it touches. So the fixed text is
 * read back, those entries are set aside, and all other answers must be what they were, for resq
 * and for the file's other readers.
 *
 * Only one rule's fixes are applied at a time, since mending one fault can change what the next
 * line means. They are tried all at once, and halved until the ones that fail are found.
 */
#include "edit/fix.h"

#include <assert.h>

#include "edit/trial.h"

/* Each trial reads the whole file again, which bounds the search for the fixes that fail. */
enum { LEAST_TRIALS = 32, TRIAL_BYTES = 4 * MEBIBYTE };

struct fix {
    const struct finding *finding;
    uint32_t new_start; /* where its text lands in the fixed file */
};

/* In the order of their spans, which do not overlap. */
struct fixes {
    VEC_FIELDS(struct fix);
};

struct fixer {
    struct workspace *work;
    const struct fix_request *request;
    struct diag *refusals;
    struct fixes accepted;
    struct buf *bytes; /* the target with the accepted fixes */
    size_t trials_left;
};

/* The entries that a set of fixes may change. */
struct reach {
    const struct fixes *fixes;
    char *is_touched; /* for each byte of the old text, and for its end */
    struct arena arena;
    struct table keys;  /* scope and name */
    struct table names; /* the names alone */
    struct buf key;
};

static const struct edit *edit_of(const struct fix *fix)
{
    return &fix->finding->fix;
}

/* The last fix whose text starts at or before `offset` of the new text, or NULL. */
static const struct fix *fix_before(const struct fixes *fixes, uint32_t offset)
{
    size_t low = 0, high = fixes->count;

    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (fixes->items[middle].new_start <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? &fixes->items[low - 1] : NULL;
}

/* Where an offset of the new text was in the old. One inside a fix maps to the fix's start. */
static uint32_t old_offset(const struct fixes *fixes, uint32_t offset)
{
    const struct fix *fix = fix_before(fixes, offset);

    if (fix == NULL)
        return offset;
    uint32_t new_end = fix->new_start + (uint32_t)edit_of(fix)->text.len;
    if (offset < new_end)
        return edit_of(fix)->span.start;
    return edit_of(fix)->span.end + (offset - new_end);
}

static void touch(struct reach *reach, uint32_t start, uint32_t end)
{
    memset(reach->is_touched + start, true, end > start ? end - start : 1);
}

/* An entry's end counts too, since a fix may add to it. */
static bool is_touched(const struct reach *reach, uint32_t start, uint32_t end)
{
    return memchr(reach->is_touched + start, true, end - start + 1) != NULL;
}

static struct str key_of(struct reach *reach, const struct entry *entry)
{
    buf_set(&reach->key, entry->scope != NULL ? entry->scope->key : STR(""));
    buf_putc(&reach->key, '\n');
    buf_add(&reach->key, entry->name);
    return buf_str(&reach->key);
}

static void add_to_reach(struct reach *reach, const struct entry *entry)
{
    table_put(&reach->keys, key_of(reach, entry), &reach->arena, NULL);
    table_put(&reach->names, entry->name, NULL, NULL);
}

static void find_reach(struct reach *reach, const struct reading *before,
                       const struct reading *after)
{
    const struct fixes *fixes = reach->fixes;

    for (size_t i = 0; i < fixes->count; i++) {
        struct origin span = edit_of(&fixes->items[i])->span;

        /* The lines after a mended label move to its stanza. */
        if (fixes->items[i].finding->id == DIAG_SPOILT_LABEL)
            span.end = (uint32_t)span.source->text.len;
        /* The line after a mended comment comes to life. */
        if (fixes->items[i].finding->id == DIAG_COMMENT_CONTINUATION) {
            span.end = origin_lines(span).end;
            span.end = origin_lines(origin_end(span)).end - 1;
        }
        touch(reach, span.start, span.end);
    }

    /* An entry that a fix lengthens takes in the lines after it, which were entries too. */
    for (size_t i = 0; i < after->db.entries.count; i++) {
        const struct entry *entry = &after->db.entries.items[i];

        if (entry->origin.source != after->source)
            continue;
        uint32_t start = old_offset(fixes, entry->origin.start);
        uint32_t end = old_offset(fixes, entry->origin.end);
        if (is_touched(reach, start, end)) {
            add_to_reach(reach, entry);
            touch(reach, start, end);
        }
    }

    for (size_t i = 0; i < before->db.entries.count; i++) {
        const struct entry *entry = &before->db.entries.items[i];

        if (entry->origin.source == before->source &&
            is_touched(reach, entry->origin.start, entry->origin.end))
            add_to_reach(reach, entry);
    }
}

static void set_aside(struct reach *reach, struct db *db)
{
    for (size_t i = 0; i < db->entries.count; i++)
        if (table_find(&reach->keys, key_of(reach, &db->entries.items[i])) != NULL)
            db->entries.items[i].flags |= ENTRY_REMOVED;
}

static bool changes_only_its_reach(const struct fixer *fixer, struct reading *before,
                                   struct reading *after, struct buf *reason)
{
    const struct edit_target *target = &fixer->request->target;
    bool must_keep_values = fixer->request->is_dialect_guessed && target->editor->dialects_disagree;
    struct reach reach = {.fixes = &fixer->accepted,
                          .is_touched = mem_zeroed(target->source->text.len + 1, 1)};
    struct edit_review review = {.target = target,
                                 .bytes = after->source->bytes,
                                 .found = &after->db,
                                 .intended = &reach.names};

    if (!must_keep_values)
        find_reach(&reach, before, after);
    set_aside(&reach, &before->db);
    set_aside(&reach, &after->db);

    bool holds = reading_gives(after, &before->db, reason) && other_readers_agree(&review, reason);
    if (!holds && must_keep_values)
        buf_printf(reason, "; the format was only guessed, so values change only with -F %s",
                   target->format->name);

    free(reach.is_touched);
    table_free(&reach.keys);
    table_free(&reach.names);
    arena_free(&reach.arena);
    buf_free(&reach.key);
    return holds;
}

static bool reads_back(const struct fixer *fixer, struct str bytes, struct buf *reason)
{
    const struct edit_target *target = &fixer->request->target;
    struct reading before, after;
    bool holds = reading_load(&before, fixer->work, target, target->source->bytes, reason);

    if (holds) {
        holds = reading_load(&after, fixer->work, target, bytes, reason) &&
                changes_only_its_reach(fixer, &before, &after, reason);
        reading_free(&after);
    }
    reading_free(&before);
    return holds;
}

/* Applies the accepted fixes, and notes where each one lands. */
static bool apply(struct fixer *fixer, struct buf *bytes)
{
    struct arena texts = {0};
    struct edits edits = {.source = fixer->request->target.source, .arena = &texts};
    uint32_t old_end = 0, new_end = 0;

    for (size_t i = 0; i < fixer->accepted.count; i++) {
        struct fix *fix = &fixer->accepted.items[i];
        const struct edit *edit = edit_of(fix);

        assert(edit->span.start >= old_end);
        edits_replace(&edits, edit->span, edit->text);
        fix->new_start = new_end + (edit->span.start - old_end);
        new_end = fix->new_start + (uint32_t)edit->text.len;
        old_end = edit->span.end;
    }
    bool applied = edits_apply(&edits, &fixer->work->diag, bytes);
    arena_free(&texts);
    return applied;
}

/* Accepts the fixes if they pass together with those that are accepted already. */
static bool try_together(struct fixer *fixer, const struct fix *fixes, size_t count,
                         struct buf *reason)
{
    size_t accepted_before = fixer->accepted.count;
    struct buf bytes = {0};

    for (size_t i = 0; i < count; i++)
        VEC_PUSH(&fixer->accepted, fixes[i]);
    bool passes = apply(fixer, &bytes) && reads_back(fixer, buf_str(&bytes), reason);
    if (passes)
        buf_set(fixer->bytes, buf_str(&bytes));
    else
        fixer->accepted.count = accepted_before;
    buf_free(&bytes);
    return passes;
}

static void refuse(const struct fixer *fixer, const struct finding *finding, const char *reason)
{
    /* The refusals outlast the source, so they spell its place out. */
    diag_report(fixer->refusals, DIAG_NOTICE, NOWHERE, "%s:%zu: the fix for %s is not applied: %s",
                PLACE(finding->at), diag_info(finding->id)->rule, reason);
}

static void try_fixes(struct fixer *fixer, const struct fix *fixes, size_t count)
{
    struct buf reason = {0};

    if (fixer->work->diag.stopped)
        return;
    if (fixer->trials_left == 0) {
        refuse(fixer, fixes[0].finding,
               "too many fixes before it failed, so it and some after it were not tried");
        return;
    }
    fixer->trials_left--;

    bool passes = try_together(fixer, fixes, count, &reason);
    if (!passes && count == 1)
        refuse(fixer, fixes[0].finding, buf_cstr(&reason));
    buf_free(&reason);
    if (!passes && count > 1) {
        try_fixes(fixer, fixes, count / 2);
        try_fixes(fixer, fixes + count / 2, count - count / 2);
    }
}

static int compare_fixes(const void *left, const void *right)
{
    const struct fix *a = left, *b = right;

    if (edit_of(a)->span.start != edit_of(b)->span.start)
        return ORDER(edit_of(a)->span.start, edit_of(b)->span.start);
    return ORDER(a->finding, b->finding);
}

/* A fix that overlaps an earlier one waits until the file has been linted again. */
static void collect_fixes(const struct fix_request *request, enum diag_id id, struct fixes *fixes)
{
    size_t kept = 0;

    fixes->count = 0;
    for (size_t i = 0; i < request->findings->count; i++) {
        const struct finding *finding = &request->findings->items[i];

        if (finding->id == id && finding->fix.span.source == request->target.source)
            VEC_PUSH(fixes, (struct fix){.finding = finding});
    }
    VEC_SORT(fixes, compare_fixes);

    for (size_t i = 0; i < fixes->count; i++) {
        struct fix fix = fixes->items[i];

        if (kept == 0 || edit_of(&fix)->span.start >= edit_of(&fixes->items[kept - 1])->span.end)
            fixes->items[kept++] = fix;
    }
    fixes->count = kept;
}

bool edit_fix(struct workspace *work, const struct fix_request *request, struct buf *bytes,
              struct diag *refusals)
{
    struct fixer fixer = {.work = work, .request = request, .refusals = refusals, .bytes = bytes};
    struct diag_mark start = diag_mark(refusals);
    struct fixes fixes = {0};

    for (enum diag_id id = 0; id < DIAG_COUNT && fixer.accepted.count == 0; id++) {
        collect_fixes(request, id, &fixes);
        fixer.trials_left = LEAST_TRIALS + TRIAL_BYTES / (request->target.source->text.len + 1);
        if (fixes.count > 0)
            try_fixes(&fixer, fixes.items, fixes.count);
    }

    /* What was refused now may pass once the accepted fixes are in. */
    bool has_changed = fixer.accepted.count > 0;
    if (has_changed)
        diag_rewind(refusals, start);
    VEC_FREE(&fixes);
    VEC_FREE(&fixer.accepted);
    return has_changed && !work->diag.stopped;
}
