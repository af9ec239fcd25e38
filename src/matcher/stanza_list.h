/* Dividing a value into the elements of a list, as the file's own program does. */
#ifndef RESQ_MATCHER_STANZA_LIST_H
#define RESQ_MATCHER_STANZA_LIST_H

#include "base/buf.h"
#include "db/stanza/dialect.h"

struct list_reader {
    const struct stanza_dialect *dialect;
    const char *separators;
    struct str rest;
};

struct list_reader list_reader_of(const struct stanza_dialect *dialect, struct str value);

/* Sets `element` to the next one that is not empty. False at the end. */
bool list_cut_element(struct list_reader *list, struct buf *element);

#endif
