#include "format/xrm_bypassed.h"

#include "explain/program.h"

static const char *reason_for(enum bypass bypass)
{
    if (bypass == BYPASS_HIDDEN)
        return "is in a file that is not read while the server holds any resources; move it to "
               "~/.Xresources";
    return "is not in the server; load it with: resq merge --server --load ~/.Xresources";
}

/* NULL if that file has no line that would change the answer. */
static const struct entry *find_line(struct bypassed_files *files, const struct query *query,
                                     const struct xrm_lookup *lookup, enum bypass bypass)
{
    if (query->request->instance == NULL)
        return NULL;
    if (files->items == NULL) {
        files->items = mem_zeroed(BYPASS_COUNT, sizeof *files->items);
        for (enum bypass each = 0; each < BYPASS_COUNT; each++)
            bypassed_read(&files->items[each], each, query->layers);
    }

    const struct bypassed_file *file = &files->items[bypass];
    return file->path != NULL ? program_missed_line(&query->db, lookup, &file->db) : NULL;
}

void explain_bypassed(struct bypassed_files *files, const struct query *query,
                      const struct xrm_lookup *lookup, struct pen pen)
{
    size_t shown = 0;

    for (enum bypass bypass = 0; bypass < BYPASS_COUNT; bypass++) {
        const struct entry *line = find_line(files, query, lookup, bypass);

        if (line == NULL)
            continue;
        if (shown++ == 0)
            explain_heading(pen, "Would win, but is not read");
        explain_line(pen, line->origin, line->name, ": ", line->value);
        explain_reason(pen, "%s", reason_for(bypass));
    }
}

void hint_at_bypassed(struct bypassed_files *files, const struct query *query,
                      const struct xrm_lookup *lookup, struct buf *advice)
{
    for (enum bypass bypass = 0; bypass < BYPASS_COUNT && advice->len == 0; bypass++) {
        const struct entry *line = find_line(files, query, lookup, bypass);

        if (line != NULL)
            buf_printf(advice, "%.*s (%s:%zu) %s", SHOWN(line->name), PLACE(line->origin),
                       reason_for(bypass));
    }
}

void bypassed_files_free(struct bypassed_files *files)
{
    if (files->items == NULL)
        return;
    for (size_t i = 0; i < BYPASS_COUNT; i++)
        bypassed_free(&files->items[i]);
    free(files->items);
}
