#include "db/layer.h"

const char *layer_name(enum layer_label label)
{
    static const char names[LAYER_COUNT][sizeof "command-line"] = {
        [LAYER_CLASS_FILE] = "class-file",   [LAYER_USER_FILE] = "user-file",
        [LAYER_XDEFAULTS] = "xdefaults",     [LAYER_SERVER] = "server",
        [LAYER_SCREEN] = "screen",           [LAYER_HOST_FILE] = "host-file",
        [LAYER_ENVIRONMENT] = "environment", [LAYER_COMMAND_LINE] = "command-line",
    };

    return names[label];
}
