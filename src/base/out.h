/* Buffered output that remembers its first failure. */
#ifndef RESQ_BASE_OUT_H
#define RESQ_BASE_OUT_H

#include "base/buf.h"

enum { OUT_MEMORY = -1 };

/* Writers add to `buf`, and call out_drain() between lines. */
struct out {
    struct buf buf;
    int fd;           /* OUT_MEMORY keeps everything in `buf` */
    bool is_terminal; /* which is shown control characters, not sent them, */
    bool is_trusted;  /* unless the writer has seen to that and adds its own */
    int error;        /* an errno value */
};

void out_flush(struct out *out);

static inline void out_drain(struct out *out)
{
    if (out->buf.len >= (size_t)64 * 1024)
        out_flush(out);
}

#endif
