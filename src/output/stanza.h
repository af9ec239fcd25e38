/* Spelling stanzas so that they read back as they are. */
#ifndef RESQ_OUTPUT_STANZA_H
#define RESQ_OUTPUT_STANZA_H

#include "db/stanza/stanza.h"
#include "output/stanza_value.h"

/* The comment that declares a file's dialect, with its newline. */
void stanza_add_format_line(struct buf *out, const struct stanza_dialect *dialect);

/* These add no indentation or newline. `bracketed` asks for "[name]" where there is a choice. */
void stanza_add_label(struct buf *out, const struct stanza_dialect *dialect, struct str name,
                      bool bracketed);
void stanza_add_assignment(struct buf *out, struct stanza_style style, const struct entry *entry);

/* Whether the dialect can say what a row says. Rows that were read in it always fit. */
bool stanza_fits_dialect(const struct stanza_dialect *dialect, struct row row);

#endif
