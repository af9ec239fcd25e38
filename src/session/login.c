/*
 * Debian's Xsession script, which all of its display managers run, loads the files in
 * /etc/X11/Xresources and then ~/.Xresources, if Xsession.options allows that. Other systems
 * have no such options, and keep a single file in that place or in /etc/X11/xinit.
 */
#include "session/login.h"

#include <stdio.h>

#include "base/path.h"
#include "session/environment.h"

static void add_if_present(const char *path, struct cstr_list *paths)
{
    if (path_is_regular_file(path))
        VEC_PUSH(paths, path);
}

/* run-parts passes over any other name, such as that of a backup. */
static bool suits_run_parts(char c)
{
    return is_word(c) || c == '-';
}

static bool is_like_debian(struct arena *arena, struct str system)
{
    return path_is_directory(path_join(arena, system, STR("Xsession.d"))) ||
           path_is_regular_file(path_join(arena, system, STR("Xsession.options")));
}

static void add_system_files(struct arena *arena, struct str system, struct cstr_list *paths)
{
    const char *resources = path_join(arena, system, STR("Xresources"));
    struct directory_items items = {0};

    if (!is_like_debian(arena, system)) {
        add_if_present(path_join(arena, system, STR("xinit/.Xresources")), paths);
        add_if_present(path_join(arena, system, STR("xinit/Xresources")), paths);
    }
    if (!path_list(arena, resources, &items))
        add_if_present(resources, paths);
    for (size_t i = 0; i < items.count; i++) {
        if (str_all(path_name(str_of(items.items[i].path)), suits_run_parts))
            add_if_present(items.items[i].path, paths);
    }
    VEC_FREE(&items);
}

/* The last line that starts with the option, as a whole word, decides. */
static void read_options(const char *path, bool *allowed)
{
    FILE *options = path_is_regular_file(path) ? fopen(path, "r") : NULL;
    char *line = NULL;
    size_t size = 0;

    if (options == NULL)
        return;
    while (getline(&line, &size, options) >= 0) {
        struct str option = str_of(line);
        bool is_negated = str_eat(&option, "no-");

        if (str_eat(&option, "allow-user-resources") && !is_word(str_at(option, 0)))
            *allowed = !is_negated;
    }
    free(line);
    fclose(options);
}

static bool allows_user_resources(struct arena *arena, struct str system)
{
    const char *options = path_join(arena, system, STR("Xsession.options"));
    bool allowed = !is_like_debian(arena, system);
    struct directory_items items = {0};

    read_options(options, &allowed);
    path_list(arena, path_join(arena, system, STR("Xsession.options.d")), &items);
    for (size_t i = 0; i < items.count; i++) {
        if (str_ends(str_of(items.items[i].path), ".conf"))
            read_options(items.items[i].path, &allowed);
    }
    VEC_FREE(&items);
    return allowed;
}

void login_files(struct arena *arena, struct cstr_list *paths)
{
    const char *chosen = getenv("RESQ_LOGIN_DIR");
    struct str system = chosen != NULL && chosen[0] != '\0' ? str_of(chosen) : STR("/etc/X11");
    struct str home = environment_home(arena);

    add_system_files(arena, system, paths);
    if (home.len > 0 && allows_user_resources(arena, system))
        add_if_present(path_join(arena, home, STR(".Xresources")), paths);
}
