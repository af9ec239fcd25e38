/* #include, for both readers of resource files. */
#ifndef RESQ_PARSER_XRM_INCLUDE_H
#define RESQ_PARSER_XRM_INCLUDE_H

#include "parser/parse.h"

enum include_form {
    INCLUDE_QUOTED,    /* "file" */
    INCLUDE_ANGLED,    /* <file> */
    INCLUDE_BARE,      /* file, as the standard has it, though Xlib and xrdb ignore that */
    INCLUDE_MALFORMED, /* no name, or no closing quote */
};

struct include {
    enum include_form form;
    struct str name;
    struct origin at;

    /* A file is sought in numbered places: 0 is beside the includer, and 1 the first -I. */
    size_t first_place;
    size_t next_place; /* set by a search: where an #include_next in the found file starts */
};

struct include_frame {
    const struct source *source;
    struct origin at;     /* the #include */
    size_t macro_changes; /* how many there had been by then */
};

/* The files being read, outermost first. */
struct include_stack {
    VEC_FIELDS(struct include_frame);
    struct table entered; /* every file that has been on it */
};

/* `operand` is what follows the word "include". */
struct include xrm_read_include(struct str operand, struct origin at);

/* Whether the name is in quotes or angle brackets, as cpp needs it. */
static inline bool xrm_include_is_delimited(const struct include *include)
{
    return include->form == INCLUDE_QUOTED || include->form == INCLUDE_ANGLED;
}

/* The file that is meant, or NULL. `tried`, if any, gets each path in vain and the reason. */
const struct source *xrm_find_include(const struct parse_job *job, struct include *include,
                                      struct buf *tried);

/* The same, with every fault reported. */
const struct source *xrm_open_include(const struct parse_job *job, struct include *include);

/*
 * Pushes `frame` unless that passes a limit or makes a cycle. With include guards a file may be
 * entered again and still end, so it is a cycle only if no macro has changed since.
 */
bool xrm_enter_include(struct reader *reader, struct include_stack *stack,
                       struct include_frame frame);
void xrm_leave_include(struct include_stack *stack);

/* Whether the file is being read, or has been. */
bool xrm_was_entered(const struct include_stack *stack, const struct source *source);

void xrm_include_stack_free(struct include_stack *stack);

#endif
