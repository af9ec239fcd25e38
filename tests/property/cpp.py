"""The built-in preprocessor against cpp -P followed by libX11."""
import pathlib
import re
import subprocess

from support import EFFORT, expect, main, resq_entries, rng, unescape, write, xlib_entries

OBJECTS = ["A", "B", "C", "AB", "ink", "E$"]
FUNCTIONS = {"F": ["x"], "G": ["x", "y"], "V": ["x", "..."], "Z": []}
WORDS = ["a", "b", "x1", "12", "00e0", "1.5", "A1", '"A  B"', "'A'", '"q\\"A"', "[", "]", ";", "@", "\\n", "/* A */", " /* \n */", "\\\n"]


def through_cpp(path, strict):
    run = subprocess.run(["cpp", "-P", "-x", "c", path], capture_output=True)
    return None if strict and b"error" in run.stderr else xlib_entries(write("after-cpp", run.stdout))


def text(depth, parameters=()):
    """Words stand apart, since cpp puts blanks between some that touch, and resq by design does not."""
    pieces = []
    for _ in range(rng.randrange(4)):
        roll = rng.random()
        if roll < 0.3 and parameters:
            pieces.append(rng.choice(["", "", "#", "a ## ", "A##"]) + rng.choice(parameters))
        elif roll < 0.5:
            pieces.append(rng.choice(OBJECTS + list(FUNCTIONS)))
        elif roll < 0.75 and depth > 0:
            name = rng.choice(list(FUNCTIONS))
            count = rng.randrange(1, 4) if name == "V" else len(FUNCTIONS[name])
            call = name + rng.choice(["", " "]) + "(" + rng.choice([",", " , "]).join(text(depth - 1, parameters) for _ in range(count)) + ")"
            pieces.append(rng.choice(["%s", "%s", "[%s]", "(%s)"]) % call)
        else:
            pieces.append(rng.choice(WORDS))
    return rng.choice([" ", "  ", "\t"]).join(pieces)


def condition(depth):
    if depth == 0:
        return rng.choice(["0", "1", "2", "7", "010", "0x1f", "3u", "5L", "'a'", "'\\n'", "none", "N", "defined A", "defined(F)", "linux"])
    roll = rng.random()
    if roll < 0.2:
        return rng.choice("!-~+") + " " + condition(depth - 1)
    if roll < 0.3:
        return f"({condition(depth - 1)} ? {condition(depth - 1)} : {condition(depth - 1)})"
    if roll < 0.4:
        return f"({condition(depth - 1)} {rng.choice(['/', '%', '<<', '>>'])} {rng.choice(['3', '-2', '1u'])})"
    operator = rng.choice("+ - * & | ^ && || == != < > <= >=".split())
    return rng.choice(["%s", "(%s)"]) % f"{condition(depth - 1)} {operator} {condition(depth - 1)}"


def definition():
    name = rng.choice(OBJECTS + list(FUNCTIONS))
    if name in OBJECTS:
        return f"#undef {name}\n#define {name} {text(2)}\n"
    usable = ["__VA_ARGS__" if parameter == "..." else parameter for parameter in FUNCTIONS[name]]
    optional = " __VA_OPT__(; x)" if name == "V" and rng.random() < 0.3 else ""
    return f"#undef {name}\n#define {name}({', '.join(FUNCTIONS[name])}) {text(2, usable)}{optional}\n"


def block(depth, serial):
    lines = []
    for _ in range(rng.randrange(3, 14)):
        roll = rng.random()
        if roll < 0.35:
            lines.append(definition())
        elif roll < 0.5 and depth > 0:
            opening = rng.choice([f"#if {condition(3)}", f"# ifdef {rng.choice(OBJECTS)}", f"#ifndef {rng.choice(OBJECTS)}"])
            arms = [opening, f"#elif {condition(3)}", "#else // rest"][:rng.randint(1, 3)]
            lines.append("".join(f"{arm}\n{block(depth - 1, serial)}" for arm in arms) + "#endif\n")
        else:
            lines.append(f"key{next(serial)}: {text(3)} ;\n")
    return "".join(lines)


def generated():
    compared = 0
    for _ in range(120 * EFFORT):
        serial = iter(range(10**6))
        write("theme", block(1, serial))
        write("main", f"#define N {rng.randrange(9)}\n#define FILE \"theme\"\n#include FILE\n{block(2, serial)}")
        wanted = through_cpp("main", strict=True)
        if wanted is not None:
            expect(resq_entries("-F", "xrdb", "main"), wanted, "a generated file")
            compared += 1
    assert compared > 40 * EFFORT, f"cpp accepted only {compared} files"


AWKWARD = ["https://example.org/a", "pics/*.png", "*/", "/* c */", "// c", "it's", '"', '"a // b"', "café", "1é", "→", "\\u00e9",
           "linux", "unix", "__unix__", "N", "W", "EMPTY", "OP", "ID(N)", "ID(", "ID", "TWO(a) ", "TWO(W,N)", "JOIN(W,N)", "JOIN(-,-)",
           "STR(é  N)", "(", ")", ",", ".5", ".", "-", "+", "=", "<", ">", ":", "%", "#", "&", "!", "*", "/", "x", "7", "\\", "\\n",
           "\\\n", "\\ \n", " ", " ", "  ", "\t", "ID(-)", "ID(<)", "ID(.)", "ID(W)", "'c'", "L"]
AWKWARD_MACROS = """#define N 10
#define W word
#define EMPTY
#define ID(x) x
#define TWO(a, b) a+b
#define JOIN(a, b) a##b
#define STR(x) #x
"""


def awkward_line(number):
    words = "".join(rng.choice(AWKWARD) for _ in range(rng.randrange(6)))
    roll = rng.random()
    if roll < 0.6:
        return rng.choice(["", "", " ", "*", "*.", "linux.", "W*", "/* c */"]) + f"key{number % 9}: {words}"
    if roll < 0.8:
        return rng.choice(["! ", "!", "  ! ", "\t!a: ", "EMPTY !a: ", "EMPTY!a: "]) + words
    if roll < 0.9:
        return "#define OP " + words
    return rng.choice(["", "# a comment " + words, "#if 0\n! " + words + "\n#endif", "#ifdef N\nin: 1\n#else\nout: 1\n#endif",
                       '#include "theme"', "#include theme", ')' * 60 + '\n#include "absent"', "#error " + words, "#endif", "#undef N"])


def xrdb_entries(path):
    """What xrdb would store, with the names as it spells them. It prints a tab after each name's colon."""
    printed = subprocess.run(["xrdb", "-n", "-quiet", path], capture_output=True, check=True).stdout
    pairs = re.findall(rb"((?:\\.|[^\\:])*):\t((?:\\.|[^\\\n])*)\n", printed, re.S)
    values = xlib_entries(write("values", b"".join(b"v%d: %s\n" % (i, value) for i, (_, value) in enumerate(pairs))))
    return {name: values[b"v%d" % i] for i, (name, _) in enumerate(pairs) if name and name[-1] not in b".*"}


def damaged_entries(path):
    lines = subprocess.run(["readback", "damage", path], capture_output=True, check=True).stdout.split(b"\n")[:-1]
    return dict(tuple(map(unescape, line.split(b"\t"))) for line in lines)


def damage():
    """The reading that edits are checked with, against xrdb itself. Needs a display."""
    write("theme", "theme: N\n")
    for _ in range(150 * EFFORT):
        lines = "".join(awkward_line(number) + "\n" for number in range(rng.randrange(1, 12)))
        write("main", AWKWARD_MACROS + lines + "last: 1\n")
        expect(damaged_entries("main"), xrdb_entries("main"), lines)


def corpus(directory):
    """Entry files whose includes are all there. cpp's \\U escapes for letters are its own damage."""
    rows = [line.split("\t") for line in (pathlib.Path(directory) / "SOURCES.tsv").read_text().splitlines()]
    compared = 0
    for path in (f"{directory}/{row[0]}/{row[1]}" for row in rows if row[5] == "entry"):
        if b"No such file" in subprocess.run(["cpp", "-P", "-x", "c", path], capture_output=True).stderr:
            continue
        wanted = {name: re.sub(rb"U(000[0-9a-f]{5})", lambda m: chr(int(m[1], 16)).encode(), value)
                  for name, value in through_cpp(path, strict=False).items()}
        expect(resq_entries("-F", "xrdb", path), wanted, path)
        compared += 1
    assert compared > 0
    print(compared, "files agree")


main(globals())
