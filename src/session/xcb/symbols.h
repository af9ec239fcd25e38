/* The macros that xrdb defines for cpp, worked out from what a server says of itself. */
#ifndef RESQ_SESSION_XCB_SYMBOLS_H
#define RESQ_SESSION_XCB_SYMBOLS_H

#include "base/str.h"
#include "session/xcb/libxcb.h"

struct display_facts {
    const struct libxcb *xcb;
    struct str name; /* such as "host:0.1" */
    const xcb_setup_t *setup;
    const xcb_screen_t *screen;
    size_t screen_number;
    const xcb_list_extensions_reply_t *extensions;
};

void display_facts_to_symbols(const struct display_facts *facts, struct arena *arena,
                              struct cstr_list *symbols);

#endif
