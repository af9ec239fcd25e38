/*
 * A word that resq does not take is usually a typo, or a habit from another tool. These complaints
 * work out which, and name the command that was meant.
 */
#include "cli/options_slips.h"

/* In a table of pairs, the advice beside the list that has `word`, or NULL. */
static const char *advice_for(struct str word, const char *const (*pairs)[2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (str_in(word, pairs[i][0]))
            return pairs[i][1];
    return NULL;
}

bool refuse_command(const struct options *options, const char *word)
{
    static const char *const tasks[][2] = {
        {"get read lookup ask", "did you mean query? Use: resq query NAME FILE"},
        {"explain why", "use: resq query --explain NAME FILE"},
        {"set put add edit change write", "use: resq merge --into FILE -e 'NAME: VALUE'"},
        {"unset remove delete del rm", "use: resq merge --into FILE --remove NAME"},
        {"load reload apply", "use: resq merge --load FILE"},
        {"list ls show print cat", "use: resq dump FILE"},
        {"search find grep", "use: resq dump --match GLOB FILE"},
        {"export convert", "use: resq dump -O json FILE"},
        {"layers", "use: resq dump -p PROGRAM --layers"},
        {"check validate verify", "use: resq lint FILE"},
        {"fix", "use: resq lint --fix FILE"},
        {"version", "use: resq --version"},
    };
    const char *advice = advice_for(str_of(word), tasks, COUNT_OF(tasks));

    if (advice != NULL)
        return diag_fail(options->diag, "there is no subcommand '%s'; %s", word, advice);
    for (enum command command = 0; command < COMMAND_NONE; command++)
        if (str_resembles(str_of(word), str_of(command_name(command))))
            return diag_fail(options->diag, "there is no subcommand '%s'; did you mean %s?", word,
                             command_name(command));
    return diag_fail(
        options->diag,
        "there is no subcommand '%s'; begin with query, merge, dump or lint, or see resq --help",
        word);
}

bool check_one_dash_word(const struct options *options, const char *word)
{
    static const char *const habits[][2] = {
        {"-query", "use: resq dump --server"},
        {"-get", "use: resq query --server NAME"},
        {"-merge -override", "use: resq merge --server --load FILE"},
        {"-load", "use: resq merge --load FILE"},
        {"-edit -backup", "use: resq merge --server --into FILE"},
        {"-remove", "use: resq merge --server --load --remove NAME"},
        {"-nocpp", "use: -F xlib"},
        {"-cpp", "the preprocessor is built in; -F xrdb forces it"},
        {"-symbols",
         "--server defines the display's symbols, and --symbols reads them from a file"},
        {"-screen -screens -global",
         "--server reads the display's screen over the global resources"},
        {"-retain", "start the server with -noreset instead"},
    };

    if (word[0] != '-')
        return true;

    const char *advice = advice_for(str_of(word), habits, COUNT_OF(habits));
    if (advice != NULL)
        return diag_fail(options->diag, "%s is an option of xrdb; %s", word, advice);
    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        if (strcmp(word + 1, option_info(id)->name) == 0)
            return diag_fail(options->diag, "%s needs two dashes: -%s", word, word);
    return true;
}

/* The first option that `name` is a misspelling or the start of, or NULL. */
static const char *nearest_option(struct str name)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        struct str known = str_of(option_info(id)->name);

        if (str_resembles(name, known) || str_eq(name, str_head(known, name.len)))
            return known.ptr;
    }
    return NULL;
}

static bool refuse_with_help(const struct options *options, const char *dashes, struct str name)
{
    const char *space = options->command != COMMAND_NONE ? " " : "";

    return diag_fail(options->diag, "there is no option %s%.*s; see resq %s%s--help", dashes,
                     SHOWN(name), command_name(options->command), space);
}

bool refuse_option(const struct options *options, const char *word, char letter)
{
    struct str name = str_of(word);

    if (!str_eat(&name, "--")) {
        if (letter == 'f')
            return diag_fail(options->diag, "there is no option -f; a FILE needs no option, -F "
                                            "gives its format, and -O the form of the output");
        return refuse_with_help(options, "-", (struct str){&letter, 1});
    }
    name = str_cut(&name, '=');
    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        if (str_is(name, option_info(id)->name))
            return diag_fail(options->diag, "--%.*s takes no argument", SHOWN(name));
    if (str_in(name, "json tsv"))
        return diag_fail(options->diag, "there is no option --%.*s; use -O %.*s", SHOWN(name),
                         SHOWN(name));

    const char *nearest = nearest_option(name);
    if (nearest == NULL)
        return refuse_with_help(options, "--", name);
    return diag_fail(options->diag, "there is no option --%.*s; did you mean --%s?", SHOWN(name),
                     nearest);
}

/* What gives the output that other tools, ShellCheck above all, call `form`. NULL if nothing. */
static const char *advice_on_form(const struct options *options, const char *form)
{
    static const char *const of_lint[][2] = {
        {"gcc", "lint's usual output is already in gcc's form, so leave the option out"},
        {"text tty plain", "lint prints text unless told otherwise, so leave the option out"},
        {"json json1 jsonl ndjson", "for JSON output, use -O json"},
        {"diff patch", "for a patch, use --diff"},
        {"checkstyle sarif xml tsv csv sh", "resq lint prints text, or JSON with -O json"},
    };
    static const char *const of_others[][2] = {
        {"text plain raw", "text is the usual output, so leave the option out"},
        {"json jsonl ndjson", "for JSON output, use -O json"},
        {"tsv csv", "for columns, use -O tsv"},
        {"sh shell bash env", "for shell assignments, use -O sh"},
    };

    if (options->command == COMMAND_LINT)
        return advice_for(str_of(form), of_lint, COUNT_OF(of_lint));
    return advice_for(str_of(form), of_others, COUNT_OF(of_others));
}

bool refuse_choice(const struct options *options, enum option_id id, const char *choices)
{
    const char *word = options->values[id];

    if (id == OPTION_OUTPUT) {
        const char *advice = advice_on_form(options, word);

        if (advice != NULL)
            return diag_fail(options->diag, "--output does not take '%s'; %s", word, advice);
        if (format_named(str_of(word)) != NULL)
            return diag_fail(options->diag,
                             "--output does not take '%s'; text output is in the format of the "
                             "input, which -F %s chooses",
                             word, word);
        if (options->command == COMMAND_LINT)
            choices = "text json";
    }
    return diag_fail(options->diag, "--%s does not take '%s'; it takes one of: %s",
                     option_info(id)->name, word, choices);
}

bool refuse_format(const struct options *options, const char *word)
{
    const char *advice = advice_on_form(options, word);

    if (advice != NULL)
        return diag_fail(options->diag,
                         "--format is about the input, and there is no format '%s'; %s", word,
                         advice);
    return diag_fail(options->diag, "there is no format '%s'; it is one of %s", word,
                     format_names(options->diag->arena));
}
