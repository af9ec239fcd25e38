#include "session/xcb/libxcb.h"

#include <dlfcn.h>
#include <stdbool.h>
#include <string.h>

#if defined __APPLE__
#define LIBXCB_FILE "libxcb.1.dylib"
#elif defined __OpenBSD__ || defined __NetBSD__
#define LIBXCB_FILE "libxcb.so"
#else
#define LIBXCB_FILE "libxcb.so.1"
#endif

/* C has no cast from an object pointer to a function pointer, but POSIX makes them alike. */
static bool find_function(void *library, const char *name, void *member)
{
    void *address = dlsym(library, name);

    memcpy(member, &address, sizeof address);
    return address != NULL;
}

#define FIND_FUNCTION(name) has_all = has_all && find_function(library, "xcb_" #name, &xcb->name);

const char *libxcb_load(struct libxcb *xcb)
{
    void *library = dlopen(LIBXCB_FILE, RTLD_LAZY | RTLD_LOCAL);
    bool has_all = true;

    if (library == NULL)
        return dlerror();
    LIBXCB_FUNCTIONS(FIND_FUNCTION)
    return has_all ? NULL : dlerror();
}
