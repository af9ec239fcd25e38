/*
 * An alarm is set for the length of the work. A signal alone would not end it, since libxcb simply
 * waits again after an interruption. So the handler shuts the socket down, and to libxcb that looks
 * as if the server had left.
 */
#include "session/xcb/deadline.h"

#include <errno.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

/* A signal handler can reach nothing but globals. */
static volatile sig_atomic_t watched_socket;
static volatile sig_atomic_t is_late;

static void on_alarm(int signal_number)
{
    int saved_errno = errno;

    (void)signal_number;
    is_late = true;
    shutdown(watched_socket, SHUT_RDWR);
    /* Work that is still connecting may go on to another address. */
    alarm(1);
    errno = saved_errno;
}

/* Returns the action that was in force. Without SA_RESTART, the signal also ends a connect(). */
static struct sigaction handle(int signal_number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler};
    struct sigaction previous;

    sigemptyset(&action.sa_mask);
    sigaction(signal_number, &action, &previous);
    return previous;
}

/* POSIX gives each new descriptor the lowest number that is free. */
int deadline_next_socket(void)
{
    int next = socket(AF_UNIX, SOCK_STREAM, 0);

    if (next >= 0)
        close(next);
    return next;
}

bool deadline_run(struct deadline_task task, unsigned seconds)
{
    /* Whoever started resq may have set an alarm for it, or blocked the signal. */
    unsigned inherited_alarm = alarm(0);
    sigset_t alarm_signal;
    sigset_t inherited_mask;

    struct sigaction on_time_out = handle(SIGALRM, on_alarm);
    /* A peer that has gone is an error to report, not a reason to die. */
    struct sigaction on_broken_pipe = handle(SIGPIPE, SIG_IGN);
    sigemptyset(&alarm_signal);
    sigaddset(&alarm_signal, SIGALRM);
    sigprocmask(SIG_UNBLOCK, &alarm_signal, &inherited_mask);

    watched_socket = task.socket;
    is_late = false;
    alarm(seconds);
    task.work(task.context);
    alarm(0);

    sigprocmask(SIG_SETMASK, &inherited_mask, NULL);
    sigaction(SIGPIPE, &on_broken_pipe, NULL);
    sigaction(SIGALRM, &on_time_out, NULL);
    alarm(inherited_alarm);
    return !is_late;
}
