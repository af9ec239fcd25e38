"""Holds the lint rules that rest on the catalogue to labelled lines and to made-up misspellings."""
import pathlib
import re

from support import expect, main, objects, resq, rng, write

TOP = pathlib.Path(__file__).resolve().parents[2]


def findings(*lines):
    return objects(resq("lint", "--severity", "note", "-O", "json", write("Xresources", "".join(line + "\n" for line in lines)), status=(0, 1)))


def correction_in(finding):
    found = re.search(r"(?:; write|did you mean|as in) ([^ ?]+)", finding["message"])
    return found[1] if found else "-"


def labelled(*verdicts):
    rows = [line.split("\t") for line in (TOP / "tests/cases/lint/lines.tsv").read_text().splitlines()[1:]]
    chosen = [row for row in rows if row[1] in verdicts]
    expect({row[1] for row in chosen}, set(verdicts), "the verdicts in lines.tsv")
    for line, verdict, correction, _ in chosen:
        found = [(finding["rule"], correction_in(finding)) for finding in findings(line)]
        expect(found, [] if verdict == "ok" else [(verdict, correction)], line)


def observed_names(program, parent):
    rows = [line.split("\t") for line in (TOP / f"src/program/data/{program}.tsv").read_text().splitlines() if line[0] != "#"]
    paths = [re.sub(r"\{(\d+)\.\.\d+\}", r"\1", name) for name, _, kind, status, *_ in rows if status == "seen" and kind[0] != "@"]
    return sorted({found[1] for path in paths if (found := re.fullmatch(rf"{program}\.(?:{parent})?([\w-]+)", path))})


def slips(name):
    dropped = rng.randrange(len(name))
    swapped = rng.randrange(len(name) - 1)
    return {"wrong case": name.lower() if name != name.lower() else name.upper(),
            "a letter dropped": name[:dropped] + name[dropped + 1:],
            "two swapped": name[:swapped] + name[swapped + 1] + name[swapped] + name[swapped + 2:]}


def misspellings():
    """Prints how many are reported with a warning, and how many are corrected to the original."""
    made = []
    for prefix, names in ("XTerm*", observed_names("xterm", r"vt100\.")), ("URxvt.", observed_names("urxvt", "")):
        made += [(kind, prefix + typed, prefix + name) for name in names if len(name) > 1
                 for kind, typed in slips(name).items() if typed not in names]
    expect(len(made) > 1000, True, "whether there are enough misspellings")
    warnings = {finding["line"] - 1: correction_in(finding) for finding in findings(*(typed + ":" for _, typed, _ in made))
                if finding["rule"] == "unknown-resource"}
    for kind in [*slips("name"), "all"]:
        numbers = [i for i, misspelling in enumerate(made) if kind in (misspelling[0], "all")]
        reported = sum(i in warnings for i in numbers) / len(numbers)
        corrected = sum(warnings.get(i) == made[i][2] for i in numbers) / len(numbers)
        print(f"{kind}: {len(numbers)} made, {reported:.1%} reported, {corrected:.1%} corrected")
        expect((reported >= 0.9, corrected >= 0.8), (True, True), kind)


def right_names():
    """No name that a terminal was seen to look up is reported, however it is bound."""
    xterm, urxvt = observed_names("xterm", r"vt100\."), observed_names("urxvt", "")
    lines = [prefix + name for prefix in ("XTerm*", "xterm*", "UXTerm*", "*") for name in xterm]
    lines += [prefix + name for prefix in ("URxvt.", "urxvt*", "Rxvt.", "*") for name in urxvt]
    unread = [finding["message"] for finding in findings(*(line + ":" for line in lines)) if finding["rule"].endswith("-resource")]
    expect(unread, [], "the names reported")


main(globals())
