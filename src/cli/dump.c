/* resq dump: the entries of the inputs, and the palette of a terminal. */
#include "cli/against.h"
#include "cli/ask.h"
#include "cli/dump_program.h"
#include "cli/run.h"
#include "input/alternatives.h"
#include "input/load.h"
#include "matcher/convert.h"
#include "program/lookup.h"

static void dump_entries(struct run *run)
{
    const struct request *request = run->request;
    struct listing listing = {0};
    const struct format *format = run->layers.format;
    struct listing_filter filter = request->dump;
    struct db db = layers_new_db(&run->layers, request->output.with_overridden);

    filter.instance = run_instance(run);
    if (layers_load(&run->layers, &db, NULL)) {
        family_of(format)->list_filtered(&run->work.reader, &db, &filter, &listing);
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

    if (request->dump.names.count > 0)
        advise_on_pattern(str_of(request->dump.names.items[0]), &advice);
    else if (request->dump_action == DUMP_PALETTE && run_instance(run) == NULL)
        buf_puts(&advice,
                 "no colour is set for all programs; for those of one, use -p urxvt or -p xterm");
    if (advice.len > 0 && shows_hints(&request->console) && !run->work.diag.failed) {
        say_findings(&request->console, &run->work.diag);
        say(&request->console, "hint", buf_cstr(&advice));
    }
    buf_free(&advice);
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
    else if (action == DUMP_EFFECTIVE)
        dump_effective(run);
    else if (action == DUMP_DESCRIBE)
        dump_describe(run);
    else if (action == DUMP_LAYERS)
        dump_layers(run);
    else
        dump_entries(run);

    /* The buffer gets its memory with the first byte of output. */
    if (run->out->buf.capacity == 0 && !has_entries)
        hint_at_empty_listing(run);
    return status;
}
