/*
 * An include takes three steps: its operand is read, the file is sought, and the file is pushed on
 * the stack of those being read. The stack is what shows a cycle, and it applies the limits.
 */
#include "parser/xrm/include.h"

#include <assert.h>

#include "base/path.h"

struct include xrm_read_include(struct str operand, struct origin at)
{
    struct include include = {.form = INCLUDE_BARE, .name = str_trim(operand), .at = at};

    if (str_eat(&include.name, "\""))
        include.form = INCLUDE_QUOTED;
    else if (str_eat(&include.name, "<"))
        include.form = INCLUDE_ANGLED;

    if (include.form != INCLUDE_BARE) {
        size_t length = str_find(include.name, include.form == INCLUDE_QUOTED ? '"' : '>');

        if (length == include.name.len)
            include.form = INCLUDE_MALFORMED;
        include.name.len = length;
    }
    if (include.name.len == 0)
        include.form = INCLUDE_MALFORMED;
    return include;
}

static const struct source *try_directory(const struct parse_job *job,
                                          const struct include *include, struct str directory,
                                          struct buf *tried)
{
    const char *path = path_join(job->reader->arena, directory, include->name);
    const char *why = "";
    const struct source *source = reader_open_included(job->reader, path, include->at, &why);

    if (source == NULL && tried != NULL)
        buf_printf(tried, "%s%.*s (%s)", tried->len > 0 ? ", " : "tried ", SHOWN(str_of(path)),
                   why);
    return source;
}

/* Text that comes from no file starts at the working directory. */
static struct str directory_of(const struct source *source)
{
    return source->kind == SOURCE_FILE ? path_directory(str_of(source->path)) : STR("");
}

const struct source *xrm_find_include(const struct parse_job *job, struct include *include,
                                      struct buf *tried)
{
    const struct cstr_list *directories = &job->options->include_directories;
    size_t place = include->first_place;

    if (str_starts(include->name, "/"))
        return try_directory(job, include, STR(""), tried);
    if (place == 0 && include->form == INCLUDE_ANGLED)
        place = 1;
    for (; place <= directories->count; place++) {
        struct str directory =
            place == 0 ? directory_of(include->at.source) : str_of(directories->items[place - 1]);
        const struct source *found = try_directory(job, include, directory, tried);

        if (found != NULL) {
            include->next_place = place + 1;
            return found;
        }
    }
    return NULL;
}

static void report_missing(struct diag *diag, const struct include *include, struct buf *tried)
{
    /* It may well be a comment, such as "# include colours". */
    bool is_like_prose =
        is_blank(str_at(origin_text(include->at), 1)) || str_has_any(include->name, " \t'");

    if (include->form == INCLUDE_BARE && is_like_prose) {
        diag_report(diag, DIAG_INCLUDE_MALFORMED, include->at,
                    "this #include names no file in double quotes, so it is ignored");
        return;
    }
    if (tried->len == 0 && include->first_place > 0)
        buf_puts(tried, "#include_next has no further directory of -I to look in");
    else if (tried->len == 0)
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

const struct source *xrm_open_include(const struct parse_job *job, struct include *include)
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

/* The index of the first frame with the same file as this one, which may be the frame itself. */
static size_t first_frame_like(const struct include_stack *stack, size_t index)
{
    size_t first = 0;

    while (first < index &&
           !source_is_same_file(stack->items[first].source, stack->items[index].source))
        first++;
    return first;
}

/* Whether the newest file is open already with the same macros, so that it will repeat for ever. */
static bool is_endless(const struct include_stack *stack)
{
    const struct include_frame *newest = &VEC_LAST(stack);

    for (size_t i = 0; i + 1 < stack->count; i++) {
        const struct include_frame *frame = &stack->items[i];

        if (frame->macro_changes == newest->macro_changes &&
            source_is_same_file(frame->source, newest->source))
            return true;
    }
    return false;
}

/* Reports the first include of a file that was open already. False if there is none. */
static bool report_cycle(struct diag *diag, const struct include_stack *stack)
{
    size_t again = 1;

    while (again < stack->count && first_frame_like(stack, again) == again)
        again++;
    if (again == stack->count)
        return false;

    struct buf chain = {0};
    for (size_t i = first_frame_like(stack, again); i < again; i++)
        buf_printf(&chain, "%s -> ", stack->items[i].source->path);
    buf_puts(&chain, stack->items[again].source->path);
    diag_report(diag, DIAG_INCLUDE_CYCLE, stack->items[again].at, "include cycle: %s",
                buf_cstr(&chain));
    buf_free(&chain);
    return true;
}

/* To read a file again makes entries out of no more input, just as a macro makes text. */
static bool count_repeat(struct reader *reader, struct include_stack *stack,
                         struct include_frame frame)
{
    bool is_first;

    table_put(&stack->entered, TABLE_KEY(frame.source->id), NULL, &is_first);
    if (is_first)
        return true;

    size_t lines = str_count(frame.source->text, '\n');
    return reader_count_expansion(reader, frame.at, lines * REPEATED_LINE_COST);
}

static bool may_read_newest(struct reader *reader, struct include_stack *stack)
{
    struct include_frame frame = VEC_LAST(stack);
    size_t depth = stack->count - 1;

    if (depth == 0)
        return count_repeat(reader, stack, frame);
    /* A cycle that changes a macro each time round shows only by its depth. */
    if ((is_endless(stack) || depth > MAX_NESTING) && report_cycle(reader->diag, stack))
        return false;
    return reader_count_include(reader, frame.at, depth, frame.source->text.len) &&
           count_repeat(reader, stack, frame);
}

bool xrm_enter_include(struct reader *reader, struct include_stack *stack,
                       struct include_frame frame)
{
    VEC_PUSH(stack, frame);
    if (may_read_newest(reader, stack))
        return true;
    stack->count--;
    return false;
}

void xrm_leave_include(struct include_stack *stack)
{
    assert(stack->count > 0);
    stack->count--;
}

bool xrm_was_entered(const struct include_stack *stack, const struct source *source)
{
    return table_find(&stack->entered, TABLE_KEY(source->id)) != NULL;
}

void xrm_include_stack_free(struct include_stack *stack)
{
    VEC_FREE(stack);
    table_free(&stack->entered);
}
