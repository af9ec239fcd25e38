/*
 * Nothing in a resource file says who will load it. resq forgives the damage that cpp does, and
 * reads a file in only one way, so its own reading cannot show that a change is safe. Here the old
 * and the new text are loaded as each real loader would load them, and the answers are compared.
 *
 * An answer that was not meant to change must stay as it was. It may also become resq's own answer:
 * that happens when a change undoes earlier damage, and is what the file's author meant all along.
 */
#include "edit/xrm_review.h"

#include "db/xrm.h"
#include "edit/trial.h"
#include "parser/xrm/xrm.h"

/* Each is the dialect in which the parser acts as that loader does, faults and all. */
enum loader {
    LOADER_XLIB = XRM_AS_XLIB,
    LOADER_XRDB = XRM_AS_XRDB | XRM_WITH_DAMAGE,
    LOADER_XRDB_ANY_DISPLAY = LOADER_XRDB | XRM_EVERY_ARM,
};

/* The last line with one spelling of a name. */
struct setting {
    struct entry line;
    struct str symbol; /* of the display, if the line's flags say that it depends on one */
};

/* A text as one loader reads it. It must stay where it is. */
struct load {
    struct workspace work;
    const char *code_page;
    const struct focus *focus;
    struct table settings; /* by spelling */
    uint64_t digest;       /* of the lines that the focus keeps out of the settings */
    struct table answers;  /* the setting that programs get for each normalized name */
    struct buf scratch;
    struct str last_symbol; /* its pointer is NULL while nothing depends on the display */
};

struct reviewer {
    const struct edit_review *review;
    struct arena arena;
    struct table intended;    /* normalized names */
    struct table own_answers; /* resq's entry for each name of the changed file */
    struct buf *reason;

    /* The comparison that is under way. */
    enum loader loader;
    bool merges; /* as xrdb -merge, and not as xrdb -load */
    struct load before, after;

    /* What the loads so far have shown of the old or the new text. */
    bool depends_on_display;
    bool needs_cpp; /* resq itself reads it with its preprocessor */
};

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
static struct str keep_text(struct load *load, struct str text)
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
    struct load *load = context;

    if (!focus_keeps(load->focus, entry, xrm_normalize(entry->name, &load->scratch), &load->digest))
        return;

    struct setting setting = {*entry, load->last_symbol};
    setting.line.name = keep_text(load, entry->name);
    setting.line.value = keep_text(load, entry->value);

    struct table_item *item = table_put(&load->settings, setting.line.name, NULL, NULL);
    item->pointer = arena_copy(&load->work.arena, &setting, sizeof setting);
}

static void take_remark(void *context, const struct remark *remark)
{
    struct load *load = context;

    if (remark->kind == REMARK_UNDECIDED)
        load->last_symbol = str_copy(&load->work.arena, remark->text);
}

static const char *loader_name(const struct reviewer *reviewer)
{
    if (reviewer->loader == LOADER_XLIB)
        return "Xlib";
    return reviewer->merges ? "xrdb -merge" : "xrdb";
}

/* Loads `bytes` in the target's place. False if they pass a limit. Free the load either way. */
static bool load_text(struct reviewer *reviewer, struct load *load, struct str bytes)
{
    const struct edit_target *target = reviewer->review->target;
    struct sink sink = {.context = load, .entry = take_entry, .remark = take_remark};
    struct parse_job job = {.reader = &load->work.reader,
                            .options = target->options,
                            .dialect = reviewer->loader,
                            .sink = &sink};

    *load = (struct load){.code_page = xrm_code_page(target), .focus = target->focus};
    /* Neither loader gives up over a faulty line. */
    workspace_init(&load->work, POLICY_KEEP_GOING, NULL);
    job.source = reader_borrow_draft(job.reader, target->source->path, bytes);
    if (job.source != NULL) {
        xrm_parse(&job);
        job.dialect = target->format->dialect;
        reviewer->needs_cpp |= xrm_uses_cpp(&job);
        reviewer->depends_on_display |= load->last_symbol.ptr != NULL;
        if (!load->work.diag.failed)
            return true;
    }
    reviewer->reason->len = 0;
    buf_printf(reviewer->reason, "it cannot be read as %s reads it: %s", loader_name(reviewer),
               diag_last(&load->work.diag)->message);
    return false;
}

/*
 * xrdb takes "*x" and "*.x" for two resources, and hands both to the server. Programs take them
 * for one, and get whichever stands later there. -load keeps the order of first appearance, and
 * -merge sorts.
 */
static void find_answers(struct load *load, bool is_sorted)
{
    table_free(&load->answers);
    for (size_t i = 0; i < load->settings.count; i++) {
        struct setting *setting = load->settings.items[i].pointer;
        struct str name = xrm_normalize(setting->line.name, &load->scratch);
        struct table_item *item = table_put(&load->answers, name, &load->work.arena, NULL);
        const struct setting *other = item->pointer;

        if (other == NULL || !is_sorted || str_compare(setting->line.name, other->line.name) > 0)
            item->pointer = setting;
    }
}

static void load_free(struct load *load)
{
    table_free(&load->settings);
    table_free(&load->answers);
    buf_free(&load->scratch);
    workspace_free(&load->work);
}

static bool has_value(const struct setting *setting, const struct str *value)
{
    if (setting == NULL || value == NULL)
        return setting == NULL && value == NULL;
    return str_eq(setting->line.value, *value);
}

static bool has_flag(const struct setting *setting, unsigned flags)
{
    return setting != NULL && (setting->line.flags & flags) != 0;
}

/* Xlib takes a line of a C comment for an entry if it has a colon, and xrdb an indented "!". */
static bool is_comment(struct str name)
{
    return str_starts(name, "/") || str_starts(name, "!");
}

static bool refuse_undecided(struct reviewer *reviewer, struct str name,
                             const struct setting *setting)
{
    buf_printf(
        reviewer->reason,
        "'%.*s' (%s:%zu) depends on %.*s, which xrdb defines from the display; say which arm "
        "to edit with -D, -U or --symbols",
        SHOWN(name), PLACE(setting->line.origin), SHOWN(setting->symbol));
    return false;
}

static bool refuse_answer(struct reviewer *reviewer, struct str name, const struct setting *after)
{
    if (after == NULL)
        buf_printf(reviewer->reason, "%s would not load '%.*s'", loader_name(reviewer),
                   SHOWN(name));
    else
        buf_printf(reviewer->reason, "%s would give '%.*s' the value '%.*s' (%s:%zu)",
                   loader_name(reviewer), SHOWN(name), SHOWN(after->line.value),
                   PLACE(after->line.origin));
    if (reviewer->loader != LOADER_XLIB)
        buf_puts(reviewer->reason, "; resq lint shows what cpp damages, and -F xlib says that xrdb "
                                   "never loads the file");
    return false;
}

static bool review_name(struct reviewer *reviewer, struct str name)
{
    const struct setting *before = table_get(&reviewer->before.answers, name);
    const struct setting *after = table_get(&reviewer->after.answers, name);
    const struct entry *own = table_get(&reviewer->own_answers, name);
    bool is_own_answer = has_value(after, own != NULL ? &own->value : NULL);

    if (table_find(&reviewer->intended, name) == NULL) {
        bool is_unchanged = has_value(after, before != NULL ? &before->line.value : NULL);

        if (is_unchanged || is_own_answer || is_comment(name))
            return true;
        return refuse_answer(reviewer, name, after);
    }

    /* Xlib is reviewed only for a file with macros or arms, which it cannot follow anyway. */
    if (!reviewer->review->is_request || reviewer->loader == LOADER_XLIB)
        return true;
    if (has_flag(before, ENTRY_UNDECIDED))
        return refuse_undecided(reviewer, name, before);
    if (has_flag(after, ENTRY_UNDECIDED | ENTRY_UNDECIDED_VALUE))
        return refuse_undecided(reviewer, name, after);
    if (!is_own_answer)
        return refuse_answer(reviewer, name, after);
    return true;
}

static bool review_names(struct reviewer *reviewer, const struct table *names)
{
    for (size_t i = 0; i < names->count; i++)
        if (!review_name(reviewer, names->items[i].key))
            return false;
    return true;
}

static bool review_answers(struct reviewer *reviewer)
{
    find_answers(&reviewer->before, reviewer->merges);
    find_answers(&reviewer->after, reviewer->merges);
    return review_names(reviewer, &reviewer->intended) &&
           review_names(reviewer, &reviewer->before.answers) &&
           review_names(reviewer, &reviewer->after.answers);
}

static bool review_loader(struct reviewer *reviewer, enum loader loader)
{
    const struct edit_review *review = reviewer->review;

    reviewer->loader = loader;
    reviewer->merges = false;

    bool has_before = load_text(reviewer, &reviewer->before, review->target->source->bytes);
    bool has_after = load_text(reviewer, &reviewer->after, review->bytes);
    bool holds = has_before && has_after && reviewer->before.digest == reviewer->after.digest &&
                 review_answers(reviewer);
    if (holds && loader != LOADER_XLIB) {
        reviewer->merges = true;
        holds = review_answers(reviewer);
    }
    load_free(&reviewer->before);
    load_free(&reviewer->after);
    return holds;
}

static void index_names(struct reviewer *reviewer)
{
    const struct edit_review *review = reviewer->review;
    struct buf scratch = {0};

    for (size_t i = 0; i < review->intended->count; i++)
        table_put(&reviewer->intended, xrm_normalize(review->intended->items[i].key, &scratch),
                  &reviewer->arena, NULL);
    for (size_t i = 0; i < review->found->entries.count; i++) {
        struct entry *entry = &review->found->entries.items[i];

        table_put(&reviewer->own_answers, entry->name, NULL, NULL)->pointer = entry;
    }
    buf_free(&scratch);
}

static bool review_every_loader(struct reviewer *reviewer)
{
    if (!review_loader(reviewer, LOADER_XRDB_ANY_DISPLAY))
        return false;
    /* Where no display matters, reading every arm was no different from xrdb's own reading. */
    if (reviewer->depends_on_display && !review_loader(reviewer, LOADER_XRDB))
        return false;
    /* Where nothing needs cpp, resq's own reading was Xlib's. */
    return !reviewer->needs_cpp || review_loader(reviewer, LOADER_XLIB);
}

bool xrm_review(const struct edit_review *review, struct buf *reason)
{
    struct reviewer reviewer = {.review = review, .reason = reason};
    bool holds = true;

    if (xrdb_may_load(review->target, &reviewer.arena)) {
        index_names(&reviewer);
        holds = review_every_loader(&reviewer);
    }
    table_free(&reviewer.intended);
    table_free(&reviewer.own_answers);
    arena_free(&reviewer.arena);
    return holds;
}
