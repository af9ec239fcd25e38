#include "parser/stanza/detect.h"

#include <assert.h>
#include <fnmatch.h>

#include "base/path.h"
#include "db/stanza/name.h"
#include "parser/stanza/line.h"

enum { LONGEST_PATTERN = 32 };

static bool matches_any(const char *patterns, const char *path, const char *name)
{
    for (struct str rest = str_of(patterns); rest.len > 0;) {
        struct str pattern = str_cut(&rest, ' ');
        char copy[LONGEST_PATTERN + 1] = "";

        /* Every run comes through here, and nearly every pattern fails on its last byte. */
        if (str_last(pattern) != '*' && str_last(pattern) != str_last(str_of(name)))
            continue;
        assert(pattern.len <= LONGEST_PATTERN);
        memcpy(copy, pattern.ptr, pattern.len);
        if (fnmatch(copy, str_has(pattern, '/') ? path : name, 0) == 0)
            return true;
    }
    return false;
}

enum stanza_dialect_id stanza_dialect_by_name(struct arena *arena, const struct source *source)
{
    struct str given = str_of(source->path);

    if (source->kind != SOURCE_FILE)
        return STANZA_DIALECT_COUNT;

    const char *path = source->path, *name = path_name(given).ptr;
    str_eat(&given, "./");
    if (!str_starts(given, "/") && !str_starts(given, "../"))
        path = path_join(arena, path_working_directory(arena), given);
    for (unsigned id = 0; id < STANZA_DIALECT_COUNT; id++)
        if (id != STANZA_INI && matches_any(stanza_dialect(id)->file_names, path, name))
            return id;
    return matches_any(stanza_dialect(STANZA_INI)->file_names, path, name) ? STANZA_INI
                                                                           : STANZA_DIALECT_COUNT;
}

static bool is_colon_label(struct str text)
{
    return str_ends(text, ":") && !str_has(text, '=');
}

/* Removes the next line that is no comment in any dialect, and returns it trimmed. */
static struct str cut_significant_line(struct str *text)
{
    while (text->len > 0) {
        struct str line = str_trim(str_cut(text, '\n'));
        if (line.len > 0 && !is_one_of(line.ptr[0], "#*;"))
            return line;
    }
    return STR("");
}

static bool opens_with_label(struct str text)
{
    struct str line = cut_significant_line(&text);

    return is_colon_label(str_trim(str_head(line, str_find_text(line, " #"))));
}

/* Removes the lines up to the first label or title, and says whether it is a label. */
static bool cut_first_label(struct str *text)
{
    for (struct str line; (line = cut_significant_line(text)).len > 0 && line.ptr[0] != '[';)
        if (is_colon_label(line))
            return true;
    return false;
}

static bool has_labels(struct str text)
{
    return cut_first_label(&text);
}

/* Removes the lines up to the next title, and returns its name, or nothing. */
static struct str cut_title(struct str *text)
{
    for (struct str line; (line = cut_significant_line(text)).len > 0;)
        if (line.ptr[0] == '[' && str_has(line, ']'))
            return stanza_label_names(stanza_dialect(STANZA_INI), line);
    return STR("");
}

static bool is_conflib_statement(struct str text)
{
    size_t equals = str_find(text, '=');
    struct str name = str_head(text, equals), rest = text;

    if (equals == text.len) {
        struct str keyword = str_cut(&rest, ' ');
        bool includes = rest.len > 0 && str_in_nocase(keyword, "include includestanza");
        return str_is(text, "end") || (includes && !str_ends(text, ":"));
    }
    if (str_has(name, ':'))
        return false;
    if (str_eat(&name, "append ") || str_eat(&name, "override "))
        return str_trim(name).len > 0;
    return str_ends(name, "~") || (str_starts(name, "$") && !is_blank(str_last(name)));
}

static bool has_several_names(struct str label)
{
    const struct stanza_dialect *conflib = stanza_dialect(STANZA_CONFLIB);

    stanza_cut_name(conflib, &label);
    return stanza_cut_name(conflib, &label).len > 0;
}

static bool labels_show_conflib(struct str text)
{
    for (struct str line; (line = cut_significant_line(&text)).len > 0;) {
        bool is_shared_label = is_colon_label(line) && has_several_names(line);
        if (is_shared_label || is_conflib_statement(line))
            return true;
    }
    return false;
}

/* The text is read as INI here, since the lines of a wrapped value can look like anything. */
static bool titles_show_conflib(struct str text)
{
    struct stanza_lines lines = stanza_lines_of(text, stanza_dialect(STANZA_CONFIGPARSER));
    size_t key_depth = 0;
    bool is_conflib = false;

    while (lines.rest.len > 0 && !is_conflib) {
        size_t depth = str_span(lines.rest, is_blank);
        struct stanza_line line = stanza_cut_line(&lines);

        if (line.kind != STANZA_STATEMENT)
            continue;
        struct str first_line = str_cut(&line.text, '\n');
        /* "name:" is a key with an empty value, unless it stands out from the keys above it. */
        bool is_label = is_colon_label(first_line) && depth < key_depth;
        is_conflib = is_label || is_conflib_statement(first_line);
        key_depth = depth;
    }
    buf_free(&lines.joined);
    return is_conflib;
}

bool stanza_shows_conflib(struct str text)
{
    return has_labels(text) ? labels_show_conflib(text) : titles_show_conflib(text);
}

bool stanza_has_layout_of_merge(struct str text)
{
    bool has_label = false, may_have_label = true;

    while (text.len > 0) {
        struct str line = str_cut(&text, '\n');
        bool is_label = is_colon_label(line) || (str_starts(line, "[") && str_ends(line, "]"));
        bool is_assignment = str_has(line, '=') && has_label == str_starts(line, "\t");

        if (line.len > 0 && !(is_label ? may_have_label : is_assignment))
            return false;
        has_label = has_label || is_label;
        may_have_label = line.len == 0;
    }
    return true;
}

bool stanza_has_ini_suffix(const struct source *source)
{
    struct str path = str_of(source->path);

    return source->kind == SOURCE_FILE && (str_ends(path, ".ini") || str_ends(path, ".desktop"));
}

/* What merge wrote under a name such as php.ini has always been read as plain INI. */
static bool was_merged_as_ini(const struct source *source)
{
    struct str text = source->text;

    return stanza_has_ini_suffix(source) && str_has_text(text, "\n\t") && !has_labels(text) &&
           stanza_has_layout_of_merge(text);
}

/* merge may have written conflib's syntax under any name, and such a file keeps its meaning. */
static bool was_merged_as_conflib(const struct source *source, enum stanza_dialect_id named)
{
    struct str text = source->text;
    bool was_always_ini = stanza_has_ini_suffix(source);

    if (!stanza_has_layout_of_merge(text) || (was_always_ini && !has_labels(text)))
        return false;

    /* Some programs' own files have that layout, and need more to be taken for conflib's. */
    bool is_usual_layout =
        was_always_ini || str_is(str_of(stanza_dialect(named)->indentation), "\t");
    return is_usual_layout ? stanza_shows_conflib(text) : str_has_text(text, "\n\t");
}

enum stanza_dialect_id stanza_known_dialect(struct arena *arena, const struct source *source)
{
    enum stanza_dialect_id named = stanza_dialect_by_name(arena, source);
    struct str text = source->text, rest = text;

    if (named == STANZA_DIALECT_COUNT || cut_significant_line(&rest).len == 0)
        return named;
    if (was_merged_as_ini(source))
        return STANZA_INI;
    if (was_merged_as_conflib(source, named))
        return STANZA_DIALECT_COUNT;

    bool is_dot_ini = str_ends(str_of(source->path), ".ini");
    if (dialect_is_aix(stanza_dialect(named))) {
        if (opens_with_label(text))
            return named;
        return is_dot_ini ? STANZA_INI : STANZA_DIALECT_COUNT;
    }

    /* Read as INI, a file with labels and no title would lose all of its stanzas. */
    bool has_only_labels =
        opens_with_label(text) && str_has(text, '=') && cut_title(&rest).len == 0;
    if (!has_only_labels)
        return named;
    return is_dot_ini && !stanza_shows_conflib(text) ? STANZA_MQ : STANZA_DIALECT_COUNT;
}

/* git's own files have a subsection somewhere, or open with one of its common sections. */
static bool has_git_titles(struct str text)
{
    struct str title = cut_title(&text);

    if (str_in(title, "alias color commit core credential diff include init pull push user"))
        return true;
    for (; title.len > 0; title = cut_title(&text))
        if (str_has_text(title, " \"") && str_ends(title, "\""))
            return true;
    return false;
}

/* A path may end in a backslash, but hardly in a blank and a backslash. */
static bool has_joined_lines(struct str text)
{
    for (struct str line; (line = cut_significant_line(&text)).len > 0;)
        if (str_ends(line, " \\"))
            return true;
    return false;
}

/* AIX's files indent their attributes. The first one after a label speaks for all. */
static bool is_indented(struct str text)
{
    cut_first_label(&text);
    for (struct str line; (line = cut_significant_line(&text)).len > 0;)
        if (!is_colon_label(line))
            return is_blank(line.ptr[-1]);
    return true;
}

stanza_dialect_set stanza_rivals(struct arena *arena, const struct source *source,
                                 enum stanza_dialect_id guess)
{
    struct str text = source->text, rest = text;
    stanza_dialect_set rivals = 1U << STANZA_CONFIGPARSER;

    if (guess != STANZA_CONFLIB && guess != STANZA_INI)
        return 0;
    if (guess == STANZA_CONFLIB) {
        if (cut_significant_line(&rest).len == 0 || stanza_shows_conflib(text))
            return 0;
        if (has_labels(text))
            return is_indented(text) ? 1U << STANZA_AIX : 0;
        rivals |= 1U << STANZA_INI;
    }

    enum stanza_dialect_id named = stanza_dialect_by_name(arena, source);
    if (named != STANZA_DIALECT_COUNT && dialect_is_ini(stanza_dialect(named)))
        rivals |= 1U << named;
    else if (has_git_titles(text))
        rivals |= 1U << STANZA_GIT;
    else if (has_joined_lines(text))
        rivals |= 1U << STANZA_SYSTEMD;
    return rivals & ~(1U << guess);
}
