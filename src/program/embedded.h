/*
 * The catalogue as embed.awk builds it into the binary. It holds offsets in place of pointers, so
 * the loader has nothing to relocate, and a run that never reads it pays nothing.
 */
#ifndef RESQ_PROGRAM_EMBEDDED_H
#define RESQ_PROGRAM_EMBEDDED_H

#include "program/catalogue.h"

/* C strings, one after the other. Where `struct program` has a string, these have its offset. */
extern const char embedded_strings[];

struct embedded_program {
    uint32_t title, command, names, classes, main_widget, fallbacks, environment_prefix, menu_class;
    uint32_t twins, built_in_lines, replacements, swap, default_extensions, verbatim,
        verbatim_reader;
    uint32_t caveat, remark;
    enum program_reader reader;
    enum program_values values;
    enum program_list list;
    bool sets_locale, is_terminal;
    uint32_t row_owner; /* the number of the program whose rows it has, which is mostly its own */
    uint32_t first_row, row_count;
};

struct embedded_row {
    uint32_t parent, name, parent_class, class, type;
    enum row_status status;
    enum row_trait trait;
    bool is_fatal;
};

/* The text of a program's files in defaults/ and meanings/, without their comments. */
struct embedded_notes {
    uint32_t defaults, meanings;
};

extern const size_t embedded_program_count;
extern const struct embedded_program embedded_programs[];
extern const struct embedded_notes embedded_notes[]; /* one for each program */
extern const struct embedded_row embedded_rows[];

/*
 * Each program has so many chains of rows. A row is on the chain of its last name and on that of
 * its last class. A row that no one word stands for, such as "keysym.*", is on the extra chain.
 */
enum { HASHED_CHAINS = 509, EXTRA_CHAIN = HASHED_CHAINS, CHAINS_PER_PROGRAM };

/* Chain i runs from start i to start i + 1. Rows are counted from their program's first. */
extern const uint32_t embedded_chain_starts[];
extern const uint32_t embedded_chain_rows[];

/* The first components of open.tsv, with blanks between them. */
extern const char embedded_open_names[];

#endif
