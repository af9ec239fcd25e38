#include "base/workspace.h"

void workspace_init(struct workspace *work, enum diag_policy policy, const char *charset)
{
    work->arena = (struct arena){0};
    diag_init(&work->diag, &work->arena, policy);
    reader_init(&work->reader, &work->arena, &work->diag, charset);
}

void workspace_init_child(struct workspace *work, const struct workspace *parent,
                          enum diag_policy policy)
{
    workspace_init(work, policy, parent->reader.charset);
    work->diag.announce = parent->diag.announce;
    work->diag.announce_context = parent->diag.announce_context;
}

void workspace_free(struct workspace *work)
{
    reader_free(&work->reader);
    diag_free(&work->diag);
    arena_free(&work->arena);
}
