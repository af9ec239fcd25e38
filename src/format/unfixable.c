#include "format/unfixable.h"

#include "format/format.h"
#include "session/session.h"

/* Fixes move a file's lines and change their values, so a finding is known by its line's name. */
static struct str key_of(struct file_id file, const struct finding *finding, struct buf *key)
{
    struct str line = origin_text(origin_lines(finding->at));

    buf_set(key, TABLE_KEY(file));
    buf_puts(key, diag_info(finding->id)->rule);
    buf_add(key, str_cut(&line, ':'));
    return buf_str(key);
}

void unfixable_note(struct table *unfixable, const struct input_request *includer,
                    const struct lint_filter *filter, struct workspace *parent)
{
    struct workspace work;
    struct layers layers;
    struct buf key = {0};

    workspace_init_child(&work, parent, POLICY_LINT);
    layers_init(&layers, includer, &work);
    if (session_gather(&layers))
        format_check(&layers, filter);
    for (size_t i = 0; i < work.diag.findings.count; i++) {
        const struct finding *finding = &work.diag.findings.items[i];
        const struct source *source = finding->at.source;
        bool is_in_fragment = source != NULL && source->included_at.source != NULL;

        if (is_in_fragment && finding->fix.span.source == NULL)
            table_put(unfixable, key_of(source->id, finding, &key), &parent->arena, NULL);
    }
    buf_free(&key);
    session_free(&layers);
    workspace_free(&work);
}

void unfixable_withdraw(const struct table *unfixable, struct file_id file,
                        struct findings *findings)
{
    struct buf key = {0};

    for (size_t i = 0; i < findings->count && unfixable->count > 0; i++) {
        struct finding *finding = &findings->items[i];

        if (finding->fix.span.source != NULL &&
            table_find(unfixable, key_of(file, finding, &key)) != NULL)
            finding->fix = (struct edit){0};
    }
    buf_free(&key);
}
