#include "edit/overwrite.h"

#include "base/path.h"
#include "edit/xrm_review.h"
#include "input/load.h"
#include "parser/stanza/openssl.h"
#include "parser/xrm/directive.h"

/* NULL for a source that is only included. */
static const struct layer *layer_of(const struct layers *layers, const struct source *source)
{
    for (size_t i = 0; i < layers->count; i++)
        if (layers->items[i].source == source)
            return &layers->items[i];
    return NULL;
}

/* The source that was loaded from the file at `path`, by whatever name, or NULL. */
static const struct source *source_at(const struct layers *layers, const char *path)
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

        if (finding->at.source == source &&
            (was_passed_over || finding_drops_line(finding) || finding->id == DIAG_DISPLAY_SYMBOL))
            return finding;
    }
    return NULL;
}

/* What a file has besides its entries. */
struct extras {
    const struct source *source;
    bool has_comments, has_directives, has_includes;
};

static void note_entry(void *context, const struct entry *entry)
{
    struct extras *extras = context;

    extras->has_includes |= (entry->flags & ENTRY_INCLUDED) != 0;
}

static void note_remark(void *context, const struct remark *remark)
{
    struct extras *extras = context;
    bool is_directive = remark->kind == REMARK_DIRECTIVE;

    if (remark->at.source != extras->source)
        return;
    if (is_directive && remark->code == DIRECTIVE_INCLUDE)
        extras->has_includes = true;
    else if (is_directive && remark->code != DIRECTIVE_UNKNOWN)
        extras->has_directives = true;
    else if (is_directive || remark->kind == REMARK_COMMENT)
        extras->has_comments |= !str_has_text(origin_text(remark->at), "resq: format=");
}

static void report_extras(struct diag *diag, const struct extras *extras)
{
    const char *dropped[3];
    size_t count = 0;
    struct buf list = {0};

    if (extras->has_comments)
        dropped[count++] = "comments";
    if (extras->has_directives)
        dropped[count++] = "directives";
    if (extras->has_includes)
        dropped[count++] = "includes";
    for (size_t i = 0; i < count; i++)
        buf_printf(&list, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " and ", dropped[i]);
    if (count > 0)
        diag_report(diag, DIAG_NOTICE, NOWHERE,
                    "-o keeps only the entries of %s, and drops its %s; --into would keep them",
                    extras->source->path, buf_cstr(&list));
    buf_free(&list);
}

/* The run keeps only its first warnings, so the file is read again to learn what it would lose. */
static void check_losses(const struct layers *layers, const struct source *source,
                         const struct format *format, struct extras *extras)
{
    const struct layer *layer = layer_of(layers, source);
    struct sink sink = {.context = extras, .entry = note_entry, .remark = note_remark};
    struct workspace work;

    workspace_init_child(&work, layers->work, POLICY_LINT);
    format->syntax->parse(
        &(struct parse_job){.reader = &work.reader,
                            .options = layer != NULL ? layer->options : &layers->request->parse,
                            .source = source,
                            .dialect = format->dialect,
                            .sink = &sink});

    const struct finding *lost = find_lost_line(&work.diag, source);
    if (lost != NULL && lost->id == DIAG_DISPLAY_SYMBOL)
        diag_fail(&layers->work->diag,
                  "%s is left as it is: its line %zu depends on the display, so lines could be "
                  "lost; choose an arm with -D or -U, or edit the file with --into",
                  source->path, origin_position(lost->at).line);
    else if (lost != NULL)
        diag_fail(&layers->work->diag,
                  "%s is left as it is: its line %zu was not understood, and would be lost; mend "
                  "the line, or edit the file with --into",
                  source->path, origin_position(lost->at).line);
    workspace_free(&work);
}

static bool is_understood(struct diag *diag, const struct source *source,
                          const struct format *format)
{
    if (format == format_of_dialect(STANZA_MYSQL) && openssl_first_sign(source).source != NULL)
        return diag_fail(
            diag,
            "%s is left as it is, since it looks like a file of OpenSSL's; edit it with --into",
            source->path);
    return verdict_allows_write(diag, source, DOUBT_SLIGHT);
}

bool overwrite_is_safe(const struct layers *layers, const char *path, const struct listing *listing)
{
    struct diag *diag = &layers->work->diag;
    const struct source *replaced = path != NULL ? source_at(layers, path) : NULL;
    struct extras extras = {.source = replaced};

    if (replaced != NULL) {
        const struct layer *layer = layer_of(layers, replaced);
        const struct format *format = layer != NULL ? layer->format : layers->format;

        if (layers->request->forced_format == NULL && !is_understood(diag, replaced, format))
            return false;
        check_losses(layers, replaced, format, &extras);
    }
    if (!diag->failed)
        alternatives_check_merge(layers, listing, replaced != NULL);
    report_extras(diag, &extras);
    return !diag->failed;
}

bool overwrite_is_for_xrdb(const struct layers *layers, const char *path)
{
    if (path == NULL || !layers_are_xrm(layers))
        return false;
    if (str_has_text(path_name(str_of(path)), "Xresources"))
        return true;

    const struct layer *layer = layer_of(layers, source_at(layers, path));
    return layer != NULL &&
           xrdb_may_load(&(struct edit_target){.source = layer->source, .format = layer->format},
                         &layers->work->arena);
}
