#include "parser/cpp/expand.h"

#include <assert.h>
#include <inttypes.h>

#include "db/xrm.h"
#include "parser/cpp/call.h"

/* Each token in waiting stands for this much of its line's limit, which keeps memory in bounds. */
enum { BYTES_PER_HELD_TOKEN = 2 };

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
    if (!reader_allows_line(cpp_reader(expander), cpp_line_origin(expander), bytes))
        expander->failed = true;
}

static void end_newest_expansion(struct expander *expander)
{
    assert(expander->active.count > 0);
    VEC_LAST(&expander->active)->is_active = false;
    expander->active.count--;
}

void cpp_end_line(struct expander *expander)
{
    assert(expander->held_tokens == 0 && expander->argument_depth == 0);
    while (expander->active.count > 0)
        end_newest_expansion(expander);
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
    expander->invocation = expander->written;
    expander->doubt = NULL;
    expander->failed = false;
    if (expander->hazards != NULL)
        hazards_begin(expander->hazards, file->text);
}

/* The next token of the file. What ends the line is left for the main loop to take. */
static struct token take_written(struct expander *expander)
{
    struct lexer *lexer = &expander->file->lexer;

    if (str_starts(lexer->rest, "\n"))
        return end_token();

    struct token token = cpp_lex(lexer);
    if (token_is_printed(token)) {
        expander->written = str_between(expander->written.ptr, lexer->rest.ptr);
        if (expander->hazards != NULL)
            hazards_see_token(expander->hazards, token);
        return token;
    }
    if (token_is_blank(token))
        return token_space();
    lexer->rest = str_between(token.ptr, str_end(lexer->rest));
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
        end_newest_expansion(expander);
    }
    return take_written(expander);
}

/* The macro that a token can expand as, if any. The name of an active macro becomes spent. */
static inline struct macro *resolve(const struct expander *expander, struct token *token)
{
    if (token->kind != TOKEN_NAME)
        return NULL;

    struct macro *macro = cpp_find_macro(expander->macros, token_text(*token));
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
    expander->held_tokens++;

    size_t bytes = (expander->held_tokens + expander->pending.count) * BYTES_PER_HELD_TOKEN;
    if (bytes > MAX_LINE_EXPANSION)
        cpp_check_line_limit(expander, bytes);
}

void cpp_drop_token(struct expander *expander, struct tokens *tokens)
{
    assert(tokens->count > 0);
    tokens->count--;
    expander->held_tokens--;
}

static void release_tokens(struct expander *expander, struct tokens *tokens)
{
    assert(expander->held_tokens >= tokens->count);
    expander->held_tokens -= tokens->count;
    VEC_FREE(tokens);
}

static void release_call(struct expander *expander, struct call *call)
{
    for (size_t i = 0; i < call->arguments.count; i++) {
        release_tokens(expander, &call->arguments.items[i].written);
        release_tokens(expander, &call->arguments.items[i].expanded);
    }
    VEC_FREE(&call->arguments);
    release_tokens(expander, &call->replacement);
}

struct str cpp_keep_text(struct expander *expander, struct buf *text)
{
    /* To double a token again and again makes much text on the way, which is allowed for. */
    enum { MADE_PER_KEPT_BYTE = 4 };

    expander->made_bytes += text->len;
    cpp_check_line_limit(expander, text->len);
    cpp_check_line_limit(expander, expander->made_bytes / MADE_PER_KEPT_BYTE);
    if (!reader_count_expansion(cpp_reader(expander), cpp_line_origin(expander), text->len))
        expander->failed = true;
    return buf_finish(text, &expander->scratch);
}

/* Puts tokens in front of the input, with `closer` behind them. */
static void push_input(struct expander *expander, const struct tokens *tokens,
                       enum token_kind closer)
{
    struct reader *reader = cpp_reader(expander);
    struct origin at = cpp_line_origin(expander);
    size_t depth = expander->active.count + expander->argument_depth;
    size_t bytes = 0;

    VEC_PUSH(&expander->pending, token_of(closer, STR("")));
    for (size_t i = tokens->count; i > 0; i--) {
        VEC_PUSH(&expander->pending, tokens->items[i - 1]);
        bytes += tokens->items[i - 1].len + 1;
    }
    if (!reader_count_expansion(reader, at, bytes) ||
        !reader_allows_depth(reader, at, depth, "macros"))
        expander->failed = true;
}

const struct tokens *cpp_expand_argument(struct expander *expander, struct argument *argument)
{
    if (argument->is_expanded)
        return &argument->expanded;
    argument->is_expanded = true;
    expander->argument_depth++;
    push_input(expander, &argument->written, TOKEN_END);
    for (struct token token = cpp_next(expander); token.kind != TOKEN_END;
         token = cpp_next(expander))
        cpp_hold_token(expander, &argument->expanded, token);
    if (!expander->failed) {
        assert(VEC_LAST(&expander->pending).kind == TOKEN_END);
        expander->pending.count--;
    }
    expander->argument_depth--;
    return &argument->expanded;
}

/* Once a line is enough. */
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

/* Returns false for a malformed call, which resq drops with its line, and cpp prints the name of.
 */
static bool expand(struct expander *expander, struct macro *macro)
{
    struct call call = {.macro = macro};

    remark_on_use(expander, macro);

    bool is_well_formed = !macro->takes_arguments || cpp_read_arguments(expander, &call);
    if (is_well_formed)
        cpp_substitute(expander, &call);
    else if (!expander->prints_bad_calls)
        expander->failed = true;

    if (is_well_formed && !expander->failed) {
        macro->is_active = true;
        VEC_PUSH(&expander->active, macro);
        push_input(expander, &call.replacement, TOKEN_MACRO_END);
    }
    release_call(expander, &call);
    return is_well_formed;
}

/* Only a name that no expansion has produced is part of the line as written. */
static void note_invocation(struct expander *expander, struct str name)
{
    if (expander->active.count == 0 && expander->argument_depth == 0)
        expander->invocation = name;
}

static struct token expand_position(struct expander *expander, struct str name)
{
    struct origin at = origin_end(cpp_line_origin(expander));
    struct buf text = {0};

    note_invocation(expander, name);
    if (str_is(name, "__LINE__")) {
        buf_printf(&text, "%" PRId64,
                   (int64_t)origin_position(at).line + expander->file->line_shift);
        return token_of(TOKEN_NUMBER, cpp_keep_text(expander, &text));
    }
    if (expander->file->quoted_name.len > 0)
        buf_add(&text, expander->file->quoted_name);
    else
        buf_printf(&text, "\"%s\"", at.source->path);
    return token_of(TOKEN_QUOTED, cpp_keep_text(expander, &text));
}

/* Of the predefined names, only those of the position expand without doing damage. */
static struct token expand_predefined(struct expander *expander, struct token token)
{
    struct str name = token_text(token);

    if (!cpp_is_significant(expander->macros, name.ptr[0]))
        return token;

    enum predefined kind = cpp_find_predefined(expander->macros, name);
    if (kind == PREDEFINED_POSITION)
        return expand_position(expander, name);
    if (kind == PREDEFINED_NOT || kind == PREDEFINED_OPERATOR || !expander->with_damage)
        return token;
    if (kind == PREDEFINED_SYSTEM)
        return token_of(TOKEN_NUMBER, STR("1"));

    struct buf placeholder = {0};
    buf_printf(&placeholder, "<%.*s>", SHOWN(name));
    return token_of(TOKEN_OTHER, cpp_keep_text(expander, &placeholder));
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
        if (macro->takes_arguments && !cpp_arguments_follow(expander))
            return token;
        note_invocation(expander, token_text(token));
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
