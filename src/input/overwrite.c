#include "input/overwrite.h"

#include "input/load.h"

/* NULL for a source that is only included. */
static const struct layer *layer_of(const struct layers *layers, const struct source *source)
{
    for (size_t i = 0; i < layers->count; i++)
        if (layers->items[i].source == source)
            return &layers->items[i];
    return NULL;
}

const struct source *layers_source_at(const struct layers *layers, const char *path)
{
    const struct reader *reader = &layers->work->reader;
    struct file_id id;

    if (!file_id_of(path, &id))
        return NULL;
    for (size_t i = 0; i < reader->sources.count; i++) {
        const struct source *source = reader_source(reader, i);
        bool is_same_file = source->id.inode == id.inode && source->id.device == id.device;

        /* A dry run loads the old output too, only to compare with it. */
        if (is_same_file &&
            (source->included_at.source != NULL || layer_of(layers, source) != NULL))
            return source;
    }
    return NULL;
}

static const struct finding *find_lost_line(const struct diag *diag, const struct source *source)
{
    for (size_t i = 0; i < diag->findings.count; i++) {
        const struct finding *finding = &diag->findings.items[i];
        bool was_passed_over = diag_info(finding->id)->effect == EFFECT_FAILS;

        if (finding->at.source == source && (was_passed_over || finding_drops_line(finding)))
            return finding;
    }
    return NULL;
}

bool layers_can_replace(const struct layers *layers, const struct source *source)
{
    struct diag *diag = &layers->work->diag;

    if (diag->findings.count == 0)
        return true;

    /* The run keeps only its first warnings, so the file is read again as lint would read it. */
    const struct layer *layer = layer_of(layers, source);
    const struct format *format = layer != NULL ? layer->format : layers->format;
    struct workspace work;
    workspace_init_child(&work, layers->work, POLICY_LINT);
    struct db db = format_new_db(format, &work.arena, false);
    const struct source *copy = reader_open_draft(&work.reader, source->path, source->bytes);
    if (copy != NULL)
        format_parse_into(format, &work.reader, &layers->request->parse, copy, &db);

    const struct finding *lost = find_lost_line(&work.diag, copy);
    if (lost != NULL)
        diag_fail(diag,
                  "%s is left as it is: its line %zu was not understood, and would be lost; mend "
                  "the line, or edit the file with --into",
                  source->path, origin_position(lost->at).line);
    db_free(&db);
    workspace_free(&work);
    return !diag->failed;
}
