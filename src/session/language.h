/*
 * The language of a program that calls XtSetLanguageProc. Such a program hands a request to
 * setlocale(), where an empty one stands for the environment's choice. Its language is the locale
 * that results, or "C" if the C library or Xlib does not have that locale.
 */
#ifndef RESQ_SESSION_LANGUAGE_H
#define RESQ_SESSION_LANGUAGE_H

#include "base/str.h"

/* The language if the request is granted. This costs next to nothing. */
struct str language_requested(const char *request);

/* Whether it is granted. This loads the locale and reads Xlib's tables. */
bool language_is_granted(const char *request);

#endif
