/* Puts a time limit on calls that wait on a socket and have no limit of their own. */
#ifndef RESQ_SESSION_XCB_DEADLINE_H
#define RESQ_SESSION_XCB_DEADLINE_H

#include <stdbool.h>

struct deadline_task {
    void (*work)(void *context);
    void *context;
    int socket; /* what the work waits on */
};

/* The number that the next socket will get, for work that has yet to open one. */
int deadline_next_socket(void);

/* Returns whether the work ended in time. If not, the socket has been shut down to end it. With 0
 * seconds there is no limit. */
bool deadline_run(struct deadline_task task, unsigned seconds);

#endif
