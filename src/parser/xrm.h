/* What lint needs to know about the choice of a reader for resource files. */
#ifndef RESQ_PARSER_XRM_H
#define RESQ_PARSER_XRM_H

#include "parser/parse.h"

/* Programs load such a file themselves, so no preprocessor ever sees it. */
bool xrm_is_app_defaults(struct arena *arena, const struct source *source);

/* Whether the job's source is read as xrdb would, rather than as Xlib. */
bool xrm_uses_cpp(const struct parse_job *job);

#endif
