#include "base/source.h"

#include <assert.h>
#include <sys/stat.h>

bool file_id_of(const char *path, struct file_id *id)
{
    struct stat status;

    if (stat(path, &status) != 0)
        return false;
    *id = (struct file_id){status.st_dev, status.st_ino};
    return true;
}

bool source_is_same_file(const struct source *a, const struct source *b)
{
    if (a == b)
        return true;
    /* What does not come from a file has no inode. */
    if (a->id.inode == 0)
        return false;
    return a->id.inode == b->id.inode && a->id.device == b->id.device;
}

static const struct line_starts *line_starts(const struct source *source)
{
    struct str text = source->text;
    size_t start = 0;

    if (source->lines->count > 0)
        return source->lines;
    while (start <= text.len) {
        VEC_PUSH(source->lines, (uint32_t)start);
        start += str_find(str_skip(text, start), '\n') + 1;
    }
    return source->lines;
}

struct position origin_position(struct origin origin)
{
    assert(origin.source != NULL);

    const struct line_starts *starts = line_starts(origin.source);
    size_t low = 0;
    size_t high = starts->count;

    /* Finds the last line that starts at or before the origin. */
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (starts->items[middle] <= origin.start)
            low = middle;
        else
            high = middle;
    }
    return (struct position){.line = low + 1, .column = origin.start - starts->items[low] + 1};
}

struct origin origin_lines(struct origin origin)
{
    struct str text = origin.source->text;

    origin.start -= (uint32_t)origin_position(origin).column - 1;
    origin.end += (uint32_t)str_find(str_skip(text, origin.end), '\n');
    if (origin.end < text.len)
        origin.end++;
    return origin;
}

struct str origin_indentation(struct origin origin)
{
    struct str line = origin_text(origin_lines(origin_start(origin)));

    return str_head(line, str_span(line, is_blank));
}

/*
 * Places in different files are moved out to their include lines until they are in one file. A
 * file is loaded after the one that includes it, so it is always the later one that has to move.
 */
int origin_compare(struct origin a, struct origin b)
{
    int loading_order = 0;

    while (a.source != b.source) {
        if (a.source == NULL)
            return -1;
        if (b.source == NULL)
            return 1;
        loading_order = ORDER(a.source->number, b.source->number);

        struct origin *later = loading_order > 0 ? &a : &b;
        if (later->source->included_at.source == NULL)
            return loading_order;
        *later = later->source->included_at;
    }
    if (a.start != b.start)
        return ORDER(a.start, b.start);
    /* An include line comes before what it includes. */
    return loading_order;
}
