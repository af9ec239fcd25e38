/*
 * Xlib's reader of resource files, and the choice between it and the others. Programs load such a
 * file with Xlib, and people load it with xrdb, which runs cpp first. Nothing in the file says
 * which of the two it is for. So it is read as Xlib does, unless its name is xrdb's, or a look
 * ahead finds a line that only cpp knows.
 */
#include "parser/xrm/xrm.h"

#include <assert.h>

#include "base/path.h"
#include "db/xrm.h"
#include "parser/cpp/conditional.h"
#include "parser/cpp/cpp.h"
#include "parser/cpp/hazard.h"
#include "parser/xrm/directive.h"
#include "parser/xrm/include.h"
#include "parser/xrm/line.h"

/* The number in a screen's #if, or nothing if the line is another. */
static struct str screen_of(const struct directive_line *line)
{
    struct str number = line->operand;

    if (line->directive != DIRECTIVE_IF || !str_eat(&number, " SCREEN_NUM == "))
        return STR("");
    return str_all(number, is_digit) ? number : STR("");
}

/*
 * What "xrdb -query" prints for a display with several screens:
 *
 *     ! screen-independent resources
 *     Xft.dpi: 96
 *
 *     ! screen 0 resources
 *     #if SCREEN_NUM == 0
 *     *background: navy
 *     #endif
 *
 * This looks like a file for cpp, but its values have been through cpp already, and a second pass
 * would damage them. So it is read as Xlib does, with the arms of the other screens left out.
 */
static bool is_screen_listing(struct str text)
{
    bool has_screen = false;
    bool in_screen = false;

    if (!str_starts(text, "! screen-independent resources\n") &&
        !str_starts(text, "! screen 0 resources\n"))
        return false;
    while (text.len > 0) {
        struct xrm_line line = xrm_cut_line(&text);

        if (str_starts(line.text, "/*") || str_starts(line.text, "//"))
            return false;
        if (line.kind != XRM_DIRECTIVE)
            continue;

        struct directive_line directive = xrm_split_directive(line.text);
        bool is_expected =
            in_screen ? directive.directive == DIRECTIVE_ENDIF : screen_of(&directive).len > 0;
        if (!is_expected)
            return false;
        in_screen = !in_screen;
        has_screen = true;
    }
    return has_screen && !in_screen;
}

/* Whether the #if is that of the screen which the symbol SCREEN_NUM names, or else of screen 0. */
static bool is_wanted_screen(const struct parse_options *options, const struct directive_line *line)
{
    struct str wanted = STR("0");

    for (size_t i = 0; i < options->symbols.count; i++) {
        const struct symbol *symbol = &options->symbols.items[i];
        struct str value = str_of(symbol->text);

        if (!str_is(str_cut(&value, '='), "SCREEN_NUM"))
            continue;
        if (symbol->undefine)
            wanted = STR("0");
        else
            wanted = value.len > 0 ? value : STR("1");
    }
    return str_eq(screen_of(line), wanted);
}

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

    const struct source *included = xrm_find_include(ahead->job, &include, NULL);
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

bool xrm_is_under_app_defaults(struct str path)
{
    return str_has_text(path, "/app-defaults/") || str_has_text(path, "/.app-defaults/");
}

bool xrm_is_app_defaults(struct arena *arena, const struct source *source)
{
    return source->kind == SOURCE_FILE &&
           xrm_is_under_app_defaults(path_normalize(arena, source->path));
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
    if (is_screen_listing(job->source->text))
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

struct xlib_reader {
    const struct parse_job *job;
    bool selects_screen;
    struct xrm_emitter emitter;
    struct include_stack includes;
    struct conditionals conditionals;
    struct hazard_finder hazards;
};

static void read_file(struct xlib_reader *xlib, const struct source *source,
                      struct origin included_at);

static void read_include(struct xlib_reader *xlib, struct str operand, struct origin at)
{
    struct include include = xrm_read_include(operand, at);

    if (include.form == INCLUDE_ANGLED) {
        diag_report(xlib->job->reader->diag, DIAG_INCLUDE_MALFORMED, at,
                    "Xlib ignores an #include with <>");
        return;
    }

    const struct source *included = xrm_open_include(xlib->job, &include);
    if (included != NULL)
        read_file(xlib, included, at);
}

static void read_directive(struct xlib_reader *xlib, struct origin at)
{
    struct directive_line line = xrm_split_directive(origin_text(at));
    enum directive_role role = xrm_directive_info(line.directive)->role;
    struct conditionals *conditionals = &xlib->conditionals;
    struct cpp_text text = cpp_plain_text(at);

    xrm_remark_on_directive(xlib->job->sink, &line, at);
    if (line.directive == DIRECTIVE_UNKNOWN && xlib->hazards.is_on)
        hazards_check_hash_comment(&xlib->hazards, &text, text.text);
    if (line.directive == DIRECTIVE_INCLUDE)
        read_include(xlib, line.operand, at);
    else if (role == ROLE_OPENS)
        conditionals_open(conditionals, at);
    else if (role == ROLE_CONTINUES && conditionals->count > 0)
        conditionals_next_arm(conditionals, at);
    else if (role == ROLE_CLOSES && conditionals->count > 0)
        conditionals_close(conditionals, at);
    if (role == ROLE_OPENS && xlib->selects_screen && !is_wanted_screen(xlib->job->options, &line))
        VEC_LAST(conditionals).state = ARM_WAITING;
}

static void read_comment(struct xlib_reader *xlib, struct origin at)
{
    struct remark remark = {.kind = REMARK_COMMENT, .at = at, .text = origin_text(at)};
    struct cpp_text text = cpp_plain_text(at);

    sink_remark(xlib->job->sink, &remark);
    if (xlib->hazards.is_on)
        hazards_check_comment(&xlib->hazards, &text, text.text);
}

static void read_entry(struct xlib_reader *xlib, const struct xrm_line *line, struct origin at)
{
    const struct sink *sink = xlib->job->sink;
    struct entry entry;

    if (conditionals_are_skipping(&xlib->conditionals)) {
        conditionals_remark_on_skipped(&xlib->conditionals, line, at);
        return;
    }
    if (!xrm_read_entry(&xlib->emitter, line, at, &entry))
        return;
    if (xlib->hazards.is_on)
        hazards_check_xlib_entry(&xlib->hazards, at);
    sink->entry(sink->context, &entry);
}

static void read_file(struct xlib_reader *xlib, const struct source *source,
                      struct origin included_at)
{
    struct reader *reader = xlib->job->reader;
    struct include_frame frame = {.source = source, .at = included_at};
    struct str rest = source->text;

    if (!xrm_enter_include(reader, &xlib->includes, frame))
        return;
    while (rest.len > 0 && !reader->diag->stopped) {
        struct xrm_line line = xrm_cut_source_line(source, &rest);
        struct origin at = origin_of(source, line.text);

        if (line.kind == XRM_ENTRY || line.kind == XRM_NO_COLON)
            read_entry(xlib, &line, at);
        else if (line.kind == XRM_DIRECTIVE && !reader_rejects_line(reader, at))
            read_directive(xlib, at);
        else if (line.kind == XRM_COMMENT && !reader_rejects_line(reader, at))
            read_comment(xlib, at);
    }
    xrm_leave_include(&xlib->includes);
}

static void xlib_parse(const struct parse_job *job)
{
    struct xlib_reader xlib = {
        .job = job,
        .selects_screen = job->dialect == 0 && is_screen_listing(job->source->text),
        .emitter.job = job,
        .conditionals.sink = job->sink,
        .hazards = {.is_on = parse_is_for_lint(job) && xrm_may_meet_cpp(job), .sink = job->sink},
    };

    read_file(&xlib, job->source, NOWHERE);
    xrm_emitter_free(&xlib.emitter);
    xrm_include_stack_free(&xlib.includes);
    hazards_free(&xlib.hazards);
    VEC_FREE(&xlib.conditionals);
}

void xrm_parse(const struct parse_job *job)
{
    assert(job->source->scan.marks != NULL);
    /* That library passes over every fault, and lint is there to find them. */
    if (job->options->is_for_xcb && !parse_is_for_lint(job))
        xcb_parse(job, xrm_uses_cpp(job));
    else if (xrm_uses_cpp(job))
        cpp_parse(job);
    else
        xlib_parse(job);
}
