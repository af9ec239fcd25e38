#include "input/scopes.h"

#include "db/stanza/value.h"
#include "input/dialect.h"

static bool check_target(const struct db *db, const char *scope, size_t nth, struct diag *diag)
{
    return db->rules->check_target == NULL || db->rules->check_target(db, scope, nth, diag);
}

/* my.cnf ends in an "!includedir", which has nothing to do with the section above it. */
static void refuse_lost_includes(const struct db *db, struct diag *diag)
{
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];

        if (entry->scope->removed && stanza_is_directive(stanza_dialect(db->dialect), entry->name))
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
    size_t removed = db_count_removed_scopes(db);

    /* The number belongs to the request's own scope, if it has one. */
    if (request->parse.scope == NULL || strcmp(request->parse.scope, name) == 0)
        removal.nth = request->parse.nth;
    if (!check_target(db, name, removal.nth, diag))
        return;
    db->rules->remove_scope(db, &removal);
    if (format_is_stanzas(layers->format))
        refuse_lost_includes(db, diag);
    if (request->base != NULL && db_count_removed_scopes(db) == removed)
        diag_report(diag, DIAG_NOTICE, NOWHERE, "%s has no '%s' to remove", request->base, name);
}

void apply_scope_request(const struct layers *layers, struct db *db)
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
