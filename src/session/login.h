/* The resource files that a graphical login hands to "xrdb -merge", one after the other. */
#ifndef RESQ_SESSION_LOGIN_H
#define RESQ_SESSION_LOGIN_H

#include "base/str.h"

/* Adds those that exist, in the order of loading. */
void login_files(struct arena *arena, struct cstr_list *paths);

#endif
