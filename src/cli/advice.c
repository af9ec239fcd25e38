/*
 * People write a name or an entry as another tool or format would have it: "*.color1" as in a
 * resource file, "root.maxage" as for git config, "Xft.dpi=144" as in a shell. The error says what
 * is wrong with that. The advice here adds the words to type instead, made from the user's own.
 */
#include "cli/advice.h"

#include "cli/advice_entry.h"
#include "cli/advice_key.h"

static void advise_on_run(const struct run *run, struct buf *advice)
{
    const struct keys *keys = &run->request->query.keys;
    const struct cstr_list *entries = &run->request->input.entries;

    if (run->layers.format == NULL)
        return;
    for (size_t i = 0; i < entries->count && advice->len == 0; i++)
        advise_on_entry(run, entries->items[i], advice);
    if (!run->work.diag.failed)
        return;

    for (size_t i = 0; i < keys->count && advice->len == 0; i++)
        advise_on_key(run, keys->items[i], advice);
}

void say_findings_with_advice(struct run *run)
{
    const struct console *console = &run->request->console;
    struct buf advice = {0};

    advise_on_run(run, &advice);
    say_findings(console, &run->work.diag);
    if (advice.len > 0)
        say(console, "hint", buf_cstr(&advice));
    buf_free(&advice);
}
