#include "parser/cpp/text.h"

#include <assert.h>

/* The next backslash with only blanks between it and a newline, together with those. */
static struct str find_splice(struct str text)
{
    for (;;) {
        text = str_skip(text, str_find(text, '\\'));
        if (text.len == 0)
            return text;

        size_t length = 1 + str_span(str_skip(text, 1), is_blank);
        if (str_at(text, length) == '\n')
            return str_head(text, length + 1);
        text = str_skip(text, length);
    }
}

struct cpp_text cpp_plain_text(struct origin span)
{
    return (struct cpp_text){.source = span.source, .start = span.start, .text = origin_text(span)};
}

struct cpp_text cpp_join_lines(struct arena *arena, struct origin span)
{
    struct cpp_text joined = cpp_plain_text(span);
    struct str rest = joined.text;
    struct str splice = find_splice(rest);

    if (splice.len == 0)
        return joined;

    VEC(struct splice) splices = {0};
    struct buf text = {0};
    do {
        buf_add(&text, str_between(rest.ptr, splice.ptr));
        rest = str_between(str_end(splice), str_end(rest));
        VEC_PUSH(&splices, (struct splice){(uint32_t)text.len, origin_of(span.source, rest).start});
        splice = find_splice(rest);
    } while (splice.len > 0);
    buf_add(&text, rest);

    joined.text = buf_finish(&text, arena);
    joined.splices = arena_copy(arena, splices.items, splices.count * sizeof *splices.items);
    joined.splice_count = splices.count;
    VEC_FREE(&splices);
    return joined;
}

static uint32_t written_offset(const struct cpp_text *text, const char *place)
{
    uint32_t joined = (uint32_t)(place - text->text.ptr);
    size_t low = 0;
    size_t high = text->splice_count;

    assert(joined <= text->text.len);
    while (low < high) {
        size_t middle = low + (high - low) / 2;

        if (text->splices[middle].joined <= joined)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0)
        return text->start + joined;

    const struct splice *last_before = &text->splices[low - 1];
    return last_before->written + (joined - last_before->joined);
}

struct origin cpp_origin(const struct cpp_text *text, struct str part)
{
    if (text->splice_count == 0)
        return origin_of(text->source, part);
    return (struct origin){text->source, written_offset(text, part.ptr),
                           written_offset(text, str_end(part))};
}

struct origin cpp_token_origin(const struct cpp_text *text, struct str token)
{
    assert(token.len > 0);
    return (struct origin){text->source, written_offset(text, token.ptr),
                           written_offset(text, str_end(token) - 1) + 1};
}
