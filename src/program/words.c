#include "program/words.h"

struct str words_find(const struct listed_word *list, struct str word)
{
    char initial = to_lower(str_at(word, 0));

    /* lint asks about nearly every line, and the initial rules out most words of a list. */
    for (; list->text[0] != '\0'; list++) {
        if (to_lower(list->text[0]) == initial && str_eq_nocase(word, str_of(list->text)))
            return str_of(list->text);
    }
    return STR("");
}

struct str word_like(struct str typed, struct str words, word_comparison *is_like)
{
    while (words.len > 0) {
        struct str word = str_cut(&words, ' ');

        if (is_like(typed, word))
            return word;
    }
    return STR("");
}
