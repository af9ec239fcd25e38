/* The layout that all explanations share. */
#ifndef RESQ_EXPLAIN_LAYOUT_H
#define RESQ_EXPLAIN_LAYOUT_H

#include "matcher/answer.h"
#include "output/pen.h"

/* Longer lists end in a count. */
enum { MOST_NEAR_MISSES = 8 };

/* The first line: what was asked, and the answer. */
void explain_verdict(struct pen pen, struct str asked, const struct answer *answer);

void explain_heading(struct pen pen, const char *title);

void explain_sentence(struct pen pen, const char *sentence);

/* A line of a file: where it is, and `name`, `separator` and `value`. */
void explain_line(struct pen pen, struct origin at, struct str name, const char *separator,
                  struct str value);

/* The same for an X resource, with the layer that a program finds it in. */
void explain_entry(struct pen pen, const struct entry *entry);

/* For a sentence: an X resource's value and its line, or "no value" if `entry` is NULL. */
void explain_add_answer(struct buf *out, const struct entry *entry);

/* An indented remark about the line above. */
void explain_reason(struct pen pen, const char *format, ...) PRINTF_LIKE(2, 3);

void explain_omission(struct pen pen, size_t count, size_t shown);

#endif
