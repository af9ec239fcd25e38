#include "cli/into.h"

#include "cli/load.h"
#include "db/compare.h"

static void add_entry_name(struct buf *out, const struct entry *entry)
{
    bool has_scope = entry->scope != NULL && entry->scope->name.len > 0;

    if (entry->name.len > 0)
        buf_printf(out, "'%.*s'%s", SHOWN(entry->name), has_scope ? " of " : "");
    if (has_scope)
        buf_printf(out, "%.*s", SHOWN(entry->scope->name));
}

static const char *cause_of(const struct entry *entry, const char *path)
{
    if (strcmp(entry->origin.source->path, path) != 0)
        return "an included file, which is not edited";
    if ((entry->flags & ENTRY_SHARED) != 0)
        return "a stanza that it shares with other names";
    return (entry->flags & ENTRY_INCLUDED) != 0 ? "a stanza that it includes" : "the edited text";
}

/* A warning about the edited text says best why something is not read back. */
static void add_last_warning(struct buf *reason, const struct diag *diag)
{
    if (diag->findings.count > 0)
        buf_printf(reason, " (%s:%zu: %s)", PLACE(VEC_LAST(&diag->findings).at),
                   VEC_LAST(&diag->findings).message);
}

static void describe(struct buf *reason, struct difference difference, const struct run *trial)
{
    const char *path = reader_source(&trial->work.reader, 0)->path;
    const struct entry *wanted = difference.wanted, *found = difference.found;

    add_entry_name(reason, wanted != NULL ? wanted : found);
    if (found == NULL) {
        buf_puts(reason, " would not be read back");
        add_last_warning(reason, &trial->work.diag);
        return;
    }
    if (wanted == NULL)
        buf_printf(reason, " would still be set by %s (%s:%zu)", cause_of(found, path),
                   PLACE(found->origin));
    else if (str_eq(found->value, wanted->value))
        buf_printf(reason, " would get other values from its lines before %s:%zu",
                   PLACE(found->origin));
    else
        buf_printf(reason, " would be '%.*s' instead of '%.*s', from %s (%s:%zu)",
                   SHOWN(found->value), SHOWN(wanted->value), cause_of(found, path),
                   PLACE(found->origin));
}

/* Reads the edited file as the next query would, and compares every answer. */
static bool gives_answers(const struct run *run, struct str bytes, const struct db *wanted,
                          struct buf *reason)
{
    struct input base = run->inputs.items[0];
    struct difference difference;
    struct run trial;

    run_begin(&trial, run->options, run->out,
              run->work.diag.policy == POLICY_KEEP_GOING ? POLICY_KEEP_GOING : POLICY_NORMAL);
    trial.format = run->format;
    struct db found = load_begin(&trial, false);
    base.source = reader_open_draft(&trial.work.reader, base.source->path, bytes);
    base.evidence = EVIDENCE_DECLARED;
    if (base.source != NULL)
        load_input(&trial, &base, &found, NULL);

    reason->len = 0;
    if (base.source == NULL || trial.work.diag.failed)
        buf_printf(reason, "it could no longer be read: %s",
                   VEC_LAST(&trial.work.diag.findings).message);
    else if (!db_same_answers(wanted, &found, &difference))
        describe(reason, difference, &trial);
    db_free(&found);
    run_end(&trial);
    return reason->len == 0;
}

static bool try_plan(struct run *run, const struct edit_request *request, struct buf *bytes,
                     struct buf *reason)
{
    struct edits edits = {.source = run->inputs.items[0].source, .arena = &run->work.arena};

    bytes->len = 0;
    family_of(run->format)->plan_edits(request, &edits);
    bool works = edits_apply(&edits, &run->work.diag, bytes) &&
                 gives_answers(run, buf_str(bytes), request->after, reason);
    edits_free(&edits);
    return works;
}

/* In a file that has everything in stanzas, a line above them all is a forgotten -s. */
static bool lacks_scope(struct run *run, const struct db *before, const struct db *after)
{
    const struct entry *first = before->entries.items;

    if (before->entries.count == 0 || first->scope == NULL || first->scope->name.len == 0)
        return false;
    for (size_t i = 0; i < after->entries.count; i++) {
        const struct entry *entry = &after->entries.items[i];
        if (entry->origin.source != NULL && entry->origin.source->kind == SOURCE_ARGUMENT &&
            entry->scope->name.len == 0)
            return !diag_fail(&run->work.diag, "say with -s which stanza '%.*s' belongs in",
                              SHOWN(entry->name));
    }
    return false;
}

bool edit_base(struct run *run, struct buf *bytes)
{
    struct db before = load_begin(run, true), after = load_begin(run, false);
    struct edit_request request = {&before, &after, false,
                                   has_option(run->options, OPTION_CPP_SAFE)};
    struct buf reason = {0};
    bool done = false;

    if (load_all(run, &after, NULL)) {
        struct diag heard = run->work.diag;

        /* The base's faults have just been reported, and its limits counted. */
        run->work.reader.includes = run->work.reader.expanded_bytes = 0;
        load_input(run, &run->inputs.items[0], &before, NULL);
        run->work.diag.omitted = heard.omitted;
        done = !lacks_scope(run, &before, &after) && try_plan(run, &request, bytes, &reason);
        request.cautious = true;
        done = done || try_plan(run, &request, bytes, &reason) ||
               diag_fail(&run->work.diag, "%s is left as it is: %s",
                         run->inputs.items[0].source->path, buf_cstr(&reason));
    }
    buf_free(&reason);
    db_free(&before);
    db_free(&after);
    return done && !run->work.diag.failed;
}
