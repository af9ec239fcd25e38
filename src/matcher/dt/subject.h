/* The file or buffer being typed. Each fact about it is fetched when a test first needs it. */
#ifndef RESQ_MATCHER_DT_SUBJECT_H
#define RESQ_MATCHER_DT_SUBJECT_H

#include <sys/stat.h>

#include "base/buf.h"

enum dt_presence {
    SUBJECT_UNEXAMINED,
    SUBJECT_PRESENT,
    SUBJECT_MISSING,
    SUBJECT_DANGLING,
    SUBJECT_LOOPING
};

struct dt_subject {
    struct arena *arena;
    struct str given;      /* the path as the user wrote it */
    struct str path, name; /* NUL-terminated; a buffer has no path, and may have no name */
    bool is_buffer;

    enum dt_presence presence;
    bool is_link;
    struct stat status; /* links followed */
    int fd;
    bool was_opened, was_read_to_end;
    int read_error; /* the errno of a read that has failed, after which no test of contents holds */
    struct buf start; /* as much of the contents as has been needed */
};

/* `arena` is for everything that is learnt about the subject. */
struct dt_subject dt_file_subject(struct arena *arena, struct str working_directory,
                                  struct str path);
struct dt_subject dt_buffer_subject(struct arena *arena, int fd, const char *name);

/* The slow half of dt_subject_examine(). */
enum dt_presence dt_subject_fetch_status(struct dt_subject *subject);

/* Fills in `status` and `is_link` at the first call. Nearly every test makes this call. */
static inline enum dt_presence dt_subject_examine(struct dt_subject *subject)
{
    if (subject->presence == SUBJECT_UNEXAMINED)
        subject->presence = dt_subject_fetch_status(subject);
    return subject->presence;
}

/* `letter` is one of a MODE field's. */
bool dt_subject_has_mode(struct dt_subject *subject, char letter);

/* A negative offset counts back from the end. */
bool dt_subject_has_bytes(struct dt_subject *subject, int64_t offset, struct str bytes);

/* Whether the subject is a directory that holds `name`. */
bool dt_subject_has_file(struct dt_subject *subject, struct str name);

/* The absolute end of a chain of links; empty if the subject is no link or the chain has no end. */
struct str dt_subject_link_target(struct dt_subject *subject);

/* The type that a directory's .DtDirDataType file declares, or an empty string. */
struct str dt_subject_declared_type(struct dt_subject *subject);

void dt_subject_close(struct dt_subject *subject);

#endif
