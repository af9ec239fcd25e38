/* What the real loaders make of a resource file, faults and all. */
#ifndef RESQ_EDIT_XRM_LOADER_H
#define RESQ_EDIT_XRM_LOADER_H

#include "base/reader.h"
#include "edit/editor.h"

enum xrm_loader {
    LOADER_XLIB,
    LOADER_XRDB,
    LOADER_XRDB_ANY_DISPLAY, /* reads every arm of a conditional that depends on the display */
};

/*
 * xrdb takes "*x" and "*.x" for two resources, and hands both to the server. Programs take them
 * for one, and get whichever stands later there.
 */
enum xrm_storage {
    STORED_IN_ORDER, /* of first appearance, as by xrdb -load */
    STORED_SORTED,   /* as by xrdb -merge */
};

/* The last line with one spelling of a name. */
struct xrm_setting {
    struct str spelling;
    struct str value;
    struct origin at;
    unsigned flags;
    struct str symbol; /* of the display, if the flags say that it depends on one */
};

/* It must stay where it is. */
struct xrm_load {
    struct workspace work;
    const char *code_page;
    struct table settings; /* by spelling */
    const struct focus *focus;
    uint64_t digest; /* of the lines that the focus keeps out of the settings */
    struct buf scratch;
    struct str last_symbol;
    bool depends_on_display;
    bool needs_cpp; /* resq itself reads this text with its preprocessor */
};

/* Whether xrdb may ever load the target, as it does not load a program's own defaults. */
bool xrdb_may_load(const struct edit_target *target, struct arena *arena);

/* The target's encoding, or NULL if its bytes are read as they are, or as UTF-8. */
const char *xrm_code_page(const struct edit_target *target);

/* Loads `bytes` in the place of the target. False if they pass a limit. Free the load either way.
 */
bool xrm_load(struct xrm_load *load, enum xrm_loader loader, const struct edit_target *target,
              struct str bytes);

/* Fills `answers` with the setting that programs get for each normalized name. */
void xrm_load_answers(struct xrm_load *load, enum xrm_storage storage, struct table *answers);

void xrm_load_free(struct xrm_load *load);

#endif
