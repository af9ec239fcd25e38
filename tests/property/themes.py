"""Switches themes on the test's server, and asks real terminals what they show."""
import os

from support import expect, main, resq, write
from terminal import Terminal

NAMES = ["foreground", "background", *(f"color{n}" for n in range(16))]


def colors(red):
    return {name: f"#{red:02x}{12 * n:02x}{250 - 12 * n:02x}" for n, name in enumerate(NAMES)}


def with_macros(theme):
    """In the style of base16."""
    macros = "".join(f"#define base{n:02X} {theme[name]}\n" for n, name in enumerate(NAMES))
    lines = "".join(f"*{name}: base{n:02X}\n" for n, name in enumerate(NAMES) if name != "background")
    return macros + "#ifdef opacity\n*background: [opacity]base01\n#else\n*background: base01\n#endif\n" + lines


def generated(theme):
    """In the style of pywal, which has several spellings and names some programs."""
    starts = {name: ["*.", "*"] if name.startswith("color") else ["", "*.", "URxvt*", "XTerm*", "UXTerm*"] for name in NAMES}
    return "".join(f"{start}{name}: {theme[name]}\n" for name in NAMES for start in starts[name])


def switches():
    display = os.environ["DISPLAY"]
    light, dark = colors(0xe0), colors(0x10)
    themes = [(write("light", with_macros(light)), light), (write("dark", generated(dark)), dark)]
    resq("merge", "--load", "-e", "*customization: -color", "-e", "xterm*VT100.color3: red", "-e", "Rxvt.color4: red")
    with Terminal("xterm", display) as old_xterm, Terminal("urxvt", display) as old_urxvt:
        expect(old_xterm.colors()["color1"], "#cd0000", "the colour of xterm's class file")
        for path, theme in themes * 2:
            resq("merge", "-q", "--server", "--load", "--theme", path)
            for command in "xterm", "uxterm", "urxvt":
                with Terminal(command, display) as terminal:
                    expect(terminal.colors(), theme, f"a new {command} under {path}")
            for terminal in old_xterm, old_urxvt:
                terminal.send(resq("dump", "--server", "--palette", "-O", "osc"))
                expect(terminal.colors(), theme, f"an open terminal under {path}")


main(globals())
