/* A string under construction. A zeroed one is empty. */
#ifndef RESQ_BASE_BUF_H
#define RESQ_BASE_BUF_H

#include <stdarg.h>

#include "base/str.h"

#ifdef __GNUC__
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#else
#define PRINTF_LIKE(string, first)
#endif

struct buf {
    char *data;
    size_t len, capacity;
};

/* The slow half of buf_room(). */
void buf_grow(struct buf *buf, size_t extra);

/* Makes room for `extra` more bytes, or returns false if there is no memory for them. */
bool buf_try_reserve(struct buf *buf, size_t extra);

/* Gives back the room that is not in use. */
void buf_shrink(struct buf *buf);

/* Where `extra` more bytes can be written; the caller then adds to `len`. */
static inline char *buf_room(struct buf *buf, size_t extra)
{
    if (buf->data == NULL || buf->capacity - buf->len < extra)
        buf_grow(buf, extra);
    return buf->data + buf->len;
}

static inline void buf_add(struct buf *buf, struct str text)
{
    if (text.len > 0)
        memcpy(buf_room(buf, text.len), text.ptr, text.len);
    buf->len += text.len;
}

static inline void buf_putc(struct buf *buf, char c)
{
    *buf_room(buf, 1) = c;
    buf->len++;
}

static inline void buf_puts(struct buf *buf, const char *text)
{
    buf_add(buf, str_of(text));
}

static inline struct str buf_str(const struct buf *buf)
{
    return (struct str){buf->data != NULL ? buf->data : "", buf->len};
}

void buf_printf(struct buf *buf, const char *format, ...) PRINTF_LIKE(2, 3);
void buf_vprintf(struct buf *buf, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Adds a backslash and three octal digits. */
void buf_add_octal(struct buf *buf, char c);

/* The contents as a C string, until the next change. */
const char *buf_cstr(struct buf *buf);

/* Replaces the contents with `text`, and returns them as a C string. */
const char *buf_set(struct buf *buf, struct str text);

/* Moves the contents into the arena as by str_copy(), and frees the buffer. */
struct str buf_finish(struct buf *buf, struct arena *arena);

void buf_free(struct buf *buf);

#endif
