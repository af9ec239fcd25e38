/* A connection to an X server: its resource properties, and the symbols that xrdb would define. */
#ifndef RESQ_SESSION_DISPLAY_H
#define RESQ_SESSION_DISPLAY_H

#include "base/diag.h"

struct display;

struct display_request {
    const char *name;   /* NULL for $DISPLAY; any other has to outlast the display */
    unsigned seconds;   /* that the server gets for each answer, or 0 for no limit */
    const char *advice; /* ends the message if the server cannot be reached */
};

/* A property that is empty differs from none: it still stops programs reading ~/.Xdefaults. */
struct property {
    bool exists;
    bool is_changed; /* and is to be stored, or deleted if it no longer exists */
    struct str text; /* up to the first NUL, where every reader stops */
};

/* In a display's array of properties, RESOURCE_MANAGER is followed by each SCREEN_RESOURCES. */
enum { PROPERTY_OF_SERVER, PROPERTY_OF_FIRST_SCREEN };

struct screens {
    size_t count;
    size_t chosen; /* by the display's name */
};

/*
 * Each function reports a failure to the `diag` that the display was opened with, and returns false
 * or NULL. What they return lies in its arena.
 */
struct display *display_open(struct display_request request, struct diag *diag);

struct screens display_screens(const struct display *display);

/* Adds "NAME" or "NAME=VALUE" for each symbol, in xrdb's order. */
bool display_symbols(struct display *display, size_t screen, struct cstr_list *symbols);

/* The array of all properties. */
struct property *display_read(struct display *display);

/*
 * Reads the properties, lets `change` alter them, and stores those that it has marked. All other
 * clients wait in the meantime, the user's terminal too, so `change` must touch nothing but memory.
 */
bool display_update(struct display *display, void (*change)(void *context, struct property *),
                    void *context);

/* Keeps a server from resetting, and so forgetting its resources, if this is its only client. */
bool display_retain(struct display *display);

/* NULL is allowed. */
void display_close(struct display *display);

#endif
