/* Entering and leaving files. An #include only makes its file the one whose lines are read next. */
#ifndef RESQ_PARSER_CPP_INCLUDE_H
#define RESQ_PARSER_CPP_INCLUDE_H

#include "parser/cpp/state.h"
#include "parser/xrm/directive.h"

/* Returns false, after reporting it, if that would pass a limit or make a cycle. */
bool cpp_enter_file(struct preprocessor *cpp, const struct source *source,
                    struct origin included_at);
void cpp_leave_file(struct preprocessor *cpp);

/* Reads what follows #include, #include_next or #import, and enters the file that it names. */
void cpp_handle_include(struct preprocessor *cpp, const struct directive_line *line,
                        struct origin at);

/* Keeps a file from being included again. */
void cpp_read_only_once(struct preprocessor *cpp, const struct source *source);

#endif
