"""Holds resq to what its releases did. See ../README."""
import os
import pathlib
import shutil

from support import expect, main, resq, unescape, write

ENVIRONMENT = {"LC_ALL": "C", "LANG": "C", "HOME": "/home/user", "XFILESEARCHPATH": "none", "RESQ_LOGIN_DIR": "none"}

# Names under which a user may have saved a file, by the first word of its own name.
SAVED_AS = {"x": ["Xresources", "a.ad"], "stanza": ["a.conf"], "aix": ["a.ini"], "ini": ["a.conf", "a.ini"],
            "dt": ["a.dt"], "cde": ["a.dt"]}
# Under these, an answer may follow that program's rules, but every entry is still there.
OTHER_PROGRAMS = ["smb.conf", "my.cnf", "a.service"]


def table(path):
    rows = [[unescape(field) for field in line.split(b"\t")] for line in path.read_bytes().splitlines()]
    assert rows, path
    return rows


def save_copies(path, more_names=()):
    return [write(name, path.read_bytes()) for name in ["db", *more_names, *SAVED_AS.get(path.name.split("-")[0], [])]]


def entries(directory):
    listings = sorted(pathlib.Path(directory, "files").glob("*.tsv"))
    assert listings
    for listing in listings:
        path = listing.with_suffix("")
        for name in [*save_copies(path, OTHER_PROGRAMS), "-"]:
            found = resq("dump", "-O", "tsv", "--strict", name, stdin=path.read_bytes(), env=ENVIRONMENT)
            expect(found, listing.read_bytes(), f"{path.name} as {name}")


def answers(directory):
    for file, status, output, *arguments in table(pathlib.Path(directory, "answers.tsv")):
        for name in save_copies(pathlib.Path(directory, "files", file.decode())):
            found = resq("query", *arguments, name, status=[int(status)], stdin=b"text\n", env=ENVIRONMENT)
            expect(found, output, f"{file} as {name}: {arguments}")


def options(directory):
    for path in pathlib.Path(directory, "files").iterdir():
        shutil.copyfile(path, path.name)
    shutil.copyfile("dt-values", "a.dt")
    write("a.txt", "text\n")
    environment = {**ENVIRONMENT, "DTDATABASESEARCHPATH": os.getcwd()}
    for command, option, letter, output, *words in table(pathlib.Path(directory, "options.tsv")):
        for spelling in [option] if letter == b"-" else [option, letter]:
            # A new lint rule may find a fault that the release did not.
            status = [0, 1] if command == b"lint" else [0]
            found = resq(command, spelling, *words, status=status, stdin=b"a.txt\n", env=environment)
            if output != b"*":
                expect(found, output, f"{command} {spelling} {words}")


main(globals())
