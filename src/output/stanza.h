/* Spelling stanzas so that they read back as they are. */
#ifndef RESQ_OUTPUT_STANZA_H
#define RESQ_OUTPUT_STANZA_H

#include "db/stanza/stanza.h"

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

/* The entry's value, as it has to stand after the separator. */
void stanza_add_value(struct buf *out, const struct stanza_style *style, const struct entry *entry);

/* The comment that declares a file's dialect, with its newline. */
void stanza_add_format_line(struct buf *out, const struct stanza_dialect *dialect);

/* These add no indentation or newline. `bracketed` asks for "[name]" where there is a choice. */
void stanza_add_label(struct buf *out, const struct stanza_dialect *dialect, struct str name,
                      bool bracketed);
void stanza_add_assignment(struct buf *out, struct stanza_style style, const struct entry *entry);

/* Whether the dialect can say what a row says. Rows that were read in it always fit. */
bool stanza_fits_dialect(const struct stanza_dialect *dialect, struct row row);

#endif
