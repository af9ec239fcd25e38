/*
 * conflib's interpreter makes one pass over a value, from left to right, and adds the result to one
 * buffer. A form with parts, such as $[COND?THEN:ELSE], is first cut into them; only the parts that
 * count are then interpreted, by recursion. Inserted text is not scanned again, except by
 * ${force} and ${macro}, and the reader's limits bound both of those.
 *
 * The first fault sets `failed`, after which every step does nothing.
 */
#include "parser/stanza/interpret.h"

#include <assert.h>
#include <pwd.h>
#include <unistd.h>

static void interpret(struct interpreter *state, struct str text);

static void fail(struct interpreter *state, const char *why)
{
    if (!state->failed)
        diag_report(state->reader->diag, DIAG_BAD_INTERPRETATION, state->at,
                    "this line assigns nothing: %s", why);
    state->failed = true;
}

/* Counts work against the limit on all expansions together. */
static void count_expansion(struct interpreter *state, size_t bytes)
{
    if (!reader_count_expansion(state->reader, state->at, bytes))
        state->failed = true;
}

/* Only what a value has grown by counts against the limit on one line. */
static void check_length(struct interpreter *state, size_t length)
{
    if (length <= state->written_length)
        return;
    if (!reader_allows_line(state->reader, state->at, length - state->written_length))
        state->failed = true;
}

/* Adds text that comes from outside the line. */
static void insert(struct interpreter *state, struct str text)
{
    count_expansion(state, text.len);
    check_length(state, state->out.len + text.len);
    if (!state->failed)
        buf_add(&state->out, text);
}

static void store(struct arena *arena, struct table *table, struct str name, struct str value)
{
    value = str_copy(arena, value);
    table_put(table, name, arena, NULL)->pointer = arena_copy(arena, &value, sizeof value);
}

/* Goes one level deeper, unless the line has failed. The caller then takes `depth` back. */
static bool enter_level(struct interpreter *state)
{
    if (!reader_allows_depth(state->reader, state->at, state->depth, "macros and expressions"))
        state->failed = true;
    if (state->failed)
        return false;
    state->depth++;
    return true;
}

static struct str variable_value(struct interpreter *state, struct str name)
{
    const struct str *own = table_get(&state->variables, name);

    if (own != NULL)
        return *own;
    const char *value = str_has(name, '=') ? NULL : getenv(buf_set(&state->scratch, name));
    if (value == NULL)
        value = str_is(name, "CONFLIBVERSION") ? "0.4.5" : "";
    return str_of(value);
}

/* The text starts after a backslash. */
static void interpret_escape(struct interpreter *state, struct str *text)
{
    static const char letters[] = "abtnvfr", controls[] = "\a\b\t\n\v\f\r";
    char c = str_at(*text, 0);

    if (text->len == 0) {
        fail(state, "it ends in a backslash");
    } else if (is_digit(c)) {
        unsigned base = str_cut_base(text);
        buf_putc(&state->out, (char)(str_cut_digits(text, base, NULL) & 0xff));
    } else {
        if (is_one_of(c, letters))
            c = controls[str_find(str_of(letters), c)];
        buf_putc(&state->out, c);
        *text = str_skip(*text, 1);
    }
}

/* Empty for an unknown user. The user database is slow, so it is asked once for each name. */
static struct str home_of(struct interpreter *state, struct str user)
{
    enum { LOOKUP_COST = 4096 };

    if (table_find(&state->homes, user) == NULL) {
        const struct passwd *account =
            user.len > 0 ? getpwnam(buf_set(&state->scratch, user)) : getpwuid(getuid());

        store(state->reader->arena, &state->homes, user,
              str_of(account != NULL ? account->pw_dir : ""));
        count_expansion(state, LOOKUP_COST);
    }
    return *(const struct str *)table_get(&state->homes, user);
}

static void interpret_tilde(struct interpreter *state, struct str *text)
{
    struct str after = *text, user = str_head(after, str_span(after, is_word));

    if (str_eat(text, "~")) {
        buf_putc(&state->out, '~');
        return;
    }
    /* "~()" is the user's own home, followed by two plain parentheses. */
    bool in_parentheses = str_starts(after, "(") && !str_starts(after, "()");
    if (!in_parentheses) {
        after = str_skip(after, user.len);
    } else if (str_has(after, ')')) {
        after = str_skip(after, 1);
        user = str_cut(&after, ')');
    } else {
        fail(state, "a ~( lacks its )");
        return;
    }
    struct str home = home_of(state, user);
    insert(state, home.len > 0 ? home : str_between(text->ptr - 1, after.ptr));
    *text = after;
}

/* Finds the first of `stops` outside quotes and nested forms. `pair` is a bracket that nests. */
static size_t find_stop(struct interpreter *state, struct str text, const char *stops, char pair)
{
    size_t i = 0;

    if (!enter_level(state))
        return text.len;
    for (; i < text.len && !is_one_of(text.ptr[i], stops); i++) {
        char c = text.ptr[i], next = str_at(text, i + 1);
        bool opens_form = c == '$' && (next == '[' || next == '{');

        if (c == '\\' || opens_form)
            i++;
        if (opens_form)
            c = next;
        if (c == '"' || c == '\'')
            i += 1 + str_find(str_skip(text, i + 1), c);
        else if (opens_form || (c == pair && pair != '\0'))
            i += 1 + find_stop(state, str_skip(text, i + 1), c == '[' ? "]" : "}", c);
    }
    state->depth--;
    return i < text.len ? i : text.len;
}

/* Removes the text up to one of `stops`, which goes too and is returned. */
static char cut_part(struct interpreter *state, struct str *text, const char *stops, char pair,
                     struct str *part)
{
    *part = str_take(text, find_stop(state, *text, stops, pair));
    return str_at(str_take(text, 1), 0);
}

/* A condition without an operator is compared with nothing, as if it ended in "!=". */
static bool test_condition(struct interpreter *state, struct str right)
{
    size_t start = state->out.len;
    struct str left;
    char comparison = cut_part(state, &right, "=!", '\0', &left);

    if (comparison != '\0' && !str_eat(&right, "="))
        fail(state, "a condition compares with == or !=");
    interpret(state, left);
    size_t middle = state->out.len;
    interpret(state, right);

    struct str both = buf_str(&state->out);
    bool equal = str_eq(str_skip(str_head(both, middle), start), str_skip(both, middle));
    state->out.len = start;
    return comparison == '=' ? equal : !equal;
}

static void interpret_choice(struct interpreter *state, struct str *text)
{
    struct str condition, yes, no = STR("");

    if (cut_part(state, text, "?", '\0', &condition) == '\0')
        fail(state, "a $[ lacks its ?");
    char stop = cut_part(state, text, ":]", '\0', &yes);
    if (stop == ':')
        stop = cut_part(state, text, "]", '[', &no);
    if (stop == '\0')
        fail(state, "a $[ lacks its ], or a lone quote hides it");
    interpret(state, test_condition(state, condition) ? yes : no);
}

static void interpret_stripped(struct interpreter *state, struct str text)
{
    size_t start = state->out.len;

    interpret(state, text);
    struct str stripped = str_trim(str_skip(buf_str(&state->out), start));
    if (stripped.len > 0)
        memmove(state->out.data + start, stripped.ptr, stripped.len);
    state->out.len = start + stripped.len;
}

static void interpret_twice(struct interpreter *state, struct str text)
{
    size_t start = state->out.len;
    struct buf once = {0};

    interpret(state, text);
    buf_add(&once, str_skip(buf_str(&state->out), start));
    state->out.len = start;
    interpret(state, buf_str(&once));
    buf_free(&once);
}

static bool reports_cycle(struct interpreter *state, struct str name)
{
    struct buf chain = {0};

    for (size_t i = 0; i < state->calls.count; i++)
        if (chain.len > 0 || str_eq(state->calls.items[i], name))
            buf_printf(&chain, "%.*s -> ", SHOWN(state->calls.items[i]));
    if (chain.len == 0)
        return false;
    diag_report(state->reader->diag, DIAG_MACRO_CYCLE, state->at, "macro cycle: %s%.*s",
                buf_cstr(&chain), SHOWN(name));
    buf_free(&chain);
    return true;
}

static void call_macro(struct interpreter *state, struct str name)
{
    const struct str *body = table_get(&state->macros, name);

    if (body != NULL && reports_cycle(state, name))
        state->failed = true;
    VEC_PUSH(&state->calls, name);
    interpret(state, body != NULL ? *body : STR("undefined"));
    state->calls.count--;
}

static void run_keyword(struct interpreter *state, struct str keyword, struct str argument)
{
    if (str_is(keyword, "literal")) {
        buf_add(&state->out, argument);
    } else if (str_is(keyword, "strip")) {
        interpret_stripped(state, argument);
    } else if (str_is(keyword, "force")) {
        interpret_twice(state, argument);
    } else if (str_is(keyword, "macro")) {
        call_macro(state, argument);
    } else if (str_is(keyword, "undefmacro")) {
        table_put(&state->macros, argument, &state->arena, NULL)->pointer = NULL;
    } else {
        assert(str_is(keyword, "defmacro"));
        size_t length = str_find_any(argument, " \t");
        store(&state->arena, &state->macros, str_head(argument, length),
              str_skip(argument, length + 1));
    }
}

/* The text starts after "${". False if no keyword follows. */
static bool interpret_keyword(struct interpreter *state, struct str *text)
{
    struct str keywords =
        str_of(state->in_environment_line ? "literal strip force"
                                          : "literal strip force macro defmacro undefmacro");
    struct str keyword, argument;

    do
        keyword = str_cut(&keywords, ' ');
    while (keyword.len > 0 && !str_eq(str_head(*text, keyword.len), keyword));
    if (keyword.len == 0)
        return false;

    *text = str_skip(*text, keyword.len);
    if (!str_eat(text, " "))
        fail(state, "a keyword after ${ needs a space behind it");
    else if (cut_part(state, text, "}", '{', &argument) == '\0')
        fail(state, "a ${ lacks its }, or a lone quote hides it");
    else
        run_keyword(state, keyword, argument);
    return true;
}

/* `text` starts at the dollar sign. */
static void report_stray_dollar(const struct interpreter *state, struct str text)
{
    struct diag *diag = state->reader->diag;
    struct str inside = str_skip(text, 2), name = str_head(inside, str_span(inside, is_word));

    if (!str_starts(text, "${") || name.len == 0 || str_at(inside, name.len) != '}') {
        diag_report(diag, DIAG_STRAY_DOLLAR, origin_narrow(state->at, str_head(text, 2)),
                    "this $ starts no form, so it vanishes with the byte after it");
        return;
    }
    struct origin at = origin_narrow(state->at, str_head(text, name.len + 3));
    struct finding *finding =
        diag_report(diag, DIAG_STRAY_DOLLAR, at, "${%.*s} is no variable here, and gives '%.*s}'",
                    SHOWN(name), SHOWN(name));
    if (finding != NULL && source_holds(at.source, text)) {
        struct buf mended = {0};
        buf_printf(&mended, "$(%.*s)", (int)name.len, name.ptr);
        diag_offer_fix(diag, finding, at, buf_str(&mended));
        buf_free(&mended);
    }
}

static void interpret_dollar(struct interpreter *state, struct str *text)
{
    struct str from_dollar = str_between(text->ptr - 1, str_end(*text));
    struct str name = str_head(*text, str_span(*text, is_word));
    char next = str_at(*text, 0);

    *text = str_skip(*text, name.len > 0 ? name.len : 1);
    if (name.len > 0)
        insert(state, variable_value(state, name));
    else if (next == '$')
        buf_putc(&state->out, '$');
    else if (next == '(' && str_has(*text, ')'))
        insert(state, variable_value(state, str_cut(text, ')')));
    else if (next == '(')
        fail(state, "a $( lacks its )");
    else if (next == '[')
        interpret_choice(state, text);
    else if (next != '{' || !interpret_keyword(state, text))
        report_stray_dollar(state, from_dollar);
}

static void interpret(struct interpreter *state, struct str text)
{
    if (state->depth > 0)
        count_expansion(state, text.len);
    if (!enter_level(state))
        return;
    while (text.len > 0 && !state->failed) {
        char c = text.ptr[0];

        text = str_skip(text, 1);
        if (c == '\\')
            interpret_escape(state, &text);
        else if (c == '$')
            interpret_dollar(state, &text);
        else if (c == '~' && !state->in_environment_line)
            interpret_tilde(state, &text);
        else
            buf_putc(&state->out, c);
    }
    state->depth--;
    check_length(state, state->out.len);
}

bool stanza_interpret(struct interpreter *interpreter, struct str text, struct origin at,
                      struct str *result)
{
    interpreter->at = at;
    interpreter->written_length = text.len;
    interpreter->out.len = 0;
    interpreter->failed = false;
    interpret(interpreter, text);
    assert(interpreter->depth == 0 && interpreter->calls.count == 0);

    /* conflib's values are C strings, so a byte 0 ends them. */
    *result = buf_str(&interpreter->out);
    *result = str_head(*result, str_find(*result, '\0'));
    return !interpreter->failed;
}

void stanza_set_environment(struct interpreter *interpreter, struct str text, struct origin at)
{
    interpreter->in_environment_line = true;
    if (stanza_interpret(interpreter, text, at, &text) && str_has(text, '=')) {
        struct str name = str_cut(&text, '=');
        store(&interpreter->arena, &interpreter->variables, name, text);
    }
    interpreter->in_environment_line = false;
}

void stanza_reset_interpreter(struct interpreter *interpreter)
{
    table_free(&interpreter->variables);
    table_free(&interpreter->macros);
    arena_free(&interpreter->arena);
}

void stanza_interpreter_free(struct interpreter *interpreter)
{
    stanza_reset_interpreter(interpreter);
    table_free(&interpreter->homes);
    VEC_FREE(&interpreter->calls);
    buf_free(&interpreter->out);
    buf_free(&interpreter->scratch);
}
