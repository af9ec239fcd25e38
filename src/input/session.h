/* The resources of a graphical session, as layers below the files that a request names. */
#ifndef RESQ_INPUT_SESSION_H
#define RESQ_INPUT_SESSION_H

#include "input/layers.h"

/*
 * Adds what the request wants of the X server and of the login's files to settled layers, and gives
 * the files the display's symbols. Reports its failure.
 */
bool session_add_layers(struct layers *layers);

#endif
