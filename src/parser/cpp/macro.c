#include "parser/cpp/macro.h"

#include "db/xrm.h"

static bool starts_with_any(struct str name, const char *prefixes)
{
    struct str rest = str_of(prefixes);

    while (rest.len > 0) {
        struct str prefix = str_cut(&rest, ' ');

        if (str_eq(str_head(name, prefix.len), prefix))
            return true;
    }
    return false;
}

/*
 * The compiler has hundreds of macros, in families. To take every name with two underscores for one
 * of them would be simpler, but people name their include guards so.
 */
static bool is_compiler_macro(struct str name)
{
    static const char families[] =
        "GNUC GCC_ GXX_ clang llvm STDC_ SIZEOF_ ATOMIC_ ORDER_ BYTE_ORDER FLOAT_WORD BIGGEST_ "
        "CHAR_BIT CHAR_UNSIGNED CHAR16_ CHAR32_ SCHAR_ WCHAR_ WINT_ SHRT_ LONG_ SIZE_ PTRDIFF_ "
        "SIG_ATOMIC_ INT_ INT8_ INT16_ INT32_ INT64_ INTMAX_ INTPTR_ UINT FLT DBL_ LDBL_ BFLT16_ "
        "DEC_ DEC32_ DEC64_ DEC128_ DECIMAL_ FP_FAST_ FINITE_MATH_ HAVE_SPECULATION_ SEG_ SSE ARM_ "
        "AARCH64 code_model_ x86_64 amd64 k8 i386 i686 aarch64 powerpc riscv s390 sparc mips";
    static const char others[] =
        "VERSION__ DATE__ TIME__ TIMESTAMP__ COUNTER__ BASE_FILE__ FILE_NAME__ INCLUDE_LEVEL__ "
        "ELF__ LP64__ ILP32__ MMX__ MMX_WITH_SSE__ FXSR__ PIC__ pic__ PIE__ pie__ NO_INLINE__ "
        "REGISTER_PREFIX__ USER_LABEL_PREFIX__ PRAGMA_REDEFINE_EXTNAME arm__ PPC__ PPC64__";

    if (!str_eat(&name, "__"))
        return str_in(name, "_LP64 _ILP32 _STDC_PREDEF_H");
    return starts_with_any(name, families) || str_in(name, others);
}

enum predefined cpp_classify_name(struct str name)
{
    if (str_is(name, "linux") || str_is(name, "unix"))
        return PREDEFINED_SYSTEM;
    if (!str_starts(name, "_"))
        return xrm_is_display_symbol(name) ? PREDEFINED_DISPLAY : PREDEFINED_NOT;
    if (str_in(name, "__FILE__ __LINE__"))
        return PREDEFINED_POSITION;
    if (str_in(name, "__has_include __has_include_next"))
        return PREDEFINED_OPERATOR;
    if (str_in(name, "__linux __unix __linux__ __unix__ __gnu_linux__ __STDC__"))
        return PREDEFINED_SYSTEM;
    return is_compiler_macro(name) ? PREDEFINED_COMPILER : PREDEFINED_NOT;
}

static void make_significant(struct macros *macros, const char *bytes)
{
    for (; *bytes != '\0'; bytes++)
        macros->is_significant[(unsigned char)*bytes] = true;
}

void cpp_macros_init(struct macros *macros, const struct parse_job *job)
{
    *macros = (struct macros){.job = job};

    /* The underscore is for __FILE__ and __LINE__. */
    make_significant(macros, " \t\n\v\f\r/\"'_");
    if ((job->dialect & XRM_WITH_DAMAGE) == 0 && !parse_is_for_lint(job))
        return;

    /* The real cpp also changes its other names, which start so, and letters beyond ASCII. */
    make_significant(macros, "luABCDEFGHIJKLMNOPQRSTUVWXYZ\\");
    for (size_t byte = 0; byte <= UCHAR_MAX; byte++)
        if (!is_ascii((char)byte))
            macros->is_significant[byte] = true;
}

/* What follows "#define". The functions that read a part of it return its fault, or NULL. */
struct definition {
    struct macro *macro;
    struct lexer *lexer;
    struct table parameters;
    struct pieces *pieces;
    size_t optional_depth; /* of parentheses inside __VA_OPT__ */
};

/* Takes the next token that is not blank, but never the end of the line. */
static struct token next_token(struct lexer *lexer)
{
    struct token token = cpp_peek(lexer);

    return token_ends_line(token) ? token : cpp_lex(lexer);
}

/* Takes the next token if it is this operator. */
static bool accept(struct lexer *lexer, const char *text)
{
    if (!token_is(cpp_peek(lexer), text))
        return false;
    cpp_lex(lexer);
    return true;
}

static const char *read_parameter(struct definition *definition)
{
    struct macro *macro = definition->macro;
    struct str name = STR("__VA_ARGS__");

    if (cpp_peek(definition->lexer).kind == TOKEN_NAME) {
        name = token_text(cpp_lex(definition->lexer));
        macro->is_variadic = accept(definition->lexer, "...");
    } else if (accept(definition->lexer, "...")) {
        macro->is_variadic = true;
    } else {
        return "a parameter is not a name";
    }

    bool is_new;
    table_put(&definition->parameters, name, NULL, &is_new)->index = macro->parameter_count++;
    return is_new ? NULL : "two parameters have the same name";
}

/* The lexer stands after the opening parenthesis. */
static const char *read_parameters(struct definition *definition)
{
    definition->macro->takes_arguments = true;
    if (accept(definition->lexer, ")"))
        return NULL;
    do {
        const char *fault = read_parameter(definition);
        if (fault != NULL)
            return fault;
    } while (!definition->macro->is_variadic && accept(definition->lexer, ","));
    return accept(definition->lexer, ")") ? NULL : "its parameters lack a closing parenthesis";
}

static bool last_piece_is(const struct definition *definition, enum piece_kind kind)
{
    return definition->pieces->count > 0 && VEC_LAST(definition->pieces).kind == kind;
}

/* The kind of piece that a token makes, if it is not a parameter. */
static enum piece_kind classify_token(struct definition *definition, struct token token)
{
    if (token_is(token, "##"))
        return PIECE_PASTE;
    if (definition->optional_depth > 0) {
        if (token_is(token, "("))
            definition->optional_depth++;
        else if (token_is(token, ")"))
            definition->optional_depth--;
        return definition->optional_depth == 0 ? PIECE_OPTIONAL_END : PIECE_TOKEN;
    }
    if (definition->macro->is_variadic && str_is(token_text(token), "__VA_OPT__") &&
        accept(definition->lexer, "(")) {
        definition->optional_depth = 1;
        return PIECE_OPTIONAL;
    }
    return PIECE_TOKEN;
}

/* A blank means nothing beside "##", or just inside the parentheses of __VA_OPT__. */
static bool keeps_blank_before(const struct definition *definition, enum piece_kind kind)
{
    if (kind == PIECE_PASTE || last_piece_is(definition, PIECE_PASTE))
        return false;
    return kind != PIECE_OPTIONAL_END && !last_piece_is(definition, PIECE_OPTIONAL);
}

static const char *read_piece(struct definition *definition, bool after_blank)
{
    struct piece piece = {.token = cpp_lex(definition->lexer)};
    bool is_stringified = definition->macro->takes_arguments && token_is(piece.token, "#");

    if (is_stringified)
        piece.token = next_token(definition->lexer);

    const struct table_item *parameter =
        table_find(&definition->parameters, token_text(piece.token));
    if (parameter != NULL) {
        piece.kind = is_stringified ? PIECE_STRINGIFIED : PIECE_ARGUMENT;
        piece.parameter = (uint32_t)parameter->index;
    } else if (is_stringified) {
        return "in a macro with parameters, # must be followed by one of them";
    } else {
        piece.kind = classify_token(definition, piece.token);
    }

    if (after_blank && keeps_blank_before(definition, piece.kind))
        VEC_PUSH(definition->pieces, (struct piece){.token = token_space()});
    VEC_PUSH(definition->pieces, piece);
    return NULL;
}

static const char *read_body(struct definition *definition)
{
    struct lexer *lexer = definition->lexer;
    struct token next = cpp_peek(lexer);
    struct str body = str_head(lexer->rest, 0);

    while (!token_ends_line(next)) {
        const char *fault = read_piece(definition, next.ptr != str_end(body));
        if (fault != NULL)
            return fault;
        body = str_between(body.ptr, lexer->rest.ptr);
        next = cpp_peek(lexer);
    }
    definition->macro->body = body;
    definition->macro->pieces = definition->pieces->items;
    definition->macro->piece_count = definition->pieces->count;

    bool starts_with_paste =
        definition->pieces->count > 0 && definition->pieces->items[0].kind == PIECE_PASTE;
    if (starts_with_paste || last_piece_is(definition, PIECE_PASTE))
        return "its body starts or ends with ##";
    return definition->optional_depth > 0 ? "__VA_OPT__ lacks its closing parenthesis" : NULL;
}

static const char *read_macro(struct definition *definition)
{
    struct token name = next_token(definition->lexer);

    definition->macro->name = token_text(name);
    if (name.kind != TOKEN_NAME || str_is(definition->macro->name, "defined"))
        return "a macro's name must start with a letter or _, and not be 'defined'";

    /* After a blank, a parenthesis is the start of the body. */
    if (str_eat(&definition->lexer->rest, "(")) {
        const char *fault = read_parameters(definition);
        if (fault != NULL)
            return fault;
    }
    return read_body(definition);
}

static bool is_same_piece(const struct piece *a, const struct piece *b)
{
    return a->kind == b->kind && a->parameter == b->parameter &&
           str_eq(token_text(a->token), token_text(b->token));
}

static bool is_same_macro(const struct macro *a, const struct macro *b)
{
    if (a->takes_arguments != b->takes_arguments || a->is_variadic != b->is_variadic)
        return false;
    if (a->parameter_count != b->parameter_count || a->piece_count != b->piece_count)
        return false;
    for (size_t i = 0; i < a->piece_count; i++)
        if (!is_same_piece(&a->pieces[i], &b->pieces[i]))
            return false;
    return true;
}

/* What an undecided arm does to a name is in doubt, until a line that surely counts sets it. */
static void update_doubt(struct macros *macros, struct str name)
{
    if (macros->arm_doubt != NULL || cpp_find_doubt(macros, name) != NULL)
        table_put(&macros->doubts, name, NULL, NULL)->pointer = (void *)macros->arm_doubt;
}

static void define(struct macros *macros, const struct macro *macro)
{
    struct table_item *item = table_put(&macros->by_name, macro->name, NULL, NULL);
    const struct macro *old = item->pointer;
    struct remark remark = {
        .kind = REMARK_DEFINITION,
        .at = macro->at,
        .related = macro->at,
        .text = macro->name,
        .detail = macro->body,
    };

    sink_remark(macros->job->sink, &remark);
    if (old != NULL && is_same_macro(old, macro)) {
        /* To repeat a definition can settle a doubt, but cannot raise one. */
        if (macros->arm_doubt == NULL)
            update_doubt(macros, macro->name);
        return;
    }
    if (old != NULL)
        diag_report(macros->job->reader->diag, DIAG_MACRO_REDEFINED, macro->at,
                    "%.*s is redefined; it was '%.*s' at %s:%zu", SHOWN(macro->name),
                    SHOWN(old->body), PLACE(old->at));

    struct macro kept = *macro;
    kept.pieces = arena_copy(&macros->arena, kept.pieces, kept.piece_count * sizeof *kept.pieces);
    item->pointer = arena_copy(&macros->arena, &kept, sizeof kept);
    macros->is_significant[(unsigned char)macro->name.ptr[0]] = true;
    macros->changes++;
    update_doubt(macros, macro->name);
}

bool cpp_define(struct macros *macros, struct lexer *lexer, struct origin at, struct macro *macro)
{
    struct definition definition = {.macro = macro, .lexer = lexer, .pieces = &macros->pieces};
    struct diag *diag = macros->job->reader->diag;

    *macro = (struct macro){.at = at};
    macros->pieces.count = 0;

    const char *fault = read_macro(&definition);
    table_free(&definition.parameters);
    if (fault != NULL) {
        diag_report(diag, DIAG_BAD_MACRO, at, "this #define is skipped: %s", fault);
        return false;
    }
    if (macro->body.len > 0 && macro->body.ptr == str_end(macro->name))
        diag_report(diag, DIAG_CLIPPED_MACRO, at,
                    "the macro's name ends at '%c', so this defines %.*s", macro->body.ptr[0],
                    SHOWN(macro->name));
    define(macros, macro);
    return true;
}

void cpp_undefine(struct macros *macros, struct str name)
{
    struct table_item *item = table_put(&macros->by_name, name, NULL, NULL);

    if (item->pointer != NULL)
        macros->changes++;
    item->pointer = NULL;
    /* Even a name that never was a macro can be in doubt now. */
    macros->is_significant[(unsigned char)str_at(name, 0)] = true;
    update_doubt(macros, name);
}

enum predefined cpp_find_predefined(const struct macros *macros, struct str name)
{
    enum predefined kind = cpp_classify_name(name);

    if (kind == PREDEFINED_NOT || table_find(&macros->by_name, name) != NULL)
        return PREDEFINED_NOT;
    if (kind == PREDEFINED_DISPLAY && macros->job->options->knows_display)
        return PREDEFINED_NOT;
    if (kind == PREDEFINED_SYSTEM && macros->job->options->knows_no_system)
        return PREDEFINED_NOT;
    return kind;
}

void cpp_macros_free(struct macros *macros)
{
    table_free(&macros->by_name);
    table_free(&macros->doubts);
    VEC_FREE(&macros->pieces);
    arena_free(&macros->arena);
}
