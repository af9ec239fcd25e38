"""Edits and fixes awkward X files, and has the real xrdb, cpp and libX11 judge the result.

resq is never asked what a file means. DISPLAY must be a server of the test's own.
"""
import collections
import pathlib
import re
import subprocess
import sys

from support import EFFORT, RESQ, SEED, main, rng, write, xlib_entries
from x_files import KEYS, PLAIN_VALUES, XFile, any_value, normalized

# xrdb -merge sorts by spelling, so "*x" beats "*.x" wherever it stands. -load keeps the order.
XRDB_READERS = {"xrdb -load": ["-load"], "xrdb -merge": ["-merge"], "xrdb without COLOR": ["-load", "-UCOLOR"]}
FILE_NAMES = ["Xresources", "settings.ad"]


def start():
    """xrdb merges only into a server that holds something. Later runs have -n, and leave it so."""
    subprocess.run(["xrdb", "-nocpp", "-load"], input=b"held.before: 1\n", check=True)


def readings(path, file):
    found = {"libX11": xlib_entries(path)}
    for reader, options in XRDB_READERS.items():
        if "-UCOLOR" not in options or file.tests_color:
            loaded = subprocess.run(["xrdb", "-n", *options, path], capture_output=True, check=True).stdout
            found[reader] = xlib_entries(write("loaded", loaded))
    return found


def value_of(spelling):
    return xlib_entries(write("value", f"a: {spelling}\n"))[b"a"]


class Trial:
    """One run of resq on a fresh file, with what each reader made of the file before and after."""

    def __init__(self, file, arguments_for):
        self.file = file
        self.path = write(rng.choice(FILE_NAMES), file.text)
        write("theme", file.theme)
        self.before = readings(self.path, file)
        self.arguments = arguments_for(self.path)
        self.run = subprocess.run([RESQ, *self.arguments], capture_output=True, timeout=60)
        self.text = pathlib.Path(self.path).read_text("utf-8")
        self.after = self.before if self.text == file.text else readings(self.path, file)
        self.require(pathlib.Path("theme").read_text("utf-8") == file.theme, "the included file changed")
        for comment in file.comments:
            self.require(comment in self.text, f"the comment {comment} is lost")

    def require(self, condition, complaint):
        if not condition:
            sys.exit(f"{complaint} (seed {SEED})\nresq {self.arguments} exited with {self.run.returncode}\n"
                     f"{self.run.stderr.decode()}--- before\n{self.file.text}\n--- after\n{self.text}\n"
                     f"--- theme\n{self.file.theme}")

    def changes(self):
        for reader, before in self.before.items():
            after = self.after[reader]
            for name in sorted({*before, *after}):
                if before.get(name) != after.get(name):
                    yield reader, name, before.get(name), after.get(name)

    def is_uncovered(self, reader, name, value):
        """A line that hid others from cpp has gone, and this is one of them."""
        if not self.file.may_hide or reader == "libX11" or value is None:
            return False
        return name in self.file.written or name in self.file.slips


def keeps_comment(trial, name, value):
    """In a file called Xresources, a C comment after a value is meant for cpp, and outlives the value."""
    before, after = (readings["libX11"].get(name, b"") for readings in (trial.before, trial.after))
    if trial.path != "Xresources" or value is None or not after.startswith(value):
        return False
    comment = after[len(value):].lstrip()
    return comment.startswith((b"//", b"/*")) and before.endswith(comment)


def check_intended(trial, wanted):
    for reader, after in trial.after.items():
        # Xlib reads both arms of a conditional, and comments as values, so it is no judge of these.
        if reader == "libX11" and trial.file.uses_cpp:
            continue
        if "-DCOLOR" in trial.arguments and reader == "xrdb without COLOR":
            continue
        for name, value in wanted.items():
            found = after.get(name)
            trial.require(found == value or (reader == "libX11" and keeps_comment(trial, name, value)),
                          f"{reader} has {found} for {name}, not {value}")


def edit_once():
    file = XFile()
    wanted, options = {}, ["-DCOLOR"] if file.tests_color and rng.random() < 0.7 else []
    for spellings in rng.sample(KEYS, rng.choice([1, 1, 2, 3])):
        name = rng.choice(spellings)
        # With -D, the text of -e is input to the preprocessor too.
        value = rng.choice(PLAIN_VALUES) if "-DCOLOR" in options else any_value()
        if rng.random() < 0.25:
            value = None
        wanted[normalized(name)] = None if value is None else value_of(value)
        options += ["--remove", name] if value is None else ["-e", f"{name}: {value}"]

    trial = Trial(file, lambda path: ["merge", "--into", path, *options])
    if trial.run.returncode != 0:
        trial.require(trial.run.returncode == 2 and b"error: " in trial.run.stderr, "a refusal gives no reason")
        trial.require(trial.text == file.text, "a refusal changed the file")
        return "refused"
    check_intended(trial, wanted)
    for reader, name, old, new in trial.changes():
        trial.require(name in wanted or trial.is_uncovered(reader, name, new), f"under {reader}, {name} went from {old} to {new}")
    return "done"


def is_mend(trial, reader, name, new):
    if new is not None:
        return new == trial.file.slips.get(name) or trial.is_uncovered(reader, name, new)
    # What goes must be a slip: a miscased class, or a stray line that was taken for an entry.
    meant = name.replace(b"Xterm", b"XTerm").replace(b"Urxvt", b"URxvt")
    if meant != name:
        return trial.after[reader].get(meant) == trial.file.slips[meant]
    return re.match(rb"<Key>|//|/\*", name) is not None


def fix_once():
    file = XFile(with_slips=True)
    severity = rng.choice(["note", "warning"])
    trial = Trial(file, lambda path: ["lint", "--fix", "--severity", severity, path])
    trial.require(trial.run.returncode in (0, 1), "lint failed")
    for reader, name, old, new in trial.changes():
        trial.require(is_mend(trial, reader, name, new), f"under {reader}, {name} went from {old} to {new}")
    return "unchanged" if trial.text == file.text else "mended"


def repeat(check, count):
    start()
    outcomes = collections.Counter(check() for _ in range(count * EFFORT))
    print(dict(outcomes))
    return outcomes


def edits():
    outcomes = repeat(edit_once, 100)
    if outcomes["refused"] * 6 > outcomes["done"]:
        sys.exit(f"too many edits are refused (seed {SEED})")


def fixes():
    outcomes = repeat(fix_once, 60)
    if outcomes["mended"] < outcomes["unchanged"]:
        sys.exit(f"too few files are mended (seed {SEED})")


main(globals())
