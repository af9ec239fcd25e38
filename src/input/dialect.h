/* Choosing among the dialects of stanza files, for the layers of a run. */
#ifndef RESQ_INPUT_DIALECT_H
#define RESQ_INPUT_DIALECT_H

#include "input/layers.h"

static inline bool format_is_stanzas(const struct format *format)
{
    return format->syntax->parse == stanza_parse;
}

/* "ini" and "aix" name a language, of which a file may still declare or be named for a variant. */
const struct format *dialect_refine(const struct layers *layers, const struct source *source,
                                    const struct format *forced);

/* Whether a layer's dialect is only a guess, and the layer could as well be in `format`. */
bool dialect_yields_to(const struct layers *layers, const struct layer *layer,
                       const struct format *format);

/* Whether `blank` is a new stanza file whose name sets the dialect for `layer`. It may be NULL. */
bool dialect_outranks(const struct layer *blank, const struct layer *layer);

#endif
