/* What the catalogue has to say about an answer. */
#include "explain/xrm/xrm.h"

#include "program/lookup.h"

void warn_of_unknown_resource(struct xrm_inquiry *inquiry)
{
    const struct instance *instance = inquiry->instance;
    struct diag *diag = &inquiry->layers->work->diag;

    if (!lookup_is_ruled_out(instance, &inquiry->resource))
        return;

    struct str title = instance->program->title;
    struct str nearest = lookup_nearest(instance, &inquiry->resource, &inquiry->paths);
    if (instance->program->list == LIST_RETIRED)
        diag_report(diag, DIAG_DOUBT, NOWHERE, "%.*s no longer reads any resources", SHOWN(title));
    else
        diag_report(diag, DIAG_DOUBT, NOWHERE, "%.*s does not read '%.*s'%s%.*s", SHOWN(title),
                    SHOWN(inquiry->key.name),
                    nearest.len > 0 ? "; the nearest of its resources is " : "", SHOWN(nearest));
}
