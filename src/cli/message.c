#include "cli/message.h"

#include <unistd.h>

bool wants_color(const struct console *console, const struct out *out)
{
    const char *no_color = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");

    if (console->color != COLOR_AUTO)
        return console->color == COLOR_ALWAYS;
    if (no_color != NULL && *no_color != '\0')
        return false;
    if (terminal != NULL && strcmp(terminal, "dumb") == 0)
        return false;
    return out->is_terminal;
}

bool shows_hints(const struct console *console)
{
    return !console->is_quiet && isatty(STDERR_FILENO);
}

struct pen pen_for(const struct console *console, struct out *out)
{
    out->is_trusted = true;
    return (struct pen){&out->buf, wants_color(console, out)};
}

static struct out standard_error(void)
{
    return (struct out){.fd = STDERR_FILENO, .is_terminal = isatty(STDERR_FILENO)};
}

static void send_line(struct out *out)
{
    buf_putc(&out->buf, '\n');
    out_flush(out);
    buf_free(&out->buf);
}

void say(const struct console *console, const char *label, const char *text)
{
    if (console->is_quiet)
        return;

    struct out out = standard_error();
    struct pen pen = pen_for(console, &out);
    pen_write(pen, INK_BOLD, STR("resq: "));
    pen_printf(pen, INK_CYAN, "%s: ", label);
    pen_write(pen, INK_PLAIN, str_of(text));
    send_line(&out);
}

void say_finding(const struct console *console, const struct finding *finding)
{
    if (console->is_quiet && finding->severity != SEVERITY_ERROR)
        return;

    struct out out = standard_error();
    pen_finding(pen_for(console, &out), finding);
    send_line(&out);
}

void say_findings(const struct console *console, struct diag *diag)
{
    for (size_t i = 0; i < diag->findings.count; i++)
        say_finding(console, &diag->findings.items[i]);
    if (diag->omitted > 0 && !console->is_quiet) {
        struct out out = standard_error();

        buf_printf(&out.buf, "resq: and %zu more warnings; resq lint lists them all",
                   diag->omitted);
        send_line(&out);
    }
    diag_clear(diag);
}

void say_hint(const struct console *console, struct diag *diag, struct buf *advice)
{
    if (advice->len > 0) {
        say_findings(console, diag);
        say(console, "hint", buf_cstr(advice));
    }
    buf_free(advice);
}
