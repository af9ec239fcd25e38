/* Whether a file is surely part of a CDE database. */
#ifndef RESQ_INPUT_RECOGNIZE_DT_H
#define RESQ_INPUT_RECOGNIZE_DT_H

#include "base/source.h"

bool recognize_dt(const struct source *source);

#endif
