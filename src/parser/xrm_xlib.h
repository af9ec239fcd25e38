/* Reads a resource file as Xlib does, with no preprocessor. */
#ifndef RESQ_PARSER_XRM_XLIB_H
#define RESQ_PARSER_XRM_XLIB_H

#include "parser/parse.h"

void xlib_parse(const struct parse_job *job);

#endif
