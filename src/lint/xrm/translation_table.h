/*
 * The grammar of Xt's translation tables, which accelerator tables share:
 *
 *     table   = [ "#" word [ newline ] ] { binding newline }
 *     binding = event { "," event } ":" { action }
 *     event   = modifiers "<" type ">" [ "(" count [ "+" ] ")" ] [ detail ] | '"' keys '"'
 *     action  = name "(" { argument [ "," ] } ")"
 *
 * It accepts what libXt 1.2 accepts, down to the places where a blank may stand. Xt throws a whole
 * table away for one fault. Whether a program has an action of some name is not a matter of syntax.
 */
#ifndef RESQ_LINT_XRM_TRANSLATION_TABLE_H
#define RESQ_LINT_XRM_TRANSLATION_TABLE_H

#include "base/buf.h"

enum translation_fault_kind {
    TRANSLATION_EMPTY_LINE,
    TRANSLATION_NO_EVENT,
    TRANSLATION_BAD_MODIFIER,
    TRANSLATION_BAD_TYPE,
    TRANSLATION_UNCLOSED_TYPE,
    TRANSLATION_BAD_COUNT,
    TRANSLATION_BAD_KEY,
    TRANSLATION_BAD_DETAIL,
    TRANSLATION_UNCLOSED_QUOTE,
    TRANSLATION_NO_COLON,
    TRANSLATION_NO_ACTION,
    TRANSLATION_NO_ARGUMENTS,
    TRANSLATION_UNCLOSED_ARGUMENTS,
    TRANSLATION_LONG_NAME,
    TRANSLATION_NO_NEWLINE, /* a second binding starts where an action should */
};

/* Both strings are parts of the table. */
struct translation_fault {
    enum translation_fault_kind kind;
    struct str binding; /* from its start to the end of its line */
    struct str word;    /* what is wrong, or an empty string where something is missing */
};

/* The bindings of a table: what follows "#override" or the like. */
struct str translations_skip_directive(struct str table);

/* Reads bindings up to the next faulty one, and leaves `rest` after it. False if all are sound. */
bool translations_next_fault(struct str *rest, struct translation_fault *fault);

/* The modifier or event type that a faulty word resembles, or an empty string. */
struct str translations_suggest(const struct translation_fault *fault);

/* keysyms.c: the names of keys that libX11 1.8 knows, apart from single characters and numbers. */

bool keysym_exists(struct str name);

/* Adds the name that was probably meant to `out`, if any is close. */
void keysym_suggest(struct str typed, struct buf *out);

#endif
