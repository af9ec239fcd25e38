/* Spelling X resources so that they read back as they are. */
#ifndef RESQ_OUTPUT_XRM_H
#define RESQ_OUTPUT_XRM_H

#include "base/buf.h"
#include "base/table.h"

void xrm_add_name(struct buf *out, struct str name);

/* The result is always one line. */
void xrm_add_value(struct buf *out, struct str value);

enum xrm_escaping {
    ESCAPE_DAMAGE = 0, /* only what cpp would change */
    /* Also quotes and newlines, which matter only beside unusual macros, names and comments. */
    ESCAPE_CAUTIOUSLY = 1 << 0,
    /* The text will be stored in a code page, whose letters cpp does not know and leaves alone. */
    ESCAPE_NO_LETTERS = 1 << 1,
};

/* It also passes cpp unchanged, with its own macros and any in `macros`, which may be NULL. */
void xrm_add_cpp_safe_value(struct buf *out, struct str value, const struct table *macros,
                            unsigned escaping);

#endif
