/*
 * Each layer's parser hands its entries to a relay, which passes them on to the database. The
 * database's rules decide whether the entry that comes first or last prevails, so the layers are
 * read from the end of the list that suits those rules.
 */
#include "input/load.h"

#include "input/merge_order.h"
#include "input/scopes.h"

struct relay {
    struct sink target;
    const struct layer *layer;
    const struct entry_filter *filter;
    struct merge_order *login_order;
    bool marks_layer;
    size_t entries;
};

static void relay_scope(void *context, const struct scope *scope)
{
    const struct relay *relay = context;
    struct scope hosted = *scope;

    hosted.host = relay->layer->host;
    relay->target.scope(relay->target.context, &hosted);
}

static void relay_marked_entry(const struct relay *relay, struct entry entry)
{
    if (relay->layer->is_from_login && merge_order_loses(relay->login_order, &entry))
        entry.flags |= ENTRY_OVERRIDDEN;
    if (relay->marks_layer)
        entry_set_layer(&entry, relay->layer->label);
    relay->target.entry(relay->target.context, &entry);
}

static void relay_entry(void *context, const struct entry *entry)
{
    struct relay *relay = context;

    relay->entries++;
    if (relay->filter != NULL && !relay->filter->wants(relay->filter->context, entry))
        return;
    if (relay->layer->is_from_login || relay->marks_layer)
        relay_marked_entry(relay, *entry);
    else
        relay->target.entry(relay->target.context, entry);
}

static void relay_remark(void *context, const struct remark *remark)
{
    const struct relay *relay = context;

    relay->target.remark(relay->target.context, remark);
}

struct db layers_new_db(const struct layers *layers, bool keeps_history)
{
    return format_new_db(layers->format, &layers->work->arena, keeps_history);
}

struct parse_job layer_job(const struct layers *layers, const struct layer *layer)
{
    return (struct parse_job){.reader = &layers->work->reader,
                              .options = layer->options,
                              .source = layer->source,
                              .dialect = layer->format->dialect};
}

static bool is_from_command_line(const struct layer *layer)
{
    return layer->label == LAYER_COMMAND_LINE || layer->label == LAYER_AMENDMENT;
}

bool finding_drops_line(const struct finding *finding)
{
    const struct diag_info *info = diag_info(finding->id);

    if (finding->id == DIAG_FOREIGN_STATEMENT)
        return true;
    /* A faulty macro still shows that the file is a resource file. */
    if (finding->id == DIAG_BAD_MACRO)
        return false;
    return info->effect == EFFECT_WARNS && info->severity == SEVERITY_ERROR;
}

static const struct finding *first_dropped_line(const struct diag *diag, struct diag_mark since)
{
    for (size_t i = since.findings; i < diag->findings.count; i++)
        if (finding_drops_line(&diag->findings.items[i]))
            return &diag->findings.items[i];
    return NULL;
}

/* A layer of which nothing could be read deserves one error, not a warning for each line. */
static void refuse_unread(struct diag *diag, const struct layer *layer, struct diag_mark since)
{
    const struct finding *dropped = first_dropped_line(diag, since);
    bool is_linting = diag->policy == POLICY_LINT;

    if (dropped == NULL || diag->stopped)
        return;

    struct finding first = *dropped;
    if (!is_linting)
        diag_rewind(diag, since);
    if (!is_from_command_line(layer))
        diag_report(diag, DIAG_UNKNOWN_FORMAT, first.at,
                    "nothing in this file reads as %s; name its format with -F",
                    layer->format->syntax->title);
    else if (!is_linting)
        diag_report(diag, DIAG_UNKNOWN_FORMAT, first.at,
                    "%s (-e is read as %s; -F chooses the format)", first.message,
                    layer->format->name);
}

/* Hands on entries and remarks in the order in which the parser gave them. */
static void replay(const struct db *parsed, const struct sink *sink)
{
    size_t remark = 0;

    for (size_t i = 0; i <= parsed->entries.count; i++) {
        while (remark < parsed->remarks.count && parsed->remarks.items[remark].next_entry == i)
            sink_remark(sink, &parsed->remarks.items[remark++]);
        if (i < parsed->entries.count)
            sink->entry(sink->context, &parsed->entries.items[i]);
    }
}

static void load_layer(const struct layers *layers, const struct layer *layer, struct db *db,
                       const struct entry_filter *filter, struct merge_order *login_order)
{
    struct diag *diag = &layers->work->diag;

    if (diag->stopped)
        return;

    struct relay relay = {.target = db_begin_input(db, layer->position),
                          .layer = layer,
                          .filter = filter,
                          .login_order = login_order,
                          .marks_layer = layers->startup != NULL};
    struct sink sink = {.context = &relay, .scope = relay_scope, .entry = relay_entry};
    struct parse_job job = layer_job(layers, layer);
    struct diag_mark start = diag_mark(diag);
    enum diag_policy policy = diag->policy;

    if (relay.target.remark != NULL)
        sink.remark = relay_remark;
    job.sink = &sink;
    if (layer->is_lenient && policy == POLICY_NORMAL)
        diag->policy = POLICY_KEEP_GOING;
    if (layer->parsed != NULL)
        replay(layer->parsed, &sink);
    else
        layer->format->syntax->parse(&job);
    diag->policy = policy;
    db_end_input(db);

    bool is_format_unsure = layer->evidence == EVIDENCE_DEFAULT || is_from_command_line(layer);
    if (relay.entries == 0 && is_format_unsure && !layer->is_lenient)
        refuse_unread(diag, layer, start);
}

static size_t count_removed(const struct db *db)
{
    size_t count = db_count_removed_scopes(db);

    for (size_t i = 0; i < db->entries.count; i++)
        if ((db->entries.items[i].flags & (ENTRY_REMOVED | ENTRY_INHERITED)) == ENTRY_REMOVED)
            count++;
    return count;
}

/* Someone who edits a file expects a change, and is told if a name finds nothing. */
static void apply_removal(const struct layers *layers, struct db *db, const char *name)
{
    const struct input_request *request = layers->request;
    struct removal removal = {.name = str_of(name),
                              .scope = request->parse.scope,
                              .kind = request->parse.scope_kind,
                              .nth = request->parse.nth};
    bool is_edit = request->base != NULL;
    size_t removed = is_edit ? count_removed(db) : 0;

    db->rules->remove(db, &removal);
    if (is_edit && count_removed(db) == removed)
        diag_report(&layers->work->diag, DIAG_NOTICE, NOWHERE, "%s has no '%s' to remove%s%s",
                    request->base, name, removal.scope != NULL ? " in " : "",
                    removal.scope != NULL ? removal.scope : "");
}

bool layers_load(const struct layers *layers, struct db *db, const struct entry_filter *filter)
{
    /* Amendments lie on top, and come last in any case: what they amend has to be there. */
    size_t competing = layers->count;
    while (competing > 0 && layers->items[competing - 1].label == LAYER_AMENDMENT)
        competing--;

    struct merge_order login_order = {0};
    for (size_t i = 0; i < layers->count; i++) {
        bool is_strongest_first = db->rules->first_wins && i < competing;

        load_layer(layers, &layers->items[is_strongest_first ? competing - 1 - i : i], db, filter,
                   &login_order);
    }
    merge_order_free(&login_order);
    for (size_t i = 0; i < layers->request->removals.count; i++)
        apply_removal(layers, db, layers->request->removals.items[i]);
    db_end_loading(db);
    apply_scope_request(layers, db);
    return !layers->work->diag.failed;
}
