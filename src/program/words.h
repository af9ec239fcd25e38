/* Lists of words: those that embed.awk builds from words.tsv, and plain ones. */
#ifndef RESQ_PROGRAM_WORDS_H
#define RESQ_PROGRAM_WORDS_H

#include "base/str.h"

enum { LONGEST_LISTED_WORD = 15 };

/* A list is an array of these, and ends with an empty one. */
struct listed_word {
    char text[LONGEST_LISTED_WORD + 1];
};

/* Classes that people write in the wrong letter case, whether or not data/ has their program. */
extern const struct listed_word words_program_classes[];
extern const struct listed_word words_library_classes[];
extern const struct listed_word words_widget_classes[];

/* The programs that read their colours without X's help, and allow an alpha channel. */
extern const struct listed_word words_alpha_readers[];

/* The modifiers in a name whose look-up has TRAIT_KEYS. None is the start of a later one. */
extern const struct listed_word words_key_modifiers[];

/* The list's own spelling of a word in any letter case, or an empty string. */
struct str words_find(const struct listed_word *list, struct str word);

typedef bool word_comparison(struct str typed, struct str meant);

/* The first of the blank-separated `words` that `typed` is like, or an empty string. */
struct str word_like(struct str typed, struct str words, word_comparison *is_like);

#endif
