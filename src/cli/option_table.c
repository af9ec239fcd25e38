#include "cli/option_table.h"

enum {
    QUERY = 1 << COMMAND_QUERY,
    MERGE = 1 << COMMAND_MERGE,
    DUMP = 1 << COMMAND_DUMP,
    LINT = 1 << COMMAND_LINT,
    EVERY = QUERY | MERGE | DUMP | LINT,
};

#define OPTION_ROW(id, name, release, letter, argument, commands, feature, help) \
    {name, release, letter, argument, commands, FEATURE_##feature, help},

#define OPTION_FITS(id, name_text, release, letter, argument_text, commands, feature, help_text) \
    ASSERT_TEXT_FITS(name_text, struct option_info, name);                                       \
    ASSERT_TEXT_FITS(argument_text, struct option_info, argument);                               \
    ASSERT_TEXT_FITS(help_text, struct option_info, help);

OPTION_TABLE(OPTION_FITS)

const struct option_info *option_info(enum option_id id)
{
    static const struct option_info table[] = {OPTION_TABLE(OPTION_ROW)};

    return &table[id];
}

enum option_id option_starting_with(struct str start)
{
    enum option_id oldest = OPTION_COUNT;
    bool is_tied = false;

    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        const struct option_info *info = option_info(id);

        if (str_is(start, info->name))
            return id;
        if (!str_eq(start, str_head(str_of(info->name), start.len)))
            continue;
        if (oldest == OPTION_COUNT || info->release < option_info(oldest)->release) {
            oldest = id;
            is_tied = false;
        } else if (info->release == option_info(oldest)->release) {
            is_tied = true;
        }
    }
    return is_tied ? OPTION_COUNT : oldest;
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
