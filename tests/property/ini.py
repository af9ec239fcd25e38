"""Seeded comparisons of reading, merging and editing INI files with configparser and git."""
import configparser
import pathlib
import subprocess

from support import EFFORT, expect, main, objects, resq, rng, write

TITLES = ["main", "Main", "Main Window", "a.b", "x:y", "tool_x", "tool-x", "DEFAULT"]
KEYS = ["width", "Height", "max-size", "max_size", "two words", "end", "append y", "t~", "Name[de]"]
WORDS = ["1", "on", "a>=b", "c: d", "e;", "f#", '"g"', "$H", "~", "\\", "%(i)s", "[j]", "é", "k==1"]


def some(pool, most):
    return rng.sample(pool, rng.randint(0, most))


def python_value(indentation, may_look_like_keys):
    """What follows a separator. It may be wrapped, with empty lines and comments inside."""
    pool = WORDS + ["x = 1"] * may_look_like_keys
    lines = [" ".join(rng.choices(pool, k=rng.randrange(3)))]
    for _ in range(rng.choice([0, 0, 1, 3])):
        lines += rng.choices(["", "# inside", indentation + "  ; inside"], k=rng.choice([0, 0, 1]))
        lines.append(indentation + rng.choice([" ", "    ", "\t"]) + " ".join(rng.choices(pool, k=rng.randint(1, 2))))
    return "\n".join(lines)


def python_file(may_look_like_keys):
    lines = []
    for title in rng.sample(TITLES, rng.randint(1, 4)):
        indentation = rng.choice(["", "", "  "])
        lines.append(f"[{title}]")
        for key in some(KEYS, 4):
            if key in KEYS[:4] and rng.random() < 0.2:
                lines.append(indentation + key)
            else:
                lines.append(indentation + key + rng.choice(["=", " = ", ":", " : "]) + python_value(indentation, may_look_like_keys))
            lines += rng.choices(["", "; note \\", "## note:"], k=rng.randrange(2))
    return "\n".join(lines) + rng.choice(["\n", ""])


def python_reads(*paths):
    parser = configparser.ConfigParser(interpolation=None, allow_no_value=True)
    parser.read(paths, encoding="utf-8")
    return parser


def python_answers(parser):
    return {title: dict(section) for title, section in parser.items()}


def ask(title, keys, *paths):
    answers = objects(resq("query", "--strict", "-O", "json", "-s", title, "--batch", "-", *paths,
                           stdin="".join(key + "\n" for key in keys).encode()))
    return {key: answer["value"] for key, answer in zip(keys, answers)}


def edit_with_python(parser, is_own_dialect):
    """Make a random change, and return the options that ask resq for the same."""
    title = rng.choice(list(parser))
    kind = rng.choice(["set", "set", "remove", "new section", "remove section"])
    if kind == "remove section" and title != "DEFAULT":
        parser.remove_section(title)
        return ["--remove-scope", title]
    key = rng.choice(KEYS)
    if kind == "remove":
        parser.remove_option(title, key)
        return ["-s", title, "--remove", key.lower() if is_own_dialect else key]
    if kind == "new section":
        title = rng.choice(TITLES)
    line = f"{key} = {python_value('', is_own_dialect)}"
    parser.read_string(f"[{title}]\n{line}")
    return ["-s", title, "-e", line]


def with_configparser(name):
    """`name` chooses the dialect. Only configparser's own takes every deeper line for a value."""
    wraps_all = name == "setup.cfg"
    pathlib.Path("other").mkdir()
    for _ in range(40 * EFFORT):
        texts = [python_file(wraps_all), python_file(wraps_all)]
        paths = [write(name, texts[0]), write(f"other/{name}", texts[1])]
        both = python_reads(*paths)
        for title, section in both.items():
            expect(ask(title, list(section), *paths), {key: value or "" for key, value in section.items()}, texts)
        merged = write("merged", resq("merge", "--strict", *paths))
        expect(python_answers(python_reads(merged)), python_answers(both), f"the merge of {texts}")
        expect(resq("merge", "--strict", merged), pathlib.Path(merged).read_bytes(), f"merging {texts} twice")

        wanted = python_reads(name)
        for _ in range(3):
            before = pathlib.Path(name).read_text()
            change = edit_with_python(wanted, wraps_all)
            resq("merge", "--into", name, *change)
            expect(python_answers(python_reads(name)), python_answers(wanted), f"{change} in {before!r}")


GIT_TITLES = {"core": "core", "CORE": "core", "user": "user", 'remote "origin"': "remote.origin",
              'remote "Origin"': "remote.Origin", 'url "a]\\"b.c"': 'url.a]"b.c'}
GIT_KEYS = ["name", "Name", "max-size", "url", "end"]
GIT_PIECES = ["1", " ", "  ", "a=b", '"x ; y"', '" # "', '""', "\\\\", '\\"', "\\n", "\\t", "\\\n", "\\\n  ", "[j]", "é", "$H", "'"]


def git_value():
    return "".join(rng.choices(GIT_PIECES, k=rng.randrange(5))) + rng.choice(["", "", " # why \\", ';"'])


def git_file():
    lines = []
    for title in rng.choices(list(GIT_TITLES), k=rng.randint(1, 4)):
        lines.append(f"[{title}]" + rng.choice(["", "", " ; [why]"]))
        for key in rng.choices(GIT_KEYS, k=rng.randrange(4)):
            assignment = rng.choice(["=", " = "]) + git_value() if rng.random() < 0.9 else ""
            lines.append(rng.choice(["", "\t", "    "]) + key + assignment)
            lines += rng.choices(["", "; note \\", "## note:"], k=rng.randrange(2))
    return "# settings\n" + "\n".join(lines) + "\n"


def git(path, *arguments):
    run = subprocess.run(["git", "config", "-f", path, *arguments], capture_output=True, text=True)
    expect(run.stderr, "", f"git, on {pathlib.Path(path).read_text()!r}")
    return run.stdout


def git_reads(path):
    """Each name's values in order, with None for a key that stands alone."""
    values = {}
    for item in git(path, "-z", "--list").split("\0")[:-1]:
        name, newline, value = item.partition("\n")
        values.setdefault(name, []).append(value if newline else None)
    return values


def edit_with_git(text, wanted):
    """Change `wanted` at random, and return the options that ask resq for the same."""
    title, section = rng.choice(list(GIT_TITLES.items()))
    key = rng.choice(GIT_KEYS)
    name = f"{section}.{key.lower()}"
    repeats = sum(GIT_TITLES[other] == section for other in GIT_TITLES for line in text.split("\n") if line.startswith(f"[{other}]"))
    kind = rng.choice(["set", "set", "remove", "remove section"])
    if repeats > 1:
        return ["-s", title, "--remove", key], 2
    if kind == "remove section":
        for gone in [name for name in wanted if name.rpartition(".")[0] == section]:
            del wanted[gone]
        return ["--remove-scope", title], 0
    if kind == "remove":
        wanted.pop(name, None)
        return ["-s", title, "--remove", key], 0
    line = f"{key} = {git_value()}"
    wanted.update(git_reads(write("change", f"[{title}]\n{line}\n")))
    return ["-s", title, "-e", line], 0


def with_git():
    for _ in range(50 * EFFORT):
        text = git_file()
        path = write(".gitconfig", text)
        wanted = git_reads(path)
        for name, values in rng.sample(sorted(wanted.items()), min(3, len(wanted))):
            section, _, key = name.rpartition(".")
            title = next(title for title in GIT_TITLES if GIT_TITLES[title] == section)
            found = resq("query", "--strict", "-0", "--as", "array", "-s", title, key, path).decode()
            expect(found.split("\0")[:-1], [value or "" for value in values], f"{name} in {text!r}")
        expect(git_reads(write("merged", resq("merge", "--strict", path))), wanted, f"the merge of {text!r}")

        for _ in range(3):
            before = pathlib.Path(path).read_text()
            change, status = edit_with_git(before, wanted)
            resq("merge", "--into", path, *change, status=[status])
            expect(git_reads(path), wanted, f"{change} in {before!r}")


main(globals())
