/*
 * Macro expansion, as a stream of tokens.
 *
 * A macro's replacement is pushed in front of the remaining input and read again, with a marker
 * behind it. Until the marker is passed the macro is active, and its name, if met, is spent for
 * good. That is why expansion ends; the limits see to it that it ends soon.
 */
#ifndef RESQ_PARSER_CPP_EXPAND_H
#define RESQ_PARSER_CPP_EXPAND_H

#include "parser/cpp/macro.h"
#include "parser/cpp/text.h"

/* Set `macros` and zero the rest. */
struct expander {
    struct macros *macros;
    const struct cpp_text *text;
    struct lexer *lexer;
    bool with_damage;  /* as XRM_WITH_DAMAGE */
    bool in_directive; /* a call cannot run on into the next line */

    struct tokens pending; /* to be read before the lexer's; the next one is last */
    VEC(struct macro *) active;
    size_t argument_depth;
    size_t held_tokens;   /* in arguments and replacements under construction */
    struct arena scratch; /* for the tokens that # and ## make */
    size_t made_bytes;

    size_t line_number;
    struct str written;        /* the line so far, without the blanks and comments at its end */
    struct str invocation;     /* the name in it that is being expanded */
    const struct doubt *doubt; /* about a macro that the line has used, or NULL */
    bool failed;               /* a fault was reported, and the line is to be dropped */
};

/* Starts on the line at which `lexer` stands. */
void cpp_begin_line(struct expander *expander, const struct cpp_text *text, struct lexer *lexer,
                    bool in_directive);

/* The next token, with or without expansion. The line's end is a TOKEN_END, and is not taken. */
struct token cpp_next(struct expander *expander);
struct token cpp_next_unexpanded(struct expander *expander);

/* Replaces `out` with the rest of the line, each run of blanks as one space. */
void cpp_expand_line(struct expander *expander, struct buf *out);

static inline struct origin cpp_line_origin(const struct expander *expander)
{
    return cpp_origin(expander->text, expander->written);
}

void cpp_expander_free(struct expander *expander);

#endif
