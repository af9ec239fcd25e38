#include "cli/dump_program.h"

#include "cli/print.h"
#include "format/xrm_effective.h"
#include "input/load.h"
#include "session/startup.h"

/* The winner, under the full name that it answers. */
static struct entry as_entry(const struct outcome *outcome)
{
    struct entry entry = *outcome->winner;

    entry.name = outcome->key.name;
    return entry;
}

static void print_json_outcome(struct buf *out, const struct outcome *outcome)
{
    struct json json = json_begin(out);

    if (outcome->winner != NULL) {
        struct entry entry = as_entry(outcome);

        export_json_entry(&json, &entry);
        json_string(&json, "entry", outcome->winner->name);
    } else {
        json_string(&json, "name", outcome->key.name);
    }
    json_boolean(&json, "found", outcome->winner != NULL);
    json_string(&json, "class", outcome->key.class);
    json_string(&json, "type", outcome->type);
    json_end(&json);
}

static void print_values(struct run *run, const struct outcomes *outcomes)
{
    struct listing listing = {0};

    for (size_t i = 0; i < outcomes->count; i++) {
        if (outcomes->items[i].winner == NULL)
            continue;
        struct entry entry = as_entry(&outcomes->items[i]);
        VEC_PUSH(&listing, (struct row){NULL, arena_copy(&run->work.arena, &entry, sizeof entry)});
    }
    print_listing(run->out, &listing, showing_for(&run->request->console, run->out),
                  run->layers.format, &run->request->output, &run->work.diag);
    VEC_FREE(&listing);
}

static void print_unset(struct run *run, const struct outcome *outcome)
{
    const struct output_request *request = &run->request->output;
    struct buf *out = &run->out->buf;
    struct key key = outcome->key;

    if (request->form == OUTPUT_TEXT) {
        /* After swatches, the output no longer guards the terminal against the program's name. */
        struct pen pen = {out, false};

        pen_printf(pen, INK_PLAIN, "%s! %.*s:\tunset, class %.*s, type %.*s",
                   request->with_origin ? "\t" : "", SHOWN(key.name), SHOWN(key.class),
                   SHOWN(outcome->type));
        pen_end_line(pen);
    } else if (request->form == OUTPUT_TSV) {
        export_tsv_field(out, key.name);
        buf_printf(out, "\t%s\tunset\t", request->with_origin ? "\t\t" : "");
        export_tsv_field(out, key.class);
        buf_printf(out, "\t%.*s\n", SHOWN(outcome->type));
    }
}

static void print_outcomes(struct run *run, const struct outcomes *outcomes)
{
    const struct output_request *request = &run->request->output;
    bool with_unset = request->with_overridden;

    if (request->form != OUTPUT_JSON)
        print_values(run, outcomes);
    for (size_t i = 0; i < outcomes->count; i++) {
        const struct outcome *outcome = &outcomes->items[i];

        if (request->form == OUTPUT_JSON && (outcome->winner != NULL || with_unset))
            print_json_outcome(&run->out->buf, outcome);
        else if (outcome->winner == NULL && with_unset)
            print_unset(run, outcome);
    }
}

void dump_effective(struct run *run)
{
    struct listing_filter filter = run->request->dump;
    struct db db = layers_new_db(&run->layers, false);
    struct outcomes outcomes = {0};

    filter.instance = run_instance(run);
    if (filter.instance->program == NULL) {
        diag_fail(&run->work.diag,
                  "what %.*s looks up is not in the catalogue; without --effective, dump lists the "
                  "entries that can apply to it",
                  SHOWN(run->request->input.program.name));
    } else if (layers_load(&run->layers, &db, NULL)) {
        xrm_list_outcomes(&db, &filter, &outcomes);
        print_outcomes(run, &outcomes);
    }
    VEC_FREE(&outcomes);
    db_free(&db);
}

static void print_layer(struct run *run, enum layer_label label, const char *state,
                        struct str source)
{
    struct buf *out = &run->out->buf;

    if (run->request->output.form == OUTPUT_JSON) {
        struct json json = json_begin(out);

        json_string(&json, "layer", str_of(layer_name(label)));
        json_string(&json, "state", str_of(state));
        json_string(&json, "source", source);
        json_end(&json);
    } else {
        buf_printf(out, "%s\t%s\t", layer_name(label), state);
        export_tsv_field(out, source);
        buf_putc(out, '\n');
    }
}

/* Several files can make up the server's layer. They are named strongest first. */
static void add_sources(const struct layers *layers, enum layer_label label, struct buf *sources)
{
    const char *last = NULL;

    for (size_t i = layers->count; i-- > 0;) {
        const char *path = layers->items[i].source->path;

        if (layers->items[i].label != label || (last != NULL && strcmp(path, last) == 0))
            continue;
        buf_printf(sources, "%s%s", last != NULL ? ", " : "", path);
        last = path;
    }
}

void dump_layers(struct run *run)
{
    struct buf sources = {0};

    for (enum layer_label label = LAYER_COMMAND_LINE; label >= LAYER_CLASS_FILE; label--) {
        struct absent_layer absent = run->layers.startup->absent[label];

        sources.len = 0;
        add_sources(&run->layers, label, &sources);
        if (sources.len > 0)
            print_layer(run, label, "used", buf_str(&sources));
        else if (absent.absence != ABSENCE_NEVER_READ)
            print_layer(run, label, absent.absence == ABSENCE_HIDDEN ? "hidden" : "missing",
                        str_of(absent.source));
    }
    buf_free(&sources);
}
