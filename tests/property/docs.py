"""Holds the README, the manual and the completions to the program."""
import os
import pathlib
import re
import shutil
import subprocess
import sys

from support import RESQ, expect, main, objects, resq, write

TOP = pathlib.Path(__file__).resolve().parent.parent.parent
COMMANDS = ["query", "merge", "dump", "lint"]


def displays(page):
    blocks = re.findall(r"^\.Bd -literal.*\n((?:.*\n)*?)\.Ed", page, re.M)
    return [block.replace("\\&", "").replace("\\e", "\\") for block in blocks]


def examples():
    """Yield each example's file, its lines, and the commands that the reader does not see."""
    for block in re.findall(r"^    \$ .*\n(?:(?:    .*)?\n)*", (TOP / "README").read_text(), re.M):
        yield "README", re.sub("^    ", "", block, flags=re.M).strip("\n").split("\n"), []
    for page in sorted((TOP / "man").iterdir()):
        for comments, block in re.findall(r'^((?:\.\\" setup: .*\n)*)(\.Bd -literal.*\n\$ (?:.*\n)*?\.Ed)', page.read_text(), re.M):
            yield page.name, displays(block)[0].splitlines(), re.findall(r"setup: (.*)", comments)


def pattern_of(line):
    """Three dots stand for any lines, or after a blank for the rest of a line."""
    if line == "...":
        return r"(?:.*\n)+"
    if line.endswith(" ..."):
        return re.escape(line[:-len("...")]) + r".+\n"
    return re.escape(line + "\n")


def fault_of(lines, setup):
    """Run the lines that start with "$ " on fresh files. The others are their output."""
    shutil.rmtree("../copy", ignore_errors=True)
    shutil.copytree(".", "../copy")
    script = [f"{{ {command}\n}} >/dev/null || exit" for command in setup] + [line[2:] for line in lines if line.startswith("$ ")]
    run = subprocess.run(["sh", "-c", "\n".join(script)], cwd="../copy", stdin=subprocess.DEVNULL,
                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    printed = run.stdout.replace(os.path.realpath("../copy"), "/home/you")
    wanted = "".join(pattern_of(line) for line in lines if not line.startswith("$ "))
    return None if re.fullmatch(wanted, printed) else "\n".join([*lines, "printed:", printed])


def needs_display(lines, setup):
    commands = setup + [line for line in lines if line.startswith("$ ")]
    return any(re.search(r"(?<!-F )xrdb| --load| --server", command) for command in commands)


def recipes(with_display=None):
    chosen = [example for example in examples() if needs_display(*example[1:]) == bool(with_display)]
    assert chosen
    pathlib.Path("../bin").mkdir()
    pathlib.Path("../bin/resq-xrdb").symlink_to(RESQ)
    os.environ["PATH"] = os.path.abspath("../bin") + os.pathsep + os.environ["PATH"]
    empty_server = ["xrdb -remove"] if with_display else []
    faults = [f"{name}:\n{fault}" for name, lines, setup in chosen if (fault := fault_of(lines, empty_server + setup))]
    if faults:
        sys.exit("\n".join(faults))


def spelt_out(example):
    """The manual's stand-ins for what cannot be shown."""
    example = example.replace("^@", "\0").replace("^M", "\r").replace("<space>", " ")
    example = re.sub(r"<(\d+) bytes>", lambda m: "x" * int(m[1]), example)
    return re.sub(r"(.*)<(\d+) times>\n", lambda m: f"{m[1]}x\n" * int(m[2]), example)


def side(patch, sign):
    """The text before or after a rule's patch. A lone field gets its record."""
    text = "".join(line[1:] + "\n" for line in patch.splitlines() if line[:1] in ("", " ", sign))
    if text.startswith("\t"):
        return f"DATA_CRITERIA NOTE1\n{{\n\tDATA_ATTRIBUTES_NAME NOTE\n{text}}}\nDATA_ATTRIBUTES NOTE\n{{\n\tICON note\n}}\n"
    return text


def findings_in(text, options):
    return objects(resq("lint", "--severity", "note", "-O", "json", *options, write("example", text), status=(0, 1),
                        env={"HOME": ".", "XFILESEARCHPATH": "./%N"}))


def fixed(text, is_stanza):
    dialect = ["-F", "aix" if text.startswith("*") else "stanza"] if is_stanza else []
    resq("lint", "--fix", "--severity", "note", *dialect, write("example", text), status=(0, 1))
    return pathlib.Path("example").read_bytes().decode()


def rules():
    listed = {rule["rule"]: rule["severity"] for rule in objects(resq("lint", "--list-rules", "-O", "json"))}
    page = (TOP / "man/resq-lint.7").read_text()
    sections = dict(re.findall(r"^\.Ss (.*)\n((?:(?!\.S[sh]).*\n)*)", page, re.M))
    stanza_rules = page.partition(".Sh STANZA FILES")[2]
    expect({rule: re.match(r"\w+", text)[0].lower() for rule, text in sections.items()}, listed, "the rules of the manual")
    write("theme", "*background: white\n")
    write("XTerm", "*VT100*color1: red3\n")
    for rule, text in sections.items():
        options = ["-p", "xterm"] if ".Fl p Cm xterm" in text else []
        wrong, right = (spelt_out(side(displays(text)[0], sign)) for sign in "-+")
        expect(rule in [finding["rule"] for finding in findings_in(wrong, options)], True, f"the wrong example of {rule}")
        expect([finding for finding in findings_in(right, options) if finding["rule"] == rule or finding["severity"] != "note"], [],
               f"the right example of {rule}")
        is_fixable = "fixable" in text.partition("\n")[0]
        expect(fixed(wrong, f".Ss {rule}\n" in stanza_rules), right if is_fixable else wrong, f"what --fix makes of the wrong example of {rule}")


def options():
    helps = {command: set(re.findall(r"(?<=^  )-\w(?=, )|(?<=^.{6})--[\w-]+", resq(command, "--help").decode(), re.M)) for command in COMMANDS}
    every = set.union(*helps.values())
    manual = re.findall(r"^\.It Fl (?:(\w) , )?(-[\w-]+)", (TOP / "man/resq.1").read_text(), re.M)
    expect({"-" + name for pair in manual for name in pair if name}, every, "the options of resq(1)")

    completions = TOP / "src/cli/completions"
    zsh = dict(zip(["all", *COMMANDS], re.findall(r"specs\+?=\(\n(.*?)\n *\)\n", (completions / "_resq").read_text(), re.S)))
    fish = [line for line in (completions / "resq.fish").read_text().splitlines() if " -l " in line]
    for command, wanted in helps.items():
        words = subprocess.check_output(["bash", "-c", f"source '{completions}/resq'; _resq_options {command}; echo $words"], text=True)
        expect(set(words.split()), wanted, f"bash, {command}")
        specs = re.sub(r"'\[.*", "", zsh["all"] + "\n" + zsh[command])
        expect(set(re.findall(r"--?\w[\w-]*", specs)), wanted, f"zsh, {command}")
        lines = " ".join(line.partition(" -d '")[0] for line in fish if line.startswith("complete") or command in line.partition(" -")[0])
        expect({("-" if kind == "s" else "--") + name for kind, name in re.findall(r" -([sl]) ([\w-]+)", lines)}, wanted, f"fish, {command}")


def formats():
    """A dialect's row has its name and the names of its files, and resq-formats(7) lists both."""
    table = (TOP / "src/db/stanza/dialect_table.h").read_text().replace("\\\n", "")
    rows = re.findall(r'X\(\w+, "(\w+)", \w+, "[^"]*", "[^"]*",((?:\s*"[^"]*")+)', table)
    page = (TOP / "man/resq-formats.7").read_text()
    items = dict(re.findall(r"^\.It Cm (\w+)\n(.*?)(?=^\.(?:It|El))", page, re.M | re.S))
    for name, patterns in rows:
        resq("merge", "-F", name, "-e", "a = 1")
        listed = set(items[name].replace("\\&", "").split())
        expect(set(patterns.replace('"', " ").split()) - listed, set(), f"the files of {name} in resq-formats(7)")

    names = {"xrm", "xlib", "xrdb", "dt", "cde", *dict(rows)}
    expect(set(items), names, "the formats of resq-formats(7)")
    for shell in ("resq", "_resq", "resq.fish"):
        offered = re.search(r"xrm xlib [\w\s]+", (TOP / "src/cli/completions" / shell).read_text())
        expect(set(offered[0].split()), names, f"the formats of {shell}")


main(globals())
