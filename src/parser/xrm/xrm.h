/* The choice of a reader for resource files. */
#ifndef RESQ_PARSER_XRM_XRM_H
#define RESQ_PARSER_XRM_XRM_H

#include "parser/parse.h"

/* Programs load such a file themselves, so no preprocessor ever sees it. */
bool xrm_is_app_defaults(struct arena *arena, const struct source *source);
bool xrm_is_under_app_defaults(struct str path); /* which is normalized */

/* Whether xrdb may load the job's source, however resq reads it. */
bool xrm_may_meet_cpp(const struct parse_job *job);

/* Whether the job's source is read as xrdb would, rather than as Xlib. */
bool xrm_uses_cpp(const struct parse_job *job);

#endif
