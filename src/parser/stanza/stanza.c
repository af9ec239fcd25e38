/*
 * Which stanzas of a file are read, and in what order.
 *
 * A file is first divided into sections, one for each label. To read a stanza is to read each
 * section that has its name. A query reads only the stanzas that it asks about; merge and dump read
 * every stanza as if it alone had been asked for; lint reads the file once from top to bottom.
 */
#include "db/stanza/name.h"
#include "db/stanza/value.h"
#include "parser/stanza/openssl.h"
#include "parser/stanza/section.h"

/* To conflib, stanzas of one name are one. Only --nth and --add tell them apart. */
static bool keeps_namesakes_apart(const struct stanza_parser *parser)
{
    const struct parse_options *options = parser->job->options;

    return !dialect_is_conflib(parser->dialect) || options->nth > 0 || options->adds;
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
    stanza_read_section(parser, (struct visit){outline, section, stanza.name, 0}, stanza.origin);
    if (defaults != 0) {
        struct visit visit = {outline, defaults, outline_first_name(outline, defaults),
                              ENTRY_INHERITED};
        stanza_read_section(parser, visit, stanza.origin);
    }
}

/* The stanza of a name that is not told from its namesakes. */
static struct scope sole_stanza(struct str name)
{
    return (struct scope){.name = name, .nth = 1, .namesakes = 1};
}

static void read_selection(struct stanza_parser *parser, struct outline *outline,
                           struct selection *selection)
{
    if (keeps_namesakes_apart(parser))
        outline_number(outline, selection);
    for (size_t i = 0; i < selection->count; i++) {
        const struct label_name *name = &selection->items[i];
        struct scope stanza = sole_stanza(name->name);

        if (keeps_namesakes_apart(parser) && name->name.len > 0) {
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
            read_stanza(parser, outline, i, sole_stanza(STR("")));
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
    struct stanza_parser parser;
    const char *loose_scope = parse_loose_scope(job);

    stanza_parser_init(&parser, job);
    struct outline *outline = stanza_outline_of(&parser, job->source);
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

    stanza_parser_free(&parser);
}
