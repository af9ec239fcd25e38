/*
 * Resource files as xcb-util-xrm reads them, which is the library of i3 and polybar.
 *
 * The library joins continued lines before anything else, so a backslash continues a comment too.
 * It is stricter than Xlib about names, and knows fewer escapes. It drops a faulty line in silence.
 */
#include "db/xrm.h"
#include "parser/cpp/cpp.h"
#include "parser/xrm/directive.h"
#include "parser/xrm/include.h"

struct xcb_reader {
    const struct parse_job *job;
    struct include_stack includes;
    struct buf line; /* without its continuations */
    struct buf name, normalized, value;
};

static void add_joined(struct buf *out, struct str text)
{
    while (text.len > 0) {
        size_t end = str_find_text(text, "\\\n");

        buf_add(out, str_head(text, end));
        text = str_skip(text, end + 2);
    }
}

/* Empty if the library refuses the name. */
static struct str read_name(struct xcb_reader *xcb, struct str written)
{
    xcb->name.len = 0;
    for (size_t i = 0; i < written.len; i++) {
        char c = written.ptr[i];

        if (is_word(c) || is_one_of(c, "-.*?"))
            buf_putc(&xcb->name, c);
        else if (!is_blank(c))
            return STR("");
    }

    struct str name =
        xrm_normalize(str_rtrim(buf_str(&xcb->name), xrm_is_binding), &xcb->normalized);
    size_t bindings = str_count(name, '.') + str_count(name, '*');
    return str_last(name) != '?' && bindings < MAX_COMPONENTS ? name : STR("");
}

static struct str read_value(struct xcb_reader *xcb, struct str written)
{
    xcb->value.len = 0;
    for (struct str rest = str_ltrim(written, is_blank); rest.len > 0;) {
        char c = rest.ptr[0];
        struct str digits = str_head(str_skip(rest, 1), 3);
        size_t length = 1;

        if (c == '\\' && str_span(digits, is_octal) == 3) {
            c = (char)(str_cut_digits(&digits, 8, NULL) & 0xff);
            length = 4;
        } else if (c == '\\' && is_one_of(str_at(rest, 1), "\\ \tn")) {
            c = (char)(rest.ptr[1] == 'n' ? '\n' : rest.ptr[1]);
            length = 2;
        }
        if (c == '\0')
            break;
        buf_putc(&xcb->value, c);
        rest = str_skip(rest, length);
    }
    return buf_str(&xcb->value);
}

/* Takes the name and the value from the reader's `line`, and all else from `written`. */
static void take_entry(void *context, const struct entry *written)
{
    struct xcb_reader *xcb = context;
    struct entry entry = *written;
    struct str line = buf_str(&xcb->line);

    if (!str_has(line, ':'))
        return;
    entry.name = read_name(xcb, str_cut(&line, ':'));
    entry.value = read_value(xcb, line);
    if (entry.name.len > 0)
        xcb->job->sink->entry(xcb->job->sink->context, &entry);
}

/* Removes and returns the first line, with those that continue it. */
static struct str cut_line(struct str *rest)
{
    struct str line = str_cut(rest, '\n');

    while (str_last(line) == '\\' && str_end(line) != str_end(*rest))
        line = str_between(line.ptr, str_end(str_cut(rest, '\n')));
    return line;
}

static void read_file(struct xcb_reader *xcb, const struct source *source,
                      struct origin included_at);

static void read_directive(struct xcb_reader *xcb, struct origin at)
{
    struct directive_line line = xrm_split_directive(origin_text(at));

    if (line.directive != DIRECTIVE_INCLUDE)
        return;

    struct include include = xrm_read_include(line.operand, at);
    const struct source *included =
        include.form != INCLUDE_ANGLED ? xrm_open_include(xcb->job, &include) : NULL;
    if (included != NULL)
        read_file(xcb, included, at);
}

static void read_file(struct xcb_reader *xcb, const struct source *source,
                      struct origin included_at)
{
    struct reader *reader = xcb->job->reader;
    struct include_frame frame = {.source = source, .at = included_at};

    if (!xrm_enter_include(reader, &xcb->includes, frame))
        return;
    for (struct str rest = source->text; rest.len > 0 && !reader->diag->stopped;) {
        struct str line = cut_line(&rest);
        struct origin at = origin_of(source, line);
        struct str value = str_ltrim(str_skip(line, str_find(line, ':') + 1), is_blank);

        if (reader_rejects_line(reader, at))
            continue;
        xcb->line.len = 0;
        add_joined(&xcb->line, line);
        if (str_starts(line, "#"))
            read_directive(xcb, at);
        else if (str_starts(line, "!"))
            sink_remark(xcb->job->sink, &(struct remark){.kind = REMARK_COMMENT, .at = at});
        else
            take_entry(
                xcb, &(struct entry){.origin = at, .value_start = origin_of(source, value).start});
    }
    xrm_leave_include(&xcb->includes);
}

/* The spelling comes just before its entry, and is the line that xrdb would store. */
static void take_remark(void *context, const struct remark *remark)
{
    struct xcb_reader *xcb = context;

    if (remark->kind != REMARK_SPELLING) {
        sink_remark(xcb->job->sink, remark);
        return;
    }
    buf_set(&xcb->line, remark->text);
    buf_putc(&xcb->line, ':');
    add_joined(&xcb->line, remark->detail);
}

static void read_through_xrdb(struct xcb_reader *xcb)
{
    struct sink sink = {.context = xcb, .entry = take_entry, .remark = take_remark};
    struct parse_options options = *xcb->job->options;
    struct parse_job job = *xcb->job;

    options.tells_spelling = true;
    job.options = &options;
    job.sink = &sink;
    cpp_parse(&job);
}

void xcb_parse(const struct parse_job *job, bool comes_through_xrdb)
{
    struct xcb_reader xcb = {.job = job};

    if (comes_through_xrdb)
        read_through_xrdb(&xcb);
    else
        read_file(&xcb, job->source, NOWHERE);
    xrm_include_stack_free(&xcb.includes);
    buf_free(&xcb.line);
    buf_free(&xcb.name);
    buf_free(&xcb.normalized);
    buf_free(&xcb.value);
}
