/* Queries of X resources, by full name or as a program asks. */
#ifndef RESQ_FORMAT_XRM_QUERY_H
#define RESQ_FORMAT_XRM_QUERY_H

#include "format/format.h"

extern const struct query_rules xrm_query_rules;

#endif
