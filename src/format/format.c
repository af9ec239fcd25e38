#include "format/format.h"

static const struct family *const families[] = {
    [FAMILY_XRM] = &xrm_family,
    [FAMILY_STANZA] = &stanza_family,
    [FAMILY_DT] = &dt_family,
};

const char *format_names(struct arena *arena)
{
    struct buf names = {0};

    for (enum format_id id = 0; id < FORMAT_COUNT; id++) {
        if (id > 0)
            buf_puts(&names, id + 1 < FORMAT_COUNT ? ", " : " or ");
        buf_puts(&names, format_get(id)->name);
    }
    return buf_finish(&names, arena).ptr;
}

const struct format *format_with(unsigned features)
{
    for (enum format_id id = 0; id < FORMAT_COUNT; id++)
        if ((family_of(format_get(id))->features & features) == features)
            return format_get(id);
    return format_get(FORMAT_XRM);
}

const struct family *family_of(const struct format *format)
{
    return families[format->syntax->family];
}

struct edit_target format_edit_target(const struct layers *layers, const struct layer *layer)
{
    return (struct edit_target){.source = layer->source,
                                .format = layer->format,
                                .options = &layers->request->parse,
                                .editor = family_of(layer->format)->editor};
}
