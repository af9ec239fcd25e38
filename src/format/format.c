#include "format/format.h"

#include "db/dt/dt.h"
#include "db/stanza/stanza.h"
#include "db/xrm.h"

#define DIALECT_FORMAT(id, name, ...) {name, &stanza_family.syntax, STANZA_##id},

static const struct format formats[] = {
    {"xrm", &xrm_family.syntax, 0},
    {"xlib", &xrm_family.syntax, XRM_AS_XLIB},
    {"xrdb", &xrm_family.syntax, XRM_AS_XRDB},
    DIALECT_TABLE(DIALECT_FORMAT) /* a row for each */
    {"dt", &dt_family.syntax, 0},
    {"cde", &dt_family.syntax, DT_AS_LIBRARY},
};

const struct format *format_named(struct str name)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (str_is(name, formats[i].name))
            return &formats[i];
    return NULL;
}

const char *format_names(struct arena *arena)
{
    struct buf names = {0};

    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (i > 0)
            buf_puts(&names, i + 1 < COUNT_OF(formats) ? ", " : " or ");
        buf_puts(&names, formats[i].name);
    }
    return buf_finish(&names, arena).ptr;
}

const struct format *format_with(unsigned features)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if ((family_of(&formats[i])->features & features) == features)
            return &formats[i];
    return &formats[0];
}

const struct family *family_of(const struct format *format)
{
    /* A family starts with its syntax, so the two have one address. */
    _Static_assert(offsetof(struct family, syntax) == 0, "the syntax must come first");
    return (const struct family *)format->syntax;
}

struct edit_target format_edit_target(const struct layers *layers, const struct layer *layer)
{
    return (struct edit_target){.source = layer->source,
                                .format = layer->format,
                                .options = &layers->request->parse,
                                .editor = family_of(layer->format)->editor};
}
