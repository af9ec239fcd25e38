/*
 * The layers that a program reads when it starts. What the request names is what the server holds,
 * and the program's reader decides which files go above and below that. resq-programs(7) has the
 * rules of each reader.
 */
#ifndef RESQ_SESSION_STARTUP_H
#define RESQ_SESSION_STARTUP_H

#include "input/layers.h"
#include "program/instance.h"

/* Why a layer is not in the list. */
enum absence {
    ABSENCE_NEVER_READ, /* by this program */
    ABSENCE_MISSING,
    ABSENCE_HIDDEN, /* it exists, but another layer stops it from being read */
};

struct absent_layer {
    enum absence absence;
    const char *source;
};

struct startup {
    struct catalogue catalogue;
    struct instance instance;
    struct absent_layer absent[LAYER_COUNT]; /* means nothing for a label that a layer has */
};

/* Adds text that is no file to settled layers, as Xlib reads it. Reports its failure. */
bool add_text_layer(struct layers *layers, enum layer_label label, const char *name,
                    struct str text);

/* Completes settled layers, and sets their `startup`. Reports its failure. */
bool startup_add_layers(struct layers *layers);

#endif
