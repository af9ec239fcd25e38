/* Whether the options make sense together. */
#include "cli/options.h"
#include "cli/options_slips.h"
#include "output/sh.h"

static const char *name_of(enum option_id id)
{
    return option_info(id)->name;
}

static bool belong_to_command(const struct options *options)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        enum command owner = 0;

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
    static const enum option_id rivals[][2] = {
        {OPTION_STRICT, OPTION_KEEP_GOING}, {OPTION_OUTPUT_FILE, OPTION_INTO},
        {OPTION_FIX, OPTION_DIFF},          {OPTION_BATCH, OPTION_KEY},
        {OPTION_BATCH, OPTION_CLASS},       {OPTION_BATCH, OPTION_EXPLAIN},
        {OPTION_BATCH, OPTION_TYPE_OF},     {OPTION_BATCH, OPTION_ACTION},
        {OPTION_BATCH, OPTION_PATHS_FROM},  {OPTION_PATHS_FROM, OPTION_TYPE_OF},
        {OPTION_PATHS_FROM, OPTION_ACTION}, {OPTION_PATHS_FROM, OPTION_EXPLAIN},
        {OPTION_TYPE_OF, OPTION_ARG_TYPE},  {OPTION_FIX, OPTION_ENTRY},
        {OPTION_LOAD, OPTION_OUTPUT_FILE},  {OPTION_LOAD, OPTION_INTO},
        {OPTION_LOAD, OPTION_KEEP_GOING},   {OPTION_PROGRAM, OPTION_LOAD},
        {OPTION_PROGRAM, OPTION_INTO},      {OPTION_PROGRAM, OPTION_GUESS_CLASS},
        {OPTION_PROGRAM, OPTION_APP},       {OPTION_NO_SERVER, OPTION_SERVER},
        {OPTION_NO_SERVER, OPTION_DISPLAY}, {OPTION_NO_SERVER, OPTION_LOGIN},
        {OPTION_LAYERS, OPTION_EFFECTIVE},  {OPTION_LAYERS, OPTION_MATCH},
        {OPTION_CATALOGUE, OPTION_LAYERS},  {OPTION_CATALOGUE, OPTION_EFFECTIVE},
        {OPTION_CATALOGUE, OPTION_MATCH},
    };

    for (size_t i = 0; i < COUNT_OF(rivals); i++)
        if (has_option(options, rivals[i][0]) && has_option(options, rivals[i][1]))
            return diag_fail(options->diag, "--%s and --%s cannot be used together",
                             name_of(rivals[i][0]), name_of(rivals[i][1]));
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
    };

    for (size_t i = 0; i < COUNT_OF(dependents); i++)
        if (has_option(options, dependents[i][0]) && !has_option(options, dependents[i][1]))
            return diag_fail(options->diag, "--%s needs --%s", name_of(dependents[i][0]),
                             name_of(dependents[i][1]));
    if (has_option(options, OPTION_DRY_RUN) && !has_option(options, OPTION_OUTPUT_FILE) &&
        !has_option(options, OPTION_INTO) && !has_option(options, OPTION_LOAD))
        return diag_fail(options->diag, "--dry-run needs --output-file, --into or --load");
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
    if (options->command == COMMAND_MERGE && !removes_something(options))
        return diag_fail(options->diag,
                         "in resq merge, -s says where -e and --remove apply; to print one stanza "
                         "or record, use resq dump -s");
    return true;
}

static bool suit_output_form(const struct options *options)
{
    static const enum option_id text_only[] = {OPTION_EXPLAIN, OPTION_INTO, OPTION_CPP_SAFE,
                                               OPTION_DIFF,    OPTION_LOAD, OPTION_CATALOGUE};

    for (size_t i = 0; i < COUNT_OF(text_only); i++)
        if (options->form != OUTPUT_TEXT && has_option(options, text_only[i]))
            return diag_fail(options->diag, "--%s has only the text form, not -O %s",
                             name_of(text_only[i]), options->values[OPTION_OUTPUT]);
    if (options->command == COMMAND_LINT && options->form != OUTPUT_TEXT &&
        options->form != OUTPUT_JSON)
        return diag_fail(options->diag, "resq lint prints text or json, not %s",
                         options->values[OPTION_OUTPUT]);
    if (options->form == OUTPUT_SH && has_option(options, OPTION_PATHS_FROM))
        return diag_fail(options->diag, "--paths-from prints text, tsv or json, not sh");
    if (options->form == OUTPUT_SH && has_option(options, OPTION_LAYERS))
        return diag_fail(options->diag, "--layers prints text, tsv or json, not sh");
    if (has_option(options, OPTION_PREFIX) && options->form != OUTPUT_SH)
        return diag_fail(options->diag, "--prefix needs -O sh");
    if (has_option(options, OPTION_PREFIX) && !sh_is_valid_prefix(options->values[OPTION_PREFIX]))
        return diag_fail(options->diag, "the prefix '%s' cannot start a shell variable",
                         options->values[OPTION_PREFIX]);
    return true;
}

static bool name_known_things(const struct options *options)
{
    const char *format = options->values[OPTION_FORMAT];
    const char *charset = options->values[OPTION_ENCODING];
    const char *program = options->values[OPTION_PROGRAM];

    if (format != NULL && format_named(str_of(format)) == NULL)
        return refuse_format(options, format);
    if (program != NULL && (program[0] == '\0' || program[0] == ':'))
        return diag_fail(options->diag, "-p takes a program's NAME or NAME:CLASS, not '%s'",
                         program);
    if (charset != NULL && !encoding_is_known(charset))
        return diag_fail(options->diag, "there is no encoding '%s'; iconv -l lists them", charset);
    return true;
}

bool options_agree(const struct options *options)
{
    if (!belong_to_command(options) || !are_compatible(options) || !have_what_they_need(options))
        return false;
    return scope_has_a_use(options) && suit_output_form(options) && name_known_things(options);
}
