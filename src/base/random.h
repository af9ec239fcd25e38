/* Numbers that no other process can predict. */
#ifndef RESQ_BASE_RANDOM_H
#define RESQ_BASE_RANDOM_H

#include <stdint.h>

uint64_t random_word(void);

#endif
