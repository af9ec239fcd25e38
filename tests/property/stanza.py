"""Seeded properties of stanza files."""
import configparser

from support import EFFORT, awkward_bytes, expect, main, objects, resq, rng, write


def random_ini():
    lines = []
    for title in rng.sample(["main", "Main Window", 'remote "origin"', "a.b", "x:y", "k=v", "end", "p[1]"], rng.randint(1, 5)):
        lines.append(f"[{title}]")
        for name in rng.sample(["width", "Height", "two words", "end", "$x", "append y", "a.b", "t~", "Name[de]"], rng.randrange(6)):
            words = rng.choices(["1", "on", "a=b", "c: d", "; e", "# f", '"g"', "$H", "~", "\\", "%(i)s", "[j]", "é"], k=rng.randrange(4))
            lines.append(name + rng.choice(["=", " = ", ":", " : ", "\t=\t"]) + " ".join(words) + rng.choice(["", " "]))
            lines += rng.choices(["", "; note \\", "# x = 1", "## y:", "  ; indented"], k=rng.randrange(2))
    return "\n".join(lines) + "\n"


def ini():
    for _ in range(100 * EFFORT):
        text = random_ini()
        parser = configparser.ConfigParser(interpolation=None)
        parser.read_string(text)
        wanted = {(title, name): value for title in parser.sections() for name, value in parser[title].items()}
        merged = resq("merge", "--strict", "-F", "ini", write("in", text))
        for source in (["-F", "ini", "in"], [write("merged", merged)]):
            expect({(o["scope"], o["name"].lower()): o["value"] for o in objects(resq("dump", "-O", "json", *source))}, wanted, text)
        for (title, name), value in rng.sample(sorted(wanted.items()), min(1, len(wanted))):
            expect(resq("query", "-F", "ini", "-s", title, name, "in").decode(), value + "\n", text)


def any_value_merges():
    for _ in range(10 * EFFORT):
        values = [awkward_bytes(with_nul=False) for _ in range(200)]
        lines = b"".join(b"v%d ~= %s\n" % (i, b"".join(b"\\%d" % byte for byte in value)) for i, value in enumerate(values))
        write("merged", resq("merge", write("in", b"s:\n" + lines)))
        keys = b"".join(b"v%d\n" % i for i in range(len(values)))
        expect(resq("query", "--strict", "-0", "-s", "s", "--batch", "-", "merged", stdin=keys, env={}).split(b"\0")[:-1], values, "values")


main(globals())
