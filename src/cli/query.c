/* resq query. */
#include "cli/query.h"

#include <unistd.h>

#include "cli/input.h"
#include "cli/lines.h"
#include "cli/load.h"
#include "matcher/convert.h"

static const struct query_rules *rules_of(const struct query *query)
{
    return query->run->format->family->querying;
}

static void convert(struct query *query, const char *type, struct entry *entry)
{
    query->converted.len = 0;
    if (converter_named(type)(entry->value, &query->converted))
        entry->value = buf_str(&query->converted);
    else
        diag_report(&query->run->work.diag, DIAG_FAILURE, entry->origin,
                    "the value of %.*s, '%.*s', does not convert to a %s", SHOWN(entry->name),
                    SHOWN(entry->value), type);
}

struct answer query_ask(struct query *query, struct key key)
{
    const char *const *values = query->run->options->values;
    struct answer answer = {.query = key.name};
    const char *fault = rules_of(query)->find(query, key, &answer);

    if (fault != NULL)
        diag_fail(&query->run->work.diag, "'%.*s': %s", SHOWN(key.name), fault);
    else if (answer.found && !answer.is_record && values[OPTION_AS] != NULL &&
             !rules_of(query)->converts)
        convert(query, values[OPTION_AS], &answer.entry);
    if (!answer.found && values[OPTION_DEFAULT] != NULL) {
        answer.is_default = true;
        answer.is_list = false;
        answer.entry.value = str_of(values[OPTION_DEFAULT]);
    }
    return answer;
}

static void give_hint(struct query *query, struct key key, const struct answer *answer)
{
    struct buf advice = {0};

    if (query->gives_hints && !answer->is_default && !query->run->work.diag.failed)
        rules_of(query)->hint(query, key, answer, &advice);
    if (advice.len > 0) {
        say_findings(&query->run->options->console, &query->run->work.diag);
        say(&query->run->options->console, "hint", buf_cstr(&advice));
    }
    buf_free(&advice);
}

static void explain(struct query *query, struct key key, const struct answer *answer)
{
    struct out *out = query->run->out;
    struct pen pen = pen_for(&query->run->options->console, out);

    if (out->buf.len > 0)
        pen_end_line(pen);
    rules_of(query)->explain(query, key, answer, pen);
}

enum status query_answer_keys(struct query *query)
{
    const struct options *options = query->run->options;
    enum status status = STATUS_DONE;

    for (size_t i = 0; i < options->keys.count || i == 0; i++) {
        struct key key =
            options->keys.count > 0 ? options->keys.items[i] : (struct key){STR(""), STR("")};
        struct answer answer = query_ask(query, key);

        if (!answer.found && !answer.is_default)
            status = STATUS_NEGATIVE;
        if (has_option(options, OPTION_EXPLAIN)) {
            explain(query, key, &answer);
        } else {
            query_print(query, &answer);
            give_hint(query, key, &answer);
        }
    }
    return status;
}

/* A bad request gets a message and an empty answer, so that the later ones keep their lines. */
static enum status answer_request(struct query *query, const struct lines *requests,
                                  struct str line)
{
    struct diag *diag = &query->run->work.diag;
    struct key key = {.name = str_cut(&line, '\t'), .class = line};
    struct answer answer =
        key.name.len > 0 ? query_ask(query, key) : (struct answer){.query = key.name};
    bool failed = diag->failed && query->run->options->form != OUTPUT_SH;

    if (failed) {
        diag_prefix_last(diag, "%s:%zu: ", requests->path, requests->number);
        answer = (struct answer){.query = key.name};
        diag_resume(diag);
    }
    say_findings(&query->run->options->console, diag);
    query_print(query, &answer);
    if (failed)
        return STATUS_ERROR;
    return answer.found || answer.is_default ? STATUS_DONE : STATUS_NEGATIVE;
}

static enum status answer_batch(struct query *query, const char *path)
{
    enum status worst = STATUS_DONE;
    struct lines requests;

    if (!lines_open(&requests, query->run, path, '\n'))
        return STATUS_ERROR;
    say_findings(&query->run->options->console, &query->run->work.diag);
    for (struct str line; !query->run->work.diag.failed && lines_next(&requests, &line);) {
        enum status status = answer_request(query, &requests, line);
        worst = status > worst ? status : worst;
    }
    lines_close(&requests);
    return worst;
}

static bool knows_type(const struct query *query)
{
    const char *type = query->run->options->values[OPTION_AS];

    return type == NULL || rules_of(query)->converts || converter_named(type) != NULL ||
           diag_fail(&query->run->work.diag,
                     "the types of %s are boolean, number and color, not '%s'",
                     query->run->format->family->title, type);
}

static enum status answer(struct query *query)
{
    const struct options *options = query->run->options;
    const struct query_rules *rules = rules_of(query);
    struct entry_filter filter = {rules->wants, query->state};

    if (!load_all(query->run, &query->db, rules->wants != NULL ? &filter : NULL))
        return STATUS_ERROR;
    if (chooses_record(options))
        return rules->choose(query);
    return has_option(options, OPTION_BATCH) ? answer_batch(query, options->values[OPTION_BATCH])
                                             : query_answer_keys(query);
}

enum status run_query(struct run *run)
{
    const struct options *options = run->options;

    if (!input_gather(run))
        return STATUS_ERROR;

    struct query query = {
        .run = run,
        .db = load_begin(run, has_option(options, OPTION_EXPLAIN)),
        .is_one_of_many = options->keys.count > 1 || has_option(options, OPTION_BATCH),
        .gives_hints = !has_option(options, OPTION_QUIET) && !has_option(options, OPTION_BATCH) &&
                       isatty(STDERR_FILENO),
        .script = {.diag = &run->work.diag, .prefix = options->values[OPTION_PREFIX]},
    };
    query.terminator =
        has_option(options, OPTION_NULL) && !query.is_one_of_many && options->form == OUTPUT_TEXT
            ? '\0'
            : '\n';
    enum status status =
        rules_of(&query)->begin(&query) && knows_type(&query) ? answer(&query) : STATUS_ERROR;

    rules_of(&query)->end(&query);
    sh_finish(&query.script, &run->out->buf);
    buf_free(&query.converted);
    db_free(&query.db);
    return status;
}
