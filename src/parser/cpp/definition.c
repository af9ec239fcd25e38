/* The static functions that read a part of a definition return its fault, or NULL. */
#include "parser/cpp/definition.h"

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
    struct macro *macro = &definition->macro;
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
    definition->macro.takes_arguments = true;
    if (accept(definition->lexer, ")"))
        return NULL;
    do {
        const char *fault = read_parameter(definition);
        if (fault != NULL)
            return fault;
    } while (!definition->macro.is_variadic && accept(definition->lexer, ","));
    return accept(definition->lexer, ")") ? NULL : "its parameters lack a closing parenthesis";
}

static bool last_piece_is(const struct definition *definition, enum piece_kind kind)
{
    return definition->pieces.count > 0 && VEC_LAST(&definition->pieces).kind == kind;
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
    if (definition->macro.is_variadic && str_is(token_text(token), "__VA_OPT__") &&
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
    bool is_stringified = definition->macro.takes_arguments && token_is(piece.token, "#");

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
        VEC_PUSH(&definition->pieces, (struct piece){.token = token_space()});
    VEC_PUSH(&definition->pieces, piece);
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
    definition->macro.body = body;

    bool starts_with_paste =
        definition->pieces.count > 0 && definition->pieces.items[0].kind == PIECE_PASTE;
    if (starts_with_paste || last_piece_is(definition, PIECE_PASTE))
        return "its body starts or ends with ##";
    return definition->optional_depth > 0 ? "__VA_OPT__ lacks its closing parenthesis" : NULL;
}

static const char *read_macro(struct definition *definition)
{
    struct token name = next_token(definition->lexer);

    definition->macro.name = token_text(name);
    if (name.kind != TOKEN_NAME || str_is(definition->macro.name, "defined"))
        return "a macro's name must start with a letter or _, and not be 'defined'";

    /* After a blank, a parenthesis is the start of the body. */
    if (str_eat(&definition->lexer->rest, "(")) {
        const char *fault = read_parameters(definition);
        if (fault != NULL)
            return fault;
    }
    return read_body(definition);
}

bool cpp_read_definition(struct definition *definition, struct lexer *lexer, struct origin at,
                         struct diag *diag)
{
    struct macro *macro = &definition->macro;

    *definition = (struct definition){.lexer = lexer, .macro.at = at};

    const char *fault = read_macro(definition);
    if (fault != NULL) {
        diag_report(diag, DIAG_BAD_MACRO, at, "this #define is skipped: %s", fault);
        return false;
    }
    if (macro->body.len > 0 && macro->body.ptr == str_end(macro->name))
        diag_report(diag, DIAG_CLIPPED_MACRO, at,
                    "the macro's name ends at '%c', so this defines %.*s", macro->body.ptr[0],
                    SHOWN(macro->name));
    macro->pieces = definition->pieces.items;
    macro->piece_count = definition->pieces.count;
    return true;
}

void cpp_definition_free(struct definition *definition)
{
    table_free(&definition->parameters);
    VEC_FREE(&definition->pieces);
}
