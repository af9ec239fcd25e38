/*
 * The lines that start with "#". In an arm that is skipped, only conditionals are carried out,
 * since they say where it ends.
 *
 * xrdb pays no heed to cpp's complaints, and loads whatever cpp has printed. So a faulty
 * conditional is an error only if lines were skipped because of it, and otherwise a warning. That
 * is not known until its arm ends, so the report waits until then.
 */
#include "db/xrm.h"
#include "parser/cpp/condition.h"
#include "parser/cpp/state.h"

/* Whether the file that is being read has a conditional of its own open. */
static bool is_in_conditional(const struct preprocessor *cpp)
{
    return cpp->conditionals.count > cpp->file->outer_conditionals;
}

static const char *comment_hint(const struct directive_line *line)
{
    return line->is_spaced ? "; if it is a comment, start it with !" : "";
}

PRINTF_LIKE(3, 4)

static void note_fault(struct preprocessor *cpp, struct origin at, const char *format, ...)
{
    struct conditional *conditional = &VEC_LAST(&cpp->conditionals);
    struct buf message = {0};
    va_list arguments;

    va_start(arguments, format);
    buf_vprintf(&message, format, arguments);
    va_end(arguments);
    conditional->fault = buf_finish(&message, &cpp->macros.arena).ptr;
    conditional->fault_at = at;
}

static enum diag_id cost_of_fault(const struct conditional *conditional)
{
    return conditional->has_lost_lines ? DIAG_BAD_DIRECTIVE : DIAG_HARMLESS_DIRECTIVE;
}

static void end_arm(struct preprocessor *cpp, struct conditional *conditional)
{
    if (conditional->fault != NULL)
        diag_report(cpp->diag, cost_of_fault(conditional), conditional->fault_at, "%s",
                    conditional->fault);
    conditional->fault = NULL;
}

static struct verdict test_condition(struct preprocessor *cpp, const struct directive_line *line,
                                     struct origin at)
{
    if (line->directive == DIRECTIVE_IF || line->directive == DIRECTIVE_ELIF) {
        struct verdict verdict = cpp_evaluate(&cpp->directive_expander, cpp->file, at);

        if (verdict.fault != NULL)
            note_fault(cpp, at, "this condition is malformed: %s%s", verdict.fault,
                       comment_hint(line));
        return verdict;
    }

    struct token name = cpp_peek(&cpp->file->lexer);
    if (name.kind != TOKEN_NAME) {
        note_fault(cpp, at, "#%.*s needs a macro's name", SHOWN(line->word));
        return (struct verdict){.holds = false};
    }

    struct verdict verdict = cpp_is_defined(&cpp->macros, token_text(name), at);
    if (line->directive == DIRECTIVE_IFNDEF || line->directive == DIRECTIVE_ELIFNDEF)
        verdict.holds = !verdict.holds;
    return verdict;
}

/* Decides whether to take the arm that `line` starts, when no earlier one was taken. */
static void choose_arm(struct preprocessor *cpp, const struct directive_line *line,
                       struct origin at)
{
    struct conditional *conditional = &VEC_LAST(&cpp->conditionals);
    struct verdict verdict = test_condition(cpp, line, at);

    conditional->last_test = at;
    conditional->state = verdict.holds ? ARM_TAKEN : ARM_WAITING;
    if (verdict.unknown.len > 0 && (cpp->job->dialect & XRM_EVERY_ARM) != 0) {
        struct doubt doubt = {str_copy(&cpp->macros.arena, verdict.unknown), at};

        cpp->macros.arm_doubt = arena_copy(&cpp->macros.arena, &doubt, sizeof doubt);
        conditional->is_undecided = true;
        conditional->state = ARM_TAKEN;
    }
}

static void open_conditional(struct preprocessor *cpp, const struct directive_line *line,
                             struct origin at)
{
    bool is_skipped = conditionals_are_skipping(&cpp->conditionals);

    conditionals_open(&cpp->conditionals, at)->outer_doubt = cpp->macros.arm_doubt;
    if (!is_skipped)
        choose_arm(cpp, line, at);
}

static void continue_conditional(struct preprocessor *cpp, const struct directive_line *line,
                                 struct origin at)
{
    struct conditional *conditional = conditionals_next_arm(&cpp->conditionals, at);

    end_arm(cpp, conditional);
    conditional->has_lost_lines = false;
    if (conditional->after_else)
        note_fault(cpp, at, "#%.*s after #else%s", SHOWN(line->word), comment_hint(line));
    if (line->directive == DIRECTIVE_ELSE)
        conditional->after_else = true;

    if (conditional->is_undecided)
        return;
    if (conditional->state != ARM_WAITING)
        conditional->state = ARM_DONE;
    else if (line->directive == DIRECTIVE_ELSE)
        conditional->state = ARM_TAKEN;
    else
        choose_arm(cpp, line, at);
}

static void close_conditional(struct preprocessor *cpp, struct origin at)
{
    end_arm(cpp, &VEC_LAST(&cpp->conditionals));
    cpp->macros.arm_doubt = VEC_LAST(&cpp->conditionals).outer_doubt;
    conditionals_close(&cpp->conditionals, at);
}

bool cpp_shows_untaken_arm(const struct preprocessor *cpp)
{
    return conditionals_are_skipping(&cpp->conditionals) && parse_is_for_lint(cpp->job) &&
           cpp->job->sink->remark != NULL && !VEC_LAST(&cpp->conditionals).is_switched_off;
}

/* "#if 0" is how text is commented out, so it need not be resources at all. */
static void note_switched_off(struct conditionals *stack, struct lexer condition)
{
    bool is_zero = str_is(token_text(cpp_peek(&condition)), "0");

    VEC_LAST(stack).is_switched_off =
        is_zero || (stack->count > 1 && stack->items[stack->count - 2].is_switched_off);
}

/* The file's lexer stands after the directive's word. */
static void handle_conditional(struct preprocessor *cpp, const struct directive_line *line,
                               struct origin at)
{
    enum directive_role role = xrm_directive_info(line->directive)->role;
    struct lexer condition = cpp->file->lexer;

    if (role == ROLE_OPENS)
        open_conditional(cpp, line, at);
    else if (!is_in_conditional(cpp))
        diag_report(cpp->diag, DIAG_HARMLESS_DIRECTIVE, at, "#%.*s without #if%s",
                    SHOWN(line->word), comment_hint(line));
    else if (role == ROLE_CONTINUES)
        continue_conditional(cpp, line, at);
    else
        close_conditional(cpp, at);

    if (role != ROLE_CLOSES && is_in_conditional(cpp))
        note_switched_off(&cpp->conditionals, condition);
    if (cpp_shows_untaken_arm(cpp))
        sink_remark(cpp->job->sink, &(struct remark){.kind = REMARK_UNTAKEN_ARM, .at = at});
}

/* Reports and closes the conditionals that the file has left open. */
static void close_conditionals(struct preprocessor *cpp)
{
    struct conditionals *stack = &cpp->conditionals;
    size_t first = cpp->file->outer_conditionals;

    for (size_t i = first; i < stack->count; i++) {
        struct conditional *conditional = &stack->items[i];

        end_arm(cpp, conditional);
        diag_report(cpp->diag, cost_of_fault(conditional), conditional->at,
                    "this #if has no #endif");
    }
    while (stack->count > first)
        close_conditional(cpp, source_end(cpp->file->text->source));
}

static const struct cpp_text *text_of(struct preprocessor *cpp, const struct source *source)
{
    struct table_item *item = table_put(&cpp->texts, TABLE_KEY(source->number), NULL, NULL);

    if (item->pointer == NULL) {
        struct cpp_text text = cpp_join_lines(&cpp->macros.arena, origin_of(source, source->text));
        item->pointer = arena_copy(&cpp->macros.arena, &text, sizeof text);
    }
    return item->pointer;
}

bool cpp_enter_file(struct preprocessor *cpp, const struct source *source,
                    struct origin included_at)
{
    struct include_frame frame = {source, included_at, cpp->macros.changes};

    if (!xrm_enter_include(cpp->job->reader, &cpp->includes, frame))
        return false;

    struct cpp_file *file = mem_zeroed(1, sizeof *file);
    file->text = text_of(cpp, source);
    file->lexer = cpp_lexer(file->text->text, cpp->with_damage);
    file->includer = cpp->file;
    file->outer_conditionals = cpp->conditionals.count;
    file->outer_doubt = cpp->macros.arm_doubt;
    cpp->file = file;
    return true;
}

void cpp_leave_file(struct preprocessor *cpp)
{
    struct cpp_file *file = cpp->file;

    close_conditionals(cpp);
    cpp->macros.arm_doubt = file->outer_doubt;
    cpp->file = file->includer;
    xrm_leave_include(&cpp->includes);
    free(file);
}

/* The rest of the directive's line, with its macros expanded. */
static struct str expand_operand(struct preprocessor *cpp)
{
    cpp->operand.len = 0;
    cpp_begin_line(&cpp->directive_expander, cpp->file);
    cpp_expand_line(&cpp->directive_expander, &cpp->operand);
    return buf_str(&cpp->operand);
}

/* Sets `doubt` if the name comes from a macro that is in doubt. */
static struct include read_operand(struct preprocessor *cpp, struct origin at,
                                   const struct doubt **doubt)
{
    struct lexer *lexer = &cpp->file->lexer;
    struct expander *expander = &cpp->directive_expander;

    cpp_peek(lexer);
    struct include include = xrm_read_include(cpp_rest_of_line(lexer), at);
    if (xrm_include_is_delimited(&include)) {
        /* A file name is not made of tokens: a comment cannot start inside it. */
        lexer->rest = str_skip(lexer->rest, include.name.len + 2);
    } else if (include.form == INCLUDE_BARE) {
        include = xrm_read_include(expand_operand(cpp), at);
        *doubt = expander->doubt;
        if (include.form == INCLUDE_BARE)
            include.name = expander->written;
    }
    return include;
}

/* Keeps a file from being included again. */
static void read_only_once(struct preprocessor *cpp, const struct source *source)
{
    /* On a display that does not take this arm, the next #include of the file is the first. */
    if (cpp->macros.arm_doubt == NULL)
        table_put(&cpp->read_once, TABLE_KEY(source->id), NULL, NULL);
}

/* Only #include is also obeyed without quotes, as the standard for resource files has it. */
static bool has_usable_operand(const struct preprocessor *cpp, const struct directive_line *line,
                               const struct include *include)
{
    if (xrm_include_is_delimited(include))
        return true;
    if (line->directive == DIRECTIVE_INCLUDE && !cpp->shares_faults)
        return true;
    if (xrm_meant_directive(line) != DIRECTIVE_UNKNOWN)
        diag_report(cpp->diag, DIAG_INCLUDE_MALFORMED, include->at,
                    "this #%.*s names no file in double quotes, so it is ignored",
                    SHOWN(line->word));
    return false;
}

/* #import is an #include of a file that is read only once, whoever includes it. */
static bool is_wanted(struct preprocessor *cpp, enum directive directive,
                      const struct source *source)
{
    if (table_find(&cpp->read_once, TABLE_KEY(source->id)) != NULL)
        return false;
    if (directive != DIRECTIVE_IMPORT)
        return true;
    read_only_once(cpp, source);
    return !xrm_was_entered(&cpp->includes, source);
}

/* An include only makes its file the one whose lines are read next. */
static void handle_include(struct preprocessor *cpp, const struct directive_line *line,
                           struct origin at)
{
    const struct cpp_file *includer = cpp->file;
    const struct doubt *doubt = NULL;
    struct include include = read_operand(cpp, at, &doubt);

    if (cpp->macros.arm_doubt != NULL)
        doubt = cpp->macros.arm_doubt;
    if (!has_usable_operand(cpp, line, &include))
        return;
    if (line->directive == DIRECTIVE_INCLUDE_NEXT)
        include.first_place = includer->next_place;

    const struct source *source = xrm_open_include(cpp->job, &include);
    if (source == NULL) {
        /* A file that only some displays include is likely to exist where it is needed. */
        cpp->has_given_up = cpp->shares_faults && doubt == NULL;
        return;
    }
    if (is_wanted(cpp, line->directive, source) && cpp_enter_file(cpp, source, at)) {
        cpp->file->next_place = include.next_place;
        cpp->macros.arm_doubt = doubt;
    }
}

static void handle_define(struct preprocessor *cpp, struct origin at)
{
    struct macro macro;

    if (cpp_define(&cpp->macros, &cpp->file->lexer, at, &macro) && cpp->hazards.is_on)
        hazards_check_macro(&cpp->hazards, cpp->file->text, &macro);
}

static void handle_undef(struct preprocessor *cpp, struct origin at)
{
    struct token name = cpp_peek(&cpp->file->lexer);

    if (name.kind == TOKEN_NAME)
        cpp_undefine(&cpp->macros, token_text(name));
    else
        diag_report(cpp->diag, DIAG_BAD_MACRO, at,
                    "this #undef is skipped: it needs a macro's name");
}

/* xrdb goes on after an #error. It is an error here because the author has asked for one. */
static void handle_error(struct preprocessor *cpp, const struct directive_line *line,
                         struct origin at)
{
    if (line->is_spaced && !is_in_conditional(cpp))
        diag_report(cpp->diag, DIAG_HARMLESS_DIRECTIVE, at,
                    "cpp takes this line for an #error; if it is a comment, start it with !");
    else
        diag_report(cpp->diag, DIAG_ERROR_DIRECTIVE, at, "%.*s", SHOWN(origin_text(at)));
}

/* #line gives the next line's number, and perhaps the file's name. A malformed one is ignored. */
static void handle_line(struct preprocessor *cpp, struct origin at)
{
    struct lexer lexer = cpp_lexer(expand_operand(cpp), true);
    struct str digits = token_text(cpp_lex(&lexer));
    struct token name = cpp_peek(&lexer);
    bool has_name = name.kind == TOKEN_QUOTED && name.ptr[0] == '"';
    if (!str_all(digits, is_digit) || (!has_name && name.kind != TOKEN_END))
        return;

    uint32_t number = (uint32_t)str_cut_digits(&digits, 10, NULL);
    size_t next_line = origin_position(origin_end(at)).line + 1;
    cpp->file->line_shift = (int64_t)number - (int64_t)next_line;
    if (has_name)
        cpp->file->quoted_name = str_copy(&cpp->macros.arena, token_text(name));
}

static void handle_directive(struct preprocessor *cpp, const struct directive_line *line,
                             struct str written, struct origin at)
{
    switch (line->directive) {
    case DIRECTIVE_DEFINE:
        handle_define(cpp, at);
        break;
    case DIRECTIVE_UNDEF:
        handle_undef(cpp, at);
        break;
    case DIRECTIVE_INCLUDE:
    case DIRECTIVE_INCLUDE_NEXT:
    case DIRECTIVE_IMPORT:
        handle_include(cpp, line, at);
        break;
    case DIRECTIVE_ERROR:
        handle_error(cpp, line, at);
        break;
    case DIRECTIVE_WARNING:
        diag_report(cpp->diag, DIAG_WARNING_DIRECTIVE, at, "%.*s", SHOWN(origin_text(at)));
        break;
    case DIRECTIVE_LINE:
        handle_line(cpp, at);
        break;
    case DIRECTIVE_PRAGMA:
        if (str_is(token_text(cpp_peek(&cpp->file->lexer)), "once"))
            read_only_once(cpp, at.source);
        break;
    default:
        /* cpp complains of an unknown directive, and skips it. */
        if (cpp->hazards.is_on)
            hazards_check_hash_comment(&cpp->hazards, cpp->file->text, written);
        break;
    }
}

/* Takes the "#" and the word after it. C comments may stand between them. */
static struct directive_line read_word(struct lexer *lexer)
{
    const char *hash = cpp_lex(lexer).ptr;
    struct token next = cpp_peek(lexer);
    struct str word = str_head(lexer->rest, 0);

    if (next.kind == TOKEN_NAME)
        word = token_text(cpp_lex(lexer));
    return xrm_directive_with_word(hash, word, str_end(cpp_rest_of_line(lexer)));
}

void cpp_read_directive(struct preprocessor *cpp)
{
    struct cpp_file *file = cpp->file;
    struct str written = cpp_rest_of_line(&file->lexer);
    struct origin at = cpp_origin(file->text, written);

    if (reader_rejects_line(cpp->job->reader, at))
        return;

    file->lexer.in_directive = true;
    struct directive_line line = read_word(&file->lexer);
    bool is_conditional = xrm_directive_info(line.directive)->role >= ROLE_OPENS;
    bool is_skipped = !is_conditional && conditionals_are_skipping(&cpp->conditionals);

    /* A misspelt #elif, such as #elseif, matters most in an arm that is being skipped. */
    if (!is_skipped || str_starts(line.word, "els") || cpp_shows_untaken_arm(cpp))
        xrm_remark_on_directive(cpp->job->sink, &line, at);
    if (is_conditional)
        handle_conditional(cpp, &line, at);
    else if (!is_skipped)
        handle_directive(cpp, &line, written, at);
    else if (xrm_directive_info(xrm_meant_directive(&line))->role != ROLE_OTHER)
        conditionals_skipping_cause(&cpp->conditionals)->has_lost_lines = true;
}
