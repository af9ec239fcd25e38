/*
 * resq query. The database is loaded once, and then answers the keys of the command line, the lines
 * of --batch, or the paths of --paths-from. What depends on the format is left to its `struct
 * query_rules`.
 */
#include "cli/advice.h"
#include "cli/ask.h"
#include "cli/lines.h"
#include "cli/print.h"
#include "cli/run.h"
#include "cli/template.h"

struct asker {
    struct run *run;
    struct query query;
    struct answer_printer printer;
};

/* With no key, the one question is the name of the record that is chosen. */
static size_t key_count(const struct query_request *request)
{
    return request->keys.count > 0 ? request->keys.count : 1;
}

static struct key key_at(const struct query_request *request, size_t index)
{
    return request->keys.count > 0 ? request->keys.items[index] : (struct key){STR(""), STR("")};
}

static enum status status_of(const struct answer *answer)
{
    return answer->found || answer->is_default ? STATUS_DONE : STATUS_NEGATIVE;
}

static void give_hint(struct asker *asker, struct key key, const struct answer *answer)
{
    const struct console *console = &asker->run->request->console;
    struct diag *diag = &asker->run->work.diag;
    struct buf advice = {0};

    if (answer->is_default || diag->failed)
        return;
    if (!answer->found)
        advise_on_miss(&asker->query, key, &advice);
    if (advice.len == 0 && asker->query.request->gives_hints)
        asker->query.rules->hint(&asker->query, key, answer, &advice);
    if (advice.len > 0) {
        say_findings(console, diag);
        say(console, "hint", buf_cstr(&advice));
    }
    buf_free(&advice);
}

static void explain(struct asker *asker, struct key key, const struct answer *answer)
{
    struct out *out = asker->run->out;
    struct pen pen = pen_for(&asker->run->request->console, out);

    if (out->buf.len > 0)
        pen_end_line(pen);
    asker->query.rules->explain(&asker->query, key, answer, pen);
}

static enum status answer_keys(struct asker *asker)
{
    const struct query_request *request = asker->query.request;
    enum status status = STATUS_DONE;

    for (size_t i = 0; i < key_count(request); i++) {
        struct key key = key_at(request, i);
        struct answer answer = query_ask(&asker->query, key);

        status = worse_status(status, status_of(&answer));
        if (request->explains) {
            explain(asker, key, &answer);
        } else {
            print_answer(&asker->printer, &answer);
            give_hint(asker, key, &answer);
        }
    }
    return status;
}

/* A bad line gets a message and an empty answer, so that the later answers keep their lines. */
static enum status answer_line(struct asker *asker, const struct lines *lines, struct str line)
{
    const struct request *request = asker->run->request;
    struct diag *diag = &asker->run->work.diag;
    struct str name = str_cut(&line, '\t');
    struct answer answer = name.len > 0 ? query_ask(&asker->query, (struct key){name, line})
                                        : (struct answer){.query = name};
    enum status status = status_of(&answer);

    /* A script has no lines to keep in step, and must not be run in part. */
    if (diag->failed && request->output.form != OUTPUT_SH) {
        diag_prefix_last(diag, "%s:%zu: ", lines->path, lines->number);
        diag_resume(diag);
        answer = (struct answer){.query = name};
        status = STATUS_ERROR;
    }
    say_findings(&request->console, diag);
    print_answer(&asker->printer, &answer);
    return status;
}

static enum status answer_batch(struct asker *asker, const char *path)
{
    struct diag *diag = &asker->run->work.diag;
    enum status status = STATUS_DONE;
    struct lines lines;

    if (!lines_open(&lines, path, '\n', asker->run->out, diag))
        return STATUS_ERROR;
    say_findings(&asker->run->request->console, diag);
    for (struct str line; !diag->failed && lines_next(&lines, &line);)
        status = worse_status(status, answer_line(asker, &lines, line));
    lines_close(&lines);
    return status;
}

static void answer_path(struct asker *asker, struct str path)
{
    struct query *query = &asker->query;

    query->rules->type_path(query, path);
    print_path(&asker->printer, path);
    for (size_t i = 0; i < key_count(query->request); i++) {
        struct answer answer = query_ask(query, key_at(query->request, i));

        answer.path = path;
        print_path_answer(&asker->printer, &answer);
    }
    print_path_end(&asker->printer);
}

static enum status answer_paths(struct asker *asker, const char *list)
{
    struct diag *diag = &asker->run->work.diag;
    char terminator = asker->run->request->output.ends_with_nul ? '\0' : '\n';
    struct lines lines;

    if (!lines_open(&lines, list, terminator, asker->run->out, diag))
        return STATUS_ERROR;
    for (struct str path; !diag->failed && lines_next(&lines, &path);) {
        if (str_has(path, '\0'))
            diag_fail(diag, "%s:%zu: a path has a NUL byte; pass -0 if that is what ends each",
                      lines.path, lines.number);
        else if (path.len > 0)
            answer_path(asker, path);
    }
    lines_close(&lines);
    return STATUS_DONE;
}

static enum status load_and_answer(struct asker *asker)
{
    const struct request *request = asker->run->request;
    struct query *query = &asker->query;

    if (!query_load(query))
        return STATUS_ERROR;
    if (request->paths_from != NULL)
        return answer_paths(asker, request->paths_from);
    if (request->batch != NULL)
        return answer_batch(asker, request->batch);
    if (request->template.path != NULL)
        return fill_template(asker->run, query);
    return answer_keys(asker);
}

/* If an option such as -s rules X resources out, run_gather() refuses a file of them unread. */
static bool may_read_resources(const struct input_request *input)
{
    return input->implied_format == NULL || family_of(input->implied_format) == &xrm_family;
}

enum status run_query(struct run *run)
{
    const struct request *request = run->request;
    struct asker asker = {.run = run};
    enum status status = STATUS_ERROR;

    /* A mapped file can change under us, so nothing may be printed until that is ruled out. */
    if (request->batch == NULL && request->paths_from == NULL && request->template.path == NULL)
        reader_allow_mapping(&run->work.reader);
    if (!may_read_resources(&request->input))
        reader_skip_marks(&run->work.reader);
    if (!run_gather(run))
        return STATUS_ERROR;

    struct query_request asked = request->query;
    asked.instance = run_instance(run);
    answer_printer_init(&asker.printer, &request->output, &run->out->buf, &run->work.diag);
    if (query_begin(&asker.query, &asked, &run->layers))
        status = load_and_answer(&asker);
    answer_printer_finish(&asker.printer);
    query_end(&asker.query);
    reader_check_mappings(&run->work.reader);
    return status;
}
