/*
 * Chooses the reader of a resource file. Programs load such a file with Xlib, and people load it
 * with xrdb, which runs cpp first. Nothing in the file says which of the two it is for. So it is
 * read as Xlib does, unless its name is xrdb's, or a look ahead finds a line that only cpp knows.
 */
#include "parser/xrm/xrm.h"

#include <assert.h>

#include "base/path.h"
#include "db/xrm.h"
#include "parser/cpp/cpp.h"
#include "parser/xrm/directive.h"
#include "parser/xrm/include.h"
#include "parser/xrm/line.h"
#include "parser/xrm/screens.h"
#include "parser/xrm/xcb.h"
#include "parser/xrm/xlib.h"

struct look_ahead {
    const struct parse_job *job;
    struct table seen; /* files, so that cycles and repeats cost nothing */
};

static bool file_needs_cpp(struct look_ahead *ahead, const struct source *source, size_t depth);

static bool directive_needs_cpp(struct look_ahead *ahead, struct origin at, size_t depth)
{
    struct directive_line line = xrm_split_directive(origin_text(at));

    if (line.directive != DIRECTIVE_INCLUDE)
        return xrm_directive_info(xrm_meant_directive(&line))->calls_for_cpp;

    struct include include = xrm_read_include(line.operand, at);
    if (include.form == INCLUDE_ANGLED)
        return true;
    if (include.form == INCLUDE_MALFORMED)
        return false;

    struct buf tried = {0};
    const struct source *included = xrm_find_include(ahead->job, &include, &tried);
    buf_free(&tried);
    return included != NULL && file_needs_cpp(ahead, included, depth + 1);
}

/* merge writes a "name:<tab>value" a line, sorted by name, and nothing else. */
static bool has_form_of_merge(struct str text)
{
    struct str previous = STR("");

    while (text.len > 0) {
        struct str line = str_cut(&text, '\n');
        struct str name = str_cut(&line, ':');

        if (!str_starts(line, "\t") || is_one_of(str_at(name, 0), "!# \t"))
            return false;
        str_eat(&name, ".");
        if (str_compare(previous, name) >= 0)
            return false;
        previous = name;
    }
    return true;
}

static bool file_needs_cpp(struct look_ahead *ahead, const struct source *source, size_t depth)
{
    bool first_visit;

    table_put(&ahead->seen, TABLE_KEY(source->id), NULL, &first_visit);
    if (!first_visit || depth > MAX_NESTING || ahead->seen.count > MAX_INCLUDES + 1)
        return false;
    if ((source->scan.sightings & SAW_OPENER) == 0)
        return false;
    for (struct str rest = source->text; rest.len > 0;) {
        struct xrm_line line = xrm_cut_source_line(source, &rest);

        if (str_starts(line.text, "/*") || str_starts(line.text, "//"))
            return true;
        if (line.kind == XRM_DIRECTIVE &&
            directive_needs_cpp(ahead, origin_of(source, line.text), depth))
            return true;
    }
    return false;
}

bool xrm_is_app_defaults(struct arena *arena, const struct source *source)
{
    if (source->kind != SOURCE_FILE)
        return false;

    struct str path = path_normalize(arena, source->path);
    return str_has_text(path, "/app-defaults/") || str_has_text(path, "/.app-defaults/");
}

bool xrm_may_meet_cpp(const struct parse_job *job)
{
    return (job->dialect & XRM_AS_XRDB) != 0 ||
           !xrm_is_app_defaults(job->reader->arena, job->source);
}

bool xrm_uses_cpp(const struct parse_job *job)
{
    const struct parse_options *options = job->options;
    struct look_ahead ahead = {.job = job};

    if (job->dialect != 0)
        return (job->dialect & XRM_AS_XRDB) != 0;
    if (xrm_is_app_defaults(job->reader->arena, job->source))
        return false;
    if (xrm_is_screen_listing(job->source->text))
        return false;
    if (options->symbols.count > 0 || options->include_directories.count > 0 ||
        options->knows_display)
        return true;

    if (str_has_text(path_name(str_of(job->source->path)), "Xresources") &&
        !has_form_of_merge(job->source->text))
        return true;

    bool needed = file_needs_cpp(&ahead, job->source, 0);
    table_free(&ahead.seen);
    return needed;
}

void xrm_parse(const struct parse_job *job)
{
    assert(job->source->scan.marks != NULL);
    /* That library passes over every fault, and lint is there to find them. */
    if (job->options->is_for_xcb && !parse_is_for_lint(job)) {
        xcb_parse(job, xrm_uses_cpp(job));
        return;
    }
    if (xrm_uses_cpp(job)) {
        cpp_parse(job);
        return;
    }

    struct xlib_extras extras = {
        .finds_hazards = parse_is_for_lint(job) && xrm_may_meet_cpp(job),
        .selects_screen = job->dialect == 0 && xrm_is_screen_listing(job->source->text),
    };
    xlib_parse(job, extras);
}
