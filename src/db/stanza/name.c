#include "db/stanza/name.h"

#include <fnmatch.h>

#include "base/path.h"
#include "db/stanza/value.h"

/* git's title ends at the first "]" outside the quotes of its subsection. */
static size_t find_end_of_section(struct str label)
{
    bool quoted = false;

    for (size_t i = 0; i < label.len; i++) {
        if (label.ptr[i] == '"')
            quoted = !quoted;
        else if (label.ptr[i] == '\\' && quoted)
            i++;
        else if (label.ptr[i] == ']' && !quoted)
            return i;
    }
    return label.len;
}

struct str stanza_bracketed_title(const struct stanza_dialect *dialect, struct str label)
{
    label = str_head(label, stanza_find_trailing_comment(dialect, label));
    label = str_head(label, stanza_find_spaced_comment(dialect, label));

    size_t end = dialect->has_subsections ? find_end_of_section(label) : str_find_last(label, ']');
    return str_head(label, str_starts(label, "[") && end < label.len ? end + 1 : 0);
}

struct str stanza_label_names(const struct stanza_dialect *dialect, struct str label)
{
    if (dialect_is_ini(dialect)) {
        struct str title = str_skip(stanza_bracketed_title(dialect, label), 1);
        return str_trim(str_head(title, title.len - 1));
    }
    str_eat(&label, "[");
    return str_head(label, stanza_find_trailing_comment(dialect, label));
}

static bool separates_names(char c)
{
    return is_blank(c) || c == ':' || c == ']';
}

static bool belongs_to_name(char c)
{
    return !separates_names(c);
}

struct str stanza_cut_name(const struct stanza_dialect *dialect, struct str *names)
{
    struct str name = *names;

    if (!dialect_is_ini(dialect)) {
        *names = str_ltrim(*names, separates_names);
        name = str_head(*names, str_span(*names, belongs_to_name));
    }
    *names = str_skip(*names, name.len);
    return name;
}

/* A backslash before anything but a wildcard is part of the name, as in [Software\Wine]. */
static void add_without_escapes(struct buf *out, struct str pattern)
{
    for (size_t i = 0; i < pattern.len; i++)
        if (pattern.ptr[i] != '\\' || !is_one_of(str_at(pattern, i + 1), "*?[]"))
            buf_putc(out, pattern.ptr[i]);
}

void stanza_add_requested_name(struct buf *out, const struct stanza_dialect *dialect,
                               struct str request)
{
    size_t dot = str_find(request, '.');
    bool is_dotted = dot > 0 && dot < request.len && dot < str_find(request, '"');

    if (!dialect->has_subsections || !is_dotted || str_has_text(request, " \"")) {
        add_without_escapes(out, request);
        return;
    }
    buf_add(out, str_head(request, dot));
    buf_puts(out, " \"");
    for (size_t i = dot + 1; i < request.len; i++) {
        if (is_one_of(request.ptr[i], "\"\\"))
            buf_putc(out, '\\');
        buf_putc(out, request.ptr[i]);
    }
    buf_putc(out, '"');
}

/* `quoted` starts at the opening quote. Letter case counts in a subsection. */
static void add_subsection(struct buf *key, struct str quoted)
{
    buf_putc(key, '.');
    for (size_t i = 1; i < quoted.len && quoted.ptr[i] != '"'; i++) {
        if (quoted.ptr[i] == '\\' && i + 1 < quoted.len)
            i++;
        buf_putc(key, quoted.ptr[i]);
    }
}

void stanza_add_label_key(struct buf *key, const struct stanza_dialect *dialect, struct str name)
{
    struct str subsection = STR("");

    if (dialect->has_subsections) {
        subsection = str_skip(name, str_find(name, '"'));
        name = str_rtrim(str_head(name, name.len - subsection.len), is_blank);
    }
    for (size_t i = 0; i < name.len; i++)
        buf_putc(key, (char)(dialect->ignores_label_case ? to_lower(name.ptr[i]) : name.ptr[i]));
    if (subsection.len > 0)
        add_subsection(key, subsection);
}

static char fold(const struct stanza_dialect *dialect, char c)
{
    if (c == '-' && dialect->ignores_key_dashes)
        return '_';
    return (char)(dialect->ignores_key_case ? to_lower(c) : c);
}

void stanza_add_name_key(struct buf *key, const struct stanza_dialect *dialect, struct str name)
{
    for (size_t i = 0; i < name.len; i++)
        if (!dialect->ignores_key_blanks || !is_blank(name.ptr[i]))
            buf_putc(key, fold(dialect, name.ptr[i]));
}

static struct str skip_ignored(const struct stanza_dialect *dialect, struct str name)
{
    return dialect->ignores_key_blanks ? str_ltrim(name, is_blank) : name;
}

bool stanza_same_name(const struct stanza_dialect *dialect, struct str a, struct str b)
{
    while (a.len > 0 && b.len > 0 && fold(dialect, a.ptr[0]) == fold(dialect, b.ptr[0])) {
        a = skip_ignored(dialect, str_skip(a, 1));
        b = skip_ignored(dialect, str_skip(b, 1));
    }
    return a.len == 0 && b.len == 0;
}

/* The tolerant match is conflib's own. */
void stanza_add_variable_key(struct buf *key, struct str variable)
{
    stanza_add_name_key(key, stanza_dialect(STANZA_CONFLIB), variable);
}

bool stanza_same_variable(struct str a, struct str b)
{
    return stanza_same_name(stanza_dialect(STANZA_CONFLIB), a, b);
}

bool stanza_variable_matches(const char *pattern, struct str name, struct buf *scratch)
{
    if (pattern_matches_nocase(pattern, buf_set(scratch, name)))
        return true;
    scratch->len = 0;
    stanza_add_variable_key(scratch, name);
    return pattern_matches_nocase(pattern, buf_cstr(scratch));
}

bool stanza_selects(const struct stanza_dialect *dialect, const char *pattern, struct str name,
                    struct buf *scratch)
{
    if (dialect_is_aix(dialect))
        return fnmatch(pattern, buf_set(scratch, name), 0) == 0;

    /* An INI title may well hold brackets, and should answer to its own spelling. */
    if (dialect_is_ini(dialect) && str_eq_nocase(str_of(pattern), name))
        return true;
    if (pattern_matches_nocase(pattern, buf_set(scratch, name)))
        return true;
    if (!dialect->has_subsections)
        return false;

    /* Either of the two may be in the dotted form. */
    scratch->len = 0;
    stanza_add_label_key(scratch, dialect, str_of(pattern));
    buf_putc(scratch, '\0');
    size_t name_start = scratch->len;
    stanza_add_label_key(scratch, dialect, name);
    const char *keys = buf_cstr(scratch);
    return pattern_matches_nocase(keys, keys + name_start);
}
