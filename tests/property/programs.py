"""The real xterm and urxvt look up what the catalogue says, and get what resq -p says."""
import os
import pathlib
import re
import subprocess
import sys

from support import expect, main, objects, resq, write
from xvfb import private_display

sys.path.append(str(pathlib.Path(__file__).resolve().parent.parent / "observe"))
from observe import first_level, observe

CATALOGUE = pathlib.Path(__file__).resolve().parents[2] / "src/program"

SERVER = """\
*customization: -color
*background: #102030
*.color1: #ff5555
*color2: #55ff55
*saveLines: 5
*Foreground: wheat
*borderWidth: 3
?.?.cursorColor: orange
XTerm*VT100.FaceSize: 11
XTerm*vt100.color3: gold
xterm*scrollbar.width: 9
xterm.termName: xterm-256color
XTerm.saveLines: 9
Xterm*boldMode: false
UXTerm*internalBorder: 7
Rxvt.saveLines: 77
Rxvt.color2: #00ff00
URxvt.color2: #55ff55
URxvt*background: black
URxvt.Font: fixed
urxvt.fading: 10
URxvt.fading: 20
Xft.antialias: 0
Xcursor.size: 24
"""

# --effective leaves out what has no effect, and a key binding that nobody has made.
UNLISTED = {"xterm.background", "xterm.geometry", "urxvt.xrm", "urxvt.keysym.sym"}


def start_and_watch(display, *command):
    """Return the look-ups, and the environment that they were made in."""
    os.makedirs("home", exist_ok=True)
    write("home/.Xdefaults", "*scrollBar: true\nURxvt.fading: 30\nURxvt.thickness: 12\n")
    write("home/XTerm", "*VT100.charClass: 33:48\n*color2: green\n")
    os.makedirs("apps", exist_ok=True)
    write("apps/URxvt", "URxvt.thickness: 13\nURxvt.lineSpace: 1\nRxvt.letterSpace: 1\n")
    write("host", "*visualBell: true\n*saveLines: 6\n")
    env = {"DISPLAY": display, "HOME": os.path.abspath("home"), "XENVIRONMENT": "host", "XAPPLRESDIR": "apps",
           "LANG": "C.UTF-8", "PATH": os.defpath}
    subprocess.run(["xrdb", "-nocpp", "-load"], input=SERVER.encode(), env=env, check=True)
    return observe([*command, "-xrm", "*pointerColor: red", "-e", "true"], env, seconds=60), env


def check(program, wanted, env):
    """`wanted` has the class and the value of each full name."""
    asking = ["-p", program, "-e", "*pointerColor: red"]
    listed = {row["name"]: row["class"] for row in objects(resq("dump", *asking, "--effective", "--all", "-O", "json", env=env))}
    names = "".join(f"{name}\n" for name in wanted).encode()
    answers = objects(resq("query", *asking, "--strict", "-O", "json", "--batch", "-", stdin=names, env=env, status=(0, 1)))
    found = {}
    for name, answer in zip(wanted, answers, strict=True):
        value = answer.get("value")
        kind = wanted[name][0] if name in UNLISTED else listed.get(name)
        found[name] = (kind, None if value is None else value.encode())
    expect(found, wanted, program)
    assert sum(value is not None for _, value in wanted.values()) >= 10


def xterm():
    with private_display() as display:
        for program, options in [("xterm", ["-sb", "-fa", "Mono"]), ("uxterm", ["-class", "UXTerm"]), ("xterm", ["-t"])]:
            lookups, env = start_and_watch(display, "xterm", *options)
            wanted = {lookup.name: (lookup.kind, lookup.value) for lookup in lookups if first_level(lookup.name) == "xterm"}
            assert len(wanted) > 300
            # These are set by the options, which resq is not told of.
            for name in ("scrollBar", "faceName", "tekStartup"):
                wanted.pop(f"xterm.vt100.{name}")
            check(program, wanted, env)


def urxvt():
    """urxvt asks under one name after another. It takes the answer at which it stops, or else the stranger's."""
    with private_display() as display:
        lookups, env = start_and_watch(display, "urxvt")
        last, general = {}, {}
        for lookup in lookups:
            first, _, resource = lookup.name.partition(".")
            if first.startswith("!"):
                general[resource] = lookup.value
            elif first in ("urxvt", "URxvt", "Rxvt") and not resource.endswith("*"):
                last[resource] = lookup.value
        assert len(last) > 100
        check("urxvt", {f"urxvt.{resource}": (f"urxvt.{resource}", general[resource] if value is None else value)
                        for resource, value in last.items()}, env)


def spelt_out(name):
    family = re.search(r"\{(?:(\d+)\.\.(\d+)|(.*?))\}", name)
    if not family:
        return [name]
    members = family[3].split(",") if family[3] else range(int(family[1]), int(family[2]) + 1)
    return [full for member in members for full in spelt_out(f"{name[:family.start()]}{member}{name[family.end():]}")]


def notes():
    files = [*CATALOGUE.glob("defaults/*.tsv"), *CATALOGUE.glob("meanings/*.tsv")]
    assert files
    for file in files:
        known = {line.split("\t")[0] for line in resq("dump", "--catalogue", "-p", file.stem).decode().splitlines()}
        names = [name for line in file.read_text().splitlines() if line and line[0] != "#" for name in spelt_out(line.split("\t")[0])]
        expect([name for name in names if name not in known and "?" not in name], [], f"unknown names in {file}")


main(globals())
