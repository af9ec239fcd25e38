/*
 * Xt's search paths, such as "/etc/X11/%L/%T/%N%C%S:/etc/X11/%T/%N%S", are file names between
 * colons, with letters to be filled in. XtResolvePathname(3) describes them. This file first spells
 * such a path out, then works out the language for %L, and last says which paths each reader
 * searches.
 */
#include "session/class_files.h"

#include <locale.h>
#include <stdio.h>
#include <unistd.h>

#include "base/path.h"
#include "input/load.h"
#include "matcher/xrm_lookup.h"
#include "session/environment.h"

/* configure chooses these two. The values here serve builds that do without configure. */
#ifndef XT_CLASS_PATH
#define XT_CLASS_PATH "/etc/X11/%T/%N%C%S:/etc/X11/%T/%N%S"
#endif
#ifndef XLIB_LOCALE_DIRECTORY
#define XLIB_LOCALE_DIRECTORY "/usr/share/X11/locale"
#endif

#define CLASS_FILES_BELOW(top) top "/%L/%T/%N%C:" top "/%T/%N%C:" top "/%L/%T/%N:" top "/%T/%N"

/* Emacs has a path of its own compiled in. */
#define EMACS_CLASS_PATH CLASS_FILES_BELOW("/usr/share/X11") ":" CLASS_FILES_BELOW("/usr/lib/X11")

struct path_search {
    struct str path;
    struct str class;         /* %N */
    struct str type;          /* %T */
    struct str customization; /* %C */
    struct str language;      /* %L, and its parts %l, %t and %c */

    /* Emacs has %l equal to %L, and passes over a name that needs a part that it lacks. */
    bool as_emacs;
};

static bool is_colon(char c)
{
    return c == ':';
}

/* Xt's first pass, which knows no "%%": it fills in %D, and the names that colons leave out. */
static void spell_out(struct str path, struct buf *out)
{
    if (str_starts(path, ":"))
        buf_puts(out, "%N%S");
    while (path.len > 0) {
        if (str_eat(&path, "%:")) {
            buf_puts(out, "%:");
        } else if (str_eat(&path, "%D")) {
            buf_add(out, STR(XT_CLASS_PATH));
        } else if (str_eat(&path, "::")) {
            buf_puts(out, ":%N%S:");
            path = str_ltrim(path, is_colon);
        } else {
            buf_putc(out, path.ptr[0]);
            path = str_skip(path, 1);
        }
    }
}

/* A language is written language_territory.codeset. */
static struct str language_part(struct str language, char letter)
{
    bool has_territory = str_has(language, '_');
    struct str first = str_cut(&language, has_territory ? '_' : '.');
    struct str territory = has_territory ? str_cut(&language, '.') : STR("");

    if (letter == 'l')
        return first;
    return letter == 't' ? territory : language;
}

/* Returns false if the name is not to be tried. */
static bool add_substitute(const struct path_search *search, char letter, struct buf *name)
{
    if (search->as_emacs && is_one_of(letter, "Lltc")) {
        buf_add(name, search->language);
        return search->language.len > 0 && is_one_of(letter, "Ll");
    }
    if (letter == 'N')
        buf_add(name, search->class);
    else if (letter == 'T')
        buf_add(name, search->type);
    else if (letter == 'C')
        buf_add(name, search->customization);
    else if (letter == 'L')
        buf_add(name, search->language);
    else if (is_one_of(letter, "ltc"))
        buf_add(name, language_part(search->language, letter));
    else if (letter != 'S' && letter != '\0')
        buf_putc(name, letter);
    return true;
}

/* An empty %L leaves two slashes, which would only be in the way of whoever reads the name. */
static void join_slashes(struct buf *name)
{
    size_t kept = 0;

    for (size_t i = 0; i < name->len; i++) {
        if (name->data[i] != '/' || kept == 0 || name->data[kept - 1] != '/')
            name->data[kept++] = name->data[i];
    }
    name->len = kept;
}

/* Removes the path's first element and makes a file name of it. */
static bool cut_name(const struct path_search *search, struct str *path, struct buf *name)
{
    bool is_tried = true;
    size_t i = 0;

    name->len = 0;
    for (; i < path->len && path->ptr[i] != ':'; i++) {
        if (path->ptr[i] != '%')
            buf_putc(name, path->ptr[i]);
        else if (!add_substitute(search, str_at(*path, ++i), name))
            is_tried = false;
    }
    *path = str_skip(*path, i + 1);
    join_slashes(name);
    return is_tried && name->len > 0;
}

/* Adds each file name, in the order in which they are tried. */
static void search_path_list(const struct path_search *search, struct arena *arena,
                             struct cstr_list *names)
{
    struct buf path = {0}, name = {0};

    spell_out(search->path, &path);
    for (struct str rest = buf_str(&path); rest.len > 0;) {
        if (cut_name(search, &rest, &name))
            VEC_PUSH(names, str_copy(arena, buf_str(&name)).ptr);
    }
    buf_free(&path);
    buf_free(&name);
}

/* Whether a search would end at this name. */
static bool search_path_accepts(const char *name)
{
    return access(name, R_OK) == 0 && !path_is_directory(name);
}

/*
 * A program that calls XtSetLanguageProc hands a request to setlocale(), where an empty one stands
 * for the environment's choice. This is its language if the request is granted.
 */
static struct str language_requested(const char *request)
{
    const char *choices[] = {request, getenv("LC_ALL"), getenv("LC_CTYPE"), getenv("LANG")};

    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        if (choices[i] != NULL && choices[i][0] != '\0')
            return strcmp(choices[i], "POSIX") == 0 ? STR("C") : str_of(choices[i]);
    }
    return STR("C");
}

static bool is_installed(const char *request)
{
    locale_t locale = newlocale(LC_ALL_MASK, request, (locale_t)0);

    if (locale == (locale_t)0)
        return false;
    freelocale(locale);
    return true;
}

enum column { LEFT, RIGHT };

enum table_result { TABLE_UNREADABLE, TABLE_LACKS, TABLE_HAS };

/* Finds `word` in one of the two columns of a table of Xlib's, and sets `other` to the other. */
static enum table_result find_in_table(const char *path, enum column column, struct str word,
                                       struct buf *other)
{
    FILE *table = fopen(path, "r");
    enum table_result result = TABLE_LACKS;
    char line[256];

    if (table == NULL)
        return TABLE_UNREADABLE;
    while (result == TABLE_LACKS && fgets(line, sizeof line, table) != NULL) {
        struct str rest = str_of(line), columns[2];

        columns[LEFT] = str_cut_piece(&rest, ": \t\n");
        columns[RIGHT] = str_cut_piece(&rest, ": \t\n");
        if (line[0] != '#' && str_eq(columns[column], word)) {
            buf_set(other, columns[column == LEFT ? RIGHT : LEFT]);
            result = TABLE_HAS;
        }
    }
    fclose(table);
    return result;
}

/* Xlib's second try at an alias has the codeset in lower case and without hyphens. */
static void simplify_codeset(struct str language, struct buf *out)
{
    size_t dot = str_find(language, '.');

    buf_set(out, str_head(language, dot));
    for (size_t i = dot; i < language.len; i++) {
        if (language.ptr[i] != '-')
            buf_putc(out, to_lower(language.ptr[i]));
    }
}

/* Where Xlib is not installed, it is given the benefit of the doubt. */
static bool is_known_to_xlib(struct str language)
{
    const char *aliases = XLIB_LOCALE_DIRECTORY "/locale.alias";
    struct buf name = {0}, scratch = {0};

    buf_set(&name, language);
    simplify_codeset(language, &scratch);
    if (find_in_table(aliases, LEFT, language, &name) == TABLE_LACKS)
        find_in_table(aliases, LEFT, buf_str(&scratch), &name);

    enum table_result result =
        find_in_table(XLIB_LOCALE_DIRECTORY "/locale.dir", RIGHT, buf_str(&name), &scratch);
    buf_free(&name);
    buf_free(&scratch);
    return result != TABLE_LACKS;
}

static bool is_emacs(const struct class_search *search)
{
    return instance_reader(search->instance) == PROGRAM_READER_EMACS;
}

static struct str or_empty(const char *text)
{
    return text != NULL ? str_of(text) : STR("");
}

/* The layers whose labels lie between two, both included. */
struct label_range {
    enum layer_label weakest, strongest;
};

/*
 * A few resources decide how a program starts. They choose the files that are still to be read, so
 * they are looked up early, in the layers that are known by then.
 */
static bool is_setting(const void *context, const struct entry *entry)
{
    struct str last = xrm_last_component(entry->name);

    (void)context;
    return str_eq_nocase(last, STR("customization")) || str_eq_nocase(last, STR("xnlLanguage")) ||
           str_eq_nocase(last, STR("name"));
}

/* The layers' faults have been told, or will be when they are read in earnest. */
static void load_label(const struct layers *layers, enum layer_label label, struct db *db)
{
    struct diag_mark mark = diag_mark(&layers->work->diag);
    size_t first = 0;

    while (first < layers->count && layers->items[first].label < label)
        first++;
    size_t end = first;
    while (end < layers->count && layers->items[end].label == label)
        end++;

    struct layers part = layers_part(layers, first, end);
    *db = layers_new_db(layers, false);
    if (part.count == 0)
        return;
    layers_load(&part, db, &(struct entry_filter){.wants = is_setting});
    reader_reset_counts(&layers->work->reader);
    diag_rewind(&layers->work->diag, mark);
}

/* The value as a C string, or NULL. No layer of the range may be added afterwards. */
static const char *find_value(struct class_search *search, struct label_range range, struct key key)
{
    struct entry_list candidates = {0};
    struct xrm_query query;

    if (xrm_read_query(&query, key.name, key.class, search->arena) != NULL)
        return NULL;

    /* Strongest first, because of two entries with one name the first candidate wins. */
    for (enum layer_label label = range.strongest; label >= range.weakest; label--) {
        struct db *db = &search->settings[label];

        if (db->rules == NULL)
            load_label(search->layers, label, db);
        for (size_t i = 0; i < db->entries.count; i++) {
            if (entry_is_live(&db->entries.items[i]))
                VEC_PUSH(&candidates, &db->entries.items[i]);
        }
    }

    const struct entry *winner = xrm_best(&query, &candidates);
    VEC_FREE(&candidates);
    return winner != NULL ? str_copy(search->arena, winner->value).ptr : NULL;
}

static const char *find_setting(struct class_search *search, struct label_range range,
                                const char *name, const char *class)
{
    struct lookup resource = {.name = str_of(name), .class = str_of(class)};
    struct xrm_lookup lookup;

    xrm_lookup_init(&lookup, search->instance, &resource, search->arena);
    return find_value(search, range, lookup.keys[0]);
}

/* Xt looks at its command line before it knows the program's name. */
static const char *find_argument(struct class_search *search, struct str name)
{
    const struct label_range arguments = {LAYER_COMMAND_LINE, LAYER_COMMAND_LINE};

    return find_value(search, arguments, (struct key){name, STR("")});
}

/* In Xt, the name of the command is only the last resort. */
static void choose_xt_name(struct class_search *search, struct instance *instance)
{
    const char *name = find_argument(search, STR(ANY_PROGRAM ".name"));

    if (name == NULL)
        name = getenv("RESOURCE_NAME");
    if (name != NULL && !instance->is_renamed)
        instance->name = str_of(name);
}

static void choose_xt_language(struct class_search *search)
{
    const struct label_range server = {LAYER_XDEFAULTS, LAYER_SERVER};
    const struct program *program = search->instance->program;
    /* Most programs set the locale, so one that the catalogue lacks is taken to do so. */
    bool sets_locale = program == NULL || program->sets_locale;
    const char *request =
        sets_locale ? find_argument(search, STR(ANY_PROGRAM ".xnlLanguage")) : NULL;

    if (request == NULL)
        request = or_empty(find_setting(search, server, "xnlLanguage", "XnlLanguage")).ptr;
    if (sets_locale) {
        search->language = language_requested(request);
        search->language_request = str_is(search->language, "C") ? NULL : request;
    } else if (request[0] != '\0') {
        search->language = str_of(request);
    }
}

void class_search_begin(struct class_search *search, struct instance *instance,
                        const struct layers *layers)
{
    *search = (struct class_search){.instance = instance,
                                    .layers = layers,
                                    .arena = &layers->work->arena,
                                    .language = or_empty(getenv("LANG"))};
    if (!is_emacs(search)) {
        choose_xt_name(search, instance);
        choose_xt_language(search);
    }
}

void class_search_end(struct class_search *search)
{
    for (size_t i = 0; i < COUNT_OF(search->settings); i++)
        db_free(&search->settings[i]);
}

static struct class_file find_file(const struct path_search *search, struct arena *arena)
{
    struct cstr_list names = {0};
    struct class_file file = {.path = ""};

    search_path_list(search, arena, &names);
    for (size_t i = 0; i < names.count && !file.was_found; i++)
        file = (struct class_file){names.items[i], search_path_accepts(names.items[i])};
    VEC_FREE(&names);
    return file;
}

/*
 * Learning whether a locale is installed costs more than all the rest, and seldom matters. So the
 * search is made for both answers, and the question is put only if they lead to different files.
 */
static struct class_file find_in_language(struct class_search *search, struct path_search in_path)
{
    in_path.class = search->instance->class;
    in_path.language = search->language;
    in_path.as_emacs = is_emacs(search);

    struct class_file if_granted = find_file(&in_path, search->arena);
    if (search->language_request == NULL)
        return if_granted;

    in_path.language = STR("C");
    struct class_file if_refused = find_file(&in_path, search->arena);
    if (!if_granted.was_found && !if_refused.was_found)
        return if_granted;
    if (strcmp(if_granted.path, if_refused.path) == 0)
        return if_granted;

    bool is_granted = is_installed(search->language_request) && is_known_to_xlib(search->language);
    search->language_request = NULL;
    if (!is_granted)
        search->language = STR("C");
    return is_granted ? if_granted : if_refused;
}

static struct str find_customization(struct class_search *search, enum layer_label weakest)
{
    struct label_range range = {weakest, LAYER_COMMAND_LINE};

    if (is_emacs(search))
        range = (struct label_range){LAYER_XDEFAULTS, LAYER_SCREEN};
    return or_empty(find_setting(search, range, "customization", "Customization"));
}

/* As in Xt, the directories are pasted in as text, so a ":" or a "%" in them takes effect. */
static void add_xt_user_path(struct buf *path, const char *home, const char *own)
{
    static const char *const names[] = {"%N%C", "%N"};
    const char *first = own != NULL ? own : home;

    for (size_t i = 0; i < COUNT_OF(names); i++) {
        buf_printf(path, "%s%s/%%L/%s", i > 0 ? ":" : "", first, names[i]);
        buf_printf(path, ":%s/%%l/%s:%s/%s", first, names[i], first, names[i]);
        if (own != NULL)
            buf_printf(path, ":%s/%s", home, names[i]);
    }
}

/* Unlike Xt, Emacs goes on to the usual places if the chosen path has nothing. */
static void add_emacs_user_path(struct buf *path, const char *home, const char *own,
                                const char *chosen)
{
    if (chosen != NULL && chosen[0] != '\0')
        buf_printf(path, "%s:", chosen);
    if (own != NULL)
        buf_printf(path, "%s/%%L/%%N:%s/%%N:", own, own);
    buf_printf(path, "%s/%%L/%%N:%s/%%N", home, home);
}

struct class_file class_search_user_file(struct class_search *search)
{
    const char *chosen = getenv("XUSERFILESEARCHPATH");
    const char *own = getenv("XAPPLRESDIR");
    const char *home = environment_home(search->arena).ptr;
    struct buf path = {0};

    if (is_emacs(search))
        add_emacs_user_path(&path, home, own, chosen);
    else if (chosen == NULL)
        add_xt_user_path(&path, home, own);
    else
        buf_puts(&path, chosen);

    struct class_file file = find_in_language(
        search, (struct path_search){.path = buf_str(&path),
                                     .type = is_emacs(search) ? STR("app-defaults") : STR(""),
                                     .customization = find_customization(search, LAYER_XDEFAULTS)});
    buf_free(&path);
    return file;
}

static struct str class_path(struct str built_in)
{
    const char *chosen = getenv("XFILESEARCHPATH");

    return chosen != NULL ? str_of(chosen) : built_in;
}

struct class_file class_search_class_file(struct class_search *search)
{
    struct str built_in = is_emacs(search) ? STR(EMACS_CLASS_PATH) : STR(XT_CLASS_PATH);

    return find_in_language(
        search, (struct path_search){.path = class_path(built_in),
                                     .type = STR("app-defaults"),
                                     .customization = find_customization(search, LAYER_USER_FILE)});
}

struct class_file class_file_of_urxvt(const struct instance *instance, struct arena *arena)
{
    const char *own = getenv("XAPPLRESDIR");
    struct str fallbacks = instance->program->fallbacks;
    struct path_search search = {
        .path = STR(XT_CLASS_PATH), .class = str_cut(&fallbacks, ' '), .type = STR("app-defaults")};
    struct buf path = {0};

    if (own == NULL)
        return find_file(&search, arena);
    buf_printf(&path, "%s/%.*s", own, SHOWN(search.class));

    const char *name = buf_finish(&path, arena).ptr;
    return (struct class_file){name, search_path_accepts(name)};
}

static struct str find_in_directory(struct str directory, struct str name, struct arena *arena)
{
    struct directory_items items = {0};
    struct str found = STR("");

    path_list(arena, directory.len > 0 ? str_copy(arena, directory).ptr : ".", &items);
    for (size_t i = 0; i < items.count && found.len == 0; i++) {
        struct str candidate = path_name(str_of(items.items[i].path));

        if (str_eq_nocase(candidate, name) && search_path_accepts(items.items[i].path))
            found = candidate;
    }
    VEC_FREE(&items);
    return found;
}

struct str class_named_like(struct str name, struct arena *arena)
{
    struct path_search search = {.path = class_path(STR(XT_CLASS_PATH)),
                                 .class = name,
                                 .type = STR("app-defaults"),
                                 .language = language_requested("")};
    struct cstr_list tried = {0};
    struct str class = STR("");

    search_path_list(&search, arena, &tried);
    for (size_t i = 0; i < tried.count && class.len == 0; i++) {
        struct str path = str_of(tried.items[i]);

        if (str_eq(path_name(path), name))
            class = find_in_directory(path_directory(path), name, arena);
    }
    VEC_FREE(&tried);
    return class;
}
