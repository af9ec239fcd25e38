/*
 * query --template: a text in which each {{NAME}} is replaced by its answer.
 *
 * The template is read once from left to right, and the result gathers in memory. Answers are
 * remembered, because a look-up can take as long as the inputs, and a template can repeat it often.
 */
#include "base/atomic.h"
#include "cli/ask.h"
#include "cli/run.h"

struct filling {
    struct run *run;
    struct query *query;
    const struct source *template;
    size_t line;
    struct table answers; /* by NAME:TYPE */
    size_t misses;
    struct buf result;
};

/* A byte that is no part of UTF-8 is a letter of some other encoding. */
static bool has_control_character(struct str text)
{
    while (text.len > 0) {
        uint32_t code;
        size_t length = utf8_decode(text, &code);

        if (length > 0 && utf8_is_control(code))
            return true;
        text = str_skip(text, length > 0 ? length : 1);
    }
    return false;
}

static void give_hint(struct filling *filling, const struct answer *miss)
{
    struct query *query = filling->query;
    struct key key = {miss->query, STR("")};
    struct answer answer = query_ask(query, key); /* a hint is about the last look-up */
    struct buf advice = {0};

    diag_clear(&filling->run->work.diag);
    query->rules->hint(query, key, &answer, &advice);
    say_hint(&filling->run->request->console, &filling->run->work.diag, &advice);
}

/* A miss is not a failure of the run, whose exit status would be 2. */
static void report_miss(struct filling *filling, const struct answer *miss)
{
    const struct console *console = &filling->run->request->console;
    struct buf message = {0};

    say_findings(console, &filling->run->work.diag);
    buf_printf(&message, "%s:%zu: '%.*s' has no value and no default", filling->template->path,
               filling->line, SHOWN(miss->query));
    say_finding(console,
                &(struct finding){.severity = SEVERITY_ERROR, .message = buf_cstr(&message)});
    buf_free(&message);
    if (filling->misses++ == 0 && filling->query->request->gives_hints)
        give_hint(filling, miss);
}

/* `wanted` is NAME or NAME:TYPE. The answer gets a value of its own. A failure is reported. */
static struct answer look_up(struct filling *filling, struct str wanted)
{
    struct workspace *work = &filling->run->work;
    struct key key = {str_trim(str_cut(&wanted, ':')), STR("")};
    const char *type = wanted.len > 0 ? str_copy(&work->arena, str_trim(wanted)).ptr : NULL;
    const char *fault = query_set_type(filling->query, type);

    if (key.name.len == 0)
        diag_fail(&work->diag, "a name is missing after {{; for the two braces, write {{{{");
    else if (fault != NULL)
        diag_fail(&work->diag, "'%s': %s", type, fault);
    if (work->diag.failed)
        return (struct answer){0};

    struct answer answer = query_ask(filling->query, key);
    answer.entry.value = str_copy(&work->arena, answer.entry.value);
    if (answer.found && has_control_character(answer_value(&answer)))
        diag_report(&work->diag, DIAG_FAILURE, answer.entry.origin,
                    "the value of %.*s has a control character, which could add a line",
                    SHOWN(key.name));
    return answer;
}

static const struct answer *answer_for(struct filling *filling, struct str wanted)
{
    struct table_item *item = table_put(&filling->answers, wanted, NULL, NULL);

    if (item->pointer == NULL) {
        struct answer answer = look_up(filling, wanted);

        item->pointer = arena_copy(&filling->run->work.arena, &answer, sizeof answer);
    }
    return item->pointer;
}

/* Takes NAME:TYPE|DEFAULT and the closing braces from the front of `line`. */
static void fill_placeholder(struct filling *filling, struct str *line)
{
    struct workspace *work = &filling->run->work;
    struct str text = str_head(*line, str_find_text(*line, "}}"));
    bool has_default = str_has(text, '|');

    *line = str_skip(*line, text.len);
    if (!str_eat(line, "}}")) {
        diag_fail(&work->diag, "{{ is not closed on its line; for the two braces, write {{{{");
        return;
    }

    const struct answer *answer = answer_for(filling, str_cut(&text, '|'));
    if (work->diag.failed)
        return;
    if (answer->found)
        text = answer_value(answer);
    if (!answer->found && !has_default)
        report_miss(filling, answer);
    else if (reader_count_expansion(&work->reader, NOWHERE, text.len))
        buf_add(&filling->result, text);
}

/* Of three braces, the first is the text's own, as in the CSS "{{{rule}}}". */
static void fill_line(struct filling *filling, struct str line)
{
    struct diag *diag = &filling->run->work.diag;

    while (line.len > 0 && !diag->failed) {
        size_t plain = str_find_text(line, "{{");

        buf_add(&filling->result, str_head(line, plain));
        line = str_skip(line, plain);
        if (str_eat(&line, "{{{{")) {
            buf_puts(&filling->result, "{{");
        } else if (str_eat(&line, "{{")) {
            if (str_eat(&line, "{"))
                buf_putc(&filling->result, '{');
            fill_placeholder(filling, &line);
        }
    }
    if (diag->failed)
        diag_prefix_last(diag, "%s:%zu: ", filling->template->path, filling->line);
}

/* The template's line ends are kept, and so is its byte-order mark unless it has been converted. */
static void fill_lines(struct filling *filling)
{
    const struct source *template = filling->template;
    struct str rest = template->encoding.charset != NULL ? template->decoded : template->bytes;

    while (rest.len > 0 && !filling->run->work.diag.failed) {
        struct str line = str_head(rest, str_find(rest, '\n') + 1);

        filling->line++;
        fill_line(filling, line);
        rest = str_skip(rest, line.len);
    }
}

static bool has_been_read(const struct reader *reader, const char *path)
{
    struct source written = {.path = path};

    if (!file_id_of(path, &written.id))
        return false;
    for (size_t i = 0; i < reader->sources.count; i++) {
        const struct source *source = reader_source(reader, i);

        if (source->kind == SOURCE_FILE && source_is_same_file(source, &written))
            return true;
    }
    return false;
}

static void write_result(struct run *run, struct str result)
{
    const char *path = run->request->output_file;
    struct atomic_file file;

    if (is_standard_output(path)) {
        buf_add(&run->out->buf, result);
    } else if (has_been_read(&run->work.reader, path)) {
        diag_fail(&run->work.diag, "%s is the template or an input, and would be lost", path);
    } else {
        if (atomic_lock(&file, path, &run->work.diag) && atomic_begin(&file)) {
            buf_add(&file.out.buf, result);
            atomic_commit(&file);
        }
        atomic_release(&file);
    }
}

enum status fill_template(struct run *run, struct query *query)
{
    struct filling filling = {.run = run,
                              .query = query,
                              .template = reader_open(&run->work.reader, run->request->template)};

    if (filling.template == NULL)
        return STATUS_ERROR;
    fill_lines(&filling);
    if (filling.misses == 0 && !run->work.diag.failed)
        write_result(run, buf_str(&filling.result));
    table_free(&filling.answers);
    buf_free(&filling.result);
    return filling.misses > 0 ? STATUS_NEGATIVE : STATUS_DONE;
}
