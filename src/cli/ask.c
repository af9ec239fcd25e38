#include "cli/ask.h"

#include "input/load.h"
#include "matcher/convert.h"

bool query_begin(struct query *query, const struct query_request *request,
                 const struct layers *layers)
{
    *query = (struct query){.request = request,
                            .rules = family_of(layers->format)->querying,
                            .reader = &layers->work->reader,
                            .layers = layers,
                            .db = layers_new_db(layers, request->explains)};
    if (!query->rules->begin(query))
        return false;

    const char *fault = query_set_type(query, request->type);
    return fault == NULL || diag_fail(query->reader->diag, "--as %s: %s", request->type, fault);
}

bool query_load(struct query *query)
{
    struct entry_filter filter = {query->rules->wants, query->state};

    return layers_load(query->layers, &query->db, filter.wants != NULL ? &filter : NULL) &&
           query->rules->prepare(query);
}

const char *query_set_type(struct query *query, const char *type)
{
    query->type = type;
    if (query->rules->take_type != NULL)
        return query->rules->take_type(query);
    if (type != NULL && converter_named(type) == NULL)
        return "the types of X resources and .dt records are boolean, number and color, with its "
               "variants hex, rgb and rgba";
    return NULL;
}

static void convert(struct query *query, const char *type, struct entry *entry)
{
    query->converted.len = 0;
    if (converter_named(type)(entry->value, &query->converted))
        entry->value = buf_str(&query->converted);
    else
        diag_report(query->reader->diag, DIAG_FAILURE, entry->origin,
                    "the value of %.*s, '%.*s', does not convert to a %s", SHOWN(entry->name),
                    SHOWN(entry->value), str_in(str_of(type), "hex rgb rgba") ? "color" : type);
}

struct answer query_ask(struct query *query, struct key key)
{
    const struct query_request *request = query->request;
    struct answer answer = {.query = key.name};
    const char *fault = query->rules->find(query, key, &answer);
    bool needs_conversion = query->type != NULL && query->rules->take_type == NULL;

    if (fault != NULL)
        diag_fail(query->reader->diag, "'%.*s': %s", SHOWN(key.name), fault);
    else if (needs_conversion && answer.found && !answer.is_record)
        convert(query, query->type, &answer.entry);

    if (!answer.found && request->default_value != NULL) {
        answer.is_default = true;
        answer.is_list = false;
        answer.entry.value = str_of(request->default_value);
    }
    return answer;
}

void query_end(struct query *query)
{
    query->rules->end(query);
    buf_free(&query->converted);
    db_free(&query->db);
}
