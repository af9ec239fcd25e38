/* Puts a time limit on calls that have none of their own, by making them in a thread. */
#ifndef RESQ_INPUT_XCB_DEADLINE_H
#define RESQ_INPUT_XCB_DEADLINE_H

struct deadline_task {
    void (*work)(void *context);
    void *context;
    int socket; /* what the work waits on, or -1 if that is not known */
};

/*
 * Returns 0 if the work ended in time, and else an errno value. After ETIMEDOUT the socket has been
 * shut down, which ended the work. With no socket, the work may still be running, so its context
 * must never be touched or freed again.
 */
int deadline_run(struct deadline_task task, int seconds);

#endif
