/* Macros: their definitions, those that are in force, and what else is known about names. */
#ifndef RESQ_PARSER_CPP_MACRO_H
#define RESQ_PARSER_CPP_MACRO_H

#include <limits.h>

#include "parser/cpp/lex.h"
#include "parser/parse.h"

/*
 * The macros that exist before the first line is read. xrdb defines some from the display, and cpp
 * defines others by itself. resq has neither a display nor a compiler, so it knows their names but
 * few of their values.
 */
enum predefined {
    PREDEFINED_NOT,
    PREDEFINED_POSITION, /* __FILE__ and __LINE__ */
    PREDEFINED_OPERATOR, /* __has_include and __has_include_next, which #ifdef can test */
    PREDEFINED_SYSTEM,   /* linux, unix and the like, which stand for 1 */
    PREDEFINED_COMPILER, /* varies with the compiler and the machine */
    PREDEFINED_DISPLAY,  /* varies with the display */
};

enum predefined cpp_classify_name(struct str name);

enum piece_kind {
    PIECE_TOKEN,
    PIECE_ARGUMENT,
    PIECE_STRINGIFIED, /* "#" and a parameter */
    PIECE_PASTE,       /* "##" */
    PIECE_OPTIONAL,    /* "__VA_OPT__(" */
    PIECE_OPTIONAL_END,
};

/* One element of a macro's body. */
struct piece {
    enum piece_kind kind;
    uint32_t parameter;
    struct token token;
};

struct pieces {
    VEC_FIELDS(struct piece);
};

struct macro {
    struct str name;
    struct str body; /* as written */
    struct origin at;
    bool takes_arguments, is_variadic;
    size_t parameter_count;
    const struct piece *pieces;
    size_t piece_count;

    bool is_active;   /* being expanded */
    size_t last_line; /* the line of text in which its use was last remarked on */
};

/* Why resq cannot tell which arm of a conditional counts. */
struct doubt {
    struct str symbol; /* of the display or the compiler, and not given */
    struct origin conditional;
};

struct macros {
    const struct parse_job *job;
    struct arena arena;
    struct table by_name;          /* a name that was undefined keeps an item without a macro */
    size_t changes;                /* how often a definition has come, gone or been replaced */
    const struct doubt *arm_doubt; /* about the arm that is being read, or NULL */
    struct table doubts;           /* about the names that were last set in such an arm */
    struct pieces pieces;          /* of the definition that was read last */
    bool is_significant[UCHAR_MAX + 1]; /* see cpp_is_significant() */
};

void cpp_macros_init(struct macros *macros, const struct parse_job *job);

/*
 * Reads and carries out what follows "#define", whose text has to last. `macro` gets what was read,
 * and holds until the next call. Returns false after reporting a fault.
 */
bool cpp_define(struct macros *macros, struct lexer *lexer, struct origin at, struct macro *macro);
void cpp_undefine(struct macros *macros, struct str name);

/*
 * Whether the byte can start anything that cpp changes: a macro's name, white space, a comment or a
 * quote. This quick test spares most names a search, and most words the lexer.
 */
static inline bool cpp_is_significant(const struct macros *macros, char byte)
{
    return macros->is_significant[(unsigned char)byte];
}

static inline struct macro *cpp_find_macro(const struct macros *macros, struct str name)
{
    if (!cpp_is_significant(macros, name.ptr[0]))
        return NULL;
    return table_get(&macros->by_name, name);
}

/* What is predefined under this name, unless the input or an option has settled it. */
enum predefined cpp_find_predefined(const struct macros *macros, struct str name);

/* Why the name may mean something else on another display, or NULL. */
static inline const struct doubt *cpp_find_doubt(const struct macros *macros, struct str name)
{
    return macros->doubts.count > 0 ? table_get(&macros->doubts, name) : NULL;
}

void cpp_macros_free(struct macros *macros);

#endif
