#include "base/path.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/buf.h"

struct str path_name(struct str path)
{
    size_t slash = str_find_last(path, '/');

    return slash < path.len ? str_skip(path, slash + 1) : path;
}

struct str path_directory(struct str path)
{
    return str_head(path, path.len - path_name(path).len);
}

const char *path_join(struct arena *arena, struct str directory, struct str name)
{
    struct buf path = {0};

    if (directory.len > 0 && !str_starts(name, "/")) {
        buf_add(&path, directory);
        if (str_last(directory) != '/')
            buf_putc(&path, '/');
    }
    buf_add(&path, name);
    return buf_finish(&path, arena).ptr;
}

const char *path_parent(struct arena *arena, struct str path)
{
    return path_join(arena, path_directory(path), STR("."));
}

struct str path_working_directory(struct arena *arena)
{
    enum { USUAL_SIZE = 256 };

    struct buf directory = {0};
    size_t size = USUAL_SIZE;
    const char *found;

    while ((found = getcwd(buf_room(&directory, size), size)) == NULL && errno == ERANGE)
        size *= 2;
    if (found != NULL)
        directory.len = strlen(found);
    return buf_finish(&directory, arena);
}

struct str path_normalize(struct arena *arena, const char *path)
{
    struct str rest = str_of(path);
    struct buf plain = {0};

    if (!str_starts(rest, "/"))
        rest = str_of(path_join(arena, path_working_directory(arena), rest));
    while (rest.len > 0) {
        struct str name = str_cut(&rest, '/');

        if (str_is(name, "..")) {
            plain.len = str_find_last(buf_str(&plain), '/');
        } else if (name.len > 0 && !str_is(name, ".")) {
            buf_putc(&plain, '/');
            buf_add(&plain, name);
        }
    }
    if (plain.len == 0)
        buf_putc(&plain, '/');
    return buf_finish(&plain, arena);
}

const char *path_link_target(struct arena *arena, const char *path)
{
    char target[PATH_MAX];
    ssize_t length = readlink(path, target, sizeof target);

    if (length < 0)
        return NULL;
    return path_join(arena, path_directory(str_of(path)), (struct str){target, (size_t)length});
}

const char *path_follow_links(struct arena *arena, const char *path)
{
    for (int links = 0; links <= PATH_MOST_LINKS; links++) {
        const char *target = path_link_target(arena, path);

        if (target == NULL)
            return path;
        path = target;
    }
    return NULL;
}

bool path_is_regular_file(const char *path)
{
    struct stat status;

    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool path_is_directory(const char *path)
{
    struct stat status;

    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static struct directory_item describe(const char *path, const struct dirent *entry)
{
    struct directory_item item = {.path = path};
    struct stat status;

#ifdef HAVE_D_TYPE
    /* The kind in the directory entry, where there is one, saves a system call for each file. */
    if (entry->d_type != DT_LNK && entry->d_type != DT_UNKNOWN) {
        item.is_directory = entry->d_type == DT_DIR;
        return item;
    }
#else
    (void)entry;
#endif
    if (lstat(path, &status) == 0) {
        item.is_link = S_ISLNK(status.st_mode);
        item.is_directory = item.is_link ? path_is_directory(path) : S_ISDIR(status.st_mode);
    }
    return item;
}

static int compare_items(const void *left, const void *right)
{
    const struct directory_item *a = left, *b = right;

    return strcmp(a->path, b->path);
}

/* readdir() returns NULL both at the end and on failure, and only errno tells them apart. */
static const struct dirent *next_entry(DIR *stream)
{
    errno = 0;
    return readdir(stream);
}

bool path_list(struct arena *arena, const char *directory, struct directory_items *items)
{
    DIR *stream = opendir(directory);
    const struct dirent *entry;

    if (stream == NULL)
        return false;
    while ((entry = next_entry(stream)) != NULL) {
        struct str name = str_of(entry->d_name);
        if (!str_is(name, ".") && !str_is(name, ".."))
            VEC_PUSH(items, describe(path_join(arena, str_of(directory), name), entry));
    }

    int error = errno;
    closedir(stream);
    if (error != 0) {
        VEC_FREE(items);
        errno = error;
        return false;
    }
    VEC_SORT(items, compare_items);
    return true;
}

#ifdef HAVE_FNM_CASEFOLD

bool pattern_matches_nocase(const char *pattern, const char *text)
{
    return fnmatch(pattern, text, FNM_CASEFOLD) == 0;
}

#else

static const char *lower_text(struct buf *out, const char *text)
{
    for (; *text != '\0'; text++)
        buf_putc(out, to_lower(*text));
    return buf_cstr(out);
}

/* The class of capitals has to change too, since the text has none left. */
static const char *lower_pattern(struct buf *out, struct str pattern)
{
    while (pattern.len > 0) {
        if (str_eat(&pattern, "[:upper:]")) {
            buf_puts(out, "[:lower:]");
        } else {
            buf_putc(out, to_lower(pattern.ptr[0]));
            pattern = str_skip(pattern, 1);
        }
    }
    return buf_cstr(out);
}

bool pattern_matches_nocase(const char *pattern, const char *text)
{
    struct buf pattern_copy = {0};
    struct buf text_copy = {0};

    pattern = lower_pattern(&pattern_copy, str_of(pattern));
    text = lower_text(&text_copy, text);

    bool matches = fnmatch(pattern, text, 0) == 0;
    buf_free(&pattern_copy);
    buf_free(&text_copy);
    return matches;
}

#endif
