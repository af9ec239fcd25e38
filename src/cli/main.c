/*
 * Reads the command line, makes a request of it, and runs the subcommand. Results collect in a
 * buffer and messages in a `struct diag`, and both are printed here. That is how an error can still
 * withdraw the result.
 */
#include <errno.h>
#include <signal.h>
#include <unistd.h>

#include "cli/options.h"
#include "cli/run.h"
#include "cli/xrdb/xrdb.h"
#include "input/gather.h"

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

static enum status run_command(const struct options *options, struct out *out)
{
    static enum status (*const commands[])(struct run *) = {[COMMAND_QUERY] = run_query,
                                                            [COMMAND_MERGE] = run_merge,
                                                            [COMMAND_DUMP] = run_dump,
                                                            [COMMAND_LINT] = run_lint};
    struct request request;
    struct run run;
    struct buf advice = {0};

    request_init(&request, options);
    run_begin(&run, &request, out);
    enum status status = commands[options->command](&run);

    /* After an error there must be no result. */
    if (run.work.diag.failed) {
        out->buf.len = 0;
        status = STATUS_ERROR;
    }
    advise_on_run(&run, &advice);
    say_hint(&request.console, &run.work.diag, &advice);
    say_findings(&request.console, &run.work.diag);
    run_end(&run);
    request_free(&request);
    return status;
}

static enum status dispatch(struct options *options, struct reader *reader, struct out *out)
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
    if (!options_agree(options) || !options_settle_operands(options))
        return STATUS_ERROR;

    const char *symbols = options->values[OPTION_SYMBOLS];
    if (symbols != NULL && !read_symbols_file(reader, symbols, &options->parse))
        return STATUS_ERROR;
    return run_command(options, out);
}

static enum status resq_main(int argc, char **argv)
{
    struct workspace work;
    struct options options;
    struct out out = {.fd = STDOUT_FILENO};
    enum status status = STATUS_ERROR;

    workspace_init(&work, POLICY_NORMAL, NULL);
    if (options_parse(&options, &work.diag, argc, argv))
        status = dispatch(&options, &work.reader, &out);
    out_flush(&out);
    if (out.error != 0 && out.error != EPIPE)
        diag_fail(&work.diag, "cannot write the output: %s", strerror(out.error));
    say_findings(&options.console, &work.diag);
    workspace_free(&work);
    buf_free(&out.buf);
    options_free(&options);
    return out.error != 0 ? STATUS_ERROR : status;
}

int main(int argc, char **argv)
{
    signal(SIGBUS, on_lost_mapping);
    signal(SIGXFSZ, SIG_IGN); /* so that a size limit is a failed write like any other */

    if (argc > 1 && strcmp(argv[1], "--xrdb") == 0)
        return xrdb_main(argv + 2);
    if (argc > 0 && str_ends(str_of(argv[0]), "xrdb"))
        return xrdb_main(argv + 1);
    return (int)resq_main(argc, argv);
}
