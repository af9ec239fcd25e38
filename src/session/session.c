#include "session/session.h"

#include "input/gather.h"
#include "session/display.h"
#include "session/login.h"
#include "session/startup.h"

/* The request's options with `symbols` put first, so that its own -D and -U replace them. */
static struct parse_options *options_with(const struct layers *layers,
                                          const struct cstr_list *symbols)
{
    const struct parse_options *own = &layers->request->parse;
    struct arena *arena = &layers->work->arena;
    struct parse_options *options = arena_copy(arena, own, sizeof *own);
    size_t count = symbols->count + own->symbols.count;

    options->symbols.items = arena_alloc(arena, count * sizeof *options->symbols.items);
    options->symbols.count = count;
    for (size_t i = 0; i < symbols->count; i++)
        options->symbols.items[i] = (struct symbol){.text = symbols->items[i]};
    for (size_t i = 0; i < own->symbols.count; i++)
        options->symbols.items[symbols->count + i] = own->symbols.items[i];
    return options;
}

/* Text from the command line is left out, because symbols would make cpp read it. */
static bool takes_symbols(const struct layer *layer)
{
    return layer->label == LAYER_FILE || layer->is_from_login;
}

static bool give_symbols(struct layers *layers)
{
    struct cstr_list symbols = {0};
    bool are_wanted = false;

    for (size_t i = 0; i < layers->count; i++)
        are_wanted = are_wanted || takes_symbols(&layers->items[i]);
    if (!are_wanted)
        return true;
    if (layers->display == NULL)
        login_symbols(&symbols);
    else if (!display_symbols(layers->display, &symbols))
        return false;

    struct parse_options *options = options_with(layers, &symbols);
    options->knows_display = options->knows_display || layers->display != NULL;
    for (size_t i = 0; i < layers->count; i++) {
        if (takes_symbols(&layers->items[i]))
            layers->items[i].options = options;
    }
    VEC_FREE(&symbols);
    return true;
}

static bool add_property(struct layers *layers, const char *name, struct property property,
                         enum layer_label label)
{
    if (!property.exists)
        return true;

    const struct source *source =
        reader_open_text(&layers->work->reader, SOURCE_SUPPLIED, name, property.text);
    if (source == NULL)
        return false;
    layers_insert(layers, layer_as_xlib(layers, source, label));
    return true;
}

static bool add_server(struct layers *layers)
{
    enum storing storing = layers->request->session.storing;
    struct property server, screen;

    if (storing == STORE_IN_SERVER)
        return display_grab_and_read(layers->display, &server) &&
               add_property(layers, SERVER_SOURCE, server, LAYER_SERVER);
    if (!display_read(layers->display, &server, &screen))
        return false;
    if (storing == STORE_NOTHING && !add_property(layers, SCREEN_SOURCE, screen, LAYER_SCREEN))
        return false;
    return add_property(layers, SERVER_SOURCE, server, LAYER_SERVER);
}

static bool add_login(struct layers *layers)
{
    struct cstr_list paths = {0};
    bool good = true;

    login_files(&layers->work->arena, &paths);
    /* Backwards, since each is put below the last. */
    for (size_t i = paths.count; i > 0 && good; i--) {
        struct layer layer = {.source = reader_open(&layers->work->reader, paths.items[i - 1]),
                              .format = layers->request->format_named(STR("xrdb")),
                              .options = &layers->request->parse,
                              .label = LAYER_SERVER,
                              .is_from_login = true,
                              .evidence = EVIDENCE_DECLARED};

        good = layer.source != NULL;
        if (good)
            layers_insert(layers, layer);
    }
    VEC_FREE(&paths);
    return good;
}

/* Adds the server and the login, and gives the files the display's symbols. */
static bool add_session(struct layers *layers)
{
    const struct session_request *request = &layers->request->session;

    if (!request->uses_display && !request->assumes_display)
        return true;
    if (request->uses_display) {
        layers->display = display_open(request->display, &layers->work->diag);
        if (layers->display == NULL)
            return false;
    }
    if (request->reads_login && !add_login(layers))
        return false;
    if (!give_symbols(layers))
        return false;
    /* This may grab the server, so it waits until every file and pipe has been read. */
    return !request->reads_server || add_server(layers);
}

bool session_gather(struct layers *layers)
{
    bool has_program = layers->request->program.name.len > 0;

    if (!layers_gather(layers))
        return false;
    /* The rest concerns X resources only. Whether the request suits other inputs is told later. */
    if (!layers_are_xrm(layers))
        return true;
    return add_session(layers) && (!has_program || startup_add_layers(layers));
}

void session_free(struct layers *layers)
{
    display_close(layers->display);
    if (layers->startup != NULL)
        catalogue_free(&layers->startup->catalogue);
    free(layers->startup);
    layers_free(layers);
}
