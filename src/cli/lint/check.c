/*
 * Runs a family's checks on the layers of one unit. Usually they are checked as one database. The
 * layers of a session are meant to override each other, so there each is checked alone, and the
 * whole is loaded only to find the lines that never win.
 */
#include "cli/lint/check.h"

#include "input/load.h"
#include "lint/check.h"
#include "session/startup.h"

/* Whether the layers stand for a session, in which one file may well override another. */
static bool are_checked_apart(const struct layers *layers)
{
    const struct session_request *session = &layers->request->session;

    if (layers->startup != NULL)
        return true;
    return layers_are_xrm(layers) && (session->reads_server || session->reads_login);
}

static void check_alone(const struct layers *layers, size_t index)
{
    struct layers alone = layers_part(layers, index, index + 1);
    struct db db = layers_new_db(layers, true);

    if (layers_load(&alone, &db, NULL)) {
        struct parse_job job = layer_job(&alone, &alone.items[0]);

        family_of(layers->format)->check(&job, &db);
    }
    db_free(&db);
}

static void check_apart(const struct layers *layers, struct db *db)
{
    struct diag *diag = &layers->work->diag;

    for (size_t i = 0; i < layers->count; i++)
        if (layer_is_named(layers->items[i].label))
            check_alone(layers, i);

    /*
     * The whole has the comments that silence findings, and shows which lines never win. Its faults
     * have been told.
     */
    struct diag_mark checked = diag_mark(diag);
    reader_reset_counts(&layers->work->reader);
    layers_load(layers, db, NULL);
    diag_rewind(diag, checked);
    if (diag->stopped)
        return;

    const struct instance *instance = layers->startup != NULL ? &layers->startup->instance : NULL;
    if (instance != NULL)
        xrm_check_program(diag, db, instance);
    xrm_check_installed_fonts(diag, db, instance);
}

void lint_check(const struct layers *layers, const struct lint_filter *filter)
{
    struct diag *diag = &layers->work->diag;
    struct db db = layers_new_db(layers, true);

    if (are_checked_apart(layers)) {
        check_apart(layers, &db);
    } else if (layers_load(layers, &db, NULL) && layers->count > 0) {
        struct parse_job job = layer_job(layers, &VEC_LAST(layers));

        family_of(layers->format)->check(&job, &db);
    }
    if (!diag->stopped)
        lint_select(diag, &db, filter);
    db_free(&db);
}

/* The run itself reports what a parser cannot read, and writes the text so that cpp spares it. */
static bool is_worth_telling(const struct finding *finding)
{
    return finding->at.source != NULL && source_is_typed(finding->at.source) &&
           finding->severity >= SEVERITY_WARNING && finding->id != DIAG_CPP_DAMAGE &&
           diag_info(finding->id)->effect == EFFECT_SILENT;
}

void lint_warn_of_entries(struct run *run)
{
    struct diag *diag = &run->work.diag;
    struct diag of_run = *diag;
    struct input_request request = *run->layers.request;
    struct layers layers = run->layers;

    /* The fields of a record make sense only beside those that it has already. */
    if ((family_of(layers.format)->features & FEATURE_RECORDS) != 0)
        return;

    request.removals.count = request.removed_scopes.count = request.removal_patterns.count = 0;
    layers.request = &request;
    diag_init(diag, of_run.arena, POLICY_LINT);
    for (size_t i = 0; i < layers.count; i++)
        if (layers.items[i].label == LAYER_COMMAND_LINE)
            check_alone(&layers, i);
    for (size_t i = 0; i < diag->findings.count; i++)
        if (is_worth_telling(&diag->findings.items[i]))
            say_finding(&run->request->console, &diag->findings.items[i]);
    diag_free(diag);
    *diag = of_run;
}
