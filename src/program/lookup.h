/*
 * What a started program looks up. This turns the "faceName" of xterm's manual into the path and
 * the class that xterm really asks for, vt100.faceName and VT100.FaceName.
 */
#ifndef RESQ_PROGRAM_LOOKUP_H
#define RESQ_PROGRAM_LOOKUP_H

#include "db/db.h"
#include "program/instance.h"

/*
 * The look-up that is meant by "faceName", "scrollbar.width" or "xterm.vt100.faceName". If the
 * catalogue has none, the result has no row, and its class is a guess.
 */
struct lookup lookup_find(const struct instance *instance, struct str resource,
                          struct arena *arena);

/* The reverse: a short name for a look-up that has a row, or else its full path. */
struct str lookup_spelling(const struct instance *instance, const struct lookup *lookup,
                           struct arena *arena);

/* Whether a resource that has no row is one that the program certainly does not read. */
bool lookup_is_ruled_out(const struct instance *instance, const struct lookup *lookup);

/* The catalogue's resource that is most like one that it lacks. Empty if none is close. */
struct str lookup_nearest(const struct instance *instance, const struct lookup *missing,
                          struct arena *arena);

/*
 * Adds all look-ups that have an effect, sorted by name. Where the user chooses a name, as for a
 * key binding, those are added that one of `entries` spells out.
 */
void lookup_list(const struct instance *instance, const struct entry_list *entries,
                 struct arena *arena, struct lookups *lookups);

#endif
