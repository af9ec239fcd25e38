/*
 * Options have one dash, and may stand before or after the file. Of several that contradict each
 * other, the last counts. So does the last of several files.
 */
#include "cli/xrdb/xrdb.h"

/* What an option sets. */
enum setting {
    SETS_OPERATION,
    SETS_SCOPE,
    SETS_PREPROCESSOR,
    SETS_DISPLAY,
    SETS_BACKUP,
    SETS_UNDEF,
    SETS_SHOWING,
    SETS_DRY_RUN,
    SETS_QUIET,
    SETS_RETAIN,
    SETS_NOTHING,
};

struct xrdb_option {
    char name[10];
    size_t shortest;  /* the length to which the name may be cut */
    char argument[8]; /* empty if it takes none */
    enum setting setting;
    unsigned value; /* the operation, the scope or the preprocessor */
    char help[56];
};

/* The first row that fits an abbreviation wins: -q is -query, and -g is -get. */
static const struct xrdb_option table[] = {
    {"-load", 2, "", SETS_OPERATION, XRDB_LOAD, "replace the resources with FILE's (default)"},
    {"-merge", 2, "", SETS_OPERATION, XRDB_MERGE, "add FILE's resources, and sort them all"},
    {"-override", 2, "", SETS_OPERATION, XRDB_OVERRIDE, "add FILE's resources, without sorting"},
    {"-query", 2, "", SETS_OPERATION, XRDB_QUERY, "print the resources"},
    {"-geometry", 3, "ANY", SETS_NOTHING, 0, "has no effect"},
    {"-get", 2, "NAME", SETS_OPERATION, XRDB_GET, "print one value"},
    {"-remove", 4, "", SETS_OPERATION, XRDB_REMOVE, "delete all resources"},
    {"-edit", 2, "FILE", SETS_OPERATION, XRDB_EDIT, "write the server's values into FILE"},
    {"-backup", 2, "SUFFIX", SETS_BACKUP, 0, "name the backup of -edit so, instead of .bak"},
    {"-symbols", 3, "", SETS_OPERATION, XRDB_SYMBOLS, "print the macros that describe the display"},
    {"-display", 2, "NAME", SETS_DISPLAY, 0, "use this display instead of $DISPLAY"},
    {"-all", 2, "", SETS_SCOPE, XRDB_ALL, "work on the server and on every screen (default)"},
    {"-global", 3, "", SETS_SCOPE, XRDB_GLOBAL, "only on what holds for all screens"},
    {"-screen", 3, "", SETS_SCOPE, XRDB_SCREEN, "only on the display's screen"},
    {"-screens", 8, "", SETS_SCOPE, XRDB_SCREENS, "only on each screen's own resources"},
    {"-n", 2, "", SETS_DRY_RUN, 0, "print the result instead of storing it"},
    {"-nocpp", 3, "", SETS_PREPROCESSOR, XRDB_NO_CPP, "do not preprocess FILE"},
    {"-cpp", 2, "COMMAND", SETS_PREPROCESSOR, XRDB_CPP_COMMAND, "preprocess it with this command"},
    {"-undef", 6, "", SETS_UNDEF, 0, "do not define linux, unix and the like"},
    {"-E", 2, "", SETS_SHOWING, 0, "also print the preprocessor's command and output"},
    {"-retain", 4, "", SETS_RETAIN, 0, "keep a server with no other client from resetting"},
    {"-quiet", 4, "", SETS_QUIET, 0, "be silent about repeated names and missing colons"},
    {"-help", 2, "", SETS_OPERATION, XRDB_HELP, "print this help"},
    {"-version", 2, "", SETS_OPERATION, XRDB_VERSION,
     "print the version of xrdb that this follows"},
};

void xrdb_add_usage(struct buf *out)
{
    buf_puts(out, "usage: xrdb [OPTION]... [FILE]\n\n"
                  "This is " PACKAGE_STRING " in the place of xrdb; see resq-xrdb(1).\n"
                  "With no FILE, or with -, it reads standard input.\n\n");
    for (size_t i = 0; i < COUNT_OF(table); i++) {
        int width = 16 - (int)strlen(table[i].name);

        buf_printf(out, "  %s %-*s%s\n", table[i].name, width, table[i].argument, table[i].help);
    }
    buf_puts(out, "  -DNAME[=VALUE], -UNAME, -IDIR    for the preprocessor\n");
}

static const struct xrdb_option *find_option(struct str word)
{
    for (size_t i = 0; i < COUNT_OF(table); i++)
        if (word.len >= table[i].shortest &&
            str_eq(word, str_head(str_of(table[i].name), word.len)))
            return &table[i];
    return NULL;
}

static void apply_option(struct xrdb_options *options, const struct xrdb_option *option,
                         const char *argument)
{
    switch (option->setting) {
    case SETS_OPERATION:
        options->operation = (enum xrdb_operation)option->value;
        options->argument = argument;
        break;
    case SETS_SCOPE:
        options->scope = (enum xrdb_scope)option->value;
        break;
    case SETS_PREPROCESSOR:
        options->preprocessor = (enum xrdb_preprocessor)option->value;
        options->cpp_command = argument;
        break;
    case SETS_DISPLAY:
        options->display = argument[0] != '\0' ? argument : NULL;
        break;
    case SETS_BACKUP:
        options->backup_suffix = argument;
        break;
    case SETS_UNDEF:
        options->undefines_system = true;
        break;
    case SETS_SHOWING:
        options->shows_preprocessing = true;
        break;
    case SETS_DRY_RUN:
        options->is_dry_run = true;
        break;
    case SETS_QUIET:
        options->is_quiet = true;
        break;
    case SETS_RETAIN:
        options->retains = true;
        break;
    case SETS_NOTHING:
        break;
    }
}

/* In a macro's name, xrdb puts "_" for each byte that cannot stand there. "X=" is just "X". */
static struct symbol read_symbol(struct arena *arena, struct str text, bool undefine)
{
    struct str name = undefine ? text : str_head(text, str_find(text, '='));
    struct str rest = str_skip(text, name.len);
    struct buf symbol = {0};

    for (size_t i = 0; i < name.len; i++)
        buf_putc(&symbol, (char)(is_word(name.ptr[i]) ? name.ptr[i] : '_'));
    if (!str_is(rest, "="))
        buf_add(&symbol, rest);
    return (struct symbol){buf_finish(&symbol, arena).ptr, undefine};
}

/* Returns false if the word is neither a file nor an option for the preprocessor. */
static bool take_other_word(struct xrdb_options *options, struct arena *arena, struct str word)
{
    if (str_eat(&word, "-I"))
        VEC_PUSH(&options->parse.include_directories, word.ptr);
    else if (str_eat(&word, "-D"))
        VEC_PUSH(&options->parse.symbols, read_symbol(arena, word, false));
    else if (str_eat(&word, "-U"))
        VEC_PUSH(&options->parse.symbols, read_symbol(arena, word, true));
    else if (str_starts(word, "-") && word.len > 1)
        return false;
    else if (!str_starts(word, "=")) /* that was once the way to give a geometry */
        options->input = word.ptr;
    return true;
}

bool xrdb_parse_options(struct xrdb_options *options, struct diag *diag, char **arguments)
{
    *options = (struct xrdb_options){.input = "-", .backup_suffix = ".bak"};
    while (*arguments != NULL && options->operation != XRDB_HELP &&
           options->operation != XRDB_VERSION) {
        struct str word = str_of(*arguments++);
        const struct xrdb_option *option = find_option(word);

        if (option == NULL) {
            if (!take_other_word(options, diag->arena, word))
                return diag_fail(diag, "unrecognized argument '%s'; -help lists the options",
                                 word.ptr);
        } else if (option->argument[0] == '\0') {
            apply_option(options, option, "");
        } else if (*arguments != NULL) {
            apply_option(options, option, *arguments++);
        } else {
            return diag_fail(diag, "%s requires an argument", option->name);
        }
    }
    return true;
}
