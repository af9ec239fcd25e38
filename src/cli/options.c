/*
 * Reads the words of the command line from left to right, and checks each on its own. Whether they
 * make sense together is for options_agree.c, and what to say of a wrong word for options_slips.c.
 */
#include "cli/options.h"

#include "cli/long_options.h"
#include "cli/options_slips.h"
#include "parser/cpp/cpp.h"

/* What getopt_long() returns for an operand, and for the first long option. */
enum { OPERAND = 1, FIRST_LONG = 256 };

static bool take_command(struct options *options, const char *word)
{
    if (strcmp(word, "help") == 0) {
        options->values[OPTION_HELP] = "";
        return true;
    }
    for (enum command command = 0; command < COMMAND_NONE; command++) {
        if (strcmp(word, command_name(command)) == 0) {
            options->command = command;
            return true;
        }
    }
    return refuse_command(options, word);
}

static bool take_kind(struct options *options, const char *word)
{
    static const char *const spellings[] = {[SCOPE_ATTRIBUTES] = "attributes DATA_ATTRIBUTES",
                                            [SCOPE_CRITERIA] = "criteria DATA_CRITERIA",
                                            [SCOPE_ACTION] = "action actions"};

    for (enum scope_kind kind = SCOPE_ATTRIBUTES; kind <= SCOPE_ACTION; kind++) {
        if (str_in_nocase(str_of(word), spellings[kind])) {
            options->parse.scope_kind = kind;
            return true;
        }
    }
    return refuse_choice(options, OPTION_KIND, "attributes criteria action");
}

static bool take_symbol(struct options *options, struct symbol symbol)
{
    if (!cpp_is_valid_symbol(&symbol))
        return diag_fail(options->diag, "'%s' does not name a macro", symbol.text);
    VEC_PUSH(&options->parse.symbols, symbol);
    return true;
}

static bool take_rules(struct options *options, struct str names)
{
    while (names.len > 0) {
        struct str name = str_trim(str_cut(&names, ','));
        enum diag_id rule = diag_find_rule(name);

        if (rule == DIAG_COUNT)
            return diag_fail(options->diag,
                             "there is no rule '%.*s'; resq lint --list-rules prints them",
                             SHOWN(name));
        options->lint.disabled[rule] = true;
    }
    return true;
}

static bool take_key(struct options *options, const char *name)
{
    if (options->keys.count == 0 && has_option(options, OPTION_CLASS))
        return diag_fail(options->diag, "-c belongs after the -k whose class it gives");
    if (name[0] == '\0')
        return diag_fail(options->diag, "the name is empty");
    VEC_PUSH(&options->keys, (struct key){str_of(name), STR("")});
    return true;
}

static bool take_nth(struct options *options, const char *value)
{
    const char *fault;

    options->parse.nth = (size_t)strtonum(value, 1, INT32_MAX, &fault);
    if (fault != NULL)
        return diag_fail(options->diag, "--nth needs a number from 1 up, not '%s'", value);
    return true;
}

static bool take_count(struct options *options, const char *digits)
{
    const char *fault;

    options->argument_count = (uint64_t)strtonum(digits, 0, INT32_MAX, &fault);
    if (fault != NULL)
        return diag_fail(options->diag, "--arg-count takes a number, and '%s' is %s", digits,
                         fault);
    return true;
}

/* The words that an option takes, in the order of their enum. NULL if it takes any word. */
static const char *choices_of(enum option_id id)
{
    static const char *const choices[OPTION_COUNT] = {
        [OPTION_OUTPUT] = "text json tsv sh",     [OPTION_COLOR] = "auto always never",
        [OPTION_SEVERITY] = "note warning error", [OPTION_PREFER] = "first last",
        [OPTION_ARG_CLASS] = "FILE BUFFER",       [OPTION_ARG_MODE] = "w !w",
    };

    return choices[id];
}

static bool take_choice(struct options *options, enum option_id id, const char *word)
{
    struct str choices = str_of(choices_of(id));
    int position = 0;

    while (choices.len > 0) {
        if (str_is(str_cut(&choices, ' '), word)) {
            if (id == OPTION_OUTPUT)
                options->form = (enum output_form)position;
            else if (id == OPTION_COLOR)
                options->console.color = (enum color_choice)position;
            else if (id == OPTION_SEVERITY)
                options->lint.threshold = (enum severity)position;
            return true;
        }
        position++;
    }
    return refuse_choice(options, id, choices_of(id));
}

static bool take_option(struct options *options, enum option_id id, const char *value)
{
    options->values[id] = value;
    if (choices_of(id) != NULL)
        return take_choice(options, id, value);

    switch (id) {
    case OPTION_KEY:
        return take_key(options, value);
    case OPTION_KIND:
        return take_kind(options, value);
    case OPTION_ARG_COUNT:
        return take_count(options, value);
    case OPTION_DISABLE:
        return take_rules(options, str_of(value));
    case OPTION_DEFINE:
    case OPTION_UNDEFINE:
        return take_symbol(options, (struct symbol){value, id == OPTION_UNDEFINE});
    case OPTION_CLASS:
        if (options->keys.count > 0)
            VEC_LAST(&options->keys).class = str_of(value);
        return true;
    case OPTION_QUIET:
        options->console.is_quiet = true;
        return true;
    case OPTION_ENTRY:
        VEC_PUSH(&options->entries, value);
        return true;
    case OPTION_REMOVE:
        VEC_PUSH(&options->removals, value);
        return true;
    case OPTION_REMOVE_SCOPE:
        VEC_PUSH(&options->removed_scopes, value);
        return true;
    case OPTION_NTH:
        return take_nth(options, value);
    case OPTION_EXCLUDE:
        VEC_PUSH(&options->exclusions, value);
        return true;
    case OPTION_INCLUDE_DIR:
        VEC_PUSH(&options->parse.include_directories, value);
        return true;
    default:
        return true;
    }
}

struct getopt_tables {
    char letters[2 + 2 * OPTION_COUNT + 1];
    struct option names[OPTION_COUNT + 1];
};

/* The leading "-" keeps operands in their place, and ":" leaves the complaining to us. */
static void build_tables(struct getopt_tables *tables)
{
    size_t length = strlcpy(tables->letters, "-:", sizeof tables->letters);

    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        const struct option_info *info = option_info(id);
        bool takes_argument = info->argument[0] != '\0';

        tables->names[id] =
            (struct option){info->name, takes_argument ? required_argument : no_argument, NULL,
                            FIRST_LONG + (int)id};
        if (info->letter != 0)
            tables->letters[length++] = info->letter;
        if (info->letter != 0 && takes_argument)
            tables->letters[length++] = ':';
    }
}

/* The option that getopt_long() means by `code`, or OPTION_COUNT if that is a complaint. */
static enum option_id option_for(int code)
{
    if (code >= FIRST_LONG)
        return (enum option_id)(code - FIRST_LONG);
    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        if (code == option_info(id)->letter)
            return id;
    return OPTION_COUNT;
}

/* getopt_long() would find an abbreviation ambiguous once a newer option starts alike. */
static char *spell_out(struct options *options, char *word)
{
    struct str rest = str_of(word);
    struct buf spelt = {0};

    if (!str_eat(&rest, "--"))
        return word;

    struct str start = str_head(rest, str_find(rest, '='));
    enum option_id id = option_starting_with(start);
    if (id == OPTION_COUNT)
        return word;
    buf_printf(&spelt, "--%s%s", option_info(id)->name, rest.ptr + start.len);

    char *copy = arena_copy(options->diag->arena, buf_cstr(&spelt), spelt.len + 1);
    buf_free(&spelt);
    return copy;
}

static bool take_operand(struct options *options, const char *word)
{
    if (options->command == COMMAND_NONE)
        return take_command(options, word);
    VEC_PUSH(&options->files, word);
    return true;
}

bool options_parse(struct options *options, struct diag *diag, int argc, char **argv)
{
    struct getopt_tables tables = {0};
    bool good = true;

    *options = (struct options){.diag = diag,
                                .command = COMMAND_NONE,
                                .parse.scope_kind = SCOPE_ANY,
                                .lint.threshold = SEVERITY_WARNING};
    build_tables(&tables);
    while (good && optind < argc) {
        argv[optind] = spell_out(options, argv[optind]);
        const char *word = argv[optind];
        if (!check_one_dash_word(options, word))
            return false;

        int code = getopt_long(argc, argv, tables.letters, tables.names, NULL);
        if (code == -1)
            break;
        if (code == OPERAND)
            good = take_operand(options, word);
        else if (code == ':')
            good = diag_fail(diag, "%s needs an argument", word);
        else if (option_for(code) == OPTION_COUNT)
            good = refuse_option(options, word, (char)optopt);
        else
            good = take_option(options, option_for(code), optarg != NULL ? optarg : "");
    }
    while (good && optind < argc)
        good = take_operand(options, argv[optind++]);
    return good;
}

void options_free(struct options *options)
{
    VEC_FREE(&options->files);
    VEC_FREE(&options->entries);
    VEC_FREE(&options->removals);
    VEC_FREE(&options->removed_scopes);
    VEC_FREE(&options->exclusions);
    VEC_FREE(&options->keys);
    VEC_FREE(&options->parse.symbols);
    VEC_FREE(&options->parse.include_directories);
}
