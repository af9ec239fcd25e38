#include "input/xcb/deadline.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/mem.h"

/* It belongs to the thread, which may outlive the caller's interest in it. */
struct worker {
    struct deadline_task task;
    int done; /* a pipe, closed when the work has ended */
};

static void *run_worker(void *argument)
{
    struct worker *worker = argument;
    sigset_t broken_pipe;

    /* A peer that has gone is an error to report, not a reason to die. */
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &broken_pipe, NULL);

    worker->task.work(worker->task.context);
    close(worker->done);
    free(worker);
    return NULL;
}

static bool is_closed_within(int pipe_end, int seconds)
{
    struct pollfd watched = {.fd = pipe_end, .events = POLLIN};
    int ready;

    do
        ready = poll(&watched, 1, seconds * 1000);
    while (ready < 0 && errno == EINTR);
    return ready > 0;
}

int deadline_run(struct deadline_task task, int seconds)
{
    int ends[2];
    pthread_t thread;

    if (pipe(ends) != 0)
        return errno;

    struct worker *worker = mem_zeroed(1, sizeof *worker);
    *worker = (struct worker){task, ends[1]};
    int error = pthread_create(&thread, NULL, run_worker, worker);
    if (error != 0) {
        close(ends[1]);
        free(worker);
    } else if (is_closed_within(ends[0], seconds)) {
        pthread_join(thread, NULL);
    } else if (task.socket >= 0) {
        shutdown(task.socket, SHUT_RDWR);
        pthread_join(thread, NULL);
        error = ETIMEDOUT;
    } else {
        pthread_detach(thread);
        error = ETIMEDOUT;
    }
    close(ends[0]);
    return error;
}
