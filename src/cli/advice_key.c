#include "cli/advice_key.h"

#include "cli/advice_words.h"
#include "program/lookup.h"

/* What follows the last wildcard of a pattern, such as the "font" of "XTerm*font". */
static struct str resource_of(struct str pattern)
{
    while (str_has_any(pattern, "*?"))
        pattern = str_skip(pattern, str_find_any(pattern, "*?") + 1);
    str_eat(&pattern, ".");
    return pattern;
}

/* The program that the first level of a name or a pattern stands for. */
static struct instance instance_of(struct catalogue *catalogue, struct str name)
{
    return instance_identify(catalogue, str_head(name, str_find_any(name, ".*?")), STR(""));
}

static void advise_on_pattern(const struct run *run, const struct instance *named,
                              struct str pattern, struct buf *advice)
{
    struct str resource = resource_of(pattern);

    if (!str_all(resource, is_name_character)) {
        buf_puts(advice, "to list the lines that match, use: resq dump --match ");
        advice_add_word(advice, pattern);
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
    advice_add_word(advice, buf_str(&class));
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
        advice_add_word(advice, lookup_spelling(named, &lookup, &arena));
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
    struct instance named = instance_of(&catalogue, key.name);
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
    advice_add_scope(advice, record);
    advice_add_word(advice, field);
}

void advise_on_key(const struct run *run, struct key key, struct buf *advice)
{
    const struct family *family = family_of(run->layers.format);

    if (family == &xrm_family)
        advise_on_resource(run, key, advice);
    else if (family == &dt_family)
        advise_on_field(run, key, advice);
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
    advice_add_scope(advice, stanza);
    advice_add_word(advice, variable);
}
