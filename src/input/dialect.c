#include "input/dialect.h"

#include "parser/stanza/detect.h"

const struct format *dialect_refine(const struct layers *layers, const struct source *source,
                                    const struct format *forced)
{
    bool has_variants = forced->dialect == STANZA_INI || forced->dialect == STANZA_AIX;

    if (!format_is_stanzas(forced) || !has_variants)
        return forced;

    struct guess guess = detect_format(&layers->work->arena, source);
    const struct format *own = format_named(guess.format);
    if (guess.evidence < EVIDENCE_NAME || own == NULL || !format_is_stanzas(own))
        return forced;
    return stanza_dialect(own->dialect)->language == forced->dialect ? own : forced;
}

bool dialect_yields_to(const struct layers *layers, const struct layer *layer,
                       const struct format *format)
{
    if (layer->evidence != EVIDENCE_CONTENT || layer->format == format)
        return false;
    if (!format_is_stanzas(layer->format) || !format_is_stanzas(format))
        return false;

    enum stanza_dialect_id language = stanza_dialect(format->dialect)->language;
    stanza_dialect_set rivals =
        stanza_rivals(&layers->work->arena, layer->source, layer->format->dialect);
    bool is_rival = (rivals & (1U << language)) != 0;
    return layer->format->dialect == language || is_rival;
}

bool dialect_outranks(const struct layer *blank, const struct layer *layer)
{
    if (blank == NULL || blank->label != LAYER_BASE)
        return false;
    return format_is_stanzas(blank->format) && format_is_stanzas(layer->format);
}
