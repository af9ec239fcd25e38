/*
 * resq query. The database is loaded once, and then answers the keys of the command line, the lines
 * of --batch, or the paths of --paths-from. What depends on the format is left to its `struct
 * query_rules`.
 */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "cli/ask.h"
#include "cli/run.h"
#include "output/xrm.h"

struct asker {
    struct run *run;
    struct query query;
    struct keys keys;
    const struct output_request *output;
    struct buf *out;
    struct sh_script script; /* is checked as a whole, and so printed last */
};

/* Even a record that is not found has something to print, such as the type UNKNOWN. */
static bool has_value(const struct answer *answer)
{
    return answer->found || answer->is_default || answer->entry.value.len > 0;
}

static void end_line(struct asker *asker)
{
    buf_putc(asker->out, asker->output->ends_with_nul ? '\0' : '\n');
}

static void print_text(struct asker *asker, const struct answer *answer)
{
    const struct output_request *request = asker->output;

    /* A list on its own has its terminators already, and a miss on its own is no line at all. */
    if (!request->has_many_answers && (answer->is_list || !has_value(answer))) {
        buf_add(asker->out, answer->entry.value);
        return;
    }
    if (request->has_many_answers && !request->ends_with_nul)
        xrm_add_value(asker->out, answer_value(answer));
    else
        buf_add(asker->out, answer_value(answer));
    end_line(asker);
}

/* `path` is the file that the answer is about when a list of files is typed, and else empty. */
static void print_json(struct buf *out, const struct answer *answer, struct str path)
{
    struct json json = json_begin(out);
    struct entry entry = answer->entry;

    entry.value = answer_value(answer);
    entry.flags = 0;
    entry_set_layer(&entry, entry_layer(&answer->entry));
    if (path.len > 0)
        json_string(&json, "path", path);
    json_string(&json, "query", answer->query);
    json_boolean(&json, "found", answer->found);
    if (answer->is_default) {
        json_string(&json, "value", entry.value);
    } else if (answer->is_record && entry.scope != NULL) {
        export_json_scope(&json, entry.scope);
        if (entry.scope->origin.source != NULL)
            json_place(&json, entry.scope->origin);
    } else if (answer->found) {
        export_json_entry(&json, &entry);
    }
    json_end(&json);
}

/* A script knows what it asked for, not which entry would answer, so the query gives the name. */
static void print_tsv(struct asker *asker, const struct answer *answer)
{
    struct entry row = {.scope = answer->is_record ? NULL : answer->entry.scope,
                        .name = answer->query,
                        .value = answer_value(answer)};

    if (has_value(answer))
        export_tsv_entry(asker->out, &row);
    if (has_value(answer) || asker->output->has_many_answers)
        buf_putc(asker->out, '\n');
}

static void print_sh(struct asker *asker, const struct answer *answer)
{
    struct entry variable = {.name = answer->is_record ? answer->entry.name : answer->query,
                             .value = answer_value(answer),
                             .origin = answer->entry.origin};

    if (has_value(answer))
        sh_assign(&asker->script, &variable);
}

static void print_answer(struct asker *asker, const struct answer *answer)
{
    if (asker->output->form == OUTPUT_JSON)
        print_json(asker->out, answer, STR(""));
    else if (asker->output->form == OUTPUT_TSV)
        print_tsv(asker, answer);
    else if (asker->output->form == OUTPUT_SH)
        print_sh(asker, answer);
    else
        print_text(asker, answer);
}

static enum status status_of(const struct answer *answer)
{
    return answer->found || answer->is_default ? STATUS_DONE : STATUS_NEGATIVE;
}

static void give_hint(struct asker *asker, struct key key, const struct answer *answer)
{
    struct diag *diag = &asker->run->work.diag;
    struct buf advice = {0};

    if (answer->is_default || diag->failed)
        return;
    if (!answer->found)
        advise_on_miss(&asker->query, key, &advice);
    if (advice.len == 0 && asker->query.request->gives_hints)
        asker->query.rules->hint(&asker->query, key, answer, &advice);
    say_hint(&asker->run->request->console, diag, &advice);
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
    enum status status = STATUS_DONE;

    for (size_t i = 0; i < asker->keys.count; i++) {
        struct key key = asker->keys.items[i];
        struct answer answer = query_ask(&asker->query, key);

        status = worse_status(status, status_of(&answer));
        if (asker->query.request->explains) {
            explain(asker, key, &answer);
        } else {
            print_answer(asker, &answer);
            give_hint(asker, key, &answer);
        }
    }
    return status;
}

/* Requests that arrive one by one, perhaps from a process that waits for each answer. */
struct lines {
    struct run *run;
    const char *path;
    char terminator;
    int fd;
    struct buf data;
    size_t start, searched; /* of the next line, and how much of it has no terminator */
    size_t number;
    bool at_end;
};

static bool lines_open(struct lines *lines, struct run *run, const char *path, char terminator)
{
    bool is_standard = strcmp(path, "-") == 0;

    *lines = (struct lines){
        .run = run, .path = is_standard ? "<stdin>" : path, .terminator = terminator};
    lines->fd = is_standard ? STDIN_FILENO : open(path, O_RDONLY | O_NOCTTY);
    return lines->fd >= 0 || diag_fail(&run->work.diag, "%s: %s", path, strerror(errno));
}

static bool read_more(struct lines *lines)
{
    enum { READ_SIZE = 64 * 1024 };

    struct diag *diag = &lines->run->work.diag;
    struct buf *data = &lines->data;

    out_flush(lines->run->out);
    data->len -= lines->start;
    if (lines->start > 0)
        memmove(data->data, data->data + lines->start, data->len);
    lines->start = 0;
    if (data->len > MAX_LINE_EXPANSION)
        return diag_fail(diag, "%s:%zu: the line passes the limit of %d MiB", lines->path,
                         lines->number + 1, MAX_LINE_EXPANSION / MEBIBYTE);

    ssize_t count = read(lines->fd, buf_room(data, READ_SIZE), READ_SIZE);
    if (count < 0 && errno == EINTR)
        return true;
    if (count < 0)
        return diag_fail(diag, "%s: %s", lines->path, strerror(errno));
    data->len += (size_t)count;
    lines->at_end = count == 0;
    return lines->run->out->error == 0;
}

/* Flushes the answers before it waits. False at the end, or after a reported failure. */
static bool lines_next(struct lines *lines, struct str *line)
{
    struct str rest;

    for (;;) {
        rest = str_skip(buf_str(&lines->data), lines->start);
        lines->searched += str_find(str_skip(rest, lines->searched), lines->terminator);
        if (lines->searched < rest.len || lines->at_end)
            break;
        if (!read_more(lines))
            return false;
    }
    *line = str_head(rest, lines->searched);
    lines->start += lines->searched + 1;
    lines->searched = 0;
    if (lines->number++ == 0)
        str_eat(line, "\xef\xbb\xbf");
    if (lines->terminator == '\n' && str_ends(*line, "\r"))
        line->len--;
    return rest.len > 0;
}

static void lines_close(struct lines *lines)
{
    if (lines->fd > STDIN_FILENO)
        close(lines->fd);
    buf_free(&lines->data);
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
    print_answer(asker, &answer);
    return status;
}

static enum status answer_batch(struct asker *asker, const char *path)
{
    struct diag *diag = &asker->run->work.diag;
    enum status status = STATUS_DONE;
    struct lines lines;

    if (!lines_open(&lines, asker->run, path, '\n'))
        return STATUS_ERROR;
    say_findings(&asker->run->request->console, diag);
    for (struct str line; !diag->failed && lines_next(&lines, &line);)
        status = worse_status(status, answer_line(asker, &lines, line));
    lines_close(&lines);
    return status;
}

/* Paths and the names of types are printed as they are; a field's value may span lines. */
static void print_column(struct asker *asker, struct str text, bool is_name)
{
    if (asker->output->form == OUTPUT_TSV)
        export_tsv_field(asker->out, text);
    else if (is_name || asker->output->ends_with_nul)
        buf_add(asker->out, text);
    else
        xrm_add_value(asker->out, text);
}

/* In JSON each key gets an object. Otherwise the path gets a line, with a column for each key. */
static void answer_path(struct asker *asker, struct str path)
{
    struct query *query = &asker->query;
    bool has_columns = asker->output->form != OUTPUT_JSON;

    query->rules->type_path(query, path);
    if (has_columns)
        print_column(asker, path, true);
    for (size_t i = 0; i < asker->keys.count; i++) {
        struct answer answer = query_ask(query, asker->keys.items[i]);

        if (has_columns) {
            buf_putc(asker->out, '\t');
            print_column(asker, answer.entry.value, answer.is_record);
        } else {
            print_json(asker->out, &answer, path);
        }
    }
    if (has_columns)
        end_line(asker);
}

static enum status answer_paths(struct asker *asker, const char *list)
{
    struct diag *diag = &asker->run->work.diag;
    char terminator = asker->output->ends_with_nul ? '\0' : '\n';
    struct lines lines;

    if (!lines_open(&lines, asker->run, list, terminator))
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
    if (request->template != NULL)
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
    struct asker asker = {.run = run,
                          .output = &request->output,
                          .out = &run->out->buf,
                          .script = {.diag = &run->work.diag, .prefix = request->output.prefix}};
    enum status status = STATUS_ERROR;

    /* A mapped file can change under us, so nothing may be printed until that is ruled out. */
    if (request->batch == NULL && request->paths_from == NULL && request->template == NULL)
        reader_allow_mapping(&run->work.reader);
    if (!may_read_resources(&request->input))
        reader_skip_marks(&run->work.reader);
    if (!run_gather(run))
        return STATUS_ERROR;

    struct query_request asked = request->query;
    asked.instance = run_instance(run);
    /* With no key, the one question is the name of the record that is chosen. */
    struct key no_key = {STR(""), STR("")};
    asker.keys = asked.keys.count > 0 ? asked.keys : (struct keys){.items = &no_key, .count = 1};
    if (query_begin(&asker.query, &asked, &run->layers))
        status = load_and_answer(&asker);
    sh_finish(&asker.script, asker.out);
    query_end(&asker.query);
    reader_check_mappings(&run->work.reader);
    return status;
}
