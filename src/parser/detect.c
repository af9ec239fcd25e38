/*
 * Tells which of resq's formats a file is in. A format line decides first, then the file's name.
 * Failing those, each of the opening lines is taken as a clue, and the clues are counted. There is
 * always an answer: whether the file is resq's at all is a question for input/recognize.c.
 */
#include "parser/detect.h"

#include "base/path.h"
#include "db/dt/dt.h"
#include "db/xrm.h"
#include "parser/stanza/detect.h"
#include "parser/xrm/directive.h"
#include "parser/xrm/xrm.h"

/* Comments do not count towards these, since a file may open with hundreds. */
enum { OPENING_LINES = 100 };

enum clue {
    CLUE_NOTHING,
    CLUE_STAR_COMMENT,
    CLUE_SEMICOLON_COMMENT,
    CLUE_X_COMMENT,
    CLUE_DIRECTIVE,
    /* The rest are not comments in any format. */
    CLUE_DT,
    CLUE_RESOURCE,   /* "name: value" */
    CLUE_TITLE,      /* "[name]" */
    CLUE_LONG_TITLE, /* with a blank in it */
    CLUE_LABEL,      /* "name:" */
    CLUE_ASSIGNMENT,
    CLUE_UNKNOWN,
    CLUE_COUNT,
};

static bool is_comment_marker(char c)
{
    return is_one_of(c, "!#*;/");
}

static struct str declared_format(struct str text)
{
    struct str line = str_ltrim(str_cut(&text, '\n'), is_blank);

    if (!is_comment_marker(str_at(line, 0)))
        return STR("");
    line = str_ltrim(str_ltrim(line, is_comment_marker), is_blank);
    if (!str_eat(&line, "resq: "))
        return STR("");
    line = str_ltrim(line, is_blank);
    return str_eat(&line, "format=") ? str_cut_word(&line) : STR("");
}

struct str detect_by_name(struct str path)
{
    struct str name = path_name(path);

    if (str_ends(name, ".dt"))
        return STR("dt");
    if (str_ends(name, ".ad") || str_has_text(name, "Xresources") ||
        str_has_text(name, "Xdefaults"))
        return STR("xrm");
    return STR("");
}

/* "# define the ports" is a comment, so after a blank only an include with quotes counts. */
static bool is_directive(struct str text)
{
    struct directive_line line = xrm_split_directive(text);

    if (line.directive == DIRECTIVE_INCLUDE)
        return !line.is_spaced || str_has(line.operand, '"');
    return !line.is_spaced && xrm_directive_info(line.directive)->calls_for_cpp;
}

/* "*background: red" is no comment, and neither is its misspelling with "=" or without a colon. */
static bool is_star_comment(struct str line)
{
    struct str text = str_ltrim(line, xrm_is_binding);

    if (text.len == 0 || is_blank(text.ptr[0]))
        return true;

    bool starts_name = is_word(text.ptr[0]) || text.ptr[0] == '?';
    return !starts_name && !str_has(text, ':');
}

/* CLUE_UNKNOWN if the line is neither a comment nor a directive. */
static enum clue classify_comment(struct str line)
{
    if (line.ptr[0] == '#')
        return is_directive(line) ? CLUE_DIRECTIVE : CLUE_NOTHING;
    if (line.ptr[0] == ';')
        return CLUE_SEMICOLON_COMMENT;
    if (line.ptr[0] == '!' || str_starts(line, "/*") || str_starts(line, "//"))
        return CLUE_X_COMMENT;
    if (line.ptr[0] == '*' && is_star_comment(line))
        return CLUE_STAR_COMMENT;
    return CLUE_UNKNOWN;
}

/* "set NAME=value" */
static bool is_dt_definition(struct str line)
{
    if (!str_eat(&line, "set "))
        return false;
    line = str_ltrim(line, is_blank);

    size_t name_length = str_span(line, is_word);
    struct str after_name = str_ltrim(str_skip(line, name_length), is_blank);
    return name_length > 0 && str_starts(after_name, "=");
}

/* "ACTION Open" */
static bool is_dt_header(struct str line)
{
    /* The initials of the keywords spare most lines the search for the end of a word. */
    if (!is_one_of(line.ptr[0], "AD"))
        return false;

    struct str keyword = str_cut_word(&line);
    return dt_kind_of(keyword) != SCOPE_ANY && !str_has_any(line, "=:");
}

/* The line is in brackets. */
static enum clue classify_title(struct str line)
{
    struct str title = str_between(line.ptr + 1, str_end(line) - 1);

    return str_has_any(str_trim(title), " \t") ? CLUE_LONG_TITLE : CLUE_TITLE;
}

/* `name` is what stands before the colon, or before an "=" if that comes first. */
static enum clue classify_colon_line(struct str line, struct str name)
{
    bool is_name_alone = str_is(str_skip(line, name.len), ":");

    return is_name_alone && !str_has(name, '*') ? CLUE_LABEL : CLUE_RESOURCE;
}

/* "section::key = value". A resource's value may start with a colon too, but hardly like that. */
static bool is_qualified_assignment(struct str line, size_t colon, size_t equals)
{
    struct str key = str_skip(str_head(line, equals), colon);

    if (equals == line.len || !str_eat(&key, "::"))
        return false;
    return is_word(str_at(key, 0)) && is_blank(str_last(key));
}

static enum clue classify_pair(struct str line, bool tab_after_colon)
{
    size_t colon = str_find(line, ':');
    size_t equals = str_find(line, '=');
    struct str name = str_head(line, colon < equals ? colon : equals);

    if (colon < equals && is_qualified_assignment(line, colon, equals))
        return CLUE_ASSIGNMENT;
    if (colon < equals)
        return classify_colon_line(line, name);
    /* merge's own output has the tab, even where the name is as odd as "keysym.C-=". */
    if (tab_after_colon && !str_has_text(str_head(line, colon), " ="))
        return classify_colon_line(line, name);
    if (equals < line.len)
        return str_has(name, '*') ? CLUE_UNKNOWN : CLUE_ASSIGNMENT;
    /* These statements of conflib count as its assignments do. */
    if (str_in_nocase(str_cut_word(&line), "include includestanza end"))
        return CLUE_ASSIGNMENT;
    return CLUE_UNKNOWN;
}

static enum clue classify(struct str written)
{
    struct str line = str_trim(written);

    if (line.len == 0)
        return CLUE_NOTHING;

    enum clue clue = classify_comment(line);
    if (clue != CLUE_UNKNOWN)
        return clue;

    /* merge writes that tab after every resource's name, whatever else the line looks like. */
    bool tab_after_colon = str_at(written, str_find(written, ':') + 1) == '\t';
    if (!tab_after_colon) {
        if (is_dt_definition(line) || is_dt_header(line))
            return CLUE_DT;
        if (line.ptr[0] == '[' && str_last(line) == ']')
            return classify_title(line);
    }
    return classify_pair(line, tab_after_colon);
}

void detect_skip_rest_of(struct str line, struct str *rest, bool (*is_padding)(char))
{
    line = str_ltrim(line, is_padding);
    if (str_starts(line, "!"))
        return;
    if (str_starts(line, "/*") && !str_has_text(line, "*/")) {
        *rest = str_skip(*rest, str_find_text(*rest, "*/"));
        str_cut(rest, '\n');
    }
    while (str_last(str_rtrim(line, is_padding)) == '\\')
        line = str_cut(rest, '\n');
}

/* In a stanza file, a label may start like a C comment, and a comment may end in a backslash. */
static bool stands_alone(struct str line)
{
    return str_ends(line, ":") || str_starts(str_ltrim(line, is_blank), "# ");
}

struct tally {
    size_t of[CLUE_COUNT];
    size_t lines; /* that are not comments or directives */
};

static void count_line(struct tally *tally, struct str line)
{
    enum clue clue = classify(line);
    bool follows_known_line = tally->lines > tally->of[CLUE_UNKNOWN];

    /* Under a label, "set x=1" is an assignment like any other. */
    if (clue == CLUE_DT && follows_known_line && str_has(line, '='))
        clue = CLUE_ASSIGNMENT;
    tally->of[clue]++;
    if (clue >= CLUE_DT)
        tally->lines++;
}

/* One line of a .dt file settles the matter, so the count stops there. */
static struct tally count_clues(struct str text)
{
    struct tally tally = {0};

    while (text.len > 0 && tally.lines < OPENING_LINES && tally.of[CLUE_DT] == 0) {
        struct str line = str_cut(&text, '\n');

        count_line(&tally, line);
        if (!stands_alone(line))
            detect_skip_rest_of(line, &text, is_blank);
    }
    return tally;
}

static bool has_titles(const struct tally *tally)
{
    return tally->of[CLUE_TITLE] > 0 || tally->of[CLUE_LONG_TITLE] > 0;
}

static struct str guess_dialect(const struct tally *tally)
{
    if (tally->of[CLUE_STAR_COMMENT] > 0)
        return STR("aix");
    /* Read as INI, a file with labels and no titles would lose all of its stanzas. */
    if (tally->of[CLUE_LABEL] > 0 && !has_titles(tally))
        return STR("stanza");
    if (tally->of[CLUE_SEMICOLON_COMMENT] > 0 || tally->of[CLUE_LONG_TITLE] > 0)
        return STR("ini");
    return STR("stanza");
}

static bool shows_stanzas(const struct tally *tally)
{
    size_t stanza_lines = tally->of[CLUE_LABEL] + tally->of[CLUE_ASSIGNMENT];

    if (has_titles(tally))
        return true;
    return tally->of[CLUE_ASSIGNMENT] > 0 && stanza_lines > tally->of[CLUE_RESOURCE];
}

static struct str guess_from_comments(const struct tally *tally)
{
    if (tally->of[CLUE_X_COMMENT] > 0)
        return STR("xrm");
    if (tally->of[CLUE_STAR_COMMENT] > 0 || tally->of[CLUE_SEMICOLON_COMMENT] > 0)
        return guess_dialect(tally);
    return STR("xrm");
}

static struct guess guess_from_content(struct str text)
{
    struct tally tally = count_clues(text);

    if (tally.of[CLUE_DT] > 0)
        return (struct guess){STR("dt"), EVIDENCE_CONTENT};
    if (shows_stanzas(&tally))
        return (struct guess){guess_dialect(&tally), EVIDENCE_CONTENT};
    /* Lone labels may as well be resources with empty values. */
    if (tally.lines == tally.of[CLUE_LABEL] && tally.of[CLUE_DIRECTIVE] == 0)
        return (struct guess){guess_from_comments(&tally), EVIDENCE_NONE};
    return (struct guess){STR("xrm"), EVIDENCE_DEFAULT};
}

/* Without an INI suffix, a name only tells the dialect, once the content has told the family. */
static struct guess guess_from_name_and_content(struct arena *arena, const struct source *source)
{
    struct guess guess = guess_from_content(source->text);
    bool is_stanzas = guess.evidence == EVIDENCE_CONTENT && !str_is(guess.format, "dt");
    bool may_be_stanzas = is_stanzas || guess.evidence == EVIDENCE_NONE;

    if (!may_be_stanzas && !stanza_has_ini_suffix(source))
        return guess;

    enum stanza_dialect_id known = stanza_known_dialect(arena, source);
    if (known == STANZA_DIALECT_COUNT)
        return guess;
    return (struct guess){str_of(stanza_dialect(known)->name), EVIDENCE_NAME};
}

struct guess detect_format(struct arena *arena, const struct source *source)
{
    struct str format = declared_format(source->text);

    if (format.len > 0)
        return (struct guess){format, EVIDENCE_DECLARED};
    /* Such a suffix outweighs the rest of the name, as in "Xresources.ini". */
    if (stanza_has_ini_suffix(source))
        return guess_from_name_and_content(arena, source);
    if (source->kind == SOURCE_FILE)
        format = detect_by_name(str_of(source->path));
    if (format.len == 0 && xrm_is_app_defaults(arena, source))
        format = STR("xrm");
    if (format.len > 0)
        return (struct guess){format, EVIDENCE_NAME};
    return guess_from_name_and_content(arena, source);
}

bool detect_is_blank(const struct source *source)
{
    struct tally tally = count_clues(source->text);

    return tally.lines == 0 && tally.of[CLUE_DIRECTIVE] == 0;
}
