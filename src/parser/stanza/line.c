/*
 * Cuts a text into logical lines. A line that is continued, in whichever way its dialect has, comes
 * out as one, so that nothing above this file needs to know about continuation.
 */
#include "parser/stanza/line.h"

#include "db/stanza/name.h"
#include "db/stanza/value.h"

static inline struct str trim(struct str line)
{
    return str_rtrim(str_ltrim(line, is_blank), is_space);
}

static inline bool is_comment(const struct stanza_dialect *dialect, struct str text)
{
    return is_one_of(str_at(text, 0), dialect->comments);
}

static inline bool is_label(const struct stanza_dialect *dialect, struct str text)
{
    if (dialect_is_ini(dialect))
        return text.ptr[0] == '[' && stanza_bracketed_title(dialect, text).len > 0;
    if (dialect->trailing_comments[0] != '\0')
        text = trim(str_head(text, stanza_find_trailing_comment(dialect, text)));

    bool is_bracketed = str_at(text, 0) == '[' && str_last(text) == ']';
    return (is_bracketed || str_last(text) == ':') && !str_has(text, '=');
}

/* The line whose text is in `joined`, and that runs from `first` to `last` in the source. */
static struct stanza_line joined_line(const struct stanza_lines *lines, struct str first,
                                      struct str last)
{
    return (struct stanza_line){
        .text = trim(buf_str(&lines->joined)),
        .written = str_ltrim(str_between(first.ptr, str_end(last)), is_blank),
    };
}

static struct stanza_line join_plainly(struct stanza_lines *lines, struct str first)
{
    struct str piece = first;

    lines->has_joined_or_hidden = true;
    lines->joined.len = 0;
    for (; str_last(piece) == '\\'; piece = str_cut(&lines->rest, '\n'))
        buf_add(&lines->joined, str_head(piece, piece.len - 1));
    buf_add(&lines->joined, piece);
    return joined_line(lines, first, piece);
}

static struct stanza_line join_with_blanks(struct stanza_lines *lines, struct str first)
{
    struct str piece = first;

    lines->joined.len = 0;
    while (str_ends_in_lone_backslash(piece)) {
        buf_add(&lines->joined, str_head(piece, piece.len - 1));
        buf_putc(&lines->joined, ' ');
        do
            piece = str_cut(&lines->rest, '\n');
        while (is_comment(lines->dialect, trim(piece)));
    }
    buf_add(&lines->joined, piece);
    return joined_line(lines, first, piece);
}

/* Escaped newlines stay for the value's decoder. One in a trailing comment continues nothing. */
static struct stanza_line take_escaped_lines(struct stanza_lines *lines, struct str first)
{
    struct str all = str_between(first.ptr, str_end(lines->rest));
    bool quoted = false;
    size_t end = 0;

    for (; end < all.len && all.ptr[end] != '\n'; end++) {
        char c = all.ptr[end];

        if (c == '\\')
            end++;
        else if (c == '"')
            quoted = !quoted;
        else if (!quoted && is_one_of(c, lines->dialect->trailing_comments))
            end += str_find(str_skip(all, end), '\n') - 1;
    }
    lines->rest = str_skip(all, end + 1);

    struct str written = str_ltrim(str_head(all, end), is_blank);
    return (struct stanza_line){.text = trim(written), .written = written};
}

/* `first` ends in a backslash. */
static struct stanza_line continue_line(struct stanza_lines *lines, struct str first)
{
    const struct stanza_dialect *dialect = lines->dialect;
    struct str text = trim(first);

    /* conflib joins lines before it looks at them, so even its comments continue. */
    if (dialect_is_conflib(dialect))
        return join_plainly(lines, first);

    bool is_title = dialect_is_ini(dialect) && is_label(dialect, text);
    if (!is_comment(dialect, text) && !is_title) {
        if (dialect->continuation == CONTINUE_BACKSLASH)
            return join_plainly(lines, first);
        if (dialect->continuation == CONTINUE_WITH_BLANK)
            return join_with_blanks(lines, first);
        if (dialect->continuation == CONTINUE_ESCAPE)
            return take_escaped_lines(lines, first);
    }
    return (struct stanza_line){.text = text, .written = text};
}

static struct str without_spaced_comment(const struct stanza_dialect *dialect, struct str text)
{
    return trim(str_head(text, stanza_find_spaced_comment(dialect, text)));
}

static bool opens_wrapped_value(const struct stanza_dialect *dialect, struct str text)
{
    if (!dialect_wraps_values(dialect) || stanza_is_directive(dialect, text))
        return false;
    return str_has_any(text, dialect->separators);
}

static bool continues_value(const struct stanza_dialect *dialect, struct str line, size_t key_depth)
{
    if (str_span(line, is_blank) <= key_depth)
        return false;
    return dialect->continuation == CONTINUE_DEEPER || !stanza_is_plain_assignment(str_trim(line));
}

/*
 * Adds the lines of a wrapped value to its first, as configparser does: each without its
 * indentation and after a newline. Empty lines between them count, and comment lines do not.
 */
static void take_deeper_lines(struct stanza_lines *lines, struct str first,
                              struct stanza_line *line)
{
    size_t key_depth = str_span(first, is_blank), newlines = 1;

    buf_set(&lines->joined, line->text);
    for (struct str rest = lines->rest; rest.len > 0;) {
        struct str next = str_cut(&rest, '\n'), text = str_trim(next);

        if (text.len == 0)
            newlines++;
        if (text.len == 0 || is_comment(lines->dialect, text))
            continue;
        if (!continues_value(lines->dialect, next, key_depth))
            break;
        for (; newlines > 0; newlines--)
            buf_putc(&lines->joined, '\n');
        newlines = 1;
        text = without_spaced_comment(lines->dialect, text);
        buf_add(&lines->joined, text);
        *line = joined_line(lines, first, text);
        line->kind = STANZA_STATEMENT;
        lines->rest = rest;
    }
}

/* A quote that is open at the end of a line takes in the lines up to its partner, or all. */
static void take_quoted_lines(struct stanza_lines *lines, struct stanza_line *line)
{
    struct str all = str_between(line->text.ptr, str_end(lines->rest));
    size_t end = stanza_find_end_of_pieces(lines->dialect, all);

    if (!str_has(str_head(all, end), '\n'))
        return;
    end += str_find(str_skip(all, end), '\n');
    lines->rest = str_skip(all, end + 1);
    line->text = line->written = trim(str_head(all, end));
}

/* git reads on after a title, so that "[core] bare = true" is two lines to it. */
static void give_back_after_title(struct stanza_lines *lines, struct stanza_line *label)
{
    struct str title = stanza_bracketed_title(lines->dialect, label->text);
    struct str after = trim(str_skip(label->text, title.len));

    if (after.len == 0 || is_comment(lines->dialect, after))
        return;
    lines->rest = str_between(after.ptr, str_end(lines->rest));
    label->text = label->written = title;
}

static inline enum stanza_line_kind classify(struct stanza_lines *lines,
                                             const struct stanza_line *line)
{
    bool conflib = dialect_is_conflib(lines->dialect);

    if (line->text.len == 0)
        return STANZA_BLANK;
    if (is_comment(lines->dialect, line->text)) {
        if (conflib && str_starts(line->text, "##") && !str_starts(line->text, "###")) {
            lines->open_block = lines->open_block.len == 0 ? line->written : STR("");
            lines->has_joined_or_hidden = true;
        }
        return STANZA_COMMENT;
    }
    if (lines->open_block.len > 0)
        return STANZA_COMMENT;
    if (conflib && str_is(line->text, "end"))
        return STANZA_END;
    return is_label(lines->dialect, line->text) ? STANZA_LABEL : STANZA_STATEMENT;
}

struct stanza_line stanza_cut_line(struct stanza_lines *lines)
{
    const struct stanza_dialect *dialect = lines->dialect;
    struct str first = str_cut(&lines->rest, '\n');
    struct stanza_line line;

    if (str_last(first) == '\\')
        line = continue_line(lines, first);
    else
        line.text = line.written = trim(first);
    if (dialect->spaced_comment[0] != '\0' && !is_comment(dialect, line.text))
        line.text = line.written = without_spaced_comment(dialect, line.text);
    line.kind = classify(lines, &line);

    if (line.kind == STANZA_LABEL && dialect->has_subsections)
        give_back_after_title(lines, &line);
    else if (line.kind == STANZA_STATEMENT && opens_wrapped_value(dialect, line.text))
        take_deeper_lines(lines, first, &line);
    else if (line.kind == STANZA_STATEMENT && dialect->quoting == QUOTING_PIECES)
        take_quoted_lines(lines, &line);
    return line;
}

/*
 * Skips the lines that lack every byte that could make a label, continue a line or open a block
 * comment. That is most lines, and searching for four bytes is quicker than finding all their ends.
 */
static struct str skip_plain_lines(struct str text)
{
    enum { STRETCH = 1024 }; /* keeps the search for a rare byte from running far ahead */

    size_t plain = 0;
    struct str stretch;

    do {
        stretch = str_head(str_skip(text, plain), STRETCH);
        for (const char *byte = ":[\\#"; *byte != '\0'; byte++)
            stretch.len = str_find(stretch, *byte);
        plain += stretch.len;
    } while (stretch.len == STRETCH);

    while (plain > 0 && text.ptr[plain - 1] != '\n')
        plain--;
    return str_skip(text, plain);
}

bool stanza_cut_label(struct stanza_lines *lines, struct stanza_line *label)
{
    /* A wrapped value can hide a label, and a trailing comment can hide its colon. */
    bool can_skip =
        !dialect_wraps_values(lines->dialect) && lines->dialect->trailing_comments[0] == '\0';

    while (lines->rest.len > 0) {
        if (can_skip)
            lines->rest = skip_plain_lines(lines->rest);
        *label = stanza_cut_line(lines);
        if (label->kind == STANZA_LABEL)
            return true;
    }
    return false;
}
