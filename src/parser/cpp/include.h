/* Entering and leaving files. An #include only makes its file the one whose lines are read next. */
#ifndef RESQ_PARSER_CPP_INCLUDE_H
#define RESQ_PARSER_CPP_INCLUDE_H

#include "parser/cpp/state.h"

/* Does nothing if that would pass a limit or make a cycle. */
void cpp_enter_file(struct preprocessor *cpp, const struct source *source,
                    struct origin included_at);
void cpp_leave_file(struct preprocessor *cpp);

/* Reads what follows the word "include", and enters the file that it names. */
void cpp_handle_include(struct preprocessor *cpp, struct origin at);

/* Keeps the file that is being read from being included again. */
void cpp_read_only_once(struct preprocessor *cpp);

#endif
