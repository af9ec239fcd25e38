/*
 * The walk through a directory tree. It passes over what the user excluded and what only copies
 * other files (backups, the stores of version control), and takes each remaining file on which the
 * verdict has no doubt. Links to directories are not followed, so the walk always ends.
 */
#include "detect/search.h"

#include <assert.h>
#include <errno.h>
#include <fnmatch.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"
#include "detect/name.h"
#include "detect/verdict.h"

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

/* A file with labels is never an INI file, nor the other way round. */
static bool is_of_kin(const struct format *format, const struct format *wanted)
{
    return wanted == NULL || (format != NULL && format->syntax == wanted->syntax &&
                              format_is_ini(format) == format_is_ini(wanted));
}

/*
 * A file that says nothing itself is what the files that it includes are. If they only lead back to
 * it, it is no working file of any program, and lint may say so.
 */
static bool includes_resources(struct workspace *work, const struct source *source)
{
    const struct format *format = format_get(FORMAT_XLIB);
    struct db db = format_new_db(format, &work->arena, false);
    bool has_stray = false, is_found = false;

    format_parse_into(format, &work->reader, &(struct parse_options){0}, source, &db);
    for (size_t i = 0; i < work->diag.findings.count; i++) {
        const struct finding *finding = &work->diag.findings.items[i];

        has_stray |= finding->id == DIAG_MISSING_COLON && finding->at.source == source;
        is_found |= finding->id == DIAG_INCLUDE_CYCLE && db.entries.count == 0;
    }
    for (size_t i = 1; i < work->reader.sources.count && !is_found; i++) {
        struct verdict verdict = verdict_on(reader_source(&work->reader, i), EXTENT_WHOLE);

        is_found = verdict.doubt == DOUBT_NONE && is_of_kin(verdict.format, format);
    }
    db_free(&db);
    return is_found && !has_stray;
}

static bool is_taken(const struct search_request *request, const char *path, struct workspace *work,
                     bool *is_unclaimed)
{
    /* No one writes a larger resource file without naming it as one. */
    enum { LARGEST_UNNAMED = 4 << 20 };

    struct naming naming = naming_of(&(struct source){.path = path, .kind = SOURCE_FILE});
    struct stat status;

    if (naming.foreign != NULL || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    if (!naming.is_firm && status.st_size > LARGEST_UNNAMED)
        return false;

    /* Such a file is taken on its name, so that the check says why it cannot be read. */
    const struct source *source = reader_open(&work->reader, path);
    if (source == NULL)
        return (naming.x == X_NAMING_EXACT || (naming.is_firm && access(path, R_OK) != 0)) &&
               is_of_kin(naming.format, request->format);

    struct verdict verdict = verdict_on(source, EXTENT_WHOLE);
    *is_unclaimed = naming.is_dot_ini && verdict.evidence != EVIDENCE_DECLARED;
    if (!is_of_kin(verdict.format, request->format))
        return false;
    if (verdict.doubt == DOUBT_SLIGHT && verdict.has_includes)
        return includes_resources(work, source);
    return verdict.doubt == DOUBT_NONE;
}

static bool is_wanted(const struct search_request *request, const char *path, bool *is_unclaimed)
{
    struct workspace work;

    workspace_init(&work, POLICY_KEEP_GOING, request->charset);
    bool wanted = is_taken(request, path, &work, is_unclaimed);
    workspace_free(&work);
    return wanted;
}

static struct search_hit make_hit(struct search *search, const char *const *paths, size_t count)
{
    const char *const *copy = arena_copy(search->diag->arena, paths, count * sizeof *paths);

    return (struct search_hit){.paths = copy, .count = count};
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
        bool is_unclaimed = false;

        if (is_copy(name) || search_excludes(search->request->exclusions, item->path))
            continue;
        if (item->is_directory && !item->is_link)
            walk(search, item->path);
        if (item->is_directory || !is_wanted(search->request, item->path, &is_unclaimed))
            continue;
        if (!str_ends(name, ".dt")) {
            VEC_PUSH(search->hits, make_hit(search, &item->path, 1));
            VEC_LAST(search->hits).is_unclaimed = is_unclaimed;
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
