/* The characters beyond ASCII that the C preprocessor takes for letters. */
#ifndef RESQ_BASE_UTF8_LETTER_H
#define RESQ_BASE_UTF8_LETTER_H

#include "base/str.h"

/* The length of the letter beyond ASCII that starts `text`, or 0 if none does. */
size_t utf8_c_letter_length(struct str text);

#endif
