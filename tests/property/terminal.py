"""Starts a real terminal, and asks it by escape sequence for the colours and the font that it shows.

    with Terminal("xterm", display) as terminal:
        terminal.colors()["color1"]     # "#cd0000"

The terminal runs only a shell that names its tty and waits. This script talks through that tty.
urxvt 9.30 answers for its numbered colours only, so its foreground and background are read from the screen.
"""
import ctypes
import os
import pathlib
import re
import select
import subprocess
import tempfile
import termios
import time
import tty

PATIENCE = 30
COLOR_QUERIES = {"foreground": "10", "background": "11", **{f"color{n}": f"4;{n}" for n in range(16)}}

# Two of the 256 colours. Each painting of the screen is marked with the one that the last did not have.
MARKS = [(201, "#ff00ff"), (46, "#00ff00")]

# Without these, the terminals do not tell their font. Neither changes what they show.
XTERM_OPTIONS = ["-xrm", "*allowFontOps: true", "-xrm", "*allowColorOps: true"]
URXVT_OPTIONS = ["-insecure"]


class DidNotStart(Exception):
    pass


def stripes_of(display, window):
    """Raise the window, and return its colours at a sixth, a half and five sixths of its height."""
    x11 = ctypes.CDLL("libX11.so.6")
    x11.XOpenDisplay.restype = x11.XGetImage.restype = ctypes.c_void_p
    x11.XGetPixel.restype = ctypes.c_ulong
    connection, window = ctypes.c_void_p(x11.XOpenDisplay(display.encode())), ctypes.c_ulong(window)
    x11.XRaiseWindow(connection, window)
    root, left, top, width, height, border, depth = ctypes.c_ulong(), *(ctypes.c_uint() for _ in range(6))
    x11.XGetGeometry(connection, window, *map(ctypes.byref, (root, left, top, width, height, border, depth)))
    stripes = []
    for sixths in 1, 3, 5:
        all_planes, z_pixmap = ctypes.c_ulong(-1), 2
        image = ctypes.c_void_p(x11.XGetImage(connection, window, width.value // 2, height.value * sixths // 6, 1, 1, all_planes, z_pixmap))
        stripes.append(f"#{x11.XGetPixel(image, 0, 0) & 0xffffff:06x}")
        x11.XDestroyImage(image)
    x11.XCloseDisplay(connection)
    return stripes


class Terminal:
    """`command` is xterm, uxterm or urxvt. It gets an empty home, and `env` on top of a bare environment."""

    def __init__(self, command, display, env=None):
        self.home = tempfile.TemporaryDirectory()
        self.display, self.tty, self.paintings = display, None, 0
        name_file = pathlib.Path(self.home.name, "tty")
        options = URXVT_OPTIONS if "rxvt" in command else XTERM_OPTIONS
        self.process = subprocess.Popen(
            [command, *options, "-ut", "-e", "sh", "-c", 'echo "$(tty) $WINDOWID" >"$0.new" && mv "$0.new" "$0" && exec sleep 600', name_file],
            env={"PATH": os.environ["PATH"], "HOME": self.home.name, "DISPLAY": display, "LC_ALL": "C.UTF-8", **(env or {})},
            stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        deadline = time.monotonic() + PATIENCE
        while not name_file.exists():
            if self.process.poll() is not None or time.monotonic() > deadline:
                raise DidNotStart(f"{command} did not start: {self.close()}")
            time.sleep(0.005)
        tty_name, window = name_file.read_text().split()
        self.window = int(window)
        self.tty = os.open(tty_name, os.O_RDWR | os.O_NOCTTY)
        tty.setraw(self.tty, termios.TCSANOW)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        """Return what the terminal has complained of."""
        if self.tty is not None:
            os.close(self.tty)
        self.process.terminate()
        complaints = self.process.communicate()[1]
        self.home.cleanup()
        return complaints.decode(errors="replace")

    def send(self, data):
        """Give the terminal bytes to show, as a program in it would."""
        os.write(self.tty, data)

    def ask(self, query):
        """The answer to an OSC query, or "". A status request follows it, which is always answered."""
        self.send(f"\033]{query};?\a\033[5n".encode())
        reply = b""
        while not reply.endswith(b"\033[0n"):
            if not select.select([self.tty], [], [], PATIENCE)[0]:
                raise TimeoutError(f"no answer to {query}, after {reply!r}")
            reply += os.read(self.tty, 4096)
        answer = re.search(r"\033\][\d;]*;(.*?)(\a|\033\\)", reply.decode(errors="replace"))
        return answer[1] if answer else ""

    def painted_colors(self):
        """Paint three stripes, in the foreground, a mark and the background, and wait until the mark shows."""
        self.paintings += 1
        number, mark = MARKS[self.paintings % 2]
        size = os.get_terminal_size(self.tty)
        stripe = " " * size.columns * (size.lines // 3)
        self.send(f"\033[?25l\033[m\033[2J\033[H\033[7m{stripe}\033[0;48;5;{number}m{stripe}\033[m".encode())
        deadline = time.monotonic() + PATIENCE
        while stripes_of(self.display, self.window)[1] != mark:
            if time.monotonic() > deadline:
                raise TimeoutError("the terminal does not paint")
            time.sleep(0.01)
        foreground, _, background = stripes_of(self.display, self.window)
        return {"foreground": foreground, "background": background}

    def colors(self):
        """The foreground, the background and color0 to color15, by those names, as "#rrggbb"."""
        colors = {}
        for name, query in COLOR_QUERIES.items():
            if parts := re.match(r"rgba?:(\w\w)\w*/(\w\w)\w*/(\w\w)", self.ask(query)):
                colors[name] = "#" + "".join(parts.groups())
        return colors if "foreground" in colors else {**self.painted_colors(), **colors}

    def font(self):
        return self.ask("50")
