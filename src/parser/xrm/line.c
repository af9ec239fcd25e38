#include "parser/xrm/line.h"

#include <assert.h>

#include "db/xrm.h"

static inline enum xrm_line_kind kind_of(struct str text, size_t colon)
{
    if (str_span(text, is_space) == text.len)
        return XRM_BLANK;
    if (text.ptr[0] == '!')
        return XRM_COMMENT;
    if (text.ptr[0] == '#')
        return XRM_DIRECTIVE;
    return colon < text.len ? XRM_ENTRY : XRM_NO_COLON;
}

/* Widens an entry to the lines that continue it, and removes those from `rest`. */
static struct str with_continuation(struct str text, struct str *rest)
{
    while (str_ends_in_lone_backslash(text) && rest->len > 0)
        text = str_between(text.ptr, str_end(str_cut(rest, '\n')));
    return text;
}

struct xrm_line xrm_cut_line(struct str *rest)
{
    struct str text = str_ltrim(str_cut(rest, '\n'), is_blank);
    size_t colon = str_find(text, ':');
    enum xrm_line_kind kind = kind_of(text, colon);

    if (kind == XRM_ENTRY)
        text = with_continuation(text, rest);
    return (struct xrm_line){.kind = kind, .text = text, .colon = colon};
}

struct xrm_line xrm_cut_source_line(const struct source *source, struct str *rest)
{
    struct scanned_line line = scan_cut_line(&source->scan, rest);
    struct str text = str_ltrim(line.text, is_blank);
    size_t colon = line.colon - (line.text.len - text.len);
    enum xrm_line_kind kind = kind_of(text, colon);

    if (kind == XRM_ENTRY && !line.is_plain)
        text = with_continuation(text, rest);
    return (struct xrm_line){kind, line.is_plain, text, colon};
}

/* The first `c` that no backslash escapes. */
static size_t find_unescaped(struct str text, char c)
{
    size_t found = str_find(text, c);

    while (found < text.len && str_ends_in_lone_backslash(str_head(text, found)))
        found += 1 + str_find(str_skip(text, found + 1), c);
    return found;
}

struct xrm_line xrm_cut_xrdb_line(struct str *rest)
{
    struct str whole = str_head(*rest, find_unescaped(*rest, '\n'));
    struct xrm_line line = {.text = str_ltrim(whole, is_blank)};

    *rest = str_skip(*rest, whole.len + 1);
    line.colon = find_unescaped(line.text, ':');
    line.kind = kind_of(whole, line.colon + (whole.len - line.text.len));
    return line;
}

struct str xrm_stored_value(const struct xrm_line *line)
{
    return str_ltrim(str_skip(line->text, line->colon + 1), is_blank);
}

/* Blanks before a value go, also across a continuation. */
static inline struct str text_after_colon(struct str line, size_t colon)
{
    struct str value = str_skip(line, colon + 1);

    do
        value = str_ltrim(value, is_blank);
    while (str_eat(&value, "\\\n"));
    return value;
}

struct str xrm_written_name(const struct xrm_line *line)
{
    return str_rtrim(str_head(line->text, line->colon), is_blank);
}

struct str xrm_written_value(const struct xrm_line *line)
{
    return text_after_colon(line->text, line->colon);
}

/* Decodes what follows a backslash, and returns how long that was. */
static size_t add_escape(struct buf *out, struct str escape)
{
    struct str digits = str_head(escape, 3);

    if (str_span(digits, is_octal) == 3) {
        buf_putc(out, (char)(str_cut_digits(&digits, 8, NULL) & 0xff));
        return 3;
    }
    if (str_starts(escape, "n"))
        buf_putc(out, '\n');
    else if (!str_starts(escape, "\n"))
        buf_add(out, str_head(escape, 1));
    return 1;
}

static struct str decode_value(struct str written, struct buf *out)
{
    if (!str_has(written, '\\'))
        return written;
    out->len = 0;
    while (written.len > 0) {
        buf_add(out, str_cut(&written, '\\'));
        written = str_skip(written, add_escape(out, written));
    }
    return buf_str(out);
}

static const char *name_fault(struct str name, struct str normalized)
{
    if (name.len == 0)
        return "is empty";
    if (xrm_is_binding(str_last(name)))
        return "ends in a binding";
    if (str_last(name) == '?' && str_is(xrm_last_component(normalized), "?"))
        return "ends in ?";
    return NULL;
}

static bool has_too_many_components(struct str name)
{
    /* A binding in the first place parts no two components. */
    struct str inner = str_skip(name, 1);

    if (inner.len < MAX_COMPONENTS)
        return false;
    return str_count(inner, '.') + str_count(inner, '*') >= MAX_COMPONENTS;
}

/* After preprocessing, the line is a copy and its value has to be sought in what was written. */
static uint32_t find_value_start(struct str value, struct origin at)
{
    if (source_holds(at.source, value))
        return origin_of(at.source, value).start;

    struct str written = origin_text(at);
    size_t colon = str_find(written, ':');
    if (colon == written.len)
        return at.start;
    return origin_of(at.source, text_after_colon(written, colon)).start;
}

/* Returns false, for the caller to pass on. */
static bool drop_line(const struct xrm_emitter *emitter, struct origin at)
{
    sink_remark(emitter->job->sink, &(struct remark){.kind = REMARK_DROPPED_LINE, .at = at});
    return false;
}

bool xrm_read_entry(struct xrm_emitter *emitter, const struct xrm_line *line, struct origin at,
                    struct entry *entry)
{
    struct reader *reader = emitter->job->reader;

    assert(line->kind == XRM_ENTRY || line->kind == XRM_NO_COLON);
    if (reader_rejects_line(reader, at))
        return false;
    if (line->kind == XRM_NO_COLON) {
        diag_report(reader->diag, DIAG_MISSING_COLON, at,
                    "this line has no colon, so it is dropped: %.*s", SHOWN(line->text));
        return drop_line(emitter, at);
    }

    struct str written_name = xrm_written_name(line);
    struct str written_value = xrm_written_value(line);
    *entry = (struct entry){
        .name = line->is_plain ? xrm_without_leading_dot(written_name)
                               : xrm_normalize(written_name, &emitter->name),
        .value = line->is_plain ? written_value : decode_value(written_value, &emitter->value),
        .origin = at,
        .value_start = find_value_start(written_value, at),
    };

    const char *fault = name_fault(written_name, entry->name);
    if (fault != NULL) {
        diag_report(reader->diag, DIAG_BAD_NAME, at, "the name '%.*s' %s, so the line is dropped",
                    SHOWN(written_name), fault);
        return drop_line(emitter, at);
    }
    if (has_too_many_components(entry->name)) {
        diag_report(reader->diag, DIAG_FAILURE, at, "the name passes the limit of %d components",
                    MAX_COMPONENTS);
        return false;
    }
    if (emitter->job->options->tells_spelling)
        sink_remark(emitter->job->sink, &(struct remark){.kind = REMARK_SPELLING,
                                                         .at = at,
                                                         .related = at,
                                                         .text = written_name,
                                                         .detail = written_value});
    return true;
}

void xrm_emitter_free(struct xrm_emitter *emitter)
{
    buf_free(&emitter->name);
    buf_free(&emitter->value);
}
