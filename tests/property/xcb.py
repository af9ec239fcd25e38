"""The reader of i3 and polybar, judged by the installed xcb-util-xrm."""
import os
import pathlib
import subprocess

from support import EFFORT, expect, main, objects, resq, rng, write

WORDS = ["i3wm", "bar", "bg"]
VALUE_PIECES = ["x", " ", "\t", ":", "\\n", "\\ ", "\\\\", "\\q", "\\101", "\\18", "\\\n", "RED", "/* c */"]
OTHER_LINES = ["", "! comment", "! comment \\", "#define RED red", "no colon", "a/b: dropped", "*b$g: dropped", "*?: dropped"]


def random_line(number):
    """Version 1.0 misreads "*." and an empty value, so no line has either."""
    if rng.random() < 0.15:
        return rng.choice(OTHER_LINES)
    name = rng.choice(["", "", "*", ".", " "])
    for _ in range(rng.randrange(3)):
        name += rng.choice(WORDS + ["?"]) + rng.choice([".", "*", "*", ".*", " ."])
    value = "".join(rng.choices(VALUE_PIECES, k=rng.randrange(3)))
    return f"{name}{rng.choice(WORDS)}{rng.choice([':', ': ', ' :'])}v{number}{value}."


def reads_as_the_library():
    home = pathlib.Path(os.environ["HOME"])
    answers = 0
    for _ in range(150 * EFFORT):
        text = "".join(random_line(number) + "\n" for number in range(rng.randint(1, 8)))
        path = write(home / ".Xresources", text)
        # Where a name repeats a word, the library ranks a line by a placement that it has given up.
        names = sorted({".".join(rng.sample(WORDS, k=rng.randint(1, 3))) for _ in range(12)})
        lines = subprocess.run(["xcb_xrm", path, *names], capture_output=True, text=True, check=True).stdout.split()
        wanted = {name: bytes.fromhex(line[1:]).decode() for name, line in zip(names, lines) if line != "-"}

        keys = [word for name in names for word in ("-k", name)]
        output = resq("query", "-p", "i3", "--no-server", "-O", "json", *keys, status=(0, 1))
        expect({answer["query"]: answer["value"] for answer in objects(output) if answer["found"]}, wanted, text)
        answers += len(wanted)
    expect(answers > 100, True, "too few queries were answered")


main(globals())
