"""Holds the code to the README's map."""
import collections
import pathlib
import re

from support import main

TOP = pathlib.Path(__file__).resolve().parent.parent.parent
SIDE_BY_SIDE = {"parser", "matcher", "output"}


def sources(directory):
    paths = sorted(pathlib.Path(directory).rglob("*.[ch]"))
    return {str(path.relative_to(directory)): path.read_text() for path in paths if path.parent != pathlib.Path(directory)}


def folder_of(name):
    return name.partition("/")[0]


def includes(directory=TOP / "src"):
    """Print each include that leads up or sideways in the map."""
    order = re.findall(r"^    (\w+)/  ", (TOP / "README").read_text(), re.M)
    for name, text in sources(directory).items():
        folder = folder_of(name)
        if folder not in order:
            print(f"{name} is in no folder of the map")
            continue
        below = set(order[order.index(folder) + 1:])
        if folder in SIDE_BY_SIDE:
            below -= SIDE_BY_SIDE
        for header in re.findall(r'^#include "(.*)"', text, re.M):
            if folder_of(header) not in below | {folder}:
                print(f"{name} includes {header}")


def without_comments_and_literals(text):
    return re.sub(r"""/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'""", "", text, flags=re.S)


def exported_names(code):
    """A definition starts in the first column, and has a body or a value."""
    return re.findall(r"^(?!static|extern|typedef)\w[\w *]*?\b(\w+)(?:\([^;{]*\)\n\{|(?:\[\w*\])? =)", code, re.M)


def uses(directory):
    """For each C file, the other C files whose functions or objects it names, with one such name."""
    code = {name: without_comments_and_literals(text) for name, text in sources(directory).items() if name.endswith(".c")}
    exports = {name: exported_names(code[name]) for name in code}
    homes = {symbol: name for name in code for symbol in exports[name]}
    used = {name: {} for name in code}
    for name in code:
        for symbol in re.findall(r"(?<![\w.])(?<!->)(?<!struct )(?<!enum )\w+", code[name]):
            if symbol in homes and symbol not in exports[name]:
                used[name].setdefault(homes[symbol], symbol)
    return used


def shortest_circle(used, start):
    paths = collections.deque([[start]])
    seen = set()
    while paths:
        path = paths.popleft()
        for name in used[path[-1]]:
            if name == start:
                return path
            if name not in seen:
                seen.add(name)
                paths.append(path + [name])
    return []


def circles(directory=TOP / "src"):
    """Print the files that use each other in a circle."""
    used = uses(directory)
    reported = []
    for start in used:
        circle = shortest_circle(used, start)
        if not circle or set(circle) in reported:
            continue
        reported.append(set(circle))
        steps = zip(circle, circle[1:] + [start])
        print(", ".join(f"{user} uses {used[user][home]}" for user, home in steps))


main(globals())
