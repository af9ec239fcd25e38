#include "cli/advice_words.h"

bool is_name_character(char c)
{
    return is_word(c) || is_one_of(c, "-.*?");
}

void advice_add_word(struct buf *advice, struct str text)
{
    if (str_all(text, is_name_character) && !str_has_any(text, "*?")) {
        buf_add(advice, text);
        return;
    }
    buf_putc(advice, '\'');
    for (size_t i = 0; i < text.len; i++) {
        if (text.ptr[i] == '\'')
            buf_puts(advice, "'\\''");
        else
            buf_putc(advice, text.ptr[i]);
    }
    buf_putc(advice, '\'');
}

struct str cut_last_level(struct str *path)
{
    size_t dot = str_find_last(*path, '.');
    struct str level = *path;

    if (dot == path->len) {
        path->len = 0;
        return level;
    }
    *path = str_head(*path, dot);
    return str_skip(level, dot + 1);
}

void advice_add_scope(struct buf *advice, struct str scope)
{
    buf_puts(advice, "-s ");
    advice_add_word(advice, scope);
    buf_putc(advice, ' ');
}
