#include "parser/cpp/macro.h"

struct definition {
    struct lexer *lexer;
    struct macro macro;
    struct table parameters;
    VEC(struct piece) pieces;
    size_t optional_depth; /* of parentheses inside __VA_OPT__ */
};

static struct token next_solid(struct lexer *lexer)
{
    struct token token = cpp_peek(lexer);

    return token_ends_line(token) ? token : cpp_lex(lexer);
}

/* The functions that read a definition return its fault, or NULL. */
static const char *read_parameter(struct definition *definition)
{
    struct token token = next_solid(definition->lexer);
    struct str name = token_text(token);
    bool added;

    if (token_is(token, "...")) {
        definition->macro.is_variadic = true;
        name = STR("__VA_ARGS__");
    } else if (token.kind != TOKEN_NAME) {
        return "a parameter is not a name";
    } else if (token_is(cpp_peek(definition->lexer), "...")) {
        definition->macro.is_variadic = true;
        cpp_lex(definition->lexer);
    }
    table_put(&definition->parameters, name, NULL, &added)->index =
        definition->macro.parameter_count++;
    return added ? NULL : "two parameters have the same name";
}

static const char *read_parameters(struct definition *definition)
{
    struct token token = cpp_lex(definition->lexer);

    definition->macro.takes_arguments = true;
    if (token_is(cpp_peek(definition->lexer), ")"))
        token = cpp_lex(definition->lexer);
    while (token_is(token, "(") || (token_is(token, ",") && !definition->macro.is_variadic)) {
        const char *fault = read_parameter(definition);
        if (fault != NULL)
            return fault;
        token = next_solid(definition->lexer);
    }
    return token_is(token, ")") ? NULL : "its parameters lack a closing parenthesis";
}

static bool last_piece_is(const struct definition *definition, enum piece_kind kind)
{
    return definition->pieces.count > 0 && VEC_LAST(&definition->pieces).kind == kind;
}

static enum piece_kind track_optional(struct definition *definition, struct token token)
{
    if (definition->optional_depth > 0) {
        definition->optional_depth += token_is(token, "(");
        definition->optional_depth -= token_is(token, ")");
        return definition->optional_depth == 0 ? PIECE_OPTIONAL_END : PIECE_TOKEN;
    }
    if (!definition->macro.is_variadic || !str_is(token_text(token), "__VA_OPT__") ||
        !token_is(cpp_peek(definition->lexer), "("))
        return PIECE_TOKEN;
    cpp_lex(definition->lexer);
    definition->optional_depth = 1;
    return PIECE_OPTIONAL;
}

static const char *read_piece(struct definition *definition, bool after_space)
{
    struct piece piece = {.token = cpp_lex(definition->lexer)};
    bool stringified = definition->macro.takes_arguments && token_is(piece.token, "#");

    if (stringified)
        piece.token = next_solid(definition->lexer);
    const struct table_item *parameter =
        table_find(&definition->parameters, token_text(piece.token));
    if (parameter != NULL) {
        piece.kind = stringified ? PIECE_STRINGIFIED : PIECE_ARGUMENT;
        piece.parameter = (uint32_t)parameter->index;
    } else if (stringified) {
        return "in a macro with parameters, # must be followed by one of them";
    } else {
        piece.kind =
            token_is(piece.token, "##") ? PIECE_PASTE : track_optional(definition, piece.token);
    }

    bool at_edge = piece.kind == PIECE_PASTE || piece.kind == PIECE_OPTIONAL_END ||
                   last_piece_is(definition, PIECE_PASTE) ||
                   last_piece_is(definition, PIECE_OPTIONAL);
    if (after_space && !at_edge)
        VEC_PUSH(&definition->pieces, (struct piece){.token = token_of(TOKEN_SPACE, STR(" "))});
    VEC_PUSH(&definition->pieces, piece);
    return NULL;
}

static const char *read_body(struct definition *definition)
{
    struct lexer *lexer = definition->lexer;
    const char *start = cpp_peek(lexer).ptr, *end = start;

    for (struct token next; !token_ends_line(next = cpp_peek(lexer)); end = lexer->rest.ptr) {
        const char *fault = read_piece(definition, next.ptr != end);
        if (fault != NULL)
            return fault;
    }
    definition->macro.body = str_between(start, end);
    if (last_piece_is(definition, PIECE_PASTE) ||
        (definition->pieces.count > 0 && definition->pieces.items[0].kind == PIECE_PASTE))
        return "its body starts or ends with ##";
    return definition->optional_depth > 0 ? "__VA_OPT__ lacks its closing parenthesis" : NULL;
}

static const char *read_definition(struct definition *definition)
{
    struct token name = next_solid(definition->lexer);

    definition->macro.name = token_text(name);
    if (name.kind != TOKEN_NAME || str_is(definition->macro.name, "defined"))
        return "a macro's name must start with a letter or _, and not be 'defined'";
    const char *fault =
        str_starts(definition->lexer->rest, "(") ? read_parameters(definition) : NULL;
    return fault != NULL ? fault : read_body(definition);
}

static bool are_alike(const struct macro *a, const struct macro *b)
{
    if (a->takes_arguments != b->takes_arguments || a->is_variadic != b->is_variadic ||
        a->parameter_count != b->parameter_count || a->piece_count != b->piece_count)
        return false;
    for (size_t i = 0; i < a->piece_count; i++) {
        const struct piece *x = &a->pieces[i], *y = &b->pieces[i];
        if (x->kind != y->kind || x->parameter != y->parameter ||
            !str_eq(token_text(x->token), token_text(y->token)))
            return false;
    }
    return true;
}

/* What an undecided arm does to a name is in doubt, until a line that surely counts sets it. */
static void update_doubt(struct macros *macros, struct str name)
{
    if (macros->arm_doubt != NULL || cpp_find_doubt(macros, name) != NULL)
        table_put(&macros->doubts, name, NULL, NULL)->pointer = (void *)macros->arm_doubt;
}

static void install(struct macros *macros, struct macro macro)
{
    struct table_item *item = table_put(&macros->by_name, macro.name, NULL, NULL);
    const struct macro *old = item->pointer;

    sink_remark(macros->job->sink, &(struct remark){.kind = REMARK_DEFINITION,
                                                    .at = macro.at,
                                                    .related = macro.at,
                                                    .text = macro.name,
                                                    .detail = macro.body});
    bool is_same = old != NULL && are_alike(old, &macro);
    if (!is_same || macros->arm_doubt == NULL)
        update_doubt(macros, macro.name);
    if (is_same)
        return;
    if (old != NULL)
        diag_report(macros->job->reader->diag, DIAG_MACRO_REDEFINED, macro.at,
                    "%.*s is redefined; it was '%.*s' at %s:%zu", SHOWN(macro.name),
                    SHOWN(old->body), PLACE(old->at));
    macro.pieces =
        arena_copy(&macros->arena, macro.pieces, macro.piece_count * sizeof *macro.pieces);
    item->pointer = arena_copy(&macros->arena, &macro, sizeof macro);
    macros->initials[(unsigned char)macro.name.ptr[0]] = true;
    macros->changes++;
}

void cpp_define(struct macros *macros, struct lexer *lexer, struct origin at)
{
    struct definition definition = {.lexer = lexer, .macro.at = at};
    const char *fault = read_definition(&definition);

    definition.macro.pieces = definition.pieces.items;
    definition.macro.piece_count = definition.pieces.count;
    const struct macro *macro = &definition.macro;
    if (fault == NULL && macro->body.len > 0 && macro->body.ptr == str_end(macro->name))
        diag_report(macros->job->reader->diag, DIAG_CLIPPED_MACRO, at,
                    "the macro's name ends at '%c', so this defines %.*s", macro->body.ptr[0],
                    SHOWN(macro->name));
    if (fault != NULL)
        diag_report(macros->job->reader->diag, DIAG_BAD_MACRO, at, "this #define is skipped: %s",
                    fault);
    else
        install(macros, definition.macro);
    table_free(&definition.parameters);
    VEC_FREE(&definition.pieces);
}

void cpp_undefine(struct macros *macros, struct str name)
{
    struct table_item *item = table_put(&macros->by_name, name, NULL, NULL);

    macros->changes += item->pointer != NULL;
    item->pointer = NULL;
    update_doubt(macros, name);
}

enum predefined cpp_find_predefined(const struct macros *macros, struct str name)
{
    enum predefined kind = cpp_classify_name(name);

    if (kind == PREDEFINED_NOT || table_find(&macros->by_name, name) != NULL)
        return PREDEFINED_NOT;
    if (kind == PREDEFINED_DISPLAY && macros->job->options->knows_display)
        return PREDEFINED_NOT;
    return kind;
}

bool cpp_is_system_name(struct str name)
{
    return cpp_classify_name(name) == PREDEFINED_SYSTEM;
}

void cpp_macros_init(struct macros *macros, const struct parse_job *job)
{
    *macros = (struct macros){.job = job};
    macros->initials['_'] = true; /* for __FILE__ and __LINE__ */
}

void cpp_macros_free(struct macros *macros)
{
    table_free(&macros->by_name);
    table_free(&macros->doubts);
    arena_free(&macros->arena);
}
