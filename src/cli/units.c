/*
 * A file that another includes may use that file's macros, and would show false faults on its own.
 * So when there are several units, each is first read only to learn what it includes, and the
 * included ones are marked as fragments.
 */
#include "cli/units.h"

#include <sys/stat.h>

#include "base/path.h"
#include "detect/search.h"
#include "input/load.h"
#include "session/session.h"

/* A unit that reads as `request` does, but names no input yet. */
static struct unit empty_unit(const struct input_request *request)
{
    struct unit unit = {.request = *request};

    unit.request.files = (struct cstr_list){0};
    unit.request.entries = (struct cstr_list){0};
    unit.request.search_path = false;
    unit.request.session.reads_server = false;
    unit.request.session.reads_login = false;
    return unit;
}

static struct unit unit_of_files(const struct input_request *request, struct arena *arena,
                                 const char *const *paths, size_t count)
{
    struct unit unit = empty_unit(request);

    unit.request.files.items = arena_copy(arena, paths, count * sizeof *paths);
    unit.request.files.count = count;
    return unit;
}

static bool add_found_units(const struct input_request *request, struct search_request search,
                            struct workspace *work, struct units *units)
{
    struct search_hits hits = {0};

    bool good = search_directory(&search, &work->diag, &hits);
    for (size_t i = 0; i < hits.count; i++) {
        struct search_hit hit = hits.items[i];
        struct unit unit = unit_of_files(request, &work->arena, hit.paths, hit.count);

        /* Nobody has said whose file this is, and each program has rules of its own for INI. */
        unit.is_never_fixed = hit.is_unclaimed;
        unit.request.parse.is_found_ini = hit.is_unclaimed && request->forced_format == NULL;
        unit.was_found = true;
        VEC_PUSH(units, unit);
    }
    VEC_FREE(&hits);
    return good;
}

void note_fragments(const struct layers *layers, struct table *files, struct arena *arena)
{
    const struct reader *reader = &layers->work->reader;

    if (layers->format == NULL || !layers->format->syntax->has_fragments)
        return;
    for (size_t i = 0; i < reader->sources.count; i++) {
        const struct source *source = reader_source(reader, i);

        if (source->included_at.source != NULL)
            table_put(files, TABLE_KEY(source->id), arena, NULL);
    }
}

bool unit_is_among(const struct unit *unit, const struct table *files)
{
    const struct cstr_list *paths = &unit->request.files;
    struct file_id id;

    if (paths->count != 1 || !file_id_of(paths->items[0], &id))
        return false;
    return table_find(files, TABLE_KEY(id)) != NULL;
}

bool unit_can_be_read_twice(const struct unit *unit)
{
    const struct cstr_list *paths = &unit->request.files;
    struct stat status;

    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];

        if (strcmp(path, "-") == 0 || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
            return false;
    }
    return true;
}

/* Reads a unit only to learn what it includes. Its faults are told when it is checked. */
static void survey(struct unit *unit, struct workspace *parent, struct table *fragments)
{
    struct workspace work;
    struct layers layers;

    workspace_init_child(&work, parent, POLICY_KEEP_GOING);
    layers_init(&layers, &unit->request, &work);
    if (session_gather(&layers) && layers.format->syntax->has_fragments) {
        struct db db = layers_new_db(&layers, false);

        layers_load(&layers, &db, NULL);
        note_fragments(&layers, fragments, &parent->arena);
        unit->has_fragments = work.reader.includes > 0;
        db_free(&db);
    }
    session_free(&layers);
    workspace_free(&work);
}

static void mark_fragments(struct units *units, struct workspace *work)
{
    struct table fragments = {0};

    if (units->count < 2)
        return;
    for (size_t i = 0; i < units->count; i++) {
        struct unit *unit = &units->items[i];

        if (unit->request.files.count > 0 && unit_can_be_read_twice(unit))
            survey(unit, work, &fragments);
    }
    for (size_t i = 0; i < units->count; i++)
        units->items[i].is_fragment = unit_is_among(&units->items[i], &fragments);
    table_free(&fragments);
}

/* A program reads all that is named as one database. */
static void add_program_unit(const struct input_request *request, const struct cstr_list *files,
                             struct arena *arena, struct units *units)
{
    const struct session_request *session = &request->session;
    bool names_others = request->entries.count > 0 || session->reads_server || session->reads_login;
    struct unit unit = {.request = *request};

    if (files->count == 0 && !names_others)
        return;
    unit.request.files.count = files->count;
    if (files->count > 0)
        unit.request.files.items =
            arena_copy(arena, files->items, files->count * sizeof *files->items);
    VEC_PUSH(units, unit);
}

static void add_units_without_files(const struct input_request *request, struct units *units)
{
    if (request->search_path) {
        VEC_PUSH(units, empty_unit(request));
        VEC_LAST(units).request.search_path = true;
    }
    if (request->session.reads_server || request->session.reads_login) {
        VEC_PUSH(units, empty_unit(request));
        VEC_LAST(units).request.session = request->session;
    }
    if (request->entries.count > 0) {
        VEC_PUSH(units, empty_unit(request));
        VEC_LAST(units).request.entries = request->entries;
    }
}

bool units_collect(const struct input_request *request, const struct cstr_list *exclusions,
                   struct workspace *work, struct units *units)
{
    bool has_program = request->program.name.len > 0;
    struct cstr_list named = {0};
    bool good = true;

    for (size_t i = 0; i < request->files.count; i++) {
        const char *path = request->files.items[i];
        struct search_request search = {.directory = path,
                                        .exclusions = exclusions,
                                        .charset = work->reader.charset,
                                        .format = request->forced_format};
        bool is_standard_input = strcmp(path, "-") == 0;

        if (!is_standard_input && search_excludes(exclusions, path))
            continue;
        if (!is_standard_input && path_is_directory(path))
            good = add_found_units(request, search, work, units) && good;
        else if (has_program)
            VEC_PUSH(&named, path);
        else
            VEC_PUSH(units, unit_of_files(request, &work->arena, &path, 1));
    }
    if (has_program)
        add_program_unit(request, &named, &work->arena, units);
    else
        add_units_without_files(request, units);
    VEC_FREE(&named);
    mark_fragments(units, work);
    return good;
}
