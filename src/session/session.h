/* The layers of a request, with those that an X session adds: a server, a login and a program. */
#ifndef RESQ_SESSION_SESSION_H
#define RESQ_SESSION_SESSION_H

#include "input/layers.h"

/* Gathers and settles every layer that the request asks for. Reports its failure. */
bool session_gather(struct layers *layers);

/* Frees layers that session_gather() was called on, and closes their display. */
void session_free(struct layers *layers);

#endif
