/*
 * Talks to the X server. libxcb waits for ever on a server that hangs, so each exchange of requests
 * and replies is a function that runs under a deadline. Requests that do not depend on each other
 * are sent together, because over ssh each round trip costs more than all the rest of a run.
 */
#include "session/display.h"

#include "base/bounds.h"
#include "session/xcb/deadline.h"
#include "session/xcb/symbols.h"

#define TRY_LOGIN "; --login reads the files that a login would load"

struct display {
    struct libxcb xcb;
    struct diag *diag;
    const char *name;
    xcb_connection_t *connection;
    int screen_number;
    const xcb_screen_t *screen;
    xcb_window_t first_root; /* RESOURCE_MANAGER is there, whatever the display's screen */
};

static bool fail(const struct display *display, const char *problem)
{
    diag_fail(display->diag, "display '%s' %s" TRY_LOGIN, display->name, problem);
    return false;
}

static bool finishes_in_time(const struct display *display, struct deadline_task task)
{
    if (deadline_run(task, MAX_SERVER_SECONDS))
        return true;
    diag_fail(display->diag, "display '%s' does not answer within %d seconds" TRY_LOGIN,
              display->name, MAX_SERVER_SECONDS);
    return false;
}

static bool exchange(const struct display *display, void (*work)(void *), void *context)
{
    int socket = display->xcb.get_file_descriptor(display->connection);

    if (!finishes_in_time(display, (struct deadline_task){work, context, socket}))
        return false;
    if (display->xcb.connection_has_error(display->connection) != 0)
        return fail(display, "has closed the connection");
    return true;
}

static void make_connection(void *context)
{
    struct display *display = context;

    display->connection = display->xcb.connect(display->name, &display->screen_number);
}

static bool check_connection(const struct display *display)
{
    switch (display->xcb.connection_has_error(display->connection)) {
    case 0:
        return true;
    case XCB_CONN_CLOSED_PARSE_ERR:
        return fail(display, "is not the name of a display, such as :0");
    case XCB_CONN_CLOSED_INVALID_SCREEN:
        return fail(display, "has no such screen");
    default:
        return fail(display, "cannot be reached, or refuses the connection");
    }
}

static void find_screen(struct display *display)
{
    const struct libxcb *xcb = &display->xcb;
    xcb_screen_iterator_t screens = xcb->setup_roots_iterator(xcb->get_setup(display->connection));

    display->first_root = screens.data->root;
    for (int i = 0; i < display->screen_number; i++)
        xcb->screen_next(&screens);
    display->screen = screens.data;
}

struct display *display_open(const char *name, struct diag *diag)
{
    struct libxcb xcb;

    if (name == NULL)
        name = getenv("DISPLAY");
    if (name == NULL || name[0] == '\0') {
        diag_fail(diag, "there is no X server to ask, because DISPLAY is unset or empty" TRY_LOGIN);
        return NULL;
    }
    const char *problem = libxcb_load(&xcb);
    if (problem != NULL) {
        diag_fail(diag, "cannot reach display '%s' without libxcb (%s)" TRY_LOGIN, name, problem);
        return NULL;
    }

    struct display *display = mem_zeroed(1, sizeof *display);
    *display = (struct display){.xcb = xcb, .diag = diag, .name = name};

    struct deadline_task connecting = {make_connection, display, deadline_next_socket()};
    if (!finishes_in_time(display, connecting) || !check_connection(display)) {
        display_close(display);
        return NULL;
    }
    find_screen(display);
    return display;
}

void display_close(struct display *display)
{
    if (display == NULL)
        return;
    /* The server ends a grab when its client leaves. */
    display->xcb.disconnect(display->connection);
    free(display);
}

static xcb_intern_atom_cookie_t ask_for_atom(const struct display *display, const char *name,
                                             bool only_if_exists)
{
    return display->xcb.intern_atom(display->connection, only_if_exists, (uint16_t)strlen(name),
                                    name);
}

static xcb_atom_t await_atom(const struct display *display, xcb_intern_atom_cookie_t cookie)
{
    xcb_intern_atom_reply_t *reply =
        display->xcb.intern_atom_reply(display->connection, cookie, NULL);
    xcb_atom_t atom = reply != NULL ? reply->atom : XCB_ATOM_NONE;

    free(reply);
    return atom;
}

static xcb_get_property_cookie_t ask_for_text(const struct display *display, xcb_window_t root,
                                              xcb_atom_t property)
{
    return display->xcb.get_property(display->connection, false, root, property, XCB_ATOM_STRING, 0,
                                     MAX_INPUT_BYTES / 4);
}

struct read_job {
    const struct display *display;
    bool grabs, wants_screen;
    xcb_get_property_reply_t *server, *screen;
    bool has_screen_atom;
};

static void read_properties(void *context)
{
    struct read_job *job = context;
    const struct display *display = job->display;
    const struct libxcb *xcb = &display->xcb;

    if (job->grabs)
        xcb->grab_server(display->connection);

    xcb_get_property_cookie_t server =
        ask_for_text(display, display->first_root, XCB_ATOM_RESOURCE_MANAGER);
    if (job->wants_screen) {
        xcb_atom_t atom = await_atom(display, ask_for_atom(display, "SCREEN_RESOURCES", true));

        job->has_screen_atom = atom != XCB_ATOM_NONE;
        if (job->has_screen_atom)
            job->screen = xcb->get_property_reply(
                display->connection, ask_for_text(display, display->screen->root, atom), NULL);
    }
    job->server = xcb->get_property_reply(display->connection, server, NULL);
}

static bool keep_property(const struct display *display, const xcb_get_property_reply_t *reply,
                          struct property *property)
{
    if (reply == NULL)
        return fail(display, "refuses to show its resources");
    /* Xlib takes a property of any other type for none. */
    if (reply->type != XCB_ATOM_STRING || reply->format != 8)
        return true;
    if (reply->bytes_after > 0 || reply->value_len > (uint64_t)reply->length * 4)
        return fail(display, "has sent only a part of its resources");

    struct str text = {display->xcb.get_property_value(reply), reply->value_len};
    property->exists = true;
    property->text = str_copy(display->diag->arena, str_head(text, str_find(text, '\0')));
    return true;
}

static bool read_into(struct read_job job, struct property *server, struct property *screen)
{
    *server = *screen = (struct property){false, STR("")};

    bool done = exchange(job.display, read_properties, &job) &&
                keep_property(job.display, job.server, server);
    if (done && job.has_screen_atom)
        done = keep_property(job.display, job.screen, screen);
    free(job.server);
    free(job.screen);
    return done;
}

bool display_read(struct display *display, struct property *server, struct property *screen)
{
    return read_into((struct read_job){.display = display, .wants_screen = true}, server, screen);
}

bool display_grab_and_read(struct display *display, struct property *server)
{
    struct property unread;

    return read_into((struct read_job){.display = display, .grabs = true}, server, &unread);
}

struct extension_listing {
    const struct display *display;
    xcb_list_extensions_reply_t *reply;
};

static void list_extensions(void *context)
{
    struct extension_listing *listing = context;
    const struct libxcb *xcb = &listing->display->xcb;
    xcb_connection_t *connection = listing->display->connection;

    listing->reply = xcb->list_extensions_reply(connection, xcb->list_extensions(connection), NULL);
}

bool display_symbols(struct display *display, struct cstr_list *symbols)
{
    struct extension_listing listing = {.display = display};
    bool done = exchange(display, list_extensions, &listing);

    if (done && listing.reply == NULL)
        done = fail(display, "refuses to list its extensions");
    if (done) {
        struct display_facts facts = {
            .xcb = &display->xcb,
            .name = str_of(display->name),
            .setup = display->xcb.get_setup(display->connection),
            .screen = display->screen,
            .screen_number = display->screen_number,
            .extensions = listing.reply,
        };
        display_facts_to_symbols(&facts, display->diag->arena, symbols);
    }
    free(listing.reply);
    return done;
}

struct store_job {
    const struct display *display;
    struct str text;
    bool done;
};

/* Waits for the server to carry out a request. */
static bool succeeds(const struct display *display, xcb_void_cookie_t request)
{
    xcb_generic_error_t *error = display->xcb.request_check(display->connection, request);
    bool succeeded = error == NULL;

    free(error);
    return succeeded;
}

static bool put_text(const struct display *display, xcb_prop_mode_t mode, xcb_atom_t property,
                     struct str text)
{
    return succeeds(display, display->xcb.change_property_checked(
                                 display->connection, (uint8_t)mode, display->first_root, property,
                                 XCB_ATOM_STRING, 8, (uint32_t)text.len, text.ptr));
}

static bool delete_property(const struct display *display, xcb_atom_t property)
{
    return succeeds(display, display->xcb.delete_property_checked(display->connection,
                                                                  display->first_root, property));
}

/* How much text one request can carry. Asking for longer requests costs two round trips. */
static size_t request_room(const struct display *display, size_t wanted)
{
    const size_t header = sizeof(xcb_change_property_request_t) + sizeof(uint32_t);
    size_t words = display->xcb.get_setup(display->connection)->maximum_request_length;

    if (wanted + header > words * 4)
        words = display->xcb.get_maximum_request_length(display->connection);
    return words * 4 > header ? words * 4 - header : 1;
}

/* The pieces are gathered in a spare property, which then changes places with the real one. */
static bool store_in_pieces(const struct display *display, struct str text, size_t room)
{
    xcb_atom_t draft = await_atom(display, ask_for_atom(display, "_RESQ_DRAFT", false));
    const xcb_atom_t pair[] = {draft, XCB_ATOM_RESOURCE_MANAGER};

    display->xcb.grab_server(display->connection);
    bool done = delete_property(display, draft);
    for (; done && text.len > 0; text = str_skip(text, room))
        done = put_text(display, XCB_PROP_MODE_APPEND, draft, str_head(text, room));

    /* Appending nothing makes sure that there is a property to change places with. */
    done =
        done && put_text(display, XCB_PROP_MODE_APPEND, XCB_ATOM_RESOURCE_MANAGER, STR("")) &&
        succeeds(display, display->xcb.rotate_properties_checked(
                              display->connection, display->first_root, COUNT_OF(pair), 1, pair));
    delete_property(display, draft);
    return done;
}

static void store_text(void *context)
{
    struct store_job *job = context;
    const struct display *display = job->display;
    struct str text = job->text;
    size_t room = request_room(display, text.len);

    if (text.len == 0)
        job->done = delete_property(display, XCB_ATOM_RESOURCE_MANAGER);
    else if (text.len <= room)
        job->done = put_text(display, XCB_PROP_MODE_REPLACE, XCB_ATOM_RESOURCE_MANAGER, text);
    else
        job->done = store_in_pieces(display, text, room);
}

bool display_store(struct display *display, struct str text)
{
    struct store_job job = {.display = display, .text = text};

    if (!exchange(display, store_text, &job))
        return false;
    if (!job.done)
        diag_fail(display->diag, "display '%s' refuses to store the resources", display->name);
    return job.done;
}
