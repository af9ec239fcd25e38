/* The layers of a request, with those that an X session adds: a server, a login and a program. */
#ifndef RESQ_SESSION_SESSION_H
#define RESQ_SESSION_SESSION_H

#include "input/layers.h"

/* Gathers and settles every layer that the request asks for. Reports its failure. */
bool session_gather(struct layers *layers);

/*
 * Makes the layers for loading what an edit changes: the server, and the file of `edit` with its
 * new bytes. They borrow the display, so they need only layers_free(). Reports its failure.
 */
bool session_gather_edited(struct layers *load, const struct layers *edit, struct str bytes);

/* Gives the files among the layers the symbols of another screen. Reports its failure. */
bool session_choose_screen(struct layers *layers, size_t screen);

/*
 * A copy of `own` with the screen's symbols put first, so that its own -D and -U replace them.
 * With no display, they are those of any login. Reports its failure and returns NULL.
 */
struct parse_options *session_options_for(struct display *display, size_t screen,
                                          const struct parse_options *own, struct arena *arena);

/* Frees layers that session_gather() was called on, and closes their display. */
void session_free(struct layers *layers);

#endif
