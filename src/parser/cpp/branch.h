/* The directives from #if to #endif, which choose the lines that count. */
#ifndef RESQ_PARSER_CPP_BRANCH_H
#define RESQ_PARSER_CPP_BRANCH_H

#include "parser/cpp/state.h"
#include "parser/xrm/directive.h"

/* The file's lexer stands after the directive's word. */
void cpp_handle_conditional(struct preprocessor *cpp, const struct directive_line *line,
                            struct origin at);

/* Whether the file that is being read has a conditional of its own open. */
static inline bool cpp_is_in_conditional(const struct preprocessor *cpp)
{
    return cpp->conditionals.count > cpp->file->outer_conditionals;
}

/* Whether the line is in an arm that is not taken, and lint wants to see it all the same. */
bool cpp_shows_untaken_arm(const struct preprocessor *cpp);

/* These pass over any other directive, and a line of text, in an arm that is not taken. */
void cpp_skip_directive(struct preprocessor *cpp, const struct directive_line *line);
void cpp_skip_text(struct preprocessor *cpp);

/* Reports and closes the conditionals that the file has left open. */
void cpp_close_conditionals(struct preprocessor *cpp);

#endif
