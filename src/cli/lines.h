/* Requests that arrive one by one, perhaps from a process that waits for each answer. */
#ifndef RESQ_CLI_LINES_H
#define RESQ_CLI_LINES_H

#include "base/diag.h"
#include "base/out.h"

struct lines {
    struct out *out; /* the answers */
    struct diag *diag;
    const char *path;
    char terminator;
    int fd;
    struct buf data;
    size_t start, searched; /* of the next line, and how much of it has no terminator */
    size_t number;
    bool at_end;
};

bool lines_open(struct lines *lines, const char *path, char terminator, struct out *out,
                struct diag *diag);

/* Flushes the answers before it waits. False at the end, or after a reported failure. */
bool lines_next(struct lines *lines, struct str *line);

void lines_close(struct lines *lines);

#endif
