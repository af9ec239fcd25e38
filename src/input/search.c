/*
 * The walk through a directory tree. It passes over what the user excluded and what only copies
 * other files (backups, the stores of version control), and leaves the verdict on each remaining
 * file to recognize.c. Links to directories are not followed, so the walk always ends.
 */
#include "input/search.h"

#include <assert.h>
#include <errno.h>
#include <fnmatch.h>

#include "base/buf.h"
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
static const char *plain_spelling(struct buf *room, const char *path)
{
    struct str plain = str_rtrim(str_of(path), is_slash);

    while (str_eat(&plain, "./"))
        plain = str_ltrim(plain, is_slash);
    buf_set(room, plain);
    return buf_cstr(room);
}

bool search_excludes(const struct cstr_list *exclusions, const char *path)
{
    struct buf path_room = {0}, glob_room = {0};
    bool excluded = false;

    for (size_t i = 0; i < exclusions->count && !excluded; i++) {
        const char *plain = plain_spelling(&path_room, path);

        /* A glob for hidden files, such as ".*", is not meant for "." and "..". */
        if (str_in(path_name(str_of(plain)), ". .."))
            break;
        while (str_starts(str_of(plain), "../") &&
               !str_has_text(str_of(exclusions->items[i]), "../"))
            plain += strlen("../");
        excluded = matches_a_tail(plain_spelling(&glob_room, exclusions->items[i]), plain);
    }
    buf_free(&path_room);
    buf_free(&glob_room);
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
    return str_in(extension, "bak orig rej swp dpkg-old dpkg-dist dpkg-new dpkg-bak ucf-old "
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
