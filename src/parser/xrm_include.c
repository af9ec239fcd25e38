#include "parser/xrm_include.h"

#include <assert.h>

#include "base/path.h"

struct include xrm_read_include(struct str operand, struct origin at)
{
    struct include include = {INCLUDE_BARE, str_trim(operand), at};
    char opening = str_at(include.name, 0);

    if (opening == '"' || opening == '<') {
        struct str inside = str_skip(include.name, 1);
        include.name = str_head(inside, str_find(inside, opening == '"' ? '"' : '>'));
        include.form = opening == '"' ? INCLUDE_QUOTED : INCLUDE_ANGLED;
        if (include.name.len == inside.len)
            include.form = INCLUDE_MALFORMED;
    }
    if (include.name.len == 0)
        include.form = INCLUDE_MALFORMED;
    return include;
}

static const struct source *try_directory(const struct parse_job *job,
                                          const struct include *include, struct str directory,
                                          struct buf *tried)
{
    const char *path = path_join(job->reader->arena, directory, include->name), *why = "";
    const struct source *source = reader_open_included(job->reader, path, include->at, &why);

    if (source == NULL)
        buf_printf(tried, "%s%.*s (%s)", tried->len > 0 ? ", " : "tried ", SHOWN(str_of(path)),
                   why);
    return source;
}

const struct source *xrm_find_include(const struct parse_job *job, const struct include *include,
                                      struct buf *tried)
{
    const struct source *from = include->at.source, *found = NULL;
    const struct cstr_list *directories = &job->options->include_directories;

    if (str_starts(include->name, "/"))
        return try_directory(job, include, STR(""), tried);
    if (include->form != INCLUDE_ANGLED)
        found = try_directory(
            job, include, from->kind == SOURCE_FILE ? path_directory(str_of(from->path)) : STR(""),
            tried);
    for (size_t i = 0; i < directories->count && found == NULL; i++)
        found = try_directory(job, include, str_of(directories->items[i]), tried);
    return found;
}

static void report_missing(struct diag *diag, const struct include *include, struct buf *tried)
{
    if (include->form == INCLUDE_BARE && str_has_any(include->name, " \t'")) {
        diag_report(diag, DIAG_INCLUDE_MALFORMED, include->at,
                    "this #include names no file in double quotes, so it is ignored");
        return;
    }
    if (tried->len == 0)
        buf_puts(tried, "a name in <> is sought only in the directories given with -I");
    if (str_starts(include->name, "~") || str_has(include->name, '$'))
        buf_puts(tried, "; ~ and $HOME are not expanded here");
    diag_report(diag, DIAG_INCLUDE_MISSING, include->at, "cannot include '%.*s': %s",
                SHOWN(include->name), buf_cstr(tried));
}

static void report_bare(struct diag *diag, const struct include *include)
{
    struct finding *finding = diag_report(diag, DIAG_INCLUDE_IGNORED_BY_X, include->at,
                                          "Xlib and xrdb ignore an #include without quotes");
    struct buf quoted = {0};

    buf_printf(&quoted, "\"%.*s\"", (int)include->name.len, include->name.ptr);
    if (source_holds(include->at.source, include->name) && !str_has(include->name, '"'))
        diag_offer_fix(diag, finding, origin_of(include->at.source, include->name),
                       buf_str(&quoted));
    buf_free(&quoted);
}

const struct source *xrm_open_include(const struct parse_job *job, const struct include *include)
{
    struct diag *diag = job->reader->diag;
    struct buf tried = {0};

    if (include->form == INCLUDE_MALFORMED) {
        diag_report(diag, DIAG_INCLUDE_MALFORMED, include->at,
                    "this #include lacks its file name or closing quote, so it is ignored");
        return NULL;
    }
    const struct source *source = xrm_find_include(job, include, &tried);
    if (source == NULL)
        report_missing(diag, include, &tried);
    else if (include->form == INCLUDE_BARE)
        report_bare(diag, include);
    buf_free(&tried);
    return source;
}

/* Finds the first frame whose file was open already, and that file's own frame. */
static bool find_return(const struct include_stack *stack, size_t *first, size_t *again)
{
    for (*again = 1; *again < stack->count; ++*again)
        for (*first = 0; *first < *again; ++*first)
            if (source_is_same_file(stack->items[*first].source, stack->items[*again].source))
                return true;
    return false;
}

static bool is_stuck(const struct include_stack *stack)
{
    const struct include_frame *newest = &VEC_LAST(stack);

    for (size_t i = 0; i + 1 < stack->count; i++)
        if (stack->items[i].state == newest->state &&
            source_is_same_file(stack->items[i].source, newest->source))
            return true;
    return false;
}

static bool report_cycle(struct diag *diag, const struct include_stack *stack)
{
    struct buf chain = {0};
    size_t first, again;

    if (!find_return(stack, &first, &again))
        return false;
    for (size_t i = first; i <= again; i++)
        buf_printf(&chain, "%s%s", i > first ? " -> " : "", stack->items[i].source->path);
    diag_report(diag, DIAG_INCLUDE_CYCLE, stack->items[again].at, "include cycle: %s",
                buf_cstr(&chain));
    buf_free(&chain);
    return true;
}

/* To read a file again makes entries out of no more input, just as a macro makes text. */
static bool count_repeat(struct reader *reader, struct include_stack *stack,
                         struct include_frame frame)
{
    bool first;

    table_put(&stack->entered, TABLE_KEY(frame.source->id), NULL, &first);
    return first || reader_count_expansion(
                        reader, frame.at, str_count(frame.source->text, '\n') * REPEATED_LINE_COST);
}

bool xrm_enter_include(struct reader *reader, struct include_stack *stack,
                       struct include_frame frame)
{
    size_t depth = stack->count;

    VEC_PUSH(stack, frame);
    if (depth == 0)
        return true;
    bool cyclic = (is_stuck(stack) || depth > MAX_NESTING) && report_cycle(reader->diag, stack);
    if (!cyclic && reader_count_include(reader, frame.at, depth, frame.source->text.len) &&
        count_repeat(reader, stack, frame))
        return true;
    stack->count--;
    return false;
}

void xrm_leave_include(struct include_stack *stack)
{
    assert(stack->count > 0);
    stack->count--;
}

void xrm_include_stack_free(struct include_stack *stack)
{
    VEC_FREE(stack);
    table_free(&stack->entered);
}
