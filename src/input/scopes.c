#include "input/scopes.h"

static bool check_target(const struct db *db, const char *scope, size_t nth, struct diag *diag)
{
    return db->rules->check_target == NULL || db->rules->check_target(db, scope, nth, diag);
}

void apply_scope_request(const struct layers *layers, struct db *db)
{
    const struct input_request *request = layers->request;
    const struct parse_options *parse = &request->parse;

    if (parse->scope != NULL && request->changes_scope)
        check_target(db, parse->scope, parse->nth, &layers->work->diag);
    else if (parse->scope != NULL && db->rules->keep_scopes != NULL)
        db->rules->keep_scopes(db, parse->scope, parse->nth, &layers->work->reader);
}
