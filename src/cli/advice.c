/*
 * People write a name or an entry as another tool or format would have it: "*.color1" as in a
 * resource file, "root.maxage" as for git config, "Xft.dpi=144" as in a shell. The error says what
 * is wrong with that. The advice here adds the words to type instead, made from the user's own.
 * Each advise_ function adds one line, or nothing.
 */
#include <unistd.h>

#include "base/path.h"
#include "cli/run.h"
#include "program/lookup.h"

/* Whether it can be part of a name or a pattern, in any format. */
static bool is_name_character(char c)
{
    return is_word(c) || is_one_of(c, "-.*?");
}

/* Adds `text` as one word of a shell command. */
static void add_shell_word(struct buf *advice, struct str text)
{
    if (str_all(text, is_name_character) && !str_has_any(text, "*?"))
        buf_add(advice, text);
    else
        sh_add_quoted(advice, text);
}

/* Removes and returns what follows the last dot. That is all of `path` if it has none. */
static struct str cut_last_level(struct str *path)
{
    size_t dot = str_find_last(*path, '.');
    struct str level = *path;

    if (dot == path->len) {
        path->len = 0;
        return level;
    }
    *path = str_head(*path, dot);
    return str_skip(level, dot + 1);
}

/* Adds "-s SCOPE" and a blank. */
static void add_scope_option(struct buf *advice, struct str scope)
{
    buf_puts(advice, "-s ");
    add_shell_word(advice, scope);
    buf_putc(advice, ' ');
}

/* The text of an -e, taken apart without regard to any format. */
struct typed_entry {
    struct str name;
    char separator; /* ':', '=' or a blank */
    struct str value;
};

static bool read_typed_entry(const char *text, struct typed_entry *entry)
{
    struct str line = str_trim(str_of(text));
    struct str rest = str_ltrim(line, is_name_character);

    entry->name = str_between(line.ptr, rest.ptr);
    entry->value = str_trim(rest);
    if (is_one_of(str_at(entry->value, 0), ":=")) {
        entry->separator = entry->value.ptr[0];
        entry->value = str_trim(str_skip(entry->value, 1));
    } else if (is_blank(str_at(rest, 0))) {
        entry->separator = ' ';
    } else {
        return false;
    }
    return entry->name.len > 0 && entry->value.len > 0 && !str_has(line, '\n');
}

static bool has_finding_in_entries(const struct diag *diag)
{
    for (size_t i = 0; i < diag->findings.count; i++) {
        const struct source *source = diag->findings.items[i].at.source;

        if (source != NULL && source_is_typed(source))
            return true;
    }
    return false;
}

/* Where only the text of -e speaks for a format and the run has failed, the options know better. */
static const struct format *format_meant(const struct run *run)
{
    const struct format *implied = run->request->input.implied_format;
    bool has_only_entries =
        run->layers.count > 0 && run->layers.items[0].label == LAYER_COMMAND_LINE;

    if (has_only_entries && run->work.diag.failed && implied != NULL)
        return implied;
    return run->layers.format;
}

static bool has_wrong_separator(const struct run *run, const struct family *family,
                                const struct typed_entry *entry)
{
    /* Nothing else objects to "a=xft:Mono", which sets a resource named "a=xft". */
    if (family == &xrm_family && entry->separator == '=')
        return true;
    if (entry->separator == ' ' && str_has_any(entry->value, ":="))
        return false;
    if (family == &dt_family && run->request->input.parse.scope == NULL)
        return false;

    struct str mark = str_trim(str_of(family->separator));
    bool is_right = entry->separator == ' ' ? mark.len == 0 : str_has(mark, entry->separator);
    return !is_right && has_finding_in_entries(&run->work.diag);
}

/* For an -e that is written as another format would have it. */
static void advise_on_entry(const struct run *run, const char *text, struct buf *advice)
{
    const struct input_request *input = &run->request->input;
    const struct format *format = format_meant(run);
    const struct family *family = family_of(format);
    struct typed_entry entry;

    if (!read_typed_entry(text, &entry))
        return;

    bool is_failed_edit = input->base != NULL && run->work.diag.failed;
    bool lacks_scope = family != &xrm_family && input->parse.scope == NULL;
    bool holds_scope = is_failed_edit && lacks_scope && str_has(entry.name, '.');
    if (!holds_scope && !has_wrong_separator(run, family, &entry))
        return;

    buf_printf(advice, "for %s, write: ", format->syntax->title);
    if (holds_scope) {
        struct str scope = entry.name;

        entry.name = cut_last_level(&scope);
        add_scope_option(advice, scope);
    }

    struct buf line = {0};
    buf_add(&line, entry.name);
    buf_puts(&line, family->separator);
    buf_add(&line, entry.value);
    buf_puts(advice, "-e ");
    add_shell_word(advice, buf_str(&line));
    buf_free(&line);
}

/* What follows the last wildcard of a pattern, such as the "font" of "XTerm*font". */
static struct str resource_of(struct str pattern)
{
    while (str_has_any(pattern, "*?"))
        pattern = str_skip(pattern, str_find_any(pattern, "*?") + 1);
    str_eat(&pattern, ".");
    return pattern;
}

static void advise_on_pattern(const struct run *run, const struct instance *named,
                              struct str pattern, struct buf *advice)
{
    struct str resource = resource_of(pattern);

    if (!str_all(resource, is_name_character)) {
        buf_puts(advice, "to list the lines that match, use: resq dump --match ");
        add_shell_word(advice, pattern);
    } else if (run_instance(run) != NULL) {
        buf_printf(advice, "with -p, ask for the resource alone: %.*s", SHOWN(resource));
    } else if (named->program != NULL) {
        buf_printf(advice, "for the value that %.*s gets, use: resq query -p %.*s %.*s",
                   SHOWN(named->name), SHOWN(named->name), SHOWN(resource));
    } else {
        struct str program = named->name.len > 0 ? named->name : STR("any");

        buf_printf(advice,
                   "for the value, use: resq query %.*s.%.*s; for the lines that may set it: "
                   "resq dump --match '*%.*s'",
                   SHOWN(program), SHOWN(resource), SHOWN(resource));
    }
}

/* Each level's class is the one given for it, if one is spelt like it, or has a capital. */
static void add_likely_class(struct buf *advice, struct key key)
{
    struct buf class = {0};

    for (struct str names = key.name; names.len > 0;) {
        struct str level = str_cut_piece(&names, ".");

        for (struct str given = key.class; given.len > 0;) {
            struct str candidate = str_cut(&given, '.');

            if (str_eq_nocase(candidate, level))
                level = candidate;
        }
        if (class.len > 0)
            buf_putc(&class, '.');
        buf_putc(&class, to_upper(str_at(level, 0)));
        buf_add(&class, str_skip(level, 1));
    }
    add_shell_word(advice, buf_str(&class));
    buf_free(&class);
}

static void advise_on_class(const struct run *run, const struct instance *named, struct key key,
                            struct buf *advice)
{
    static const char types[] = "String Int Integer Float Bool Boolean Pixel";

    struct str resource = str_skip(key.name, str_find(key.name, '.') + 1);
    struct arena arena = {0};
    struct lookup lookup = {0};

    if (named->program != NULL && resource.len > 0)
        lookup = lookup_find(named, key.name, &arena);

    if (run_instance(run) != NULL) {
        buf_puts(advice, "leave -c out, since -p finds the class");
    } else if (str_in(key.class, types)) {
        buf_printf(advice, "%.*s is a type and no class; leave -c out, and convert with --as",
                   SHOWN(key.class));
    } else if (lookup.row != NULL) {
        buf_printf(advice, "use -c %.*s.%.*s, or let resq find the class: resq query -p %.*s ",
                   SHOWN(named->class), SHOWN(lookup.class), SHOWN(named->name));
        add_shell_word(advice, lookup_spelling(named, &lookup, &arena));
    } else {
        buf_puts(advice, "give a class for each level, as in -c ");
        add_likely_class(advice, key);
        buf_puts(advice, ", or let -g guess them");
    }
    arena_free(&arena);
}

static void advise_on_resource(const struct run *run, struct key key, struct buf *advice)
{
    bool is_pattern = str_has_any(key.name, "*?");
    bool has_misfit_class =
        key.class.len > 0 && str_count(key.class, '.') != str_count(key.name, '.');

    if (!is_pattern && !has_misfit_class)
        return;

    struct catalogue catalogue = {0};
    struct str first_level = str_head(key.name, str_find_any(key.name, ".*?"));
    struct instance named = instance_identify(&catalogue, first_level, STR(""));
    if (is_pattern)
        advise_on_pattern(run, &named, key.name, advice);
    else
        advise_on_class(run, &named, key, advice);
    catalogue_free(&catalogue);
}

static void advise_on_field(const struct run *run, struct key key, struct buf *advice)
{
    const struct dt_question *question = &run->request->query.records;
    struct str record = key.name;
    struct str field = cut_last_level(&record);

    if (question->record != NULL || dt_question_chooses(question) || record.len == 0)
        return;
    buf_puts(advice, "name the record apart: resq query ");
    add_scope_option(advice, record);
    add_shell_word(advice, field);
}

/*
 * What is left of `name` after the words of a stanza's label, or nothing if it does not start with
 * them. Going by words lets "remote.origin.url" start with git's label, remote "origin".
 */
static struct str after_label(struct str name, struct str label)
{
    static const char separators[] = ".:/ \"";

    struct str word = str_cut_piece(&label, separators);
    if (word.len == 0)
        return STR("");
    for (; word.len > 0; word = str_cut_piece(&label, separators))
        if (!str_eq_nocase(word, str_cut_piece(&name, separators)))
            return STR("");
    while (is_one_of(str_at(name, 0), separators))
        name = str_skip(name, 1);
    return name;
}

/* A key finds nothing if it starts with the name of its stanza. */
void advise_on_miss(const struct query *query, struct key key, struct buf *advice)
{
    struct str stanza = STR("");
    struct str variable = key.name;

    if (query->rules != stanza_family.querying || query->request->scope != NULL)
        return;

    /* The longest label wins. */
    for (size_t i = 0; i < query->db.scopes.count; i++) {
        struct str label = query->db.scopes.items[i]->name;
        struct str rest = after_label(key.name, label);

        if (rest.len > 0 && rest.len < variable.len) {
            stanza = label;
            variable = rest;
        }
    }
    if (stanza.len == 0)
        return;
    buf_puts(advice, "name the stanza apart: resq query ");
    add_scope_option(advice, stanza);
    add_shell_word(advice, variable);
}

static bool is_stray_name(const char *operand)
{
    return str_all(str_of(operand), is_name_character) && strcmp(operand, "-") != 0 &&
           access(operand, F_OK) != 0;
}

/* In "resq query color0 color1 FILE", the second name is taken for a file. */
static void advise_on_stray_names(const struct run *run, struct buf *advice)
{
    const struct input_request *input = &run->request->input;
    const struct keys *keys = &run->request->query.keys;
    bool has_other_input =
        input->session.reads_server || input->session.reads_login || input->program.name.len > 0;
    size_t strays = 0;

    while (strays < input->files.count && is_stray_name(input->files.items[strays]))
        strays++;
    /* A lone operand that is missing is more likely a mistyped file. */
    if (keys->count != 1 || strays == 0 || (strays == input->files.count && !has_other_input))
        return;
    buf_puts(advice, "to ask for several names, put -k before each: -k ");
    add_shell_word(advice, keys->items[0].name);
    for (size_t i = 0; i < strays; i++) {
        buf_puts(advice, " -k ");
        add_shell_word(advice, str_of(input->files.items[i]));
    }
}

static bool has_read_nothing(const struct run *run)
{
    for (size_t i = 0; i < run->layers.count; i++)
        if (run->layers.items[i].source->text.len > 0)
            return false;
    return true;
}

/* When the shell expands a pattern after --type-of, all paths but the first become databases. */
static void advise_on_stray_paths(const struct run *run, struct buf *advice)
{
    const char *typed = run->request->query.records.type_of;
    const struct cstr_list *files = &run->request->input.files;

    if (typed == NULL || files->count == 0 || !(run->work.diag.failed || has_read_nothing(run)))
        return;

    struct str next = str_of(files->items[0]);
    bool is_sibling = str_eq(path_directory(next), path_directory(str_of(typed)));
    if (is_sibling && !str_ends(next, ".dt") && access(next.ptr, F_OK) == 0)
        buf_puts(advice, "--type-of takes one path, and the others are read as databases; for "
                         "several, use: printf '%s\\n' PATH... | resq query --paths-from -");
}

void advise_on_run(const struct run *run, struct buf *advice)
{
    const struct keys *keys = &run->request->query.keys;
    const struct cstr_list *entries = &run->request->input.entries;

    advise_on_stray_paths(run, advice);
    if (run->work.diag.failed && advice->len == 0)
        advise_on_stray_names(run, advice);
    if (run->layers.format == NULL)
        return;
    for (size_t i = 0; i < entries->count && advice->len == 0; i++)
        advise_on_entry(run, entries->items[i], advice);
    if (!run->work.diag.failed)
        return;

    const struct family *family = family_of(run->layers.format);
    for (size_t i = 0; i < keys->count && advice->len == 0; i++) {
        if (family == &xrm_family)
            advise_on_resource(run, keys->items[i], advice);
        else if (family == &dt_family)
            advise_on_field(run, keys->items[i], advice);
    }
}
