#include "parser/xrm/xlib.h"

#include "parser/cpp/conditional.h"
#include "parser/cpp/hazard.h"
#include "parser/xrm/directive.h"
#include "parser/xrm/include.h"
#include "parser/xrm/line.h"
#include "parser/xrm/screens.h"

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

static void open_conditional(struct xlib_reader *xlib, const struct directive_line *line,
                             struct origin at)
{
    struct conditional *conditional = conditionals_open(&xlib->conditionals, at);

    if (xlib->selects_screen && !xrm_is_wanted_screen(xlib->job->options, line))
        conditional->state = ARM_WAITING;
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
        open_conditional(xlib, &line, at);
    else if (role == ROLE_CONTINUES && conditionals->count > 0)
        conditionals_next_arm(conditionals, at);
    else if (role == ROLE_CLOSES && conditionals->count > 0)
        conditionals_close(conditionals, at);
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

static void read_line(struct xlib_reader *xlib, const struct xrm_line *line, struct origin at)
{
    const struct parse_job *job = xlib->job;

    switch (line->kind) {
    case XRM_ENTRY:
    case XRM_NO_COLON:
        read_entry(xlib, line, at);
        break;
    case XRM_DIRECTIVE:
        if (!reader_rejects_line(job->reader, at))
            read_directive(xlib, at);
        break;
    case XRM_COMMENT:
        if (!reader_rejects_line(job->reader, at))
            read_comment(xlib, at);
        break;
    case XRM_BLANK:
        break;
    }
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

        read_line(xlib, &line, origin_of(source, line.text));
    }
    xrm_leave_include(&xlib->includes);
}

void xlib_parse(const struct parse_job *job, struct xlib_extras extras)
{
    struct xlib_reader xlib = {.job = job, .selects_screen = extras.selects_screen};

    xrm_emitter_init(&xlib.emitter, job);
    conditionals_init(&xlib.conditionals, job->sink);
    hazards_init(&xlib.hazards, job->sink, NULL, extras.finds_hazards);
    read_file(&xlib, job->source, NOWHERE);
    xrm_emitter_free(&xlib.emitter);
    xrm_include_stack_free(&xlib.includes);
    hazards_free(&xlib.hazards);
    VEC_FREE(&xlib.conditionals);
}
