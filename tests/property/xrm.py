"""Seeded properties of X resources."""
import functools
import pathlib
import subprocess

from precedence import brute_force
from support import EFFORT, awkward_bytes, expect, main, objects, resource_file, resq, resq_entries, rng, write, xlib_entries


def random_components():
    words = [rng.choice("abcAB?") for _ in range(rng.randrange(4))] + [rng.choice("abcAB")]
    return tuple((rng.random() < 0.5, word) for word in words)


def precedence():
    # The index splits a node only once it has dozens of entries, so some databases are large.
    for size in [rng.randrange(1, 60) for _ in range(36 * EFFORT)] + [300, 1000, 5000] * EFFORT:
        lines = [(random_components(), f"v{i}") for i in range(size)]
        write("db.ad", "".join("".join(".*"[loose] + word for loose, word in name) + f": {value}\n" for name, value in lines))
        queries = [(rng.choices("abc", k=depth), rng.choices("ABc", k=depth)) for depth in rng.choices(range(1, 7), k=150)]
        wanted = [brute_force(dict(lines), *query) for query in queries]
        spelt = [[".".join(path) for path in query] for query in queries]

        ask = functools.partial(resq, "query", "db.ad", status=(0, 1))
        batch = "".join(f"{name}\t{kind}\n" for name, kind in spelt).encode()
        expect(ask("--batch", "-", stdin=batch).decode().split("\n")[:-1], wanted, "a batch")
        # Up to 16 keys are matched as the entries are read, and more than that through an index.
        for start, count in (0, 2), (2, 16), (18, 17), (35, 100):
            keys = [word for name, kind in spelt[start:start + count] for word in ("-k", name, "-c", kind)]
            expect(ask(*keys).decode().split("\n")[:-1], wanted[start:start + count], f"{count} keys")
        expect(ask("-k", spelt[0][0], "-c", spelt[0][1]).decode().strip(), wanted[0], "a single query")


def sorting():
    """Names are sorted eight bytes at a time, so these share beginnings of every length up to 80."""
    for _ in range(5 * EFFORT):
        stem = "".join(rng.choices("abXY09_-", k=80))
        names = {stem[:length] + "".join(rng.choices("abXY09_-\u00e9", k=rng.randrange(1, 12)))
                 for length in range(81) for _ in range(12)}
        wanted = sorted(name.encode() for name in names)
        write("db.ad", b"".join(name + b": 1\n" for name in rng.sample(wanted, len(wanted))))
        for command in "merge", "dump":
            found = [line.partition(b":")[0] for line in resq(command, "db.ad").splitlines()]
            expect(dict(enumerate(found)), dict(enumerate(wanted)), f"the order of {command}")


def merge_reads_back():
    for _ in range(10 * EFFORT):
        values = {b"k%d" % i: awkward_bytes() for i in range(300)}
        merged = resq("merge", write("in.ad", resource_file(values)))
        expect(xlib_entries(write("out", merged)), values, "libX11 reading merge's output")
        expect(resq("merge", "--strict", "out"), merged, "merging twice")


def syntax():
    """Any soup of the grammar's own characters loads as in libX11, less the names that resq refuses."""
    pieces = ["a", "b", "n", "?", ".", "*", ":", ":", " ", "\t", "\n", "\n", "\\", "\\\n", "!", "#", "1", "012", "=", "/"]
    for _ in range(30 * EFFORT):
        write("soup", "".join(rng.choices(pieces, k=3000)) + "\n")
        loaded = {name: value for name, value in xlib_entries("soup").items()
                  if name.replace(b"*", b".").split(b".")[-1] not in (b"", b"?") and not name.endswith((b" ", b"\t"))}
        expect(resq_entries("-F", "xlib", "soup"), loaded, "the syntax")
        expect(resq_entries(write("out", resq("merge", "-F", "xlib", "soup"))), loaded, "odd names, merged")


def as_libx11(*paths):
    """A file may hold only comments, as rxvt-unicode's does, but not every file."""
    loaded = {path: xlib_entries(path) for path in paths}
    assert any(loaded.values()), paths
    for path, wanted in loaded.items():
        expect(xlib_entries(write("out", resq("merge", path))), wanted, path)


def cpp_safe():
    for _ in range(5 * EFFORT):
        values = {b"k%d" % i: awkward_bytes() for i in range(300)}
        safe = resq("merge", "--cpp-safe", write("in.ad", resource_file(values)))
        after_cpp = subprocess.run(["cpp", "-P", "-DCOLOR", "-Werror"], input=safe, capture_output=True, check=True).stdout
        expect(xlib_entries(write("out", after_cpp)), values, "cpp and libX11 reading --cpp-safe")


def shell(program):
    values = {b"k%d" % i: awkward_bytes(with_nul=False) for i in range(400 * EFFORT)}
    write("script", resq("dump", "-O", "sh", write("in.ad", resource_file(values))))
    printing = "eval \"$(cat script)\"; printf '%s\\0' " + " ".join(f'"$resq_{name.decode()}"' for name in values)
    printed = subprocess.run([program, write("printing", printing)], capture_output=True, check=True).stdout
    expect(dict(zip(values, printed.split(b"\0"))), values, program)
    expect(pathlib.Path("ran").exists(), False, "a command in a value ran")


def jq():
    values = {b"k%d" % i: awkward_bytes() for i in range(400 * EFFORT)}
    output = resq("dump", "-O", "json", write("in.ad", resource_file(values)))
    output.decode("utf-8")
    passed = subprocess.run(["jq", "-c", "."], input=output, capture_output=True, check=True).stdout
    expect({o["name"].encode(): o["value"].encode(o.get("encoding", "utf-8")) for o in objects(passed)}, values, "jq")


main(globals())
