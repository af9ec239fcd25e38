#include "detect/tally.h"

#include "db/dt/dt.h"
#include "db/stanza/name.h"
#include "db/xrm.h"
#include "parser/xrm/directive.h"
#include "program/catalogue.h"

struct line {
    struct str written;
    struct str text; /* trimmed */
    size_t depth;    /* of its indentation */
    size_t colon;    /* in the text, as is the next; the text's length if there is none */
    size_t equals;
    enum line_kind kind;
};

static void note(struct tally *tally, enum sign sign, bool is_shown)
{
    tally->signs[sign] += is_shown;
}

/* merge writes a tab there, however odd the resource's name is. */
static bool has_tab_after_colon(const struct line *line)
{
    return str_at(line->written, (size_t)(line->text.ptr - line->written.ptr) + line->colon + 1) ==
               '\t' &&
           line->colon < line->text.len;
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
static bool is_star_comment(struct str text)
{
    text = str_ltrim(text, xrm_is_binding);
    if (text.len == 0 || is_blank(text.ptr[0]))
        return true;
    return !is_word(text.ptr[0]) && text.ptr[0] != '?' && !str_has(text, ':');
}

/* LINE_OTHER if the line is neither a comment nor a directive. */
static enum line_kind kind_of_comment(struct str text)
{
    switch (text.ptr[0]) {
    case '#':
        return is_directive(text) ? LINE_DIRECTIVE : LINE_HASH_COMMENT;
    case '!':
        return LINE_BANG_COMMENT;
    case ';':
        return LINE_SEMICOLON_COMMENT;
    case '/':
        return is_one_of(str_at(text, 1), "*/") ? LINE_C_COMMENT : LINE_OTHER;
    case '*':
        return is_star_comment(text) ? LINE_STAR_COMMENT : LINE_OTHER;
    default:
        return LINE_OTHER;
    }
}

/* Below a label, "set x=1" is an assignment like any other. */
static bool is_dt_variable(const struct tally *tally, struct str text)
{
    bool follows_other_format =
        tally->lines > tally->kinds[LINE_OTHER] + tally->kinds[LINE_DT_VARIABLE];

    if (follows_other_format || !str_eat(&text, "set "))
        return false;
    text = str_ltrim(text, is_blank);
    return is_word(str_at(text, 0)) &&
           str_starts(str_ltrim(str_ltrim(text, is_word), is_blank), "=");
}

static bool is_dt_header(struct str text)
{
    /* The initials of the keywords spare most lines the search for the end of a word. */
    return is_one_of(text.ptr[0], "AD") && dt_kind_of(str_cut_word(&text)) != SCOPE_ANY &&
           !str_has_any(text, "=:");
}

/* "section::key = value". A resource's value may start with a colon too, but hardly like that. */
static bool is_qualified_assignment(const struct line *line)
{
    struct str key = str_skip(str_head(line->text, line->equals), line->colon);

    return line->equals < line->text.len && str_eat(&key, "::") && is_word(str_at(key, 0)) &&
           is_blank(str_last(key));
}

static enum line_kind kind_of_pair(const struct line *line)
{
    struct str text = line->text;
    struct str name = str_head(text, line->colon < line->equals ? line->colon : line->equals);

    if (line->colon < line->equals) {
        if (is_qualified_assignment(line))
            return LINE_ASSIGNMENT;
        return line->colon + 1 == text.len && !str_has(name, '*') ? LINE_LABEL : LINE_RESOURCE;
    }
    if (has_tab_after_colon(line) && !str_has_text(str_head(text, line->colon), " ="))
        return LINE_RESOURCE;
    if (line->equals < text.len)
        return str_has(name, '*') ? LINE_OTHER : LINE_ASSIGNMENT;
    return str_in_nocase(str_cut_word(&text), "include includestanza end") ? LINE_ASSIGNMENT
                                                                           : LINE_OTHER;
}

static enum line_kind kind_of(const struct tally *tally, const struct line *line)
{
    enum line_kind kind = line->text.len > 0 ? kind_of_comment(line->text) : LINE_EMPTY;

    if (kind != LINE_OTHER)
        return kind;
    if (has_tab_after_colon(line))
        return kind_of_pair(line);
    if (is_dt_variable(tally, line->text))
        return LINE_DT_VARIABLE;
    if (is_dt_header(line->text))
        return LINE_DT_HEADER;
    if (line->text.ptr[0] == '[' && str_last(line->text) == ']')
        return LINE_TITLE;
    return kind_of_pair(line);
}

static bool is_name_byte(char c)
{
    return is_word(c) || !is_ascii(c) || is_one_of(c, ".*?-");
}

static bool is_hex_color(struct str value)
{
    struct str digits = str_cut_word(&value);

    return str_eat(&digits, "#") && digits.len >= 3 && str_all(digits, is_hex_digit);
}

/* Those of the X Toolkit that users set most, and a terminal's palette. */
static bool is_common_resource(struct str word)
{
    if (str_in_nocase(word, "background foreground font fontList geometry borderColor borderWidth "
                            "cursorColor reverseVideo translations customization"))
        return true;
    return str_eat(&word, "color") && str_all(word, is_digit);
}

static bool has_camel_case(struct str word)
{
    for (size_t i = 1; i < word.len; i++)
        if (is_lower(word.ptr[i - 1]) && is_upper(word.ptr[i]))
            return true;
    return false;
}

static bool is_known_program(struct str word)
{
    struct catalogue catalogue = {0};
    bool is_known = catalogue_is_open_name(word) || catalogue_find(&catalogue, word) != NULL;

    catalogue_free(&catalogue);
    return is_known;
}

/* Whether only X resources would have this setting, whose name is bound. */
static bool is_x_setting(const struct tally *tally, struct str name, struct str value)
{
    struct str last = xrm_last_component(name);
    size_t star = str_find_last(name, '*');

    /* A glob has a dot after its star, as "*.o" and "*.example.org" have. */
    if (star < name.len && (is_letter(str_at(name, star + 1)) || has_camel_case(last)))
        return true;
    if (star == name.len && is_lower(name.ptr[0])) {
        /* "colors.background: #000000" could be any program's setting. */
        return tally->knows_programs && (is_common_resource(last) || is_hex_color(value)) &&
               is_known_program(str_head(name, str_find(name, '.')));
    }
    if (is_common_resource(last) || is_hex_color(value))
        return true;

    /* A class and a resource: "Emacs.toolBar", "Xft.dpi" or "URxvt.fading", but not "Xlib.h". */
    if (!is_upper(name.ptr[0]) || !is_lower(last.ptr[0]) || last.len < 3)
        return false;
    bool has_two_capitals = is_upper(name.ptr[1]) && is_lower(name.ptr[2]);
    return name.ptr[0] == 'X' || has_two_capitals || has_camel_case(last);
}

/* A line of a translation table that has lost the backslash before it, or the call of a macro. */
static bool is_other_part_of_resource(const struct tally *tally, struct str text)
{
    struct str before_colon = str_head(text, str_find_last(text, ':'));

    if (tally->signs[SIGN_BOUND_NAME] > 0 && before_colon.len < text.len &&
        str_has(before_colon, '<'))
        return str_has(before_colon, '>') && str_has(text, '(');
    return tally->kinds[LINE_DIRECTIVE] > 0 && str_at(text, str_span(text, is_word)) == '(' &&
           str_ends(text, ")");
}

/* Notes what the line shows of X resources, and says whether it makes sense among them. */
static bool read_as_x(struct tally *tally, const struct line *line)
{
    enum { ENOUGH_SIGNS = 100 };

    struct str name = str_head(line->text, str_span(line->text, is_name_byte));
    struct str value = str_ltrim(str_skip(line->text, name.len), is_blank);
    bool is_bound = str_has_any(name, ".*") && xrm_last_component(name).len > 0;
    bool has_colon = !str_starts(value, ":=") && str_eat(&value, ":");

    if (name.len == 0 || name.ptr[0] == '-' || (!has_colon && !is_bound))
        return has_tab_after_colon(line) || is_other_part_of_resource(tally, line->text);

    /* A theme generator's "{background}" is not yet a value. */
    value = str_ltrim(value, is_blank);
    if (str_starts(value, "{") && is_common_resource(xrm_last_component(name)))
        return false;

    bool is_sign =
        is_bound && tally->signs[SIGN_X] < ENOUGH_SIGNS && is_x_setting(tally, name, value);
    /* Without its colon, "a.b c" could be anything, and needs a sign or its like above it. */
    if (!has_colon &&
        (value.len == 0 || value.ptr[0] == '(' || !(is_sign || tally->signs[SIGN_BOUND_NAME] > 0)))
        return false;
    note(tally, SIGN_X, is_sign);
    note(tally, SIGN_BOUND_NAME, is_bound);
    note(tally, SIGN_CAPITALS, !is_bound && is_upper(name.ptr[0]) && name.len > 1);
    note(tally, SIGN_TABLE_ROW,
         line->kind == LINE_RESOURCE && !is_bound && str_count(line->text, ':') > 1 &&
             !is_blank(str_at(line->text, line->colon + 1)));
    return true;
}

static void read_directive(struct tally *tally, struct str text)
{
    struct directive_line line = xrm_split_directive(text);

    note(tally, SIGN_INCLUDE, line.directive == DIRECTIVE_INCLUDE && str_has(line.operand, '"'));
    /* To C, "#define ink #eeeeee" would be an error. */
    str_cut_word(&line.operand);
    note(tally, SIGN_X, line.directive == DIRECTIVE_DEFINE && is_hex_color(line.operand));
}

static bool read_title(struct tally *tally, struct str text)
{
    struct str title = stanza_label_names(stanza_dialect(STANZA_INI), text);
    bool has_subsection = str_has_text(title, " \"") && str_ends(title, "\"");
    bool opens_as_git_does =
        tally->first_heading == LINE_EMPTY &&
        str_in(title, "alias color commit core credential diff include init pull push user");

    note(tally, SIGN_LONG_TITLE, str_has_any(title, " \t") && str_last(text) == ']');
    note(tally, SIGN_GIT_TITLE, has_subsection || opens_as_git_does);
    if (tally->first_heading == LINE_EMPTY)
        tally->first_heading = LINE_TITLE;
    return true;
}

static bool read_label(struct tally *tally, const struct line *line)
{
    struct str names = str_head(line->text, line->colon);
    struct str first = str_cut_word(&names);

    if (tally->first_heading == LINE_EMPTY)
        tally->first_heading = LINE_LABEL;
    note(tally, SIGN_KEYWORD,
         str_in(first, "if elif else for while try except finally with class def "
                       ".PHONY all clean distclean install"));

    /* Below a title, "name:" is a key with no value, unless it stands out from the keys above. */
    if (tally->first_heading == LINE_TITLE)
        note(tally, SIGN_CONFLIB, line->depth < tally->last_depth);
    else
        note(tally, SIGN_CONFLIB, str_trim(names).len > 0);
    return true;
}

static bool is_capital(char c)
{
    return is_word(c) && !is_lower(c);
}

static bool read_assignment(struct tally *tally, const struct line *line)
{
    struct str name = str_head(line->text, line->equals);
    struct str rest = line->text;
    struct str first = str_cut_word(&rest);
    bool has_heading = tally->first_heading != LINE_EMPTY;

    note(tally, SIGN_INDENTED, has_heading && line->depth > 0);
    if (line->equals == line->text.len) {
        note(tally, SIGN_INCLUDESTANZA, str_in_nocase(first, "includestanza"));
        note(tally, SIGN_CONFLIB, str_is(line->text, "end") || str_starts(rest, " "));
        return true;
    }

    bool has_prefix = str_eat(&name, "append ") || str_eat(&name, "override ");
    bool is_environment = str_starts(name, "$") && !is_blank(str_last(name));
    note(tally, SIGN_SPACED, is_blank(str_last(name)));
    if ((has_prefix && str_trim(name).len > 0) || is_environment || str_ends(name, "~")) {
        note(tally, SIGN_CONFLIB, true);
        return true;
    }

    /* INI files have keys of all sorts. Elsewhere an odd one, or a final ";", means a program. */
    if (tally->first_heading == LINE_TITLE)
        return true;
    str_eat(&name, "export ");
    name = str_trim(name);
    note(tally, SIGN_CAPITALS, name.len > 1 && str_all(name, is_capital));
    if (has_heading)
        return is_word(str_at(name, 0)) && !is_one_of(str_last(name), ":+?");
    return (str_all(name, stanza_is_key_byte) || str_has_text(name, "::")) &&
           !is_one_of(str_last(line->text), ";{([");
}

/* Notes what the line shows of stanzas, and says whether it makes sense in some dialect. */
static bool read_as_stanza(struct tally *tally, const struct line *line)
{
    struct str text = line->text;

    note(tally, SIGN_JOINED, str_ends(text, " \\"));
    if (text.ptr[0] == '[' && line_is_shell_test(text))
        return false;
    if (text.ptr[0] == '[' && str_has(text, ']') && line->equals > str_find(text, ']'))
        return read_title(tally, text);
    if (line->kind == LINE_LABEL)
        return read_label(tally, line);
    if (line->kind == LINE_ASSIGNMENT)
        return read_assignment(tally, line);

    /* INI also has "name: value" and lone keys. AIX has comments such as "*text". */
    if (tally->first_heading == LINE_TITLE)
        return line->colon < text.len || line->equals < text.len ||
               str_all(text, stanza_is_key_byte) || line->kind == LINE_TITLE;
    return text.ptr[0] == '*' || line->kind == LINE_TITLE ||
           str_ends(str_trim(str_head(text, str_find(text, '#'))), ":");
}

static bool is_code(const struct tally *tally, const struct line *line)
{
    bool is_in_stanza = tally->first_heading != LINE_EMPTY;
    struct str text = line->text, rest = text;

    /* A tab starts a command in a Makefile. */
    if (is_one_of(text.ptr[0], "{}`$@%") || is_one_of(str_last(text), ";{}") ||
        (line->written.ptr[0] == '\t' && !is_in_stanza))
        return true;
    if (str_has_text(text, "<<") || str_has_text(text, "$(") || str_has_text(text, "{{") ||
        str_has_text(text, ":=") || str_has_text(text, "+=") || line_is_shell_test(text))
        return true;
    return str_in(str_cut_word(&rest), "xrdb echo exec export cat if fi for done");
}

static bool is_nested(const struct tally *tally, const struct line *line)
{
    bool is_pair = line->kind == LINE_RESOURCE || line->kind == LINE_LABEL;

    if (str_starts(line->text, "- ") || (tally->lines == 0 && str_is(line->text, "---")))
        return true;
    if (line->kind == LINE_RESOURCE && (str_ends(line->text, ": |") || str_ends(line->text, ": >")))
        return true;
    return is_pair && tally->kinds[LINE_LABEL] > 0 && str_starts(line->written, " ");
}

static void read_substance(struct tally *tally, const struct line *line)
{
    bool is_titled = tally->first_heading == LINE_TITLE;
    bool follows_pair = tally->last_kind >= LINE_LABEL && tally->last_kind <= LINE_ASSIGNMENT;

    if (tally->opening.len == 0 && line->text.ptr[0] != '*')
        tally->opening = line->text;
    note(tally, SIGN_RECORD,
         (tally->last_kind == LINE_DT_HEADER && line->text.ptr[0] == '{') ||
             (line->kind == LINE_DT_HEADER && str_last(line->text) == '{') ||
             str_starts(line->text, "set DtDbVersion"));

    /* The further lines of an INI value can look like anything. */
    bool is_label_of_conflib = tally->last_kind == LINE_LABEL && tally->signs[SIGN_CONFLIB] > 0;
    if (is_titled && follows_pair && line->depth > tally->last_depth && !is_label_of_conflib) {
        note(tally, SIGN_FITS_STANZAS, true);
        note(tally, SIGN_INDENTED, line->kind == LINE_ASSIGNMENT);
        return;
    }

    bool fits_x = line->kind != LINE_TITLE && read_as_x(tally, line);
    bool fits_stanzas = read_as_stanza(tally, line);
    note(tally, SIGN_FITS_X, fits_x);
    note(tally, SIGN_FITS_STANZAS, fits_stanzas);
    note(tally, SIGN_NESTED, !is_titled && is_nested(tally, line));
    note(tally, SIGN_CODE, !fits_x && !fits_stanzas && is_code(tally, line));
    tally->last_kind = line->kind;
    tally->last_depth = line->depth;
}

/* merge writes one "name:<tab>value" a line, sorted by name. */
static bool is_like_merged_x(struct tally *tally, const struct line *line)
{
    struct str name = str_head(line->text, line->colon);
    struct str previous = tally->last_name;

    str_eat(&name, ".");
    tally->last_name = name;
    return line->kind > LINE_DIRECTIVE && line->depth == 0 && has_tab_after_colon(line) &&
           str_compare(previous, name) < 0;
}

/* It writes an empty line before each later label, and a tab before each line below one. */
static bool is_like_merged_conflib(const struct tally *tally, const struct line *line)
{
    bool is_heading = line->kind == LINE_LABEL || line->kind == LINE_TITLE;

    if (is_heading && line->depth == 0)
        return (tally->lines == 0 || tally->follows_empty_line) && !str_has(line->text, ' ');
    if (line->kind == LINE_EMPTY)
        return true;
    return line->kind == LINE_ASSIGNMENT && line->equals < line->text.len &&
           (tally->first_heading != LINE_EMPTY) == str_starts(line->written, "\t");
}

/* Passes over the rest of a C comment, or the lines that continue this one. */
static void skip_rest_of(struct tally *tally, struct str written)
{
    struct str text = str_ltrim(written, is_blank);

    /* Among stanzas, a label may start like a C comment, and a comment may end in a backslash. */
    if (str_ends(text, ":") || str_starts(text, "# ") || str_starts(text, "!"))
        return;
    if (str_starts(text, "/*") && !str_has_text(text, "*/")) {
        tally->rest = str_skip(tally->rest, str_find_text(tally->rest, "*/"));
        str_cut(&tally->rest, '\n');
    }
    while (str_last(str_rtrim(text, is_blank)) == '\\')
        text = str_cut(&tally->rest, '\n');
}

static bool is_plain_comment(struct str line)
{
    return str_is(line, "#") ||
           ((str_starts(line, "# ") || str_starts(line, "##")) && !str_has_any(line, "\"\\"));
}

static void note_plain_comment(struct tally *tally)
{
    tally->kinds[LINE_HASH_COMMENT]++;
    note(tally, SIGN_UNLIKE_MERGED_X, true);
    note(tally, SIGN_UNLIKE_MERGED_CONFLIB, true);
    tally->follows_empty_line = false;
}

void tally_count(struct tally *tally, size_t lines)
{
    while (tally->rest.len > 0 && tally->lines < lines) {
        struct line line = {.written = str_cut(&tally->rest, '\n')};

        /* Licences and manuals fill whole pages with lines that show nothing. */
        if (is_plain_comment(line.written)) {
            note_plain_comment(tally);
            continue;
        }
        line.text = str_trim(line.written);
        line.depth = str_span(line.written, is_blank);
        line.colon = str_find(line.text, ':');
        line.equals = str_find(line.text, '=');
        line.kind = kind_of(tally, &line);

        note(tally, SIGN_UNLIKE_MERGED_X, !is_like_merged_x(tally, &line));
        note(tally, SIGN_UNLIKE_MERGED_CONFLIB, !is_like_merged_conflib(tally, &line));
        if (line.kind == LINE_DIRECTIVE)
            read_directive(tally, line.text);
        if (line.kind > LINE_DIRECTIVE) {
            read_substance(tally, &line);
            tally->lines++;
        }
        tally->kinds[line.kind]++;
        tally->follows_empty_line = line.kind == LINE_EMPTY;
        skip_rest_of(tally, line.written);
    }
}

bool tally_opens_with_label(const struct tally *tally)
{
    struct str label = str_trim(str_head(tally->opening, str_find_text(tally->opening, " #")));

    return str_ends(label, ":") && !str_has(label, '=');
}
