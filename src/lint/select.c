#include "lint/select.h"

#include "lint/silence.h"

/* The first of the diagnostics that share a rule stands for the rule. They are listed together. */
static enum diag_id rule_of(enum diag_id id)
{
    while (id > 0 && strcmp(diag_info(id)->rule, diag_info(id - 1)->rule) == 0)
        id--;
    return id;
}

static bool is_wanted(const struct finding *finding, const struct lint_filter *filter,
                      const struct silencer *silencer)
{
    enum diag_id rule = rule_of(finding->id);

    if (finding->severity < filter->threshold || filter->disabled[rule])
        return false;
    return !silencer_covers(silencer, finding->at, rule);
}

static int compare_findings(const void *left, const void *right)
{
    const struct finding *a = left, *b = right;
    int order = origin_compare(a->at, b->at);

    if (order != 0)
        return order;
    if (a->id != b->id)
        return ORDER(a->id, b->id);
    return strcmp(a->message, b->message);
}

void lint_select(struct diag *diag, const struct db *db, const struct lint_filter *filter)
{
    struct findings *findings = &diag->findings;
    struct silencer silencer;
    size_t kept = 0;

    silencer_init(&silencer, diag, db);
    VEC_SORT(findings, compare_findings);
    for (size_t i = 0; i < findings->count; i++) {
        struct finding finding = findings->items[i];
        bool is_repeat = kept > 0 && compare_findings(&finding, &findings->items[kept - 1]) == 0;

        if (!is_repeat && is_wanted(&finding, filter, &silencer))
            findings->items[kept++] = finding;
    }
    findings->count = kept;
    silencer_free(&silencer);
}
