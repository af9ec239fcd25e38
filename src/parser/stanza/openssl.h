/*
 * OpenSSL names its files *.cnf, as MySQL does, and the plain ones mean the same to both. resq has
 * no dialect for the others. It knows just enough of them to warn, and to refuse a harmful edit.
 */
#ifndef RESQ_PARSER_STANZA_OPENSSL_H
#define RESQ_PARSER_STANZA_OPENSSL_H

#include "base/diag.h"

/* "$key" or "$section::key", which may be in braces or parentheses. */
struct openssl_reference {
    struct str section; /* empty for the value's own, or else the lines before the first */
    struct str key;
};

/* Removes all up to the end of the next reference. False if there is none. */
bool openssl_cut_reference(struct str *value, struct openssl_reference *reference);

/* In a file that is read as MySQL's, the first line that only OpenSSL reads, or NOWHERE. */
struct origin openssl_first_sign(const struct source *source);

#endif
