/*
 * Every option, declared once, in the order of --help:
 *
 *     X(identifier, long name, release, letter, argument, subcommands, feature, help)
 *
 * An option with a feature applies only to the formats that have it. The releases are counted from
 * 1, and an option has the number of the first that had it; see option_starting_with().
 */
#ifndef RESQ_CLI_OPTION_TABLE_H
#define RESQ_CLI_OPTION_TABLE_H

#include "format/format.h"

/* clang-format off */
#define OPTION_TABLE(X) \
    X(KEY, "key", 1, 'k', "NAME", QUERY, ANY, "ask for NAME instead of an operand; repeatable") \
    X(CLASS, "class", 1, 'c', "CLASS", QUERY | DUMP, CLASSES, "the class path of the name before it") \
    X(GUESS_CLASS, "guess-class", 1, 'g', "", QUERY, CLASSES, "guess the class: let xterm match XTerm") \
    X(SCOPE, "scope", 1, 's', "S", QUERY | MERGE | DUMP, SCOPES, "the stanza or .dt record") \
    X(NTH, "nth", 2, 0, "N", QUERY | MERGE | DUMP, NAMESAKES, "the Nth of the stanzas with that name") \
    X(KIND, "kind", 1, 0, "KIND", QUERY | MERGE | DUMP, RECORDS, "only .dt attributes, criteria or action") \
    X(DEFAULT, "default", 1, 'd', "VALUE", QUERY, ANY, "print VALUE on a miss, and exit 0") \
    X(AS, "as", 1, 0, "TYPE", QUERY, ANY, "convert: boolean, number, color, hex, rgb, list, ...") \
    X(BATCH, "batch", 1, 0, "FILE", QUERY, ANY, "answer a query a line: NAME[<tab>CLASS]") \
    X(TEMPLATE, "template", 3, 0, "FILE", QUERY, ANY, "print FILE with each {{NAME}} filled in") \
    X(EXPLAIN, "explain", 1, 0, "", QUERY, ANY, "say which line decides, and why") \
    X(NULL, "null", 1, '0', "", QUERY, ANY, "end answers, and paths, with a NUL") \
    X(TYPE_OF, "type-of", 1, 0, "PATH", QUERY, RECORDS, "the CDE data type of PATH; - is a buffer") \
    X(BUFFER_NAME, "buffer-name", 1, 0, "NAME", QUERY, RECORDS, "the name of that buffer") \
    X(PATHS_FROM, "paths-from", 1, 0, "FILE", QUERY, RECORDS, "the data type of each path in FILE") \
    X(ACTION, "action", 1, 0, "NAME", QUERY, RECORDS, "the CDE action record chosen for NAME") \
    X(ARG_TYPE, "arg-type", 1, 0, "TYPE", QUERY, RECORDS, "the data type of its first argument") \
    X(ARG_CLASS, "arg-class", 1, 0, "CLASS", QUERY, RECORDS, "its class: FILE or BUFFER") \
    X(ARG_MODE, "arg-mode", 1, 0, "MODE", QUERY, RECORDS, "its mode: w or !w") \
    X(ARG_COUNT, "arg-count", 1, 0, "N", QUERY, RECORDS, "how many arguments there are") \
    X(OUTPUT_FILE, "output-file", 1, 'o', "FILE", QUERY | MERGE, ANY, "write the result to FILE, all at once") \
    X(INTO, "into", 1, 0, "FILE", MERGE, ANY, "edit FILE in place, and keep all else in it") \
    X(LOAD, "load", 2, 0, "", MERGE, CLASSES, "store the result in the X server") \
    X(THEME, "theme", 3, 0, "FILE", MERGE, CLASSES, "one more input, which is made to take effect") \
    X(ADD, "add", 3, 0, "", MERGE, NAMESAKES, "with --into: add lines beside those of their key") \
    X(REMOVE, "remove", 1, 0, "NAME", MERGE, ANY, "leave NAME out; repeatable") \
    X(REMOVE_MATCH, "remove-match", 3, 0, "GLOB", MERGE, ANY, "leave out the names that match; repeatable") \
    X(REMOVE_SCOPE, "remove-scope", 2, 0, "S", MERGE, SCOPES, "leave a stanza or record out; repeatable") \
    X(DRY_RUN, "dry-run", 1, 'n', "", MERGE, ANY, "with -o, --into or --load: only print a diff") \
    X(CPP_SAFE, "cpp-safe", 1, 0, "", MERGE, MACROS, "escape values to survive xrdb's cpp") \
    X(MATCH, "match", 1, 0, "GLOB", DUMP, ANY, "only names that match GLOB; repeatable") \
    X(APP, "app", 1, 0, "NAME", DUMP, CLASSES, "only resources that can apply to NAME") \
    X(PALETTE, "palette", 3, 0, "", DUMP, CLASSES, "the terminal colours; -O osc recolours a terminal") \
    X(AGAINST, "against", 3, 0, "FILE", DUMP, ANY, "what differs in meaning from FILE") \
    X(EFFECTIVE, "effective", 2, 0, "", DUMP, CLASSES, "with -p: the value that each look-up gets") \
    X(DESCRIBE, "describe", 3, 0, "", DUMP, CLASSES, "with -p: each resource, its default and meaning") \
    X(LAYERS, "layers", 2, 0, "", DUMP, CLASSES, "with -p: where the program finds its resources") \
    X(CATALOGUE, "catalogue", 2, 0, "", DUMP, CLASSES, "list the known programs; with -p, its resources") \
    X(ORIGIN, "origin", 1, 0, "", DUMP, ANY, "add each entry's file and line") \
    X(ALL, "all", 1, 0, "", DUMP, ANY, "add the overridden entries") \
    X(GENERATED, "generated", 1, 0, "", DUMP, RECORDS, "add the records that CDE makes for actions") \
    X(SEVERITY, "severity", 1, 0, "LEVEL", LINT, ANY, "show from note, warning (default) or error") \
    X(DISABLE, "disable", 1, 0, "RULE,...", LINT, ANY, "do not report these rules") \
    X(EXCLUDE, "exclude", 2, 0, "GLOB", LINT, ANY, "leave out names and paths that match; repeatable") \
    X(STDIN_NAME, "stdin-name", 3, 0, "PATH", LINT, ANY, "check standard input as if it were PATH") \
    X(FIX, "fix", 1, 0, "", LINT, ANY, "mend the faults that have one right answer") \
    X(DIFF, "diff", 1, 0, "", LINT, ANY, "print those fixes as a patch") \
    X(LIST_RULES, "list-rules", 1, 0, "", LINT, ANY, "list the rules") \
    X(OUTPUT, "output", 1, 'O', "FORM", EVERY, ANY, "text, json, tsv or sh") \
    X(PREFIX, "prefix", 1, 0, "P", QUERY | MERGE | DUMP, ANY, "start shell variables with P, not resq_") \
    X(FORMAT, "format", 1, 'F', "F", EVERY, ANY, "xrm, xlib, xrdb, dt, cde, stanza, aix, ini, git, ...") \
    X(ENTRY, "entry", 1, 'e', "TEXT", EVERY, ANY, "one more input, which wins; repeatable") \
    X(DEFINE, "define", 1, 'D', "NAME[=VALUE]", EVERY, MACROS, "define a macro") \
    X(UNDEFINE, "undefine", 1, 'U', "NAME", EVERY, MACROS, "undefine a macro") \
    X(INCLUDE_DIR, "include-dir", 1, 'I', "DIR", EVERY, INCLUDES, "also look for included files in DIR") \
    X(SYMBOLS, "symbols", 1, 0, "FILE", EVERY, MACROS, "macros as xrdb -symbols prints them") \
    X(PROGRAM, "program", 2, 'p', "NAME[:CLASS]", EVERY, CLASSES, "build the database that this program builds") \
    X(SERVER, "server", 2, 'S', "", EVERY, CLASSES, "read the X server's resources, below the FILEs") \
    X(DISPLAY, "display", 2, 0, "D", EVERY, CLASSES, "like --server, for display D") \
    X(LOGIN, "login", 2, 0, "", EVERY, CLASSES, "read what a graphical login would load") \
    X(NO_SERVER, "no-server", 2, 0, "", EVERY, CLASSES, "with -p: the server holds nothing") \
    X(SEARCH_PATH, "search-path", 1, 0, "", EVERY, RECORDS, "read the .dt files of CDE's search path") \
    X(PREFER, "prefer", 1, 0, "WHICH", EVERY, ANY, "which input wins: first or last") \
    X(ENCODING, "encoding", 1, 0, "NAME", EVERY, ANY, "convert the files from NAME to UTF-8") \
    X(STRICT, "strict", 1, 0, "", EVERY, ANY, "treat warnings as errors (no effect on lint)") \
    X(KEEP_GOING, "keep-going", 1, 0, "", EVERY, ANY, "treat errors as warnings (no effect on lint)") \
    X(QUIET, "quiet", 1, 'q', "", EVERY, ANY, "print no warnings or hints") \
    X(COLOR, "color", 1, 0, "WHEN", EVERY, ANY, "auto, always or never") \
    X(HELP, "help", 1, 'h', "", EVERY, ANY, "print this help") \
    X(VERSION, "version", 1, 0, "", EVERY, ANY, "print the version")

/* clang-format on */

enum command { COMMAND_QUERY, COMMAND_MERGE, COMMAND_DUMP, COMMAND_LINT, COMMAND_NONE };

#define OPTION_ENUMERATOR(id, ...) OPTION_##id,

enum option_id { OPTION_TABLE(OPTION_ENUMERATOR) OPTION_COUNT };

/* The texts are arrays, because every run would have to relocate a table of pointers. */
struct option_info {
    char name[16];
    unsigned char release;
    char letter;
    char argument[14]; /* empty if it takes none */
    unsigned commands; /* a bit for each */
    enum feature feature;
    char help[56];
};

const struct option_info *option_info(enum option_id id);

/*
 * The option that a long name or its abbreviation means, or OPTION_COUNT. Of the options that start
 * alike, the oldest counts, so that a new one never takes an abbreviation away from a script.
 */
enum option_id option_starting_with(struct str start);

bool command_takes(enum command command, enum option_id id);
const char *command_name(enum command command);

/* The text of --help for a subcommand, or with COMMAND_NONE for the program. */
void add_help(struct buf *out, enum command command);

#endif
