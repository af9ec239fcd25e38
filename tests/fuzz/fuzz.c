/*
 * The libFuzzer targets; FUZZ_TARGET chooses one. A format's name runs every subcommand on the
 * input and checks that merge's output merges to itself. "xrdb" is the preprocessor's target.
 * "edit" takes a format's letter, a file, the byte 1 and a change. It edits the file in place, and
 * applies lint's fixes to it. "detect" takes a file's name, the byte 1 and its text.
 */
#include <stdio.h>

#include "cli/lint/check.h"
#include "edit/diff.h"
#include "edit/fix.h"
#include "edit/into.h"
#include "format/format.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition, const char *what, struct str text)
{
    if (!condition) {
        fprintf(stderr, "%s:\n%.*s\n", what, (int)text.len, text.ptr);
        abort();
    }
}

/* Asks for the file "input". Without a format's name, the format is detected. */
static struct request request_for(const char *format, enum diag_policy policy)
{
    static const char *files[] = {"input"};

    return (struct request){
        .console.is_quiet = true,
        .policy = policy,
        .input = {.files = {.items = files, .count = 1},
                  .parse = {.scope_kind = SCOPE_ANY, .each_stanza = policy != POLICY_LINT},
                  .forced_format = format != NULL ? format_named(str_of(format)) : NULL},
        .query = {.records.kind = SCOPE_ANY, .terminator = '\n'},
        .dump.kind = SCOPE_ANY,
    };
}

/* False if the text was refused. */
static bool run_on(const struct request *request, enum status (*command)(struct run *),
                   struct str text, struct buf *output)
{
    struct out out = {.fd = OUT_MEMORY};
    struct run run;

    run_begin(&run, request, &out);
    bool done = reader_open_draft(&run.work.reader, "input", text) != NULL &&
                command(&run) != STATUS_ERROR && !run.work.diag.failed;
    run_end(&run);
    buf_free(output);
    *output = out.buf;
    return done;
}

static enum status lint_and_print(struct run *run)
{
    const struct diag *diag = &run->work.diag;

    run->out->is_terminal = true;
    if (run_gather(run))
        lint_check(&run->layers, &run->request->lint.filter);
    for (size_t i = 0; i < diag->findings.count && !diag->stopped; i++)
        if (diag->findings.items[i].at.source != NULL)
            lint_print(run, &diag->findings.items[i]);
    return STATUS_DONE;
}

/* Puts out the text after one round of fixes, and fails if no fix applies. */
static enum status fix_once(struct run *run)
{
    struct diag refusals;
    struct buf patch = {0};

    if (run_gather(run))
        lint_check(&run->layers, &run->request->lint.filter);
    if (run->work.diag.stopped)
        return STATUS_ERROR;

    struct fix_request request = {.target = format_edit_target(&run->layers, &run->layers.items[0]),
                                  .findings = &run->work.diag.findings};
    diag_init(&refusals, &run->work.arena, POLICY_NORMAL);
    bool changed = edit_fix(&run->work, &request, &run->out->buf, &refusals);
    if (changed)
        diff_write(&patch, "input", request.target.source->bytes, buf_str(&run->out->buf));
    require(!changed || patch.len > 0, "a fix changes nothing", request.target.source->bytes);
    buf_free(&patch);
    diag_free(&refusals);
    return changed ? STATUS_DONE : STATUS_ERROR;
}

/* Fixes come to an end, and leave a file that can still be read. */
static void fuzz_fixes(const char *format, struct str text)
{
    enum { MOST_ROUNDS = 64 };

    struct request linting = request_for(format, POLICY_LINT);
    struct request merging = request_for(format, POLICY_KEEP_GOING);
    struct buf fixed = {0}, output = {0};
    bool was_readable = run_on(&merging, run_dump, text, &output);
    int rounds = 0;

    buf_set(&fixed, text);
    while (run_on(&linting, fix_once, buf_str(&fixed), &output)) {
        require(++rounds < MOST_ROUNDS, "the fixes never end", text);
        buf_set(&fixed, buf_str(&output));
    }
    if (was_readable)
        require(run_on(&merging, run_dump, buf_str(&fixed), &output), "a fixed file cannot be read",
                buf_str(&fixed));
    buf_free(&fixed);
    buf_free(&output);
}

static void explain_a_query(const char *format, struct str text, struct buf *output)
{
    struct request request = request_for(format, POLICY_KEEP_GOING);
    unsigned features = family_of(request.input.forced_format)->features;
    struct key key = {STR("a"), STR("")};

    request.input.parse.each_stanza = false;
    request.input.parse.selects_scope = true;
    if ((features & FEATURE_RECORDS) != 0) {
        request.query.records.type_of = ".";
        request.query.records.action = "Open";
    } else if ((features & FEATURE_SCOPES) != 0) {
        request.query.type = "number";
        request.query.scope = "s*";
        request.input.parse.scope = "s*";
    } else {
        request.query.type = "color";
        key.name = STR("a.b.c");
    }
    request.query.keys = (struct keys){.items = &key, .count = 1};
    request.query.explains = true;
    run_on(&request, run_query, text, output);
    if (request.query.scope != NULL) {
        request.query.type = "list";
        run_on(&request, run_query, text, output);
    }
}

static void fuzz_format(const char *format, struct str text)
{
    struct request merging = request_for(format, POLICY_KEEP_GOING);
    struct request unaided = request_for(NULL, POLICY_KEEP_GOING);
    struct request dumping = merging;
    struct request linting = request_for(format, POLICY_LINT);
    struct buf merged = {0}, output = {0};

    if (run_on(&merging, run_merge, text, &merged) && merged.len < MAX_LINE_EXPANSION) {
        require(run_on(&unaided, run_merge, buf_str(&merged), &output), "a merge cannot be read",
                buf_str(&merged));
        require(str_eq(buf_str(&merged), buf_str(&output)), "merging again changes",
                buf_str(&merged));
    }
    dumping.output = (struct output_request){
        .form = (enum output_form)(text.len % 4), .with_origin = true, .with_overridden = true};
    run_on(&dumping, run_dump, text, &output);
    run_on(&linting, lint_and_print, text, &output);
    explain_a_query(format, text, &output);
    buf_free(&merged);
    buf_free(&output);
}

static bool edit(const struct request *request, struct str file, struct str change,
                 struct buf *edited)
{
    struct into_result result = {0};
    struct run run;

    run_begin(&run, request, NULL);
    struct layers *layers = &run.layers;
    bool done =
        layers_add(layers, reader_open_draft(&run.work.reader, "base", file), LAYER_BASE) &&
        layers_add(layers, reader_open_draft(&run.work.reader, "change", change), LAYER_FILE) &&
        layers_settle(layers) &&
        edit_into(layers, format_edit_target(layers, &layers->items[0]), false, &result);
    buf_set(edited, buf_str(&result.bytes));
    into_result_free(&result);
    run_end(&run);
    return done;
}

static bool mentions(struct str text, struct str word)
{
    while (text.len > 0 && !str_eq_nocase(str_head(text, word.len), word))
        text = str_skip(text, 1);
    return text.len > 0;
}

static void fuzz_edit(struct str text)
{
    static const char *const formats[] = {"xrm", "cde",   "stanza",  "aix", "configparser",
                                          "git", "mysql", "systemd", "ini"};
    const char *format = formats[str_find(STR("xcsapgmu"), str_at(text, 0))];
    struct request request = request_for(format, POLICY_NORMAL);
    struct str change = str_skip(text, 1), file = str_cut(&change, '\1');
    struct buf once = {0}, twice = {0};

    if (text.len % 2 == 0)
        VEC_PUSH(&request.input.removals, "a");
    /* "append" is meant to add each time, and an include may bring the change in twice. */
    bool is_repeatable =
        !mentions(change, STR("append")) && !mentions(text, STR("include")) && !str_has(text, '\\');
    if (edit(&request, file, change, &once) && is_repeatable &&
        edit(&request, buf_str(&once), change, &twice)) {
        run_on(&request, run_merge, buf_str(&once), &once);
        run_on(&request, run_merge, buf_str(&twice), &twice);
        require(str_eq(buf_str(&once), buf_str(&twice)), "editing again changes the merge",
                buf_str(&once));
    }
    buf_free(&once);
    buf_free(&twice);
    VEC_FREE(&request.input.removals);
    fuzz_fixes(format, file);
}

/* Reading looks at less of a file than writing does, and both must take it for the same format. */
static void fuzz_verdict(struct str text)
{
    struct str name = str_has(text, '\1') ? str_cut(&text, '\1') : STR("input");
    struct workspace work;

    workspace_init(&work, POLICY_KEEP_GOING, NULL);
    const struct source *draft =
        reader_open_draft(&work.reader, str_copy(&work.arena, name).ptr, text);
    if (draft != NULL) {
        struct source file = *draft;

        file.kind = SOURCE_FILE;
        struct verdict opening = verdict_on(&file, EXTENT_OPENING);
        struct verdict whole = verdict_on(&file, EXTENT_WHOLE);
        require(opening.format == whole.format, "the format depends on the extent", text);
        require(whole.format != NULL || whole.declared.len > 0, "there is no format", text);
        require(whole.doubt < DOUBT_SERIOUS || whole.looks_like != NULL, "a doubt has no reason",
                text);
        plausibility_of(&file, STANZA_CONFLIB);
    }
    workspace_free(&work);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *target = getenv("FUZZ_TARGET");
    struct str text = {(const char *)data, size};

    require(target != NULL, "FUZZ_TARGET is not set", STR(""));
    if (strcmp(target, "edit") == 0)
        fuzz_edit(text);
    else if (strcmp(target, "detect") == 0)
        fuzz_verdict(text);
    else
        fuzz_format(target, text);
    return 0;
}
