#include "parser/cpp/expand.h"

#include <assert.h>
#include <inttypes.h>

/* Each token in waiting stands for this much of its line's limit, which keeps memory in bounds. */
enum { BYTES_PER_HELD_TOKEN = 2 };

struct argument {
    struct tokens written, expanded;
    bool is_expanded; /* that is done once, and only if the body needs it */
};

struct call {
    struct macro *macro;
    VEC(struct argument) arguments;
    bool omits_variable_part;
    struct tokens replacement;
};

static struct token end_token(void)
{
    return token_of(TOKEN_END, STR(""));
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

/* The TOKEN_END that closes an argument stays, for expand_argument() to remove. */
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

/* Adds a token to an argument or replacement, where it counts against the limit. */
static void hold_token(struct expander *expander, struct tokens *tokens, struct token token)
{
    if (token.kind == TOKEN_SPACE && tokens->count > 0 && VEC_LAST(tokens).kind == TOKEN_SPACE)
        return;
    VEC_PUSH(tokens, token);
    expander->held_tokens++;

    size_t bytes = (expander->held_tokens + expander->pending.count) * BYTES_PER_HELD_TOKEN;
    if (bytes > MAX_LINE_EXPANSION)
        cpp_check_line_limit(expander, bytes);
}

static void drop_token(struct expander *expander, struct tokens *tokens)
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

/* Moves the text of a new token to where it lasts as long as the line, within the limits. */
static struct str keep_text(struct expander *expander, struct buf *text)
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

static const struct tokens *expand_argument(struct expander *expander, struct argument *argument)
{
    if (argument->is_expanded)
        return &argument->expanded;
    argument->is_expanded = true;
    expander->argument_depth++;
    push_input(expander, &argument->written, TOKEN_END);
    for (struct token token = cpp_next(expander); token.kind != TOKEN_END;
         token = cpp_next(expander))
        hold_token(expander, &argument->expanded, token);
    if (!expander->failed) {
        assert(VEC_LAST(&expander->pending).kind == TOKEN_END);
        expander->pending.count--;
    }
    expander->argument_depth--;
    return &argument->expanded;
}

/* Whether a parenthesis comes next. Outside a directive, a call can run on over many lines. */
static bool arguments_follow(const struct expander *expander)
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

/* Within a call a newline is a space. */
static struct token next_in_call(struct expander *expander)
{
    struct token token = cpp_next_unexpanded(expander);
    bool is_newline = token.kind == TOKEN_END && expander->pending.count == 0;

    if (is_newline && !expander->in_directive && expander->enter_next_line(expander->context))
        return token_space();
    return token;
}

/* Returns the token that ended the argument. Blanks around the argument are dropped. */
static struct token read_argument(struct expander *expander, struct tokens *tokens,
                                  bool takes_commas)
{
    struct token token = next_in_call(expander);
    size_t depth = 0;

    for (; token.kind != TOKEN_END && !expander->failed; token = next_in_call(expander)) {
        bool ends_argument = token_is(token, ")") || (token_is(token, ",") && !takes_commas);

        if (ends_argument && depth == 0)
            break;
        if (token_is(token, "("))
            depth++;
        else if (token_is(token, ")"))
            depth--;
        if (token.kind != TOKEN_SPACE || tokens->count > 0)
            hold_token(expander, tokens, token);
    }
    if (tokens->count > 0 && VEC_LAST(tokens).kind == TOKEN_SPACE)
        drop_token(expander, tokens);
    return token;
}

static bool check_argument_count(struct expander *expander, struct call *call, size_t given)
{
    const struct macro *macro = call->macro;
    /* "F()" can be one empty argument, or none. */
    bool is_empty = given == 1 && call->arguments.items[0].written.count == 0;

    if (macro->is_variadic && given + 1 == macro->parameter_count) {
        VEC_PUSH(&call->arguments, (struct argument){0});
        call->omits_variable_part = true;
        return true;
    }
    if (given == macro->parameter_count || (is_empty && macro->parameter_count == 0)) {
        call->omits_variable_part = is_empty;
        return true;
    }
    diag_report(cpp_reader(expander)->diag, DIAG_BAD_MACRO, cpp_invocation_origin(expander),
                "%.*s is given %zu arguments but takes %zu, so the line is dropped",
                SHOWN(macro->name), given, macro->parameter_count);
    return false;
}

/* Reads up to the closing parenthesis. Returns false, after reporting it, for a malformed call. */
static bool read_arguments(struct expander *expander, struct call *call)
{
    const struct macro *macro = call->macro;
    struct token token = next_in_call(expander);
    size_t given = 0;

    while (token.kind == TOKEN_SPACE)
        token = next_in_call(expander);
    do {
        /* All surplus arguments share one place, since they are only counted. */
        if (given <= macro->parameter_count)
            VEC_PUSH(&call->arguments, (struct argument){0});
        given++;

        bool is_variable_part = macro->is_variadic && given == macro->parameter_count;
        token = read_argument(expander, &VEC_LAST(&call->arguments).written, is_variable_part);
    } while (token_is(token, ",") && !expander->failed);

    if (expander->failed)
        return false;
    if (token.kind == TOKEN_END) {
        diag_report(cpp_reader(expander)->diag, DIAG_BAD_DIRECTIVE, cpp_invocation_origin(expander),
                    "this call of %.*s is not closed before an include or the end of the file",
                    SHOWN(macro->name));
        return false;
    }
    return check_argument_count(expander, call, given);
}

/*
 * Builds a call's replacement: the macro's body, with the arguments put in and "#" and "##" done.
 *
 * The body was cut into pieces when it was defined, and they are added from left to right. A "##"
 * only sets a flag, so that the first token of the next piece is pasted to the last one so far.
 */
struct substitution {
    struct expander *expander;
    struct call *call;
    bool is_pasting;   /* a "##" came last */
    size_t left_start; /* where its left operand, which may be empty, starts in the replacement */
};

/* Where two tokens do not make one, cpp complains and keeps both. So does this, silently. */
static void paste(struct expander *expander, struct tokens *out, struct token right)
{
    struct buf text = {0};

    buf_add(&text, token_text(VEC_LAST(out)));
    buf_add(&text, token_text(right));

    struct lexer lexer = cpp_lexer(keep_text(expander, &text), false);
    struct token joined = cpp_lex(&lexer);
    if (lexer.rest.len == 0 && token_is_printed(joined))
        VEC_LAST(out) = joined;
    else
        hold_token(expander, out, right);
}

static bool has_left_operand(const struct substitution *state)
{
    return state->is_pasting && state->call->replacement.count > state->left_start;
}

static void add_operand(struct substitution *state, const struct token *tokens, size_t count)
{
    struct tokens *out = &state->call->replacement;
    bool pastes = has_left_operand(state);

    if (!state->is_pasting)
        state->left_start = out->count;
    state->is_pasting = false;
    for (size_t i = 0; i < count && !state->expander->failed; i++) {
        if (i == 0 && pastes)
            paste(state->expander, out, tokens[i]);
        else
            hold_token(state->expander, out, tokens[i]);
    }
}

/* In ", ## __VA_ARGS__" nothing is pasted, and the comma goes if there are no such arguments. */
static void handle_pasted_comma(struct substitution *state)
{
    struct call *call = state->call;

    if (!has_left_operand(state) || !token_is(VEC_LAST(&call->replacement), ","))
        return;
    state->is_pasting = false;
    if (call->omits_variable_part)
        drop_token(state->expander, &call->replacement);
}

static void add_argument(struct substitution *state, size_t parameter, bool before_paste)
{
    const struct macro *macro = state->call->macro;
    struct argument *argument = &state->call->arguments.items[parameter];
    const struct tokens *tokens = &argument->written;

    /* An operand of "##" is not expanded. */
    if (!state->is_pasting && !before_paste)
        tokens = expand_argument(state->expander, argument);
    if (macro->is_variadic && parameter + 1 == macro->parameter_count)
        handle_pasted_comma(state);
    add_operand(state, tokens->items, tokens->count);
}

static void add_stringified(struct substitution *state, const struct tokens *argument)
{
    struct buf text = {0};

    buf_putc(&text, '"');
    for (size_t i = 0; i < argument->count && text.len <= MAX_LINE_EXPANSION; i++) {
        struct token token = argument->items[i];

        for (size_t k = 0; k < token.len; k++) {
            if (token.kind == TOKEN_QUOTED && is_one_of(token.ptr[k], "\"\\"))
                buf_putc(&text, '\\');
            buf_putc(&text, token.ptr[k]);
        }
    }
    buf_putc(&text, '"');

    struct token string = token_of(TOKEN_QUOTED, keep_text(state->expander, &text));
    add_operand(state, &string, 1);
}

static bool has_variable_part(const struct substitution *state)
{
    const struct tokens *tokens =
        expand_argument(state->expander, &VEC_LAST(&state->call->arguments));

    for (size_t i = 0; i < tokens->count; i++)
        if (tokens->items[i].kind != TOKEN_SPACE)
            return true;
    return false;
}

/* Adds the piece with this index, and returns the index of the next one to add. */
static size_t add_piece(struct substitution *state, size_t index)
{
    const struct macro *macro = state->call->macro;
    const struct piece *piece = &macro->pieces[index];
    size_t next = index + 1;

    switch (piece->kind) {
    case PIECE_TOKEN:
        add_operand(state, &piece->token, 1);
        break;
    case PIECE_ARGUMENT:
        add_argument(state, piece->parameter,
                     next < macro->piece_count && macro->pieces[next].kind == PIECE_PASTE);
        break;
    case PIECE_STRINGIFIED:
        add_stringified(state, &state->call->arguments.items[piece->parameter].written);
        break;
    case PIECE_PASTE:
        state->is_pasting = true;
        break;
    case PIECE_OPTIONAL:
        if (has_variable_part(state))
            break;
        while (macro->pieces[next].kind != PIECE_OPTIONAL_END)
            next++;
        add_operand(state, NULL, 0);
        break;
    case PIECE_OPTIONAL_END:
        break;
    }
    return next;
}

static void substitute(struct expander *expander, struct call *call)
{
    struct substitution state = {.expander = expander, .call = call};
    size_t index = 0;

    assert(call->arguments.count >= call->macro->parameter_count);
    while (index < call->macro->piece_count && !expander->failed)
        index = add_piece(&state, index);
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

/* False for a malformed call. resq drops its line, while cpp prints the macro's name. */
static bool expand(struct expander *expander, struct macro *macro)
{
    struct call call = {.macro = macro};

    remark_on_use(expander, macro);

    bool is_well_formed = !macro->takes_arguments || read_arguments(expander, &call);
    if (is_well_formed)
        substitute(expander, &call);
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
        return token_of(TOKEN_NUMBER, keep_text(expander, &text));
    }
    if (expander->file->quoted_name.len > 0)
        buf_add(&text, expander->file->quoted_name);
    else
        buf_printf(&text, "\"%s\"", at.source->path);
    return token_of(TOKEN_QUOTED, keep_text(expander, &text));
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
    return token_of(TOKEN_OTHER, keep_text(expander, &placeholder));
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
        if (macro->takes_arguments && !arguments_follow(expander))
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
