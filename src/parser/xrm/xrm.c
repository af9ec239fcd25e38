/*
 * Chooses the reader of a resource file. Programs load such a file with Xlib, and people load it
 * with xrdb, which runs cpp first. Nothing in the file says which of the two it is for. So it is
 * read as Xlib does, unless a look ahead finds a line that makes sense only to cpp.
 */
#include "parser/xrm/xrm.h"

#include <assert.h>

#include "base/path.h"
#include "db/xrm.h"
#include "parser/cpp/cpp.h"
#include "parser/cpp/lex.h"
#include "parser/xrm/directive.h"
#include "parser/xrm/include.h"
#include "parser/xrm/line.h"
#include "parser/xrm/screens.h"
#include "parser/xrm/xcb.h"
#include "parser/xrm/xlib.h"

struct look_ahead {
    const struct parse_job *job;
    struct table seen; /* files, so that cycles and repeats cost nothing */
    bool heeds_trailing_comments;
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

/* Whether the last things in an entry are a blank and a C comment. */
static bool ends_in_c_comment(struct str entry)
{
    if (str_has(entry, '\n'))
        entry = str_skip(entry, str_find_last(entry, '\n') + 1);
    if (!str_has(entry, '/'))
        return false;

    struct lexer lexer = cpp_lexer(entry, false);
    bool after_blank = false;
    bool in_comment = false;
    while (lexer.rest.len > 0) {
        struct token token = cpp_lex(&lexer);

        if (!token_is_blank(token))
            in_comment = false;
        else if (token.kind == TOKEN_COMMENT && after_blank)
            in_comment = true;
        after_blank = token.kind == TOKEN_SPACE;
    }
    return in_comment;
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

static bool has_trailing_comment(struct str text)
{
    if (!str_has_text(text, "/*") && !str_has_text(text, "//"))
        return false;
    for (struct str rest = text; rest.len > 0;) {
        struct xrm_line line = xrm_cut_line(&rest);

        if (line.kind == XRM_ENTRY && ends_in_c_comment(line.text))
            return !has_form_of_merge(text);
    }
    return false;
}

static bool file_needs_cpp(struct look_ahead *ahead, const struct source *source, size_t depth)
{
    bool first_visit;

    table_put(&ahead->seen, TABLE_KEY(source->id), NULL, &first_visit);
    if (!first_visit || depth > MAX_NESTING || ahead->seen.count > MAX_INCLUDES + 1)
        return false;
    if (ahead->heeds_trailing_comments && has_trailing_comment(source->text))
        return true;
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
    struct str path = str_of(source->path);

    if (source->kind != SOURCE_FILE)
        return false;
    if (!str_starts(path, "/") && !str_starts(path, "../"))
        path = str_of(path_join(arena, path_working_directory(arena), path));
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

    /* In other files, what looks like a comment after a value may be meant for Xlib, as text. */
    ahead.heeds_trailing_comments =
        str_has_text(path_name(str_of(job->source->path)), "Xresources");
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
