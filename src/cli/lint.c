/*
 * resq lint. The inputs are split into units, and each is checked in a workspace of its own, so one
 * that cannot be read does not stop the others. --fix and --diff come first. The check that follows
 * them reports what is left, and sets the status.
 *
 * Standard input that is to be fixed or has a name is read once, and then stands in for a file.
 */
#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"
#include "cli/lint/check.h"
#include "detect/search.h"
#include "input/load.h"
#include "session/session.h"

/* What is checked as one database: a file, the .dt files of a directory, and so on. */
struct unit {
    struct input_request request;
    bool was_found;     /* in a directory, not named by the user */
    bool is_fragment;   /* a file that another unit includes */
    bool has_fragments; /* it includes files, which may be units too */
};

struct units {
    VEC_FIELDS(struct unit);
};

struct linter {
    struct run *run;
    struct table checked; /* files that have been read as part of another */
    struct table shown;   /* findings, since found files may share an include */
    bool prints_patch;    /* instead of the findings */
    enum status status;

    const char *draft_path; /* the file that standard input stands in for, or NULL */
    struct buf draft;       /* its text */
};

static struct unit unit_of_files(const struct input_request *request, struct arena *arena,
                                 const char *const *paths, size_t count)
{
    struct unit unit = {.request = request_without_inputs(request)};

    unit.request.files.items = arena_copy(arena, paths, count * sizeof *paths);
    unit.request.files.count = count;
    return unit;
}

/* A directory that cannot be listed sets the status, and the other units are still checked. */
static void add_found_units(struct linter *linter, const char *directory, struct workspace *work,
                            struct units *units)
{
    const struct input_request *request = &linter->run->request->input;
    struct search_request search = {.directory = directory,
                                    .exclusions = &linter->run->request->lint.exclusions,
                                    .charset = work->reader.charset,
                                    .format = request->forced_format};
    struct search_hits hits = {0};

    if (!search_directory(&search, &work->diag, &hits))
        linter->status = STATUS_ERROR;
    for (size_t i = 0; i < hits.count; i++) {
        struct search_hit hit = hits.items[i];
        struct unit unit = unit_of_files(request, &work->arena, hit.paths, hit.count);

        /* Nobody has said whose file this is, and each program has rules of its own for INI. */
        unit.request.parse.is_found_ini = hit.is_unclaimed && request->forced_format == NULL;
        unit.was_found = true;
        VEC_PUSH(units, unit);
    }
    VEC_FREE(&hits);
}

/* Adds to `files` each file that the loaded layers include, if it is a mere fragment of them. */
static void note_fragments(const struct layers *layers, struct table *files, struct arena *arena)
{
    const struct reader *reader = &layers->work->reader;

    if (layers->format == NULL || !layers->format->syntax->has_fragments)
        return;
    for (size_t i = 0; i < reader->sources.count; i++) {
        const struct source *source = reader_source(reader, i);

        if (source->included_at.source != NULL)
            table_put(files, TABLE_KEY(source->id), arena, NULL);
    }
}

/* Whether the unit is one file, and note_fragments() has added that to `files`. */
static bool unit_is_among(const struct unit *unit, const struct table *files)
{
    const struct cstr_list *paths = &unit->request.files;
    struct file_id id;

    if (paths->count != 1 || !file_id_of(paths->items[0], &id))
        return false;
    return table_find(files, TABLE_KEY(id)) != NULL;
}

/* False for standard input or a pipe, which reading uses up. */
static bool unit_can_be_read_twice(const struct unit *unit)
{
    const struct cstr_list *paths = &unit->request.files;
    struct stat status;

    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];

        if (strcmp(path, "-") == 0 || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
            return false;
    }
    return true;
}

/* Reads a unit only to learn what it includes. Its faults are told when it is checked. */
static void survey(struct unit *unit, struct workspace *parent, struct table *fragments)
{
    struct workspace work;
    struct layers layers;

    workspace_init_child(&work, parent, POLICY_KEEP_GOING);
    layers_init(&layers, &unit->request, &work);
    if (session_gather(&layers) && layers.format->syntax->has_fragments) {
        struct db db = layers_new_db(&layers, false);

        layers_load(&layers, &db, NULL);
        note_fragments(&layers, fragments, &parent->arena);
        unit->has_fragments = work.reader.includes > 0;
        db_free(&db);
    }
    session_free(&layers);
    workspace_free(&work);
}

/*
 * A file that another includes may use that file's macros, and would show false faults on its own.
 * So when there are several units, each is first read only to learn what it includes, and the
 * included ones are marked as fragments.
 */
static void mark_fragments(struct units *units, struct workspace *work)
{
    struct table fragments = {0};

    if (units->count < 2)
        return;
    for (size_t i = 0; i < units->count; i++) {
        struct unit *unit = &units->items[i];

        if (unit->request.files.count > 0 && unit_can_be_read_twice(unit))
            survey(unit, work, &fragments);
    }
    for (size_t i = 0; i < units->count; i++)
        units->items[i].is_fragment = unit_is_among(&units->items[i], &fragments);
    table_free(&fragments);
}

/* A program reads all that is named as one database. */
static void add_program_unit(const struct input_request *request, const struct cstr_list *files,
                             struct arena *arena, struct units *units)
{
    const struct session_request *session = &request->session;
    bool names_others = request->entries.count > 0 || session->reads_server || session->reads_login;
    struct unit unit = {.request = *request};

    if (files->count == 0 && !names_others)
        return;
    unit.request.files.count = files->count;
    if (files->count > 0)
        unit.request.files.items =
            arena_copy(arena, files->items, files->count * sizeof *files->items);
    VEC_PUSH(units, unit);
}

static void add_units_without_files(const struct input_request *request, struct units *units)
{
    const struct unit empty = {.request = request_without_inputs(request)};

    if (request->search_path) {
        VEC_PUSH(units, empty);
        VEC_LAST(units).request.search_path = true;
    }
    if (request->session.reads_server || request->session.reads_login) {
        VEC_PUSH(units, empty);
        VEC_LAST(units).request.session = request->session;
    }
    if (request->entries.count > 0) {
        VEC_PUSH(units, empty);
        VEC_LAST(units).request.entries = request->entries;
    }
}

static void begin_work(const struct linter *linter, struct workspace *work, enum diag_policy policy)
{
    workspace_init_child(work, &linter->run->work, policy);
    if (linter->draft_path != NULL)
        reader_open_draft(&work->reader, linter->draft_path, buf_str(&linter->draft));
}

static void note_status(struct linter *linter, enum status status)
{
    linter->status = worse_status(linter->status, status);
}

static bool is_first_showing(struct linter *linter, const struct finding *finding)
{
    const uint64_t place[] = {finding->at.source->id.device, finding->at.source->id.inode,
                              finding->at.start, finding->id};
    struct buf key = {0};
    bool added;

    buf_set(&key, TABLE_KEY(place));
    /* One line can lose in several programs, and each needs a remedy of its own. */
    if (finding->id == DIAG_NEVER_WINS)
        buf_puts(&key, finding->message);
    table_put(&linter->shown, buf_str(&key), &linter->run->work.arena, &added);
    buf_free(&key);
    return added;
}

static void show_finding(struct linter *linter, const struct unit *unit,
                         const struct finding *finding)
{
    /* What has no place is about the run, not about a file. */
    if (finding->at.source == NULL) {
        say_finding(&linter->run->request->console, finding);
        return;
    }
    if (unit->was_found && !is_first_showing(linter, finding))
        return;
    if (!linter->prints_patch)
        lint_print(linter->run, finding);
    if (finding->severity >= SEVERITY_WARNING)
        note_status(linter, STATUS_NEGATIVE);
}

static void check_request(struct linter *linter, const struct input_request *request,
                          struct workspace *work)
{
    struct layers layers;

    layers_init(&layers, request, work);
    if (session_gather(&layers))
        lint_check(&layers, &linter->run->request->lint.filter);
    note_fragments(&layers, &linter->checked, &linter->run->work.arena);
    session_free(&layers);
}

/* The programs share the workspace, since a pipe can be read only once. */
static void check_each_program(struct linter *linter, const struct unit *unit,
                               struct workspace *work)
{
    const struct lint_request *lint = &linter->run->request->lint;
    struct input_request request = unit->request;
    struct findings all = {0};

    for (size_t i = 0; i < lint->programs.count && !work->diag.stopped; i++) {
        diag_clear(&work->diag);
        reader_reset_counts(&work->reader);
        request.program = lint->programs.items[i];
        check_request(linter, &request, work);
        for (size_t k = 0; k < work->diag.findings.count; k++)
            VEC_PUSH(&all, work->diag.findings.items[k]);
    }
    if (!work->diag.stopped)
        lint_sort(&all);
    VEC_FREE(&work->diag.findings);
    work->diag.findings = all;
}

static void check_unit(struct linter *linter, const struct unit *unit)
{
    struct run *run = linter->run;
    struct workspace work;

    begin_work(linter, &work, POLICY_LINT);
    if (run->request->lint.programs.count > 1)
        check_each_program(linter, unit, &work);
    else
        check_request(linter, &unit->request, &work);

    if (lint_print_failure(run, &work.diag))
        note_status(linter, STATUS_ERROR);
    for (size_t i = 0; i < work.diag.findings.count; i++)
        show_finding(linter, unit, &work.diag.findings.items[i]);
    workspace_free(&work);
}

/* A fragment is checked within the file that includes it, where its macros are known. */
static void check_units(struct linter *linter, const struct units *units)
{
    for (size_t i = 0; i < units->count; i++)
        if (!units->items[i].is_fragment)
            check_unit(linter, &units->items[i]);

    /* Files that include each other have no outermost one. */
    for (size_t i = 0; i < units->count; i++)
        if (units->items[i].is_fragment && !unit_is_among(&units->items[i], &linter->checked))
            check_unit(linter, &units->items[i]);
}

/* Applies, or prints as a patch, the fixes of each file. The status is that of the findings. */
static enum status fix_unit(struct linter *linter, const struct unit *unit,
                            const struct table *unfixable)
{
    const struct run *run = linter->run;
    const struct cstr_list *files = &unit->request.files;
    struct buf *draft = linter->draft_path != NULL ? &linter->draft : NULL;
    enum status status = STATUS_DONE;

    /* Its program is not known, so no fix is surely right. */
    if (unit->request.parse.is_found_ini)
        return STATUS_DONE;
    for (size_t i = 0; i < files->count; i++) {
        struct workspace work;

        begin_work(linter, &work, POLICY_NORMAL);
        status = worse_status(status, lint_fix(run, &work, files->items[i], unfixable, draft));
        if (lint_print_failure(run, &work.diag))
            status = STATUS_ERROR;
        say_findings(&run->request->console, &work.diag);
        workspace_free(&work);
    }
    return status;
}

/*
 * A unit that fails is taken off the list, so that its error is not told twice. So is a pipe after
 * --diff, which has used it up and has its status.
 */
static void fix_units(struct linter *linter, struct units *units)
{
    struct table unfixable = {0};
    size_t kept = 0;

    for (size_t i = 0; i < units->count; i++)
        if (units->items[i].has_fragments)
            unfixable_note(&unfixable, &units->items[i].request, linter->run);
    for (size_t i = 0; i < units->count; i++) {
        const struct unit *unit = &units->items[i];
        enum status status = fix_unit(linter, unit, &unfixable);
        bool is_used_up =
            linter->prints_patch && linter->draft_path == NULL && !unit_can_be_read_twice(unit);

        if (status == STATUS_ERROR || is_used_up)
            note_status(linter, status);
        else
            units->items[kept++] = *unit;
    }
    units->count = kept;
    table_free(&unfixable);
}

static bool wants_draft(const struct request *request)
{
    const struct cstr_list *files = &request->input.files;
    bool is_standard_input = files->count == 1 && strcmp(files->items[0], "-") == 0;

    return request->lint.stdin_name != NULL ||
           (is_standard_input && request->lint.action == LINT_FIX);
}

/* Reports its failure. */
static bool read_draft(struct linter *linter)
{
    struct workspace *work = &linter->run->work;
    const char *name = linter->run->request->lint.stdin_name;

    if (name != NULL && path_is_directory(name))
        return diag_fail(&work->diag, "--stdin-name %s: %s", name, strerror(EISDIR));

    const struct source *source = reader_open(&work->reader, "-");
    if (source == NULL)
        return false;
    linter->draft_path = name != NULL && strcmp(name, "-") != 0 ? name : source->path;
    buf_set(&linter->draft, source->bytes);
    return true;
}

static void collect_units(struct linter *linter, struct workspace *work, struct units *units)
{
    const struct request *request = linter->run->request;
    const struct input_request *input = &request->input;
    struct cstr_list files = input->files, named = {0};
    bool has_program = input->program.name.len > 0;

    if (linter->draft_path != NULL)
        files = (struct cstr_list){.items = &linter->draft_path, .count = 1};
    for (size_t i = 0; i < files.count; i++) {
        const char *path = files.items[i];
        bool is_standard_input = strcmp(path, "-") == 0;

        if (!is_standard_input && search_excludes(&request->lint.exclusions, path))
            continue;
        if (!is_standard_input && path_is_directory(path))
            add_found_units(linter, path, work, units);
        else if (has_program)
            VEC_PUSH(&named, path);
        else
            VEC_PUSH(units, unit_of_files(input, &work->arena, &path, 1));
    }
    if (has_program)
        add_program_unit(input, &named, &work->arena, units);
    else
        add_units_without_files(input, units);
    VEC_FREE(&named);
    mark_fragments(units, work);
    say_findings(&request->console, &work->diag);
}

/* The mended text takes standard output, so the findings that are left go to standard error. */
static void print_draft_and_check(struct linter *linter, const struct units *units)
{
    struct run *run = linter->run;
    struct out *text = run->out;
    struct out findings = {.fd = STDERR_FILENO, .is_terminal = isatty(STDERR_FILENO)};

    if (linter->status == STATUS_ERROR)
        return;
    buf_add(&text->buf, buf_str(&linter->draft));
    out_flush(text);
    run->out = &findings;
    check_units(linter, units);
    run->out = text;
    out_flush(&findings);
    buf_free(&findings.buf);
}

enum status run_lint(struct run *run)
{
    enum lint_action action = run->request->lint.action;
    struct linter linter = {.run = run, .prints_patch = action == LINT_DIFF};
    struct workspace search;
    struct units units = {0};

    if (action == LINT_LIST_RULES) {
        lint_print_rules(run);
        return STATUS_DONE;
    }
    if (wants_draft(run->request) && !read_draft(&linter))
        return STATUS_ERROR;

    workspace_init_child(&search, &run->work, POLICY_LINT);
    collect_units(&linter, &search, &units);
    if (action != LINT_REPORT)
        fix_units(&linter, &units);
    if (action == LINT_FIX && linter.draft_path != NULL)
        print_draft_and_check(&linter, &units);
    else
        check_units(&linter, &units);
    if (linter.prints_patch && linter.status == STATUS_NEGATIVE && run->out->buf.len == 0)
        say(&run->request->console, "hint",
            "no finding has one right mend, or those that do are outside the named files; run "
            "lint without --diff to see them");

    VEC_FREE(&units);
    workspace_free(&search);
    table_free(&linter.checked);
    table_free(&linter.shown);
    buf_free(&linter.draft);
    return linter.status;
}
