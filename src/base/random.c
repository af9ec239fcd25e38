#include "base/random.h"

#include <stdlib.h>
#include <unistd.h>

uint64_t random_word(void)
{
    uint64_t word;

#ifdef HAVE_GETENTROPY
    /* One system call is less than it takes to start arc4random's generator. */
    if (getentropy(&word, sizeof word) == 0)
        return word;
#endif
    arc4random_buf(&word, sizeof word);
    return word;
}
