/* The user's home and the machine's name, found in the way that Xlib and Xt find them. */
#ifndef RESQ_SESSION_ENVIRONMENT_H
#define RESQ_SESSION_ENVIRONMENT_H

#include "base/str.h"

/* Each is empty if it cannot be told, and is followed by a NUL. */
struct str environment_home(struct arena *arena);
struct str environment_host_name(struct arena *arena);

#endif
