#include "parser/cpp/expand.h"

#include <assert.h>

#include "db/xrm.h"
#include "parser/cpp/call.h"

/* Each token in waiting stands for this much of its line's limit, which keeps memory in bounds. */
enum { BYTES_PER_HELD_TOKEN = 2 };

static struct reader *reader_of(const struct expander *expander)
{
    return expander->macros->job->reader;
}

static struct token end_token(void)
{
    return token_of(TOKEN_END, STR(""));
}

void cpp_expander_init(struct expander *expander, struct macros *macros, enum expander_use use)
{
    *expander = (struct expander){
        .macros = macros,
        .in_directive = use == EXPAND_DIRECTIVES,
        .with_damage = use == EXPAND_TEXT && (macros->job->dialect & XRM_WITH_DAMAGE) != 0,
    };
}

void cpp_check_line_limit(struct expander *expander, size_t bytes)
{
    if (!reader_allows_line(reader_of(expander), cpp_line_origin(expander), bytes))
        expander->failed = true;
}

void cpp_end_line(struct expander *expander)
{
    for (; expander->active.count > 0; expander->active.count--)
        VEC_LAST(&expander->active)->is_active = false;
    expander->pending.count = 0;
}

void cpp_begin_line(struct expander *expander, struct cpp_file *file)
{
    assert(expander->active.count == 0 && expander->pending.count == 0);
    if (expander->made_bytes > 0)
        arena_free(&expander->scratch);
    expander->file = file;
    expander->made_bytes = 0;
    expander->line_number++;
    expander->written = str_head(file->lexer.rest, 0);
    expander->doubt = NULL;
    expander->failed = false;
    if (expander->hazards != NULL)
        hazards_begin(expander->hazards, file->text);
}

static inline struct token take_written(struct expander *expander)
{
    struct lexer *lexer = &expander->file->lexer;

    if (str_starts(lexer->rest, "\n"))
        return end_token();

    struct token token = cpp_lex(lexer);
    if (token.kind >= TOKEN_NAME) {
        expander->written = str_between(expander->written.ptr, lexer->rest.ptr);
        if (expander->hazards != NULL)
            hazards_see_token(expander->hazards, token);
        return token;
    }
    if (token_is_blank(token))
        return token_of(TOKEN_SPACE, STR(" "));
    lexer->rest = (struct str){token.ptr, token.len + lexer->rest.len};
    return end_token();
}

/* The TOKEN_END that closes an argument stays, for cpp_expand_argument() to remove. */
static inline struct token take(struct expander *expander)
{
    while (expander->pending.count > 0) {
        struct token token = VEC_LAST(&expander->pending);
        if (token.kind == TOKEN_END)
            return token;
        expander->pending.count--;
        if (token.kind != TOKEN_MACRO_END)
            return token;
        expander->active.items[--expander->active.count]->is_active = false;
    }
    return take_written(expander);
}

/* The macro that a token can expand as, if any. */
static inline struct macro *resolve(const struct expander *expander, struct token *token)
{
    struct macro *macro =
        token->kind == TOKEN_NAME ? cpp_find_macro(expander->macros, token_text(*token)) : NULL;

    if (macro == NULL || !macro->is_active)
        return macro;
    token->kind = TOKEN_SPENT_NAME;
    return NULL;
}

struct token cpp_next_unexpanded(struct expander *expander)
{
    struct token token = take(expander);

    resolve(expander, &token);
    return token;
}

void cpp_hold_token(struct expander *expander, struct tokens *tokens, struct token token)
{
    if (token.kind == TOKEN_SPACE && tokens->count > 0 && VEC_LAST(tokens).kind == TOKEN_SPACE)
        return;
    VEC_PUSH(tokens, token);

    size_t bytes = (++expander->held_tokens + expander->pending.count) * BYTES_PER_HELD_TOKEN;
    if (bytes > MAX_LINE_EXPANSION)
        expander->failed |=
            !reader_allows_line(reader_of(expander), cpp_line_origin(expander), bytes);
}

static void release_tokens(struct expander *expander, struct tokens *tokens)
{
    expander->held_tokens -= tokens->count;
    VEC_FREE(tokens);
}

/* Puts tokens in front of the input, with `closer` behind them. */
static void push_input(struct expander *expander, const struct tokens *tokens,
                       enum token_kind closer)
{
    struct origin at = cpp_line_origin(expander);
    size_t bytes = 0;

    VEC_PUSH(&expander->pending, token_of(closer, STR("")));
    for (size_t i = tokens->count; i > 0; i--) {
        VEC_PUSH(&expander->pending, tokens->items[i - 1]);
        bytes += tokens->items[i - 1].len + 1;
    }
    expander->failed |=
        !reader_count_expansion(reader_of(expander), at, bytes) ||
        !reader_allows_depth(reader_of(expander), at,
                             expander->active.count + expander->argument_depth, "macros");
}

const struct tokens *cpp_expand_argument(struct expander *expander, struct argument *argument)
{
    if (argument->is_expanded)
        return &argument->expanded;
    argument->is_expanded = true;
    expander->argument_depth++;
    push_input(expander, &argument->written, TOKEN_END);
    for (struct token token; (token = cpp_next(expander)).kind != TOKEN_END;)
        cpp_hold_token(expander, &argument->expanded, token);
    if (!expander->failed)
        expander->pending.count--;
    expander->argument_depth--;
    return &argument->expanded;
}

static bool parenthesis_follows(const struct expander *expander)
{
    for (size_t i = expander->pending.count; i > 0; i--) {
        struct token token = expander->pending.items[i - 1];
        if (token.kind != TOKEN_SPACE && token.kind != TOKEN_MACRO_END)
            return token_is(token, "(");
    }
    struct lexer ahead = expander->file->lexer;
    while (cpp_peek(&ahead).kind == TOKEN_NEWLINE && !expander->in_directive)
        cpp_lex(&ahead);
    return token_is(cpp_peek(&ahead), "(");
}

/* Within a call a newline is a space, unless a directive follows it. */
static struct token take_in_call(struct expander *expander)
{
    struct token token = cpp_next_unexpanded(expander);

    if (token.kind != TOKEN_END || expander->pending.count > 0 || expander->in_directive)
        return token;

    struct lexer ahead = expander->file->lexer;
    if (cpp_lex(&ahead).kind != TOKEN_NEWLINE)
        return token;
    struct lexer after_newline = ahead;
    if (token_is(cpp_peek(&ahead), "#") && !expander->with_damage)
        return token;
    expander->file->lexer = after_newline;
    return token_of(TOKEN_SPACE, STR(" "));
}

/* Returns the token that ended the argument. */
static struct token read_argument(struct expander *expander, struct tokens *tokens,
                                  bool takes_commas)
{
    struct token token = end_token();

    for (size_t depth = 0;
         !expander->failed && (token = take_in_call(expander)).kind != TOKEN_END;) {
        if (depth == 0 && (token_is(token, ")") || (token_is(token, ",") && !takes_commas)))
            break;
        depth += token_is(token, "(");
        depth -= token_is(token, ")");
        if (token.kind != TOKEN_SPACE || tokens->count > 0)
            cpp_hold_token(expander, tokens, token);
    }
    if (tokens->count > 0 && VEC_LAST(tokens).kind == TOKEN_SPACE) {
        tokens->count--;
        expander->held_tokens--;
    }
    return token;
}

static bool check_argument_count(struct expander *expander, struct call *call, size_t given)
{
    const struct macro *macro = call->macro;
    bool none = given == 1 && call->arguments.items[0].written.count == 0;

    if (macro->is_variadic && given + 1 == macro->parameter_count) {
        VEC_PUSH(&call->arguments, (struct argument){0});
        call->omits_variable_part = true;
    } else if (given == macro->parameter_count || (none && macro->parameter_count == 0)) {
        call->omits_variable_part = none;
    } else {
        diag_report(reader_of(expander)->diag, DIAG_BAD_MACRO, cpp_invocation_origin(expander),
                    "%.*s is given %zu arguments but takes %zu, so the line is dropped",
                    SHOWN(macro->name), given, macro->parameter_count);
        return false;
    }
    return true;
}

/* Returns false if the call is malformed. */
static bool read_arguments(struct expander *expander, struct call *call)
{
    const struct macro *macro = call->macro;
    struct token token;
    size_t given = 0;

    while (take_in_call(expander).kind == TOKEN_SPACE)
        continue;
    do {
        /* Arguments beyond the last are only counted. */
        if (given++ <= macro->parameter_count)
            VEC_PUSH(&call->arguments, (struct argument){0});
        token = read_argument(expander, &VEC_LAST(&call->arguments).written,
                              macro->is_variadic && given == macro->parameter_count);
    } while (token_is(token, ",") && !expander->failed);

    if (token.kind == TOKEN_END) {
        diag_report(
            reader_of(expander)->diag, DIAG_BAD_DIRECTIVE, cpp_invocation_origin(expander),
            "this call of %.*s is not closed before the next directive or the end of the text",
            SHOWN(macro->name));
        return false;
    }
    return !expander->failed && check_argument_count(expander, call, given);
}

static void remark_on_use(const struct expander *expander, struct macro *macro)
{
    if (macro->last_line == expander->line_number || expander->in_directive)
        return;
    macro->last_line = expander->line_number;
    sink_remark(expander->macros->job->sink, &(struct remark){
                                                 .kind = REMARK_MACRO_USE,
                                                 .at = cpp_invocation_origin(expander),
                                                 .related = macro->at,
                                                 .text = macro->name,
                                                 .detail = macro->body,
                                             });
}

/* Returns false for a malformed call, of which cpp prints only the macro's name. */
static bool expand(struct expander *expander, struct macro *macro)
{
    struct call call = {.macro = macro};

    remark_on_use(expander, macro);
    bool is_sound = !macro->takes_arguments || read_arguments(expander, &call);
    if (is_sound)
        cpp_substitute(expander, &call);
    else if (!expander->with_damage)
        expander->failed = true;
    if (is_sound && !expander->failed) {
        macro->is_active = true;
        VEC_PUSH(&expander->active, macro);
        push_input(expander, &call.replacement, TOKEN_MACRO_END);
    }
    for (size_t i = 0; i < call.arguments.count; i++) {
        release_tokens(expander, &call.arguments.items[i].written);
        release_tokens(expander, &call.arguments.items[i].expanded);
    }
    VEC_FREE(&call.arguments);
    release_tokens(expander, &call.replacement);
    return is_sound;
}

static struct token make_token(struct expander *expander, enum token_kind kind, struct buf *text)
{
    expander->made_bytes += text->len;
    return token_of(kind, buf_finish(text, &expander->scratch));
}

static struct token expand_position(struct expander *expander, struct str name)
{
    struct origin at = origin_end(cpp_line_origin(expander));
    struct buf text = {0};

    if (str_is(name, "__LINE__")) {
        buf_printf(&text, "%zu", origin_position(at).line);
        return make_token(expander, TOKEN_NUMBER, &text);
    }
    buf_printf(&text, "\"%s\"", at.source->path);
    return make_token(expander, TOKEN_QUOTED, &text);
}

/* In a condition, the evaluator deals with all of these but the position. */
static struct token expand_predefined(struct expander *expander, struct token token)
{
    struct str name = token_text(token);
    bool expands_all = expander->with_damage;

    if (!expands_all && name.ptr[0] != '_')
        return token;

    enum predefined kind = cpp_find_predefined(expander->macros, name);
    if (kind == PREDEFINED_POSITION)
        return expand_position(expander, name);
    if (kind == PREDEFINED_NOT || !expands_all)
        return token;
    if (kind == PREDEFINED_SYSTEM)
        return token_of(TOKEN_NUMBER, STR("1"));

    struct buf placeholder = {0};
    buf_printf(&placeholder, "<%.*s>", SHOWN(name));
    return make_token(expander, TOKEN_OTHER, &placeholder);
}

struct token cpp_next(struct expander *expander)
{
    while (!expander->failed) {
        struct token token = take(expander);
        struct macro *macro = resolve(expander, &token);

        if (token.kind != TOKEN_NAME)
            return token;
        if (expander->doubt == NULL)
            expander->doubt = cpp_find_doubt(expander->macros, token_text(token));
        if (macro == NULL)
            return expand_predefined(expander, token);
        if (macro->takes_arguments && !parenthesis_follows(expander))
            return token;
        if (expander->active.count == 0 && expander->argument_depth == 0)
            expander->invocation = token_text(token);
        if (!expand(expander, macro) && !expander->failed)
            return token;
    }
    return end_token();
}

void cpp_expander_free(struct expander *expander)
{
    VEC_FREE(&expander->pending);
    VEC_FREE(&expander->active);
    arena_free(&expander->scratch);
}
