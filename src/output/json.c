#include "output/json.h"

#include "base/encoding.h"

struct json json_begin(struct buf *out)
{
    buf_putc(out, '{');
    return (struct json){.out = out};
}

static void add_key(struct json *json, const char *key)
{
    if (json->has_members)
        buf_putc(json->out, ',');
    buf_putc(json->out, '"');
    buf_puts(json->out, key);
    buf_puts(json->out, "\":");
    json->has_members = true;
}

/* JSON would let DEL and the controls after it stand, but a terminal might obey them. */
static void add_character(struct buf *out, uint32_t code, struct str bytes, bool is_latin1)
{
    bool is_other_than_utf8 = is_latin1 && !is_ascii(bytes.ptr[0]);

    if (code == '"')
        buf_puts(out, "\\\"");
    else if (code == '\\')
        buf_puts(out, "\\\\");
    else if (code == '\n')
        buf_puts(out, "\\n");
    else if (code == '\t')
        buf_puts(out, "\\t");
    else if (utf8_is_control(code) || is_other_than_utf8)
        buf_printf(out, "\\u%04x", (unsigned)code);
    else
        buf_add(out, bytes);
}

void json_string(struct json *json, const char *key, struct str value)
{
    bool is_latin1 = !utf8_is_valid(value);

    if (is_latin1)
        json->used_latin1 = true;
    add_key(json, key);
    buf_putc(json->out, '"');
    while (value.len > 0) {
        uint32_t code = (unsigned char)value.ptr[0];
        size_t length = is_latin1 ? 1 : utf8_decode(value, &code);

        add_character(json->out, code, str_head(value, length), is_latin1);
        value = str_skip(value, length);
    }
    buf_putc(json->out, '"');
}

void json_number(struct json *json, const char *key, size_t value)
{
    add_key(json, key);
    buf_printf(json->out, "%zu", value);
}

void json_boolean(struct json *json, const char *key, bool value)
{
    add_key(json, key);
    buf_puts(json->out, value ? "true" : "false");
}

void json_place(struct json *json, struct origin origin)
{
    json_string(json, "file", str_of(origin.source->path));
    json_number(json, "line", origin_position(origin).line);
}

void json_end(struct json *json)
{
    if (json->used_latin1)
        json_string(json, "encoding", STR("latin1"));
    buf_puts(json->out, "}\n");
}
