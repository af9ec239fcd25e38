#!/usr/bin/env python3
"""Runs an X program on a private Xvfb, and prints what it looks up as a file for src/program/data.

    tests/observe/observe.py [--seconds N] COMMAND [ARGUMENT]...

The program is stopped after N seconds, or 3. A dialog's resources are looked up only when it opens,
so COMMAND may be a script that starts the program and works it with xdotool.
"""
import argparse
import collections
import contextlib
import os
import pathlib
import shutil
import signal
import subprocess
import sys
import tempfile

HERE = pathlib.Path(__file__).resolve().parent
sys.path.append(str(HERE.parent / "property"))
from xvfb import private_display

WIDGETS = HERE.parent.parent / "src/program/xt-widgets.tsv"
LEAST_SHARE = 0.5  # of a block's rows

Lookup = collections.namedtuple("Lookup", "name kind type value")

TYPES = {
    "Boolean": "boolean", "Bool": "boolean", "Int": "int", "Short": "int", "Dimension": "int", "Position": "int",
    "Cardinal": "int", "Float": "float", "Pixel": "color", "XftColor": "color,render-color", "FontStruct": "font",
    "FontSet": "font", "Font": "font", "XftFont": "font", "Cursor": "cursor", "Pixmap": "pixmap", "Bitmap": "pixmap",
    "TranslationTable": "translations", "AcceleratorTable": "translations", "String": "string",
}


def build_tracer(directory):
    library = directory / "trace.so"
    flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", "xt", "x11"], text=True).split()
    subprocess.run(["cc", "-shared", "-fPIC", "-D_GNU_SOURCE", "-o", library, HERE / "trace.c", *flags, "-ldl"], check=True)
    return library


def read_log(text):
    """Yield the look-ups in trace.c's lines. A listing of all below a path is a name that ends in ".*"."""
    lists, types = {}, {}
    for line in text.splitlines():
        event, *fields = line.split("\t")
        if event == "list":
            lists[fields[0]] = fields[1:]
        elif event == "type":
            types[fields[0], fields[1]] = TYPES.get(fields[2], "other")
        elif event == "below":
            yield Lookup(fields[0] + ".*", fields[1] + ".*", "other", None)
        else:
            name, kind = fields[-3:-1]
            value = None if fields[-1] == "-" else bytes.fromhex(fields[-1])
            value_type = types.get((name, kind), "string")
            if event == "search":
                name, kind = (f"{parent}.{last}" for parent, last in zip(lists[fields[0]], (name, kind)))
            yield Lookup(name, kind, value_type, value)


def observe(command, env, seconds):
    """Return the look-ups of a command, in order. `env` is its whole environment, with a DISPLAY."""
    with tempfile.TemporaryDirectory() as scratch:
        scratch = pathlib.Path(scratch)
        log = scratch / "log"
        log.touch()
        # The loader preloads nothing into a setgid program, as urxvt is, but a plain copy is not one.
        program = shutil.copyfile(shutil.which(command[0]), scratch / os.path.basename(command[0]))
        program.chmod(0o755)
        env = {**env, "LD_PRELOAD": str(build_tracer(scratch)), "TRACE_LOG": str(log)}
        with subprocess.Popen([program, *command[1:]], env=env, stdout=subprocess.DEVNULL, start_new_session=True) as run:
            with contextlib.suppress(subprocess.TimeoutExpired):
                run.wait(seconds)
            with contextlib.suppress(ProcessLookupError):
                os.killpg(run.pid, signal.SIGKILL)
        return list(read_log(log.read_text(errors="replace")))


def first_level(path):
    return path.partition(".")[0]


def last_level(path):
    return path.rpartition(".")[2]


def read_blocks():
    """Map each block's label to the last names and classes of its rows."""
    blocks = collections.defaultdict(set)
    for line in WIDGETS.read_text().splitlines():
        if line.startswith("@"):
            name, kind = line.split("\t")[:2]
            blocks[first_level(name)].add((last_level(name), last_level(kind)))
    return blocks


def fits(label, rows, kind, resources):
    """Xt does not look up what the program has set itself, so a widget's own block may lack a few rows."""
    may_be_its_own = label == "@" + kind or label.endswith(("Display", "Shell", "Child"))
    return len(rows & resources) >= (LEAST_SHARE if may_be_its_own else 1) * len(rows)


def best_block(kind, resources, blocks):
    fitting = [label for label, rows in blocks.items() if fits(label, rows, kind, resources)]
    return max(fitting, key=lambda label: len(blocks[label] & resources) - len(blocks[label] - resources), default=None)


def with_blocks(rows):
    """Yield the rows widget by widget, with one row for all that a block stands for."""
    blocks = read_blocks()
    widgets = collections.defaultdict(dict)
    for row in rows:
        name, kind, _ = row
        widgets[name.rpartition(".")[0], kind.rpartition(".")[0]].setdefault((last_level(name), last_level(kind)), row)
    for (name, kind), resources in widgets.items():
        left = set(resources)
        while label := best_block(last_level(kind), left, blocks):
            yield name, kind, label
            left -= blocks[label]
        yield from (row for resource, row in resources.items() if resource in left)


def print_data_file(lookups):
    """Libraries look up resources too, so the program is taken to be the name that asks most."""
    lookups = [lookup for lookup in lookups if lookup.kind != "Program.Name" and "." in lookup.name]
    if not lookups:
        sys.exit("the program looked nothing up")
    name = collections.Counter(first_level(lookup.name) for lookup in lookups).most_common(1)[0][0]
    rows = dict.fromkeys(lookup[:3] for lookup in lookups if first_level(lookup.name) == name)
    kind = collections.Counter(first_level(row[1]) for row in rows).most_common(1)[0][0]
    uses_xt = any(row[0] == f"{name}.xtIdentifyWindows" for row in rows)
    headers = {
        "program": name, "package": "PACKAGE VERSION", "names": name, "classes": "-" if kind == name else kind,
        "reader": "Xt" if uses_xt else "server", "values": "xt" if uses_xt else "xlib", "list": "open",
        "columns": "name-path, class-path, type, status",
    }
    for key, value in headers.items():
        print(f"# {key}: {value}")
    for row in with_blocks(rows) if uses_xt else rows:
        print(*row, "seen", sep="\t")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seconds", type=float, default=3)
    parser.add_argument("command", nargs=argparse.REMAINDER)
    arguments = parser.parse_args()
    if not arguments.command or not shutil.which(arguments.command[0]):
        parser.error("name a command that is installed")
    with private_display() as display, tempfile.TemporaryDirectory() as home:
        env = {"DISPLAY": display, "HOME": home, "PATH": os.environ["PATH"], "LANG": "C.UTF-8"}
        # Some programs ask nothing of a server that holds nothing.
        subprocess.run(["xrdb", "-nocpp", "-load"], input=b"observe.dummy: 1\n", env=env, check=True)
        print_data_file(observe(arguments.command, env, arguments.seconds))


if __name__ == "__main__":
    main()
