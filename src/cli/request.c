/*
 * The last place that knows an option by its name. Each function here translates options into the
 * small request that one lower folder takes.
 */
#include "cli/request.h"

#include "cli/options.h"

static struct output_request output_of(const struct options *options)
{
    return (struct output_request){
        .form = options->form,
        .prefix = options->values[OPTION_PREFIX],
        .ends_with_nul = has_option(options, OPTION_NULL),
        .has_many_answers = options->keys.count > 1 || has_option(options, OPTION_BATCH),
        .with_origin = has_option(options, OPTION_ORIGIN),
        .with_overridden = has_option(options, OPTION_ALL),
        .cpp_safe = has_option(options, OPTION_CPP_SAFE),
    };
}

static struct dt_question records_of(const struct options *options)
{
    return (struct dt_question){
        .record = options->values[OPTION_SCOPE],
        .kind = options->parse.scope_kind,
        .type_of = options->values[OPTION_TYPE_OF],
        .buffer_name = options->values[OPTION_BUFFER_NAME],
        .types_paths = has_option(options, OPTION_PATHS_FROM),
        .action = options->values[OPTION_ACTION],
        .argument_type = options->values[OPTION_ARG_TYPE],
        .argument_class = options->values[OPTION_ARG_CLASS],
        .argument_mode = options->values[OPTION_ARG_MODE],
        .has_argument_count = has_option(options, OPTION_ARG_COUNT),
        .argument_count = options->argument_count,
    };
}

static struct query_request query_of(const struct options *options)
{
    struct output_request output = output_of(options);
    /* Only a list that is the whole output can have a NUL after each element. */
    bool is_whole_output = !output.has_many_answers && output.form == OUTPUT_TEXT;
    /* Hints cost the loading of near misses. */
    bool wants_hints = options->command == COMMAND_QUERY && !has_option(options, OPTION_BATCH) &&
                       shows_hints(&options->console);

    return (struct query_request){
        .keys = options->keys,
        .scope = options->values[OPTION_SCOPE],
        .records = records_of(options),
        .guesses_class = has_option(options, OPTION_GUESS_CLASS),
        .type = options->values[OPTION_AS],
        .default_value = options->values[OPTION_DEFAULT],
        .terminator = output.ends_with_nul && is_whole_output ? '\0' : '\n',
        .explains = has_option(options, OPTION_EXPLAIN),
        .gives_hints = wants_hints,
    };
}

static struct listing_filter dump_of(const struct options *options)
{
    return (struct listing_filter){
        .scope = options->values[OPTION_SCOPE],
        .kind = options->parse.scope_kind,
        .names = options->lists[OPTION_MATCH],
        .program_name = options->values[OPTION_APP],
        .program_class = options->values[OPTION_CLASS],
        .with_generated = has_option(options, OPTION_GENERATED),
    };
}

static enum dump_action dump_action_of(const struct options *options)
{
    static const enum option_id chosen_by[] = {
        [DUMP_PALETTE] = OPTION_PALETTE,     [DUMP_AGAINST] = OPTION_AGAINST,
        [DUMP_EFFECTIVE] = OPTION_EFFECTIVE, [DUMP_DESCRIBE] = OPTION_DESCRIBE,
        [DUMP_LAYERS] = OPTION_LAYERS,       [DUMP_CATALOGUE] = OPTION_CATALOGUE};

    for (enum dump_action action = DUMP_ENTRIES + 1; action < COUNT_OF(chosen_by); action++)
        if (has_option(options, chosen_by[action]))
            return action;
    return DUMP_ENTRIES;
}

static enum diag_policy policy_of(const struct options *options)
{
    if (options->command == COMMAND_LINT)
        return POLICY_LINT;
    if (has_option(options, OPTION_STRICT))
        return POLICY_STRICT;
    return has_option(options, OPTION_KEEP_GOING) ? POLICY_KEEP_GOING : POLICY_NORMAL;
}

static enum preference preference_of(const char *word)
{
    if (word == NULL)
        return PREFER_AS_FORMAT;
    return strcmp(word, "first") == 0 ? PREFER_FIRST : PREFER_LAST;
}

/* A program that is given no input has the resources of the user's session, with X or without. */
static bool implies_session(const struct options *options)
{
    static const enum option_id inputs[] = {OPTION_SERVER, OPTION_DISPLAY, OPTION_LOGIN,
                                            OPTION_NO_SERVER};

    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        if (has_option(options, inputs[i]))
            return false;
    return has_option(options, OPTION_PROGRAM) && options->files.count == 0;
}

static struct session_request session_of(const struct options *options)
{
    bool reads_server = has_option(options, OPTION_SERVER) || has_option(options, OPTION_DISPLAY);
    bool reads_login = has_option(options, OPTION_LOGIN);

    /* The server is then only where the edit goes. */
    if (edits_file_and_server(options))
        reads_server = false;
    if (implies_session(options)) {
        const char *display = getenv("DISPLAY");

        reads_server = display != NULL && display[0] != '\0';
        reads_login = !reads_server;
    }
    return (struct session_request){
        .display = options->values[OPTION_DISPLAY],
        .uses_display = reads_server || has_option(options, OPTION_LOAD),
        .assumes_display = reads_login,
        .reads_server = reads_server,
        .reads_login = reads_login,
        .loads_server = has_option(options, OPTION_LOAD),
    };
}

static struct program_request program_of(const char *given)
{
    struct str class = given != NULL ? str_of(given) : STR("");
    struct str name = str_cut(&class, ':');

    return (struct program_request){name, class};
}

static struct parse_options parse_options_of(const struct options *options)
{
    struct parse_options parse = options->parse;

    parse.include_directories = options->lists[OPTION_INCLUDE_DIR];
    parse.scope = options->values[OPTION_SCOPE];
    parse.tells_spelling = has_option(options, OPTION_LOAD);
    parse.adds = has_option(options, OPTION_ADD);
    parse.selects_scope = options->command == COMMAND_QUERY;
    parse.each_stanza = options->command == COMMAND_MERGE || options->command == COMMAND_DUMP;
    return parse;
}

static struct input_request input_of(const struct options *options)
{
    const char *format = options->values[OPTION_FORMAT];

    return (struct input_request){
        .base = options->values[OPTION_INTO],
        .files = options->files,
        .search_path = has_option(options, OPTION_SEARCH_PATH),
        .session = session_of(options),
        .program = program_of(options->values[OPTION_PROGRAM]),
        .entries = options->lists[OPTION_ENTRY],
        .removals = options->lists[OPTION_REMOVE],
        .removal_patterns = options->lists[OPTION_REMOVE_MATCH],
        .removed_scopes = options->lists[OPTION_REMOVE_SCOPE],
        .changes_scope = options->command == COMMAND_MERGE,
        .preference = preference_of(options->values[OPTION_PREFER]),
        .parse = parse_options_of(options),
        .forced_format = format != NULL ? format_named(str_of(format)) : NULL,
        .prefers_xrdb = has_option(options, OPTION_LOAD) || has_option(options, OPTION_PROGRAM),
    };
}

static enum lint_action lint_action_of(const struct options *options)
{
    if (has_option(options, OPTION_LIST_RULES))
        return LINT_LIST_RULES;
    if (has_option(options, OPTION_FIX))
        return LINT_FIX;
    return has_option(options, OPTION_DIFF) ? LINT_DIFF : LINT_REPORT;
}

static struct lint_request lint_of(const struct options *options)
{
    const struct cstr_list *programs = &options->lists[OPTION_PROGRAM];
    struct lint_request lint = {.action = lint_action_of(options),
                                .filter = options->lint,
                                .exclusions = options->lists[OPTION_EXCLUDE],
                                .stdin_name = options->values[OPTION_STDIN_NAME]};

    for (size_t i = 0; i < programs->count; i++)
        VEC_PUSH(&lint.programs, program_of(programs->items[i]));
    return lint;
}

/* An option that only some formats have also says which format is meant, if nothing else does. */
static void note_demands(struct request *request, const struct options *options)
{
    unsigned features = 0;

    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        const struct option_info *info = option_info(id);

        if (has_option(options, id) && info->feature != FEATURE_ANY) {
            VEC_PUSH(&request->demands, (struct demand){info->name, info->feature});
            features |= info->feature;
        }
    }
    if (features != 0)
        request->input.implied_format = format_with(features);
}

void request_init(struct request *request, const struct options *options)
{
    *request = (struct request){
        .console = options->console,
        .policy = policy_of(options),
        .charset = options->values[OPTION_ENCODING],
        .input = input_of(options),
        .output = output_of(options),
        .query = query_of(options),
        .batch = options->values[OPTION_BATCH],
        .paths_from = options->values[OPTION_PATHS_FROM],
        .template = options->values[OPTION_TEMPLATE],
        .output_file = options->values[OPTION_OUTPUT_FILE],
        .theme = options->values[OPTION_THEME],
        .is_dry_run = has_option(options, OPTION_DRY_RUN),
        .dump_action = dump_action_of(options),
        .dump = dump_of(options),
        .against = options->values[OPTION_AGAINST],
        .lint = lint_of(options),
    };
    note_demands(request, options);
}

struct input_request request_without_inputs(const struct input_request *request)
{
    struct input_request empty = *request;

    empty.files = empty.entries = (struct cstr_list){0};
    empty.search_path = empty.session.reads_server = empty.session.reads_login = false;
    return empty;
}

void request_free(struct request *request)
{
    VEC_FREE(&request->lint.programs);
    VEC_FREE(&request->demands);
}
