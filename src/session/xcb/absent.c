/* What stands in for display.c in a build without libxcb: no display can be opened. */
#include "session/display.h"

struct display *display_open(struct display_request request, struct diag *diag)
{
    diag_fail(diag, "this resq was built without libxcb, so it cannot reach an X server%s",
              request.advice);
    return NULL;
}

struct screens display_screens(const struct display *display)
{
    (void)display;
    return (struct screens){0};
}

bool display_symbols(struct display *display, size_t screen, struct cstr_list *symbols)
{
    (void)display, (void)screen, (void)symbols;
    return false;
}

struct property *display_read(struct display *display)
{
    (void)display;
    return NULL;
}

bool display_update(struct display *display, void (*change)(void *context, struct property *),
                    void *context)
{
    (void)display, (void)change, (void)context;
    return false;
}

bool display_retain(struct display *display)
{
    (void)display;
    return false;
}

void display_close(struct display *display)
{
    (void)display;
}
