/*
 * Which stanzas of a file are read, and in what order.
 *
 * A file is first divided into sections, one for each label. To read a stanza is to read each
 * section that has its name. A query reads only the stanzas that it asks about; merge and dump read
 * every stanza as if it alone had been asked for; lint reads the file once from top to bottom.
 *
 * An include visits further sections in the middle of the one being read. So one line may be read
 * many times, once for each stanza that it belongs to, and each time it becomes an entry of the
 * outermost stanza. The visits under way form a stack, in which a cycle shows.
 */
#include "base/path.h"
#include "db/stanza/name.h"
#include "db/stanza/value.h"
#include "parser/parse.h"
#include "parser/stanza/interpret.h"
#include "parser/stanza/line.h"
#include "parser/stanza/openssl.h"
#include "parser/stanza/outline.h"
#include "parser/stanza/statement.h"

/* One section being read, and the name that it was selected by. */
struct visit {
    struct outline *outline;
    size_t section;
    struct str name;
    unsigned flags; /* for its entries */
};

struct stanza_parser {
    const struct parse_job *job;
    const struct stanza_dialect *dialect;
    struct reader *reader;
    struct buf value; /* of the last assignment, if it had to be decoded */
    struct interpreter interpreter;
    struct table outlines; /* by source */
    VEC(struct visit) visits;
    struct scope scope; /* the outermost stanza, which also gets what it includes */
};

/* The outline of a source, which is built when it is first asked for. */
static struct outline *outline_of(struct stanza_parser *parser, const struct source *source)
{
    struct table_item *item =
        table_put(&parser->outlines, TABLE_KEY(source), parser->reader->arena, NULL);

    if (item->pointer == NULL)
        item->pointer = outline_build(parser->reader, source, parser->dialect);
    return item->pointer;
}

static void read_section(struct stanza_parser *parser, struct visit visit,
                         struct origin included_at);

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

static void run_statement(struct stanza_parser *parser, struct visit visit,
                          const struct statement *statement)
{
    switch (statement->kind) {
    case STATEMENT_ASSIGNMENT:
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
    struct stanza_lines lines = {.rest = origin_text(body), .dialect = parser->dialect};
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

/* Hands the section's assignments to the sink, as entries of the parser's scope. */
static void read_section(struct stanza_parser *parser, struct visit visit,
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

static void read_stanza(struct stanza_parser *parser, struct outline *outline, size_t section,
                        struct scope stanza)
{
    size_t defaults = dialect_is_aix(parser->dialect) ? outline_default_for(outline, section) : 0;

    /* Each stanza may use up the limit, so that any number of them can include a common one. */
    parser->reader->includes = 0;
    stanza.kind = SCOPE_STANZA;
    stanza.is_in_plain_file = outline->is_plain;
    stanza.origin = outline_label_origin(outline, section);
    parser->scope = stanza;
    sink_scope(parser->job->sink, &parser->scope);
    read_section(parser, (struct visit){outline, section, stanza.name, 0}, stanza.origin);
    if (defaults != 0) {
        struct visit visit = {outline, defaults, outline_first_name(outline, defaults),
                              ENTRY_INHERITED};
        read_section(parser, visit, stanza.origin);
    }
}

static void read_selection(struct stanza_parser *parser, struct outline *outline,
                           struct selection *selection)
{
    const struct parse_options *options = parser->job->options;
    /* To conflib, stanzas of one name are one. Only --nth and --add tell them apart. */
    bool keeps_apart = !dialect_is_conflib(parser->dialect) || options->nth > 0 || options->adds;

    if (keeps_apart)
        outline_number(outline, selection);
    for (size_t i = 0; i < selection->count; i++) {
        const struct label_name *name = &selection->items[i];
        struct scope stanza = {.name = name->name, .nth = 1, .namesakes = 1};

        if (keeps_apart && name->name.len > 0) {
            stanza.nth = name->nth;
            stanza.namesakes = name->namesakes;
        }
        read_stanza(parser, outline, name->section, stanza);
    }
}

/* Every section of an INI file inherits from [DEFAULT], so the database will need that too. */
static void select_defaults(struct outline *outline, const char *pattern,
                            struct selection *selection)
{
    const struct stanza_dialect *dialect = outline->dialect;

    if (!dialect_is_ini(dialect) || dialect->defaults[0] == '\0')
        return;
    struct str name = str_of(dialect->defaults);
    if (stanza_selects(dialect, pattern, name, &outline->scratch))
        return;
    for (size_t i = 0; i < outline->defaults.count; i++)
        VEC_PUSH(selection,
                 (struct label_name){.name = name, .section = outline->defaults.items[i]});
}

/* Without a pattern, this reads the whole file from top to bottom. */
static void read_matching(struct stanza_parser *parser, struct outline *outline,
                          const char *pattern)
{
    struct selection selection = {0};

    outline_select_sections(outline, pattern, &selection);
    if (pattern != NULL)
        select_defaults(outline, pattern, &selection);
    read_selection(parser, outline, &selection);
    VEC_FREE(&selection);
}

/* What one stanza sets in the environment must not reach the next, as it would not in a query. */
static void read_name_by_name(struct stanza_parser *parser, struct outline *outline)
{
    struct selection selection = {0};

    outline_index(outline);
    for (size_t i = 0; i < outline->by_name.count; i++) {
        const struct label_name *name = outline->by_name.items[i].pointer;

        for (selection.count = 0; name != NULL; name = name->next)
            VEC_PUSH(&selection, *name);
        stanza_reset_interpreter(&parser->interpreter);
        read_selection(parser, outline, &selection);
    }
    VEC_FREE(&selection);
}

static void read_each(struct stanza_parser *parser, struct outline *outline, size_t first_nameless)
{
    struct selection selection = {0};

    for (size_t i = first_nameless; i < outline->sections.count; i++)
        if (outline_first_name(outline, i).len == 0)
            read_stanza(parser, outline, i,
                        (struct scope){.name = STR(""), .nth = 1, .namesakes = 1});
    if (dialect_is_conflib(parser->dialect)) {
        read_name_by_name(parser, outline);
        return;
    }
    outline_select_all(outline, &selection);
    read_selection(parser, outline, &selection);
    VEC_FREE(&selection);
}

/* The lines of an argument that stand before any label go to the stanza that the request names. */
static void read_loose_lines(struct stanza_parser *parser, struct outline *outline,
                             const char *name)
{
    const struct parse_options *options = parser->job->options;
    struct buf title = {0};
    struct scope stanza = {.is_patch = true, .nth = options->nth};
    bool is_one_name = dialect_is_ini(parser->dialect) || strpbrk(name, "*? \t:=") == NULL;

    stanza_add_requested_name(&title, parser->dialect, str_of(name));
    stanza.name = buf_finish(&title, parser->reader->arena);
    if (options->each_stanza && !is_one_name)
        diag_fail(parser->reader->diag,
                  "-e needs -s to name one stanza, not '%s'; if that is a title, pass -F ini",
                  name);

    /* An argument that opens with a label of its own has no use for the stanza. */
    bool has_loose_lines = str_trim(origin_text(outline_body(outline, 0))).len > 0;
    if (has_loose_lines || outline->sections.count == 1)
        read_stanza(parser, outline, 0, stanza);
}

/* An included file can change any answer, whichever section includes it. */
static void warn_of_directives(const struct stanza_parser *parser, const struct source *source)
{
    for (struct str rest = source->text; rest.len > 0;) {
        struct str line = str_trim(str_cut(&rest, '\n'));

        if (stanza_is_directive(parser->dialect, line))
            diag_report(parser->reader->diag, DIAG_DOUBT, origin_of(source, line),
                        "what this line includes is not read; name those files too");
    }
}

static void warn_of_openssl(struct diag *diag, const struct source *source)
{
    struct origin at = openssl_first_sign(source);

    if (at.source != NULL)
        diag_report(diag, DIAG_DOUBT, at,
                    "this looks like a file of OpenSSL's, but is read as mysql; its includes, "
                    "variables and section::key names are not followed");
}

void stanza_parse(const struct parse_job *job)
{
    struct stanza_parser parser = {.job = job,
                                   .dialect = stanza_dialect(job->dialect),
                                   .reader = job->reader,
                                   .interpreter.reader = job->reader};
    const char *loose_scope = parse_loose_scope(job);
    struct outline *outline = outline_of(&parser, job->source);

    if (parser.dialect->has_directives && job->options->selects_scope)
        warn_of_directives(&parser, job->source);
    if (parser.dialect == stanza_dialect(STANZA_MYSQL) && !source_is_typed(job->source))
        warn_of_openssl(job->reader->diag, job->source);
    if (loose_scope != NULL)
        read_loose_lines(&parser, outline, loose_scope);
    if (job->options->selects_scope && job->options->scope != NULL)
        read_matching(&parser, outline, job->options->scope);
    else if (job->options->each_stanza)
        read_each(&parser, outline, loose_scope != NULL ? 1 : 0);
    else
        read_matching(&parser, outline, NULL);

    for (size_t i = 0; i < parser.outlines.count; i++)
        outline_free(parser.outlines.items[i].pointer);
    table_free(&parser.outlines);
    VEC_FREE(&parser.visits);
    buf_free(&parser.value);
    stanza_interpreter_free(&parser.interpreter);
}
