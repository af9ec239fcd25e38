/* What several checks of resource files need. Nothing here calls a check. */
#include "lint/xrm/checker.h"
#include "db/xrm.h"
#include "matcher/convert.h"

bool xrm_leaf_ends_in(const struct entry *entry, const char *words)
{
    struct str leaf = str_rtrim(xrm_last_component(entry->name), is_digit);
    struct str rest = str_of(words);

    while (rest.len > 0) {
        struct str word = str_cut(&rest, ' ');

        if (leaf.len >= word.len && str_eq_nocase(str_skip(leaf, leaf.len - word.len), word))
            return true;
    }
    return false;
}

struct origin written_name(const struct entry *entry)
{
    struct str text = origin_text(entry->origin);

    return origin_of(entry->origin.source, str_rtrim(str_cut(&text, ':'), is_blank));
}

bool xrm_is_same_value(struct str a, struct str b)
{
    if (str_eq(str_trim(a), str_trim(b)))
        return true;

    struct buf one = {0}, other = {0};
    /* The standard spelling of a colour leaves its opacity out. */
    bool are_colors = !str_has_any(a, "[:") && !str_has_any(b, "[:") && convert_color(a, &one) &&
                      convert_color(b, &other);
    bool is_same = (are_colors || (convert_boolean(a, &one) && convert_boolean(b, &other))) &&
                   str_eq(buf_str(&one), buf_str(&other));
    buf_free(&one);
    buf_free(&other);
    return is_same;
}

struct str xrm_resource_in_table(struct str line)
{
    struct str name = str_head(line, str_find(line, ':'));
    bool has_path = str_has_any(name, ".*");
    bool is_like_binding = str_has_any(name, "<(\" \t");

    return name.len < line.len && has_path && !is_like_binding ? name : STR("");
}

static bool is_not_word(char c)
{
    return !is_word(c);
}

struct str xrm_cut_identifier(struct str *text)
{
    struct str word;

    do {
        *text = str_ltrim(*text, is_not_word);
        word = str_head(*text, str_span(*text, is_word));
        *text = str_skip(*text, word.len);
    } while (is_digit(str_at(word, 0)));
    return word;
}

bool xrm_may_hold_macro(const struct xrm_checker *checker, struct str text)
{
    struct str digits = text;

    /* The digits of a faulty colour such as #ff000 only look like a word. */
    if (str_eat(&digits, "#"))
        str_cut_digits(&digits, 16, NULL);
    return checker->lacks_include && digits.len > 0 && xrm_cut_identifier(&text).len > 0;
}
