/* The words that a program knows, and which of them a mistyped word may stand for. */
#ifndef RESQ_LINT_XRM_SPELLING_H
#define RESQ_LINT_XRM_SPELLING_H

#include "base/table.h"
#include "program/row.h"

/* How far a word is from the one that was meant, nearest first. */
enum distance {
    DISTANCE_NONE,
    DISTANCE_CASE,
    DISTANCE_SEPARATORS, /* "-" and "_" are mixed up or left out */
    DISTANCE_ONE_SLIP,   /* a letter is added, dropped or changed, or two are swapped */
    DISTANCE_TWO_SLIPS,
    DISTANCE_FAR,
};

struct known_word {
    struct str text;  /* a level as a row has it, so it may end in a range: "color{0..15}" */
    uint32_t letters; /* a bit for each letter that it holds */
};

/* Names come before classes. A zeroed vocabulary is empty. */
struct vocabulary {
    VEC(struct known_word) words;
    struct table seen;
};

/* Adds the words of the rows that were observed. They must outlast the vocabulary. */
void vocabulary_add(struct vocabulary *vocabulary, const struct program_rows *rows,
                    struct arena *arena);

struct near_word {
    struct str text;
    enum distance distance;
};

struct near_words {
    VEC_FIELDS(struct near_word);
};

/* Adds the other words that are no further from `typed` than `limit`, in the vocabulary's order. */
void vocabulary_find_near(const struct vocabulary *vocabulary, struct str typed,
                          enum distance limit, struct arena *arena, struct near_words *found);

void vocabulary_free(struct vocabulary *vocabulary);

#endif
