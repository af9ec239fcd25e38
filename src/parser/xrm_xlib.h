/* Reads a resource file as Xlib does, with no preprocessor. */
#ifndef RESQ_PARSER_XRM_XLIB_H
#define RESQ_PARSER_XRM_XLIB_H

#include "parser/parse.h"

/* With `finds_hazards`, it also remarks on what cpp would do to the file. */
void xlib_parse(const struct parse_job *job, bool finds_hazards);

#endif
