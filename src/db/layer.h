/* What one input is to a run. input/layers.h has the list that they make up. */
#ifndef RESQ_DB_LAYER_H
#define RESQ_DB_LAYER_H

#include <stdbool.h>

/* The labels stand in order of strength, weakest first. */
enum layer_label {
    LAYER_NONE,
    LAYER_BASE, /* the file that is edited */
    LAYER_CLASS_FILE,
    LAYER_USER_FILE,
    LAYER_XDEFAULTS,
    LAYER_SERVER,
    LAYER_SCREEN,
    LAYER_FILE,
    LAYER_HOST_FILE,
    LAYER_ENVIRONMENT,
    LAYER_COMMAND_LINE,
    LAYER_AMENDMENT, /* loose fields from the command line, for a record of a lower layer */
    LAYER_COUNT,
};

/* What the user knows a program's layer as, such as "class-file". Other labels have no name. */
const char *layer_name(enum layer_label label);

/* Whether the user has named such a layer. A program finds the others by itself. */
static inline bool layer_is_named(enum layer_label label)
{
    return label != LAYER_CLASS_FILE && label != LAYER_USER_FILE && label != LAYER_XDEFAULTS &&
           label != LAYER_HOST_FILE && label != LAYER_ENVIRONMENT;
}

#endif
