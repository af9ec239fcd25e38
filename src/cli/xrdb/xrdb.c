#include "cli/xrdb/xrdb.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/atomic.h"
#include "cli/message.h"
#include "input/gather.h"
#include "matcher/xrm.h"
#include "session/session.h"
#include "session/store.h"

struct xrdb {
    struct xrdb_options options;
    struct workspace work;
    struct out out;
    struct display *display;
    struct property_range range; /* what the scope takes in */
};

static struct property_range range_of(enum xrdb_scope scope, const struct display *display)
{
    struct screens screens = display_screens(display);
    size_t first = PROPERTY_OF_FIRST_SCREEN;

    if (scope == XRDB_GLOBAL)
        return (struct property_range){PROPERTY_OF_SERVER, first};
    if (scope == XRDB_SCREEN)
        return (struct property_range){first + screens.chosen, first + screens.chosen + 1};
    if (scope == XRDB_SCREENS)
        return (struct property_range){first, first + screens.count};
    return all_properties(display);
}

static bool prints_sections(const struct xrdb *xrdb)
{
    return xrdb->options.scope == XRDB_SCREENS || xrdb->range.end - xrdb->range.first > 1;
}

/* Several properties are printed as one file that would load them again. */
static void print_properties(struct xrdb *xrdb, const struct property *properties,
                             bool with_sections)
{
    struct buf *out = &xrdb->out.buf;

    for (size_t i = xrdb->range.first; i < xrdb->range.end; i++) {
        size_t screen = screen_of_property(xrdb->display, i);
        bool is_screen = with_sections && i != PROPERTY_OF_SERVER;

        if (with_sections && i > xrdb->range.first)
            buf_putc(out, '\n');
        if (is_screen)
            buf_printf(out, "! screen %zu resources\n#if SCREEN_NUM == %zu\n", screen, screen);
        else if (with_sections)
            buf_puts(out, "! screen-independent resources\n");
        buf_add(out, properties[i].text);
        if (is_screen)
            buf_puts(out, "#endif\n");
    }
}

/* Its `parse` is NULL after a failure. */
static struct xrdb_input input_for(struct xrdb *xrdb, size_t property)
{
    size_t screen = screen_of_property(xrdb->display, property);

    return (struct xrdb_input){.options = &xrdb->options,
                               .parse = session_options_for(
                                   xrdb->display, screen, &xrdb->options.parse, &xrdb->work.arena),
                               .reader = &xrdb->work.reader,
                               .out = &xrdb->out.buf};
}

static void print_symbols(struct xrdb *xrdb)
{
    size_t first = first_input_property(xrdb->range);

    for (size_t i = first; i < xrdb->range.end; i++) {
        struct xrdb_input input = input_for(xrdb, i);

        if (input.parse == NULL)
            return;
        if (prints_sections(xrdb))
            buf_printf(input.out, "%s# screen %zu symbols\n", i > first ? "\n" : "",
                       screen_of_property(xrdb->display, i));
        xrdb_print_symbols(&input, '\n');
        buf_putc(input.out, '\n');
    }
}

static void load(struct xrdb *xrdb, enum store_mode mode)
{
    struct store store = store_new(xrdb->display, &xrdb->work.arena, mode, xrdb->range);
    bool good = true;

    store.keeps_empty_property = true;
    for (size_t i = first_input_property(xrdb->range); i < xrdb->range.end && good; i++) {
        struct xrdb_input input = input_for(xrdb, i);

        input.lines = &store.lines[i];
        good = input.parse != NULL && xrdb_read_input(&input);
    }
    if (good && xrdb->options.is_dry_run) {
        struct property *properties = display_read(xrdb->display);

        if (properties != NULL) {
            store_apply(&store, properties);
            print_properties(xrdb, properties, prints_sections(xrdb));
        }
    } else if (good) {
        store_commit(&store);
    }
    store_free(&store);
}

static void remove_properties(struct xrdb *xrdb)
{
    struct store store = store_new(xrdb->display, &xrdb->work.arena, STORE_REPLACE, xrdb->range);

    store_commit(&store);
    store_free(&store);
}

/* To Xlib, every binding in the name of a look-up is a dot. */
static struct str tight_name(struct arena *arena, struct str name)
{
    struct buf scratch = {0}, tight = {0};

    name = xrm_normalize(name, &scratch);
    str_eat(&name, "*");
    for (size_t i = 0; i < name.len; i++)
        buf_putc(&tight, (char)(name.ptr[i] == '*' ? '.' : name.ptr[i]));
    buf_free(&scratch);
    return buf_finish(&tight, arena);
}

/* The line that -get prints for one property. It is empty on a miss. */
static struct str look_up(struct xrdb *xrdb, struct str property)
{
    static const struct parse_options no_options = {0};
    struct workspace work;
    struct xrm_query query;
    struct entry_list entries = {0};
    struct buf answer = {0};

    /* Xlib says nothing of a faulty line. */
    workspace_init_child(&work, &xrdb->work, POLICY_KEEP_GOING);

    struct db db = db_new(&work.arena, &xrm_rules, XRM_AS_XLIB, false);
    struct sink sink = db_begin_input(&db, 0);
    struct str name = tight_name(&work.arena, str_of(xrdb->options.argument));
    const struct source *source =
        reader_open_text(&work.reader, SOURCE_SUPPLIED, SERVER_SOURCE, property);

    if (source != NULL)
        xrm_parse(&(struct parse_job){&work.reader, &no_options, source, XRM_AS_XLIB, &sink});
    db_end_input(&db);
    /* xrdb does not set Xlib up to know "?", so a line that has one never answers. */
    for (size_t i = 0; i < db.entries.count; i++)
        if (!str_has(db.entries.items[i].name, '?'))
            VEC_PUSH(&entries, &db.entries.items[i]);

    bool is_query = xrm_read_query(&query, name, STR(""), &work.arena) == NULL;
    const struct entry *winner = is_query ? xrm_best(&query, &entries) : NULL;
    if (work.diag.failed) {
        diag_fail(&xrdb->work.diag, "%s", diag_last(&work.diag)->message);
    } else if (winner != NULL) {
        buf_add(&answer, str_head(winner->value, str_find(winner->value, '\0')));
        buf_putc(&answer, '\n');
    }
    VEC_FREE(&entries);
    db_free(&db);
    workspace_free(&work);
    return buf_finish(&answer, &xrdb->work.arena);
}

static void get(struct xrdb *xrdb, struct property *properties)
{
    for (size_t i = xrdb->range.first; i < xrdb->range.end; i++)
        properties[i].text = look_up(xrdb, properties[i].text);
    print_properties(xrdb, properties, prints_sections(xrdb) && xrdb->options.is_dry_run);
}

/* The file that -edit changes. Reports its failure and returns NULL. */
static const struct source *open_edited_file(struct xrdb *xrdb)
{
    const char *path = xrdb->options.argument;
    const struct source *source =
        open_replaced_file(&xrdb->work.reader, strcmp(path, "-") == 0 ? "./-" : path);

    if (source == NULL || !str_has(source->bytes, '\0'))
        return source;
    diag_fail(&xrdb->work.diag, "%s has NUL bytes, so it is no text that xrdb could edit", path);
    return NULL;
}

static struct str with_values_of(struct xrdb *xrdb, struct str file, struct str property)
{
    struct buf edited = {0};

    property_copy_to_file(&edited, file, property);
    return buf_finish(&edited, &xrdb->work.arena);
}

static void preview_edit(struct xrdb *xrdb, struct property *properties)
{
    const struct source *file = open_edited_file(xrdb);

    if (file == NULL)
        return;
    for (size_t i = xrdb->range.first; i < xrdb->range.end; i++)
        properties[i].text = with_values_of(xrdb, file->bytes, properties[i].text);
    print_properties(xrdb, properties, prints_sections(xrdb));
}

/* Returns an errno value, or 0. Nobody can read the copy who could not read the original. */
static int write_copy(const char *path, struct str bytes, const struct stat *original)
{
    if (unlink(path) != 0 && errno != ENOENT)
        return errno;

    struct out out = {.fd = open(path, O_WRONLY | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR)};
    if (out.fd < 0)
        return errno;
    if (fchown(out.fd, original->st_uid, original->st_gid) == 0)
        fchmod(out.fd, original->st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
    buf_add(&out.buf, bytes);
    out_flush(&out);
    buf_free(&out.buf);
    return close(out.fd) == 0 ? out.error : errno;
}

static bool back_up(struct xrdb *xrdb, const struct source *file)
{
    struct stat status;
    struct buf path = {0};

    if (xrdb->options.backup_suffix[0] == '\0' || stat(file->path, &status) != 0)
        return true;
    buf_printf(&path, "%s%s", file->path, xrdb->options.backup_suffix);

    int error = write_copy(buf_cstr(&path), file->bytes, &status);
    if (error != 0)
        diag_fail(&xrdb->work.diag, "%s: cannot write the backup: %s", buf_cstr(&path),
                  strerror(error));
    buf_free(&path);
    return error == 0;
}

static void edit(struct xrdb *xrdb, const struct property *properties)
{
    struct atomic_file replaced;
    bool is_locked = atomic_lock(&replaced, xrdb->options.argument, &xrdb->work.diag);
    const struct source *file = is_locked ? open_edited_file(xrdb) : NULL;

    if (file != NULL && back_up(xrdb, file)) {
        struct str text = file->bytes;

        for (size_t i = xrdb->range.first; i < xrdb->range.end; i++)
            text = with_values_of(xrdb, text, properties[i].text);
        atomic_write(&replaced, text);
    }
    atomic_release(&replaced);
}

/* The operations that leave the server as it is. */
static void use_properties(struct xrdb *xrdb)
{
    struct property *properties = display_read(xrdb->display);

    if (properties == NULL)
        return;
    if (xrdb->options.operation == XRDB_QUERY)
        print_properties(xrdb, properties, prints_sections(xrdb));
    else if (xrdb->options.operation == XRDB_GET)
        get(xrdb, properties);
    else if (xrdb->options.is_dry_run)
        preview_edit(xrdb, properties);
    else
        edit(xrdb, properties);
}

static void work_on_display(struct xrdb *xrdb)
{
    /* There is no time limit, because a login has to wait for a server that is busy. */
    struct display_request request = {.name = xrdb->options.display, .advice = ""};

    xrdb->display = display_open(request, &xrdb->work.diag);
    if (xrdb->display == NULL)
        return;
    xrdb->range = range_of(xrdb->options.scope, xrdb->display);

    switch (xrdb->options.operation) {
    case XRDB_LOAD:
        load(xrdb, STORE_REPLACE);
        break;
    case XRDB_MERGE:
        load(xrdb, STORE_MERGE);
        break;
    case XRDB_OVERRIDE:
        load(xrdb, STORE_OVERRIDE);
        break;
    case XRDB_REMOVE:
        remove_properties(xrdb);
        break;
    case XRDB_SYMBOLS:
        print_symbols(xrdb);
        break;
    default:
        use_properties(xrdb);
        break;
    }
    if (xrdb->options.retains && !xrdb->work.diag.failed)
        display_retain(xrdb->display);
    display_close(xrdb->display);
}

/* Returns whether it has succeeded, which for xrdb -help has not. */
static bool run(struct xrdb *xrdb, char **arguments)
{
    if (!xrdb_parse_options(&xrdb->options, &xrdb->work.diag, arguments))
        return false;
    if (xrdb->options.operation == XRDB_HELP) {
        xrdb->out.fd = STDERR_FILENO;
        xrdb_add_usage(&xrdb->out.buf);
        return false;
    }
    if (xrdb->options.operation == XRDB_VERSION)
        buf_puts(&xrdb->out.buf, "xrdb 1.2.1\n");
    else
        work_on_display(xrdb);
    if (xrdb->work.diag.failed)
        xrdb->out.buf.len = 0;
    return !xrdb->work.diag.failed;
}

int xrdb_main(char **arguments)
{
    struct xrdb xrdb = {.out = {.fd = STDOUT_FILENO, .is_terminal = isatty(STDOUT_FILENO)}};

    /* xrdb loads what its preprocessor prints, whatever that complains of. */
    workspace_init(&xrdb.work, POLICY_KEEP_GOING, NULL);

    bool has_succeeded = run(&xrdb, arguments);
    out_flush(&xrdb.out);
    say_findings(&(struct console){0}, &xrdb.work.diag);
    buf_free(&xrdb.out.buf);
    VEC_FREE(&xrdb.options.parse.symbols);
    VEC_FREE(&xrdb.options.parse.include_directories);
    workspace_free(&xrdb.work);
    return has_succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}
