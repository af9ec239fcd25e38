/*
 * What GNU cpp does to the text that it prints, beyond expanding macros. It writes for a C
 * compiler, to which these changes mean nothing. In a resource's value they are damage.
 */
#ifndef RESQ_PARSER_CPP_DAMAGE_H
#define RESQ_PARSER_CPP_DAMAGE_H

#include "base/buf.h"
#include "parser/cpp/lex.h"

/*
 * Whether cpp puts a blank between two tokens that an expansion has brought together. It does where
 * a compiler could take them for one token.
 */
bool cpp_separates(struct token left, struct token right);

/* Adds a token as cpp prints it: in a name, each letter beyond ASCII becomes a \U escape. */
void cpp_add_damaged(struct buf *out, struct token token);

#endif
