/* The resource files that a graphical login hands to "xrdb -merge", one after the other. */
#ifndef RESQ_SESSION_LOGIN_H
#define RESQ_SESSION_LOGIN_H

#include "base/str.h"

/* Adds those that exist, in the order of loading. */
void login_files(struct arena *arena, struct cstr_list *paths);

/* Adds the symbols that any display of today would define, as "NAME" or "NAME=VALUE". */
void login_symbols(struct cstr_list *symbols);

#endif
