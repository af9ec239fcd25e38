#include "edit/xrm_loader.h"

#include "db/xrm.h"
#include "parser/xrm/xrm.h"

bool xrdb_may_load(const struct edit_target *target, struct arena *arena)
{
    const struct source *source = target->source;

    if (target->is_foreign)
        return false;
    /* To cpp, UTF-16 and UTF-32 are no text at all. */
    if (source->encoding.charset != NULL && str_has(source->bytes, '\0'))
        return false;
    if (target->format->dialect != 0)
        return target->format->dialect != XRM_AS_XLIB;
    return !xrm_is_app_defaults(arena, source);
}

const char *xrm_code_page(const struct edit_target *target)
{
    const char *charset = target->source->encoding.charset;

    return charset == NULL || str_in_nocase(str_of(charset), "UTF-8 UTF8") ? NULL : charset;
}

/* The loaders see the bytes as they are stored, but their answers are compared with resq's. */
static struct str keep_text(struct xrm_load *load, struct str text)
{
    struct buf converted = {0};

    if (load->code_page != NULL && encoding_convert(&converted, text, load->code_page, "UTF-8"))
        text = buf_str(&converted);
    text = str_copy(&load->work.arena, text);
    buf_free(&converted);
    return text;
}

static void take_entry(void *context, const struct entry *entry)
{
    struct xrm_load *load = context;
    struct arena *arena = &load->work.arena;

    if (!focus_keeps(load->focus, entry, xrm_normalize(entry->name, &load->scratch), &load->digest))
        return;

    struct table_item *item = table_put(&load->settings, keep_text(load, entry->name), NULL, NULL);
    struct xrm_setting setting = {.spelling = item->key,
                                  .value = keep_text(load, entry->value),
                                  .at = entry->origin,
                                  .flags = entry->flags,
                                  .symbol = load->last_symbol};

    item->pointer = arena_copy(arena, &setting, sizeof setting);
}

static void take_remark(void *context, const struct remark *remark)
{
    struct xrm_load *load = context;

    if (remark->kind != REMARK_UNDECIDED)
        return;
    load->last_symbol = str_copy(&load->work.arena, remark->text);
    load->depends_on_display = true;
}

bool xrm_load(struct xrm_load *load, enum xrm_loader loader, const struct edit_target *target,
              struct str bytes)
{
    static const unsigned dialects[] = {
        [LOADER_XLIB] = XRM_AS_XLIB,
        [LOADER_XRDB] = XRM_AS_XRDB | XRM_WITH_DAMAGE,
        [LOADER_XRDB_ANY_DISPLAY] = XRM_AS_XRDB | XRM_WITH_DAMAGE | XRM_EVERY_ARM,
    };
    struct sink sink = {.context = load, .entry = take_entry, .remark = take_remark};
    struct parse_job job = {.reader = &load->work.reader,
                            .options = target->options,
                            .dialect = dialects[loader],
                            .sink = &sink};

    *load = (struct xrm_load){.code_page = xrm_code_page(target), .focus = target->focus};
    /* Neither loader gives up over a faulty line. */
    workspace_init(&load->work, POLICY_KEEP_GOING, NULL);
    job.source = reader_borrow_draft(job.reader, target->source->path, bytes);
    if (job.source == NULL)
        return false;
    xrm_parse(&job);
    job.dialect = target->format->dialect;
    load->needs_cpp = xrm_uses_cpp(&job);
    return !load->work.diag.failed;
}

void xrm_load_answers(struct xrm_load *load, enum xrm_storage storage, struct table *answers)
{
    struct buf scratch = {0};

    for (size_t i = 0; i < load->settings.count; i++) {
        struct xrm_setting *setting = load->settings.items[i].pointer;
        struct str name = xrm_normalize(setting->spelling, &scratch);
        struct table_item *item = table_put(answers, name, &load->work.arena, NULL);
        const struct xrm_setting *other = item->pointer;

        if (other == NULL || storage == STORED_IN_ORDER ||
            str_compare(setting->spelling, other->spelling) > 0)
            item->pointer = setting;
    }
    buf_free(&scratch);
}

void xrm_load_free(struct xrm_load *load)
{
    table_free(&load->settings);
    buf_free(&load->scratch);
    workspace_free(&load->work);
}
