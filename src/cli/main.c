#include <errno.h>
#include <signal.h>
#include <unistd.h>

#include "cli/help.h"
#include "cli/message.h"
#include "cli/run.h"
#include "parser/cpp/cpp.h"

/* Large files are mapped, and this is how a process learns that one has shrunk under it. */
static void on_lost_mapping(int signal_number)
{
    static const char message[] =
        "resq: error: an input file was cut short while it was being read\n";
    ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);

    (void)signal_number;
    (void)written;
    _exit(STATUS_ERROR);
}

static enum diag_policy policy_of(const struct options *options)
{
    if (has_option(options, OPTION_STRICT))
        return POLICY_STRICT;
    return has_option(options, OPTION_KEEP_GOING) ? POLICY_KEEP_GOING : POLICY_NORMAL;
}

/* -D and -U come after the file's definitions, and so prevail. */
static bool read_symbols(struct run *run, struct options *options)
{
    const char *path = options->values[OPTION_SYMBOLS];
    struct parse_options given = options->parse;
    const struct source *source = path != NULL ? reader_open(&run->work.reader, path) : NULL;

    if (source == NULL)
        return path == NULL;
    options->parse.symbols.items = NULL;
    options->parse.symbols.count = 0;
    bool good = cpp_read_symbols(&run->work.arena, source->text, &options->parse);
    for (size_t i = 0; i < given.symbols.count; i++)
        VEC_PUSH(&options->parse.symbols, given.symbols.items[i]);
    VEC_FREE(&given.symbols);
    return good ||
           diag_fail(&run->work.diag,
                     "%s: expected -DNAME=VALUE words, as xrdb -symbols prints them", source->path);
}

static enum status run_command(struct options *options, struct out *out)
{
    static enum status (*const commands[])(struct run *) = {[COMMAND_QUERY] = run_query,
                                                            [COMMAND_MERGE] = run_merge,
                                                            [COMMAND_DUMP] = run_dump,
                                                            [COMMAND_LINT] = run_lint};
    struct run run;

    struct request request = request_of(options);

    run_begin(&run, options, out, policy_of(options));
    run.request = &request;
    enum status status =
        read_symbols(&run, options) ? commands[options->command](&run) : STATUS_ERROR;
    if (run.work.diag.failed) {
        out->buf.len = 0;
        status = STATUS_ERROR;
    }
    say_findings(&options->console, &run.work.diag);
    run_end(&run);
    return status;
}

static enum status obey(struct options *options, struct out *out)
{
    if (has_option(options, OPTION_HELP)) {
        add_help(&out->buf, options->command);
        return STATUS_DONE;
    }
    if (has_option(options, OPTION_VERSION)) {
        buf_puts(&out->buf, PACKAGE_STRING "\n");
        return STATUS_DONE;
    }
    if (options->command == COMMAND_NONE) {
        out->fd = STDERR_FILENO;
        add_help(&out->buf, COMMAND_NONE);
        return STATUS_ERROR;
    }
    out->is_terminal = isatty(out->fd);
    return options_agree(options) ? run_command(options, out) : STATUS_ERROR;
}

int main(int argc, char **argv)
{
    struct workspace work;
    struct options options;
    struct out out = {.fd = STDOUT_FILENO};

    signal(SIGBUS, on_lost_mapping);
    signal(SIGXFSZ, SIG_IGN); /* so that a size limit is a failed write like any other */

    workspace_init(&work, POLICY_NORMAL, NULL);
    enum status status =
        options_parse(&options, &work.diag, argc, argv) ? obey(&options, &out) : STATUS_ERROR;
    out_flush(&out);
    if (out.error != 0 && out.error != EPIPE)
        diag_fail(&work.diag, "cannot write the output: %s", strerror(out.error));
    say_findings(&options.console, &work.diag);
    workspace_free(&work);
    buf_free(&out.buf);
    options_free(&options);
    return (int)(out.error != 0 ? STATUS_ERROR : status);
}
