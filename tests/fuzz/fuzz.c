/*
 * The libFuzzer targets; FUZZ_TARGET chooses one. A format's name runs every subcommand on the
 * input and checks that merge's output merges to itself. "xrdb" is the preprocessor's target.
 * "edit" takes a format's letter, a file, the byte 1 and a change, and edits the file in place.
 */
#include <stdio.h>

#include "cli/input.h"
#include "cli/into.h"
#include "cli/lint.h"
#include "edit/diff.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool condition, const char *what, struct str text)
{
    if (!condition) {
        fprintf(stderr, "%s:\n%.*s\n", what, (int)text.len, text.ptr);
        abort();
    }
}

static struct options options_for(enum command command, const char *format)
{
    return (struct options){
        .command = command,
        .values = {[OPTION_FORMAT] = format, [OPTION_QUIET] = ""},
        .parse = {.scope_kind = SCOPE_ANY,
                  .selects_scope = command == COMMAND_QUERY,
                  .each_stanza = command == COMMAND_MERGE || command == COMMAND_DUMP},
    };
}

/* False if the text was refused. */
static bool run_on(const struct options *options, enum status (*command)(struct run *),
                   struct str text, struct buf *output)
{
    struct out out = {.fd = OUT_MEMORY};
    struct run run;

    run_begin(&run, options, &out,
              options->command == COMMAND_LINT ? POLICY_LINT : POLICY_KEEP_GOING);
    bool done = input_add_source(&run, reader_open_draft(&run.work.reader, "input", text)) &&
                command(&run) != STATUS_ERROR && !run.work.diag.failed;
    run_end(&run);
    buf_free(output);
    *output = out.buf;
    return done;
}

static enum status lint_and_mend(struct run *run)
{
    struct edits edits = {.source = run->inputs.items[0].source, .arena = &run->work.arena};
    struct buf mended = {0};

    run->out->is_terminal = true;
    lint_inputs(run);
    for (size_t i = 0; i < run->work.diag.findings.count && !run->work.diag.stopped; i++) {
        const struct finding *finding = &run->work.diag.findings.items[i];

        lint_print(run, finding);
        if (finding->fix.span.source == edits.source)
            edits_replace(&edits, finding->fix.span, finding->fix.text);
    }
    if (edits_apply(&edits, &run->work.diag, &mended))
        diff_write(&run->out->buf, "input", edits.source->bytes, buf_str(&mended));
    buf_free(&mended);
    edits_free(&edits);
    return STATUS_DONE;
}

static void explain_a_query(const char *format, struct str text, struct buf *output)
{
    struct options options = options_for(COMMAND_QUERY, format);
    unsigned features = format_named(str_of(format))->family->features;

    options.values[OPTION_EXPLAIN] = "";
    if ((features & FEATURE_RECORDS) != 0) {
        options.values[OPTION_TYPE_OF] = ".";
        options.values[OPTION_ACTION] = "Open";
    } else {
        options.values[OPTION_AS] = (features & FEATURE_SCOPES) != 0 ? "number" : "color";
        options.parse.scope = (features & FEATURE_SCOPES) != 0 ? "s*" : NULL;
    }
    VEC_PUSH(&options.keys,
             (struct key){(features & FEATURE_CLASSES) != 0 ? STR("a.b.c") : STR("a"), STR("")});
    run_on(&options, run_query, text, output);
    options_free(&options);
}

static void fuzz_format(const char *format, struct str text)
{
    struct options merging = options_for(COMMAND_MERGE, format),
                   unaided = options_for(COMMAND_MERGE, NULL);
    struct options dumping = options_for(COMMAND_DUMP, format),
                   linting = options_for(COMMAND_LINT, format);
    struct buf merged = {0}, output = {0};

    if (run_on(&merging, run_merge, text, &merged) && merged.len < MAX_LINE_EXPANSION) {
        require(run_on(&unaided, run_merge, buf_str(&merged), &output), "a merge cannot be read",
                buf_str(&merged));
        require(str_eq(buf_str(&merged), buf_str(&output)), "merging again changes",
                buf_str(&merged));
    }
    dumping.form = (enum output_form)(text.len % 4);
    dumping.values[OPTION_ALL] = dumping.values[OPTION_ORIGIN] = "";
    run_on(&dumping, run_dump, text, &output);
    run_on(&linting, lint_and_mend, text, &output);
    explain_a_query(format, text, &output);
    buf_free(&merged);
    buf_free(&output);
}

static bool edit(const struct options *options, struct str file, struct str change,
                 struct buf *edited)
{
    struct out out = {.fd = OUT_MEMORY};
    struct run run;

    run_begin(&run, options, &out, POLICY_NORMAL);
    bool done = input_add_source(&run, reader_open_draft(&run.work.reader, "base", file)) &&
                input_add_source(&run, reader_open_draft(&run.work.reader, "change", change));
    if (done)
        run.inputs.items[0].is_base = true;
    done = done && input_settle(&run) && edit_base(&run, edited);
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
    static const char *const formats[] = {"xrm", "cde", "stanza", "aix", "ini"};
    struct options options =
        options_for(COMMAND_MERGE, formats[str_find(STR("xcsa"), str_at(text, 0))]);
    struct str change = str_skip(text, 1), file = str_cut(&change, '\1');
    struct buf once = {0}, twice = {0};

    if (text.len % 2 == 0)
        VEC_PUSH(&options.removals, "a");
    /* "append" is meant to add each time, and an include may bring the change in twice. */
    bool is_repeatable =
        !mentions(change, STR("append")) && !mentions(text, STR("include")) && !str_has(text, '\\');
    if (edit(&options, file, change, &once) && is_repeatable &&
        edit(&options, buf_str(&once), change, &twice)) {
        run_on(&options, run_merge, buf_str(&once), &once);
        run_on(&options, run_merge, buf_str(&twice), &twice);
        require(str_eq(buf_str(&once), buf_str(&twice)), "editing again changes the merge",
                buf_str(&once));
    }
    buf_free(&once);
    buf_free(&twice);
    options_free(&options);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *target = getenv("FUZZ_TARGET");
    struct str text = {(const char *)data, size};

    require(target != NULL, "FUZZ_TARGET is not set", STR(""));
    if (strcmp(target, "edit") == 0)
        fuzz_edit(text);
    else
        fuzz_format(target, text);
    return 0;
}
