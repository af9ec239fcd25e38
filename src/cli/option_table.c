/* The options and the subcommands, as data. */
#include "cli/options.h"

enum {
    QUERY = 1 << COMMAND_QUERY,
    MERGE = 1 << COMMAND_MERGE,
    DUMP = 1 << COMMAND_DUMP,
    LINT = 1 << COMMAND_LINT,
    EVERY = QUERY | MERGE | DUMP | LINT,
};

#define OPTION_ROW(id, name, letter, argument, commands, feature, help) \
    {name, letter, argument, commands, FEATURE_##feature, help},

#define OPTION_FITS(id, name_text, letter, argument_text, commands, feature, help_text) \
    ASSERT_TEXT_FITS(name_text, struct option_info, name);                              \
    ASSERT_TEXT_FITS(argument_text, struct option_info, argument);                      \
    ASSERT_TEXT_FITS(help_text, struct option_info, help);

OPTION_TABLE(OPTION_FITS)

const struct option_info *option_info(enum option_id id)
{
    static const struct option_info table[] = {OPTION_TABLE(OPTION_ROW)};

    return &table[id];
}

bool command_takes(enum command command, enum option_id id)
{
    unsigned bit = 1U << command;

    return (option_info(id)->commands & bit) != 0;
}

const char *command_name(enum command command)
{
    static const char *const names[] = {[COMMAND_QUERY] = "query",
                                        [COMMAND_MERGE] = "merge",
                                        [COMMAND_DUMP] = "dump",
                                        [COMMAND_LINT] = "lint",
                                        [COMMAND_NONE] = ""};

    return names[command];
}
