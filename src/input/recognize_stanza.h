/* Whether a file is surely a stanza file of conflib or AIX. */
#ifndef RESQ_INPUT_RECOGNIZE_STANZA_H
#define RESQ_INPUT_RECOGNIZE_STANZA_H

#include "base/source.h"

bool recognize_stanza(const struct source *source);

#endif
