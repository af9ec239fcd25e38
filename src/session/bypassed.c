#include "session/bypassed.h"

#include "base/path.h"
#include "session/environment.h"
#include "session/session.h"
#include "session/startup.h"

static const char *hidden_path(const struct layers *layers)
{
    const struct absent_layer *xdefaults = &layers->startup->absent[LAYER_XDEFAULTS];

    return xdefaults->absence == ABSENCE_HIDDEN ? xdefaults->source : NULL;
}

/* Whoever names files or a login has said what the server is to hold. */
static const char *unloaded_path(const struct layers *layers, struct arena *arena)
{
    const struct input_request *request = layers->request;
    struct buf path = {0};

    if (!request->session.reads_server || request->session.reads_login || request->files.count > 0)
        return NULL;
    if (instance_reader(&layers->startup->instance) == PROGRAM_READER_NONE)
        return NULL;
    buf_printf(&path, "%s/.Xresources", environment_home(arena).ptr);
    return buf_finish(&path, arena).ptr;
}

void bypassed_read(struct bypassed_file *file, enum bypass bypass, const struct layers *layers)
{
    bool is_for_xrdb = bypass == BYPASS_NOT_LOADED;

    *file = (struct bypassed_file){0};
    workspace_init_child(&file->work, layers->work, POLICY_KEEP_GOING);

    const char *path = is_for_xrdb ? unloaded_path(layers, &file->work.arena) : hidden_path(layers);
    if (path == NULL || !path_is_regular_file(path))
        return;

    const struct input_request *asked = layers->request;
    struct input_request request = {
        .files = {.items = &path, .count = 1},
        .session = {.display = asked->session.display, .uses_display = is_for_xrdb},
        .parse = asked->parse,
        .forced_format = format_get(is_for_xrdb ? FORMAT_XRDB : FORMAT_XLIB),
    };
    struct layers own;

    layers_init(&own, &request, &file->work);
    if (session_gather(&own)) {
        file->db = layers_new_db(&own, false);
        file->path = layers_load(&own, &file->db, NULL) ? path : NULL;
    }
    session_free(&own);
}

void bypassed_free(struct bypassed_file *file)
{
    db_free(&file->db);
    workspace_free(&file->work);
}
