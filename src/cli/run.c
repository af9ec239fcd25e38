#include "cli/run.h"

#include "cli/message.h"

static void announce(const void *context, const char *message)
{
    const struct options *options = context;

    if (!has_option(options, OPTION_QUIET))
        say(options, "note", str_of(message));
}

void run_begin(struct run *run, const struct options *options, struct out *out,
               enum diag_policy policy)
{
    *run = (struct run){.options = options, .out = out};
    diag_init(&run->diag, &run->arena, policy);
    run->diag.announce = announce;
    run->diag.announce_context = options;
    reader_init(&run->reader, &run->arena, &run->diag, options->values[OPTION_ENCODING]);
}

void run_end(struct run *run)
{
    VEC_FREE(&run->inputs);
    reader_free(&run->reader);
    diag_free(&run->diag);
    arena_free(&run->arena);
}

bool run_fail(struct run *run, const char *format, ...)
{
    struct buf text = {0};
    va_list arguments;

    va_start(arguments, format);
    buf_vprintf(&text, format, arguments);
    va_end(arguments);
    diag_report(&run->diag, DIAG_FAILURE, NOWHERE, "%s", buf_cstr(&text));
    buf_free(&text);
    return false;
}
