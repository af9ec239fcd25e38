/*
 * What the text after a key means: quotes, escapes and trailing comments. The parser needs this to
 * read a value, and the writer to be sure that its spelling will read back.
 */
#ifndef RESQ_DB_STANZA_VALUE_H
#define RESQ_DB_STANZA_VALUE_H

#include "base/buf.h"
#include "db/stanza/dialect.h"

/* Where a trailing comment starts in a line, or the line's length. */
size_t stanza_find_trailing_comment(const struct stanza_dialect *dialect, struct str line);

/* The same for a comment that only has to follow a blank, and that no quotes hide. */
size_t stanza_find_spaced_comment(const struct stanza_dialect *dialect, struct str line);

/* For QUOTING_PIECES: the first newline or comment outside quotes, or the text's length. */
size_t stanza_find_end_of_pieces(const struct stanza_dialect *dialect, struct str text);

/* For QUOTING_PIECES: whether a written value has a reserved byte outside its quotes. */
bool stanza_has_reserved_piece(const struct stanza_dialect *dialect, struct str written);

/* The quote that encloses all of a written value, or NUL. */
char stanza_enclosing_quote(const struct stanza_dialect *dialect, struct str written);

/*
 * Turns a written value, which has no trailing comment, into what it means. The result is part of
 * the text or lies in `scratch`. Returns what is wrong with the text, or NULL.
 */
const char *stanza_decode_value(const struct stanza_dialect *dialect, struct str *value,
                                struct buf *scratch);

/* The letter that stands for `c` after a backslash, or NUL. */
char stanza_escape_letter(const struct stanza_dialect *dialect, char c);

/* Whether a trimmed line is MySQL's "!include" or "!includedir", and not a key of that name. */
bool stanza_is_directive(const struct stanza_dialect *dialect, struct str line);

/* Whether a trimmed line reads as "name = value" even where it could be part of a wrapped value. */
bool stanza_is_plain_assignment(struct str line);

#endif
