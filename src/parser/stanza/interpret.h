/* The language of "~=" and "$NAME=" lines. It reads the environment, and changes only a copy. */
#ifndef RESQ_PARSER_STANZA_INTERPRET_H
#define RESQ_PARSER_STANZA_INTERPRET_H

#include "base/reader.h"

/* It starts out zeroed, but for the reader. */
struct interpreter {
    struct reader *reader;
    struct arena arena;
    struct table variables, macros, homes; /* each item points to a struct str */
    struct str_list calls;                 /* the macros being interpreted */
    struct buf out, scratch;

    struct origin at;
    size_t written_length, depth;
    bool in_environment_line, failed;
};

/* Reports a malformed line and returns false. The result holds until the next call. */
bool stanza_interpret(struct interpreter *interpreter, struct str text, struct origin at,
                      struct str *result);

/* `text` is what follows the "$" of an environment line. */
void stanza_set_environment(struct interpreter *interpreter, struct str text, struct origin at);

/* Drops the variables and macros that earlier lines have set. */
void stanza_reset_interpreter(struct interpreter *interpreter);

void stanza_interpreter_free(struct interpreter *interpreter);

#endif
