/*
 * Who reads a line: the catalogued program that it names, and the look-ups that it answers.
 *
 * A line such as "*background" names no program, so any of them may read it. Reading a program's
 * rows takes time, and most questions are settled by the first reader. So the programs are asked
 * one by one, as far as the caller goes through the readers.
 */
#ifndef RESQ_LINT_XRM_READERS_H
#define RESQ_LINT_XRM_READERS_H

#include "base/table.h"
#include "program/catalogue.h"

/* A look-up that has an effect, and the program that makes it. */
struct line_reader {
    const struct program *program;
    const struct program_row *row;
};

/* A zeroed one is ready for readers_set(). */
struct readers {
    struct catalogue catalogue;
    struct str name;
    const struct program *program; /* the one that the line names, or NULL */
    bool is_general;               /* the line is "*" and one word */
    bool reaches_gone;             /* an older version of a program asked so far read it */

    VEC(struct line_reader) found;
    size_t programs_asked;
    VEC(const struct program *) programs; /* in the order of asking, which starts with terminals */
    size_t terminal_count;
    struct row_list reached;
    struct table first_words; /* those met so far, each with its program or NULL */
    struct arena arena;
};

/*
 * Turns to a line with this normalized name, which must last until the next call. A line that names
 * an unknown program has no readers. Nor has a general line, unless `admits_general`.
 */
void readers_set(struct readers *readers, struct str name, bool admits_general);

/* The reader with this number, from 0, or NULL after the last. It lasts until the next call. */
const struct line_reader *readers_at(struct readers *readers, size_t number);

/*
 * Whether the readers say what the line is for. Any program may use a general line's word in its
 * own way, so that takes one of a terminal's own settings.
 */
bool readers_are_known(struct readers *readers);

/* The programs that people set up with lines that name none, from 0. NULL after the last. */
const struct program *readers_terminal(struct readers *readers, size_t number);

/* Whether the row is one of the program itself or of its main widget. */
bool is_main_row(const struct program *program, const struct program_row *row);

void readers_free(struct readers *readers);

#endif
