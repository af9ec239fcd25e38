/*
 * A stanza file is known by its shape: it opens with a "label:", and nearly all its other lines
 * are labels and "name = value" lines. Python, make and YAML can come close to that shape, so one
 * line that is typical of them rules the file out.
 *
 * conflib also reads "[title]" lines and settings above the first label. Countless other programs
 * do so too, so such a file is taken only if it uses "includestanza", which is conflib's own word.
 */
#include "input/recognize_stanza.h"

/* There must be this many good lines for each one that fits no rule. */
enum { LINES_PER_STRAY = 3 };

enum line_kind {
    LINE_COMMENT,
    LINE_LABEL,
    LINE_TITLE,
    LINE_ASSIGNMENT,
    LINE_INCLUDE_STANZA,
    LINE_STATEMENT, /* conflib's others: "include" and "end" */
    LINE_STRAY,
    LINE_FOREIGN,
    LINE_KIND_COUNT,
};

static bool is_name_byte(char c)
{
    return is_word(c) || !is_ascii(c) || is_one_of(c, "-.");
}

/* Labels name users, hosts, devices and mount points. */
static bool is_label_byte(char c)
{
    return is_name_byte(c) || is_blank(c) || is_one_of(c, "/@+,*");
}

static enum line_kind classify_label(struct str names)
{
    static const char python_words[] = "if elif else for while try except finally with";
    static const char make_targets[] = ".PHONY all clean distclean install";
    struct str rest = names;
    struct str first = str_cut_word(&rest);

    if (str_in(first, python_words) || str_in(first, make_targets))
        return LINE_FOREIGN;
    if (str_in(first, "class def") && rest.len > 0)
        return LINE_FOREIGN;
    return str_all(names, is_label_byte) ? LINE_LABEL : LINE_STRAY;
}

/* "CC=gcc make" sets a variable for one command of a recipe. */
static bool is_shell_prefix(struct str name, struct str value)
{
    for (size_t i = 0; i < name.len; i++)
        if (is_lower(name.ptr[i]) || is_blank(name.ptr[i]))
            return false;
    return is_word(str_at(value, 0)) && str_has(value, ' ');
}

static enum line_kind classify_assignment(struct str line)
{
    struct str value = line;
    struct str name = str_cut(&value, '=');

    if (is_shell_prefix(name, value))
        return LINE_STRAY;
    if (str_ends(value, ";") || str_ends(value, "{") || is_one_of(str_last(name), ":+?"))
        return LINE_FOREIGN;
    if (str_ends(name, "~"))
        name.len--;
    str_eat(&name, "$");
    str_eat(&name, "override ");
    str_eat(&name, "append ");
    return str_all(str_trim(name), is_name_byte) ? LINE_ASSIGNMENT : LINE_STRAY;
}

static enum line_kind classify(struct str line)
{
    if (line.len == 0 || is_one_of(line.ptr[0], "#*"))
        return LINE_COMMENT;
    if (is_one_of(line.ptr[0], "-{}@%`"))
        return LINE_FOREIGN;
    if (str_has(line, '='))
        return classify_assignment(line);
    if (str_ends(line, ":"))
        return classify_label(str_head(line, line.len - 1));
    if (str_starts(line, "[") && str_ends(line, "]"))
        return LINE_TITLE;

    struct str keyword = str_cut_word(&line);
    if (str_in_nocase(keyword, "includestanza"))
        return LINE_INCLUDE_STANZA;
    return str_in_nocase(keyword, "include end") ? LINE_STATEMENT : LINE_STRAY;
}

/* Removes and returns a line, and drops the lines that continue it. */
static struct str cut_line(struct str *text)
{
    struct str line = str_cut(text, '\n');

    for (struct str last = line; str_ends(last, "\\");)
        last = str_cut(text, '\n');
    return str_trim(line);
}

bool recognize_stanza(const struct source *source)
{
    size_t count[LINE_KIND_COUNT] = {0};
    enum line_kind first = LINE_COMMENT;
    struct str text = source->text;

    /* "Example:" over a few settings is how prose quotes them. */
    if (str_ends(str_of(source->path), ".txt"))
        return false;
    while (text.len > 0 && count[LINE_FOREIGN] == 0) {
        enum line_kind kind = classify(cut_line(&text));

        count[kind]++;
        if (first == LINE_COMMENT)
            first = kind;
    }

    size_t headings = count[LINE_LABEL] + count[LINE_TITLE];
    size_t good =
        headings + count[LINE_ASSIGNMENT] + count[LINE_INCLUDE_STANZA] + count[LINE_STATEMENT];
    if (count[LINE_FOREIGN] > 0 || count[LINE_STRAY] * LINES_PER_STRAY > good)
        return false;
    if (count[LINE_INCLUDE_STANZA] > 0)
        return headings > 0;
    return first == LINE_LABEL && count[LINE_TITLE] == 0 &&
           count[LINE_ASSIGNMENT] > count[LINE_STRAY];
}
