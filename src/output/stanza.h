/* Spelling stanzas so that they read back as they are. */
#ifndef RESQ_OUTPUT_STANZA_H
#define RESQ_OUTPUT_STANZA_H

#include "base/buf.h"
#include "db/stanza.h"

/* These add no indentation or newline. `bracketed` asks for "[name]" where there is a choice. */
void stanza_add_label(struct buf *out, struct str name, unsigned dialect, bool bracketed);
void stanza_add_assignment(struct buf *out, const struct entry *entry, unsigned dialect,
                           bool spaced);

/* Whether only "~=" can express the value. */
bool stanza_needs_interpretation(struct str value, unsigned dialect);

/* The value as it has to stand after "=", or with `interpreted` after "~=". */
void stanza_add_value(struct buf *out, struct str value, unsigned dialect, bool interpreted);

#endif
