#include "db/dt/value.h"

/* `text` starts with a dollar sign. */
static bool read_reference(struct str text, struct dt_reference *reference)
{
    struct str rest = str_skip(text, 1);
    bool is_braced = str_eat(&rest, "{");

    reference->name = str_head(rest, str_span(rest, is_word));
    rest = str_skip(rest, reference->name.len);
    if (reference->name.len == 0)
        return false;
    if (is_braced && !str_eat(&rest, "}"))
        return false;
    reference->written = str_head(text, text.len - rest.len);
    return true;
}

bool dt_cut_reference(struct str *rest, struct dt_reference *reference)
{
    for (size_t i = 0; i < rest->len; i++) {
        if (rest->ptr[i] == '\\') {
            i++; /* the next byte is protected */
        } else if (rest->ptr[i] == '$' && read_reference(str_skip(*rest, i), reference)) {
            reference->before = str_head(*rest, i);
            *rest = str_skip(*rest, i + reference->written.len);
            return true;
        }
    }
    return false;
}

/* Returns how many bytes it added. The variable's own backslashes are data, so they are doubled. */
static size_t add_variable(struct buf *out, struct str name)
{
    struct buf scratch = {0};
    const char *value = getenv(buf_set(&scratch, name));
    size_t before = out->len;

    buf_free(&scratch);
    if (value == NULL)
        return 0;
    for (; *value != '\0'; value++) {
        if (*value == '\\')
            buf_putc(out, '\\');
        buf_putc(out, *value);
    }
    return out->len - before;
}

struct str dt_with_environment(struct reader *reader, const struct entry *field)
{
    struct str rest = field->value;
    struct dt_reference reference;
    struct buf out = {0};
    size_t expanded = 0;

    if (!str_has(rest, '$'))
        return rest;
    while (dt_cut_reference(&rest, &reference)) {
        buf_add(&out, reference.before);
        expanded += add_variable(&out, reference.name);
        if (!reader_allows_line(reader, field->origin, expanded))
            break;
    }
    buf_add(&out, rest);
    if (!reader_count_expansion(reader, field->origin, expanded))
        out.len = 0;
    return str_rtrim(buf_finish(&out, reader->arena), is_space);
}

struct str dt_without_backslashes(struct arena *arena, struct str text)
{
    if (!str_has(text, '\\'))
        return text;

    char *plain = arena_alloc(arena, text.len);
    size_t length = 0;
    for (size_t i = 0; i < text.len; i++) {
        if (text.ptr[i] == '\\')
            i++;
        if (i < text.len)
            plain[length++] = text.ptr[i];
    }
    return (struct str){plain, length};
}

struct str dt_value(struct reader *reader, const struct entry *field)
{
    struct str expanded = dt_with_environment(reader, field);

    return str_rtrim(dt_without_backslashes(reader->arena, expanded), is_space);
}
