#include "session/class_files.h"

#include "base/path.h"
#include "session/environment.h"
#include "session/language.h"
#include "session/search_path.h"

#define CLASS_FILES_BELOW(top) top "/%L/%T/%N%C:" top "/%T/%N%C:" top "/%L/%T/%N:" top "/%T/%N"

/* Emacs has a path of its own compiled in. */
#define EMACS_CLASS_PATH CLASS_FILES_BELOW("/usr/share/X11") ":" CLASS_FILES_BELOW("/usr/lib/X11")

static bool is_emacs(const struct class_search *search)
{
    return instance_reader(search->instance) == PROGRAM_READER_EMACS;
}

static struct str or_empty(const char *text)
{
    return text != NULL ? str_of(text) : STR("");
}

static const char *find_setting(const struct class_search *search, struct label_range range,
                                const char *name, const char *class)
{
    struct lookup resource = {.name = str_of(name), .class = str_of(class)};
    struct xrm_lookup lookup;

    xrm_lookup_init(&lookup, search->instance, &resource, search->arena);
    return settings_find(search->settings, range, lookup.keys[0]);
}

/* Xt looks at its command line before it knows the program's name. */
static const char *find_language_request(const struct class_search *search, bool heeds_arguments)
{
    const struct label_range arguments = {LAYER_COMMAND_LINE, LAYER_COMMAND_LINE};
    const struct label_range server = {LAYER_XDEFAULTS, LAYER_SERVER};
    const struct key nameless = {STR(ANY_PROGRAM ".xnlLanguage"), STR("")};
    const char *request =
        heeds_arguments ? settings_find(search->settings, arguments, nameless) : NULL;

    if (request == NULL)
        request = find_setting(search, server, "xnlLanguage", "XnlLanguage");
    return request != NULL ? request : "";
}

struct class_search class_search_begin(const struct instance *instance, struct settings *settings)
{
    struct class_search search = {.instance = instance,
                                  .settings = settings,
                                  .arena = &settings->layers->work->arena,
                                  .language = or_empty(getenv("LANG"))};

    if (is_emacs(&search))
        return search;

    /* Most programs set the locale, so one that the catalogue lacks is taken to do so. */
    bool sets_locale = instance->program == NULL || instance->program->sets_locale;
    const char *request = find_language_request(&search, sets_locale);
    if (sets_locale) {
        search.language = language_requested(request);
        search.language_request = str_is(search.language, "C") ? NULL : request;
    } else if (request[0] != '\0') {
        search.language = str_of(request);
    }
    return search;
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

    bool is_granted = language_is_granted(search->language_request);
    search->language_request = NULL;
    if (!is_granted)
        search->language = STR("C");
    return is_granted ? if_granted : if_refused;
}

static struct str find_customization(const struct class_search *search, enum layer_label weakest)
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
    struct str built_in = is_emacs(search) ? STR(EMACS_CLASS_PATH) : search_path_built_in();

    return find_in_language(
        search, (struct path_search){.path = class_path(built_in),
                                     .type = STR("app-defaults"),
                                     .customization = find_customization(search, LAYER_USER_FILE)});
}

struct class_file class_file_of_urxvt(const struct instance *instance, struct arena *arena)
{
    const char *own = getenv("XAPPLRESDIR");
    struct str fallbacks = instance->program->fallbacks;
    struct path_search search = {.path = search_path_built_in(),
                                 .class = str_cut(&fallbacks, ' '),
                                 .type = STR("app-defaults")};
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
    struct path_search search = {.path = class_path(search_path_built_in()),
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
