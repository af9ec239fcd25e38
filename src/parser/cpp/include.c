#include "parser/cpp/state.h"

#include <assert.h>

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

    assert(cpp->conditionals.count == file->outer_conditionals);
    cpp->macros.arm_doubt = file->outer_doubt;
    cpp->file = file->includer;
    xrm_leave_include(&cpp->includes);
    free(file);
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
        cpp->operand.len = 0;
        cpp_begin_line(expander, cpp->file);
        cpp_expand_line(expander, &cpp->operand);
        *doubt = expander->doubt;
        include = xrm_read_include(buf_str(&cpp->operand), at);
        if (include.form == INCLUDE_BARE)
            include.name = expander->written;
    }
    return include;
}

void cpp_read_only_once(struct preprocessor *cpp, const struct source *source)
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
    cpp_read_only_once(cpp, source);
    return !xrm_was_entered(&cpp->includes, source);
}

void cpp_handle_include(struct preprocessor *cpp, const struct directive_line *line,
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
