/* An answer in each form of output. */
#include "cli/query.h"
#include "output/xrm.h"

/* Even a record that is not found has something to print, such as the type UNKNOWN. */
static bool has_value(const struct answer *answer)
{
    return answer->found || answer->is_default || answer->entry.value.len > 0;
}

static void print_text(const struct query *query, const struct answer *answer, struct buf *out)
{
    bool null_ended = has_option(query->run->options, OPTION_NULL);

    if (!query->is_one_of_many && (answer->is_list || !has_value(answer))) {
        buf_add(out, answer->entry.value);
        return;
    }
    if (query->is_one_of_many && !null_ended)
        xrm_add_value(out, answer_value(answer));
    else
        buf_add(out, answer_value(answer));
    buf_putc(out, null_ended ? '\0' : '\n');
}

static void print_json(const struct answer *answer, struct buf *out)
{
    struct json json = json_begin(out);
    struct entry entry = answer->entry;

    entry.value = answer_value(answer);
    entry.flags = 0;
    if (answer->path.len > 0)
        json_string(&json, "path", answer->path);
    json_string(&json, "query", answer->query);
    json_boolean(&json, "found", answer->found);
    if (answer->is_record && entry.scope != NULL && !answer->is_default) {
        export_json_scope(&json, entry.scope);
        if (entry.scope->origin.source != NULL)
            json_place(&json, entry.scope->origin);
    } else if (answer->found) {
        export_json_entry(&json, &entry);
    } else if (answer->is_default) {
        json_string(&json, "value", entry.value);
    }
    json_end(&json);
}

void query_print(struct query *query, const struct answer *answer)
{
    enum output_form form = query->run->options->form;
    struct buf *out = &query->run->out->buf;

    /* A script knows what it asked for, not which entry would answer. */
    struct entry named = {.name = answer->is_record ? answer->entry.name : answer->query,
                          .value = answer_value(answer),
                          .origin = answer->entry.origin};

    if (form == OUTPUT_TEXT) {
        print_text(query, answer, out);
    } else if (form == OUTPUT_JSON) {
        print_json(answer, out);
    } else if (form == OUTPUT_SH && has_value(answer)) {
        sh_assign(&query->script, &named);
    } else if (form == OUTPUT_TSV && (has_value(answer) || query->is_one_of_many)) {
        named.scope = answer->is_record ? NULL : answer->entry.scope;
        named.name = answer->query;
        if (has_value(answer))
            export_tsv_entry(out, &named);
        buf_putc(out, '\n');
    }
}
