"""Starts the real xterm and urxvt before and after lint --fix, on files with planted mistakes."""
import pathlib
import subprocess

from support import EFFORT, expect, main, resq, rng, write
from terminal import Terminal
from xvfb import private_display

COLORS = ["foreground", "background", *(f"color{n}" for n in range(16))]
WORKING = ["*{}", "*.{}", "XTerm*{}", "XTerm.vt100.{}", "URxvt.{}", "Rxvt*{}"]
DEAD = ["Xterm*{}", "XTerm.{}", "xterm.{}", "XTerm*Vt100.{}", "Urxvt.{}", "URxvt.vt100.{}", "URxvt .{}", "! old \\\n*{}"]
FONTS = ["9x15", "no-such-font", "DejaVu Sans Mono-9", "xtf:Monospace:size=9", '"xft:Monospace"']

# Each dead line here would do harm, but for the last two.
KNOWN_TRAPS = """\
*background: #0e0021
*color1: #aa1111
XTerm*font: 7x13
XTerm.background: #222222
Urxvt.color1: #bb2222
Urxvt.color2: blak
Urxvt.font: no-such-font
XTerm.faceName: Monospace
URxvt.reversevideo: true
XTerm.color3: #333311
Urxvt.color3: #333322
"""


def shown(display, path):
    """What each terminal shows once xrdb has loaded the file. One that does not start ends the test."""
    subprocess.run(["xrdb", "-display", display, "-load", path], check=True, stderr=subprocess.DEVNULL)
    looks = {}
    for command in "xterm", "urxvt":
        with Terminal(command, display, {"XFILESEARCHPATH": "none"}) as terminal:
            looks.update({(command, name): value for name, value in {**terminal.colors(), "font": terminal.font()}.items()})
    return looks


def some_color():
    """It is none of the defaults, nor one of the marks that Terminal paints with."""
    return "#" + "".join(f"{rng.randrange(0x10, 0xc0):02x}" for _ in range(3))


def planted():
    lines = [f"{rng.choice(WORKING).format(name)}: {some_color()}" for name in rng.sample(COLORS, 9)]
    lines += [f"{rng.choice(DEAD).format(name)}: {rng.choice([some_color()] * 4 + ['blak'])}" for name in rng.sample(COLORS, 12)]
    lines += [f"Urxvt.font: {rng.choice(FONTS)}", rng.choice(["XTerm.font: 9x15", "XTerm.faceName: Monospace"])]
    lines += rng.sample(["URxvt.font: 7x13", "XTerm*font: 7x13", "Urxvt.reverseVideo: off"], 1)
    rng.shuffle(lines)
    return "".join(line + "\n" for line in lines)


def changes(display, defaults, text):
    """Return what the fixes have changed, none of which may have been set by a line that worked."""
    before = shown(display, write("Xresources", text))
    resq("lint", "--fix", "Xresources", status=(0, 1))
    after = shown(display, "Xresources")
    worked = {key: value for key, value in before.items() if value != defaults[key]}
    expect({key: after[key] for key in worked}, worked, f"{text}became\n{pathlib.Path('Xresources').read_text()}")
    return {key: value for key, value in after.items() if value != before[key]}


def nothing_gets_worse():
    with private_display() as display:
        defaults = shown(display, write("empty", "a: 1\n"))
        expect(changes(display, defaults, KNOWN_TRAPS), {("xterm", "color3"): "#333311", ("urxvt", "color3"): "#333322"}, "the known traps")
        for _ in range(2 * EFFORT):
            changes(display, defaults, planted())


main(globals())
