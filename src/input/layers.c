#include "input/layers.h"

#include <assert.h>

#include "input/dialect.h"

void layers_init(struct layers *layers, const struct input_request *request, struct workspace *work)
{
    *layers = (struct layers){.request = request, .work = work};
}

void layers_free(struct layers *layers)
{
    VEC_FREE(layers);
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
    if (layer.format != NULL) {
        layer.format = dialect_refine(layers, source, layer.format);
    } else {
        struct guess guess = detect_format(&layers->work->arena, source);

        layer.format = format_named(guess.format);
        layer.evidence = guess.evidence;
        if (layer.format == NULL)
            return diag_fail(&layers->work->diag, "%s:1: there is no format '%.*s'", source->path,
                             SHOWN(guess.format));
    }
    VEC_PUSH(layers, layer);
    return true;
}

/* A file that holds only comments has no format of its own, unless it declares one. */
static bool is_neutral(const struct layer *layer)
{
    if (layer->evidence == EVIDENCE_NONE)
        return true;
    return layer->evidence != EVIDENCE_DECLARED && detect_is_blank(layer->source);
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
            return dialect_outranks(well_named, layer) ? well_named : layer;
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
    return layer->label == LAYER_BASE || !detect_is_blank(layer->source);
}

/* Where whole records compete, text that is no record can only amend the one that -s names. */
static bool is_amendment(const struct layers *layers, const struct layer *layer)
{
    const struct syntax *syntax = layers->format->syntax;

    if (layer->label != LAYER_COMMAND_LINE || layers->request->parse.scope == NULL ||
        !syntax->merging->first_wins)
        return false;

    struct guess guess = detect_format(&layers->work->arena, layer->source);
    const struct format *own = format_named(guess.format);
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
            dialect_yields_to(layers, &layer, format))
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
