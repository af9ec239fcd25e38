/*
 * The checks of each format. A parser reports what it cannot read; these look at what it did read,
 * in a database that keeps its history.
 */
#ifndef RESQ_LINT_CHECK_H
#define RESQ_LINT_CHECK_H

#include "db/db.h"
#include "edit/edits.h"
#include "parser/parse.h"
#include "program/instance.h"

/* `job` is the one that filled the database, or the last of several. */
void xrm_check(const struct parse_job *job, const struct db *db);
void dt_check(const struct parse_job *job, const struct db *db);
void stanza_check(const struct parse_job *job, const struct db *db);

/* `db` has all the layers that this program reads. */
void xrm_check_program(struct diag *diag, const struct db *db, const struct instance *instance);

/* Only a run for this machine's own session asks this. `instance` is NULL for all programs. */
void xrm_check_installed_fonts(struct diag *diag, const struct db *db,
                               const struct instance *instance);

/*
 * resq reads a file however it was saved, but `loader`, the format's own, takes its bytes as they
 * are. This reports a byte-order mark, a wide encoding or line ends that it would misread.
 */
void check_encodings(struct reader *reader, const char *loader, bool accepts_crlf);

/*
 * The rest is for the fixes that rewrite or move a line. A backslash joins two lines, and a C
 * comment can swallow many. A fix must neither make nor break such a tie.
 */

/* Whether a line that ends in `text` can neither open a C comment nor be joined to the next. */
bool stays_within_line(struct str text);

/* Offers to move the comment at the end of an entry to the line above, where `marker` starts it. */
void offer_to_move_comment(struct diag *diag, struct finding *finding, const struct entry *entry,
                           size_t kept_length, const char *marker, struct str comment);

#endif
