"""resq beside the real xrdb, and in its place. xrdb is the judge."""
import os
import pathlib
import subprocess

from support import EFFORT, RESQ, expect, main, rng, write
from xvfb import private_display

REAL, STAND_IN = ["xrdb"], [RESQ, "--xrdb"]
SCREENS = {"1": ["-screen", "0", "64x64x24"], "2": ["-screen", "0", "64x64x24", "-screen", "1", "32x32x8"]}

NAMES = ["*x", "*.x", "**x", "x", ".x", "A.x", "A*x", "A*.x", "a.x", "?.x", "A.y", "*y", "*.y", "Xft.dpi", "a b.z"]
VALUES = ["1", "red", "#1c2023", "two words", "", "a:b", "\\e[1m", "\\n\\\\\\033", "\\ x", "!x", "one\\\ntwo"]
MACRO_VALUES = ["INK", "PLANES", "SCREEN_NUM", "TWICE(WIDTH)", "FROM_USER", "a /* gone */ b"]
# cpp damages most of these, and the built-in preprocessor is meant not to. No value ends in a
# backslash, because that makes xrdb -edit crash.
RAW_VALUES = ["é", "blank ", "tab\t", "cr\r", "a  b", "a /* kept */ b", "http://x/y", "it's", "INK"]
OTHER_LINES = ["", "! a comment", "no colon", ": no name"]
DIRECTIVES = ["#define INK #222222", "#undef INK", "#define TWICE(n) n n", '#include "included"']
RAW_LINES = ["# hash: 1", " !indented: 1", " #indented: 1", "a\\:b: 1", "! joined\\\nx: 9", " ", '#include "included"']


def entry(values):
    return rng.choice(["", "", " "]) + rng.choice(NAMES) + rng.choice([": ", ":", ":\t", " : "]) + rng.choice(values)


def line(with_cpp):
    kind = rng.random()
    if kind < 0.7:
        return entry(VALUES + (MACRO_VALUES if with_cpp else RAW_VALUES))
    if kind < 0.8 and with_cpp:
        return f"#if {rng.choice(['PLANES > 8', 'SCREEN_NUM', 'defined INK'])}\n{entry(VALUES)}\n#else\n{entry(VALUES)}\n#endif"
    if kind < 0.82 and with_cpp:
        return '#include "absent"'
    return rng.choice(OTHER_LINES + (DIRECTIVES if with_cpp else RAW_LINES))


def text(with_cpp):
    return "".join(line(with_cpp) + "\n" for _ in range(rng.randrange(8))).encode()


def loading_options():
    """Return the options and the text, which is both in the file "input" and on standard input."""
    preprocessor = rng.choices([[], ["-nocpp"], ["-cpp", "cpp"]], [4, 5, 1])[0]
    options = [rng.choice([[], ["-load"], ["-merge"], ["-m"], ["-merge"], ["-override"], ["-o"]]), preprocessor,
               rng.choice([[], ["-"], ["input"]]), rng.choice([[], [], ["-DFROM_USER=7"], ["-DINK"], ["-UPLANES"], ["-quiet"]])]
    # For several screens xrdb copies standard input to /tmp, and without -I would seek includes there.
    return [*options, ["-I."]], text(preprocessor != ["-nocpp"])


def random_command(screens):
    """Return the screen, the arguments and the input."""
    operation = rng.choices(["load", "-query", "-get", "-edit", "-remove", "-symbols"], [12, 2, 3, 3, 1, 0.5])[0]
    options, data = [[operation]], b""
    if operation == "load":
        options, data = loading_options()
    elif operation == "-get":
        options = [[operation, rng.choice(["x", "A.x", "a.x", "A.b.x", "*x", "*.y", "A*y", ".x", "Xft.dpi", "absent"])]]
    elif operation == "-edit":
        options, data = [[operation, "input"], rng.choice([[], ["-backup", "~"], ["-backup", ""]])], text(False)
    options.append(rng.choice([[], [], [], [], ["-all"], ["-global"], ["-screen"], ["-screens"]]))
    options.append(rng.choices([[], ["-n"]], [5, 1])[0])
    rng.shuffle(options)
    return rng.randrange(screens), sum(options, []), data


def run(command, display, data=b""):
    return subprocess.run(command, input=data, capture_output=True, env={**os.environ, "DISPLAY": display}, timeout=60)


def properties(display, screens):
    """One that is absent differs from one that is empty."""
    runs = [run(["xroot", "get", "RESOURCE_MANAGER"], display)]
    runs += [run(["xroot", "get", "SCREEN_RESOURCES"], f"{display}.{screen}") for screen in range(screens)]
    return [found.stdout if found.returncode == 0 else None for found in runs]


def clear(display):
    run([*REAL, "-remove", "-global"], display)
    run([*REAL, "-remove", "-screens"], display)


def play(program, commands, display, screens):
    """Yield all that can be seen after each command."""
    clear(display)
    for screen, arguments, data in commands:
        write("input", data)
        result = run([*program, *arguments], f"{display}.{screen}", data)
        files = {path.name: path.read_bytes() for path in pathlib.Path().glob("input*")}
        for name in files:
            os.remove(name)
        # xrdb edits once for each property, so with several its backup is no longer the original.
        if screens > 1:
            files = {name: content if name == "input" else None for name, content in files.items()}
        yield {"status": result.returncode, "output": result.stdout, "files": files, "server": properties(display, screens)}


def same_as_xrdb(screens):
    write("included", "#define INK navy\nA.y: included\n")
    with private_display(*SCREENS[screens]) as display:
        commands = [random_command(int(screens)) for _ in range(60 * EFFORT)]
        wanted = list(play(REAL, commands, display, int(screens)))
        for step, found in enumerate(play(STAND_IN, commands, display, int(screens))):
            expect(found, wanted[step], f"{commands[step]} after {wanted[step - 1]['server']}")


def normalized(name):
    while b"*." in name or b"**" in name:
        name = name.replace(b"*.", b"*").replace(b"**", b"*")
    return name.removeprefix(b".")


def lines_apart_from(names, stored):
    return [line for line in stored.splitlines() if normalized(line.partition(b":")[0]) not in names]


def beside_xrdb():
    """Native loads between xrdb's own leave other lines alone, and xrdb can change what they stored."""
    values = [value for value in VALUES + RAW_VALUES if "\n" not in value and "\r" not in value]
    with private_display() as display:
        for step in range(25 * EFFORT):
            options = rng.choice([["-merge"], ["-override"], ["-merge"], ["-load"]])
            run([*REAL, "-nocpp", *options], display, "".join(entry(values) + "\n" for _ in range(5)).encode())
            before = run([*REAL, "-query"], display).stdout

            names = [name.encode() for name in rng.sample(NAMES, 3)]
            data = b"%s: first\n%s: \\e%d\n" % (names[0], names[1], step)
            result = run([RESQ, "merge", "--server", "--load", "-", "--remove", names[2]], display, data)
            after = run([*REAL, "-query"], display).stdout
            touched = [normalized(name) for name in names]
            expect(result.returncode, 0, result.stderr)
            expect(lines_apart_from(touched, after), lines_apart_from(touched, before), f"{data} over {before}")
            if touched[1] != touched[2]:
                expect(b"%s:\t\\e%d" % (names[1], step) in after.splitlines(), True, f"{data} gave {after}")

            # A spelling that resq had made up would stay, and might hide xrdb's new value.
            spellings = {line.partition(b":")[0] for line in after.splitlines()}
            given = {line.partition(b":")[0] for line in before.splitlines() + data.splitlines()}
            expect(spellings - given, set(), f"{data} over {before}")
            run([*REAL, "-nocpp", "-merge"], display, b"%s: later\n" % names[1])
            held = run([*REAL, "-query"], display).stdout.splitlines()
            expect([line for line in held if line.startswith(names[1] + b":")], [names[1] + b":\tlater"], after)


def corpus(directory):
    paths = sorted(path for path in pathlib.Path(directory).rglob("*") if path.is_file())
    expect(len(paths) > 0, True, directory)
    with private_display() as display:
        for path in paths:
            wanted, found = (run([*program, "-n", path], display).stdout for program in (REAL, STAND_IN))
            expect(found, wanted, path)


main(globals())
