#!/usr/bin/env python3
"""What ten times the input costs, from the build directory: growth.py [WORD]. See README."""
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile
import time

RESQ = str(pathlib.Path("resq").resolve())
SIZES = {"small": 20_000, "large": 200_000}
ROUNDS = 3
# A program's files are sought in the working directory alone.
ENVIRONMENT = {"PATH": os.environ["PATH"], "HOME": ".", "XFILESEARCHPATH": "./%N"}


def lines(template):
    return lambda n: "".join(template.replace("@", str(i)) for i in range(n))


def within(opening, template, closing=""):
    return lambda n: opening + lines(template)(n) + closing


def family(path, question, change):
    """A file, and every kind of command on it."""
    return path, {"query": ["query", *question, path], "merge": ["merge", path], "dump": ["dump", path],
                  "lint": ["lint", path], "diff": ["lint", "--diff", path], "into": ["merge", "-n", *change, "--into", path]}


def xterm_layer(path):
    """A file that xterm finds when it starts, and the commands that take -p. The server holds f.ad."""
    program = ["-p", "xterm", "f.ad"]
    return path, {"query": ["query", "background", *program], "explain": ["query", "--explain", "background", *program],
                  "merge": ["merge", *program], "dump": ["dump", "--effective", *program], "lint": ["lint", *program]}


XRM = family("f.ad", ["app.w1.font"], ["-e", "app.w1.font: new"])
STANZA = family("f.conf", ["-s", "s1", "v1"], ["-s", "s1", "-e", "v1 = new"])
DT = family("f.dt", ["--action", "Open", "--type-of", "x.s1"], ["-s", "T1", "-e", "ICON new"])
SHAPES = {
    "resources": (XRM, lines("app.w@*font: value @\n")),
    "one key repeated": (XRM, lines("app.w1.font: value @\n")),
    "one huge value": (XRM, within("app.w1.font: ", "word @ of many words \\\n", "\n")),
    "many macros": (XRM, lines("#define M@(x) x @\napp.w@.font: M@(v)\n")),
    "deep names": (XRM, lambda n: lines("app" + ".w" * 90 + "*k@.font: @\n")(n // 2)),
    "many mends": (XRM, lines("app.w@.background: red \n")),
    "many dead lines": (XRM, lines("XTerm*saveLine@: @\nURxvt.vt100.colour@: red\n")),
    "many bad values": (XRM, lines("XTerm*w@.font: \"fixed\"\nXTerm*w@.scrollBar: maybe\n* w@*geometry: 80x24\n")),
    "many translations": (XRM, lines("XTerm*w@.translations: #override <Key>F1: string(@) <Key>F2: string(@)\n")),
    "one huge translation": (XRM, within("XTerm*VT100.translations: #override \\\n", "Ctrl<Key>F1: string(@) \\n\\\n", "\n")),
    "-p, a large server": (xterm_layer("f.ad"), lines("XTerm*w@*background: red\n*color@: red\n")),
    "-p, a large class file": (xterm_layer("XTerm"), lines("*w@*background: red\n*VT100.color@: red\n")),
    "-p, many losing lines": (xterm_layer("f.ad"), within("xterm.vt100.background: red\n", "*background: #@\n*Background: #@\n")),
    "many stanzas": (STANZA, lines("s@:\n\tv1 = @\n\tincludestanza base\nbase@:\n")),
    "many in one stanza": (STANZA, within("s1:\n", "\tv@ = value @\n")),
    "one variable repeated": (STANZA, within("s1:\n", "\tappend v1 = value @\n")),
    "one stanza repeated": (STANZA, lines("s1:\n\tv@ ~= $HOME @\n")),
    "many names in a label": (STANZA, within("", "s@ ", "last:\n\tv1 = 1\n")),
    "one huge assignment": (STANZA, within("s1:\n\tv1 = ", "word @ of many words \\\n", "\n")),
    "many records": (DT, lines("DATA_CRITERIA C@\n{\n\tDATA_ATTRIBUTES_NAME T@\n\tNAME_PATTERN *.s@\n}\nDATA_ATTRIBUTES T@\n{\n\tICON i\n}\n")),
    "many under one name": (DT, lines("ACTION Open\n{\n\tARG_TYPE T@\n\tTYPE MAP\n\tMAP_ACTION Run\n}\nACTION Run\n{\n\tARG_TYPE T@\n\tEXEC_STRING x\n}\n")),
    "many variables": (DT, lines("set V@=@\nDATA_ATTRIBUTES T@\n{\n\tICON $V@\n}\n")),
    "one huge field": (DT, within("DATA_ATTRIBUTES T1\n{\n\tDESCRIPTION ", "word @ of many words \\\n", "end\n}\n")),
}


def cost(arguments, directory):
    """The time and the peak memory of one run."""
    start = time.perf_counter()
    run = subprocess.run(["time", "-f", "%M", RESQ, *arguments], cwd=directory, env=ENVIRONMENT,
                         stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    seconds = time.perf_counter() - start
    if run.returncode > 1:
        sys.exit(f"resq {arguments}: {run.stderr.decode()}")
    return seconds, int(run.stderr.split()[-1])


def growth(arguments):
    """The ratios of time and of memory. The sizes alternate, so that a slow spell touches both."""
    rounds = [[cost(arguments, directory) for directory in SIZES] for _ in range(ROUNDS)]
    small, large = map(min, zip(*rounds))
    return large[0] / small[0], large[1] / small[1]


def main():
    worst = [0, 0]
    with tempfile.TemporaryDirectory() as directory:
        os.chdir(directory)
        for shape, ((path, commands), make) in SHAPES.items():
            if sys.argv[1:] and sys.argv[1] not in shape:
                continue
            for name, size in SIZES.items():
                shutil.rmtree(name, ignore_errors=True)
                os.mkdir(name)
                pathlib.Path(name, "f.ad").write_text("*background: white\n")
                pathlib.Path(name, path).write_text(make(size) + ("base:\n\tv2 = 2\n" if path.endswith("conf") else ""))
            ratios = [growth(command) for command in commands.values()]
            worst = [max(column) for column in zip(worst, *ratios)]
            print(f"{shape:22}", *(f"{name} {t:4.1f}/{m:<4.1f}" for name, (t, m) in zip(commands, ratios)), flush=True)
    print("worst: {:.1f} times the time, {:.1f} times the memory".format(*worst))


main()
