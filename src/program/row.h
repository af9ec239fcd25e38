/*
 * One row of the catalogue: a look-up that a program makes, or a family of look-ups such as
 * color{0..15}. Families are matched as they are written and are spelt out only on request, because
 * xterm's few hundred rows stand for thousands of look-ups. README has the notation.
 */
#ifndef RESQ_PROGRAM_ROW_H
#define RESQ_PROGRAM_ROW_H

#include "base/buf.h"

enum row_status { ROW_SEEN, ROW_LAZY, ROW_BUILD, ROW_LATER, ROW_EXTENSION, ROW_GONE, ROW_INERT };

/* What is peculiar to a look-up, beyond its type. README describes each. */
enum row_trait {
    TRAIT_NONE,
    TRAIT_EXACT,
    TRAIT_PATTERN,
    TRAIT_FACE,
    TRAIT_PREFIXED,
    TRAIT_KEYS,
    TRAIT_NAME,
    TRAIT_NAMES,
    TRAIT_PATH,
    TRAIT_TYPING
};

/*
 * The paths leave out the program's own level. For xterm.vt100.scrollbar.width, `parent` is
 * "vt100.scrollbar" and `name` is "width". For xterm.title, `parent` is empty. A program that has
 * no level of its own, such as i3, has its whole paths here.
 */
struct program_row {
    struct str parent, name;
    struct str parent_class, class;
    struct str type; /* as written, such as "boolean,int,enum:always|never" */
    enum row_status status;
    enum row_trait trait;
    bool is_fatal; /* a bad value keeps the program from starting */
};

struct program_rows {
    VEC_FIELDS(struct program_row);
};

struct row_list {
    VEC_FIELDS(const struct program_row *);
};

/* One member of a row's family: whole paths below the program's level, such as "vt100.color1". */
struct lookup {
    struct str name, class;
    const struct program_row *row;
};

struct lookups {
    VEC_FIELDS(struct lookup);
};

static inline bool row_is_read(const struct program_row *row)
{
    return row->status != ROW_GONE && row->status != ROW_INERT;
}

/* Whether the user chooses part of its name: it has a "?" or ends in "*". */
bool row_is_open_ended(const struct program_row *row);

/* Whether `type` is one of the row's types. "enum" stands for any enumeration. */
bool row_has_type(const struct program_row *row, const char *type);

/* The words of its enumeration, with "|" between them. Empty if it has none. */
struct str row_choices(const struct program_row *row);

/* Removes and returns the first level of a row's path, whose braces may hold dots. */
struct str row_cut_level(struct str *path);

/* Whether `word` is one of the words that a level such as "color{0..15}" or "?" stands for. */
bool row_level_has(struct str level, struct str word);

/*
 * Whether an entry can answer one of the row's look-ups. `rest` is what remains of the entry's
 * normalized name below the program's level, with its binding: ".vt100.font" or "*font". A final
 * "*" of the row counts only if the entry spells the level before it.
 */
bool row_matches(const struct program_row *row, struct str rest);

/* Adds each member of the family. "?" and "*" stay as they are. */
void row_expand(const struct program_row *row, struct arena *arena, struct lookups *lookups);

#endif
