#include "parser/dt/search_path.h"

#include <errno.h>
#include <unistd.h>

#include "base/path.h"
#include "db/dt/dt.h"

static struct str environment(const char *name)
{
    const char *value = getenv(name);

    return str_of(value != NULL ? value : "");
}

/* For LANG=ll_TT.cs, the letters L, l, t and c stand for all of it, ll, TT and cs. */
static struct str locale_part(char letter, unsigned dialect)
{
    struct str locale = environment("LANG");

    if (locale.len == 0 && (dialect & DT_AS_LIBRARY) != 0)
        locale = STR("C");
    if (letter == 'L')
        return locale;

    struct str territory = str_cut(&locale, '.');
    struct str language = str_cut(&territory, '_');
    if (letter == 'c')
        return locale;
    return letter == 'l' ? language : territory;
}

static const char *expand_locale(struct arena *arena, struct str entry, unsigned dialect)
{
    struct buf path = {0};

    for (size_t i = 0; i < entry.len; i++) {
        char next = str_at(entry, i + 1);

        if (entry.ptr[i] == '%' && is_one_of(next, "Lltc")) {
            buf_add(&path, locale_part(next, dialect));
            i++;
        } else {
            buf_putc(&path, entry.ptr[i]);
        }
    }
    while (path.len > 1 && str_last(buf_str(&path)) == '/')
        path.len--;
    return buf_finish(&path, arena).ptr;
}

/* An entry is "/dir" or "host:/dir". Any other is ignored, and so is a repeated directory. */
static void add_directory(struct arena *arena, struct str entry, unsigned dialect,
                          struct dt_directories *directories)
{
    struct str host = str_starts(entry, "/") ? STR("") : str_cut(&entry, ':');

    if (!str_starts(entry, "/"))
        return;
    const char *path = expand_locale(arena, entry, dialect);
    for (size_t i = 0; i < directories->count; i++)
        if (strcmp(directories->items[i].path, path) == 0)
            return;
    VEC_PUSH(directories, (struct dt_directory){path, host});
}

static void add_defaults(struct arena *arena, unsigned dialect, struct dt_directories *directories)
{
    static const char *const endings[] = {"%L", "", "C"};
    const char *const bases[] = {path_join(arena, environment("HOME"), STR(".dt/types")),
                                 "/etc/dt/appconfig/types", "/usr/dt/appconfig/types"};

    for (size_t i = 0; i < COUNT_OF(bases); i++) {
        for (size_t k = 0; k < COUNT_OF(endings); k++) {
            const char *entry = path_join(arena, str_of(bases[i]), str_of(endings[k]));
            add_directory(arena, str_of(entry), dialect, directories);
        }
    }
}

void dt_search_path(struct arena *arena, unsigned dialect, struct dt_directories *directories)
{
    struct str rest = environment("DTDATABASESEARCHPATH");

    if (rest.len == 0)
        add_defaults(arena, dialect, directories);
    while (rest.len > 0)
        add_directory(arena, str_cut(&rest, ','), dialect, directories);
}

bool dt_search_path_is_disputed(void)
{
    struct str path = environment("DTDATABASESEARCHPATH");

    if (environment("LANG").len > 0)
        return false;
    return str_has_text(path, "%L") || str_has_text(path, "%l");
}

bool dt_list_files(struct arena *arena, const char *directory, struct cstr_list *paths)
{
    struct directory_items items = {0};

    if (!path_list(arena, directory, &items))
        return false;
    for (size_t i = 0; i < items.count; i++)
        if (!items.items[i].is_directory && str_ends(str_of(items.items[i].path), ".dt"))
            VEC_PUSH(paths, items.items[i].path);
    VEC_FREE(&items);
    return true;
}

bool dt_list_search_directory(struct diag *diag, const char *directory, struct cstr_list *paths)
{
    if (access(directory, R_OK) != 0 && errno == EACCES)
        return true;
    if (dt_list_files(diag->arena, directory, paths))
        return true;

    bool is_missing =
        errno == ENOENT || errno == ENOTDIR || errno == ELOOP || errno == ENAMETOOLONG;
    if (is_missing)
        return true;
    return diag_fail(diag, "%s: %s", directory, strerror(errno));
}
