/*
 * What the operands mean is known only once all options have been read. The first operand of a
 * query is its name, unless an option gives that. The others are files, and a run that names no
 * input gets a default one.
 */
#include <unistd.h>

#include "cli/options.h"

static bool is_file(const char *path)
{
    return strcmp(path, "-") == 0 || access(path, F_OK) == 0;
}

static bool take_name_operand(struct options *options)
{
    struct cstr_list *files = &options->files;
    const char *class = options->values[OPTION_CLASS];

    if (options->keys.count > 0 || has_option(options, OPTION_BATCH) || chooses_record(options))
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

static bool is_dash(const char *value)
{
    return value != NULL && strcmp(value, "-") == 0;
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

/* xrdb -merge would read a pipe here, but for resq the server is an input like any other. */
static bool loads_only_the_server(const struct options *options)
{
    if (!has_option(options, OPTION_LOAD) || has_option(options, OPTION_DRY_RUN))
        return false;
    if (options->files.count > 0 || options->entries.count > 0 || removes_something(options))
        return false;
    return !has_option(options, OPTION_LOGIN);
}

/* With nothing else to read, the input is CDE's search path or standard input. */
static bool settle_inputs(struct options *options)
{
    bool edits_only = has_option(options, OPTION_INTO) && removes_something(options);

    if (options->files.count > 0 && has_option(options, OPTION_NO_SERVER))
        return diag_fail(
            options->diag,
            "with -p, a FILE is what the server holds, so it cannot be used with --no-server");
    if (options->files.count == 0 && chooses_record(options))
        options->values[OPTION_SEARCH_PATH] = "";
    if (!names_input(options) && !edits_only) {
        if (isatty(STDIN_FILENO))
            return diag_fail(
                options->diag,
                "no FILE is given, and standard input is a terminal; try: resq %s%s ~/.Xresources",
                command_name(options->command), options->command == COMMAND_QUERY ? " NAME" : "");
        VEC_PUSH(&options->files, "-");
    }
    if (loads_only_the_server(options))
        say(&options->console, "warning",
            "nothing is added to the server's resources; to read standard input, name it as -");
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
    static const enum option_id readers[] = {OPTION_BATCH, OPTION_PATHS_FROM, OPTION_TYPE_OF,
                                             OPTION_SYMBOLS};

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

    bool fixes_it = has_option(options, OPTION_FIX) && has_dash_operand(options);
    if (fixes_it || is_dash(options->values[OPTION_INTO]))
        return diag_fail(options->diag, "standard input cannot be edited in place");
    return true;
}

bool options_settle_operands(struct options *options)
{
    if (options->command == COMMAND_QUERY && !take_name_operand(options))
        return false;
    /* These two read no input. */
    if (has_option(options, OPTION_LIST_RULES) || has_option(options, OPTION_CATALOGUE))
        return true;
    return settle_inputs(options) && share_standard_input(options);
}
