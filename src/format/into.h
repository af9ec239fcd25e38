#include "edit/into.h"
#include "format/format.h"

#define format_edit_into(layers, cpp_safe, result) \
    edit_into(layers, format_edit_target(layers, &(layers)->items[0]), cpp_safe, result)
