/*
 * The walk through a directory tree. It passes over what the user excluded and what only copies
 * other files (backups, the stores of version control), and leaves the verdict on each remaining
 * file to recognize.c. Links to directories are not followed, so the walk always ends.
 */
#include "input/search.h"

#include <assert.h>
#include <errno.h>
#include <fnmatch.h>
#include <limits.h>

#include "base/path.h"
#include "input/recognize.h"

struct search {
    const struct search_request *request;
    struct diag *diag;
    struct search_hits *hits;
    bool failed;
};

static bool is_slash(char c)
{
    return c == '/';
}

static bool matches_a_tail(const char *glob, const char *path)
{
    while (fnmatch(glob, path, 0) != 0) {
        const char *slash = strchr(path, '/');

        if (slash == NULL)
            return false;
        path = slash + 1;
    }
    return true;
}

/* "./themes/" and "themes" are one directory, as a glob and as a path. */
static const char *plain_spelling(struct arena *arena, const char *path)
{
    struct str plain = str_rtrim(str_of(path), is_slash);

    /* The root has nothing but its slash, and "" would pass for the working directory. */
    if (plain.len == 0)
        return path;
    while (str_eat(&plain, "./"))
        plain = str_ltrim(plain, is_slash);
    return str_copy(arena, plain).ptr;
}

static bool matches_as_written(const char *glob, const char *path)
{
    /* A glob for hidden files, such as ".*", is not meant for "." and "..". */
    if (str_in(path_name(str_of(path)), ". .."))
        return false;
    while (str_starts(str_of(path), "../") && !str_has_text(str_of(glob), "../"))
        path += strlen("../");
    return matches_a_tail(glob, path);
}

/* The one absolute name of a directory, with a slash at its end. NULL if there is none. */
static const char *resolve_directory(struct arena *arena, const char *directory)
{
    char resolved[PATH_MAX];

    if (realpath(directory, resolved) == NULL)
        return NULL;
    return path_join(arena, str_of(resolved), STR(""));
}

/* The same for any path, without the slash. A link at its end stays, since it has its own name. */
static const char *resolve_path(struct arena *arena, const char *path)
{
    struct str name = path_name(str_of(path));
    char resolved[PATH_MAX];

    if (str_in(name, ". .."))
        return realpath(path, resolved) != NULL ? str_copy(arena, str_of(resolved)).ptr : NULL;

    const char *directory = resolve_directory(arena, path_parent(arena, str_of(path)));
    return directory != NULL ? path_join(arena, str_of(directory), name) : NULL;
}

/*
 * A glob that starts at "/" or "../" means one place, and the path may lead there in another way.
 * So the directories before the glob's first wildcard are resolved, and so is the path.
 */
static bool matches_by_place(struct arena *arena, const char *glob, const char *path)
{
    struct str pattern = str_of(glob);

    if (!str_starts(pattern, "/") && !str_starts(pattern, "../"))
        return false;

    struct str fixed = path_directory(str_head(pattern, str_find_any(pattern, "*?[\\")));
    const char *base = resolve_directory(arena, str_copy(arena, fixed).ptr);
    const char *place = resolve_path(arena, path);
    if (base == NULL || place == NULL || !str_starts(str_of(place), base))
        return false;
    return fnmatch(glob + fixed.len, place + strlen(base), 0) == 0;
}

bool search_excludes(const struct cstr_list *exclusions, const char *path)
{
    struct arena arena = {0};
    bool excluded = false;

    for (size_t i = 0; i < exclusions->count && !excluded; i++) {
        const char *glob = plain_spelling(&arena, exclusions->items[i]);
        const char *plain = plain_spelling(&arena, path);

        excluded = matches_as_written(glob, plain) || matches_by_place(&arena, glob, plain);
    }
    arena_free(&arena);
    return excluded;
}

/* Backups, the files of version control, and the temporary files of editors and of resq. */
static bool is_copy(struct str name)
{
    struct str extension = str_skip(name, str_find_last(name, '.') + 1);

    if (str_in(name, ".git .hg .svn .bzr .jj .pc _darcs CVS RCS SCCS"))
        return true;
    if (str_starts(name, ".resq-") || str_starts(name, ".#"))
        return true;
    if (str_starts(name, "#") && str_ends(name, "#"))
        return true;
    if (str_ends(name, "~") || str_ends(name, ",v"))
        return true;
    return str_in(extension,
                  "bak backup old orig rej swp dpkg-old dpkg-dist dpkg-new dpkg-bak ucf-old "
                  "ucf-dist rpmnew rpmsave rpmorig pacnew pacsave");
}

static bool is_wanted(const struct search_request *request, const char *path)
{
    struct arena arena = {0};
    struct str format = recognize_file(&arena, path, request->charset);
    bool wanted = format.len > 0;

    if (wanted && request->wants_format != NULL)
        wanted = request->wants_format(request->context, format);
    arena_free(&arena);
    return wanted;
}

static struct search_hit make_hit(struct search *search, const char *const *paths, size_t count)
{
    const char *const *copy = arena_copy(search->diag->arena, paths, count * sizeof *paths);

    return (struct search_hit){copy, count};
}

static void walk(struct search *search, const char *directory)
{
    struct directory_items items = {0};
    struct cstr_list database = {0};
    size_t database_place = 0;

    if (!path_list(search->diag->arena, directory, &items)) {
        diag_report(search->diag, DIAG_UNLISTED, NOWHERE, "%s: %s", directory, strerror(errno));
        search->failed = true;
    }
    for (size_t i = 0; i < items.count; i++) {
        const struct directory_item *item = &items.items[i];
        struct str name = path_name(str_of(item->path));

        if (is_copy(name) || search_excludes(search->request->exclusions, item->path))
            continue;
        if (item->is_directory && !item->is_link)
            walk(search, item->path);
        if (item->is_directory || !is_wanted(search->request, item->path))
            continue;
        if (!str_ends(name, ".dt")) {
            VEC_PUSH(search->hits, make_hit(search, &item->path, 1));
            continue;
        }
        /* The database takes the place of its first file, and is filled in at the end. */
        if (database.count == 0) {
            database_place = search->hits->count;
            VEC_PUSH(search->hits, (struct search_hit){0});
        }
        VEC_PUSH(&database, item->path);
    }
    if (database.count > 0)
        search->hits->items[database_place] = make_hit(search, database.items, database.count);
    VEC_FREE(&database);
    VEC_FREE(&items);
}

bool search_directory(const struct search_request *request, struct diag *diag,
                      struct search_hits *hits)
{
    struct search search = {.request = request, .diag = diag, .hits = hits};
    size_t before = hits->count;

    assert(diag->policy == POLICY_LINT);
    walk(&search, request->directory);
    if (!search.failed && hits->count == before)
        diag_report(diag, DIAG_DOUBT, NOWHERE,
                    "%s has no files that look like resource files; name the ones to check",
                    request->directory);
    return !search.failed;
}
