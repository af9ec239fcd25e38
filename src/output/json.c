#include "output/json.h"

#include "base/utf8.h"

struct json json_begin(struct buf *out)
{
    buf_putc(out, '{');
    return (struct json){.out = out};
}

static void add_key(struct json *json, const char *key)
{
    buf_puts(json->out, json->has_members ? ",\"" : "\"");
    buf_puts(json->out, key);
    buf_puts(json->out, "\":");
    json->has_members = true;
}

void json_string(struct json *json, const char *key, struct str value)
{
    bool latin1 = !utf8_is_valid(value);

    json->used_latin1 |= latin1;
    add_key(json, key);
    buf_putc(json->out, '"');
    for (size_t length; value.len > 0; value = str_skip(value, length)) {
        uint32_t code = (unsigned char)value.ptr[0];

        length = latin1 ? 1 : utf8_decode(value, &code);
        if (code == '"' || code == '\\')
            buf_printf(json->out, "\\%c", value.ptr[0]);
        else if (code == '\n' || code == '\t')
            buf_puts(json->out, code == '\n' ? "\\n" : "\\t");
        else if (code < 0x20 || (code >= 0x7f && (latin1 || code < 0xa0)))
            buf_printf(json->out, "\\u%04x", (unsigned)code);
        else
            buf_add(json->out, str_head(value, length));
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
