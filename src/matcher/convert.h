/* Booleans, numbers and colours, as X and CDE programs read them. */
#ifndef RESQ_MATCHER_CONVERT_H
#define RESQ_MATCHER_CONVERT_H

#include "base/buf.h"

/* Each ignores surrounding blanks, and on success adds the standard spelling to `out`. */
typedef bool converter(struct str value, struct buf *out);

converter convert_boolean, convert_number, convert_color;

/* The converter for a type's name, or NULL. */
converter *converter_named(const char *type);

/* Whether the value is a boolean, and this one. */
bool value_is_boolean(struct str value, bool truth);

/* Ignores letter case, and takes spaces only where an X server does. `rgb` is 0xrrggbb. */
bool color_named(struct str name, uint32_t *rgb);

/* Whether X takes the value for a colour, even one that only a display can work out. */
bool is_color(struct str value);

/* Whether both are colours, and the same one. A blank after a value spoils it for X. */
bool colors_are_equal(struct str a, struct str b);

#endif
