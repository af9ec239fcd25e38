/*
 * Telling the dialects of stanza files apart. Many files are valid in several and mean something
 * else in each, so the content alone often leaves a doubt. A well-known name settles it. Otherwise
 * the dialect is a guess, and the others that the file could be in are its rivals.
 */
#ifndef RESQ_PARSER_STANZA_DETECT_H
#define RESQ_PARSER_STANZA_DETECT_H

#include "base/source.h"
#include "db/stanza/dialect.h"

/* The dialect that a file's name speaks for, or STANZA_DIALECT_COUNT. */
enum stanza_dialect_id stanza_dialect_by_name(struct arena *arena, const struct source *source);

/* The same, unless the content is unmistakably in another dialect. */
enum stanza_dialect_id stanza_known_dialect(struct arena *arena, const struct source *source);

/* Whether it is a file named *.ini or *.desktop. These two suffixes have no other use. */
bool stanza_has_ini_suffix(const struct source *source);

/* Whether a text has something that only conflib has, such as "~=" or an include. */
bool stanza_shows_conflib(struct str text);

/*
 * Whether a text looks exactly like the conflib files that merge writes without a format line: no
 * comments, an empty line before each later label, and a tab before each assignment under one.
 */
bool stanza_has_layout_of_merge(struct str text);

/* A set of dialects, with the bit 1 << id for each. */
typedef unsigned stanza_dialect_set;

/* The other dialects that a source could well be in, if `guess` was not declared. */
stanza_dialect_set stanza_rivals(struct arena *arena, const struct source *source,
                                 enum stanza_dialect_id guess);

#endif
