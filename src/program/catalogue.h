/*
 * What known programs look up. The facts are in the files of data/, which README describes.
 *
 * Nothing is read before it is asked for. Whatever is returned lasts until catalogue_free().
 */
#ifndef RESQ_PROGRAM_CATALOGUE_H
#define RESQ_PROGRAM_CATALOGUE_H

#include "program/row.h"

/* Whose rules say where the program finds its resources. */
enum program_reader {
    PROGRAM_READER_XT,
    PROGRAM_READER_URXVT,
    PROGRAM_READER_EMACS,
    PROGRAM_READER_XGETDEFAULT,
    PROGRAM_READER_SERVER, /* RESOURCE_MANAGER and nothing else */
    PROGRAM_READER_NONE,
};

/* Whose converters read its values. */
enum program_values { VALUES_XT, VALUES_URXVT, VALUES_XFT, VALUES_XLIB };

/* How complete its rows are. */
enum program_list { LIST_CLOSED, LIST_EXTENSIBLE, LIST_OPEN, LIST_RETIRED };

struct program {
    struct str title;       /* what messages call it */
    struct str names;       /* words between blanks, the usual one first */
    struct str classes;     /* likewise; there may be none */
    struct str main_widget; /* such as "vt100", or empty */
    struct str fallbacks;   /* the first levels that urxvt tries after its name, between blanks */
    struct str environment_prefix; /* of the variables that outrank its resources, or empty */
    struct str menu_class; /* of the pop-up menus, which a loose binding reaches too, or empty */
    struct str twins;      /* the path whose resources can replace the main widget's, or empty */
    enum program_reader reader;
    enum program_values values;
    enum program_list list;
    bool sets_locale; /* it calls XtSetLanguageProc */
};

/* A zeroed catalogue is ready for use. */
struct catalogue {
    struct program *programs;
    struct row_cache *caches; /* one for each program */
};

size_t catalogue_count(void);
const struct program *catalogue_at(struct catalogue *catalogue, size_t index);

/* The program that has this word among its names or classes, or NULL. */
const struct program *catalogue_find(struct catalogue *catalogue, struct str word);

/*
 * Whether users or patches choose the resource names below this first component, as for dwm. A
 * whole name such as "*termname" is open if one of those programs is known to read it.
 */
bool catalogue_is_open_name(struct str word);

bool program_has_name(const struct program *program, struct str word);
bool program_has_class(const struct program *program, struct str word);
bool program_has_fallback(const struct program *program, struct str word);

/* "font" for "vt100.font". A path outside the main widget stays as it is. */
struct str program_below_main_widget(const struct program *program, struct str path);

/* In the order of the file, with each block's rows in the place of its "@" row. */
const struct program_rows *catalogue_rows(struct catalogue *catalogue,
                                          const struct program *program);

/* Replaces `rows` with a few rows, among them all whose last name or class can be `word`. */
void catalogue_rows_ending(struct catalogue *catalogue, const struct program *program,
                           struct str word, struct row_list *rows);

/*
 * Replaces `reached` with the rows, of any status and in their order, that an entry with this
 * normalized name can answer. Any of the program's names and classes fits the first level.
 */
void catalogue_reach(struct catalogue *catalogue, const struct program *program, struct str name,
                     struct row_list *reached);

void catalogue_free(struct catalogue *catalogue);

#endif
