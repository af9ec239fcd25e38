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

void xrm_report_rename(struct xrm_checker *checker, enum diag_id id, const struct entry *entry,
                       const char *complaint, struct correction correction)
{
    const struct entry *rival =
        rename_find_rival(&checker->renamer, entry, correction.name, entry->value);
    struct origin at = written_name(entry);

    if (rival != NULL) {
        diag_report(checker->diag, id, at, "%s; did you mean %.*s? %s:%zu has '%.*s' for that",
                    complaint, SHOWN(correction.name), PLACE(rival->origin), SHOWN(rival->value));
    } else if (!correction.is_certain) {
        diag_report(checker->diag, id, at, "%s; did you mean %.*s?", complaint,
                    SHOWN(correction.name));
    } else {
        struct finding *finding =
            diag_report(checker->diag, id, at, "%s; write %.*s", complaint, SHOWN(correction.name));
        rename_offer(checker->diag, finding, entry, buf_str(&checker->name), correction.name);
    }
}

struct str xrm_resource_in_table(struct str line)
{
    struct str name = str_head(line, str_find(line, ':'));
    bool has_path = str_has_any(name, ".*");
    bool is_like_binding = str_has_any(name, "<(\" \t");

    return name.len < line.len && has_path && !is_like_binding ? name : STR("");
}

bool xrm_is_boolean_or_number(struct xrm_checker *checker, struct str text)
{
    checker->scratch.len = 0;
    return convert_boolean(text, &checker->scratch) || convert_number(text, &checker->scratch);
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
