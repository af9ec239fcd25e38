#include "base/buf.h"

#include <stdio.h>

void buf_grow(struct buf *buf, size_t extra)
{
    enum { FIRST_CAPACITY = 128 };

    size_t needed = buf->len + extra;
    size_t doubled = buf->capacity > 0 ? buf->capacity * 2 : FIRST_CAPACITY;

    buf->capacity = needed > doubled ? needed : doubled;
    buf->data = mem_grow(buf->data, buf->len, &buf->capacity, 1);
}

bool buf_try_reserve(struct buf *buf, size_t extra)
{
    if (buf->capacity - buf->len >= extra)
        return true;

    /* Where there is no memory to double the buffer, there may be enough for less. */
    for (size_t growth = buf->len + extra; growth >= extra; growth /= 2) {
        char *data = mem_try_resize(buf->data, buf->len + growth, 1);

        if (data != NULL) {
            buf->data = data;
            buf->capacity = buf->len + growth;
            return true;
        }
    }
    return false;
}

void buf_shrink(struct buf *buf)
{
    buf->data = mem_resize(buf->data, buf->len, 1);
    buf->capacity = buf->len;
}

void buf_printf(struct buf *buf, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    buf_vprintf(buf, format, arguments);
    va_end(arguments);
}

void buf_vprintf(struct buf *buf, const char *format, va_list arguments)
{
    enum { USUAL_SIZE = 256 };

    va_list again;

    va_copy(again, arguments);
    int length = vsnprintf(buf_room(buf, USUAL_SIZE), USUAL_SIZE, format, arguments);
    if (length >= USUAL_SIZE) {
        size_t size = (size_t)length + 1;
        length = vsnprintf(buf_room(buf, size), size, format, again);
    }
    va_end(again);
    if (length > 0)
        buf->len += (size_t)length;
}

void buf_add_octal(struct buf *buf, char c)
{
    unsigned byte = (unsigned char)c;

    buf_putc(buf, '\\');
    buf_putc(buf, (char)('0' + byte / 64));
    buf_putc(buf, (char)('0' + byte / 8 % 8));
    buf_putc(buf, (char)('0' + byte % 8));
}

const char *buf_cstr(struct buf *buf)
{
    *buf_room(buf, 1) = '\0';
    return buf->data;
}

const char *buf_set(struct buf *buf, struct str text)
{
    buf->len = 0;
    buf_add(buf, text);
    return buf_cstr(buf);
}

struct str buf_finish(struct buf *buf, struct arena *arena)
{
    struct str text = str_copy(arena, buf_str(buf));

    buf_free(buf);
    return text;
}

void buf_free(struct buf *buf)
{
    free(buf->data);
    *buf = (struct buf){0};
}
