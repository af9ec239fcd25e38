/*
 * Each layer's parser hands its entries to a relay, which passes them on to the database. The
 * database's rules decide whether the entry that comes first or last prevails, so the layers are
 * read from the end of the list that suits those rules.
 */
#include "input/load.h"

#include "db/stanza/stanza.h"
#include "db/stanza/value.h"
#include "db/xrm.h"

struct merge_order {
    struct table spellings; /* for each name, the one that sorts last so far */
    struct arena arena;
};

/*
 * Takes the next entry, and says whether an earlier one would beat it under "xrdb -merge". xrdb
 * tells names apart by their spelling and sorts them, and Xlib then keeps the last. So "*x" beats
 * "*.x" even if it is older.
 */
static bool merge_order_loses(struct merge_order *order, const struct entry *entry)
{
    if ((entry->flags & ENTRY_UNTAKEN) != 0)
        return true;

    struct str spelling = xrm_spelling(entry);
    struct table_item *item = table_put(&order->spellings, entry->name, &order->arena, NULL);
    const struct str *last = item->pointer;

    if (last != NULL && str_compare(spelling, *last) < 0)
        return true;
    spelling = str_copy(&order->arena, spelling);
    item->pointer = arena_copy(&order->arena, &spelling, sizeof spelling);
    return false;
}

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
    struct db db = format_new_db(layers->format, &layers->work->arena, keeps_history);

    if (layers->request->parse.adds && db.rules == &stanza_rules)
        db.rules = &stanza_adding_rules;
    return db;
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

    bool is_format_unsure = layer->evidence == EVIDENCE_ASSUMED || is_from_command_line(layer);
    if (relay.entries == 0 && is_format_unsure && !layer->is_lenient)
        refuse_unread(diag, layer, start);
}

static size_t count_removed(const struct db *db)
{
    size_t count = 0;

    for (size_t i = 0; i < db->scopes.count; i++)
        if (db->scopes.items[i]->removed)
            count++;
    for (size_t i = 0; i < db->entries.count; i++)
        if ((db->entries.items[i].flags & (ENTRY_REMOVED | ENTRY_INHERITED)) == ENTRY_REMOVED)
            count++;
    return count;
}

/* Whoever asks for a removal expects a change, and is told if there is none. */
static void report_idle_removal(const struct layers *layers, const char *name, const char *scope,
                                const char *advice)
{
    const struct input_request *request = layers->request;
    const char *holder = request->session.reads_server ? "the server" : "the input";

    diag_report(&layers->work->diag, DIAG_NOTICE, NOWHERE, "%s has no '%s' to remove%s%s%s",
                request->base != NULL ? request->base : holder, name, scope != NULL ? " in " : "",
                scope != NULL ? scope : "", advice);
}

static void remove_entries(const struct layers *layers, struct db *db, const char *name,
                           bool is_pattern)
{
    const struct parse_options *parse = &layers->request->parse;
    struct removal removal = {.name = str_of(name),
                              .is_pattern = is_pattern,
                              .scope = parse->scope,
                              .kind = parse->scope_kind,
                              .nth = parse->nth};
    bool looks_like_pattern = !is_pattern && str_has_any(removal.name, "*?[");
    size_t removed = count_removed(db);

    db->rules->remove(db, &removal);
    if (count_removed(db) == removed)
        report_idle_removal(layers, name, removal.scope,
                            looks_like_pattern ? "; --remove-match takes a pattern" : "");
}

static bool check_target(const struct db *db, const char *scope, size_t nth, struct diag *diag)
{
    return db->rules->check_target == NULL || db->rules->check_target(db, scope, nth, diag);
}

/* my.cnf ends in an "!includedir", which has nothing to do with the section above it. */
static void refuse_lost_includes(const struct db *db, struct diag *diag)
{
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];

        if (entry->scope->removed && (entry->flags & ENTRY_BARE) != 0 &&
            stanza_is_directive(stanza_dialect(db->dialect), entry->name))
            diag_report(diag, DIAG_FAILURE, entry->origin,
                        "the stanza is not removed, since this include would go with it; move or "
                        "delete the line first");
    }
}

static void remove_scope(const struct layers *layers, struct db *db, const char *name)
{
    const struct input_request *request = layers->request;
    struct diag *diag = &layers->work->diag;
    struct removal removal = {.scope = name, .kind = request->parse.scope_kind};
    size_t removed = count_removed(db);

    /* The number belongs to the request's own scope, if it has one. */
    if (request->parse.scope == NULL || strcmp(request->parse.scope, name) == 0)
        removal.nth = request->parse.nth;
    if (!check_target(db, name, removal.nth, diag))
        return;
    db->rules->remove_scope(db, &removal);
    if (format_is_in(layers->format, FAMILY_STANZA))
        refuse_lost_includes(db, diag);
    if (count_removed(db) == removed)
        report_idle_removal(layers, name, NULL, "");
}

/* Keeps the scopes that are asked about, or checks and removes those that are to change. */
static void apply_scope_request(const struct layers *layers, struct db *db)
{
    const struct input_request *request = layers->request;
    const struct parse_options *parse = &request->parse;

    if (parse->scope != NULL && request->changes_scope)
        check_target(db, parse->scope, parse->nth, &layers->work->diag);
    else if (parse->scope != NULL && db->rules->keep_scopes != NULL)
        db->rules->keep_scopes(db, parse->scope, parse->nth, &layers->work->reader);
    for (size_t i = 0; i < request->removed_scopes.count; i++)
        remove_scope(layers, db, request->removed_scopes.items[i]);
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
    table_free(&login_order.spellings);
    arena_free(&login_order.arena);
    for (size_t i = 0; i < layers->request->removals.count; i++)
        remove_entries(layers, db, layers->request->removals.items[i], false);
    for (size_t i = 0; i < layers->request->removal_patterns.count; i++)
        remove_entries(layers, db, layers->request->removal_patterns.items[i], true);
    db_end_loading(db);
    apply_scope_request(layers, db);
    return !layers->work->diag.failed;
}
