#include "cli/run.h"

#include "cli/message.h"

static void announce(const void *context, const char *message)
{
    const struct options *options = context;

    say(&options->console, "note", message);
}

void run_begin(struct run *run, const struct options *options, struct out *out,
               enum diag_policy policy)
{
    *run = (struct run){.options = options, .out = out};
    workspace_init(&run->work, policy, options->values[OPTION_ENCODING]);
    run->work.diag.announce = announce;
    run->work.diag.announce_context = options;
}

void run_end(struct run *run)
{
    VEC_FREE(&run->inputs);
    workspace_free(&run->work);
}
