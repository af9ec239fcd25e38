/*
 * Talks to the X server. libxcb waits for ever on a server that hangs, so each exchange of requests
 * and replies is a function that runs under a deadline. Requests that do not depend on each other
 * are sent together, because over ssh each round trip costs more than all the rest of a run.
 */
#include <errno.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/bounds.h"
#include "session/display.h"
#include "session/xcb/symbols.h"

/*
 * An alarm is set for the length of the work. A signal alone would not end it, since libxcb simply
 * waits again after an interruption. So the handler shuts the socket down, and to libxcb that looks
 * as if the server had left.
 */
struct deadline_task {
    void (*work)(void *context);
    void *context;
    int socket; /* what the work waits on */
};

/* A signal handler can reach nothing but globals. */
static volatile sig_atomic_t watched_socket;
static volatile sig_atomic_t is_late;

static void on_alarm(int signal_number)
{
    int saved_errno = errno;

    (void)signal_number;
    is_late = true;
    shutdown(watched_socket, SHUT_RDWR);
    /* Work that is still connecting may go on to another address. */
    alarm(1);
    errno = saved_errno;
}

/* Returns the action that was in force. Without SA_RESTART, the signal also ends a connect(). */
static struct sigaction handle(int signal_number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler};
    struct sigaction previous;

    sigemptyset(&action.sa_mask);
    sigaction(signal_number, &action, &previous);
    return previous;
}

/* For work that has yet to open its socket. A new descriptor gets the lowest free number. */
static int deadline_next_socket(void)
{
    int next = socket(AF_UNIX, SOCK_STREAM, 0);

    if (next >= 0)
        close(next);
    return next;
}

/* Returns false if the socket had to be shut down to end the work. 0 seconds is no limit. */
static bool deadline_run(struct deadline_task task, unsigned seconds)
{
    /* Whoever started resq may have set an alarm for it, or blocked the signal. */
    unsigned inherited_alarm = alarm(0);
    sigset_t alarm_signal;
    sigset_t inherited_mask;

    struct sigaction on_time_out = handle(SIGALRM, on_alarm);
    /* A peer that has gone is an error to report, not a reason to die. */
    struct sigaction on_broken_pipe = handle(SIGPIPE, SIG_IGN);
    sigemptyset(&alarm_signal);
    sigaddset(&alarm_signal, SIGALRM);
    sigprocmask(SIG_UNBLOCK, &alarm_signal, &inherited_mask);

    watched_socket = task.socket;
    is_late = false;
    alarm(seconds);
    task.work(task.context);
    alarm(0);

    sigprocmask(SIG_SETMASK, &inherited_mask, NULL);
    sigaction(SIGPIPE, &on_broken_pipe, NULL);
    sigaction(SIGALRM, &on_time_out, NULL);
    alarm(inherited_alarm);
    return !is_late;
}

#define SCREEN_PROPERTY "SCREEN_RESOURCES"

struct display {
    struct libxcb xcb;
    struct diag *diag;
    struct display_request request;
    xcb_connection_t *connection;
    struct screens screens;
    xcb_list_extensions_reply_t *extensions; /* NULL until they are needed */
    xcb_atom_t screen_atom;                  /* XCB_ATOM_NONE unless it came with them */
};

static bool fail(const struct display *display, const char *problem)
{
    diag_fail(display->diag, "display '%s' %s%s", display->request.name, problem,
              display->request.advice);
    return false;
}

static bool finishes_in_time(const struct display *display, struct deadline_task task)
{
    const struct display_request *request = &display->request;

    if (deadline_run(task, request->seconds))
        return true;
    diag_fail(display->diag, "display '%s' does not answer within %u seconds%s", request->name,
              request->seconds, request->advice);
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
    int screen = 0;

    display->connection = display->xcb.connect(display->request.name, &screen);
    display->screens.chosen = (size_t)screen;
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

struct display *display_open(struct display_request request, struct diag *diag)
{
    struct libxcb xcb;

    if (request.name == NULL)
        request.name = getenv("DISPLAY");
    if (request.name == NULL || request.name[0] == '\0') {
        diag_fail(diag, "there is no X server to ask, because DISPLAY is unset or empty%s",
                  request.advice);
        return NULL;
    }
    const char *problem = libxcb_load(&xcb);
    if (problem != NULL) {
        diag_fail(diag, "cannot reach display '%s' without libxcb (%s)%s", request.name, problem,
                  request.advice);
        return NULL;
    }

    struct display *display = mem_zeroed(1, sizeof *display);
    *display = (struct display){.xcb = xcb, .diag = diag, .request = request};

    struct deadline_task connecting = {make_connection, display, deadline_next_socket()};
    if (!finishes_in_time(display, connecting) || !check_connection(display)) {
        display_close(display);
        return NULL;
    }
    display->screens.count = xcb.get_setup(display->connection)->roots_len;
    return display;
}

void display_close(struct display *display)
{
    if (display == NULL)
        return;
    display->xcb.disconnect(display->connection);
    free(display->extensions);
    free(display);
}

struct screens display_screens(const struct display *display)
{
    return display->screens;
}

static const xcb_screen_t *find_screen(const struct display *display, size_t number)
{
    const struct libxcb *xcb = &display->xcb;
    xcb_screen_iterator_t screens = xcb->setup_roots_iterator(xcb->get_setup(display->connection));

    for (size_t i = 0; i < number; i++)
        xcb->screen_next(&screens);
    return screens.data;
}

static xcb_atom_t find_atom(const struct display *display, const char *name, bool only_if_exists)
{
    const struct libxcb *xcb = &display->xcb;
    xcb_intern_atom_cookie_t cookie =
        xcb->intern_atom(display->connection, only_if_exists, (uint16_t)strlen(name), name);
    xcb_intern_atom_reply_t *reply = xcb->intern_atom_reply(display->connection, cookie, NULL);
    xcb_atom_t atom = reply != NULL ? reply->atom : XCB_ATOM_NONE;

    free(reply);
    return atom;
}

static void list_extensions(void *context)
{
    struct display *display = context;
    const struct libxcb *xcb = &display->xcb;
    xcb_list_extensions_cookie_t cookie = xcb->list_extensions(display->connection);

    /* Whoever needs the symbols will need this too, and here it costs no round trip. */
    display->screen_atom = find_atom(display, SCREEN_PROPERTY, true);
    display->extensions = xcb->list_extensions_reply(display->connection, cookie, NULL);
}

bool display_symbols(struct display *display, size_t screen, struct cstr_list *symbols)
{
    if (display->extensions == NULL && !exchange(display, list_extensions, display))
        return false;
    if (display->extensions == NULL)
        return fail(display, "refuses to list its extensions");

    struct display_facts facts = {
        .xcb = &display->xcb,
        .name = str_of(display->request.name),
        .setup = display->xcb.get_setup(display->connection),
        .screen = find_screen(display, screen),
        .screen_number = screen,
        .extensions = display->extensions,
    };
    display_facts_to_symbols(&facts, display->diag->arena, symbols);
    return true;
}

/* Where the server keeps a property. */
struct place {
    xcb_window_t root;
    xcb_atom_t atom;
};

/* The reading of all properties, and perhaps their change. */
struct transfer {
    const struct display *display;
    struct property *properties;
    size_t count;
    xcb_atom_t screen_atom; /* XCB_ATOM_NONE if no screen has ever had resources */
    void (*change)(void *context, struct property *properties);
    void *context;
    const char *problem; /* NULL while all is well */
};

static struct transfer new_transfer(const struct display *display)
{
    size_t count = PROPERTY_OF_FIRST_SCREEN + display->screens.count;
    struct property *properties = arena_alloc(display->diag->arena, count * sizeof *properties);

    for (size_t i = 0; i < count; i++)
        properties[i] = (struct property){.text = STR("")};
    return (struct transfer){.display = display, .properties = properties, .count = count};
}

/* RESOURCE_MANAGER is on the first screen, whichever the display names. */
static struct place place_of(const struct transfer *transfer, size_t index)
{
    if (index == PROPERTY_OF_SERVER)
        return (struct place){find_screen(transfer->display, 0)->root, XCB_ATOM_RESOURCE_MANAGER};
    return (struct place){find_screen(transfer->display, index - PROPERTY_OF_FIRST_SCREEN)->root,
                          transfer->screen_atom};
}

static xcb_get_property_cookie_t ask_for_text(const struct transfer *transfer, size_t index)
{
    const struct display *display = transfer->display;
    struct place place = place_of(transfer, index);

    return display->xcb.get_property(display->connection, false, place.root, place.atom,
                                     XCB_ATOM_STRING, 0, MAX_INPUT_BYTES / 4);
}

/* Returns what is wrong with the reply, or NULL. */
static const char *keep_text(const struct display *display, const xcb_get_property_reply_t *reply,
                             struct property *property)
{
    if (reply == NULL)
        return "refuses to show its resources";
    /* Xlib takes a property of any other type for none. */
    if (reply->type != XCB_ATOM_STRING || reply->format != 8)
        return NULL;
    if (reply->bytes_after > 0 || reply->value_len > (uint64_t)reply->length * 4)
        return "has sent only a part of its resources";

    struct str text = {display->xcb.get_property_value(reply), reply->value_len};
    property->exists = true;
    property->text = str_copy(display->diag->arena, str_head(text, str_find(text, '\0')));
    return NULL;
}

static void read_properties(void *context)
{
    struct transfer *transfer = context;
    const struct display *display = transfer->display;
    VEC(xcb_get_property_cookie_t) cookies = {0};

    VEC_PUSH(&cookies, ask_for_text(transfer, PROPERTY_OF_SERVER));
    transfer->screen_atom = display->screen_atom;
    if (transfer->screen_atom == XCB_ATOM_NONE)
        transfer->screen_atom = find_atom(display, SCREEN_PROPERTY, transfer->change == NULL);
    while (transfer->screen_atom != XCB_ATOM_NONE && cookies.count < transfer->count)
        VEC_PUSH(&cookies, ask_for_text(transfer, cookies.count));

    for (size_t i = 0; i < cookies.count && transfer->problem == NULL; i++) {
        xcb_get_property_reply_t *reply =
            display->xcb.get_property_reply(display->connection, cookies.items[i], NULL);

        transfer->problem = keep_text(display, reply, &transfer->properties[i]);
        free(reply);
    }
    VEC_FREE(&cookies);
}

static bool carry_out(struct transfer *transfer, void (*work)(void *))
{
    if (!exchange(transfer->display, work, transfer))
        return false;
    return transfer->problem == NULL || fail(transfer->display, transfer->problem);
}

struct property *display_read(struct display *display)
{
    struct transfer transfer = new_transfer(display);

    return carry_out(&transfer, read_properties) ? transfer.properties : NULL;
}

/* Waits for the server to carry out a request. */
static bool succeeds(const struct display *display, xcb_void_cookie_t request)
{
    xcb_generic_error_t *error = display->xcb.request_check(display->connection, request);
    bool succeeded = error == NULL;

    free(error);
    return succeeded;
}

static bool put_text(const struct display *display, xcb_prop_mode_t mode, struct place place,
                     struct str text)
{
    return succeeds(display, display->xcb.change_property_checked(
                                 display->connection, (uint8_t)mode, place.root, place.atom,
                                 XCB_ATOM_STRING, 8, (uint32_t)text.len, text.ptr));
}

static bool delete_property(const struct display *display, struct place place)
{
    return succeeds(
        display, display->xcb.delete_property_checked(display->connection, place.root, place.atom));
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
static bool store_in_pieces(const struct display *display, struct place place, struct str text,
                            size_t room)
{
    struct place draft = {place.root, find_atom(display, "_RESQ_DRAFT", false)};
    const xcb_atom_t pair[] = {draft.atom, place.atom};
    bool done = delete_property(display, draft);

    for (; done && text.len > 0; text = str_skip(text, room))
        done = put_text(display, XCB_PROP_MODE_APPEND, draft, str_head(text, room));

    /* There has to be a property to change places with. Appending fails on one of another type. */
    if (done && !put_text(display, XCB_PROP_MODE_APPEND, place, STR("")))
        done = put_text(display, XCB_PROP_MODE_REPLACE, place, STR(""));
    if (done)
        done = succeeds(display, display->xcb.rotate_properties_checked(
                                     display->connection, place.root, COUNT_OF(pair), 1, pair));
    delete_property(display, draft);
    return done;
}

static bool store(const struct display *display, struct place place, struct property property)
{
    if (!property.exists)
        return delete_property(display, place);

    size_t room = request_room(display, property.text.len);
    if (property.text.len <= room)
        return put_text(display, XCB_PROP_MODE_REPLACE, place, property.text);
    return store_in_pieces(display, place, property.text, room);
}

static void update_properties(void *context)
{
    struct transfer *transfer = context;
    const struct display *display = transfer->display;

    display->xcb.grab_server(display->connection);
    read_properties(transfer);
    if (transfer->problem == NULL)
        transfer->change(transfer->context, transfer->properties);
    for (size_t i = 0; i < transfer->count && transfer->problem == NULL; i++) {
        struct property property = transfer->properties[i];

        if (property.is_changed && !store(display, place_of(transfer, i), property))
            transfer->problem = "refuses to store the resources";
    }
    display->xcb.ungrab_server(display->connection);
    display->xcb.flush(display->connection);
}

bool display_update(struct display *display, void (*change)(void *context, struct property *),
                    void *context)
{
    struct transfer transfer = new_transfer(display);
    sigset_t suspensions, old_mask;

    /* After Ctrl-Z during the grab, no terminal would be left in which to type fg. */
    sigemptyset(&suspensions);
    sigaddset(&suspensions, SIGTSTP);
    sigaddset(&suspensions, SIGTTIN);
    sigaddset(&suspensions, SIGTTOU);
    sigprocmask(SIG_BLOCK, &suspensions, &old_mask);

    transfer.change = change;
    transfer.context = context;
    bool done = carry_out(&transfer, update_properties);
    sigprocmask(SIG_SETMASK, &old_mask, NULL);
    return done;
}

static void retain(void *context)
{
    const struct display *display = context;

    succeeds(display, display->xcb.set_close_down_mode_checked(display->connection,
                                                               XCB_CLOSE_DOWN_RETAIN_PERMANENT));
}

bool display_retain(struct display *display)
{
    return exchange(display, retain, display);
}
