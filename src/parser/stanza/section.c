/*
 * An include visits further sections in the middle of the one being read. So one line may be read
 * many times, once for each stanza that it belongs to, and each time it becomes an entry of the
 * outermost stanza. The visits under way form a stack, in which a cycle shows.
 */
#include "parser/stanza/section.h"

#include "base/path.h"
#include "db/stanza/name.h"
#include "parser/stanza/line.h"
#include "parser/stanza/statement.h"

void stanza_parser_init(struct stanza_parser *parser, const struct parse_job *job)
{
    *parser = (struct stanza_parser){.job = job,
                                     .dialect = stanza_dialect(job->dialect),
                                     .reader = job->reader,
                                     .interpreter = stanza_interpreter(job->reader)};
}

struct outline *stanza_outline_of(struct stanza_parser *parser, const struct source *source)
{
    struct table_item *item =
        table_put(&parser->outlines, TABLE_KEY(source), parser->reader->arena, NULL);

    if (item->pointer == NULL)
        item->pointer = outline_build(parser->reader, source, parser->dialect);
    return item->pointer;
}

static void include_stanzas(struct stanza_parser *parser, struct outline *outline,
                            const struct statement *statement)
{
    struct selection selection = {0};
    struct buf pattern = {0};
    size_t examined = outline_select_sections(
        outline, statement->value.len > 0 ? buf_set(&pattern, statement->value) : NULL, &selection);

    if (reader_count_include(parser->reader, statement->at, parser->visits.count, 0))
        reader_count_expansion(parser->reader, statement->at, examined * EXPANSION_OVERHEAD);
    if (selection.count == 0 && !str_is(statement->value, "*"))
        diag_report(parser->reader->diag, DIAG_INCLUDE_MISSING, statement->at,
                    "cannot include '%.*s': %s has no such stanza", SHOWN(statement->value),
                    outline->source->path);
    for (size_t i = 0; i < selection.count; i++)
        stanza_read_section(parser,
                            (struct visit){outline, selection.items[i].section,
                                           selection.items[i].name, ENTRY_INCLUDED},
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
        include_stanzas(parser, stanza_outline_of(parser, source), statement);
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

static void run_statement(struct stanza_parser *parser, struct visit visit,
                          const struct statement *statement)
{
    switch (statement->kind) {
    case STATEMENT_ASSIGNMENT:
    case STATEMENT_DIRECTIVE: /* It stays as a key with no value, so that a merge keeps it. */
        assign(parser, statement, visit.flags);
        break;
    case STATEMENT_ENVIRONMENT:
        stanza_set_environment(&parser->interpreter, statement->value, statement->at);
        break;
    case STATEMENT_INCLUDE_FILE:
        include_file(parser, statement);
        break;
    case STATEMENT_INCLUDE_STANZA:
        include_stanzas(parser, visit.outline, statement);
        break;
    case STATEMENT_IGNORED:
        break;
    }
}

/* What reading the lines of one section has to remember. */
struct section_state {
    bool is_first_reading; /* remarks are made only once, however many stanzas share a section */
    bool is_ended;         /* by conflib's "end" */
    bool follows_empty_line;
    struct origin last_key; /* of a value that a deeper line could continue */
    bool has_deeper_key;    /* below that one */
};

static void send_remark(const struct stanza_parser *parser, const struct section_state *state,
                        enum remark_kind kind, struct str text, struct origin at)
{
    if (state->is_first_reading)
        sink_remark(parser->job->sink, &(struct remark){.kind = kind, .at = at, .text = text});
}

/* To configparser such a line is part of the value above. To most other programs it is a key. */
static void warn_of_deeper_key(struct diag *diag, const struct statement *statement,
                               struct section_state *state)
{
    struct origin at = statement->at;
    bool is_deeper = state->last_key.source != NULL &&
                     origin_indentation(at).len > origin_indentation(state->last_key).len;

    if (is_deeper && !state->has_deeper_key)
        diag_report(diag, DIAG_WRAPPED_VALUE, at,
                    "this line is read on its own; with -F configparser it is part of the value on "
                    "line %zu",
                    origin_position(state->last_key).line);
    state->has_deeper_key = is_deeper;
    if (!is_deeper)
        state->last_key = (statement->flags & ENTRY_BARE) == 0 ? at : NOWHERE;
}

static void read_statement(struct stanza_parser *parser, struct visit visit, struct str text,
                           struct origin at, struct section_state *state)
{
    struct diag *diag = parser->reader->diag;
    struct statement statement =
        stanza_read_statement(diag, parser->dialect, text, at, &parser->value);
    bool is_ignored = statement.kind == STATEMENT_IGNORED;

    send_remark(parser, state, is_ignored ? REMARK_IGNORED : REMARK_STATEMENT, text, at);
    if (is_ignored)
        return;
    if (parser->dialect->continuation == CONTINUE_DEEPER_TEXT &&
        !parser->job->options->is_found_ini)
        warn_of_deeper_key(diag, &statement, state);
    if (parser->dialect->needs_empty_lines && state->follows_empty_line && visit.section > 0)
        diag_report(diag, DIAG_AFTER_EMPTY_LINE, at,
                    "this line is read as part of '%.*s', but AIX ends a stanza at an empty line",
                    SHOWN(visit.name));
    state->follows_empty_line = false;
    run_statement(parser, visit, &statement);
}

static void read_lines(struct stanza_parser *parser, struct visit visit, struct origin body,
                       struct section_state *state)
{
    struct stanza_lines lines = stanza_lines_of(origin_text(body), parser->dialect);
    struct diag *diag = parser->reader->diag;

    while (lines.rest.len > 0 && !diag->stopped) {
        struct stanza_line line = stanza_cut_line(&lines);
        struct origin at = origin_of(body.source, line.written);

        if (line.kind == STANZA_BLANK)
            state->follows_empty_line = true;
        else if (line.kind == STANZA_END)
            state->is_ended = true;
        else if (reader_rejects_line(parser->reader, at))
            continue;
        else if (line.kind == STANZA_COMMENT)
            send_remark(parser, state, REMARK_COMMENT, line.text, at);
        else if (state->is_ended)
            diag_report(diag, DIAG_AFTER_END, at,
                        "this line comes after 'end' and before any label, so it is ignored");
        else
            read_statement(parser, visit, line.text, at, state);
    }
    buf_free(&lines.joined);
}

static void read_label(struct stanza_parser *parser, struct visit visit,
                       const struct section_state *state)
{
    struct str label = outline_label(visit.outline, visit.section);
    struct origin at = outline_label_origin(visit.outline, visit.section);

    send_remark(parser, state, REMARK_LABEL, label, at);
    if (!dialect_is_ini(parser->dialect))
        return;

    struct str title = stanza_bracketed_title(parser->dialect, label);
    struct str after = str_trim(str_skip(label, title.len));
    if (after.len == 0 || is_one_of(after.ptr[0], parser->dialect->comments))
        return;
    at = origin_narrow(at, after);
    diag_report(parser->reader->diag, DIAG_IGNORED_STATEMENT, at,
                "the text after this title is ignored: %.*s", SHOWN(after));
    send_remark(parser, state, REMARK_IGNORED, after, at);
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

    if (stanza_cut_name(visit.outline->dialect, &names).len == 0)
        return visit.section > 0;
    return stanza_cut_name(visit.outline->dialect, &names).len > 0;
}

void stanza_read_section(struct stanza_parser *parser, struct visit visit,
                         struct origin included_at)
{
    struct section *section = &visit.outline->sections.items[visit.section];
    struct origin body = outline_body(visit.outline, visit.section);
    struct section_state state = {.is_first_reading = !section->was_read};

    if (is_shared(visit))
        visit.flags |= ENTRY_SHARED;
    if (parser->reader->diag->stopped || reports_cycle(parser, visit, included_at))
        return;
    if (visit.flags != 0 && !count_repeat(parser->reader, body, included_at))
        return;
    section->was_read = true;
    if (visit.section > 0 && state.is_first_reading)
        read_label(parser, visit, &state);
    VEC_PUSH(&parser->visits, visit);
    read_lines(parser, visit, body, &state);
    parser->visits.count--;
}

void stanza_parser_free(struct stanza_parser *parser)
{
    for (size_t i = 0; i < parser->outlines.count; i++)
        outline_free(parser->outlines.items[i].pointer);
    table_free(&parser->outlines);
    VEC_FREE(&parser->visits);
    buf_free(&parser->value);
    stanza_interpreter_free(&parser->interpreter);
}
