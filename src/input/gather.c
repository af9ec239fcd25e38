#include "input/gather.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"
#include "db/dt/dt.h"
#include "parser/cpp/cpp.h"

static bool is_standard_input(const char *path)
{
    return strcmp(path, "-") == 0;
}

static bool add_file(struct layers *layers, const char *path)
{
    return layers_add(layers, reader_open(&layers->work->reader, path), LAYER_FILE);
}

static bool add_files(struct layers *layers, const struct cstr_list *paths, struct str host)
{
    for (size_t i = 0; i < paths->count; i++) {
        if (!add_file(layers, paths->items[i]))
            return false;
        VEC_LAST(layers).host = host;
    }
    return true;
}

/* Adds the .dt files of a directory in the order of loading. On failure, errno says why. */
static bool list_dt_files(struct arena *arena, const char *directory, struct cstr_list *paths)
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

static bool add_directory(struct layers *layers, const char *path)
{
    const struct format *forced = layers->request->forced_format;
    struct diag *diag = &layers->work->diag;
    struct cstr_list paths = {0};
    bool good;

    if (forced != NULL && !forced->syntax->reads_directories)
        good = diag_fail(diag, "%s: %s", path, strerror(EISDIR));
    else if (!list_dt_files(&layers->work->arena, path, &paths))
        good = diag_fail(diag, "%s: %s", path, strerror(errno));
    else if (paths.count == 0 && forced == NULL)
        good = diag_fail(diag, "%s: %s, and has no .dt files; name the files to read", path,
                         strerror(EISDIR));
    else
        good = add_files(layers, &paths, STR(""));
    VEC_FREE(&paths);
    return good;
}

/* One entry of the path on which CDE looks for its .dt files. */
struct dt_directory {
    const char *path; /* always local, whatever the host */
    struct str host;
};

struct dt_directories {
    VEC_FIELDS(struct dt_directory);
};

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
static void add_path_entry(struct arena *arena, struct str entry, unsigned dialect,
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
            add_path_entry(arena, str_of(entry), dialect, directories);
        }
    }
}

/* CDE passes over a directory that is missing, or closed to the user. */
static bool add_search_directory(struct layers *layers, const struct dt_directory *directory)
{
    struct cstr_list paths = {0};
    bool good = true;

    if (access(directory->path, R_OK) != 0 && errno == EACCES)
        return true;
    if (list_dt_files(&layers->work->arena, directory->path, &paths))
        good = add_files(layers, &paths, directory->host);
    else if (errno != ENOENT && errno != ENOTDIR && errno != ELOOP && errno != ENAMETOOLONG)
        good = diag_fail(&layers->work->diag, "%s: %s", directory->path, strerror(errno));
    VEC_FREE(&paths);
    return good;
}

static bool add_search_path(struct layers *layers)
{
    const struct format *forced = layers->request->forced_format;
    struct diag *diag = &layers->work->diag;
    unsigned dialect = forced != NULL ? forced->dialect : 0;
    struct str path = environment("DTDATABASESEARCHPATH");
    bool has_locale = str_has_text(path, "%L") || str_has_text(path, "%l");
    struct dt_directories directories = {0};
    size_t first = layers->count;
    bool good = true;

    if (path.len == 0)
        add_defaults(&layers->work->arena, dialect, &directories);
    while (path.len > 0)
        add_path_entry(&layers->work->arena, str_cut(&path, ','), dialect, &directories);
    for (size_t i = 0; i < directories.count && good; i++)
        good = add_search_directory(layers, &directories.items[i]);
    VEC_FREE(&directories);

    if (layers->count == first)
        diag_report(
            diag, DIAG_DOUBT, NOWHERE,
            "the search path has no .dt files; set DTDATABASESEARCHPATH, or name a directory");
    else if (has_locale && environment("LANG").len == 0)
        diag_report(
            diag, DIAG_CDE_DIFFERS, source_start(layers->items[first].source),
            "LANG is unset, so %%L in the search path is empty by the manual, and C in CDE");
    return good;
}

bool layers_gather(struct layers *layers)
{
    const struct input_request *request = layers->request;
    bool has_program = request->program.name.len > 0;

    if (request->base != NULL &&
        !layers_add(layers, open_replaced_file(&layers->work->reader, request->base), LAYER_BASE))
        return false;
    for (size_t i = 0; i < request->files.count; i++) {
        const char *path = request->files.items[i];
        bool is_directory = !is_standard_input(path) && path_is_directory(path);

        if (!(is_directory ? add_directory(layers, path) : add_file(layers, path)))
            return false;
    }
    if (request->search_path && !add_search_path(layers))
        return false;
    /* A program reads these lines in its own way. */
    for (size_t i = 0; i < request->entries.count && !has_program; i++) {
        const struct source *source =
            reader_open_text(&layers->work->reader, SOURCE_ARGUMENT, ENTRY_SOURCE,
                             str_of(request->entries.items[i]));

        if (!layers_add(layers, source, LAYER_COMMAND_LINE))
            return false;
    }
    return layers_settle(layers);
}

static bool is_pipe(const char *path)
{
    struct stat status;

    return is_standard_input(path) || (stat(path, &status) == 0 && S_ISFIFO(status.st_mode));
}

bool layers_drain_pipes(struct layers *layers)
{
    const struct cstr_list *files = &layers->request->files;

    for (size_t i = 0; i < files->count; i++)
        if (is_pipe(files->items[i]) && reader_open(&layers->work->reader, files->items[i]) == NULL)
            return false;
    return true;
}

const struct source *open_replaced_file(struct reader *reader, const char *path)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;

    if (!exists && errno == ENOENT)
        return reader_open_draft(reader, path, STR(""));
    if (exists && !S_ISREG(status.st_mode)) {
        diag_fail(reader->diag, "%s: only a regular file can be edited or compared", path);
        return NULL;
    }
    return reader_open(reader, path);
}

bool read_symbols_file(struct reader *reader, const char *path, struct parse_options *options)
{
    const struct source *source = reader_open(reader, path);
    struct parse_options merged = {0};

    if (source == NULL)
        return false;
    bool good = cpp_read_symbols(reader->arena, source->text, &merged);

    /* Later symbols replace earlier ones. */
    for (size_t i = 0; i < options->symbols.count; i++)
        VEC_PUSH(&merged.symbols, options->symbols.items[i]);
    VEC_FREE(&options->symbols);
    options->symbols = merged.symbols;
    options->knows_display = merged.knows_display;

    if (!good)
        return diag_fail(reader->diag,
                         "%s: expected -DNAME=VALUE words, as xrdb -symbols prints them",
                         source->path);
    return true;
}
