/* Buffered output that remembers its first failure. */
#ifndef RESQ_BASE_OUT_H
#define RESQ_BASE_OUT_H

#include "base/buf.h"

enum { OUT_MEMORY = -1 };

/* How much out_drain() lets gather before it is written. */
enum { OUT_DRAIN_SIZE = 64 * 1024 };

/* Writers add to `buf`, and call out_drain() between lines. */
struct out {
    struct buf buf;
    int fd;           /* OUT_MEMORY keeps everything in `buf` */
    bool is_terminal; /* control characters are then shown in octal */
    bool is_trusted;  /* the writer has done that itself, and adds colour */
    int error;        /* an errno value */
};

void out_flush(struct out *out);

static inline void out_drain(struct out *out)
{
    if (out->buf.len >= OUT_DRAIN_SIZE)
        out_flush(out);
}

#endif
