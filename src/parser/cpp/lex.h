/*
 * cpp's lines and tokens. Two things that cpp takes for comments are text here, because people mean
 * them so: the slashes of a URL, and the slash and star of a file pattern that nothing closes.
 */
#ifndef RESQ_PARSER_CPP_LEX_H
#define RESQ_PARSER_CPP_LEX_H

#include "base/source.h"

/*
 * cpp's first step is to join each line that ends in a backslash to the next. This is the joined
 * text, and the way back from it to the places where things were written.
 */

/* From `joined` on, the text is that of the source from `written` on. */
struct splice {
    uint32_t joined, written;
};

struct cpp_text {
    const struct source *source;
    uint32_t start;  /* where in the source the text begins */
    struct str text; /* part of the source itself, unless lines were joined */
    const struct splice *splices;
    size_t splice_count;
};

/* A span with its lines left as they are, and with them joined. */
struct cpp_text cpp_plain_text(struct origin span);
struct cpp_text cpp_join_lines(struct arena *arena, struct origin span);

/* Where a part of the joined text was written, with any backslash and newline that follow it. */
struct origin cpp_origin(const struct cpp_text *text, struct str part);

/* The same without those. `token` is not empty. */
struct origin cpp_token_origin(const struct cpp_text *text, struct str token);

enum token_kind {
    TOKEN_END,
    TOKEN_NEWLINE,
    TOKEN_SPACE,
    TOKEN_COMMENT,
    TOKEN_OPEN_COMMENT, /* runs to the end of the text */

    /* These are printed as they are. */
    TOKEN_NAME,
    TOKEN_NUMBER,
    TOKEN_QUOTED,
    TOKEN_OPEN_QUOTE,    /* runs to the end of the line */
    TOKEN_FALSE_COMMENT, /* the two bytes with which cpp would start a comment */
    TOKEN_OTHER,

    /* Only the expander makes these. */
    TOKEN_SPENT_NAME, /* was met inside its own macro, and never expands again */
    TOKEN_MACRO_END,  /* stands behind a replacement */
};

struct token {
    const char *ptr;
    uint32_t len;
    enum token_kind kind;
};

struct tokens {
    VEC_FIELDS(struct token);
};

/* A copy of a lexer is a way to look ahead. */
struct lexer {
    struct str rest;
    bool is_strict;          /* sees a comment wherever cpp does */
    bool in_word;            /* the last token was not white space */
    bool in_directive;       /* its reader sets this, and the newline clears it */
    bool in_url;             /* this word has had a "://" */
    bool line_has_no_closer; /* saves searching the line again */
};

static inline struct lexer cpp_lexer(struct str text, bool is_strict)
{
    return (struct lexer){.rest = text, .is_strict = is_strict};
}

struct token cpp_lex(struct lexer *lexer);

static inline bool cpp_is_name_byte(char c)
{
    return is_word(c) || c == '$';
}

/* Passes over blanks and comments, and returns the token after them without taking it. */
struct token cpp_peek(struct lexer *lexer);

/*
 * Takes tokens up to the end of the line, which a C comment can move to a later one. Returns their
 * text, without the blanks and comments at its end.
 */
struct str cpp_skip_line(struct lexer *lexer);

/* The rest of the line as plain text, without its newline. */
static inline struct str cpp_rest_of_line(const struct lexer *lexer)
{
    return str_head(lexer->rest, str_find(lexer->rest, '\n'));
}

static inline struct str token_text(struct token token)
{
    return (struct str){token.ptr, token.len};
}

static inline struct token token_of(enum token_kind kind, struct str text)
{
    return (struct token){text.ptr, (uint32_t)text.len, kind};
}

/* What any run of blanks and comments comes to. */
static inline struct token token_space(void)
{
    return token_of(TOKEN_SPACE, STR(" "));
}

static inline bool token_is(struct token token, const char *text)
{
    return token.kind == TOKEN_OTHER && str_is(token_text(token), text);
}

/* Whether it is neither white space, a comment nor an end. */
static inline bool token_is_printed(struct token token)
{
    return token.kind >= TOKEN_NAME;
}

static inline bool token_is_name(struct token token)
{
    return token.kind == TOKEN_NAME || token.kind == TOKEN_SPENT_NAME;
}

static inline bool token_is_blank(struct token token)
{
    return token.kind == TOKEN_SPACE || token.kind == TOKEN_COMMENT;
}

static inline bool token_ends_line(struct token token)
{
    return token.kind == TOKEN_END || token.kind == TOKEN_NEWLINE ||
           token.kind == TOKEN_OPEN_COMMENT;
}

/*
 * What GNU cpp does to the text that it prints, beyond expanding macros. It writes for a C
 * compiler, to which these changes mean nothing. In a resource's value they are damage.
 */

/*
 * Whether cpp puts a blank between two tokens that an expansion has brought together. It does where
 * a compiler could take them for one token.
 */
bool cpp_separates(struct token left, struct token right);

/* Adds a token as cpp prints it: in a name, each letter beyond ASCII becomes a \U escape. */
void cpp_add_damaged(struct buf *out, struct token token);

#endif
