#include "parser/stanza/openssl.h"

#include "db/stanza/value.h"

bool openssl_cut_reference(struct str *value, struct openssl_reference *reference)
{
    str_cut(value, '$');
    if (value->len == 0)
        return false;
    if (is_one_of(value->ptr[0], "{("))
        *value = str_skip(*value, 1);

    *reference =
        (struct openssl_reference){.section = STR(""), .key = str_cut_span(value, is_word)};
    if (str_eat(value, "::")) {
        reference->section = reference->key;
        reference->key = str_cut_span(value, is_word);
    }
    return true;
}

/* A directive, a key of another section, or a reference to one. */
static bool is_openssl_line(struct str line)
{
    const struct stanza_dialect *dialect = stanza_dialect(STANZA_MYSQL);
    struct openssl_reference reference;

    line = str_head(line, stanza_find_trailing_comment(dialect, line));
    if (is_one_of(str_at(line, 0), dialect->comments) || is_one_of(str_at(line, 0), "[!"))
        return false;

    struct str key = str_cut(&line, '=');
    if (str_starts(key, ".include") || str_starts(key, ".pragma") || str_has_text(key, "::"))
        return true;
    while (openssl_cut_reference(&line, &reference))
        if (reference.section.len > 0)
            return true;
    return false;
}

struct origin openssl_first_sign(const struct source *source)
{
    for (struct str rest = source->text; rest.len > 0;) {
        struct str line = str_trim(str_cut(&rest, '\n'));

        if (is_openssl_line(line))
            return origin_of(source, line);
    }
    return NOWHERE;
}
