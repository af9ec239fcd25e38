#include "cli/format.h"

#include "db/dt.h"
#include "db/stanza.h"
#include "db/xrm.h"

static const struct format formats[] = {
    {"xrm", &xrm_family, 0},
    {"xlib", &xrm_family, XRM_AS_XLIB},
    {"xrdb", &xrm_family, XRM_AS_XRDB},
    {"stanza", &stanza_family, 0},
    {"aix", &stanza_family, STANZA_AIX},
    {"ini", &stanza_family, STANZA_INI},
    {"dt", &dt_family, 0},
    {"cde", &dt_family, DT_AS_LIBRARY},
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
        if ((formats[i].family->features & features) == features)
            return &formats[i];
    return &formats[0];
}
