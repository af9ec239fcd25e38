"""Seeded properties of in-place edits."""
import pathlib
import subprocess

from support import EFFORT, expect, main, objects, resq, rng, write

# Every change sets this, so that resq cannot pass by agreeing with itself on nothing.
KNOWN_LINES = {"xrm": "KNOWN: 7", "stanza": "k:\nKNOWN = 7", "dt": "DATA_ATTRIBUTES K\n{\nKNOWN 7\n}"}


def resource_line():
    return rng.choice(["", "! note", f"  {rng.choice('abcdef')}.x :\t{rng.randrange(3)}", f"*.{rng.choice('ab')}: long \\\n value"])


def stanza_line():
    return rng.choice(["", "# note", rng.choice(["s:", "t:", "s t:", "[u]"]), *[f"\t{rng.choice('abc')} = {rng.randrange(3)}"] * 3])


def record():
    fields = "".join(f"  {name}  {rng.randrange(3)}\n" for name in rng.sample("ABC", rng.randrange(1, 3)))
    return f"DATA_ATTRIBUTES {rng.choice('RSTU')}\n{{\n  # note\n{fields}}}"


def answers(*arguments):
    return {(entry.get("scope"), entry["name"]): entry["value"] for entry in objects(resq("dump", "-O", "json", *arguments))}


def random_edits():
    for _ in range(25 * EFFORT):
        for dialect, make, order in (("xrm", resource_line, 1), ("stanza", stanza_line, 1), ("dt", record, -1)):
            before, change = ("\n".join(make() for _ in range(count)) + rng.choice(["", "\n"]) for count in (rng.randrange(40), 5))
            before = before.replace("\n", rng.choice(["\n", "\r\n"]))
            change += "\n" + KNOWN_LINES[dialect]
            files = [write("file", before), write("change", change)]
            wanted = answers("-F", dialect, *files[::order])
            expect([value for (_, name), value in wanted.items() if name == "KNOWN"], ["7"], f"merging {change!r}")

            editing = ["merge", "-F", dialect, "--into", *files]
            patch = resq(*editing, "--dry-run")
            resq(*editing)
            after = pathlib.Path("file").read_bytes()
            expect(answers("-F", dialect, "file"), wanted, f"editing {before!r} with {change!r}")
            expect(after.count(b"note") >= before.count("note"), True, "the comments stay")
            expect(resq(*editing, "--dry-run"), b"", f"editing {after!r} again with {change!r}")
            if patch:
                subprocess.run(["patch", "-s", "--binary", "-F0", write("file", before)], input=patch, check=True)
            expect(pathlib.Path("file").read_bytes(), after, "the diff")


main(globals())
