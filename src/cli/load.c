#include "cli/load.h"

/* Stands between a parser and the database. */
struct relay {
    struct sink target;
    const struct input *input;
    const struct entry_filter *filter;
    size_t entries;
};

static void relay_scope(void *context, const struct scope *scope)
{
    const struct relay *relay = context;
    struct scope hosted = *scope;

    hosted.host = relay->input->host;
    relay->target.scope(relay->target.context, &hosted);
}

static void relay_entry(void *context, const struct entry *entry)
{
    struct relay *relay = context;

    relay->entries++;
    if (relay->filter == NULL || relay->filter->wants(relay->filter->context, entry))
        relay->target.entry(relay->target.context, entry);
}

static void relay_remark(void *context, const struct remark *remark)
{
    const struct relay *relay = context;

    relay->target.remark(relay->target.context, remark);
}

struct db load_begin(struct run *run, bool keeps_history)
{
    return (struct db){.arena = &run->work.arena,
                       .rules = run->format->syntax->merging,
                       .dialect = run->format->dialect,
                       .keeps_history = keeps_history};
}

struct parse_job load_job(struct run *run, const struct input *input)
{
    return (struct parse_job){&run->work.reader, &run->options->parse, input->source,
                              input->format->dialect, NULL};
}

static const struct finding *first_dropped_line(const struct diag *diag, size_t from)
{
    for (size_t i = from; i < diag->findings.count; i++) {
        enum diag_id id = diag->findings.items[i].id;
        if (id == DIAG_FOREIGN_STATEMENT ||
            (diag_info(id)->effect == EFFECT_WARNS && diag_info(id)->severity == SEVERITY_ERROR &&
             id != DIAG_BAD_MACRO))
            return &diag->findings.items[i];
    }
    return NULL;
}

/* An input of which nothing could be read deserves one error, not a warning for each line. */
static void refuse_unread(struct run *run, const struct input *input, const struct diag *before)
{
    struct diag *diag = &run->work.diag;
    const struct finding *dropped = first_dropped_line(diag, before->findings.count);

    if (dropped == NULL || diag->stopped)
        return;
    struct finding first = *dropped;
    if (diag->policy != POLICY_LINT) {
        diag->findings.count = before->findings.count;
        diag->omitted = before->omitted;
    }
    if (input->source->kind != SOURCE_ARGUMENT)
        diag_report(diag, DIAG_UNKNOWN_FORMAT, first.at,
                    "nothing in this file reads as %s; name its format with -F",
                    input->format->syntax->title);
    else if (diag->policy != POLICY_LINT)
        diag_report(diag, DIAG_UNKNOWN_FORMAT, first.at,
                    "%s (-e is read as %s; -F chooses the format)", first.message,
                    input->format->name);
}

void load_input(struct run *run, const struct input *input, struct db *db,
                const struct entry_filter *filter)
{
    struct relay relay = {db_begin_input(db, input->position), input, filter, 0};
    struct sink sink = {&relay, relay_scope, relay_entry,
                        relay.target.remark != NULL ? relay_remark : NULL};
    struct parse_job job = load_job(run, input);
    struct diag before = run->work.diag;

    job.sink = &sink;
    input->format->syntax->parse(&job);
    db_end_input(db);
    if (relay.entries == 0 &&
        (input->evidence == EVIDENCE_DEFAULT || input->source->kind == SOURCE_ARGUMENT))
        refuse_unread(run, input, &before);
}

/* In the order of reading, when the last input prevails. */
enum tier { TIER_BASE, TIER_FILE, TIER_ARGUMENT, TIER_AMENDMENT, TIER_COUNT };

static enum tier tier_of(const struct run *run, const struct input *input)
{
    if (input->source->kind != SOURCE_ARGUMENT)
        return input->is_base ? TIER_BASE : TIER_FILE;
    /* Loose fields amend a record, which must be there first. */
    if (run->options->parse.scope == NULL || !run->format->syntax->merging->first_wins)
        return TIER_ARGUMENT;
    const struct format *own =
        format_named(detect_format(run->work.reader.arena, input->source).format);
    return own != NULL && own->syntax == run->format->syntax ? TIER_ARGUMENT : TIER_AMENDMENT;
}

static void load_tier(struct run *run, enum tier tier, struct db *db,
                      const struct entry_filter *filter)
{
    const char *preference = run->options->values[OPTION_PREFER];
    bool first_wins = db->rules->first_wins;
    bool prefers_first =
        tier == TIER_FILE && (preference != NULL ? strcmp(preference, "first") == 0 : first_wins);
    bool backwards = tier != TIER_AMENDMENT && prefers_first != first_wins;

    for (size_t i = 0; i < run->inputs.count && !run->work.diag.stopped; i++) {
        const struct input *input = &run->inputs.items[backwards ? run->inputs.count - 1 - i : i];
        if (tier_of(run, input) == tier)
            load_input(run, input, db, filter);
    }
}

bool load_all(struct run *run, struct db *db, const struct entry_filter *filter)
{
    const struct options *options = run->options;

    if (filter == NULL)
        db_expect(db, run->work.reader.input_bytes);
    for (enum tier tier = 0; tier < TIER_AMENDMENT; tier++)
        load_tier(run, db->rules->first_wins ? TIER_ARGUMENT - tier : tier, db, filter);
    load_tier(run, TIER_AMENDMENT, db, filter);
    for (size_t i = 0; i < options->removals.count; i++)
        db->rules->remove(db, &(struct removal){str_of(options->removals.items[i]),
                                                options->parse.scope, options->parse.scope_kind});
    db_end_loading(db);
    return !run->work.diag.failed;
}
