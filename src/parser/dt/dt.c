/*
 * The lines, variables and records of a .dt file.
 *
 * The parser goes line by line, and is always in one of three places: outside any record, between a
 * header and its opening brace, or among a record's fields. CDE takes or drops a record whole, so
 * its fields are gathered in a draft, and reach the sink only at the closing brace.
 */
#include <assert.h>

#include "db/dt/dt.h"
#include "parser/dt/action.h"
#include "parser/parse.h"

/* What each variable in the report of a cycle counts for as expansion. */
enum { CHAIN_LINK_COST = 4 * EXPANSION_OVERHEAD };

struct variable {
    struct str name, value;
    bool is_active; /* it is on the stack */
};

enum place { OUTSIDE, BEFORE_BRACE, IN_RECORD };

struct dt_parser {
    const struct parse_job *job;
    struct diag *diag;
    enum place place;
    bool past_first_line;
    bool abandoned;    /* by a bad version line */
    bool skips_strays; /* stray lines here are the remains of something that was reported */
    struct dt_draft record;
    struct arena texts; /* of this record, where they are not plain slices of the source */

    /*
     * A variable's value may refer to other variables, which are looked up each time that it is
     * used. Those that are being expanded are on a stack, and to meet one of them again is a cycle.
     */
    struct table variables;
    struct arena variable_texts;
    VEC(struct variable *) active; /* the stack, outermost first */
    struct buf expanded;

    /* The field that is being read. */
    struct origin field_at;
    bool continuing;
    struct buf joined; /* its lines so far, if it is continued */
    struct buf lines;  /* the same, not joined */
};

/* References in `value` stay, and are resolved wherever the variable is used. */
static void set_variable(struct dt_parser *parser, struct str name, struct str value)
{
    struct table_item *item = table_put(&parser->variables, name, &parser->variable_texts, NULL);
    struct variable variable = {.name = item->key,
                                .value = str_copy(&parser->variable_texts, value)};

    item->pointer = arena_copy(&parser->variable_texts, &variable, sizeof variable);
}

static void report_cycle(const struct dt_parser *parser, const struct variable *again,
                         struct origin at)
{
    struct buf chain = {0};
    size_t first = 0;

    /* Naming a chain takes as long as the chain is, so that has to count against a limit too. */
    if (!reader_count_expansion(parser->job->reader, at, parser->active.count * CHAIN_LINK_COST))
        return;
    while (parser->active.items[first] != again)
        first++;
    for (size_t i = first; i < parser->active.count; i++)
        buf_printf(&chain, "%.*s -> ", SHOWN(parser->active.items[i]->name));
    diag_report(parser->diag, DIAG_MACRO_CYCLE, at, "variable cycle: %s%.*s", buf_cstr(&chain),
                SHOWN(again->name));
    buf_free(&chain);
}

static void add_substituted(struct dt_parser *parser, struct str text, struct origin at);

static void add_variable(struct dt_parser *parser, struct variable *variable, struct origin at)
{
    struct reader *reader = parser->job->reader;
    size_t written = at.end - at.start;

    if (!reader_allows_depth(reader, at, parser->active.count + 1, "variables"))
        return;
    if (!reader_count_expansion(reader, at, variable->value.len))
        return;
    variable->is_active = true;
    VEC_PUSH(&parser->active, variable);
    add_substituted(parser, variable->value, at);
    parser->active.count--;
    variable->is_active = false;
    if (parser->expanded.len > written)
        reader_allows_line(reader, at, parser->expanded.len - written);
}

static void add_substituted(struct dt_parser *parser, struct str text, struct origin at)
{
    struct dt_reference reference;

    while (!parser->diag->stopped && dt_cut_reference(&text, &reference)) {
        struct variable *variable = table_get(&parser->variables, reference.name);

        buf_add(&parser->expanded, reference.before);
        if (variable == NULL) {
            buf_add(&parser->expanded, reference.written);
        } else if (variable->is_active) {
            report_cycle(parser, variable, at);
            buf_add(&parser->expanded, reference.written);
        } else {
            add_variable(parser, variable, at);
        }
    }
    buf_add(&parser->expanded, text);
}

/*
 * Replaces the variables that the file has set, and leaves other references to the environment.
 * The result is `line` itself, or a copy that holds until the next call.
 */
static struct str substitute(struct dt_parser *parser, struct str line, struct origin at)
{
    if (!str_has(line, '$'))
        return line;
    parser->expanded.len = 0;
    add_substituted(parser, line, at);
    /* A slice of the source is better than a copy, because it has a place. */
    return str_eq(buf_str(&parser->expanded), line) ? line : buf_str(&parser->expanded);
}

/* Makes `text` last until the next record begins. */
static struct str keep(struct dt_parser *parser, struct str text)
{
    return source_holds(parser->job->source, text) ? text : str_copy(&parser->texts, text);
}

static void drop_record(struct dt_parser *parser, struct origin at, const char *why)
{
    const struct scope *scope = &parser->record.scope;
    const char *what = scope->is_patch ? "the change to" : dt_keyword(scope->kind);

    diag_report(parser->diag, DIAG_BAD_RECORD, at, "%s %.*s is dropped: %s", what,
                SHOWN(scope->name), why);
    parser->place = OUTSIDE;
    parser->continuing = false;
    parser->skips_strays = true;
}

static void check_version(struct dt_parser *parser, struct str value, struct origin at)
{
    value = str_trim(value);
    if (parser->past_first_line) {
        diag_report(parser->diag, DIAG_BAD_VERSION, at,
                    "DtDbVersion is not the first line, so the rest of the file is dropped");
        parser->abandoned = true;
    } else if (value.len > 0 && !str_is(value, DT_VERSION)) {
        diag_report(parser->diag, DIAG_BAD_VERSION, at,
                    "DtDbVersion is '%.*s' instead of %s, so the file is dropped", SHOWN(value),
                    DT_VERSION);
        parser->abandoned = true;
    }
}

/* `text` is what follows "set ". */
static void read_set(struct dt_parser *parser, struct str text, struct origin at)
{
    text = str_ltrim(text, is_space);

    struct str name = str_cut_span(&text, is_word);
    struct str value = str_ltrim(text, is_space);
    if (name.len == 0 || !str_eat(&value, "=")) {
        diag_report(parser->diag, DIAG_BAD_SET, at,
                    "this set line is not NAME=value, so it is ignored");
        return;
    }
    value = str_ltrim(value, is_space);

    const struct remark definition = {
        .kind = REMARK_DEFINITION, .at = at, .related = at, .text = name, .detail = value};
    sink_remark(parser->job->sink, &definition);
    /* The version is no variable: merge writes one, which must not change what any field says. */
    if (str_is(name, "DtDbVersion"))
        check_version(parser, value, at);
    else
        set_variable(parser, name, value);
}

static void begin_record(struct dt_parser *parser, enum scope_kind kind, struct str name,
                         struct origin at)
{
    arena_free(&parser->texts);
    parser->record.scope = (struct scope){.kind = kind, .name = keep(parser, name), .origin = at};
    parser->record.count = 0;
    parser->place = BEFORE_BRACE;
    parser->skips_strays = false;
}

static void report_stray_line(struct dt_parser *parser, struct str word, struct origin at)
{
    /* CDE reads these records too, but for the front panel and the file manager. */
    bool is_other_record = str_in(word, "PANEL BOX SUBPANEL SWITCH CONTROL ANIMATION DIR_INFO");

    if (source_is_typed(at.source))
        diag_report(parser->diag, DIAG_BAD_RECORD, at,
                    "this is no whole record; to set one field, name its record with -s");
    else if (!is_other_record)
        diag_report(parser->diag, DIAG_UNKNOWN_RECORD, at,
                    "'%.*s' starts no record that CDE knows, so this text is skipped", SHOWN(word));
}

static void read_outside(struct dt_parser *parser, struct str line, struct origin at)
{
    if (str_eat(&line, "set ")) {
        read_set(parser, line, at);
        return;
    }

    struct str keyword = str_cut_word(&line);
    enum scope_kind kind = dt_kind_of(keyword);
    if (kind != SCOPE_ANY) {
        struct str name = str_trim(substitute(parser, line, at));
        begin_record(parser, kind, name, at);
        return;
    }
    /* One report is enough for everything up to the next closing brace. */
    if (!parser->skips_strays)
        report_stray_line(parser, keyword, at);
    parser->skips_strays = !str_starts(keyword, "}");
}

static void end_record(struct dt_parser *parser, struct origin brace)
{
    struct dt_draft *record = &parser->record;
    const struct sink *sink = parser->job->sink;

    if (parser->continuing) {
        drop_record(parser, brace, "its last field is continued into the closing brace");
        return;
    }
    parser->place = OUTSIDE;
    record->scope.origin.end = brace.end;
    if (record->scope.name.len == 0) {
        diag_report(parser->diag, DIAG_BAD_RECORD, record->scope.origin,
                    "this record has no name, so it is dropped");
        return;
    }
    if (record->scope.kind == SCOPE_ACTION && !dt_check_action(parser->diag, record))
        return;
    sink_scope(sink, &record->scope);
    for (size_t i = 0; i < record->count; i++)
        sink->entry(sink->context, &record->fields[i]);
}

/* After joining or substitution the value is a copy, and has to be sought in what was written. */
static uint32_t find_value_start(const struct entry *field)
{
    struct str value = field->value;

    if (!source_holds(field->origin.source, value)) {
        value = origin_text(field->origin);
        str_cut_word(&value);
    }
    return origin_of(field->origin.source, str_ltrim(value, is_space)).start;
}

static void report_empty_field(struct dt_parser *parser, const struct entry *field)
{
    bool is_action = parser->record.scope.kind == SCOPE_ACTION;

    diag_report(parser->diag, DIAG_EMPTY_FIELD, field->origin,
                "%.*s has no value, so it is dropped%s", SHOWN(field->name),
                is_action ? "" : ", and CDE drops the fields after it too");
}

/* It looks like the blank after the name, and comes with text that is copied from a web page. */
static void check_no_break_space(struct dt_parser *parser, const struct entry *field)
{
    struct str space = str_skip(field->name, str_find_text(field->name, "\xc2\xa0"));

    if (space.len > 0)
        diag_report(parser->diag, DIAG_NO_BREAK_SPACE, origin_narrow(field->origin, space),
                    "this no-break space is no blank but part of the name, so the field is lost");
}

/* On a command line, "ICON=x" is a likely mistake. */
static bool is_mistyped(const struct entry *field)
{
    return field->value.len == 0 || str_has_any(field->name, "=:");
}

static void add_field(struct dt_parser *parser, struct str text)
{
    struct dt_draft *record = &parser->record;
    struct entry field = {.scope = &record->scope, .origin = parser->field_at};

    text = keep(parser, str_rtrim(text, is_space));
    field.name = str_cut_word(&text);
    field.value = str_ltrim(text, is_space);
    field.value_start = find_value_start(&field);
    check_no_break_space(parser, &field);

    if (record->scope.is_patch && is_mistyped(&field))
        drop_record(parser, field.origin, "a field is a name, a blank and a value");
    else if (field.value.len == 0)
        report_empty_field(parser, &field);
    else if (record->count == DT_MAX_FIELDS)
        drop_record(parser, field.origin, "it has more than " LIMIT_TEXT(DT_MAX_FIELDS) " fields");
    else
        record->fields[record->count++] = field;
}

static void continue_field(struct dt_parser *parser, struct str indentation, struct origin at)
{
    const struct remark continuation = {
        .kind = REMARK_CONTINUATION,
        .at = at,
        .related = parser->field_at,
        .text = str_skip(buf_str(&parser->joined), parser->joined.len - 1),
        .detail = indentation,
    };

    sink_remark(parser->job->sink, &continuation);
    if ((parser->job->dialect & DT_AS_LIBRARY) == 0)
        buf_add(&parser->joined, indentation);
    buf_putc(&parser->lines, '\n');
    buf_add(&parser->lines, indentation);
    parser->field_at.end = at.end;
}

static void read_field_line(struct dt_parser *parser, struct str indentation, struct str text,
                            struct origin at)
{
    bool was_continuing = parser->continuing;

    text = str_rtrim(text, is_space);
    parser->continuing = str_ends(text, "\\") && !str_ends(text, "\\\\");
    if (was_continuing) {
        continue_field(parser, indentation, at);
    } else {
        parser->field_at = at;
        parser->joined.len = 0;
        parser->lines.len = 0;
    }
    if (!was_continuing && !parser->continuing) {
        add_field(parser, text);
        return;
    }
    buf_add(&parser->lines, text);
    if (parser->continuing) {
        buf_add(&parser->joined, str_head(text, text.len - 1));
        return;
    }
    buf_add(&parser->joined, text);

    struct arena *lasting = parser->job->reader->arena;
    dt_note_continued(lasting, &parser->record.scope, parser->field_at,
                      str_copy(lasting, buf_str(&parser->lines)));
    add_field(parser, buf_str(&parser->joined));
}

/* Variables are replaced first, so one can make a line a comment, a set line or a brace. */
static void read_inside(struct dt_parser *parser, struct str indentation, struct str text,
                        struct origin at)
{
    assert(parser->place != OUTSIDE);

    text = str_ltrim(substitute(parser, text, at), is_space);
    if (text.len == 0 || text.ptr[0] == '#')
        return;
    if (str_eat(&text, "set "))
        read_set(parser, text, at);
    else if (parser->place == BEFORE_BRACE && text.ptr[0] == '{')
        parser->place = IN_RECORD;
    else if (parser->place == BEFORE_BRACE)
        drop_record(parser, parser->record.scope.origin, "the line after its header is not a {");
    else if (text.ptr[0] == '{')
        drop_record(
            parser, at,
            "it has a second {; if a } is missing, the record that starts here is lost too");
    else if (text.ptr[0] == '}')
        end_record(parser, at);
    else
        read_field_line(parser, indentation, text, at);
}

/* An argument that holds only fields amends the record that -s names. */
static void begin_patch_if_loose(struct dt_parser *parser, struct str line, struct origin at)
{
    const char *name = parse_loose_scope(parser->job);
    struct str word = str_cut_word(&line);

    if (name == NULL || dt_kind_of(word) != SCOPE_ANY || str_is(word, "set"))
        return;
    begin_record(parser, parser->job->options->scope_kind, str_of(name), at);
    parser->record.scope.is_patch = true;
    parser->place = IN_RECORD;
}

static void read_line(struct dt_parser *parser, struct str line)
{
    struct str text = str_trim(line);
    struct origin at = origin_of(parser->job->source, text);

    if (text.len == 0 || reader_rejects_line(parser->job->reader, at))
        return;
    if (text.ptr[0] == '#') {
        sink_remark(parser->job->sink,
                    &(struct remark){.kind = REMARK_COMMENT, .at = at, .text = text});
        return;
    }
    if (!parser->past_first_line)
        begin_patch_if_loose(parser, line, at);

    /* Trailing blanks stay, because they are part of a variable's value. */
    struct str indentation = str_between(line.ptr, text.ptr);
    struct str unindented = str_skip(line, indentation.len);
    if (parser->place == OUTSIDE)
        read_outside(parser, unindented, at);
    else
        read_inside(parser, indentation, unindented, at);
    parser->past_first_line = true;
}

static void read_end_of_file(struct dt_parser *parser)
{
    if (parser->place == OUTSIDE)
        return;
    if (parser->record.scope.is_patch)
        end_record(parser, source_end(parser->job->source));
    else if (!parser->abandoned)
        drop_record(parser, parser->record.scope.origin, "the file ends before its closing brace");
}

void dt_parse(const struct parse_job *job)
{
    struct dt_parser parser = {.job = job, .diag = job->reader->diag};
    struct str rest = job->source->text;

    while (rest.len > 0 && !parser.abandoned && !parser.diag->stopped)
        read_line(&parser, str_cut(&rest, '\n'));
    read_end_of_file(&parser);

    table_free(&parser.variables);
    arena_free(&parser.variable_texts);
    VEC_FREE(&parser.active);
    buf_free(&parser.expanded);
    arena_free(&parser.texts);
    buf_free(&parser.joined);
    buf_free(&parser.lines);
}
