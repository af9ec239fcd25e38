/*
 * Macro expansion, as a stream of tokens.
 *
 * A macro's replacement is pushed in front of the remaining input and read again, with a marker
 * behind it. Until the marker is passed the macro is active, and its name, if met, is spent for
 * good. That is why expansion ends; the limits see to it that it ends soon.
 */
#ifndef RESQ_PARSER_CPP_EXPAND_H
#define RESQ_PARSER_CPP_EXPAND_H

#include "parser/cpp/hazard.h"
#include "parser/cpp/macro.h"

/* How far the preprocessor has got in one file. */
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

struct expander {
    struct macros *macros;
    bool in_directive;             /* so a call cannot run on into the next line */
    bool with_damage;              /* as XRM_WITH_DAMAGE, and never in a directive */
    bool prints_bad_calls;         /* as the name of the macro, instead of failing the line */
    struct hazard_finder *hazards; /* is shown the tokens of each line, unless NULL */

    /*
     * For a call that runs on: moves from the end of a line to the start of the next line of text,
     * and carries out the directives on the way. Returns false if the call cannot go on.
     */
    bool (*enter_next_line)(void *context);
    void *context;

    struct cpp_file *file;
    struct tokens pending; /* to be read before the file's; the next one is last */
    VEC(struct macro *) active;
    size_t argument_depth;
    size_t held_tokens;   /* in arguments and replacements under construction */
    struct arena scratch; /* for the tokens that # and ## make */
    size_t made_bytes;    /* in it */

    size_t line_number;        /* counts the lines that it has begun */
    struct str written;        /* the line so far, without the blanks and comments at its end */
    struct str invocation;     /* the name in it that is being expanded */
    const struct doubt *doubt; /* about a macro that the line has used, or NULL */
    bool failed;               /* a fault was reported, and the line is to be dropped */
};

/* Starts on what is left of the line at which the file's lexer stands. */
void cpp_begin_line(struct expander *expander, struct cpp_file *file);

/* Drops what is left of the expansions, if a fault has cut the line short. */
void cpp_end_line(struct expander *expander);

/* The next token, with or without expansion. The line's end is a TOKEN_END, and is not taken. */
struct token cpp_next(struct expander *expander);
struct token cpp_next_unexpanded(struct expander *expander);

/* Fails the line if `bytes` are more than one line may expand to. */
void cpp_check_line_limit(struct expander *expander, size_t bytes);

static inline struct reader *cpp_reader(const struct expander *expander)
{
    return expander->macros->job->reader;
}

static inline struct origin cpp_line_origin(const struct expander *expander)
{
    return cpp_origin(expander->file->text, expander->written);
}

static inline struct origin cpp_invocation_origin(const struct expander *expander)
{
    return cpp_origin(expander->file->text, expander->invocation);
}

void cpp_expander_free(struct expander *expander);

#endif
