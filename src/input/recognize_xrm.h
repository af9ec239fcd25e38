/* Whether a file is surely an X resource file. */
#ifndef RESQ_INPUT_RECOGNIZE_XRM_H
#define RESQ_INPUT_RECOGNIZE_XRM_H

#include "base/reader.h"

/* Whether X itself looks for a file of this name, which is then one whatever it holds. */
bool recognize_xrm_name(struct str name);

/* `reader` loads what the file includes, if the file itself says too little. */
bool recognize_xrm(struct reader *reader, const struct source *source);

#endif
