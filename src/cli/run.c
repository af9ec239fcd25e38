#include "cli/run.h"

#include "matcher/convert.h"
#include "session/session.h"
#include "session/startup.h"

static void announce(const void *console, const char *message)
{
    say(console, "note", message);
}

void run_begin(struct run *run, const struct request *request, struct out *out)
{
    run->request = request;
    run->out = out;
    workspace_init(&run->work, request->policy, request->charset);
    run->work.diag.announce = announce;
    run->work.diag.announce_context = &request->console;
    layers_init(&run->layers, &request->input, &run->work);
}

bool run_gather(struct run *run)
{
    const struct request *request = run->request;
    const char *advice = request->input.forced_format == NULL
                             ? "; if the input is something else, say so with -F"
                             : "";

    if (!session_gather(&run->layers))
        return false;

    const struct family *family = family_of(run->layers.format);
    for (size_t i = 0; i < request->demands.count; i++) {
        const struct demand *demand = &request->demands.items[i];

        if ((family->features & demand->feature) == 0)
            return diag_fail(&run->work.diag, "--%s does not apply to %s%s", demand->option,
                             run->layers.format->syntax->title, advice);
    }
    return true;
}

const struct instance *run_instance(const struct run *run)
{
    return run->layers.startup != NULL ? &run->layers.startup->instance : NULL;
}

void run_write_listing(struct run *run, struct out *out, const struct listing *listing,
                       struct write_style style)
{
    const struct output_request *request = &run->request->output;

    style.diag = &run->work.diag;
    style.dialect = run->layers.format->dialect;
    style.with_origin = request->with_origin;
    if (run->work.diag.failed)
        return;
    if (request->form == OUTPUT_TEXT)
        family_of(run->layers.format)->write(out, listing, &style);
    else
        export_listing(out, listing, request->form, &style, request->prefix);
}

void run_show_listing(struct run *run, const struct listing *listing)
{
    bool has_swatches = wants_color(&run->request->console, run->out);

    run_write_listing(run, run->out, listing,
                      (struct write_style){.read_color = has_swatches ? convert_color : NULL});
}

void run_end(struct run *run)
{
    session_free(&run->layers);
    workspace_free(&run->work);
}
