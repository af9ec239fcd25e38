/* A connection to an X server: its resource properties, and the symbols that xrdb would define. */
#ifndef RESQ_SESSION_DISPLAY_H
#define RESQ_SESSION_DISPLAY_H

#include "base/diag.h"

struct display;

/* A property that is empty differs from none: it still stops programs reading ~/.Xdefaults. */
struct property {
    bool exists;
    struct str text; /* up to the first NUL, where every reader stops */
};

/*
 * Each function gives the server a few seconds, and reports a failure to the `diag` that the
 * display was opened with. What they return lies in its arena.
 */

/* A NULL name stands for $DISPLAY, and any other has to outlast the display. Returns NULL on
 * failure. */
struct display *display_open(const char *name, struct diag *diag);

/* RESOURCE_MANAGER, and SCREEN_RESOURCES of the display's screen. */
bool display_read(struct display *display, struct property *server, struct property *screen);

/*
 * Reads RESOURCE_MANAGER and keeps all other clients waiting until display_close(). That freezes
 * the user's terminal too, so the caller must neither read from it nor write to it in the meantime.
 */
bool display_grab_and_read(struct display *display, struct property *server);

/* Adds "NAME" or "NAME=VALUE" for each symbol. */
bool display_symbols(struct display *display, struct cstr_list *symbols);

/* Replaces RESOURCE_MANAGER in one step, or not at all. Empty text deletes it. */
bool display_store(struct display *display, struct str text);

/* NULL is allowed. */
void display_close(struct display *display);

#endif
