#include "input/layers.h"

#include <assert.h>

void layers_init(struct layers *layers, const struct input_request *request, struct workspace *work)
{
    *layers = (struct layers){.request = request, .work = work};
}

void layers_free(struct layers *layers)
{
    VEC_FREE(layers);
}

static bool is_stanzas(const struct format *format)
{
    return format != NULL && format_is_in(format, FAMILY_STANZA);
}

/* "ini" and "aix" name a language, of which a file may still declare or be named for a variant. */
static const struct format *refine(const struct format *forced, const struct source *source)
{
    if (!is_stanzas(forced) || (forced->dialect != STANZA_INI && forced->dialect != STANZA_AIX))
        return forced;

    struct verdict own = verdict_on(source, EXTENT_OPENING);
    if (own.evidence < EVIDENCE_NAME || !is_stanzas(own.format))
        return forced;
    return stanza_dialect(own.format->dialect)->language == forced->dialect ? own.format : forced;
}

static bool take_verdict(const struct layers *layers, struct layer *layer)
{
    struct diag *diag = &layers->work->diag;
    const char *path = layer->source->path;
    struct verdict verdict = verdict_on(layer->source, EXTENT_OPENING);

    if (verdict.format == NULL)
        return diag_fail(diag, "%s:1: there is no format '%.*s'", path, SHOWN(verdict.declared));
    layer->format = verdict.format;
    layer->evidence = verdict.evidence;

    /* The edit of a foreign file is either harmless, or refused in words of its own. */
    if (verdict.needs_warning && layer->label == LAYER_FILE)
        diag_report(diag, diag_mild_warning(&layers->work->diag), NOWHERE,
                    "%s looks like %s, but is read as %s; if that is meant, pass -F %s", path,
                    verdict.looks_like, verdict.format->syntax->title, verdict.format->name);
    return true;
}

bool layers_add(struct layers *layers, const struct source *source, enum layer_label label)
{
    struct layer layer = {.source = source,
                          .format = layers->request->forced_format,
                          .options = &layers->request->parse,
                          .label = label,
                          .evidence = EVIDENCE_DECLARED,
                          .position = layers->count};

    assert(layers->format == NULL);
    if (source == NULL)
        return false;
    if (layer.format != NULL)
        layer.format = refine(layer.format, source);
    else if (!take_verdict(layers, &layer))
        return false;
    VEC_PUSH(layers, layer);
    return true;
}

/* A file that holds only comments has no format of its own, unless it declares one. */
static bool is_neutral(const struct layer *layer)
{
    if (layer->evidence == EVIDENCE_NONE)
        return true;
    return layer->evidence != EVIDENCE_DECLARED && source_is_blank(layer->source);
}

/* A new stanza file's name sets the dialect for what goes into it. `blank` may be NULL. */
static bool sets_dialect(const struct layer *blank, const struct layer *layer)
{
    return blank != NULL && blank->label == LAYER_BASE && is_stanzas(blank->format) &&
           is_stanzas(layer->format);
}

/*
 * The layer whose format the others follow, or NULL. It is the first whose text shows a format. A
 * blank file with a telling name leads if no file does that, and comes before the command line.
 */
static const struct layer *find_leader(const struct layers *layers)
{
    const struct layer *well_named = NULL;

    /* The usual run has one input, and can save a second look at its text. */
    if (layers->count == 1)
        return layers->items[0].evidence != EVIDENCE_NONE ? &layers->items[0] : NULL;

    for (size_t i = 0; i < layers->count; i++) {
        const struct layer *layer = &layers->items[i];

        if (layer->label == LAYER_COMMAND_LINE && well_named != NULL)
            break;
        if (!is_neutral(layer))
            return sets_dialect(well_named, layer) ? well_named : layer;
        if (well_named == NULL && layer->evidence == EVIDENCE_NAME)
            well_named = layer;
    }
    return well_named;
}

static const struct format *choose_format(const struct layers *layers, const struct layer *leader)
{
    const struct input_request *request = layers->request;

    if (leader != NULL)
        return leader->format;
    if (request->forced_format != NULL)
        return request->forced_format;
    if (request->implied_format != NULL)
        return request->implied_format;
    return layers->count > 0 ? layers->items[0].format : format_get(FORMAT_XRM);
}

/* Whether a layer says too little about its format to have one of its own. */
static bool takes_format(const struct layer *layer, const struct format *format)
{
    if (layer->label == LAYER_COMMAND_LINE)
        return true;
    if (layer->label == LAYER_BASE && layer->format->syntax != format->syntax)
        return is_neutral(layer);
    if (layer->evidence != EVIDENCE_NONE)
        return false;
    return layer->label == LAYER_BASE || !source_is_blank(layer->source);
}

/* Whether a layer's dialect is only a guess, and the layer could as well be in `format`. */
static bool yields_dialect(const struct layer *layer, const struct format *format)
{
    if (layer->evidence != EVIDENCE_CONTENT || layer->format == format ||
        !is_stanzas(layer->format) || !is_stanzas(format))
        return false;

    enum stanza_dialect_id language = stanza_dialect(format->dialect)->language;
    dialect_set others = plausibility_of(layer->source, layer->format->dialect).alternatives;
    return layer->format->dialect == language || (others & (1U << language)) != 0;
}

/* Where whole records compete, text that is no record can only amend the one that -s names. */
static bool is_amendment(const struct layers *layers, const struct layer *layer)
{
    const struct syntax *syntax = layers->format->syntax;

    if (layer->label != LAYER_COMMAND_LINE || layers->request->parse.scope == NULL ||
        !syntax->merging->first_wins)
        return false;

    const struct format *own = verdict_on(layer->source, EXTENT_OPENING).format;
    return own == NULL || own->syntax != syntax;
}

static bool share_one_format(struct layers *layers)
{
    const struct layer *leader = find_leader(layers);
    const char *leader_path = leader != NULL ? leader->source->path : "";
    const struct format *format = choose_format(layers, leader);
    size_t kept = 0;

    layers->format = format;
    for (size_t i = 0; i < layers->count; i++) {
        struct layer layer = layers->items[i];

        if (is_amendment(layers, &layer))
            layer.label = LAYER_AMENDMENT;
        if (layer.label == LAYER_AMENDMENT || takes_format(&layer, format) ||
            yields_dialect(&layer, format))
            layer.format = format;

        /* A file of another family's comments is left out, since they would be faults here. */
        if (layer.format->syntax == format->syntax)
            layers->items[kept++] = layer;
        else if (!is_neutral(&layer))
            return diag_fail(&layers->work->diag,
                             "%s holds %s, but %s holds %s; one run reads one family of formats",
                             leader_path, format->syntax->title, layer.source->path,
                             layer.format->syntax->title);
    }
    layers->count = kept;
    return true;
}

static int last_named_strongest(const void *left, const void *right)
{
    const struct layer *a = left, *b = right;

    if (a->label != b->label)
        return ORDER(a->label, b->label);
    return ORDER(a->position, b->position);
}

static int first_file_strongest(const void *left, const void *right)
{
    const struct layer *a = left, *b = right;

    if (a->label == LAYER_FILE && b->label == LAYER_FILE)
        return ORDER(b->position, a->position);
    return last_named_strongest(a, b);
}

static void prefer_xrdb(struct layers *layers)
{
    for (size_t i = 0; i < layers->count; i++) {
        struct layer *layer = &layers->items[i];

        if (layer->label == LAYER_FILE && layer->evidence != EVIDENCE_DECLARED)
            layer->format = format_get(FORMAT_XRDB);
    }
}

bool layers_settle(struct layers *layers)
{
    enum preference preference = layers->request->preference;

    if (!share_one_format(layers))
        return false;
    if (layers->request->prefers_xrdb && layers_are_xrm(layers))
        prefer_xrdb(layers);
    if (preference == PREFER_AS_FORMAT)
        preference = layers->format->syntax->merging->first_wins ? PREFER_FIRST : PREFER_LAST;
    VEC_SORT(layers, preference == PREFER_FIRST ? first_file_strongest : last_named_strongest);
    return true;
}

bool layers_are_xrm(const struct layers *layers)
{
    return format_is_in(layers->format, FAMILY_XRM);
}

struct layer layer_as_xlib(const struct source *source, enum layer_label label)
{
    static const struct parse_options no_options = {.scope_kind = SCOPE_ANY};

    return (struct layer){.source = source,
                          .format = format_get(FORMAT_XLIB),
                          .options = &no_options,
                          .label = label,
                          .is_lenient = true,
                          .evidence = EVIDENCE_DECLARED};
}

void layers_insert(struct layers *layers, struct layer layer)
{
    size_t place = layers->count;

    assert(layer.format->syntax == layers->format->syntax);
    layer.position = layers->count;
    VEC_PUSH(layers, layer);
    for (; place > 0 && layers->items[place - 1].label >= layer.label; place--)
        layers->items[place] = layers->items[place - 1];
    layers->items[place] = layer;
}

struct layers layers_part(const struct layers *layers, size_t first, size_t end)
{
    struct layers part = *layers;

    assert(first <= end && end <= layers->count);
    part.items = first < end ? layers->items + first : NULL;
    part.count = end - first;
    return part;
}
