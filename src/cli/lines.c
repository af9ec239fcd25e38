#include "cli/lines.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/bounds.h"

enum { READ_SIZE = 64 * 1024 };

bool lines_open(struct lines *lines, const char *path, char terminator, struct out *out,
                struct diag *diag)
{
    bool is_standard = strcmp(path, "-") == 0;

    *lines = (struct lines){
        .out = out, .diag = diag, .path = is_standard ? "<stdin>" : path, .terminator = terminator};
    lines->fd = is_standard ? STDIN_FILENO : open(path, O_RDONLY | O_NOCTTY);
    if (lines->fd < 0)
        return diag_fail(diag, "%s: %s", path, strerror(errno));
    return true;
}

static bool read_more(struct lines *lines)
{
    struct buf *data = &lines->data;

    out_flush(lines->out);
    data->len -= lines->start;
    if (lines->start > 0)
        memmove(data->data, data->data + lines->start, data->len);
    lines->start = 0;
    if (data->len > MAX_LINE_EXPANSION)
        return diag_fail(lines->diag, "%s:%zu: the line passes the limit of %d MiB", lines->path,
                         lines->number + 1, MAX_LINE_EXPANSION / MEBIBYTE);

    ssize_t count = read(lines->fd, buf_room(data, READ_SIZE), READ_SIZE);
    if (count < 0 && errno == EINTR)
        return true;
    if (count < 0)
        return diag_fail(lines->diag, "%s: %s", lines->path, strerror(errno));
    data->len += (size_t)count;
    lines->at_end = count == 0;
    return lines->out->error == 0;
}

bool lines_next(struct lines *lines, struct str *line)
{
    struct str rest;

    for (;;) {
        rest = str_skip(buf_str(&lines->data), lines->start);
        lines->searched += str_find(str_skip(rest, lines->searched), lines->terminator);
        if (lines->searched < rest.len || lines->at_end)
            break;
        if (!read_more(lines))
            return false;
    }
    *line = str_head(rest, lines->searched);
    lines->start += lines->searched + 1;
    lines->searched = 0;
    if (lines->number++ == 0)
        str_eat(line, "\xef\xbb\xbf");
    if (lines->terminator == '\n' && str_ends(*line, "\r"))
        line->len--;
    return rest.len > 0;
}

void lines_close(struct lines *lines)
{
    if (lines->fd > STDIN_FILENO)
        close(lines->fd);
    buf_free(&lines->data);
}
