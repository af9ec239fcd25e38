/* Spelling a stanza's value so that it reads back as it is. */
#ifndef RESQ_OUTPUT_STANZA_VALUE_H
#define RESQ_OUTPUT_STANZA_VALUE_H

#include "base/buf.h"
#include "db/entry.h"
#include "db/stanza/dialect.h"

/* The choices that a dialect leaves open. */
struct stanza_style {
    const struct stanza_dialect *dialect;
    bool is_spaced;              /* blanks around "=" */
    bool is_sign_attached;       /* but none before it, as in "NAME= value" */
    bool is_interpreted;         /* the value stands after conflib's "~=" */
    char quote;                  /* to put around the value even if it needs none, or NUL */
    struct str wrap_indentation; /* of the further lines of a wrapped value */
};

struct stanza_style stanza_default_style(const struct stanza_dialect *dialect);

/* Whether a line is written as those of AIX's image.data are, whose scripts look for "NAME=". */
bool stanza_has_attached_sign(const struct stanza_dialect *dialect, const struct entry *entry);

/* Whether only "~=" can express the value. */
bool stanza_needs_interpretation(const struct stanza_dialect *dialect, struct str value);

/* Whether the dialect has any spelling for it. */
bool stanza_can_express(const struct stanza_dialect *dialect, struct str value);

/* The entry's value, as it has to stand after the separator. */
void stanza_add_value(struct buf *out, const struct stanza_style *style, const struct entry *entry);

#endif
