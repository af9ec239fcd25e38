/*
 * The template is read once from left to right, and the result gathers in memory. A placeholder
 * that is there again takes the text that it got the first time, so no look-up is repeated.
 */
#include "cli/template.h"

#include "base/atomic.h"
#include "cli/ask.h"

/* {{NAME:TYPE|DEFAULT}} */
struct placeholder {
    struct str name, type, default_text;
    bool has_default;
};

struct filling {
    struct run *run;
    struct query *query;
    const struct source *template;
    size_t line;
    struct table texts; /* by what stands between the braces; each item points to a struct str */
    size_t misses;
    struct buf result;
};

static struct placeholder read_placeholder(struct str inside)
{
    struct placeholder placeholder = {.has_default = str_has(inside, '|')};
    struct str wanted = str_cut(&inside, '|');

    placeholder.default_text = inside;
    placeholder.name = str_trim(str_cut(&wanted, ':'));
    placeholder.type = str_trim(wanted);
    return placeholder;
}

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

/* A miss is not a failure of the run, whose exit status would be 2. */
static void report_miss(struct filling *filling, struct key key, const struct answer *answer)
{
    const struct console *console = &filling->run->request->console;
    struct query *query = filling->query;
    struct buf message = {0};

    say_findings(console, &filling->run->work.diag);
    buf_printf(&message, "%s:%zu: '%.*s' has no value and no default", filling->template->path,
               filling->line, SHOWN(key.name));
    say_finding(console,
                &(struct finding){.severity = SEVERITY_ERROR, .message = buf_cstr(&message)});

    message.len = 0;
    if (filling->misses++ == 0 && query->request->gives_hints)
        query->rules->hint(query, key, answer, &message);
    if (message.len > 0)
        say(console, "hint", buf_cstr(&message));
    buf_free(&message);
}

static struct str look_up(struct filling *filling, struct placeholder placeholder)
{
    struct workspace *work = &filling->run->work;
    struct key key = {placeholder.name, STR("")};
    const char *type =
        placeholder.type.len > 0 ? str_copy(&work->arena, placeholder.type).ptr : NULL;
    const char *fault = query_set_type(filling->query, type);

    if (key.name.len == 0)
        diag_fail(&work->diag, "a name is missing after {{; for the two braces, write {{{{");
    else if (fault != NULL)
        diag_fail(&work->diag, "'%s': %s", type, fault);
    if (work->diag.failed)
        return STR("");

    struct answer answer = query_ask(filling->query, key);
    if (answer.found && has_control_character(answer_value(&answer)))
        diag_report(&work->diag, DIAG_FAILURE, answer.entry.origin,
                    "the value of %.*s has a control character, which could add a line",
                    SHOWN(key.name));
    if (answer.found)
        return str_copy(&work->arena, answer_value(&answer));
    if (!placeholder.has_default && !work->diag.failed)
        report_miss(filling, key, &answer);
    return placeholder.default_text;
}

/* Takes a placeholder and its closing braces from the front of `line`. */
static void fill_placeholder(struct filling *filling, struct str *line)
{
    struct workspace *work = &filling->run->work;
    struct str inside = str_head(*line, str_find_text(*line, "}}"));

    *line = str_skip(*line, inside.len);
    if (!str_eat(line, "}}")) {
        diag_fail(&work->diag, "{{ is not closed on its line; for the two braces, write {{{{");
        return;
    }

    const struct str *text = table_get(&filling->texts, inside);
    if (text == NULL) {
        struct str found = look_up(filling, read_placeholder(inside));
        struct str *kept = arena_copy(&work->arena, &found, sizeof found);

        table_put(&filling->texts, inside, NULL, NULL)->pointer = kept;
        text = kept;
    }
    if (!work->diag.failed && reader_count_expansion(&work->reader, NOWHERE, text->len))
        buf_add(&filling->result, *text);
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
    const char *path = run->request->template.output_file;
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
                              .template =
                                  reader_open(&run->work.reader, run->request->template.path)};

    if (filling.template == NULL)
        return STATUS_ERROR;
    fill_lines(&filling);
    if (filling.misses == 0 && !run->work.diag.failed)
        write_result(run, buf_str(&filling.result));
    table_free(&filling.texts);
    buf_free(&filling.result);
    return filling.misses > 0 ? STATUS_NEGATIVE : STATUS_DONE;
}
