/*
 * The text of an X server's resource properties.
 *
 * Other programs depend on that text byte for byte. xrdb takes "*x" and "*.x" for two resources,
 * people search it with grep, and libraries disagree on what an escape means. So names and values
 * are kept here as they are spelt, and the normalized name only says which lines belong together.
 */
#ifndef RESQ_EDIT_PROPERTY_H
#define RESQ_EDIT_PROPERTY_H

#include "base/buf.h"
#include "base/table.h"

/* One line. It owns none of its text. */
struct property_line {
    struct str name, value;
    bool is_moved;  /* from a screen's property to the server's */
    bool is_placed; /* by the edit that is under way */
};

/* In order of first appearance, with one line for each spelling. A zeroed one is empty. */
struct property_lines {
    VEC_FIELDS(struct property_line);
    struct table places;
};

/* Returns whether the name was there already. It then keeps its place and takes the new value. */
bool property_lines_put(struct property_lines *lines, struct str name, struct str value);

/* Puts in the lines that xrdb finds in a property. */
void property_lines_read(struct property_lines *lines, struct str property);

/* Moves what all screens have alike into `common`. */
void property_lines_move_common(struct property_lines *common, struct property_lines *screens,
                                size_t screen_count);

/* In the byte order of the names. After that, they can only be written. */
void property_lines_sort(struct property_lines *lines);

void property_lines_write(struct buf *out, const struct property_lines *lines);

void property_lines_free(struct property_lines *lines);

/*
 * Writes the property `old` with the new lines in it. Every spelling of a name gets the new value,
 * and a new spelling goes at the end. The lines of the normalized names in `removed` go, and so do
 * those that have moved. All other lines keep their bytes.
 */
void property_edit(struct buf *out, struct str old, struct property_lines *lines,
                   const struct table *removed);

/* Writes the resource file `old` with the property's values in it, as xrdb -edit does. */
void property_copy_to_file(struct buf *out, struct str old, struct str property);

#endif
