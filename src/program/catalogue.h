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
    PROGRAM_READER_XCB,    /* xcb-util-xrm */
    PROGRAM_READER_NONE,
};

/* Whose converters read its values. */
enum program_values { VALUES_XT, VALUES_URXVT, VALUES_XFT, VALUES_XLIB };

/* How complete its rows are. */
enum program_list { LIST_CLOSED, LIST_EXTENSIBLE, LIST_OPEN, LIST_RETIRED };

/* README says what each header means. One that a file lacks is empty here. */
struct program {
    struct str title;       /* what messages call it */
    struct str command;     /* the word for -p, if that is none of its names */
    struct str names;       /* words between blanks, the usual one first; there may be none */
    struct str classes;     /* likewise */
    struct str main_widget; /* such as "vt100" */
    struct str fallbacks;   /* the first levels that it tries after its name, between blanks */
    struct str environment_prefix; /* of the variables that outrank its resources */
    struct str menu_class;         /* of the pop-up menus, which a loose binding reaches too */
    struct str twins;              /* the path whose resources can replace the main widget's */
    struct str built_in_lines;     /* the text of its weakest layer */
    struct str replacements;       /* see program_cut_replacement() */
    struct str swap;               /* see program_swap() */
    struct str default_extensions; /* those that the word "default" loads */
    struct str verbatim; /* the resources that `verbatim_reader` finds by comparing text */
    struct str verbatim_reader;
    struct str caveat; /* why any answer may be wrong */
    struct str remark; /* what is good to know when an answer puzzles */
    enum program_reader reader;
    enum program_values values;
    enum program_list list;
    bool sets_locale; /* it calls XtSetLanguageProc */
    bool is_terminal; /* people set it up with lines that name no program */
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

/* Whether its look-ups start with its name. Those of i3 and polybar are what the user writes. */
static inline bool program_has_own_level(const struct program *program)
{
    return program->names.len > 0;
}

/* Once `by` has a value, `resource` has no effect. Each is spelt as for lookup_find(). */
struct replacement {
    struct str resource, by;
    struct str unless; /* a boolean that switches `by` off if it is false, or empty */
};

/* Removes and returns the first of a program's `replacements`. */
struct replacement program_cut_replacement(struct str *replacements);

/* Two resources change places if the boolean `by` is true. All are empty if there are none such. */
struct swap {
    struct str one, other, by;
};

struct swap program_swap(const struct program *program);

/* Whether the row is one of the program itself or of its main widget. */
static inline bool program_is_main_row(const struct program *program, const struct program_row *row)
{
    return row->parent.len == 0 || str_eq(row->parent, program->main_widget);
}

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

/*
 * A resource's default, and a short sentence on what it means. `resource` is spelt as by
 * lookup_spelling(). What is not known is empty.
 */
struct str catalogue_default(const struct catalogue *catalogue, const struct program *program,
                             struct str resource);
struct str catalogue_meaning(const struct catalogue *catalogue, const struct program *program,
                             struct str resource);

void catalogue_free(struct catalogue *catalogue);

#endif
