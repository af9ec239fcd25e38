#include "base/diag.h"

#include <assert.h>

/* Outside lint, warnings beyond this many are only counted. */
enum { FLOOD = 20 };

#define DIAG_ROW(id, rule, severity, effect, summary, remedy) \
    {rule, SEVERITY_##severity, EFFECT_##effect, summary, remedy},

#define DIAG_FITS(id, rule_text, severity, effect, summary_text, remedy_text) \
    ASSERT_TEXT_FITS(rule_text, struct diag_info, rule);                      \
    ASSERT_TEXT_FITS(summary_text, struct diag_info, summary);                \
    ASSERT_TEXT_FITS(remedy_text, struct diag_info, remedy);

DIAG_TABLE(DIAG_FITS)

const struct diag_info *diag_info(enum diag_id id)
{
    static const struct diag_info table[] = {DIAG_TABLE(DIAG_ROW)};

    assert(id < DIAG_COUNT);
    return &table[id];
}

const char *severity_name(enum severity severity)
{
    static const char *const names[] = {
        [SEVERITY_NOTE] = "note", [SEVERITY_WARNING] = "warning", [SEVERITY_ERROR] = "error"};

    return names[severity];
}

enum diag_id diag_find_rule(struct str rule)
{
    if (rule.len == 0)
        return DIAG_COUNT;
    for (enum diag_id id = 0; id < DIAG_COUNT; id++)
        if (str_is(rule, diag_info(id)->rule))
            return id;
    return DIAG_COUNT;
}

void diag_init(struct diag *diag, struct arena *arena, enum diag_policy policy)
{
    *diag = (struct diag){.policy = policy, .arena = arena};
}

/* Records what a diagnostic means for the run, and returns its severity there. */
static enum severity take_effect(struct diag *diag, const struct diag_info *info)
{
    bool lenient = diag->policy == POLICY_KEEP_GOING || diag->policy == POLICY_LINT;

    if (info->effect == EFFECT_TELLS)
        return SEVERITY_NOTE;
    if (info->effect == EFFECT_STOPS || (info->effect == EFFECT_FAILS && !lenient))
        diag->stopped = true;
    if (diag->stopped || diag->policy == POLICY_STRICT) {
        diag->failed = true;
        return SEVERITY_ERROR;
    }
    return diag->policy == POLICY_LINT ? info->severity : SEVERITY_WARNING;
}

/* Included text is read again and again, but each of its faults is reported only once. */
static bool is_repeat(const struct diag *diag, enum diag_id id, struct origin at)
{
    const struct findings *findings = &diag->findings;
    size_t recent = FLOOD + diag->notices;
    size_t first = findings->count > recent ? findings->count - recent : 0;

    if (at.source == NULL)
        return false;
    for (size_t i = first; i < findings->count; i++) {
        const struct finding *old = &findings->items[i];
        bool same_place =
            old->at.source == at.source && old->at.start == at.start && old->at.end == at.end;

        if (old->id == id && same_place)
            return true;
    }
    return false;
}

/* The inputs of a load are read once for each screen, and would give each notice as often. */
static bool has_notice(const struct diag *diag, struct finding notice)
{
    for (size_t i = 0; i < diag->findings.count; i++) {
        const struct finding *old = &diag->findings.items[i];

        if (old->id == notice.id && old->at.source == notice.at.source &&
            old->at.start == notice.at.start && strcmp(old->message, notice.message) == 0)
            return true;
    }
    return false;
}

/* A fault in an argument is always kept, since it decides whether the run goes on. */
static bool is_flooded(const struct diag *diag, struct origin at)
{
    if (at.source != NULL && source_is_typed(at.source))
        return false;
    return diag->policy != POLICY_LINT && diag->findings.count >= FLOOD + diag->notices;
}

PRINTF_LIKE(4, 0)

static struct finding *report(struct diag *diag, enum diag_id id, struct origin at,
                              const char *format, va_list arguments)
{
    const struct diag_info *info = diag_info(id);

    if (diag->stopped)
        return NULL;
    if (info->effect == EFFECT_SILENT && diag->policy != POLICY_LINT)
        return NULL;

    struct finding finding = {.id = id, .severity = take_effect(diag, info), .at = at};

    /* Neither a notice nor the error that stops the work is ever left out. */
    if (info->effect != EFFECT_TELLS && !diag->stopped) {
        if (is_repeat(diag, id, at))
            return NULL;
        if (is_flooded(diag, at)) {
            diag->omitted++;
            return NULL;
        }
    }

    struct buf message = {0};
    buf_vprintf(&message, format, arguments);
    finding.message = buf_finish(&message, diag->arena).ptr;
    if (info->effect == EFFECT_TELLS) {
        if (has_notice(diag, finding))
            return NULL;
        diag->notices++;
    }
    VEC_PUSH(&diag->findings, finding);
    return &VEC_LAST(&diag->findings);
}

struct finding *diag_report(struct diag *diag, enum diag_id id, struct origin at,
                            const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    struct finding *finding = report(diag, id, at, format, arguments);
    va_end(arguments);
    return finding;
}

bool diag_fail(struct diag *diag, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    report(diag, DIAG_FAILURE, NOWHERE, format, arguments);
    va_end(arguments);
    return false;
}

void diag_announce(const struct diag *diag, const char *format, ...)
{
    struct buf message = {0};
    va_list arguments;

    if (diag->announce == NULL)
        return;
    va_start(arguments, format);
    buf_vprintf(&message, format, arguments);
    va_end(arguments);
    diag->announce(diag->announce_context, buf_cstr(&message));
    buf_free(&message);
}

void diag_offer_fix(struct diag *diag, struct finding *finding, struct origin span, struct str text)
{
    if (finding != NULL)
        finding->fix = (struct edit){span, str_copy(diag->arena, text)};
}

const struct finding *diag_last(const struct diag *diag)
{
    return diag->findings.count > 0 ? &VEC_LAST(&diag->findings) : NULL;
}

void diag_prefix_last(struct diag *diag, const char *format, ...)
{
    assert(diag->findings.count > 0);

    struct finding *finding = &VEC_LAST(&diag->findings);
    struct buf message = {0};
    va_list arguments;

    va_start(arguments, format);
    buf_vprintf(&message, format, arguments);
    va_end(arguments);
    buf_puts(&message, finding->message);
    finding->message = buf_finish(&message, diag->arena).ptr;
}

void diag_keep_last(struct diag *diag)
{
    assert(diag->findings.count > 0);

    struct finding last = VEC_LAST(&diag->findings);

    diag_clear(diag);
    VEC_PUSH(&diag->findings, last);
    if (diag_info(last.id)->effect == EFFECT_TELLS)
        diag->notices++;
}

struct diag_mark diag_mark(const struct diag *diag)
{
    return (struct diag_mark){.findings = diag->findings.count,
                              .omitted = diag->omitted,
                              .notices = diag->notices,
                              .failed = diag->failed};
}

void diag_rewind(struct diag *diag, struct diag_mark mark)
{
    assert(mark.findings <= diag->findings.count);

    if (diag->stopped)
        return;
    diag->findings.count = mark.findings;
    diag->omitted = mark.omitted;
    diag->notices = mark.notices;
    diag->failed = mark.failed;
}

void diag_clear(struct diag *diag)
{
    diag->findings.count = 0;
    diag->omitted = 0;
    diag->notices = 0;
}

void diag_resume(struct diag *diag)
{
    diag->failed = false;
    diag->stopped = false;
}

void diag_free(struct diag *diag)
{
    VEC_FREE(&diag->findings);
}
