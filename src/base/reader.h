/* Loads sources, owns them, and holds everything that is read to the limits. */
#ifndef RESQ_BASE_READER_H
#define RESQ_BASE_READER_H

#include "base/bounds.h"
#include "base/diag.h"
#include "base/table.h"

struct reader {
    struct arena *arena;
    struct diag *diag;
    const char *charset; /* of files without a byte-order mark, or NULL */
    VEC(struct loaded_source *) sources;
    bool may_map;
    bool skips_marks;
    VEC(struct mapping) mappings;
    struct table by_path;

    /* What counts against the limits so far. */
    size_t input_bytes;
    size_t expanded_bytes;
    size_t includes;
};

/* `charset` is that of files without a byte-order mark, or NULL for bytes as they are. */
void reader_init(struct reader *reader, struct arena *arena, struct diag *diag,
                 const char *charset);

/*
 * Lets large files be mapped instead of copied. The caller must then hold back all of its output
 * until reader_check_mappings() has passed, which reports a file that has changed since.
 */
void reader_allow_mapping(struct reader *reader);
bool reader_check_mappings(struct reader *reader);

/* Saves marking the sources (see scan.h). None of them may then be parsed as X resources. */
void reader_skip_marks(struct reader *reader);

/* Starts the counts of includes and expansions anew, before the same text is parsed again. */
void reader_reset_counts(struct reader *reader);

/* These four report their failure and return NULL. The path "-" is standard input. */
const struct source *reader_open(struct reader *reader, const char *path);
const struct source *reader_open_text(struct reader *reader, enum source_kind kind,
                                      const char *name, struct str text);

/* Lets `bytes` stand for the file at `path`, to show what an edit would do. */
const struct source *reader_open_draft(struct reader *reader, const char *path, struct str bytes);

/* The same without a copy, for bytes that stay as they are while the reader lasts. */
const struct source *reader_borrow_draft(struct reader *reader, const char *path, struct str bytes);

/* Loads a regular file that the line `at` names. If it cannot be opened, `why` says so instead. */
const struct source *reader_open_included(struct reader *reader, const char *path, struct origin at,
                                          const char **why);

/* Everything that has been loaded, for `number` below `sources.count`. */
const struct source *reader_source(const struct reader *reader, size_t number);

/* Each of these returns false once it has reported that its limit is passed. */
bool reader_count_include(struct reader *reader, struct origin at, size_t depth, size_t bytes);
bool reader_count_expansion(struct reader *reader, struct origin at, size_t bytes);
bool reader_allows_line(struct reader *reader, struct origin at, size_t expanded_bytes);
bool reader_allows_depth(struct reader *reader, struct origin at, size_t depth, const char *what);

void reader_report_nul(struct reader *reader, struct origin line);

/* Whether a line has to be skipped for holding a NUL, which is then reported. */
static inline bool reader_rejects_line(struct reader *reader, struct origin line)
{
    if ((line.source->scan.sightings & SAW_NUL) == 0 || !str_has(origin_text(line), '\0'))
        return false;
    reader_report_nul(reader, line);
    return true;
}

void reader_free(struct reader *reader);

/*
 * The memory, sources and diagnostics of one piece of work, which come and go together. It points
 * into itself, so it must stay where it is.
 */
struct workspace {
    struct arena arena;
    struct diag diag;
    struct reader reader;
};

/* `charset` is that of files without a byte-order mark, or NULL. */
void workspace_init(struct workspace *work, enum diag_policy policy, const char *charset);

/* For a side task, whose findings and limits must not count towards those of `parent`. */
void workspace_init_child(struct workspace *work, const struct workspace *parent,
                          enum diag_policy policy);

void workspace_free(struct workspace *work);

#endif
