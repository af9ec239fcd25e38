#include "parser/stanza_line.h"

static inline struct str trim(struct str line)
{
    return str_rtrim(str_ltrim(line, is_blank), is_space);
}

static inline bool is_comment(struct str text, unsigned dialect)
{
    char first = str_at(text, 0);

    return first == '#' || (first == '*' && (dialect & STANZA_AIX) != 0) ||
           (first == ';' && (dialect & STANZA_INI) != 0);
}

static inline bool is_label(struct str text, unsigned dialect)
{
    if ((dialect & STANZA_INI) != 0)
        return text.ptr[0] == '[' && str_has(text, ']');
    return (str_last(text) == ':' || (text.ptr[0] == '[' && str_last(text) == ']')) &&
           !str_has(text, '=');
}

/* conflib joins lines before it looks at them, so even its comments continue. */
static bool may_continue(struct str line, unsigned dialect)
{
    return (dialect & STANZA_INI) == 0 &&
           (stanza_is_conflib(dialect) || !is_comment(trim(line), dialect));
}

static struct stanza_line join(struct stanza_lines *lines, struct str piece)
{
    const char *start = piece.ptr;

    lines->joined.len = 0;
    for (; str_last(piece) == '\\'; piece = str_cut(&lines->rest, '\n'))
        buf_add(&lines->joined, str_head(piece, piece.len - 1));
    buf_add(&lines->joined, piece);
    return (struct stanza_line){
        .text = trim(buf_str(&lines->joined)),
        .written = str_ltrim(str_between(start, str_end(piece)), is_blank),
    };
}

static inline enum stanza_line_kind classify(struct stanza_lines *lines,
                                             const struct stanza_line *line)
{
    bool conflib = stanza_is_conflib(lines->dialect);

    if (line->text.len == 0)
        return STANZA_BLANK;
    if (is_comment(line->text, lines->dialect)) {
        if (conflib && str_starts(line->text, "##") && !str_starts(line->text, "###"))
            lines->open_block = lines->open_block.len == 0 ? line->written : STR("");
        return STANZA_COMMENT;
    }
    if (lines->open_block.len > 0)
        return STANZA_COMMENT;
    if (conflib && str_is(line->text, "end"))
        return STANZA_END;
    return is_label(line->text, lines->dialect) ? STANZA_LABEL : STANZA_STATEMENT;
}

struct stanza_line stanza_cut_line(struct stanza_lines *lines)
{
    struct str piece = str_cut(&lines->rest, '\n');
    struct stanza_line line;

    if (str_last(piece) == '\\' && may_continue(piece, lines->dialect))
        line = join(lines, piece);
    else
        line.text = line.written = trim(piece);
    line.kind = classify(lines, &line);
    return line;
}

/* Most lines show at their ends that they are no label, and do not hide or continue into one. */
static bool may_affect_labels(struct str line)
{
    char first = str_at(str_ltrim(line, is_blank), 0), last = str_last(line);

    return first == '#' || first == '[' || last == ':' || last == '\\' || is_space(last);
}

bool stanza_cut_label(struct stanza_lines *lines, struct stanza_line *label)
{
    for (struct str rest = lines->rest; rest.len > 0;) {
        struct str from_here = rest;

        if (!may_affect_labels(str_cut(&rest, '\n')))
            continue;
        lines->rest = from_here;
        *label = stanza_cut_line(lines);
        if (label->kind == STANZA_LABEL)
            return true;
        rest = lines->rest;
    }
    return false;
}
