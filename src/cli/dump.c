/*
 * resq dump: the entries of the inputs, the palette of a terminal, and what is known of a program:
 * its look-ups with the values that they get, and its layers.
 */
#include "cli/ask.h"
#include "cli/run.h"
#include "input/alternatives.h"
#include "input/load.h"
#include "matcher/convert.h"
#include "matcher/xrm_lookup.h"
#include "program/lookup.h"
#include "session/startup.h"

static void dump_entries(struct run *run)
{
    const struct request *request = run->request;
    struct listing listing = {0};
    struct listing_filter filter = request->dump;
    struct db db = layers_new_db(&run->layers, request->output.with_overridden);

    filter.instance = run_instance(run);
    if (layers_load(&run->layers, &db, NULL)) {
        family_of(run->layers.format)->list_filtered(&run->work.reader, &db, &filter, &listing);
        alternatives_check_dump(&run->layers, &listing, &filter, db.keeps_history);
        run_show_listing(run, &listing);
    }
    VEC_FREE(&listing);
    db_free(&db);
}

/* Each colour of a terminal, and what stands before it in the escape sequence that sets it. */
static const struct {
    char name[12];
    char osc[5];
} palette[] = {
    {"foreground", "10"}, {"background", "11"}, {"cursorColor", "12"}, {"color0", "4;0"},
    {"color1", "4;1"},    {"color2", "4;2"},    {"color3", "4;3"},     {"color4", "4;4"},
    {"color5", "4;5"},    {"color6", "4;6"},    {"color7", "4;7"},     {"color8", "4;8"},
    {"color9", "4;9"},    {"color10", "4;10"},  {"color11", "4;11"},   {"color12", "4;12"},
    {"color13", "4;13"},  {"color14", "4;14"},  {"color15", "4;15"},
};

/* The colour as "#rrggbb", under its bare name. NULL if it is not set, or is no colour. */
static const struct entry *find_color(struct run *run, struct query *query, struct str name)
{
    const struct instance *instance = run_instance(run);
    struct arena *arena = &run->work.arena;
    struct buf color = {0};

    if (instance != NULL) {
        struct lookup lookup = lookup_find(instance, name, arena);

        if (lookup_is_ruled_out(instance, &lookup))
            return NULL;
    }

    struct answer answer = query_ask(query, (struct key){name, STR("")});
    if (!answer.found)
        return NULL;
    if (!convert_color(answer.entry.value, &color)) {
        diag_report(&run->work.diag, DIAG_DOUBT, answer.entry.origin,
                    "%.*s is left out, because '%.*s' does not convert to a color", SHOWN(name),
                    SHOWN(answer.entry.value));
        return NULL;
    }
    answer.entry.name = name;
    answer.entry.value = buf_finish(&color, arena);
    return arena_copy(arena, &answer.entry, sizeof answer.entry);
}

/* The sequences have no newline, so that they can be sent to a terminal in which a program runs. */
static void print_palette(struct run *run, struct query *query)
{
    const struct request *request = run->request;
    struct listing listing = {0};

    for (size_t i = 0; i < COUNT_OF(palette); i++) {
        struct str name = str_of(palette[i].name);
        const struct entry *color =
            passes_patterns(&request->dump.names, name) ? find_color(run, query, name) : NULL;

        if (color != NULL && request->output.form == OUTPUT_OSC)
            buf_printf(&run->out->buf, "\033]%s;%.*s\033\\", palette[i].osc, SHOWN(color->value));
        else if (color != NULL)
            VEC_PUSH(&listing, (struct row){.entry = color});
    }
    if (request->output.form == OUTPUT_OSC)
        run->out->is_trusted = true;
    else
        run_show_listing(run, &listing);
    VEC_FREE(&listing);
}

static void dump_palette(struct run *run)
{
    struct query_request request = {.instance = run_instance(run)};
    struct query query;

    if (query_begin(&query, &request, &run->layers) && query_load(&query))
        print_palette(run, &query);
    query_end(&query);
}

/* What a program gets for one of its look-ups. */
struct outcome {
    struct lookup resource;
    struct key key;             /* the first that the program asks for */
    const struct entry *winner; /* NULL if it gets no value */
    struct entry entry;         /* the winner, under the full name that it answers */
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
        if (outcome.winner != NULL)
            outcome.entry = *outcome.winner;
        outcome.entry.name = outcome.key.name;
        VEC_PUSH(outcomes, outcome);
    }
    xrm_index_free(&index);
    VEC_FREE(&resources);
    VEC_FREE(&entries);
}

static void print_json_outcome(struct buf *out, const struct outcome *outcome)
{
    struct json json = json_begin(out);

    if (outcome->winner != NULL) {
        export_json_entry(&json, &outcome->entry);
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

    for (size_t i = 0; i < outcomes->count; i++)
        if (outcomes->items[i].winner != NULL)
            VEC_PUSH(&listing, (struct row){.entry = &outcomes->items[i].entry});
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
        {"value", outcome->entry.value},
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

static void dump_outcomes(struct run *run, bool describes)
{
    const struct instance *instance = run_instance(run);
    struct db db = layers_new_db(&run->layers, false);
    struct outcomes outcomes = {0};

    if (instance->program == NULL) {
        diag_fail(&run->work.diag,
                  "what %.*s looks up is not in the catalogue; without %s, dump lists the "
                  "entries that can apply to it",
                  SHOWN(run->request->input.program.name),
                  describes ? "--describe" : "--effective");
    } else if (layers_load(&run->layers, &db, NULL)) {
        list_outcomes(&db, instance, &outcomes);
        if (describes)
            print_descriptions(run, &outcomes);
        else
            print_effective(run, &outcomes);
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

static void dump_layers(struct run *run)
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

static void dump_catalogue(struct run *run)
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

/* Those who are used to grep expect a pattern to match any part of a name. */
static void advise_on_pattern(struct str pattern, struct buf *advice)
{
    bool is_open = str_starts(pattern, "*") && str_ends(pattern, "*");

    buf_printf(advice, "no name matches '%.*s'", SHOWN(pattern));
    if (str_has_text(pattern, "*."))
        buf_puts(advice, "; a line that is written *.x has the name *x");
    else if (!is_open)
        buf_printf(advice, "; a pattern has to match the whole name, as '%s%.*s%s' may",
                   str_starts(pattern, "*") ? "" : "*", SHOWN(pattern),
                   str_ends(pattern, "*") ? "" : "*");
}

static void hint_at_empty_listing(struct run *run)
{
    const struct request *request = run->request;
    struct buf advice = {0};

    if (!shows_hints(&request->console) || run->work.diag.failed)
        return;
    if (request->dump.names.count > 0)
        advise_on_pattern(str_of(request->dump.names.items[0]), &advice);
    else if (request->dump_action == DUMP_PALETTE && run_instance(run) == NULL)
        buf_puts(&advice,
                 "no colour is set for all programs; for those of one, use -p urxvt or -p xterm");
    say_hint(&request->console, &run->work.diag, &advice);
}

enum status run_dump(struct run *run)
{
    enum dump_action action = run->request->dump_action;
    enum status status = STATUS_DONE;
    bool has_entries = false;

    if (action == DUMP_CATALOGUE) {
        dump_catalogue(run);
        return STATUS_DONE;
    }
    if (!run_gather(run))
        return STATUS_ERROR;
    if (action == DUMP_PALETTE)
        dump_palette(run);
    else if (action == DUMP_AGAINST)
        status = dump_against(run, &has_entries);
    else if (action == DUMP_EFFECTIVE || action == DUMP_DESCRIBE)
        dump_outcomes(run, action == DUMP_DESCRIBE);
    else if (action == DUMP_LAYERS)
        dump_layers(run);
    else
        dump_entries(run);

    /* The buffer gets its memory with the first byte of output. */
    if (run->out->buf.capacity == 0 && !has_entries)
        hint_at_empty_listing(run);
    return status;
}
