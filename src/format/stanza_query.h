/* Asking stanza files for the values of variables. */
#ifndef RESQ_FORMAT_STANZA_QUERY_H
#define RESQ_FORMAT_STANZA_QUERY_H

#include "format/format.h"

extern const struct query_rules stanza_query_rules;

#endif
