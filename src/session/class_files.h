/*
 * The two files that are named after a program's class: the user's, and the one that comes with the
 * program. Each is the first usable file of a search path.
 */
#ifndef RESQ_SESSION_CLASS_FILES_H
#define RESQ_SESSION_CLASS_FILES_H

#include "input/layers.h"
#include "program/instance.h"

struct class_search {
    const struct instance *instance;
    const struct layers *layers;
    struct db settings[LAYER_COUNT]; /* each is loaded when it is first needed */
    struct arena *arena;
    struct str language;
    const char *language_request; /* while it is not known whether that is granted; else NULL */
};

struct class_file {
    const char *path; /* if none was found, the last name that was tried */
    bool was_found;
};

/*
 * For Xt and Emacs. The layers above the user's file must be there, and can give an Xt program
 * another name.
 */
void class_search_begin(struct class_search *search, struct instance *instance,
                        const struct layers *layers);
void class_search_end(struct class_search *search);

struct class_file class_search_user_file(struct class_search *search);

/* The user's file must have become a layer, since it may choose this one. */
struct class_file class_search_class_file(struct class_search *search);

/* urxvt has one such file, and knows neither languages nor customizations. */
struct class_file class_file_of_urxvt(const struct instance *instance, struct arena *arena);

/* The name of a class file that equals `name` but for letter case. Empty if there is none. */
struct str class_named_like(struct str name, struct arena *arena);

#endif
