"""An X server of the test's own. No script uses any other display."""
import contextlib
import subprocess


@contextlib.contextmanager
def private_display(*options):
    """Yield the display's name. With "unix:", a client never falls back to TCP."""
    server = subprocess.Popen(["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", *options],
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    try:
        yield f"unix:{int(server.stdout.readline())}"
    finally:
        server.terminate()
        server.wait()
