#include "input/gather.h"

#include <errno.h>
#include <sys/stat.h>

#include "base/path.h"
#include "parser/cpp/cpp.h"
#include "parser/dt/search_path.h"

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

static bool add_directory(struct layers *layers, const char *path)
{
    const struct format *forced = layers->request->forced_format;
    struct diag *diag = &layers->work->diag;
    struct cstr_list paths = {0};
    bool good;

    if (forced != NULL && !forced->syntax->reads_directories)
        good = diag_fail(diag, "%s: %s", path, strerror(EISDIR));
    else if (!dt_list_files(&layers->work->arena, path, &paths))
        good = diag_fail(diag, "%s: %s", path, strerror(errno));
    else if (paths.count == 0 && forced == NULL)
        good = diag_fail(diag, "%s: %s, and has no .dt files; name the files to read", path,
                         strerror(EISDIR));
    else
        good = add_files(layers, &paths, STR(""));
    VEC_FREE(&paths);
    return good;
}

static bool add_operand(struct layers *layers, const char *path)
{
    if (!is_standard_input(path) && path_is_directory(path))
        return add_directory(layers, path);
    return add_file(layers, path);
}

static bool add_search_directory(struct layers *layers, const struct dt_directory *directory)
{
    struct cstr_list paths = {0};
    bool good = dt_list_search_directory(&layers->work->diag, directory->path, &paths) &&
                add_files(layers, &paths, directory->host);

    VEC_FREE(&paths);
    return good;
}

static bool add_search_path(struct layers *layers)
{
    const struct format *forced = layers->request->forced_format;
    struct diag *diag = &layers->work->diag;
    struct dt_directories directories = {0};
    size_t first = layers->count;
    bool good = true;

    dt_search_path(&layers->work->arena, forced != NULL ? forced->dialect : 0, &directories);
    for (size_t i = 0; i < directories.count && good; i++)
        good = add_search_directory(layers, &directories.items[i]);
    VEC_FREE(&directories);

    if (layers->count == first)
        diag_report(
            diag, DIAG_DOUBT, NOWHERE,
            "the search path has no .dt files; set DTDATABASESEARCHPATH, or name a directory");
    else if (dt_search_path_is_disputed())
        diag_report(
            diag, DIAG_CDE_DIFFERS, source_start(layers->items[first].source),
            "LANG is unset, so %%L in the search path is empty by the manual, and C in CDE");
    return good;
}

static bool add_entry(struct layers *layers, const char *text)
{
    const struct source *source =
        reader_open_text(&layers->work->reader, SOURCE_ARGUMENT, ENTRY_SOURCE, str_of(text));

    return layers_add(layers, source, LAYER_COMMAND_LINE);
}

bool layers_gather(struct layers *layers)
{
    const struct input_request *request = layers->request;
    bool has_program = request->program.name.len > 0;

    if (request->base != NULL &&
        !layers_add(layers, open_replaced_file(&layers->work->reader, request->base), LAYER_BASE))
        return false;
    for (size_t i = 0; i < request->files.count; i++)
        if (!add_operand(layers, request->files.items[i]))
            return false;
    if (request->search_path && !add_search_path(layers))
        return false;
    /* A program reads these lines in its own way. */
    for (size_t i = 0; i < request->entries.count && !has_program; i++)
        if (!add_entry(layers, request->entries.items[i]))
            return false;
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
