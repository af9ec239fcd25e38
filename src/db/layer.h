/* What one input is to a run. input/layers.h has the list that they make up. */
#ifndef RESQ_DB_LAYER_H
#define RESQ_DB_LAYER_H

#include <stdbool.h>

/* The labels stand in order of strength, weakest first. */
enum layer_label {
    LAYER_NONE,
    LAYER_BASE, /* the file that is edited */
    LAYER_BUILT_IN,
    LAYER_CLASS_FILE,
    LAYER_USER_FILE,
    LAYER_XDEFAULTS,
    LAYER_XRESOURCES, /* ~/.Xresources, where a program reads that itself */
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
static inline const char *layer_name(enum layer_label label)
{
    static const char names[LAYER_COUNT][sizeof "command-line"] = {
        [LAYER_BUILT_IN] = "built-in",       [LAYER_CLASS_FILE] = "class-file",
        [LAYER_USER_FILE] = "user-file",     [LAYER_XDEFAULTS] = "xdefaults",
        [LAYER_XRESOURCES] = "xresources",   [LAYER_SERVER] = "server",
        [LAYER_SCREEN] = "screen",           [LAYER_HOST_FILE] = "host-file",
        [LAYER_ENVIRONMENT] = "environment", [LAYER_COMMAND_LINE] = "command-line",
    };

    return names[label];
}

/* Whether the user has named such a layer. A program finds the others by itself. */
static inline bool layer_is_named(enum layer_label label)
{
    bool is_below_server = label >= LAYER_BUILT_IN && label < LAYER_SERVER;

    return !is_below_server && label != LAYER_HOST_FILE && label != LAYER_ENVIRONMENT;
}

#endif
