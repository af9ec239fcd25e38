/*
 * Prints expanded lines as text, and turns that into entries. The text is a resource file again,
 * so a backslash that ends one of its lines still joins the next one to it.
 */
#ifndef RESQ_PARSER_CPP_EMIT_H
#define RESQ_PARSER_CPP_EMIT_H

#include "parser/cpp/cpp.h"
#include "parser/cpp/expand.h"
#include "parser/xrm/line.h"

struct output_line {
    struct str text;
    struct origin at;
    const struct doubt *arm_doubt;   /* about the arm in which it stands, or NULL */
    const struct doubt *value_doubt; /* about a macro that it has used, or NULL */
};

struct cpp_emitter {
    struct xrm_emitter entries;
    const struct cpp_printer *printer; /* unless NULL, it gets the lines instead */
    bool with_damage;
    unsigned flags; /* for each entry */

    /* Lines that wait for their continuation. The text of `first` is not kept. */
    struct buf continued;
    struct output_line first;
};

void cpp_emit(struct cpp_emitter *emitter, const struct output_line *output);

/* Emits a last entry whose continuation never came, and frees the emitter. */
void cpp_emitter_finish(struct cpp_emitter *emitter);

/* Adds the rest of the expander's line to `out`, and ends it. A run of blanks becomes a space. */
void cpp_expand_line(struct expander *expander, struct buf *out);

#endif
