"""Holds the README, the manual and the completions to the program."""
import pathlib
import re
import shutil
import subprocess

from support import expect, main, objects, resq, write

TOP = pathlib.Path(__file__).resolve().parent.parent.parent
COMMANDS = ["query", "merge", "dump", "lint"]


def displays(page):
    blocks = re.findall(r"^\.Bd -literal.*\n((?:.*\n)*?)\.Ed", page, re.M)
    return [block.replace("\\&", "").replace("\\e", "\\") for block in blocks]


def run_transcript(transcript):
    """Lines that start with "$ " are commands, and the others their output. Each run has fresh files."""
    lines = transcript.strip("\n").split("\n")
    shutil.rmtree("../copy", ignore_errors=True)
    shutil.copytree(".", "../copy")
    run = subprocess.run(["sh", "-c", "\n".join(line[2:] for line in lines if line.startswith("$ "))],
                         cwd="../copy", stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    expect(run.stdout.splitlines(), [line for line in lines if not line.startswith("$ ")], lines[0])


def needs_display(transcript):
    return bool(re.search(r"^\$ .*(\| xrdb| --load| --server)", transcript, re.M))


def recipes(with_display=None):
    blocks = [re.sub("^    ", "", block, flags=re.M) for block in re.findall(r"^    \$ .*\n(?:(?:    .*)?\n)*", (TOP / "README").read_text(), re.M)]
    blocks += [block for page in sorted((TOP / "man").iterdir()) for block in displays(page.read_text())]
    chosen = [block for block in blocks if block.startswith("$ ") and needs_display(block) == bool(with_display)]
    assert chosen
    for block in chosen:
        run_transcript(block)


def spelt_out(example):
    """The manual's stand-ins for what cannot be shown."""
    example = example.replace("^@", "\0").replace("^M", "\r").replace("<space>", " ")
    example = re.sub(r"<(\d+) bytes>", lambda m: "x" * int(m[1]), example)
    return re.sub(r"(.*)<(\d+) times>\n", lambda m: f"{m[1]}x\n" * int(m[2]), example)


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
        wrong, right = map(spelt_out, displays(text))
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


main(globals())
