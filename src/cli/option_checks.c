/*
 * What can be told only once the whole command line has been read: whether the options make sense
 * together, and what the operands mean. The first operand of a query is its name, unless an option
 * gives that. The others are files, and a run that names no input gets a default one.
 */
#include <unistd.h>

#include "cli/options.h"

static const char *name_of(enum option_id id)
{
    return option_info(id)->name;
}

static bool removes_something(const struct options *options)
{
    return has_option(options, OPTION_REMOVE) || has_option(options, OPTION_REMOVE_MATCH) ||
           has_option(options, OPTION_REMOVE_SCOPE);
}

/* Whether a .dt record is to be chosen by matching, rather than named. */
static bool chooses_record(const struct options *options)
{
    return has_option(options, OPTION_TYPE_OF) || has_option(options, OPTION_PATHS_FROM) ||
           has_option(options, OPTION_ACTION);
}

static bool belong_to_command(const struct options *options)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        /* A query takes -o only for a template. */
        enum command owner = id == OPTION_OUTPUT_FILE ? COMMAND_MERGE : COMMAND_QUERY;

        if (!has_option(options, id) || command_takes(options->command, id))
            continue;
        while (!command_takes(owner, id))
            owner++;
        return diag_fail(options->diag, "--%s is an option of resq %s, not of resq %s", name_of(id),
                         command_name(owner), command_name(options->command));
    }
    return true;
}

static bool are_compatible(const struct options *options)
{
    /* An option, and those that cannot be used with it. */
    static const struct {
        enum option_id id;
        const char *others;
    } conflicts[] = {
        {OPTION_STRICT, "keep-going"},
        {OPTION_BATCH, "key class explain type-of action paths-from"},
        {OPTION_TEMPLATE, "key class as default batch explain null paths-from"},
        {OPTION_PATHS_FROM, "type-of action explain"},
        {OPTION_TYPE_OF, "arg-type"},
        {OPTION_OUTPUT_FILE, "into"},
        {OPTION_LOAD, "output-file"},
        {OPTION_THEME, "into program"},
        {OPTION_PROGRAM, "load into guess-class app"},
        {OPTION_NO_SERVER, "server display login"},
        {OPTION_LAYERS, "effective match"},
        {OPTION_CATALOGUE, "layers effective match"},
        {OPTION_DESCRIBE, "catalogue layers effective all origin"},
        {OPTION_PALETTE, "catalogue layers effective describe all app"},
        {OPTION_AGAINST, "catalogue layers effective describe palette all"},
        {OPTION_FIX, "diff entry"},
    };

    for (size_t i = 0; i < COUNT_OF(conflicts); i++) {
        if (!has_option(options, conflicts[i].id))
            continue;
        for (enum option_id other = 0; other < OPTION_COUNT; other++)
            if (has_option(options, other) && str_in(str_of(name_of(other)), conflicts[i].others))
                return diag_fail(options->diag, "--%s and --%s cannot be used together",
                                 name_of(conflicts[i].id), name_of(other));
    }
    if (edits_file_and_server(options) && has_option(options, OPTION_LOGIN))
        return diag_fail(options->diag, "--login cannot be used with --into and --load together");
    return true;
}

static bool have_what_they_need(const struct options *options)
{
    /* The first needs the second. */
    static const enum option_id dependents[][2] = {
        {OPTION_BUFFER_NAME, OPTION_TYPE_OF}, {OPTION_ARG_TYPE, OPTION_ACTION},
        {OPTION_ARG_CLASS, OPTION_ACTION},    {OPTION_ARG_MODE, OPTION_ACTION},
        {OPTION_ARG_COUNT, OPTION_ACTION},    {OPTION_NO_SERVER, OPTION_PROGRAM},
        {OPTION_EFFECTIVE, OPTION_PROGRAM},   {OPTION_LAYERS, OPTION_PROGRAM},
        {OPTION_DESCRIBE, OPTION_PROGRAM},    {OPTION_ADD, OPTION_INTO},
    };

    for (size_t i = 0; i < COUNT_OF(dependents); i++)
        if (has_option(options, dependents[i][0]) && !has_option(options, dependents[i][1]))
            return diag_fail(options->diag, "--%s needs --%s", name_of(dependents[i][0]),
                             name_of(dependents[i][1]));
    if (has_option(options, OPTION_DRY_RUN) && !has_option(options, OPTION_OUTPUT_FILE) &&
        !has_option(options, OPTION_INTO) && !has_option(options, OPTION_LOAD))
        return diag_fail(options->diag, "--dry-run needs --output-file, --into or --load");
    if (options->command == COMMAND_QUERY && has_option(options, OPTION_OUTPUT_FILE) &&
        !has_option(options, OPTION_TEMPLATE))
        return diag_fail(options->diag, "in resq query, --output-file needs --template; the form "
                                        "of the output is chosen with -O");
    if (has_option(options, OPTION_NTH) && !has_option(options, OPTION_SCOPE) &&
        !has_option(options, OPTION_REMOVE_SCOPE))
        return diag_fail(options->diag, "--nth needs --scope or --remove-scope");
    if (options->command == COMMAND_DUMP && has_option(options, OPTION_CLASS) &&
        !has_option(options, OPTION_APP))
        return diag_fail(options->diag, "in resq dump, --class needs --app");
    return true;
}

static bool scope_has_a_use(const struct options *options)
{
    /* The text of -e always needs to know where it belongs. */
    if (!has_option(options, OPTION_SCOPE) || has_option(options, OPTION_ENTRY))
        return true;
    if (chooses_record(options))
        return diag_fail(options->diag,
                         "-s names a record, but --type-of, --paths-from and --action choose one");
    if (has_option(options, OPTION_ADD) && !removes_something(options))
        return diag_fail(
            options->diag,
            "--add takes no argument; give the line with -e, as in --add -e extension=gd");
    if (options->command == COMMAND_MERGE && !removes_something(options))
        return diag_fail(options->diag,
                         "in resq merge, -s says where -e and --remove apply; to print one stanza "
                         "or record, use resq dump -s");
    return true;
}

static bool suit_output_form(const struct options *options)
{
    static const enum option_id text_only[] = {OPTION_EXPLAIN, OPTION_INTO, OPTION_CPP_SAFE,
                                               OPTION_DIFF,    OPTION_LOAD, OPTION_CATALOGUE,
                                               OPTION_TEMPLATE};

    static const enum option_id without_sh[] = {OPTION_PATHS_FROM, OPTION_LAYERS, OPTION_DESCRIBE,
                                                OPTION_AGAINST};

    for (size_t i = 0; i < COUNT_OF(text_only); i++)
        if (options->form != OUTPUT_TEXT && has_option(options, text_only[i]))
            return diag_fail(options->diag, "--%s has only the text form, not -O %s",
                             name_of(text_only[i]), options->values[OPTION_OUTPUT]);
    if (options->command == COMMAND_LINT && options->form != OUTPUT_TEXT &&
        options->form != OUTPUT_JSON)
        return diag_fail(options->diag, "resq lint prints text or json, not %s",
                         options->values[OPTION_OUTPUT]);
    if (options->form == OUTPUT_OSC && !has_option(options, OPTION_PALETTE))
        return diag_fail(options->diag, "-O osc is a form of resq dump --palette");
    for (size_t i = 0; i < COUNT_OF(without_sh); i++)
        if (options->form == OUTPUT_SH && has_option(options, without_sh[i]))
            return diag_fail(options->diag, "--%s prints text, tsv or json, not sh",
                             name_of(without_sh[i]));
    if (has_option(options, OPTION_PREFIX) && options->form != OUTPUT_SH)
        return diag_fail(options->diag, "--prefix needs -O sh");
    if (has_option(options, OPTION_PREFIX) && !sh_is_valid_prefix(options->values[OPTION_PREFIX]))
        return diag_fail(options->diag, "the prefix '%s' cannot start a shell variable",
                         options->values[OPTION_PREFIX]);
    return true;
}

/* Whoever repeats one of these is likely to expect both to count. */
static void warn_of_repeats(const struct options *options)
{
    static const enum option_id single[] = {OPTION_PROGRAM, OPTION_SCOPE,    OPTION_TYPE_OF,
                                            OPTION_THEME,   OPTION_TEMPLATE, OPTION_AGAINST};

    for (size_t i = 0; i < COUNT_OF(single); i++) {
        const struct cstr_list *given = &options->lists[single[i]];
        size_t first = 0;

        while (first < given->count && strcmp(given->items[first], VEC_LAST(given)) == 0)
            first++;
        /* lint checks each program. */
        if (first == given->count || options->command == COMMAND_LINT)
            continue;
        diag_report(options->diag, DIAG_DOUBT, NOWHERE,
                    "--%s is given more than once, and only the last counts: '%s', not '%s'",
                    name_of(single[i]), VEC_LAST(given), given->items[first]);
    }
}

bool options_agree(const struct options *options)
{
    if (!belong_to_command(options) || !are_compatible(options) || !have_what_they_need(options))
        return false;
    warn_of_repeats(options);
    return scope_has_a_use(options) && suit_output_form(options);
}

static bool is_dash(const char *value)
{
    return value != NULL && strcmp(value, "-") == 0;
}

static bool is_file(const char *path)
{
    return is_dash(path) || access(path, F_OK) == 0;
}

static bool take_name_operand(struct options *options)
{
    struct cstr_list *files = &options->files;
    const char *class = options->values[OPTION_CLASS];

    if (options->keys.count > 0 || has_option(options, OPTION_BATCH) ||
        has_option(options, OPTION_TEMPLATE) || chooses_record(options))
        return true;
    if (files->count == 0 || files->items[0][0] == '\0')
        return diag_fail(options->diag,
                         "resq query needs a NAME; to list everything, use resq dump");
    const char *name = files->items[0];
    if (files->count > 1 && !is_file(VEC_LAST(files)) && is_file(name))
        return diag_fail(options->diag, "'%s' is no file; the name comes first: resq query %s %s",
                         VEC_LAST(files), VEC_LAST(files), name);

    VEC_PUSH(&options->keys, (struct key){str_of(name), str_of(class != NULL ? class : "")});
    files->count--;
    memmove(files->items, files->items + 1, files->count * sizeof *files->items);
    return true;
}

static bool names_input(const struct options *options)
{
    static const enum option_id inputs[] = {OPTION_ENTRY,   OPTION_SEARCH_PATH, OPTION_SERVER,
                                            OPTION_DISPLAY, OPTION_LOGIN,       OPTION_PROGRAM};

    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        if (has_option(options, inputs[i]))
            return true;
    return options->files.count > 0;
}

/* Loading the server with what it holds would do nothing, so the news must be in a pipe. */
static bool loads_only_the_server(const struct options *options)
{
    bool has_news = options->files.count > 0 || has_option(options, OPTION_ENTRY) ||
                    has_option(options, OPTION_LOGIN) || removes_something(options);

    return has_option(options, OPTION_LOAD) && !has_news;
}

/* The theme is the strongest of the files. */
static void add_theme(struct options *options)
{
    struct cstr_list *files = &options->files;
    const char *preferred = options->values[OPTION_PREFER];

    VEC_PUSH(files, options->values[OPTION_THEME]);
    if (preferred != NULL && strcmp(preferred, "first") == 0) {
        memmove(files->items + 1, files->items, (files->count - 1) * sizeof *files->items);
        files->items[0] = options->values[OPTION_THEME];
    }
}

/* With nothing else to read, the input is CDE's search path or standard input. */
static bool settle_inputs(struct options *options)
{
    bool edits_only = has_option(options, OPTION_INTO) && removes_something(options);

    if (has_option(options, OPTION_THEME))
        add_theme(options);
    if (options->files.count == 0 && has_option(options, OPTION_STDIN_NAME))
        VEC_PUSH(&options->files, "-");
    if (options->files.count > 0 && has_option(options, OPTION_NO_SERVER))
        return diag_fail(
            options->diag,
            "with -p, a FILE is what the server holds, so it cannot be used with --no-server");
    if (options->files.count == 0 && chooses_record(options))
        options->values[OPTION_SEARCH_PATH] = "";
    if ((!names_input(options) && !edits_only) || loads_only_the_server(options)) {
        if (isatty(STDIN_FILENO))
            return diag_fail(
                options->diag,
                "no FILE is given, and standard input is a terminal; try: resq %s%s ~/.Xresources",
                command_name(options->command), options->command == COMMAND_QUERY ? " NAME" : "");
        VEC_PUSH(&options->files, "-");
    }
    return true;
}

static bool has_dash_operand(const struct options *options)
{
    for (size_t i = 0; i < options->files.count; i++)
        if (is_dash(options->files.items[i]))
            return true;
    return false;
}

static bool share_standard_input(const struct options *options)
{
    static const enum option_id readers[] = {OPTION_BATCH,   OPTION_PATHS_FROM, OPTION_TYPE_OF,
                                             OPTION_SYMBOLS, OPTION_TEMPLATE,   OPTION_AGAINST};

    bool is_taken = has_dash_operand(options);

    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        if (!is_dash(options->values[readers[i]]))
            continue;
        if (is_taken)
            return diag_fail(
                options->diag,
                "standard input can serve only one purpose; name a FILE to read the entries from");
        is_taken = true;
    }
    if (is_dash(options->values[OPTION_INTO]))
        return diag_fail(options->diag, "standard input cannot be edited in place");
    return true;
}

/* An editor hands its buffer to lint, and takes all that is printed to be about that. */
static bool check_editor_buffer(const struct options *options)
{
    const char *name = options->values[OPTION_STDIN_NAME];
    bool is_fixed = has_option(options, OPTION_FIX) && has_dash_operand(options);

    if (name != NULL && name[0] == '\0')
        return diag_fail(options->diag, "the path of --stdin-name is empty");
    if ((name != NULL || is_fixed) && (options->files.count > 1 || !has_dash_operand(options)))
        return diag_fail(options->diag, "%s takes standard input alone; name no other FILE",
                         is_fixed ? "--fix -" : "--stdin-name");
    return true;
}

bool options_settle_operands(struct options *options)
{
    if (options->command == COMMAND_QUERY && !take_name_operand(options))
        return false;
    /* These two read no input. */
    if (has_option(options, OPTION_LIST_RULES) || has_option(options, OPTION_CATALOGUE))
        return true;
    return settle_inputs(options) && share_standard_input(options) && check_editor_buffer(options);
}
