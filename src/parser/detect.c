/*
 * Tells which of resq's formats a file is in. A format line decides first, then the file's name.
 * Failing those, each of the opening lines is taken as a clue, and the clues are counted. There is
 * always an answer: whether the file is resq's at all is a question for input/recognize.c.
 */
#include "parser/detect.h"

#include "base/path.h"
#include "db/dt.h"
#include "db/xrm.h"
#include "parser/stanza_detect.h"
#include "parser/xrm.h"
#include "parser/xrm_directive.h"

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
    CLUE_RESOURCE,   /* "name: value" with a binding in the name */
    CLUE_COLON_PAIR, /* the same without */
    CLUE_TITLE,
    CLUE_LONG_TITLE, /* with a blank in it */
    CLUE_LABEL,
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

    return text.len == 0 || is_blank(text.ptr[0]) ||
           !(is_word(text.ptr[0]) || text.ptr[0] == '?' || str_has(text, ':'));
}

static enum clue classify_comment(struct str line)
{
    if (line.ptr[0] == '#')
        return is_directive(line) ? CLUE_DIRECTIVE : CLUE_NOTHING;
    if (line.ptr[0] == ';')
        return CLUE_SEMICOLON_COMMENT;
    if (line.ptr[0] == '!' || str_starts(line, "/*") || str_starts(line, "//"))
        return CLUE_X_COMMENT;
    return line.ptr[0] == '*' && is_star_comment(line) ? CLUE_STAR_COMMENT : CLUE_UNKNOWN;
}

static bool is_dt_line(struct str line)
{
    if (str_eat(&line, "set ")) {
        line = str_ltrim(line, is_blank);
        return is_word(str_at(line, 0)) &&
               str_starts(str_ltrim(str_ltrim(line, is_word), is_blank), "=");
    }
    return is_one_of(line.ptr[0], "AD") && dt_kind_of(str_cut_word(&line)) != SCOPE_ANY &&
           !str_has_any(line, "=:");
}

static enum clue classify_pair(struct str line, bool tab_after_colon)
{
    size_t colon = str_find(line, ':'), equals = str_find(line, '=');
    struct str name = str_head(line, colon < equals ? colon : equals);
    bool loosely_bound = str_has(name, '*');

    /* merge's own output has the tab, even where the name is as odd as "keysym.C-=". */
    if (colon < equals || (tab_after_colon && !str_has_text(str_head(line, colon), " ="))) {
        if (colon + 1 == line.len && equals == line.len && !loosely_bound)
            return CLUE_LABEL;
        return str_has_any(name, ".*") && !str_has_any(str_trim(name), " \t(") ? CLUE_RESOURCE
                                                                               : CLUE_COLON_PAIR;
    }
    if (equals < line.len)
        return loosely_bound ? CLUE_UNKNOWN : CLUE_ASSIGNMENT;
    return str_in_nocase(str_cut_word(&line), "include includestanza end") ? CLUE_ASSIGNMENT
                                                                           : CLUE_UNKNOWN;
}

static enum clue classify(struct str written)
{
    struct str line = str_trim(written);
    bool tab_after_colon = str_at(written, str_find(written, ':') + 1) == '\t';

    if (line.len == 0)
        return CLUE_NOTHING;
    enum clue clue = classify_comment(line);
    if (clue != CLUE_UNKNOWN)
        return clue;
    if (!tab_after_colon && is_dt_line(line))
        return CLUE_DT;
    if (line.ptr[0] == '[' && line.ptr[line.len - 1] == ']' && !tab_after_colon)
        return str_has_any(str_trim(str_skip(str_head(line, line.len - 1), 1)), " \t")
                   ? CLUE_LONG_TITLE
                   : CLUE_TITLE;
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
    size_t lines;
};

static struct tally count_clues(struct str text)
{
    struct tally tally = {0};

    while (text.len > 0 && tally.lines < OPENING_LINES && tally.of[CLUE_DT] == 0) {
        struct str line = str_cut(&text, '\n');
        enum clue clue = classify(line);

        /* Under a label, "set x=1" is an assignment like any other. */
        if (clue == CLUE_DT && str_has(line, '=') && tally.lines > tally.of[CLUE_UNKNOWN])
            clue = CLUE_ASSIGNMENT;
        tally.of[clue]++;
        tally.lines += clue >= CLUE_DT;
        if (!stands_alone(line))
            detect_skip_rest_of(line, &text, is_blank);
    }
    return tally;
}

static struct str guess_dialect(const size_t *count)
{
    if (count[CLUE_STAR_COMMENT] > 0)
        return STR("aix");
    /* Only a file with titles can be INI: read as one, a file with labels would lose them all. */
    bool has_titles = count[CLUE_TITLE] + count[CLUE_LONG_TITLE] > 0 || count[CLUE_LABEL] == 0;
    bool has_habits = count[CLUE_SEMICOLON_COMMENT] + count[CLUE_LONG_TITLE] > 0;
    return has_titles && has_habits ? STR("ini") : STR("stanza");
}

static struct guess guess_from_content(struct str text)
{
    struct tally tally = count_clues(text);
    const size_t *count = tally.of;
    size_t titles = count[CLUE_TITLE] + count[CLUE_LONG_TITLE],
           pairs = count[CLUE_RESOURCE] + count[CLUE_COLON_PAIR];
    size_t x_habits = count[CLUE_X_COMMENT] + count[CLUE_DIRECTIVE];

    if (count[CLUE_DT] > 0)
        return (struct guess){STR("dt"), EVIDENCE_CONTENT};
    if (titles > 0 ||
        (count[CLUE_ASSIGNMENT] > 0 && count[CLUE_LABEL] + count[CLUE_ASSIGNMENT] > pairs))
        return (struct guess){guess_dialect(count), EVIDENCE_CONTENT};
    /* Lone labels may as well be resources with empty values. */
    if (tally.lines == count[CLUE_LABEL] && count[CLUE_DIRECTIVE] == 0) {
        bool foreign =
            x_habits == 0 && count[CLUE_STAR_COMMENT] + count[CLUE_SEMICOLON_COMMENT] > 0;
        return (struct guess){foreign ? guess_dialect(count) : STR("xrm"), EVIDENCE_NONE};
    }
    return (struct guess){STR("xrm"), EVIDENCE_DEFAULT};
}

/* Without an INI suffix, a name only tells the dialect, once the content has told the family. */
static struct guess guess_from_name_and_content(struct arena *arena, const struct source *source)
{
    struct guess guess = guess_from_content(source->text);
    bool is_stanzas = guess.evidence == EVIDENCE_CONTENT && !str_is(guess.format, "dt");

    if (!is_stanzas && guess.evidence != EVIDENCE_NONE && !stanza_has_ini_suffix(source))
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

    return tally.lines + tally.of[CLUE_DIRECTIVE] == 0;
}
