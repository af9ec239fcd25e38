#include "base/out.h"

#include <errno.h>
#include <unistd.h>

#include "base/encoding.h"

static void write_all(struct out *out, struct str text)
{
    while (text.len > 0 && out->error == 0) {
        ssize_t count = write(out->fd, text.ptr, text.len);
        if (count >= 0)
            text = str_skip(text, (size_t)count);
        else if (errno != EINTR)
            out->error = errno;
    }
}

static void write_visibly(struct out *out, struct str text)
{
    struct buf visible = {0};

    utf8_add_visible(&visible, text, "\t\n");
    write_all(out, buf_str(&visible));
    buf_free(&visible);
}

void out_flush(struct out *out)
{
    if (out->fd == OUT_MEMORY)
        return;
    if (out->is_terminal && !out->is_trusted)
        write_visibly(out, buf_str(&out->buf));
    else
        write_all(out, buf_str(&out->buf));
    out->buf.len = 0;
}
