/*
 * The user's files that neither the server nor the program has got. They are no layers, and no
 * answer comes from them. But the commonest reason why a line has no effect is that it stands in
 * one of them. Their faults are not reported, since the user has not named them.
 */
#include "explain/xrm/xrm.h"

#include "base/path.h"
#include "input/load.h"
#include "session/display.h"
#include "session/environment.h"
#include "session/login.h"
#include "session/session.h"
#include "session/startup.h"

enum neglect {
    NEGLECT_HIDDEN,     /* the program would read it if the server held nothing */
    NEGLECT_NOT_LOADED, /* a login would load it, but the server lacks its lines */
    NEGLECT_MISPLACED,  /* no login loads a file of this name */
};

struct unread_file {
    const char *path;
    enum neglect neglect;
    struct db db;
};

struct unread_files {
    VEC_FIELDS(struct unread_file);
    struct workspace work;
    bool are_read;

    /* The same request with --login in the place of ~/.Xresources. */
    bool has_tried_login, has_login;
    struct input_request login_request;
    struct layers login;
    struct db login_db;
};

static bool was_read(const struct reader *reader, struct file_id id)
{
    for (size_t i = 0; i < reader->sources.count; i++) {
        if (str_eq(TABLE_KEY(reader_source(reader, i)->id), TABLE_KEY(id)))
            return true;
    }
    return false;
}

static void read_file(struct unread_files *files, const struct layers *layers, const char *path,
                      enum neglect neglect)
{
    struct workspace *work = &files->work;
    const struct format *format = format_get(neglect == NEGLECT_HIDDEN ? FORMAT_XLIB : FORMAT_XRDB);
    struct file_id id;

    if (!path_is_regular_file(path) || !file_id_of(path, &id))
        return;
    if (was_read(&layers->work->reader, id) || was_read(&work->reader, id))
        return;

    size_t screen = layers->display != NULL ? display_screens(layers->display).chosen : 0;
    const struct parse_options *options =
        session_options_for(layers->display, screen, &layers->request->parse, &work->arena);
    const struct source *source = reader_open(&work->reader, path);
    struct unread_file file = {path, neglect, format_new_db(format, &work->arena, false)};

    if (source != NULL && options != NULL)
        format_parse_into(format, &work->reader, options, source, &file.db);
    VEC_PUSH(files, file);
    diag_resume(&work->diag);
}

/* Whoever names files has said what the server is to hold. */
static bool asks_session(const struct xrm_inquiry *inquiry)
{
    const struct input_request *request = inquiry->layers->request;

    if (inquiry->instance != NULL && instance_reader(inquiry->instance) == PROGRAM_READER_NONE)
        return false;
    return request->files.count == 0 &&
           (request->session.reads_server || request->session.reads_login);
}

static const char *home_file(struct arena *arena, const char *name)
{
    return path_join(arena, environment_home(arena), str_of(name));
}

static void read_files(struct unread_files *files, const struct xrm_inquiry *inquiry)
{
    static const char *const tidy_names[] = {"X11/Xresources", "X11/xresources", "x11/Xresources",
                                             "x11/xresources"};
    const struct layers *layers = inquiry->layers;
    const struct startup *startup = layers->startup;
    struct arena *arena = &files->work.arena;
    const char *config = getenv("XDG_CONFIG_HOME");

    if (startup != NULL && startup->absent[LAYER_XDEFAULTS].absence == ABSENCE_HIDDEN)
        read_file(files, layers, startup->absent[LAYER_XDEFAULTS].source, NEGLECT_HIDDEN);
    if (!asks_session(inquiry))
        return;

    read_file(files, layers, home_file(arena, ".Xresources"), NEGLECT_NOT_LOADED);
    read_file(files, layers, home_file(arena, ".Xdefaults"), NEGLECT_MISPLACED);
    if (config == NULL || *config == '\0')
        config = home_file(arena, ".config");
    for (size_t i = 0; i < COUNT_OF(tidy_names); i++)
        read_file(files, layers, path_join(arena, str_of(config), str_of(tidy_names[i])),
                  NEGLECT_MISPLACED);
}

static struct unread_files *begin_files(struct xrm_inquiry *inquiry)
{
    if (inquiry->unread == NULL) {
        inquiry->unread = mem_zeroed(1, sizeof *inquiry->unread);
        workspace_init_child(&inquiry->unread->work, inquiry->layers->work, POLICY_KEEP_GOING);
    }
    return inquiry->unread;
}

static const struct unread_files *unread_files(struct xrm_inquiry *inquiry)
{
    struct unread_files *files = begin_files(inquiry);

    if (!files->are_read)
        read_files(files, inquiry);
    files->are_read = true;
    return files;
}

static void add_live_entries(struct entry_list *list, const struct db *db, bool above_server)
{
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];

        if (entry_is_live(entry) && (entry_layer(entry) > LAYER_SERVER) == above_server)
            VEC_PUSH(list, entry);
    }
}

static bool has_line(const struct db *db, const struct entry *line)
{
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];

        if (str_eq(entry->name, line->name) && str_eq(entry->value, line->value))
            return true;
    }
    return false;
}

/* The line of the file that would change the answer if the server held it too, or NULL. */
static const struct entry *find_line(const struct xrm_inquiry *inquiry,
                                     const struct unread_file *file)
{
    struct entry_list candidates = {0};
    struct xrm_lookup again = inquiry->lookup;

    /* Strongest first, because of two entries with one name the first candidate wins. */
    add_live_entries(&candidates, inquiry->db, true);
    add_live_entries(&candidates, &file->db, false);
    add_live_entries(&candidates, inquiry->db, false);
    again.ranks_as_xcb = false;

    const struct entry *winner = xrm_lookup_answer(&again, NULL, &candidates);
    VEC_FREE(&candidates);
    if (winner == NULL || has_line(inquiry->db, winner))
        return NULL;
    return answers_agree(xrm_lookup_winner(&inquiry->lookup), winner) ? NULL : winner;
}

static const char *const reasons[] = {
    [NEGLECT_HIDDEN] = "is in a file that is not read while the server holds any resources; move "
                       "it to ~/.Xresources",
    [NEGLECT_NOT_LOADED] =
        "is not in the server; load it with: resq merge --server --load ~/.Xresources",
    [NEGLECT_MISPLACED] = "is in a file that this login does not load; include that file in "
                          "~/.Xresources",
};

void explain_unread_lines(struct xrm_inquiry *inquiry, struct pen pen)
{
    const struct unread_files *files = unread_files(inquiry);
    size_t count = 0;

    for (size_t i = 0; i < files->count; i++) {
        const struct entry *line = find_line(inquiry, &files->items[i]);

        if (line == NULL)
            continue;
        if (count++ == 0)
            explain_heading(pen, "Would win, but is not read");
        explain_line(pen, line->origin, line->name, ": ", line->value);
        explain_reason(pen, "%s", reasons[files->items[i].neglect]);
    }
}

void hint_at_unread_line(struct xrm_inquiry *inquiry, struct buf *advice)
{
    const struct unread_files *files = unread_files(inquiry);

    for (size_t i = 0; i < files->count; i++) {
        const struct entry *line = find_line(inquiry, &files->items[i]);

        if (line != NULL) {
            buf_printf(advice, "%.*s (%s:%zu) %s", SHOWN(line->name), PLACE(line->origin),
                       reasons[files->items[i].neglect]);
            return;
        }
    }
}

/* Whether a login loads the one named file last, and others before it. */
static bool is_part_of_login(const struct input_request *request, struct arena *arena)
{
    struct cstr_list paths = {0};
    struct file_id named, last;

    if (request->files.count != 1 || request->session.reads_login ||
        request->session.reads_server || !str_ends(str_of(request->files.items[0]), "Xresources"))
        return false;
    login_files(arena, &paths);

    bool is_part = paths.count > 1 && file_id_of(request->files.items[0], &named) &&
                   file_id_of(paths.items[paths.count - 1], &last) &&
                   str_eq(TABLE_KEY(named), TABLE_KEY(last));
    VEC_FREE(&paths);
    return is_part;
}

static void load_login(struct unread_files *files, const struct layers *layers)
{
    files->login_request = *layers->request;
    files->login_request.files = (struct cstr_list){0};
    files->login_request.session =
        (struct session_request){.reads_login = true, .assumes_display = true};
    layers_init(&files->login, &files->login_request, &files->work);
    if (!session_gather(&files->login))
        return;
    files->login_db = layers_new_db(&files->login, false);
    files->has_login = layers_load(&files->login, &files->login_db, NULL);
}

const struct entry *answer_at_login(struct xrm_inquiry *inquiry)
{
    struct unread_files *files = begin_files(inquiry);
    struct entry_list candidates = {0};

    if (!files->has_tried_login && is_part_of_login(inquiry->layers->request, &files->work.arena))
        load_login(files, inquiry->layers);
    files->has_tried_login = true;
    if (!files->has_login)
        return xrm_lookup_winner(&inquiry->lookup);

    struct xrm_lookup again = inquiry->lookup;
    add_live_entries(&candidates, &files->login_db, true);
    add_live_entries(&candidates, &files->login_db, false);

    const struct entry *winner = xrm_lookup_answer(&again, NULL, &candidates);
    VEC_FREE(&candidates);
    return winner;
}

void unread_files_free(struct unread_files *files)
{
    if (files == NULL)
        return;
    db_free(&files->login_db);
    session_free(&files->login);
    for (size_t i = 0; i < files->count; i++)
        db_free(&files->items[i].db);
    VEC_FREE(files);
    workspace_free(&files->work);
    free(files);
}
