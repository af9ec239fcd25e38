#include "format/format.h"

#include "db/dt.h"
#include "db/stanza.h"
#include "db/xrm.h"
#include "input/load.h"

static const struct format formats[] = {
    {"xrm", &xrm_family.syntax, 0},
    {"xlib", &xrm_family.syntax, XRM_AS_XLIB},
    {"xrdb", &xrm_family.syntax, XRM_AS_XRDB},
    {"stanza", &stanza_family.syntax, 0},
    {"aix", &stanza_family.syntax, STANZA_AIX},
    {"ini", &stanza_family.syntax, STANZA_INI},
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

void format_check(const struct layers *layers, const struct lint_filter *filter)
{
    struct diag *diag = &layers->work->diag;
    struct db db = layers_new_db(layers, true);

    if (layers_load(layers, &db, NULL) && layers->count > 0) {
        struct parse_job job = layer_job(layers, &VEC_LAST(layers));

        family_of(layers->format)->check(&job, &db);
    }
    if (!diag->stopped)
        lint_select(diag, &db, filter);
    db_free(&db);
}
