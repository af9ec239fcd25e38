#include "cli/options.h"

#include "cli/long_options.h"
#include "parser/cpp/cpp.h"

enum {
    QUERY = 1 << COMMAND_QUERY,
    MERGE = 1 << COMMAND_MERGE,
    DUMP = 1 << COMMAND_DUMP,
    LINT = 1 << COMMAND_LINT,
    EVERY = QUERY | MERGE | DUMP | LINT,
};

/* What getopt_long() returns for an operand, and for the first long option. */
enum { OPERAND = 1, FIRST_LONG = 256 };

#define OPTION_ROW(id, name, letter, argument, commands, feature, help) \
    {name, letter, argument, commands, FEATURE_##feature, help},

const struct option_info *option_info(enum option_id id)
{
    static const struct option_info table[] = {OPTION_TABLE(OPTION_ROW)};

    return &table[id];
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

static bool take_command(struct options *options, const char *word)
{
    static const char *const synonyms[] = {[COMMAND_QUERY] = "get",
                                           [COMMAND_MERGE] = "set load edit",
                                           [COMMAND_DUMP] = "list show",
                                           [COMMAND_LINT] = "check"};
    enum command nearest = COMMAND_NONE;

    if (strcmp(word, "help") == 0) {
        options->values[OPTION_HELP] = "";
        return true;
    }
    for (options->command = 0; options->command < COMMAND_NONE; options->command++) {
        if (strcmp(word, command_name(options->command)) == 0)
            return true;
        if (str_resembles(str_of(word), str_of(command_name(options->command))) ||
            str_in(str_of(word), synonyms[options->command]))
            nearest = options->command;
    }
    if (nearest != COMMAND_NONE)
        return diag_fail(options->diag, "there is no subcommand '%s'; did you mean %s?", word,
                         command_name(nearest));
    return diag_fail(
        options->diag,
        "there is no subcommand '%s'; begin with query, merge, dump or lint, or see resq --help",
        word);
}

/* The position of the option's argument among the space-separated `words`, or -1. */
static int choose(const struct options *options, enum option_id id, const char *words)
{
    struct str rest = str_of(words);

    for (int position = 0; rest.len > 0; position++)
        if (str_is(str_cut(&rest, ' '), options->values[id]))
            return position;
    diag_fail(options->diag, "--%s does not take '%s'; it takes one of: %s", option_info(id)->name,
              options->values[id], words);
    return -1;
}

static bool take_kind(struct options *options, const char *word)
{
    static const char *const spellings[] = {[SCOPE_ATTRIBUTES] = "attributes DATA_ATTRIBUTES",
                                            [SCOPE_CRITERIA] = "criteria DATA_CRITERIA",
                                            [SCOPE_ACTION] = "action actions"};

    for (enum scope_kind kind = SCOPE_ATTRIBUTES; kind <= SCOPE_ACTION; kind++)
        if (str_in_nocase(str_of(word), spellings[kind]))
            options->parse.scope_kind = kind;
    return options->parse.scope_kind != SCOPE_ANY ||
           choose(options, OPTION_KIND, "attributes criteria action") >= 0;
}

static bool take_symbol(struct options *options, struct symbol symbol)
{
    VEC_PUSH(&options->parse.symbols, symbol);
    return cpp_is_valid_symbol(&symbol) ||
           diag_fail(options->diag, "'%s' does not name a macro", symbol.text);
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
    VEC_PUSH(&options->keys, (struct key){str_of(name), STR("")});
    return *name != '\0' || diag_fail(options->diag, "the name is empty");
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
    return fault == NULL ||
           diag_fail(options->diag, "--arg-count takes a number, and '%s' is %s", digits, fault);
}

static bool take_choice(struct options *options, enum option_id id)
{
    int position = 0;

    if (id == OPTION_OUTPUT && (position = choose(options, id, "text json tsv sh")) >= 0)
        options->form = (enum output_form)position;
    else if (id == OPTION_COLOR && (position = choose(options, id, "auto always never")) >= 0)
        options->console.color = (enum color_choice)position;
    else if (id == OPTION_SEVERITY && (position = choose(options, id, "note warning error")) >= 0)
        options->lint.threshold = (enum severity)position;
    else if (id == OPTION_PREFER)
        position = choose(options, id, "first last");
    else if (id == OPTION_ARG_CLASS)
        position = choose(options, id, "FILE BUFFER");
    else if (id == OPTION_ARG_MODE)
        position = choose(options, id, "w !w");
    return position >= 0;
}

static bool take_option(struct options *options, enum option_id id, const char *value)
{
    options->values[id] = value;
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
        return take_choice(options, id);
    }
}

/* getopt would take these apart into letters, and -override would write a file named "verride". */
static bool refuse_one_dash_word(const struct options *options, const char *word)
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

    for (size_t i = 0; i < COUNT_OF(habits) && word[0] == '-'; i++)
        if (str_in(str_of(word), habits[i][0]))
            return diag_fail(options->diag, "%s is an option of xrdb; %s", word, habits[i][1]);
    for (enum option_id id = 0; id < OPTION_COUNT && word[0] == '-'; id++)
        if (strcmp(word + 1, option_info(id)->name) == 0)
            return diag_fail(options->diag, "%s needs two dashes: -%s", word, word);
    return true;
}

static bool refuse_unknown(const struct options *options, const char *word, bool lacks_argument)
{
    struct str name = str_of(word);
    const char *nearest = NULL;

    if (lacks_argument)
        return diag_fail(options->diag, "%s needs an argument", word);
    if (!str_eat(&name, "--"))
        return diag_fail(options->diag, "there is no option -%c; see resq %s%s--help", optopt,
                         command_name(options->command),
                         options->command != COMMAND_NONE ? " " : "");
    name = str_cut(&name, '=');
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        struct str known = str_of(option_info(id)->name);
        if (str_eq(name, known))
            return diag_fail(options->diag, "--%s takes no argument", known.ptr);
        if (nearest == NULL &&
            (str_resembles(name, known) || str_eq(name, str_head(known, name.len))))
            nearest = known.ptr;
    }
    if (nearest != NULL)
        return diag_fail(options->diag, "there is no option --%.*s; did you mean --%s?",
                         SHOWN(name), nearest);
    return diag_fail(options->diag, "there is no option --%.*s; see resq %s%s--help", SHOWN(name),
                     command_name(options->command), options->command != COMMAND_NONE ? " " : "");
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

static enum option_id option_for(int code)
{
    enum option_id id = 0;

    while (id < OPTION_COUNT && code != FIRST_LONG + (int)id && code != option_info(id)->letter)
        id++;
    return id;
}

/*
 * getopt_long() accepts any unique start of an option's name. A new option must not take that away
 * from a script, so a start that was unique in the first release is spelt out here.
 */
static char *spell_out(struct options *options, char *word)
{
    static const char first_release[] =
        "key class guess-class scope kind default as batch explain null type-of buffer-name "
        "paths-from action arg-type arg-class arg-mode arg-count output-file into remove dry-run "
        "cpp-safe match app origin all generated severity disable fix diff list-rules output "
        "prefix format entry define undefine include-dir symbols search-path prefer encoding "
        "strict keep-going quiet color help version";
    struct str rest = str_of(word);
    struct str meant = STR("");
    struct buf spelt = {0};

    if (!str_eat(&rest, "--"))
        return word;
    struct str start = str_head(rest, str_find(rest, '='));
    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        if (str_is(start, option_info(id)->name))
            return word;

    for (struct str names = str_of(first_release); names.len > 0;) {
        struct str name = str_cut(&names, ' ');

        if (!str_eq(str_head(name, start.len), start))
            continue;
        if (meant.len > 0)
            return word;
        meant = name;
    }
    if (meant.len == 0)
        return word;
    buf_printf(&spelt, "--%.*s%s", SHOWN(meant), rest.ptr + start.len);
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
        if (!refuse_one_dash_word(options, word))
            return false;

        int code = getopt_long(argc, argv, tables.letters, tables.names, NULL);
        if (code == -1)
            break;
        if (code == OPERAND)
            good = take_operand(options, word);
        else if (option_for(code) == OPTION_COUNT)
            good = refuse_unknown(options, word, code == ':');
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
