"""A server that fails after a client has connected. It is a relay in front of the test's own Xvfb."""
import os
import select
import signal
import socket
import subprocess

from support import RESQ, SANITIZER_SETTINGS, expect, main
from xvfb import private_display


def address(number):
    """Linux's name for a display's socket, which needs no file."""
    return f"\0/tmp/.X11-unix/X{number}"


def relay_greeting(client, server):
    """Pass on the client's first message and the answer, until the client makes a request."""
    server.sendall(client.recv(65536))
    while client not in select.select([client, server], [], [], 60)[0]:
        client.sendall(server.recv(65536))


def fails(how, message):
    with private_display() as display, socket.socket(socket.AF_UNIX) as listener, socket.socket(socket.AF_UNIX) as server:
        number = 30000 + os.getpid() % 10000
        listener.bind(address(number))
        listener.listen()
        listener.settimeout(60)
        server.connect(address(display.removeprefix("unix:")))
        run = subprocess.Popen([RESQ, "merge", "--load", "-e", "a: 1"], env={**SANITIZER_SETTINGS, "DISPLAY": f"unix:{number}"},
                               stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        with listener.accept()[0] as client:
            relay_greeting(client, server)
            if how == "closing":
                client.close()
            output = run.communicate(timeout=60)[0]
        expect((run.returncode, f"display 'unix:{number}' {message}" in output), (2, True), output)


def busy():
    """The server accepts nobody and its queue is full, and resq inherits a blocked SIGALRM."""
    number = 30000 + os.getpid() % 10000
    with socket.socket(socket.AF_UNIX) as listener, socket.socket(socket.AF_UNIX) as waiting:
        listener.bind(address(number))
        listener.listen(0)
        waiting.connect(address(number))
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGALRM])
        run = subprocess.run([RESQ, "query", "--server", "a"], env={**SANITIZER_SETTINGS, "DISPLAY": f"unix:{number}"},
                             capture_output=True, text=True, timeout=60)
    expect((run.returncode, "does not answer within 5 seconds" in run.stderr), (2, True), run.stderr)


main(globals())
