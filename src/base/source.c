#include "base/source.h"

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
    return a == b ||
           (a->id.inode != 0 && a->id.inode == b->id.inode && a->id.device == b->id.device);
}

static const struct line_starts *line_starts(const struct source *source)
{
    struct str text = source->text;

    if (source->lines->count == 0)
        for (size_t start = 0; start <= text.len;
             start += str_find(str_skip(text, start), '\n') + 1)
            VEC_PUSH(source->lines, (uint32_t)start);
    return source->lines;
}

struct position origin_position(struct origin origin)
{
    const struct line_starts *starts = line_starts(origin.source);
    size_t low = 0, high = starts->count;

    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (starts->items[middle] <= origin.start)
            low = middle;
        else
            high = middle;
    }
    return (struct position){low + 1, origin.start - starts->items[low] + 1};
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

int origin_compare(struct origin a, struct origin b)
{
    /* A file is loaded after the one that includes it, so the later of two is never the outer. */
    int within_include = 0;

    while (a.source != b.source) {
        if (a.source == NULL || b.source == NULL)
            return a.source == NULL ? -1 : 1;
        within_include = ORDER(a.source->number, b.source->number);
        struct origin *later = within_include > 0 ? &a : &b;
        if (later->source->included_at.source == NULL)
            return within_include;
        *later = later->source->included_at;
    }
    return a.start != b.start ? ORDER(a.start, b.start) : within_include;
}
