/*
 * The directives of a resource file: the lines that start with "#". Xlib knows only #include, and
 * the rest are cpp's. Everything that has to recognize one asks here.
 */
#ifndef RESQ_PARSER_XRM_DIRECTIVE_H
#define RESQ_PARSER_XRM_DIRECTIVE_H

#include "db/entry.h"

enum directive {
    DIRECTIVE_UNKNOWN, /* most often a comment that starts with "#" */
    DIRECTIVE_INCLUDE,
    DIRECTIVE_DEFINE,
    DIRECTIVE_IF,
    DIRECTIVE_IFDEF,
    DIRECTIVE_IFNDEF,
    DIRECTIVE_ENDIF,
    DIRECTIVE_UNDEF,
    DIRECTIVE_ELIF,
    DIRECTIVE_ELIFDEF,
    DIRECTIVE_ELIFNDEF,
    DIRECTIVE_ELSE,
    DIRECTIVE_IMPORT,
    DIRECTIVE_INCLUDE_NEXT,
    DIRECTIVE_ERROR,
    DIRECTIVE_WARNING,
    DIRECTIVE_PRAGMA,
    DIRECTIVE_LINE,
    DIRECTIVE_COUNT,
};

enum directive_role {
    ROLE_OTHER,
    ROLE_INCLUDES,
    ROLE_SETS_MACRO,
    ROLE_OPENS, /* from here on, the role is in a conditional */
    ROLE_CONTINUES,
    ROLE_CLOSES,
};

struct directive_info {
    const char *word;
    enum directive_role role;
    bool calls_for_cpp; /* a file that has it was written for cpp */
    bool is_suggested;  /* lint offers it for a misspelt word */
};

const struct directive_info *xrm_directive_info(enum directive directive);

struct directive_line {
    enum directive directive;
    struct str word;    /* as written, also if it is unknown */
    struct str operand; /* all that follows the word */
    bool is_spaced;     /* a blank follows the "#", as in a comment */
};

/* `line` starts with its "#". */
struct directive_line xrm_split_directive(struct str line);

/*
 * The same for a reader that has found the word itself. `word` lies in the line that starts at
 * `hash` and ends at `end`.
 */
struct directive_line xrm_directive_with_word(const char *hash, struct str word, const char *end);

/*
 * What the line was meant as. A comment that does nothing, such as "# line spacing", is
 * DIRECTIVE_UNKNOWN whatever its first word.
 */
enum directive xrm_meant_directive(const struct directive_line *line);

void xrm_remark_on_directive(const struct sink *sink, const struct directive_line *line,
                             struct origin at);

#endif
