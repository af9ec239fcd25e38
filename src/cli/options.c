/*
 * Reads the words of the command line from left to right, and checks each on its own. A word that
 * resq does not take is usually a typo, or a habit from another tool, so the complaints work out
 * which, and name what was meant. Each refuse_ function returns false.
 */
#include "cli/options.h"

#include <unistd.h>
#ifdef HAVE_GETOPT_LONG
#include <getopt.h>
#endif

#include "parser/cpp/cpp.h"

/* In a table of pairs, the advice beside the list that has `word`, or NULL. */
static const char *advice_for(struct str word, const char *const (*pairs)[2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (str_in(word, pairs[i][0]))
            return pairs[i][1];
    return NULL;
}

static bool refuse_command(const struct options *options, const char *word)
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

/*
 * Refuses a long option that has only one dash, as those of xrdb do. getopt would take it apart
 * into letters, and -override would write a file named "verride".
 */
static bool check_one_dash_word(const struct options *options, const char *word)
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

/* If `word` has only one dash, `letter` is the one in it that is no option. */
static bool refuse_option(const struct options *options, const char *word, char letter)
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

/* The option's argument is not among the space-separated `choices`. */
static bool refuse_choice(const struct options *options, enum option_id id, const char *choices)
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
        if (options->command != COMMAND_DUMP)
            choices = options->command == COMMAND_LINT ? "text json" : "text json tsv sh";
    }
    return diag_fail(options->diag, "--%s does not take '%s'; it takes one of: %s",
                     option_info(id)->name, word, choices);
}

static bool refuse_format(const struct options *options, const char *word)
{
    const char *advice = advice_on_form(options, word);

    if (advice != NULL)
        return diag_fail(options->diag,
                         "--format is about the input, and there is no format '%s'; %s", word,
                         advice);
    return diag_fail(options->diag, "there is no format '%s'; it is one of %s", word,
                     format_names(options->diag->arena));
}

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
static const char *const choices_of[OPTION_COUNT] = {
    [OPTION_OUTPUT] = "text json tsv sh osc", [OPTION_COLOR] = "auto always never",
    [OPTION_SEVERITY] = "note warning error", [OPTION_PREFER] = "first last",
    [OPTION_ARG_CLASS] = "FILE BUFFER",       [OPTION_ARG_MODE] = "w !w",
};

static bool take_choice(struct options *options, enum option_id id, const char *word)
{
    struct str choices = str_of(choices_of[id]);

    for (int position = 0; choices.len > 0; position++) {
        if (!str_is(str_cut(&choices, ' '), word))
            continue;
        if (id == OPTION_OUTPUT)
            options->form = (enum output_form)position;
        else if (id == OPTION_COLOR)
            options->console.color = (enum color_choice)position;
        else if (id == OPTION_SEVERITY)
            options->lint.threshold = (enum severity)position;
        return true;
    }
    return refuse_choice(options, id, choices_of[id]);
}

static bool take_option(struct options *options, enum option_id id, const char *value)
{
    options->values[id] = value;
    VEC_PUSH(&options->lists[id], value);
    if (choices_of[id] != NULL)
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
    case OPTION_NTH:
        return take_nth(options, value);
    default:
        return true;
    }
}

/* What getopt_long() returns beside a letter. A long option is its number above FIRST_LONG. */
enum { END = -1, OPERAND = 1, UNKNOWN = '?', LACKS_ARGUMENT = ':', FIRST_LONG = 256 };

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

#ifdef HAVE_GETOPT_LONG

struct scanner {
    char letters[2 + 2 * OPTION_COUNT + 1];
    struct option names[OPTION_COUNT + 1];
};

/* The leading "-" keeps operands in their place, and ":" leaves the complaining to us. */
static void build_tables(struct scanner *scanner)
{
    size_t length = strlcpy(scanner->letters, "-:", sizeof scanner->letters);

    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        const struct option_info *info = option_info(id);
        bool takes_argument = info->argument[0] != '\0';

        scanner->names[id] =
            (struct option){info->name, takes_argument ? required_argument : no_argument, NULL,
                            FIRST_LONG + (int)id};
        if (info->letter != 0)
            scanner->letters[length++] = info->letter;
        if (info->letter != 0 && takes_argument)
            scanner->letters[length++] = ':';
    }
}

static int next_code(struct scanner *scanner, int argc, char **argv)
{
    if (scanner->letters[0] == '\0')
        build_tables(scanner);
    return getopt_long(argc, argv, scanner->letters, scanner->names, NULL);
}

#else

/* POSIX does not promise getopt_long(), and libbsd does not supply it. This stands in for it. */
struct scanner {
    size_t letters_read; /* of the present word, since "-qg" takes two calls */
};

/* Takes the argument that is `attached` to the option, or if that is NULL, the next word. */
static int with_argument(int code, char *attached, int argc, char **argv)
{
    if (attached == NULL && optind == argc)
        return LACKS_ARGUMENT;
    optarg = attached != NULL ? attached : argv[optind++];
    return code;
}

static int read_name(int argc, char **argv)
{
    char *word = argv[optind++] + strlen("--");
    size_t length = strcspn(word, "=");
    char *value = word[length] == '=' ? word + length + 1 : NULL;
    enum option_id id = option_starting_with((struct str){word, length});

    if (id == OPTION_COUNT)
        return UNKNOWN;
    if (option_info(id)->argument[0] == '\0')
        return value != NULL ? UNKNOWN : FIRST_LONG + (int)id;
    return with_argument(FIRST_LONG + (int)id, value, argc, argv);
}

static int read_letter(struct scanner *scanner, int argc, char **argv)
{
    char *letter = argv[optind] + strlen("-") + scanner->letters_read++;
    char *rest = letter[1] != '\0' ? letter + 1 : NULL;

    optopt = (unsigned char)*letter;

    enum option_id id = option_for(optopt);
    bool takes_argument = id != OPTION_COUNT && option_info(id)->argument[0] != '\0';
    if (takes_argument || rest == NULL) {
        optind++;
        scanner->letters_read = 0;
    }
    if (id == OPTION_COUNT)
        return UNKNOWN;
    return takes_argument ? with_argument(optopt, rest, argc, argv) : optopt;
}

static int next_code(struct scanner *scanner, int argc, char **argv)
{
    struct str word = str_of(argv[optind]);

    optarg = NULL;
    if (str_starts(word, "--") && word.len > 2)
        return read_name(argc, argv);
    if (str_starts(word, "-") && !str_in(word, "- --"))
        return read_letter(scanner, argc, argv);
    optind++;
    return str_is(word, "--") ? END : OPERAND;
}

#endif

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

static bool name_known_things(const struct options *options)
{
    const char *format = options->values[OPTION_FORMAT];
    const char *charset = options->values[OPTION_ENCODING];
    const struct cstr_list *programs = &options->lists[OPTION_PROGRAM];

    if (format != NULL && format_named(str_of(format)) == NULL)
        return refuse_format(options, format);
    for (size_t i = 0; i < programs->count; i++)
        if (programs->items[i][0] == '\0' || programs->items[i][0] == ':')
            return diag_fail(options->diag, "-p takes a program's NAME or NAME:CLASS, not '%s'",
                             programs->items[i]);
    if (charset != NULL && !encoding_is_known(charset))
        return diag_fail(options->diag, "there is no encoding '%s'; iconv -l lists them", charset);
    return true;
}

bool options_parse(struct options *options, struct diag *diag, int argc, char **argv)
{
    struct scanner scanner = {0};
    bool good = true;

    *options = (struct options){.diag = diag,
                                .command = COMMAND_NONE,
                                .parse.scope_kind = SCOPE_ANY,
                                .lint.threshold = SEVERITY_WARNING};
    while (good && optind < argc) {
        argv[optind] = spell_out(options, argv[optind]);
        const char *word = argv[optind];
        if (!check_one_dash_word(options, word))
            return false;

        int code = next_code(&scanner, argc, argv);
        if (code == END)
            break;
        if (code == OPERAND)
            good = take_operand(options, word);
        else if (code == LACKS_ARGUMENT)
            good = diag_fail(diag, "%s needs an argument", word);
        else if (option_for(code) == OPTION_COUNT)
            good = refuse_option(options, word, (char)optopt);
        else
            good = take_option(options, option_for(code), optarg != NULL ? optarg : "");
    }
    while (good && optind < argc)
        good = take_operand(options, argv[optind++]);
    if (has_option(options, OPTION_HELP) || has_option(options, OPTION_VERSION))
        return good;
    return good && name_known_things(options);
}

void options_free(struct options *options)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        VEC_FREE(&options->lists[id]);
    VEC_FREE(&options->files);
    VEC_FREE(&options->keys);
    VEC_FREE(&options->parse.symbols);
}
