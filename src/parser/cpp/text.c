#include "parser/cpp/text.h"

/* The next backslash with only blanks between it and a newline, together with those. */
static struct str find_splice(struct str text)
{
    while ((text = str_skip(text, str_find(text, '\\'))).len > 0) {
        size_t length = 1 + str_span(str_skip(text, 1), is_blank);
        if (str_at(text, length) == '\n')
            return str_head(text, length + 1);
        text = str_skip(text, length);
    }
    return text;
}

struct cpp_text cpp_join_lines(struct arena *arena, const struct source *source)
{
    struct cpp_text joined = {.source = source, .text = source->text};
    VEC(struct splice) splices = {0};
    struct buf text = {0};
    struct str rest = source->text;

    for (struct str splice; (splice = find_splice(rest)).len > 0;) {
        buf_add(&text, str_between(rest.ptr, splice.ptr));
        rest = str_between(str_end(splice), str_end(rest));
        VEC_PUSH(&splices, (struct splice){(uint32_t)text.len, origin_of(source, rest).start});
    }
    if (splices.count > 0) {
        buf_add(&text, rest);
        joined.text = buf_finish(&text, arena);
        joined.splices = arena_copy(arena, splices.items, splices.count * sizeof *splices.items);
        joined.splice_count = splices.count;
    }
    VEC_FREE(&splices);
    return joined;
}

static uint32_t written_offset(const struct cpp_text *text, uint32_t joined)
{
    size_t low = 0, high = text->splice_count;

    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (text->splices[middle].joined <= joined)
            low = middle + 1;
        else
            high = middle;
    }
    return low == 0 ? joined
                    : joined - text->splices[low - 1].joined + text->splices[low - 1].written;
}

struct origin cpp_origin(const struct cpp_text *text, struct str part)
{
    uint32_t start = (uint32_t)(part.ptr - text->text.ptr);

    return (struct origin){text->source, written_offset(text, start),
                           written_offset(text, start + (uint32_t)part.len)};
}
