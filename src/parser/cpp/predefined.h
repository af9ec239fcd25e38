/*
 * The macros that exist before the first line is read. xrdb defines some from the display, and cpp
 * defines others by itself. resq has neither a display nor a compiler, so it knows their names but
 * few of their values.
 */
#ifndef RESQ_PARSER_CPP_PREDEFINED_H
#define RESQ_PARSER_CPP_PREDEFINED_H

#include "base/str.h"

enum predefined {
    PREDEFINED_NOT,
    PREDEFINED_POSITION, /* __FILE__ and __LINE__ */
    PREDEFINED_OPERATOR, /* __has_include and __has_include_next, which #ifdef can test */
    PREDEFINED_SYSTEM,   /* linux, unix and the like, which stand for 1 */
    PREDEFINED_COMPILER, /* varies with the compiler and the machine */
    PREDEFINED_DISPLAY,  /* varies with the display */
};

enum predefined cpp_classify_name(struct str name);

/* Every predefined name starts with one of these. */
#define PREDEFINED_INITIALS "_luABCDEFGHIJKLMNOPQRSTUVWXYZ"

#endif
