#include "matcher/stanza_list.h"

/* A file of unknown habits gets the first of these that fits each value. */
static const char *guess_separators(struct str value)
{
    if (str_has(value, '\n'))
        return "\n";
    if (str_has(value, ','))
        return ",";
    return str_has_text(value, "://") ? " \t" : ": \t";
}

struct list_reader list_reader_of(const struct stanza_dialect *dialect, struct str value)
{
    const char *separators = dialect->list_separators;

    if (separators[0] == '\0' && !dialect->never_splits_values)
        separators = guess_separators(value);
    return (struct list_reader){dialect, separators, value};
}

/* The length of the quoted part that `text` starts with, or 0. A backslash hides a quote. */
static size_t quoted_length(const struct stanza_dialect *dialect, struct str text)
{
    if (!is_one_of(text.ptr[0], dialect->list_quotes))
        return 0;
    for (size_t i = 1; i < text.len; i++) {
        if (text.ptr[i] == text.ptr[0])
            return i + 1;
        if (text.ptr[i] == '\\')
            i++;
    }
    return 0;
}

/* The length of a group such as the "{38,39}" of tox's "py{38,39}, lint", or 0. */
static size_t group_length(const struct list_reader *list, struct str text)
{
    if (text.ptr[0] != '{' || list->dialect->list_separators[0] != '\0' ||
        list->separators[0] != ',')
        return 0;

    size_t end = 1 + str_find_any(str_skip(text, 1), "{}");
    return str_at(text, end) == '}' ? end + 1 : 0;
}

/* Removes a part that no separator can divide, or else one byte, and returns what it stands for. */
static struct str cut_part(struct list_reader *list)
{
    const struct stanza_dialect *dialect = list->dialect;
    struct str text = list->rest;
    size_t quoted = quoted_length(dialect, text), group = group_length(list, text);
    char escaped = (char)(text.ptr[0] == '\\' ? str_at(text, 1) : '\0');

    if (quoted > 0) {
        list->rest = str_skip(text, quoted);
        return str_skip(str_head(text, quoted - 1), 1);
    }
    if (escaped != '\0' && dialect->has_list_escapes) {
        list->rest = str_skip(text, 2);
        return str_skip(str_head(text, 2), is_one_of(escaped, list->separators) ? 1 : 0);
    }

    size_t length = group > 0 ? group : 1;
    if (is_one_of(escaped, dialect->list_quotes))
        length = 2;
    list->rest = str_skip(text, length);
    return str_head(text, length);
}

static bool is_comma_or_blank(char c)
{
    return c == ',' || is_blank(c);
}

bool list_cut_element(struct list_reader *list, struct buf *element)
{
    /* A list with an element on each line often has a comma after each as well. */
    bool trims = str_has_any(str_of(list->separators), ",\n");

    element->len = 0;
    while (element->len == 0 && list->rest.len > 0) {
        if (trims)
            list->rest = str_ltrim(list->rest, is_blank);
        while (list->rest.len > 0 && !is_one_of(list->rest.ptr[0], list->separators))
            buf_add(element, cut_part(list));
        list->rest = str_skip(list->rest, 1);
        if (trims)
            element->len = str_rtrim(buf_str(element), is_comma_or_blank).len;
    }
    return element->len > 0;
}
