#include "base/diag.h"

enum { FLOOD = 20 };

#define DIAG_ROW(id, rule, severity, effect, summary, remedy) \
    {rule, SEVERITY_##severity, EFFECT_##effect, summary, remedy},

const struct diag_info *diag_info(enum diag_id id)
{
    static const struct diag_info table[] = {DIAG_TABLE(DIAG_ROW)};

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
    for (enum diag_id id = 0; id < DIAG_COUNT && rule.len > 0; id++)
        if (str_is(rule, diag_info(id)->rule))
            return id;
    return DIAG_COUNT;
}

/* Records what a diagnostic means for the run, and returns its severity there. */
static enum severity take_effect(struct diag *diag, const struct diag_info *info)
{
    bool lenient = diag->policy == POLICY_KEEP_GOING || diag->policy == POLICY_LINT;

    if (info->effect == EFFECT_STOPS || (info->effect == EFFECT_FAILS && !lenient))
        diag->stopped = true;
    if (diag->stopped || diag->policy == POLICY_STRICT) {
        diag->failed = true;
        return SEVERITY_ERROR;
    }
    return diag->policy == POLICY_LINT ? info->severity : SEVERITY_WARNING;
}

/* Included text is read again and again, and each of its faults is news only once. */
static bool is_repeat(const struct diag *diag, enum diag_id id, struct origin at)
{
    const struct findings *findings = &diag->findings;

    for (size_t i = findings->count > FLOOD ? findings->count - FLOOD : 0; i < findings->count;
         i++) {
        const struct finding *old = &findings->items[i];
        if (old->id == id && at.source != NULL && old->at.source == at.source &&
            old->at.start == at.start && old->at.end == at.end)
            return true;
    }
    return false;
}

struct finding *diag_report(struct diag *diag, enum diag_id id, struct origin at,
                            const char *format, ...)
{
    const struct diag_info *info = diag_info(id);
    bool linting = diag->policy == POLICY_LINT;

    if (diag->stopped || (info->effect == EFFECT_SILENT && !linting))
        return NULL;
    enum severity severity = take_effect(diag, info);
    if (!diag->stopped && is_repeat(diag, id, at))
        return NULL;
    if (!diag->stopped && !linting && diag->findings.count >= FLOOD) {
        diag->omitted++;
        return NULL;
    }

    struct buf message = {0};
    va_list arguments;
    va_start(arguments, format);
    buf_vprintf(&message, format, arguments);
    va_end(arguments);
    VEC_PUSH(&diag->findings, (struct finding){.id = id,
                                               .severity = severity,
                                               .at = at,
                                               .message = buf_finish(&message, diag->arena).ptr});
    return &VEC_LAST(&diag->findings);
}

void diag_offer_fix(struct diag *diag, struct finding *finding, struct origin span, struct str text)
{
    if (finding != NULL)
        finding->fix = (struct edit){span, str_copy(diag->arena, text)};
}

void diag_free(struct diag *diag)
{
    VEC_FREE(&diag->findings);
}
