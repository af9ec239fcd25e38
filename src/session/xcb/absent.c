/* What stands in for display.c in a build without libxcb: no display can be opened. */
#include "session/display.h"

struct display *display_open(const char *name, struct diag *diag)
{
    (void)name;
    diag_fail(diag, "this resq was built without libxcb, so it cannot reach an X server; --login "
                    "reads the files that a login would load");
    return NULL;
}

bool display_read(struct display *display, struct property *server, struct property *screen)
{
    (void)display, (void)server, (void)screen;
    return false;
}

bool display_grab_and_read(struct display *display, struct property *server)
{
    (void)display, (void)server;
    return false;
}

bool display_symbols(struct display *display, struct cstr_list *symbols)
{
    (void)display, (void)symbols;
    return false;
}

bool display_store(struct display *display, struct str text)
{
    (void)display, (void)text;
    return false;
}

void display_close(struct display *display)
{
    (void)display;
}
