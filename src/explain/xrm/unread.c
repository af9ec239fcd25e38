/*
 * The user's files that neither the server nor the program has got. They are no layers, and no
 * answer comes from them. But the commonest reason why a line has no effect is that it stands in
 * one of them. Their faults are not reported, since the user has not named them.
 */
#include "explain/xrm/xrm.h"

#include "base/path.h"
#include "session/display.h"
#include "session/environment.h"
#include "session/session.h"
#include "session/startup.h"

struct unread_file {
    const char *path;
    bool is_hidden; /* the program would read it if the server held nothing */
    struct db db;
};

struct unread_files {
    VEC_FIELDS(struct unread_file);
    struct workspace work;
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
                      bool is_hidden)
{
    struct workspace *work = &files->work;
    const struct format *format = format_get(is_hidden ? FORMAT_XLIB : FORMAT_XRDB);
    struct file_id id;

    if (!path_is_regular_file(path) || !file_id_of(path, &id))
        return;
    if (was_read(&layers->work->reader, id) || was_read(&work->reader, id))
        return;

    size_t screen = layers->display != NULL ? display_screens(layers->display).chosen : 0;
    const struct parse_options *options =
        session_options_for(layers->display, screen, &layers->request->parse, &work->arena);
    const struct source *source = reader_open(&work->reader, path);
    struct unread_file file = {path, is_hidden, format_new_db(format, &work->arena, false)};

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

static void read_files(struct unread_files *files, const struct xrm_inquiry *inquiry)
{
    const struct layers *layers = inquiry->layers;
    const struct startup *startup = layers->startup;

    if (startup != NULL && startup->absent[LAYER_XDEFAULTS].absence == ABSENCE_HIDDEN)
        read_file(files, layers, startup->absent[LAYER_XDEFAULTS].source, true);
    if (asks_session(inquiry))
        read_file(
            files, layers,
            path_join(&files->work.arena, environment_home(&files->work.arena), STR(".Xresources")),
            false);
}

static const struct unread_files *unread_files(struct xrm_inquiry *inquiry)
{
    if (inquiry->unread == NULL) {
        inquiry->unread = mem_zeroed(1, sizeof *inquiry->unread);
        workspace_init_child(&inquiry->unread->work, inquiry->layers->work, POLICY_KEEP_GOING);
        read_files(inquiry->unread, inquiry);
    }
    return inquiry->unread;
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

static void add_reason(struct buf *out, const struct unread_file *file)
{
    if (file->is_hidden)
        buf_puts(out, "is in a file that is not read while the server holds any resources; move it "
                      "to ~/.Xresources");
    else
        buf_puts(out,
                 "is not in the server; load it with: resq merge --server --load ~/.Xresources");
}

void explain_unread_lines(struct xrm_inquiry *inquiry, struct pen pen)
{
    const struct unread_files *files = unread_files(inquiry);
    struct buf reason = {0};

    for (size_t i = 0; i < files->count; i++) {
        const struct entry *line = find_line(inquiry, &files->items[i]);

        if (line == NULL)
            continue;
        if (reason.len == 0)
            explain_heading(pen, "Would win, but is not read");
        reason.len = 0;
        add_reason(&reason, &files->items[i]);
        explain_line(pen, line->origin, line->name, ": ", line->value);
        explain_reason(pen, "%s", buf_cstr(&reason));
    }
    buf_free(&reason);
}

void hint_at_unread_line(struct xrm_inquiry *inquiry, struct buf *advice)
{
    const struct unread_files *files = unread_files(inquiry);

    for (size_t i = 0; i < files->count; i++) {
        const struct entry *line = find_line(inquiry, &files->items[i]);

        if (line != NULL) {
            buf_printf(advice, "%.*s (%s:%zu) ", SHOWN(line->name), PLACE(line->origin));
            add_reason(advice, &files->items[i]);
            return;
        }
    }
}

void unread_files_free(struct unread_files *files)
{
    if (files == NULL)
        return;
    for (size_t i = 0; i < files->count; i++)
        db_free(&files->items[i].db);
    VEC_FREE(files);
    workspace_free(&files->work);
    free(files);
}
