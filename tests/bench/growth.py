#!/usr/bin/env python3
"""What ten times the input costs, from the build directory: growth.py [WORD]. See README."""
import os
import pathlib
import subprocess
import sys
import tempfile
import time

RESQ = str(pathlib.Path("resq").resolve())
SIZES = {"small": 20_000, "large": 200_000}
ROUNDS = 7


def lines(template):
    return lambda n: "".join(template.replace("@", str(i)) for i in range(n))


def within(opening, template, closing=""):
    return lambda n: opening + lines(template)(n) + closing


XRM = ("f.ad", ["app.w1.font"], ["-e", "app.w1.font: new"])
STANZA = ("f.conf", ["-s", "s1", "v1"], ["-s", "s1", "-e", "v1 = new"])
DT = ("f.dt", ["--action", "Open", "--type-of", "x.s1"], ["-s", "T1", "-e", "ICON new"])
SHAPES = {
    "resources": (XRM, lines("app.w@*font: value @\n")),
    "one key repeated": (XRM, lines("app.w1.font: value @\n")),
    "one huge value": (XRM, within("app.w1.font: ", "word @ of many words \\\n", "\n")),
    "many macros": (XRM, lines("#define M@(x) x @\napp.w@.font: M@(v)\n")),
    "deep names": (XRM, lambda n: lines("app" + ".w" * 90 + "*k@.font: @\n")(n // 2)),
    "many mends": (XRM, lines("app.w@.background: red \n")),
    "many stanzas": (STANZA, lines("s@:\n\tv1 = @\n\tincludestanza base\nbase@:\n")),
    "many in one stanza": (STANZA, within("s1:\n", "\tv@ = value @\n")),
    "one variable repeated": (STANZA, within("s1:\n", "\tappend v1 = value @\n")),
    "one stanza repeated": (STANZA, lines("s1:\n\tv@ ~= $HOME @\n")),
    "one huge assignment": (STANZA, within("s1:\n\tv1 = ", "word @ of many words \\\n", "\n")),
    "many records": (DT, lines("DATA_CRITERIA C@\n{\n\tDATA_ATTRIBUTES_NAME T@\n\tNAME_PATTERN *.s@\n}\nDATA_ATTRIBUTES T@\n{\n\tICON i\n}\n")),
    "many under one name": (DT, lines("ACTION Open\n{\n\tARG_TYPE T@\n\tTYPE MAP\n\tMAP_ACTION Run\n}\nACTION Run\n{\n\tARG_TYPE T@\n\tEXEC_STRING x\n}\n")),
    "many variables": (DT, lines("set V@=@\nDATA_ATTRIBUTES T@\n{\n\tICON $V@\n}\n")),
    "one huge field": (DT, within("DATA_ATTRIBUTES T1\n{\n\tDESCRIPTION ", "word @ of many words \\\n", "end\n}\n")),
}


def cost(arguments, directory):
    """The time and the peak memory of one run."""
    start = time.perf_counter()
    run = subprocess.run(["time", "-f", "%M", RESQ, *arguments], cwd=directory, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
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
        for shape, ((path, question, change), make) in SHAPES.items():
            if sys.argv[1:] and sys.argv[1] not in shape:
                continue
            commands = {"query": ["query", *question, path], "merge": ["merge", path], "dump": ["dump", path],
                        "lint": ["lint", path], "diff": ["lint", "--diff", path], "into": ["merge", "-n", *change, "--into", path]}
            for name, size in SIZES.items():
                os.makedirs(name, exist_ok=True)
                pathlib.Path(name, path).write_text(make(size) + ("base:\n\tv2 = 2\n" if path.endswith("conf") else ""))
            ratios = [growth(command) for command in commands.values()]
            worst = [max(column) for column in zip(worst, *ratios)]
            print(f"{shape:22}", *(f"{name} {t:4.1f}/{m:<4.1f}" for name, (t, m) in zip(commands, ratios)), flush=True)
    print("worst: {:.1f} times the time, {:.1f} times the memory".format(*worst))


main()
