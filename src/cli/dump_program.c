/* What dump tells about programs: their look-ups with the values that they get, and their layers.
 */
#include "cli/dump_program.h"

#include "input/load.h"
#include "matcher/xrm_lookup.h"
#include "program/lookup.h"
#include "session/startup.h"

/* What a program gets for one of its look-ups. */
struct outcome {
    struct lookup resource;
    struct key key;             /* the first that the program asks for */
    const struct entry *winner; /* NULL if it gets no value */
};

struct outcomes {
    VEC_FIELDS(struct outcome);
};

/* Adds an outcome for each look-up of a catalogued program, sorted by name. */
static void list_outcomes(const struct db *db, const struct instance *instance,
                          struct outcomes *outcomes)
{
    struct entry_list entries = {0};
    struct lookups resources = {0};
    struct xrm_index index = {0};

    for (size_t i = 0; i < db->entries.count; i++) {
        if (entry_is_live(&db->entries.items[i]))
            VEC_PUSH(&entries, &db->entries.items[i]);
    }
    lookup_list(instance, &entries, db->arena, &resources);
    xrm_index_build(&index, db);

    for (size_t i = 0; i < resources.count; i++) {
        struct outcome outcome = {.resource = resources.items[i]};
        struct xrm_lookup lookup;

        /* Only a name that passes the limit of components can be at fault, and it has no answer. */
        if (xrm_lookup_init(&lookup, instance, &outcome.resource, db->arena) == NULL)
            outcome.winner = xrm_lookup_answer(&lookup, &index, &entries);
        outcome.key = lookup.keys[0];
        VEC_PUSH(outcomes, outcome);
    }
    xrm_index_free(&index);
    VEC_FREE(&resources);
    VEC_FREE(&entries);
}

static void dump_outcomes(struct run *run, const char *option,
                          void (*print)(struct run *, struct outcomes *))
{
    const struct instance *instance = run_instance(run);
    struct db db = layers_new_db(&run->layers, false);
    struct outcomes outcomes = {0};

    if (instance->program == NULL) {
        diag_fail(&run->work.diag,
                  "what %.*s looks up is not in the catalogue; without %s, dump lists the "
                  "entries that can apply to it",
                  SHOWN(run->request->input.program.name), option);
    } else if (layers_load(&run->layers, &db, NULL)) {
        list_outcomes(&db, instance, &outcomes);
        print(run, &outcomes);
    }
    VEC_FREE(&outcomes);
    db_free(&db);
}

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
    json_string(&json, "type", outcome->resource.row->type);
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
    run_show_listing(run, &listing);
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
                   SHOWN(outcome->resource.row->type));
        pen_end_line(pen);
    } else if (request->form == OUTPUT_TSV) {
        export_tsv_field(out, key.name);
        buf_printf(out, "\t%s\tunset\t", request->with_origin ? "\t\t" : "");
        export_tsv_field(out, key.class);
        buf_printf(out, "\t%.*s\n", SHOWN(outcome->resource.row->type));
    }
}

static void print_effective(struct run *run, struct outcomes *outcomes)
{
    const struct output_request *request = &run->request->output;
    bool with_unset = request->with_overridden;
    size_t kept = 0;

    for (size_t i = 0; i < outcomes->count; i++) {
        if (passes_patterns(&run->request->dump.names, outcomes->items[i].key.name))
            outcomes->items[kept++] = outcomes->items[i];
    }
    outcomes->count = kept;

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
    dump_outcomes(run, "--effective", print_effective);
}

static void print_description(struct run *run, const struct outcome *outcome)
{
    const struct instance *instance = run_instance(run);
    struct str name = lookup_spelling(instance, &outcome->resource, &run->work.arena);
    struct buf *out = &run->out->buf;

    if (!passes_patterns(&run->request->dump.names, name))
        return;

    const struct {
        const char *key;
        struct str text;
    } columns[] = {
        {"name", name},
        {"type", outcome->resource.row->type},
        {"default", catalogue_default(instance->catalogue, instance->program, name)},
        {"value", outcome->winner != NULL ? outcome->winner->value : STR("")},
        {"meaning", catalogue_meaning(instance->catalogue, instance->program, name)},
    };

    if (run->request->output.form == OUTPUT_JSON) {
        struct json json = json_begin(out);

        for (size_t i = 0; i < COUNT_OF(columns); i++)
            json_string(&json, columns[i].key, columns[i].text);
        json_boolean(&json, "found", outcome->winner != NULL);
        json_end(&json);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        export_tsv_field(out, columns[i].text);
        buf_putc(out, i + 1 < COUNT_OF(columns) ? '\t' : '\n');
    }
}

/* The settings that people look for come first, or xterm's menus would bury them. */
static void print_descriptions(struct run *run, struct outcomes *outcomes)
{
    const struct program *program = run_instance(run)->program;

    for (size_t i = 0; i < outcomes->count; i++)
        if (program_is_main_row(program, outcomes->items[i].resource.row))
            print_description(run, &outcomes->items[i]);
    for (size_t i = 0; i < outcomes->count; i++)
        if (!program_is_main_row(program, outcomes->items[i].resource.row))
            print_description(run, &outcomes->items[i]);
}

void dump_describe(struct run *run)
{
    dump_outcomes(run, "--describe", print_descriptions);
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

    for (enum layer_label label = LAYER_COMMAND_LINE; label >= LAYER_BUILT_IN; label--) {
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

static void print_row(struct buf *out, struct str first, struct str second)
{
    buf_printf(out, "%.*s\t%.*s\n", SHOWN(first), SHOWN(second));
}

/* Each class but the first stands for a command of that name, as UXTerm does for uxterm. */
static void print_program(struct buf *out, const struct program *program)
{
    struct str classes = program->classes;
    struct str usual_class = str_cut(&classes, ' ');
    struct str names = program->command.len > 0 ? program->command : program->names;
    struct buf command = {0};

    while (names.len > 0)
        print_row(out, str_cut(&names, ' '), usual_class);
    while (classes.len > 0) {
        struct str class = str_cut(&classes, ' ');

        command.len = 0;
        for (size_t i = 0; i < class.len; i++)
            buf_putc(&command, to_lower(class.ptr[i]));
        print_row(out, buf_str(&command), class);
    }
    buf_free(&command);
}

static void print_resources(struct buf *out, const struct instance *instance, struct arena *arena)
{
    struct lookups lookups = {0};

    lookup_list(instance, &(struct entry_list){0}, arena, &lookups);
    for (size_t i = 0; i < lookups.count; i++) {
        const struct lookup *lookup = &lookups.items[i];

        print_row(out, lookup_spelling(instance, lookup, arena), lookup->row->type);
    }
    VEC_FREE(&lookups);
}

void dump_catalogue(struct run *run)
{
    const struct program_request *asked = &run->request->input.program;
    struct catalogue catalogue = {0};

    if (asked->name.len == 0) {
        for (size_t i = 0; i < catalogue_count(); i++)
            print_program(&run->out->buf, catalogue_at(&catalogue, i));
    } else {
        struct instance instance = instance_identify(&catalogue, asked->name, asked->class);

        if (instance.program != NULL)
            print_resources(&run->out->buf, &instance, &run->work.arena);
        else
            diag_fail(&run->work.diag, "%.*s is not in the catalogue", SHOWN(asked->name));
    }
    catalogue_free(&catalogue);
}
