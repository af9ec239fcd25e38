/*
 * Loading resources into an X server, for merge --load and for xrdb's command line alike.
 *
 * All inputs are read first, into the lines that each property is to get. Only then is the
 * server grabbed, just long enough to combine those with what it holds at that moment.
 */
#ifndef RESQ_SESSION_STORE_H
#define RESQ_SESSION_STORE_H

#include "edit/property.h"
#include "input/layers.h"
#include "session/display.h"

/* What becomes of a property's old text. */
enum store_mode {
    STORE_REPLACE,
    STORE_EDIT,     /* each line that the load is not about keeps its bytes */
    STORE_OVERRIDE, /* as by xrdb -override, which writes every line anew */
    STORE_MERGE,    /* the same, and sorted */
};

/* Some of a display's properties, by their places in its array. */
struct property_range {
    size_t first, end;
};

/* What "xrdb -all" works on: the screens' own properties count only if there are several. */
struct property_range all_properties(const struct display *display);

/*
 * The first property for which the inputs have to be read. If the screens' properties are loaded
 * together with the server's, that one gets no more than what they have in common.
 */
size_t first_input_property(struct property_range range);

/* The screen whose symbols the inputs of a property get. */
size_t screen_of_property(const struct display *display, size_t property);

struct store {
    struct display *display;
    struct arena *arena;
    enum store_mode mode;
    bool keeps_empty_property; /* of the server; an empty one of a screen is always deleted */
    struct property_range range;
    struct property_lines *lines; /* for each property up to the end of the range */
    struct table removed;         /* normalized names, for STORE_EDIT */
};

struct store store_new(struct display *display, struct arena *arena, enum store_mode mode,
                       struct property_range range);

/* Takes what a loaded database sets and removes. It needs the history and the spellings. */
void store_take_database(struct store *store, size_t property, const struct db *db);

/* Each store can do one of these, once. The first changes the server, and reports its failure. */
bool store_commit(struct store *store);
void store_apply(struct store *store, struct property *properties);

void store_free(struct store *store);

#endif
