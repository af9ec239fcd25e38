/* Reads a resource file as Xlib does, with no preprocessor. */
#ifndef RESQ_PARSER_XRM_XLIB_H
#define RESQ_PARSER_XRM_XLIB_H

#include "parser/parse.h"

struct xlib_extras {
    bool finds_hazards;  /* remarks on what cpp would do to the file */
    bool selects_screen; /* the file is as xrm_screens.h describes */
};

void xlib_parse(const struct parse_job *job, struct xlib_extras extras);

#endif
