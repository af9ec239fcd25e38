/* Taking the user's words apart, and putting them into a command to type instead. */
#ifndef RESQ_CLI_ADVICE_WORDS_H
#define RESQ_CLI_ADVICE_WORDS_H

#include "base/buf.h"

/* Whether it can be part of a name or a pattern, in any format. */
bool is_name_character(char c);
/* Removes and returns what follows the last dot. That is all of `path` if it has none. */
struct str cut_last_level(struct str *path);

/* Adds `text` as one word of a shell command. */
void advice_add_word(struct buf *advice, struct str text);
/* Adds "-s SCOPE" and a blank. */
void advice_add_scope(struct buf *advice, struct str scope);

#endif
