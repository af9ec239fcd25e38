/*
 * Names that stand for an open descriptor, such as /dev/stdout and /dev/fd/3.
 *
 * On Linux they are symbolic links to whatever the descriptor has open. Following one and
 * replacing that file would lose what it holds, and cut off everyone who is still writing to it.
 */
#ifndef RESQ_BASE_DESCRIPTOR_H
#define RESQ_BASE_DESCRIPTOR_H

#include "base/mem.h"

enum descriptor_owner { DESCRIPTOR_NONE, DESCRIPTOR_OURS, DESCRIPTOR_OF_ANOTHER_PROCESS };

struct descriptor {
    enum descriptor_owner owner;
    int number;
};

/* The descriptor that `path` names, itself or through symbolic links. It need not be open. */
struct descriptor descriptor_named(struct arena *arena, const char *path);

#endif
