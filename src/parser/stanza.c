/*
 * Reading stanzas: which lines count, and in what order.
 *
 * A file is first divided into sections, one for each label. To read a stanza is to visit each
 * section that has its name, and an include visits further sections in the middle of that. So one
 * line may be read many times, once for each stanza that it belongs to, and each time it becomes
 * an entry of the outermost stanza.
 */
#include "base/path.h"
#include "parser/parse.h"
#include "parser/stanza_interpret.h"
#include "parser/stanza_line.h"
#include "parser/stanza_outline.h"
#include "parser/stanza_statement.h"

/* One section being read, and the name that it was selected by. */
struct visit {
    struct outline *outline;
    size_t section;
    struct str name;
    unsigned flags; /* for its entries */
};

struct stanza_parser {
    const struct parse_job *job;
    struct reader *reader;
    struct interpreter interpreter;
    struct table outlines; /* by source */
    VEC(struct visit) visits;
    struct scope scope; /* the outermost stanza, which also gets what it includes */
};

static void read_section(struct stanza_parser *parser, struct visit visit,
                         struct origin included_at);

static struct outline *outline_of(struct stanza_parser *parser, const struct source *source)
{
    struct table_item *item = table_put(&parser->outlines, TABLE_KEY(source->number), NULL, NULL);

    if (item->pointer == NULL)
        item->pointer = outline_build(parser->reader, source, parser->job->dialect);
    return item->pointer;
}

static struct str first_name(const struct outline *outline, size_t section)
{
    struct str names = outline_names(outline, section);

    return stanza_cut_name(&names, outline->dialect);
}

/* Without a pattern every section is read, even those that have no name. */
static size_t select_sections(struct outline *outline, const char *pattern,
                              struct selection *selection)
{
    if (pattern != NULL)
        return outline_select(outline, pattern, selection);
    for (size_t i = 0; i < outline->sections.count; i++)
        VEC_PUSH(selection, (struct label_name){.name = first_name(outline, i), .section = i});
    return selection->count;
}

static void include_stanzas(struct stanza_parser *parser, struct outline *outline,
                            const struct statement *statement)
{
    struct selection selection = {0};
    struct buf pattern = {0};
    size_t examined = select_sections(
        outline, statement->value.len > 0 ? buf_set(&pattern, statement->value) : NULL, &selection);

    if (reader_count_include(parser->reader, statement->at, parser->visits.count, 0))
        reader_count_expansion(parser->reader, statement->at, examined * EXPANSION_OVERHEAD);
    if (selection.count == 0 && !str_is(statement->value, "*"))
        diag_report(parser->reader->diag, DIAG_INCLUDE_MISSING, statement->at,
                    "cannot include '%.*s': %s has no such stanza", SHOWN(statement->value),
                    outline->source->path);
    for (size_t i = 0; i < selection.count; i++)
        read_section(parser,
                     (struct visit){outline, selection.items[i].section, selection.items[i].name,
                                    ENTRY_INCLUDED},
                     statement->at);
    VEC_FREE(&selection);
    buf_free(&pattern);
}

static void report_missing_file(const struct stanza_parser *parser,
                                const struct statement *statement, const char *why)
{
    struct reader *reader = parser->reader;
    struct str directory = path_directory(str_of(statement->at.source->path));
    const char *beside = path_join(reader->arena, directory, statement->name), *ignored;
    struct buf hint = {0};

    if (reader_open_included(reader, beside, statement->at, &ignored) != NULL)
        buf_printf(&hint, "; %s exists, but includes start at the working directory: pass -I %.*s",
                   beside, SHOWN(directory));
    else if (str_has_any(statement->name, "\"'$~*?"))
        buf_puts(&hint, "; quotes, $, ~ and wildcards mean nothing here");
    diag_report(reader->diag, DIAG_INCLUDE_MISSING, statement->at, "cannot include '%.*s': %s%s",
                SHOWN(statement->name), why, buf_cstr(&hint));
    buf_free(&hint);
}

static void include_file(struct stanza_parser *parser, const struct statement *statement)
{
    const struct cstr_list *directories = &parser->job->options->include_directories;
    const struct source *source = NULL;
    const char *why = "";

    for (size_t i = 0; i <= directories->count && source == NULL; i++) {
        struct str directory = str_of(i > 0 ? directories->items[i - 1] : "");
        source = reader_open_included(parser->reader,
                                      path_join(parser->reader->arena, directory, statement->name),
                                      statement->at, &why);
    }
    if (source != NULL)
        include_stanzas(parser, outline_of(parser, source), statement);
    else if (reader_count_include(parser->reader, statement->at, parser->visits.count, 0))
        report_missing_file(parser, statement, why);
}

static void assign(struct stanza_parser *parser, const struct statement *statement, unsigned flags)
{
    const struct sink *sink = parser->job->sink;
    struct entry entry = {&parser->scope, statement->name,        statement->value,
                          statement->at,  statement->value_start, statement->flags | flags};

    if ((entry.flags & ENTRY_INTERPRETED) == 0 ||
        stanza_interpret(&parser->interpreter, entry.value, entry.origin, &entry.value))
        sink->entry(sink->context, &entry);
}

static void run_statement(struct stanza_parser *parser, struct visit visit, struct str text,
                          struct origin at)
{
    struct statement statement =
        stanza_read_statement(parser->reader->diag, text, at, parser->job->dialect);

    if (statement.kind == STATEMENT_ASSIGNMENT)
        assign(parser, &statement, visit.flags);
    else if (statement.kind == STATEMENT_ENVIRONMENT)
        stanza_set_environment(&parser->interpreter, statement.value, at);
    else if (statement.kind == STATEMENT_INCLUDE_FILE)
        include_file(parser, &statement);
    else if (statement.kind == STATEMENT_INCLUDE_STANZA)
        include_stanzas(parser, visit.outline, &statement);
}

static void send_remark(const struct stanza_parser *parser, enum remark_kind kind, struct str text,
                        struct origin at)
{
    sink_remark(parser->job->sink, &(struct remark){.kind = kind, .at = at, .text = text});
}

/* Python's INI files wrap a value onto deeper lines, which would pass for assignments here. */
static void doubt_wrapped_value(struct diag *diag, struct origin line, struct origin *opening)
{
    if (opening->source != NULL && origin_indentation(line).len > origin_indentation(*opening).len)
        diag_report(diag, DIAG_WRAPPED_VALUE, line,
                    "this line is read on its own, not as part of the value on line %zu",
                    origin_position(*opening).line);
    else
        *opening = is_one_of(str_last(origin_text(line)), "=:") ? line : NOWHERE;
}

static void read_lines(struct stanza_parser *parser, struct visit visit, struct origin body)
{
    struct stanza_lines lines = stanza_lines_of(origin_text(body), parser->job->dialect);
    struct diag *diag = parser->reader->diag;
    struct origin empty_assignment = NOWHERE;
    bool ended = false;

    while (lines.rest.len > 0 && !diag->stopped) {
        struct stanza_line line = stanza_cut_line(&lines);
        struct origin at = origin_of(body.source, line.written);

        ended |= line.kind == STANZA_END;
        if (line.kind == STANZA_BLANK || line.kind == STANZA_END ||
            reader_rejects_line(parser->reader, at))
            continue;
        if (line.kind == STANZA_COMMENT) {
            send_remark(parser, REMARK_COMMENT, line.text, at);
        } else if (ended) {
            diag_report(diag, DIAG_AFTER_END, at,
                        "this line comes after 'end' and before any label, so it is ignored");
        } else {
            if ((lines.dialect & STANZA_INI) != 0)
                doubt_wrapped_value(diag, at, &empty_assignment);
            send_remark(parser, REMARK_STATEMENT, line.text, at);
            run_statement(parser, visit, line.text, at);
        }
    }
    buf_free(&lines.joined);
}

static void add_visit_name(struct buf *chain, struct visit visit)
{
    buf_puts(chain, visit.outline->source->path);
    if (visit.name.len > 0)
        buf_printf(chain, " [%.*s]", SHOWN(visit.name));
}

/* No include is conditional, so to enter a section that is being read would never end. */
static bool reports_cycle(const struct stanza_parser *parser, struct visit again, struct origin at)
{
    struct buf chain = {0};

    for (size_t i = 0; i < parser->visits.count; i++) {
        struct visit visit = parser->visits.items[i];
        if (chain.len > 0 || (visit.outline == again.outline && visit.section == again.section)) {
            add_visit_name(&chain, visit);
            buf_puts(&chain, " -> ");
        }
    }
    if (chain.len == 0)
        return false;
    add_visit_name(&chain, again);
    if (reader_count_expansion(parser->reader, at, chain.len * 4))
        diag_report(parser->reader->diag, DIAG_INCLUDE_CYCLE, at, "include cycle: %s",
                    buf_cstr(&chain));
    buf_free(&chain);
    return true;
}

/* Lines that are included, inherited or shared can be read any number of times. */
static bool count_repeat(struct reader *reader, struct origin body, struct origin at)
{
    struct str text = origin_text(body);

    return reader_count_expansion(reader, at,
                                  text.len + str_count(text, '\n') * REPEATED_LINE_COST);
}

/* A label with no name counts too, since its lines are read with those before the first label. */
static bool is_shared(struct visit visit)
{
    struct str names = outline_names(visit.outline, visit.section);

    if (stanza_cut_name(&names, visit.outline->dialect).len == 0)
        return visit.section > 0;
    return stanza_cut_name(&names, visit.outline->dialect).len > 0;
}

static void read_section(struct stanza_parser *parser, struct visit visit,
                         struct origin included_at)
{
    struct origin body = outline_body(visit.outline, visit.section);

    if (is_shared(visit))
        visit.flags |= ENTRY_SHARED;
    if (parser->reader->diag->stopped || reports_cycle(parser, visit, included_at) ||
        (visit.flags != 0 && !count_repeat(parser->reader, body, included_at)))
        return;
    if (visit.section > 0)
        send_remark(parser, REMARK_LABEL, outline_label(visit.outline, visit.section),
                    outline_label_origin(visit.outline, visit.section));
    VEC_PUSH(&parser->visits, visit);
    read_lines(parser, visit, body);
    parser->visits.count--;
}

static void read_stanza(struct stanza_parser *parser, struct outline *outline, size_t section,
                        struct str name)
{
    size_t defaults = outline_default_for(outline, section);
    struct origin label = outline_label_origin(outline, section);

    /* Each stanza may use up the limit, so that any number of them can include a common one. */
    parser->reader->includes = 0;
    parser->scope = (struct scope){.kind = SCOPE_STANZA, .name = name, .origin = label};
    sink_scope(parser->job->sink, &parser->scope);
    read_section(parser, (struct visit){outline, section, name, 0}, label);
    if (defaults != 0)
        read_section(parser, (struct visit){outline, defaults, STR("default"), ENTRY_INHERITED},
                     label);
}

static void read_selected(struct stanza_parser *parser, struct outline *outline,
                          const char *pattern)
{
    struct selection selection = {0};

    select_sections(outline, pattern, &selection);
    for (size_t i = 0; i < selection.count; i++)
        read_stanza(parser, outline, selection.items[i].section, selection.items[i].name);
    VEC_FREE(&selection);
}

/* What one stanza sets in the environment must not reach the next, as it would not in a query. */
static void read_each(struct stanza_parser *parser, struct outline *outline, size_t first_nameless)
{
    for (size_t i = first_nameless; i < outline->sections.count; i++)
        if (first_name(outline, i).len == 0)
            read_stanza(parser, outline, i, STR(""));
    outline_index(outline);
    for (size_t i = 0; i < outline->by_name.count; i++) {
        stanza_reset_interpreter(&parser->interpreter);
        for (const struct label_name *name = outline->by_name.items[i].pointer; name != NULL;
             name = name->next)
            read_stanza(parser, outline, name->section, name->name);
    }
}

void stanza_parse(const struct parse_job *job)
{
    struct stanza_parser parser = {
        .job = job, .reader = job->reader, .interpreter = stanza_interpreter(job->reader)};
    struct outline *outline = outline_of(&parser, job->source);
    const char *loose_scope = parse_loose_scope(job);

    if (loose_scope != NULL && job->options->each_stanza && (job->dialect & STANZA_INI) == 0 &&
        strpbrk(loose_scope, "*? \t:=") != NULL)
        diag_report(job->reader->diag, DIAG_FAILURE, NOWHERE,
                    "-e needs -s to name one stanza, not '%s'; if that is a title, pass -F ini",
                    loose_scope);
    if (loose_scope != NULL)
        read_stanza(&parser, outline, 0, str_of(loose_scope));
    if (job->options->selects_scope && job->options->scope != NULL)
        read_selected(&parser, outline, job->options->scope);
    else if (job->options->each_stanza)
        read_each(&parser, outline, loose_scope != NULL ? 1 : 0);
    else
        read_selected(&parser, outline, NULL);

    for (size_t i = 0; i < parser.outlines.count; i++)
        outline_free(parser.outlines.items[i].pointer);
    table_free(&parser.outlines);
    VEC_FREE(&parser.visits);
    stanza_interpreter_free(&parser.interpreter);
}
