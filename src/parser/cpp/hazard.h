/*
 * A hazard is a place where the real cpp does something to a resource file that its author is
 * unlikely to expect. The readers show their tokens to a finder as they go, and it hands each
 * hazard to the sink as a REMARK_HAZARD. Only lint listens, so the finder is off for everyone else.
 */
#ifndef RESQ_PARSER_CPP_HAZARD_H
#define RESQ_PARSER_CPP_HAZARD_H

#include "parser/cpp/macro.h"

/* The remark's code. Its text is what stands at its place. */
enum hazard {
    /* Damage comes first, up to HAZARD_BLOCK_COMMENT. Only the first in a line is told. */
    HAZARD_LETTERS,       /* a name with letters beyond ASCII */
    HAZARD_SYSTEM_NAME,   /* such as linux */
    HAZARD_DISPLAY_NAME,  /* such as COLOR */
    HAZARD_COMPILER_NAME, /* such as __GNUC__ */
    HAZARD_LINE_COMMENT,  /* two slashes that were meant as text */
    HAZARD_BLOCK_COMMENT, /* a slash and a star likewise */

    HAZARD_JOINT,        /* at a macro's use; cpp puts a blank between the text and the detail */
    HAZARD_C_COMMENT,    /* in an entry that was read without cpp */
    HAZARD_LONE_QUOTE,   /* with the rest of its line */
    HAZARD_QUOTED_MACRO, /* a macro's name that is not expanded */

    /* The backslash that ends a "!" comment, if an entry comes next. */
    HAZARD_SWALLOWED_ENTRY,  /* the file was read with cpp, so the entry is lost */
    HAZARD_ENDANGERED_ENTRY, /* it was read without */
};

/* A reader sets the first three fields. */
struct hazard_finder {
    bool is_on; /* while it is not, the readers show it nothing */
    const struct sink *sink;
    const struct macros *macros; /* NULL in the reader that has no preprocessor */

    /* About the line that is being read. */
    const struct cpp_text *text;
    VEC(struct remark) found;
    bool has_damage;
    size_t joint_count;
};

/*
 * For a line of text: begin, show it each token as written and each pair that expansion joins, and
 * report. A line that turns out to be no entry need not be reported.
 */
void hazards_begin(struct hazard_finder *finder, const struct cpp_text *text);
void hazards_see_token(struct hazard_finder *finder, struct token token);
void hazards_see_joint(struct hazard_finder *finder, struct token left, struct token right,
                       struct origin at);
void hazards_report(struct hazard_finder *finder);

/* Each of these does all that for one kind of line. */
void hazards_check_macro(struct hazard_finder *finder, const struct cpp_text *text,
                         const struct macro *macro);
void hazards_check_comment(struct hazard_finder *finder, const struct cpp_text *text,
                           struct str comment);
void hazards_check_hash_comment(struct hazard_finder *finder, const struct cpp_text *text,
                                struct str line);
void hazards_check_xlib_entry(struct hazard_finder *finder, struct origin entry);

void hazards_free(struct hazard_finder *finder);

#endif
