#include "cli/message.h"

#include <unistd.h>

#include "base/utf8.h"

static bool wants_color(const struct options *options, const struct out *out)
{
    const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");

    if (options->color != COLOR_AUTO)
        return options->color == COLOR_ALWAYS;
    return out->is_terminal && (refusal == NULL || *refusal == '\0') &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

struct pen pen_for(const struct options *options, struct out *out)
{
    out->is_trusted = true;
    return (struct pen){&out->buf, wants_color(options, out)};
}

void pen_write(struct pen pen, enum ink ink, struct str text)
{
    static const char *const codes[] = {
        [INK_BOLD] = "1",      [INK_FAINT] = "2",    [INK_RED] = "1;31",
        [INK_YELLOW] = "1;33", [INK_GREEN] = "1;32", [INK_CYAN] = "36"};
    bool colored = pen.colored && ink != INK_PLAIN;

    if (colored)
        buf_printf(pen.out, "\033[%sm", codes[ink]);
    utf8_add_visible(pen.out, text, "\t");
    if (colored)
        buf_puts(pen.out, "\033[0m");
}

void pen_printf(struct pen pen, enum ink ink, const char *format, ...)
{
    struct buf text = {0};
    va_list arguments;

    va_start(arguments, format);
    buf_vprintf(&text, format, arguments);
    va_end(arguments);
    pen_write(pen, ink, buf_str(&text));
    buf_free(&text);
}

void pen_end_line(struct pen pen)
{
    buf_putc(pen.out, '\n');
}

void pen_finding(struct pen pen, const struct finding *finding)
{
    static const enum ink inks[] = {
        [SEVERITY_NOTE] = INK_CYAN, [SEVERITY_WARNING] = INK_YELLOW, [SEVERITY_ERROR] = INK_RED};

    if (finding->at.source != NULL) {
        struct position position = origin_position(finding->at);
        pen_printf(pen, INK_BOLD, "%s:%zu:%zu: ", finding->at.source->path, position.line,
                   position.column);
    } else {
        pen_write(pen, INK_BOLD, STR("resq: "));
    }
    pen_printf(pen, inks[finding->severity], "%s: ", severity_name(finding->severity));
    pen_write(pen, INK_PLAIN, str_of(finding->message));
}

static void finish(struct out *out)
{
    out_flush(out);
    buf_free(&out->buf);
}

void say(const struct options *options, const char *label, struct str text)
{
    struct out out = {.fd = STDERR_FILENO, .is_terminal = isatty(STDERR_FILENO)};
    struct pen pen = pen_for(options, &out);

    pen_write(pen, INK_BOLD, STR("resq: "));
    pen_printf(pen, strcmp(label, "error") == 0 ? INK_RED : INK_CYAN, "%s: ", label);
    pen_write(pen, INK_PLAIN, text);
    pen_end_line(pen);
    finish(&out);
}

void say_findings(const struct options *options, struct diag *diag)
{
    if (diag->findings.count == 0)
        return;

    struct out out = {.fd = STDERR_FILENO, .is_terminal = isatty(STDERR_FILENO)};
    struct pen pen = pen_for(options, &out);
    bool quiet = has_option(options, OPTION_QUIET);

    for (size_t i = 0; i < diag->findings.count; i++) {
        if (quiet && diag->findings.items[i].severity != SEVERITY_ERROR)
            continue;
        pen_finding(pen, &diag->findings.items[i]);
        pen_end_line(pen);
    }
    if (diag->omitted > 0 && !quiet)
        buf_printf(&out.buf, "resq: and %zu more warnings; resq lint lists them all\n",
                   diag->omitted);
    diag->findings.count = diag->omitted = 0;
    finish(&out);
}
