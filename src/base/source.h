/*
 * The text of one input, and places in it.
 *
 * A place is a span of bytes, which is what an edit needs. Lines and columns are worked out only
 * when something is to be shown, so a run without messages never counts lines.
 */
#ifndef RESQ_BASE_SOURCE_H
#define RESQ_BASE_SOURCE_H

#include "base/encoding.h"
#include "base/scan.h"

/* A span of a source's clean text. The input limit keeps offsets within 32 bits. */
struct origin {
    const struct source *source;
    uint32_t start, end;
};

#define NOWHERE ((struct origin){0})

enum source_kind {
    SOURCE_FILE,
    SOURCE_STREAM,   /* standard input or a pipe */
    SOURCE_ARGUMENT, /* text from the command line */
    SOURCE_SUPPLIED, /* other text that is no file: from the X server or the environment */
};

/* The same for every name of one file. */
struct file_id {
    uint64_t device, inode;
};

struct line_starts {
    VEC_FIELDS(uint32_t);
};

struct source {
    const char *path;
    enum source_kind kind;
    struct file_id id;
    size_t number;             /* its place in the order of loading */
    struct origin included_at; /* the first line that included it */
    struct encoding encoding;
    struct str bytes;          /* as stored */
    struct str decoded;        /* without byte-order mark, converted, line ends as stored */
    struct str text;           /* clean: what parsers read and origins point into */
    struct scan scan;          /* of the clean text */
    struct line_starts *lines; /* filled in when a position is first asked for */
};

struct position {
    size_t line, column; /* from 1; columns count bytes */
};

/* Whether the user wrote it on the command line. */
static inline bool source_is_typed(const struct source *source)
{
    return source->kind == SOURCE_ARGUMENT;
}

/* Whether `slice` is part of the source's text, and not a copy. */
static inline bool source_holds(const struct source *source, struct str slice)
{
    if (source == NULL)
        return false;

    /* For a slice that starts before the text, this wraps round to a huge number. */
    uintptr_t offset = (uintptr_t)slice.ptr - (uintptr_t)source->text.ptr;
    return offset <= source->text.len;
}

/* `slice` must lie in the source's text. */
static inline struct origin origin_of(const struct source *source, struct str slice)
{
    uint32_t start = (uint32_t)(slice.ptr - source->text.ptr);

    return (struct origin){source, start, start + (uint32_t)slice.len};
}

static inline struct str origin_text(struct origin origin)
{
    return (struct str){origin.source->text.ptr + origin.start, origin.end - origin.start};
}

/* The place of `slice` if it is part of the source, and `whole` if it is only a copy. */
static inline struct origin origin_narrow(struct origin whole, struct str slice)
{
    return source_holds(whole.source, slice) ? origin_of(whole.source, slice) : whole;
}

/* The empty spans at either end of a span. */
static inline struct origin origin_start(struct origin origin)
{
    return (struct origin){origin.source, origin.start, origin.start};
}

static inline struct origin origin_end(struct origin origin)
{
    return (struct origin){origin.source, origin.end, origin.end};
}

/* The empty spans before and after all of the text. */
static inline struct origin source_start(const struct source *source)
{
    return (struct origin){source, 0, 0};
}

static inline struct origin source_end(const struct source *source)
{
    return origin_end(origin_of(source, source->text));
}

/* False if there is no such file. */
bool file_id_of(const char *path, struct file_id *id);

bool source_is_same_file(const struct source *a, const struct source *b);

struct position origin_position(struct origin origin);

/* Widened to whole lines, with the last one's newline. */
struct origin origin_lines(struct origin origin);

/* The blanks that start its first line. */
struct str origin_indentation(struct origin origin);

/* Orders two places as a reader meets them, an included file standing at its include line. */
int origin_compare(struct origin a, struct origin b);

/* The two arguments of "%s:%zu". */
#define PLACE(origin) (origin).source->path, origin_position(origin).line

#endif
