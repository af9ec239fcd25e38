/* Resource files as xcb-util-xrm reads them, which is the library of i3 and polybar. */
#ifndef RESQ_PARSER_XRM_XCB_H
#define RESQ_PARSER_XRM_XCB_H

#include "parser/parse.h"

/* The library has no preprocessor, but xrdb runs one over what it puts into the server. */
void xcb_parse(const struct parse_job *job, bool comes_through_xrdb);

#endif
