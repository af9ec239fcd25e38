#include "session/session.h"

#include "input/gather.h"
#include "session/display.h"
#include "session/login.h"
#include "session/startup.h"

struct parse_options *session_options_for(struct display *display, size_t screen,
                                          const struct parse_options *own, struct arena *arena)
{
    struct parse_options *options = arena_copy(arena, own, sizeof *own);
    struct cstr_list symbols = {0};

    if (display == NULL) {
        /* Any display of today would define these. */
        VEC_PUSH(&symbols, "COLOR");
        VEC_PUSH(&symbols, "PLANES=24");
        VEC_PUSH(&symbols, "CLASS=TrueColor");
    } else if (!display_symbols(display, screen, &symbols)) {
        return NULL;
    }

    size_t count = symbols.count + own->symbols.count;
    options->knows_display = own->knows_display || display != NULL;
    options->symbols.items = arena_alloc(arena, count * sizeof *options->symbols.items);
    options->symbols.count = count;
    for (size_t i = 0; i < symbols.count; i++)
        options->symbols.items[i] = (struct symbol){.text = symbols.items[i]};
    for (size_t i = 0; i < own->symbols.count; i++)
        options->symbols.items[symbols.count + i] = own->symbols.items[i];
    VEC_FREE(&symbols);
    return options;
}

/* Text from the command line is left out, because symbols would make cpp read it. */
static bool takes_symbols(const struct layer *layer)
{
    return layer->label == LAYER_FILE || layer->is_from_login;
}

bool session_choose_screen(struct layers *layers, size_t screen)
{
    const struct parse_options *options = NULL;

    for (size_t i = 0; i < layers->count; i++) {
        if (!takes_symbols(&layers->items[i]))
            continue;
        if (options == NULL)
            options = session_options_for(layers->display, screen, &layers->request->parse,
                                          &layers->work->arena);
        if (options == NULL)
            return false;
        layers->items[i].options = options;
    }
    return true;
}

static bool add_property(struct layers *layers, const char *name, struct property property,
                         enum layer_label label)
{
    return !property.exists || add_text_layer(layers, label, name, property.text);
}

static bool add_server(struct layers *layers)
{
    const struct property *properties = display_read(layers->display);
    struct screens screens = display_screens(layers->display);
    bool good = true;

    if (properties == NULL)
        return false;

    const struct property *of_screen = &properties[PROPERTY_OF_FIRST_SCREEN];
    if (!layers->request->session.loads_server) {
        good = add_property(layers, SCREEN_SOURCE, of_screen[screens.chosen], LAYER_SCREEN);
    } else if (screens.count > 1) {
        /* A load changes every screen, and all that it brings has to win, a login's files too. */
        for (size_t i = 0; i < screens.count && good; i++)
            good = add_property(layers, SCREEN_SOURCE, of_screen[i], LAYER_SERVER);
    }
    return good &&
           add_property(layers, SERVER_SOURCE, properties[PROPERTY_OF_SERVER], LAYER_SERVER);
}

/* A login goes on with its other files, and so does a run that is told to keep going. */
static void add_login_file(struct layers *layers, const char *path)
{
    const char *why;
    struct layer layer = {.source =
                              reader_open_included(&layers->work->reader, path, NOWHERE, &why),
                          .format = format_get(FORMAT_XRDB),
                          .options = &layers->request->parse,
                          .label = LAYER_SERVER,
                          .is_from_login = true,
                          .evidence = EVIDENCE_DECLARED};

    if (layer.source != NULL)
        layers_insert(layers, layer);
    else
        diag_report(&layers->work->diag, DIAG_UNLISTED, NOWHERE, "%s: %s", path, why);
}

static bool add_login(struct layers *layers)
{
    struct cstr_list paths = {0};

    login_files(&layers->work->arena, &paths);
    /* Backwards, since each is put below the last. */
    for (size_t i = paths.count; i > 0; i--)
        add_login_file(layers, paths.items[i - 1]);
    VEC_FREE(&paths);
    return !layers->work->diag.failed;
}

/* Adds the server and the login, and gives the files the display's symbols. */
static bool add_session(struct layers *layers)
{
    const struct session_request *request = &layers->request->session;
    size_t screen = 0;

    if (!request->uses_display && !request->assumes_display)
        return true;
    if (request->uses_display) {
        struct display_request wanted = {.name = request->display,
                                         .seconds = MAX_SERVER_SECONDS,
                                         .advice =
                                             "; --login reads the files that a login would load"};

        layers->display = display_open(wanted, &layers->work->diag);
        if (layers->display == NULL)
            return false;
        screen = display_screens(layers->display).chosen;
    }
    if (request->reads_login && !add_login(layers))
        return false;
    return session_choose_screen(layers, screen) && (!request->reads_server || add_server(layers));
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

bool session_gather_edited(struct layers *load, const struct layers *edit, struct str bytes)
{
    struct layer file = edit->items[0];

    layers_init(load, edit->request, edit->work);
    load->format = edit->format;
    load->display = edit->display;

    file.label = LAYER_FILE;
    file.source = reader_open_draft(&edit->work->reader, file.source->path, bytes);
    if (file.source == NULL)
        return false;
    layers_insert(load, file);
    return add_server(load);
}

void session_free(struct layers *layers)
{
    display_close(layers->display);
    if (layers->startup != NULL)
        catalogue_free(&layers->startup->catalogue);
    free(layers->startup);
    layers_free(layers);
}
