/*
 * The files that are named after the class are sought after the other files are in place, because
 * those can choose them. For each layer that is not there, the reason is noted, so that it can be
 * shown.
 */
#include "session/startup.h"

#include <sys/stat.h>

#include "db/xrm.h"
#include "input/load.h"
#include "output/xrm.h"
#include "parser/xrm/line.h"
#include "session/class_files.h"
#include "session/environment.h"

enum { SHORTEST_GUESSED_NAME = 5 };

static void note_absent(struct layers *layers, enum layer_label label, enum absence absence,
                        const char *source)
{
    layers->startup->absent[label] = (struct absent_layer){absence, source};
}

static void remove_layers(struct layers *layers, enum layer_label label)
{
    size_t kept = 0;

    for (size_t i = 0; i < layers->count; i++) {
        if (layers->items[i].label != label)
            layers->items[kept++] = layers->items[i];
    }
    layers->count = kept;
    note_absent(layers, label, ABSENCE_NEVER_READ, "");
}

bool add_text_layer(struct layers *layers, enum layer_label label, const char *name,
                    struct str text)
{
    enum source_kind kind = label == LAYER_COMMAND_LINE ? SOURCE_ARGUMENT : SOURCE_SUPPLIED;
    const struct source *source = reader_open_text(&layers->work->reader, kind, name, text);

    if (source != NULL)
        layers_insert(layers, layer_as_xlib(source, label));
    return source != NULL;
}

/* A program would go on without the file, so whatever is wrong with it is only a warning. */
static const struct source *open_leniently(struct reader *reader, const char *path)
{
    struct diag *diag = reader->diag;
    struct diag_mark mark = diag_mark(diag);
    const char *why = "";
    const struct source *source = reader_open_included(reader, path, NOWHERE, &why);

    if (source == NULL && diag->stopped) {
        why = diag_last(diag)->message;
        diag_resume(diag);
        diag_rewind(diag, mark);
        diag_report(diag, DIAG_DOUBT, NOWHERE, "%s; the file is passed over", why);
    } else if (source == NULL) {
        diag_report(diag, DIAG_DOUBT, NOWHERE, "%s: %s; the file is passed over", path, why);
    }
    return source;
}

/* Returns whether there is such a file. */
static bool add_file(struct layers *layers, enum layer_label label, const char *path)
{
    struct diag *diag = &layers->work->diag;
    struct stat status;

    note_absent(layers, label, ABSENCE_MISSING, path);
    if (diag->stopped || stat(path, &status) != 0 || S_ISDIR(status.st_mode))
        return false;

    /* Xlib reads as many bytes as a file's size says, which for /dev/null and its kind is none. */
    if (S_ISFIFO(status.st_mode))
        diag_report(diag, DIAG_DOUBT, NOWHERE, "%s is a FIFO, which would hang the program", path);
    if (!S_ISREG(status.st_mode))
        return add_text_layer(layers, label, path, STR(""));

    const struct source *source = open_leniently(&layers->work->reader, path);
    if (source != NULL)
        layers_insert(layers, layer_as_xlib(source, label));
    return source != NULL;
}

static void add_found_file(struct layers *layers, enum layer_label label, struct class_file file)
{
    if (file.was_found)
        add_file(layers, label, file.path);
    else
        note_absent(layers, label, ABSENCE_MISSING, file.path);
}

/* The named files take the place of RESOURCE_MANAGER, over whatever else is there already. */
static void adopt_named_layers(struct layers *layers)
{
    /* The screen's layer is the only one in between, and it moves up past each file in turn. */
    for (size_t i = 0; i < layers->count; i++) {
        struct layer file = layers->items[i];
        size_t place = i;

        if (file.label != LAYER_FILE)
            continue;
        if (i > 0 && layers->items[i - 1].label == LAYER_SCREEN) {
            place = i - 1;
            layers->items[i] = layers->items[place];
        }
        file.label = LAYER_SERVER;
        /* Then it is the property itself, and no input of an xrdb that could refuse it. */
        file.is_lenient = (file.format->dialect & XRM_AS_XLIB) != 0;
        layers->items[place] = file;
    }
    note_absent(layers, LAYER_SERVER, ABSENCE_MISSING, SERVER_SOURCE);
    note_absent(layers, LAYER_SCREEN, ABSENCE_MISSING, SCREEN_SOURCE);
}

static void add_arguments(struct layers *layers)
{
    const struct cstr_list *entries = &layers->request->entries;

    note_absent(layers, LAYER_COMMAND_LINE, ABSENCE_MISSING, ENTRY_SOURCE);
    /* Backwards, since each is put below the last. */
    for (size_t i = entries->count; i-- > 0;) {
        struct str text = str_of(entries->items[i]);
        struct str rest = text;

        xrm_cut_line(&rest);
        if (str_trim(rest).len > 0)
            diag_report(&layers->work->diag, DIAG_DOUBT, NOWHERE,
                        "a program reads only the first line of an -xrm, so '%.*s' is left out",
                        SHOWN(str_trim(rest)));
        add_text_layer(layers, LAYER_COMMAND_LINE, ENTRY_SOURCE,
                       str_head(text, text.len - rest.len));
    }
}

/* $XCURSOR_SIZE outranks Xcursor.size, which is the same as an entry that no other can beat. */
static void add_variables(struct layers *layers)
{
    struct startup *startup = layers->startup;
    const struct program *program = startup->instance.program;
    const struct program_rows *rows = catalogue_rows(&startup->catalogue, program);
    struct buf variable = {0}, line = {0};

    for (size_t i = 0; i < rows->count; i++) {
        struct str name = rows->items[i].name;

        buf_set(&variable, STR("$"));
        buf_add(&variable, program->environment_prefix);
        for (size_t j = 0; j < name.len; j++)
            buf_putc(&variable, to_upper(name.ptr[j]));

        const char *value = getenv(buf_cstr(&variable) + 1);
        if (value == NULL)
            continue;
        line.len = 0;
        buf_printf(&line, "%.*s.%.*s: ", SHOWN(startup->instance.name), SHOWN(name));
        xrm_add_value(&line, str_of(value));
        add_text_layer(layers, LAYER_ENVIRONMENT, buf_cstr(&variable), buf_str(&line));
    }
    buf_free(&variable);
    buf_free(&line);
}

static const char *home_file(struct layers *layers, const char *name, const char *suffix)
{
    struct arena *arena = &layers->work->arena;
    struct buf path = {0};

    buf_printf(&path, "%s/%s%s", environment_home(arena).ptr, name, suffix);
    return buf_finish(&path, arena).ptr;
}

/* Only urxvt goes on to the usual file if the one that $XENVIRONMENT names is missing. */
static void add_host_file(struct layers *layers, bool falls_back)
{
    const char *chosen = getenv("XENVIRONMENT");

    if (chosen != NULL && (add_file(layers, LAYER_HOST_FILE, chosen) || !falls_back))
        return;
    add_file(layers, LAYER_HOST_FILE,
             home_file(layers, ".Xdefaults-", environment_host_name(&layers->work->arena).ptr));
}

static bool server_has_property(const struct layers *layers)
{
    for (size_t i = 0; i < layers->count; i++) {
        if (layers->items[i].label == LAYER_SERVER)
            return true;
    }
    return layers->request->files.count > 0;
}

/* Returns whether the file is read. */
static bool add_home_file(struct layers *layers, enum layer_label label, bool is_hidden)
{
    const char *name = label == LAYER_XDEFAULTS ? ".Xdefaults" : ".Xresources";
    const char *path = home_file(layers, name, "");
    struct file_id id;

    if (!is_hidden)
        return add_file(layers, label, path);
    note_absent(layers, label, file_id_of(path, &id) ? ABSENCE_HIDDEN : ABSENCE_MISSING, path);
    return false;
}

static void keep_entry(struct db *db, const struct entry *entry)
{
    VEC_PUSH(&db->entries, db_keep_entry(db, entry));
}

/* What the layer's parser finds, in order and with nothing merged. It lasts as long as the run. */
static const struct db *record(const struct layers *layers, struct layer layer)
{
    static const struct db_rules keeps_all = {.add_entry = keep_entry};
    struct arena *arena = &layers->work->arena;
    struct input_request no_removals = {0};
    struct layers alone = *layers;
    struct db db = db_new(arena, &keeps_all, 0, true);

    alone.request = &no_removals;
    alone.items = &layer;
    alone.count = 1;
    layers_load(&alone, &db, NULL);

    struct db *kept = arena_copy(arena, &db, sizeof db);
    kept->entries.items =
        arena_copy(arena, db.entries.items, db.entries.count * sizeof *db.entries.items);
    kept->remarks.items =
        arena_copy(arena, db.remarks.items, db.remarks.count * sizeof *db.remarks.items);
    db_free(&db);
    return kept;
}

/* lint reads each file on its own, and a load reads it once for each screen. */
static bool may_parse_early(const struct layers *layers)
{
    return layers->work->diag.policy != POLICY_LINT && !layers->request->session.loads_server;
}

/* The layers that choose further files are needed twice, but are parsed only here. */
static void parse_new_layers(struct layers *layers)
{
    for (size_t i = 0; i < layers->count && may_parse_early(layers); i++) {
        if (layers->items[i].parsed == NULL)
            layers->items[i].parsed = record(layers, layers->items[i]);
    }
}

static void start_as_xt(struct layers *layers)
{
    struct class_search search;

    add_host_file(layers, false);
    add_home_file(layers, LAYER_XDEFAULTS, server_has_property(layers));
    parse_new_layers(layers);
    class_search_begin(&search, &layers->startup->instance, layers);
    add_found_file(layers, LAYER_USER_FILE, class_search_user_file(&search));
    parse_new_layers(layers);
    add_found_file(layers, LAYER_CLASS_FILE, class_search_class_file(&search));
    class_search_end(&search);
}

/* The library reads the first that it finds of the property, ~/.Xresources and ~/.Xdefaults. */
static void start_as_xcb(struct layers *layers)
{
    bool has_found = false;

    remove_layers(layers, LAYER_SCREEN);
    for (size_t i = 0; i < layers->count; i++)
        if (layers->items[i].label == LAYER_SERVER && layers->items[i].source->text.len > 0)
            has_found = true;
    if (add_home_file(layers, LAYER_XRESOURCES, has_found))
        has_found = true;
    add_home_file(layers, LAYER_XDEFAULTS, has_found);
    add_host_file(layers, false);

    for (size_t i = 0; i < layers->count; i++) {
        struct parse_options options = *layers->items[i].options;

        options.is_for_xcb = true;
        layers->items[i].options = arena_copy(&layers->work->arena, &options, sizeof options);
    }
}

/* Emacs runs under the name of its executable, and emacs-28.2 asks as emacs-28_2. */
static struct str emacs_name(struct str executable, struct arena *arena)
{
    struct buf name = {0};

    for (size_t i = 0; i < executable.len; i++)
        buf_putc(&name, (char)(executable.ptr[i] == '.' ? '_' : executable.ptr[i]));
    return buf_finish(&name, arena);
}

static void add_readers_layers(struct layers *layers)
{
    struct instance *instance = &layers->startup->instance;

    switch (instance_reader(instance)) {
    case PROGRAM_READER_XT:
        start_as_xt(layers);
        break;
    case PROGRAM_READER_EMACS:
        instance->name = emacs_name(instance->name, &layers->work->arena);
        start_as_xt(layers);
        break;
    case PROGRAM_READER_URXVT:
        add_host_file(layers, true);
        add_home_file(layers, LAYER_XDEFAULTS, false);
        add_found_file(layers, LAYER_CLASS_FILE,
                       class_file_of_urxvt(instance, &layers->work->arena));
        break;
    case PROGRAM_READER_XGETDEFAULT:
        remove_layers(layers, LAYER_SCREEN);
        add_host_file(layers, false);
        add_home_file(layers, LAYER_XDEFAULTS, server_has_property(layers));
        break;
    case PROGRAM_READER_XCB:
        start_as_xcb(layers);
        break;
    case PROGRAM_READER_SERVER:
        remove_layers(layers, LAYER_SCREEN);
        break;
    case PROGRAM_READER_NONE:
        remove_layers(layers, LAYER_SERVER);
        remove_layers(layers, LAYER_SCREEN);
        break;
    }
}

/* The name of a catalogued program that `typed` is close to, or nothing. */
static struct str program_like(struct catalogue *catalogue, struct str typed)
{
    /* Short names are all close to each other. */
    if (typed.len < SHORTEST_GUESSED_NAME)
        return STR("");
    for (size_t i = 0; i < catalogue_count(); i++) {
        struct str names = catalogue_at(catalogue, i)->names;
        struct str name = str_cut(&names, ' ');

        if (to_lower(typed.ptr[0]) == to_lower(name.ptr[0]) && str_resembles(typed, name))
            return name;
    }
    return STR("");
}

/* A program that is started by its path takes only the last part for its name. */
static struct str without_directory(struct str command)
{
    while (str_has(str_head(command, command.len - 1), '/'))
        str_cut(&command, '/');
    return command;
}

static bool identify(struct layers *layers)
{
    const struct program_request *request = &layers->request->program;
    struct startup *startup = layers->startup;
    struct instance *instance = &startup->instance;
    struct str name = request->class.len > 0 ? request->name : without_directory(request->name);

    *instance = instance_identify(&startup->catalogue, name, request->class);
    if (instance->class.len == 0)
        instance->class = class_named_like(name, &layers->work->arena);
    if (instance->class.len > 0)
        return true;

    struct str meant = program_like(&startup->catalogue, name);
    return diag_fail(&layers->work->diag,
                     "the program '%.*s' is not in the catalogue and has no class file, so its "
                     "class is needed, as in %.*s:CLASS (xprop WM_CLASS shows it)%s%.*s%s",
                     SHOWN(name), SHOWN(name), meant.len > 0 ? "; or did you mean " : "",
                     SHOWN(meant), meant.len > 0 ? "?" : "");
}

bool startup_add_layers(struct layers *layers)
{
    layers->startup = mem_zeroed(1, sizeof *layers->startup);
    if (!identify(layers))
        return false;

    const struct program *program = layers->startup->instance.program;
    adopt_named_layers(layers);
    add_arguments(layers);
    add_readers_layers(layers);
    if (program != NULL && program->built_in_lines.len > 0)
        add_text_layer(layers, LAYER_BUILT_IN, "<built-in>", program->built_in_lines);
    if (program != NULL && program->environment_prefix.len > 0)
        add_variables(layers);
    return !layers->work->diag.stopped;
}
