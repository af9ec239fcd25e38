/* Prints findings and the list of rules. */
#include "cli/lint/check.h"

enum { SHOWN_BEFORE = 50, SHOWN_AFTER = 60, TAB_WIDTH = 8 };

static void print_json(struct buf *out, const struct finding *finding)
{
    struct json json = json_begin(out);

    json_place(&json, finding->at);
    json_number(&json, "column", origin_position(finding->at).column);
    json_string(&json, "severity", str_of(severity_name(finding->severity)));
    json_string(&json, "rule", str_of(diag_info(finding->id)->rule));
    json_string(&json, "message", str_of(finding->message));
    json_string(&json, "remedy", str_of(diag_info(finding->id)->remedy));
    json_boolean(&json, "fixable", finding->fix.span.source != NULL);
    json_end(&json);
}

static bool continues_character(char c)
{
    return ((unsigned char)c & 0xc0) == 0x80;
}

/* Adds text as it will look, and returns the column after it. */
static size_t add_shown(struct buf *out, struct str text, size_t column)
{
    struct buf visible = {0};

    utf8_add_visible(&visible, text, "\t");
    for (size_t i = 0; i < visible.len; i++) {
        char c = visible.data[i];

        if (c == '\t') {
            size_t width = TAB_WIDTH - column % TAB_WIDTH;
            buf_printf(out, "%*s", (int)width, "");
            column += width;
        } else {
            buf_putc(out, c);
            if (!continues_character(c))
                column++;
        }
    }
    buf_free(&visible);
    return column;
}

static void print_excerpt(struct pen pen, struct origin at)
{
    struct position position = origin_position(at);
    struct str before =
        str_skip(str_head(at.source->text, at.start), at.start - (position.column - 1));
    struct str after = str_head(str_skip(at.source->text, at.start), SHOWN_AFTER + 1);
    bool is_cut = before.len > SHOWN_BEFORE;

    if (is_cut)
        before = str_ltrim(str_skip(before, before.len - SHOWN_BEFORE), continues_character);
    after = str_head(after, str_find(after, '\n'));
    struct str marked = str_head(after, at.end - at.start);

    pen_printf(pen, INK_FAINT, "%6zu | %s", position.line, is_cut ? "..." : "");
    size_t start = add_shown(pen.out, before, is_cut ? strlen("...") : 0);
    size_t end = add_shown(pen.out, marked, start);
    add_shown(pen.out, str_skip(after, marked.len), end);
    buf_puts(pen.out, after.len > SHOWN_AFTER ? "...\n" : "\n");

    struct buf caret = {0};
    buf_putc(&caret, '^');
    for (size_t column = start + 1; column < end; column++)
        buf_putc(&caret, '~');
    pen_printf(pen, INK_FAINT, "%6s | %*s", "", (int)start, "");
    pen_write(pen, INK_GREEN, buf_str(&caret));
    pen_end_line(pen);
    buf_free(&caret);
}

void lint_print(const struct run *run, const struct finding *finding)
{
    const struct diag_info *info = diag_info(finding->id);
    struct out *out = run->out;
    struct pen pen = pen_for(&run->request->console, out);

    if (run->request->output.form == OUTPUT_JSON) {
        print_json(&out->buf, finding);
    } else {
        pen_finding(pen, finding);
        pen_printf(pen, INK_FAINT, " [%s]", info->rule);
        pen_end_line(pen);
    }
    if (run->request->output.form == OUTPUT_TEXT && out->is_terminal) {
        print_excerpt(pen, finding->at);
        pen_printf(pen, INK_FAINT, "%6s = ", "");
        buf_printf(&out->buf, "%s%s\n\n", info->remedy,
                   finding->fix.span.source != NULL ? " (--fix does this)" : "");
    }
    out_drain(out);
}

void lint_print_rules(const struct run *run)
{
    struct buf *out = &run->out->buf;

    for (enum diag_id id = 0; id < DIAG_COUNT; id++) {
        const struct diag_info *info = diag_info(id);

        if (diag_find_rule(str_of(info->rule)) != id)
            continue;
        if (run->request->output.form == OUTPUT_TEXT) {
            buf_printf(out, "%-21s %-8s %s\n", info->rule, severity_name(info->severity),
                       info->summary);
            continue;
        }
        struct json json = json_begin(out);
        json_string(&json, "rule", str_of(info->rule));
        json_string(&json, "severity", str_of(severity_name(info->severity)));
        json_string(&json, "summary", str_of(info->summary));
        json_end(&json);
    }
}

bool lint_print_failure(const struct run *run, struct diag *diag)
{
    if (!diag->stopped)
        return false;
    diag_keep_last(diag);
    out_flush(run->out);
    say_findings(&run->request->console, diag);
    return true;
}
