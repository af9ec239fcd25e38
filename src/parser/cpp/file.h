/* How far the preprocessor has got in one file. */
#ifndef RESQ_PARSER_CPP_FILE_H
#define RESQ_PARSER_CPP_FILE_H

#include "parser/cpp/lex.h"
#include "parser/cpp/text.h"

struct cpp_file {
    const struct cpp_text *text;
    struct lexer lexer;
    struct cpp_file *includer; /* NULL for the job's own source */
    size_t next_place;         /* where an #include_next starts, as in struct include */

    /* What #line has said. It changes __LINE__ and __FILE__, but not the places in messages. */
    int64_t line_shift;
    struct str quoted_name; /* or empty */

    /* How things stood at the #include. */
    size_t outer_conditionals;
    const struct doubt *outer_doubt;
};

#endif
