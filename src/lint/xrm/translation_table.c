#include "lint/xrm/translation_table.h"

#include "program/words.h"

/* Xt refuses a name or a count once it is this long. */
enum { ACTION_LIMIT = 199, ATOM_LIMIT = 999, COUNT_LIMIT = 7 };

static const char modifiers[] = "Ctrl Shift Meta Alt Super Hyper Lock Mod1 Mod2 Mod3 Mod4 "
                                "Mod5 Button1 Button2 Button3 Button4 Button5 c s m a su h l";

enum detail_kind { DETAIL_NONE, DETAIL_KEY, DETAIL_WORD, DETAIL_ATOM };

/* Event types that take the same kind of detail. */
struct event_group {
    const char *types;
    enum detail_kind detail;
    const char *words; /* for DETAIL_WORD */
};

static const struct event_group event_groups[] = {
    {"Key KeyPress KeyDown KeyRelease KeyUp Ctrl Meta Shift", DETAIL_KEY, ""},
    {"Btn1Down Btn2Down Btn3Down Btn4Down Btn5Down Btn1Up Btn2Up Btn3Up Btn4Up Btn5Up BtnMotion "
     "Btn1Motion Btn2Motion Btn3Motion Btn4Motion Btn5Motion",
     DETAIL_NONE, ""},
    {"BtnDown ButtonPress BtnUp ButtonRelease", DETAIL_WORD,
     "Button1 Button2 Button3 Button4 Button5"},
    {"Motion MotionNotify MouseMoved PtrMoved", DETAIL_WORD, "Normal Hint"},
    {"Enter EnterNotify EnterWindow Leave LeaveNotify LeaveWindow FocusIn FocusOut", DETAIL_WORD,
     "Normal Grab Ungrab WhileGrabbed"},
    {"Mapping MappingNotify", DETAIL_WORD, "Modifier Keyboard Pointer"},
    {"Message ClientMessage Prop PropertyNotify SelClr SelectionClear SelReq SelectionRequest "
     "Select SelectionNotify",
     DETAIL_ATOM, ""},
    {"Expose GrExp GraphicsExpose NoExp NoExpose Visible VisibilityNotify Create CreateNotify "
     "Destroy DestroyNotify Map MapNotify MapReq MapRequest Unmap UnmapNotify Reparent "
     "ReparentNotify Configure ConfigureNotify ConfigureReq ConfigureRequest Grav GravityNotify "
     "ResReq ResizeRequest Circ CirculateNotify CircReq CirculateRequest Clrmap ColormapNotify "
     "Keymap KeymapNotify",
     DETAIL_NONE, ""},
};

/* Each read_ function removes what it reads from `rest`, and returns false after a fault. */
struct parser {
    struct str rest;
    struct translation_fault fault;
};

static bool fail(struct parser *parser, enum translation_fault_kind kind, struct str word)
{
    parser->fault.kind = kind;
    parser->fault.word = word;
    return false;
}

static bool fail_here(struct parser *parser, enum translation_fault_kind kind)
{
    return fail(parser, kind, str_head(parser->rest, 0));
}

static char peek(const struct parser *parser)
{
    return str_at(parser->rest, 0);
}

static bool at_line_end(const struct parser *parser)
{
    return parser->rest.len == 0 || peek(parser) == '\n';
}

static void skip_blanks(struct parser *parser)
{
    parser->rest = str_ltrim(parser->rest, is_blank);
}

static struct str take(struct parser *parser, size_t count)
{
    struct str taken = str_head(parser->rest, count);

    parser->rest = str_skip(parser->rest, count);
    return taken;
}

static struct str take_while(struct parser *parser, bool (*test)(char))
{
    return take(parser, str_span(parser->rest, test));
}

static bool is_alphanumeric(char c)
{
    return is_letter(c) || is_digit(c);
}

static bool is_name_byte(char c)
{
    return is_word(c) || c == '-' || c == '$';
}

static bool is_detail_byte(char c)
{
    return !is_one_of(c, ",: \t\n");
}

static bool is_argument_byte(char c)
{
    return !is_one_of(c, ",) \t\n");
}

/* Any printable character names its own key, and whatever starts with a digit is a key's number. */
static bool check_key(struct parser *parser, struct str name)
{
    char first = str_at(name, 0);
    bool is_character = name.len == 1 && is_ascii(first) && !is_control(first);

    if (name.len == 0 || is_character || is_digit(first) || keysym_exists(name))
        return true;
    return fail(parser, TRANSLATION_BAD_KEY, name);
}

/* "^" is short for Ctrl, and "$" for Meta. */
static struct str take_modifier(struct parser *parser)
{
    return is_one_of(peek(parser), "^$") ? take(parser, 1) : take_while(parser, is_name_byte);
}

static bool read_modifier(struct parser *parser)
{
    str_eat(&parser->rest, "~");
    bool is_key = str_eat(&parser->rest, "@");
    struct str name = take_modifier(parser);

    if (name.len == 0)
        return fail_here(parser, TRANSLATION_NO_EVENT);
    if (str_in(name, "^ $"))
        return !is_key || fail(parser, TRANSLATION_BAD_KEY, name);
    if (is_key)
        return check_key(parser, name);
    return str_in(name, modifiers) || fail(parser, TRANSLATION_BAD_MODIFIER, name);
}

static bool read_modifiers(struct parser *parser)
{
    struct str start = parser->rest;

    /* No other modifier may follow these two. */
    if (str_in(take_modifier(parser), "None Any")) {
        skip_blanks(parser);
        return true;
    }
    parser->rest = start;
    while (str_eat(&parser->rest, "!") || str_eat(&parser->rest, ":"))
        skip_blanks(parser);
    while (peek(parser) != '<') {
        if (!read_modifier(parser))
            return false;
        skip_blanks(parser);
    }
    return true;
}

static bool is_count(struct str digits)
{
    if (digits.len >= COUNT_LIMIT)
        return false;

    unsigned base = str_cut_base(&digits);
    return str_cut_digits(&digits, base, NULL) > 0 && digits.len == 0;
}

/* A parenthesis that starts no count is left for the detail: "<Key>(" is a key. */
static bool read_count(struct parser *parser)
{
    char first = str_at(parser->rest, 1);

    if (peek(parser) != '(' || !(is_digit(first) || first == '+' || first == ')'))
        return true;

    struct str start = parser->rest;
    take(parser, 1);
    bool is_sound = is_count(take_while(parser, is_digit));

    str_eat(&parser->rest, "+");
    if (str_eat(&parser->rest, ")") && is_sound)
        return true;
    return fail(parser, TRANSLATION_BAD_COUNT, str_between(start.ptr, parser->rest.ptr));
}

static bool read_key(struct parser *parser)
{
    skip_blanks(parser);
    if (str_eat(&parser->rest, "\\"))
        return at_line_end(parser) || check_key(parser, take(parser, 1));

    /* Xt ends the name at what looks like a count, unless that starts with 0 or 9. */
    struct str name = str_head(parser->rest, str_span(parser->rest, is_detail_byte));
    for (size_t i = 0; i < name.len; i++)
        if (name.ptr[i] == '(' && is_one_of(str_at(name, i + 1), "12345678"))
            name.len = i;
    return check_key(parser, take(parser, name.len));
}

static bool read_detail(struct parser *parser, const struct event_group *group)
{
    struct str word;

    switch (group->detail) {
    case DETAIL_KEY:
        return read_key(parser);
    case DETAIL_WORD:
        word = take_while(parser, is_alphanumeric);
        return word.len == 0 || str_in(word, group->words) ||
               fail(parser, TRANSLATION_BAD_DETAIL, word);
    case DETAIL_ATOM:
        skip_blanks(parser);
        word = take_while(parser, is_detail_byte);
        return word.len < ATOM_LIMIT || fail(parser, TRANSLATION_LONG_NAME, word);
    case DETAIL_NONE:
        break;
    }
    return true;
}

static const struct event_group *group_of(struct str type)
{
    for (size_t i = 0; i < COUNT_OF(event_groups); i++)
        if (str_in(type, event_groups[i].types))
            return &event_groups[i];
    return NULL;
}

static bool read_event(struct parser *parser)
{
    if (!read_modifiers(parser))
        return false;
    if (!str_eat(&parser->rest, "<"))
        return fail_here(parser, TRANSLATION_NO_EVENT);

    struct str type = take_while(parser, is_alphanumeric);
    const struct event_group *group = group_of(type);
    if (group == NULL)
        return fail(parser, TRANSLATION_BAD_TYPE, type);
    if (!str_eat(&parser->rest, ">"))
        return fail(parser, TRANSLATION_UNCLOSED_TYPE, type);
    return read_count(parser) && read_detail(parser, group);
}

/* "ab^c" stands for three key presses. */
static bool read_quoted_keys(struct parser *parser)
{
    struct str quote = take(parser, 1);

    while (!at_line_end(parser) && peek(parser) != '"') {
        if (is_one_of(peek(parser), "^$"))
            take(parser, 1);
        str_eat(&parser->rest, "\\");
        if (!at_line_end(parser) && !check_key(parser, take(parser, 1)))
            return false;
    }
    return str_eat(&parser->rest, "\"") || fail(parser, TRANSLATION_UNCLOSED_QUOTE, quote);
}

/* Reads up to and including the colon. */
static bool read_events(struct parser *parser)
{
    if (at_line_end(parser))
        return fail_here(parser, TRANSLATION_EMPTY_LINE);
    do {
        skip_blanks(parser);
        bool is_sound = peek(parser) == '"' ? read_quoted_keys(parser) : read_event(parser);
        if (!is_sound)
            return false;
        skip_blanks(parser);
    } while (str_eat(&parser->rest, ","));
    return str_eat(&parser->rest, ":") || fail_here(parser, TRANSLATION_NO_COLON);
}

/* A quoted argument may run over several lines. */
static bool read_quoted_argument(struct parser *parser)
{
    struct str quote = take(parser, 1);

    while (parser->rest.len > 0 && peek(parser) != '"') {
        bool is_escape = str_starts(parser->rest, "\\\"") || str_starts(parser->rest, "\\\\\"");
        take(parser, is_escape ? 2 : 1);
    }
    return str_eat(&parser->rest, "\"") || fail(parser, TRANSLATION_UNCLOSED_QUOTE, quote);
}

static bool read_action(struct parser *parser)
{
    struct str name = take_while(parser, is_name_byte);

    if (name.len >= ACTION_LIMIT)
        return fail(parser, TRANSLATION_LONG_NAME, name);
    if (!str_eat(&parser->rest, "("))
        return fail(parser, name.len > 0 ? TRANSLATION_NO_ARGUMENTS : TRANSLATION_NO_ACTION, name);
    skip_blanks(parser);
    while (!at_line_end(parser) && peek(parser) != ')') {
        if (peek(parser) != '"')
            take_while(parser, is_argument_byte);
        else if (!read_quoted_argument(parser))
            return false;
        skip_blanks(parser);
        str_eat(&parser->rest, ",");
        skip_blanks(parser);
    }
    return str_eat(&parser->rest, ")") || fail(parser, TRANSLATION_UNCLOSED_ARGUMENTS, name);
}

static bool is_modifiers_byte(char c)
{
    return is_word(c) || is_blank(c) || is_one_of(c, "!:~@^$");
}

/* Whether the text is meant as a binding, even one with a misspelt modifier, type or key. */
static bool starts_binding(struct str text)
{
    struct parser trial = {.rest = text};

    if (read_events(&trial))
        return true;
    text = str_ltrim(text, is_modifiers_byte);
    return str_eat(&text, "<") && str_starts(str_ltrim(text, is_alphanumeric), ">");
}

static bool read_binding(struct parser *parser)
{
    bool follows_action = false;

    if (!read_events(parser))
        return false;
    for (skip_blanks(parser); !at_line_end(parser); skip_blanks(parser)) {
        struct str action = parser->rest;

        if (read_action(parser)) {
            follows_action = true;
            continue;
        }
        if (follows_action && starts_binding(action)) {
            parser->rest = action;
            return fail_here(parser, TRANSLATION_NO_NEWLINE);
        }
        return false;
    }
    return true;
}

static void skip_newline(struct parser *parser)
{
    str_eat(&parser->rest, "\n");
    skip_blanks(parser);
}

struct str translations_skip_directive(struct str table)
{
    /* Xt gets a C string. */
    struct parser parser = {.rest = str_head(table, str_find(table, '\0'))};

    skip_blanks(&parser);
    if (str_eat(&parser.rest, "#")) {
        take_while(&parser, is_name_byte);
        skip_blanks(&parser);
        skip_newline(&parser);
    }
    return parser.rest;
}

bool translations_next_fault(struct str *rest, struct translation_fault *fault)
{
    struct parser parser = {.rest = *rest};

    for (; parser.rest.len > 0; skip_newline(&parser)) {
        struct str start = parser.rest;

        if (read_binding(&parser))
            continue;
        if (parser.fault.kind != TRANSLATION_NO_NEWLINE)
            take(&parser, str_find(parser.rest, '\n'));
        *fault = parser.fault;
        fault->binding = str_between(start.ptr, parser.rest.ptr);
        skip_newline(&parser);
        *rest = parser.rest;
        return true;
    }
    *rest = parser.rest;
    return false;
}

static struct str find_similar(const struct translation_fault *fault, word_comparison *is_similar)
{
    struct str found = STR("");

    if (fault->kind == TRANSLATION_BAD_MODIFIER)
        return word_like(fault->word, str_of(modifiers), is_similar);
    if (fault->kind != TRANSLATION_BAD_TYPE)
        return found;
    for (size_t i = 0; i < COUNT_OF(event_groups) && found.len == 0; i++)
        found = word_like(fault->word, str_of(event_groups[i].types), is_similar);
    return found;
}

/* NUL if it has none. */
static char first_digit(struct str word)
{
    return str_at(word, str_find_any(word, "0123456789"));
}

/* "Btn6Down" is no misspelling of "Btn1Down", nor "Mod6" of "Mod1". */
static bool is_misspelling(struct str typed, struct str meant)
{
    return first_digit(typed) == first_digit(meant) && str_resembles(typed, meant);
}

struct str translations_suggest(const struct translation_fault *fault)
{
    if (fault->kind == TRANSLATION_BAD_MODIFIER && str_eq_nocase(fault->word, STR("Control")))
        return STR("Ctrl");

    struct str found = find_similar(fault, str_eq_nocase);
    return found.len > 0 ? found : find_similar(fault, is_misspelling);
}
