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

static const struct {
    const char *name, *operands, *purpose, *examples;
} pages[] = {
    [COMMAND_QUERY] = {"query", "NAME [FILE]...", "the value that a program would get",
                       "  resq query -p xterm faceName\n"
                       "  resq query --server Xft.dpi\n"
                       "  resq query xterm.vt100.font -c XTerm.VT100.Font ~/.Xresources\n"
                       "  resq query -p urxvt --explain background ~/.Xresources\n"
                       "  eval \"$(resq query -O sh -k bar.color1 -k bar.color2 ~/.Xresources)\"\n"
                       "  resq query --type-of notes.txt -k ICON /usr/dt/appconfig/types/C\n"
                       "  resq query -s root maxage /etc/security/user\n"},
    [COMMAND_MERGE] = {"merge", "[FILE]...", "one database from many, in the inputs' own format",
                       "  resq merge --load ~/.Xresources theme.ad\n"
                       "  resq merge --server --load -e 'Xft.dpi: 144'\n"
                       "  resq merge --into ~/.Xresources -e 'Xft.dpi: 144'\n"
                       "  resq merge --into hosts.conf -s web1 --remove port --dry-run\n"},
    [COMMAND_DUMP] = {"dump", "[FILE]...", "list, filter and export normalized entries",
                      "  resq dump -p xterm --effective --origin\n"
                      "  resq dump --app xterm -c XTerm --origin ~/.Xresources\n"
                      "  resq dump --server --match '*color*' -O json\n"},
    [COMMAND_LINT] = {"lint", "[FILE|DIR]...", "what is wrong, where, and how to mend it",
                      "  resq lint ~/.Xresources\n"
                      "  resq lint -p xterm ~/.Xresources\n"
                      "  resq lint --exclude vendor ~/dotfiles\n"
                      "  resq lint --diff --disable class-case ~/.Xresources.d\n"},
};

const char *command_name(enum command command)
{
    return command != COMMAND_NONE ? pages[command].name : "";
}

static void add_overview(struct buf *out)
{
    buf_puts(out,
             "Usage: resq SUBCOMMAND [OPTION]... [OPERAND]...\n"
             "Query, merge, list and lint X resources, CDE .dt databases and stanza files.\n\n");
    for (enum command command = 0; command < COMMAND_NONE; command++)
        buf_printf(out, "  resq %-5s %-15s %s\n", command_name(command), pages[command].operands,
                   pages[command].purpose);
    buf_puts(out, "\nFor example:\n  resq query -p xterm background\n"
                  "  resq lint ~/.Xresources\n\n"
                  "resq SUBCOMMAND --help lists the options, and --version prints the version.\n");
}

static void add_option(struct buf *out, enum command command, enum option_id id)
{
    enum { HELP_COLUMN = 29 };

    const struct option_info *option = option_info(id);
    const char *help =
        command == COMMAND_LINT && id == OPTION_OUTPUT ? "text or json" : option->help;
    size_t start = out->len;

    if (option->letter != 0)
        buf_printf(out, "  -%c, ", option->letter);
    else
        buf_puts(out, "      ");
    buf_printf(out, "--%s %s", option->name, option->argument);
    buf_printf(out, "%*s%s\n", (int)(start + HELP_COLUMN - out->len), "", help);
}

static void add_page(struct buf *out, enum command command)
{
    buf_printf(out, "Usage: resq %s [OPTION]... %s\nPrint %s.\n\n", command_name(command),
               pages[command].operands,
               command == COMMAND_DUMP ? "normalized entries, filtered or for export"
                                       : pages[command].purpose);
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (id == OPTION_FORMAT)
            buf_puts(out, "\nReading (standard input is -, and is read if no input is named):\n");
        if (command_takes(command, id))
            add_option(out, command, id);
    }
    buf_printf(out, "\nExamples:\n%s\n", pages[command].examples);
}

void add_help(struct buf *out, enum command command)
{
    if (command == COMMAND_NONE)
        add_overview(out);
    else
        add_page(out, command);
    buf_puts(out, "Exit status: 0 done, found or clean; 1 not found, or findings; 2 an error.\n"
                  "The manual is resq(1), and resq-tutorial(7) shows the common tasks.\n");
}
