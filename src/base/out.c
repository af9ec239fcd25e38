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

void out_flush(struct out *out)
{
    struct buf visible = {0};
    struct str text = buf_str(&out->buf);

    if (out->fd == OUT_MEMORY)
        return;
    if (out->is_terminal && !out->is_trusted) {
        utf8_add_visible(&visible, text, "\t\n");
        text = buf_str(&visible);
    }
    write_all(out, text);
    buf_free(&visible);
    out->buf.len = 0;
}
