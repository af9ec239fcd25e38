/*
 * Xt's search paths, such as "/etc/X11/%L/%T/%N%C%S:/etc/X11/%T/%N%S": file names between colons,
 * with letters to be filled in. XtResolvePathname(3) describes them.
 */
#ifndef RESQ_SESSION_SEARCH_PATH_H
#define RESQ_SESSION_SEARCH_PATH_H

#include "base/buf.h"

struct path_search {
    struct str path;
    struct str class;         /* %N */
    struct str type;          /* %T */
    struct str customization; /* %C */
    struct str language;      /* %L, and its parts %l, %t and %c */

    /* Emacs has %l equal to %L, and passes over a name that needs a part that it lacks. */
    bool as_emacs;
};

/* Where Xt looks for a class file unless $XFILESEARCHPATH is set. It is also %D. */
struct str search_path_built_in(void);

/* Adds each file name, in the order in which they are tried. */
void search_path_list(const struct path_search *search, struct arena *arena,
                      struct cstr_list *names);

/* Whether a search would end at this name. */
bool search_path_accepts(const char *name);

#endif
