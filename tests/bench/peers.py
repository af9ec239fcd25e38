#!/usr/bin/env python3
"""Time resq beside its peers. Run it from the build directory; README has the method."""
import argparse
import contextlib
import json
import os
import pathlib
import re
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile

HERE = pathlib.Path(__file__).resolve().parent
sys.path.append(str(HERE.parent / "property"))
from precedence import brute_force  # noqa: E402

BUILD = pathlib.Path.cwd()
PROGRAMS = ["resq", "tests/reference/xlib", "tests/bench/empty", "tests/bench/xcb-query"]
SMALL_NAME, SMALL_CLASS = "app0.main.foreground", "App0.Main.Foreground"
SMALL_QUERY = f"resq query {SMALL_NAME} -c {SMALL_CLASS} small.ad"
SORT = "sort -u large.ad"


def output(command):
    return subprocess.run(shlex.split(command), capture_output=True).stdout


def agree(what, found, wanted):
    if found != wanted or not wanted:
        sys.exit(f"{what}: the answers differ: {found[:80]!r} against {wanted[:80]!r}")


def seconds(commands, runs, rounds):
    """Medians over rounds that alternate the commands, so that drift hits them all alike."""
    times = {command: [] for command in commands}
    for number in range(rounds):
        # hyperfine's first command runs more slowly, so each takes that place in turn.
        first = number % len(commands)
        order = commands[first:] + commands[:first]
        subprocess.run(["hyperfine", "-N", "-i", "--warmup", str(runs // 10), "--runs", str(runs),
                        "--export-json", "times.json", *order], check=True, capture_output=True)
        for command, result in zip(order, json.loads(pathlib.Path("times.json").read_text())["results"]):
            times[command] += result["times"]
    return [statistics.median(samples) for samples in times.values()]


def megabytes(command):
    run = subprocess.run(["time", "-f", "%M", *shlex.split(command)], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    return int(run.stderr.split()[-1]) * 1024 / 1e6


def report(work, commands, runs, rounds, with_memory=False):
    """The first command is resq's. The baseline joins in if it gives the same answer."""
    if options.baseline:
        baseline = "baseline" + commands[0].removeprefix("resq")
        answer = output(commands[0])
        if answer and output(baseline) == answer:
            commands = [*commands, baseline]
    print(work)
    times = seconds(commands, runs, rounds)
    for command, time in zip(commands, times):
        name = " ".join(os.path.basename(word) for word in shlex.split(command)[:2])
        memory = f"{megabytes(command):4.0f} MB" if with_memory else ""
        ratio = f"resq takes {times[0] / time:.2f}x" + (f", and is {time / times[0]:.1f}x faster" if time > times[0] else "")
        print(f"  {name:20} {time * 1000:9.2f} ms {memory:>7}  {ratio if command is not commands[0] else ''}".rstrip(), flush=True)


@contextlib.contextmanager
def own_server():
    """An Xvfb, which is the display of all commands until the block ends."""
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            os.environ["DISPLAY"] = f"unix:{int(server.stdout.readline())}"
            yield
        finally:
            os.environ.pop("DISPLAY", None)
            server.terminate()


def listed_value(listing, name):
    """The value in the listing of xrdb or appres, with its newline."""
    return (b"\n" + listing).partition(f"\n{name}:\t".encode())[2].partition(b"\n")[0] + b"\n"


def last_name(path):
    """That of the last entry but the closing wildcard."""
    return pathlib.Path(path).read_text().splitlines()[-2].partition(":")[0]


def small_query():
    pathlib.Path("after-cpp.ad").write_bytes(output("cpp -P -x c small.ad"))
    agree("small.ad", output(SMALL_QUERY), output(f"xlib query after-cpp.ad {SMALL_NAME} {SMALL_CLASS}"))
    peers = [f"{program} small.ad {SMALL_NAME} {SMALL_CLASS}" for program in ("xlib query", "xcb-query")]
    report("one query, small.ad", [SMALL_QUERY, "empty", *peers], runs=20, rounds=60)


def small_query_beside_xrdb():
    # xrdb wants a display even when it loads nothing.
    with own_server():
        agree("xrdb -n", output(SMALL_QUERY), listed_value(output("xrdb -n small.ad"), "*foreground"))
        report("one query, small.ad, beside xrdb", [SMALL_QUERY, "xrdb -n small.ad"], runs=10, rounds=5)


def lint():
    pathlib.Path("faulty.ad").write_text(pathlib.Path("small.ad").read_text() + "XTerm*saveLine: 1\n")
    if b"saveLines" not in output("resq lint faulty.ad"):
        sys.exit("lint: the catalogue's rules are not at work")
    report("lint small.ad", ["resq lint small.ad", "empty"], runs=20, rounds=60)


def server_query():
    # xrdb -get only looks for a line with the very name, so the name is one without a star.
    name = re.findall(r"^App[\w.]+(?=:)", pathlib.Path("small.ad").read_text(), re.MULTILINE)[-1]
    commands = [f"resq query --server {name}", f"xrdb -get {name}"]
    with own_server():
        subprocess.run(["xrdb", "-load", "small.ad"], check=True)
        agree("--server", *map(output, commands))
        report("query --server, which holds small.ad", commands, runs=20, rounds=40)


def program_query():
    commands = ["resq query -p xterm --server saveLines", "appres XTerm xterm"]
    with own_server():
        subprocess.run(["xrdb", "-load", "small.ad"], check=True)
        agree("-p xterm", output(commands[0]), listed_value(output(commands[1]), "*saveLines"))
        report("query -p xterm, with that server and the class files", commands, runs=20, rounds=40)


def stored_by(command):
    subprocess.run(["xrdb", "-remove"], check=True)
    subprocess.run(shlex.split(command), check=True, stderr=subprocess.DEVNULL)
    return output("xrdb -query")


def merge_as_xrdb():
    commands = ["resq --xrdb -merge small.ad", "xrdb -merge small.ad"]
    with own_server():
        agree("-merge", *map(stored_by, commands))
        report("as xrdb, -merge small.ad", commands, runs=10, rounds=20)


def query_as_xrdb():
    commands = ["resq --xrdb -query", "xrdb -query"]
    with own_server():
        agree("-query", stored_by("xrdb -load small.ad"), output(commands[0]))
        report("as xrdb, -query of a server that holds small.ad", commands, runs=20, rounds=40)


def load():
    commands = ["resq merge --load medium.ad", "xrdb -load medium.ad"]
    with own_server():
        agree("--load", *map(stored_by, commands))
        report("merge --load medium.ad", commands, runs=4, rounds=10)


def large_query():
    name = last_name("large.ad").replace("*", ".shell.")
    commands = [f"resq query {name.lower()} -c {name} large.ad", f"xlib query large.ad {name.lower()} {name}", "wc -l large.ad"]
    agree("large.ad", output(commands[0]), output(commands[1]))
    report(f"one query, large.ad ({os.path.getsize('large.ad') / 1e6:.0f} MB)", commands, runs=3, rounds=5, with_memory=True)


def merge():
    commands = ["resq merge large.ad", "xlib merge large.ad"]
    agree("merge", *(sorted(output(command).splitlines()) for command in commands))
    report("merge large.ad", [*commands, SORT], runs=2, rounds=5, with_memory=True)


def into():
    name = last_name("large.ad")
    command = f"resq merge -n --into large.ad -e '{name}: changed'"
    added = [line for line in output(command).decode().splitlines()[2:] if line.startswith("+")]
    agree("--into", added, [f"+{name}:\tchanged"])
    report("merge -n --into large.ad, one value", [command, SORT], runs=2, rounds=5, with_memory=True)


def judge_batch(ours, theirs):
    """XrmGetResource breaks its own rules now and then, so where the two differ the rules decide."""
    pairs = (re.split(r":\s", line, maxsplit=1) for line in pathlib.Path("medium.ad").read_text().splitlines() if line[0] != "!")
    entries = {tuple((binding == "*", word) for binding, word in re.findall(r"([.*]?)([^.*]+)", name)): value for name, value in pairs}
    queries = pathlib.Path("queries.tsv").read_text().splitlines()
    disputed = [(query, answer) for query, answer, other in zip(queries, ours, theirs, strict=True) if answer != other]
    for query, answer in disputed:
        agree(query, answer + "\n", brute_force(entries, *(path.split(".") for path in query.split("\t"))) + "\n")
    print(f"(libX11 breaks the precedence rules in {len(disputed)} of {len(queries)} answers)")


def batch():
    commands = ["resq query --batch queries.tsv medium.ad", "xlib batch medium.ad queries.tsv"]
    judge_batch(*(output(command).decode().splitlines() for command in commands))
    report("--batch, queries.tsv on medium.ad", commands, runs=2, rounds=10)


def stanza_query():
    command = "resq query -s host9999 setting_9 hosts.conf"
    agree("hosts.conf", output(command), pathlib.Path("hosts.conf").read_bytes().rpartition(b" = ")[2])
    report("one query, last stanza of hosts.conf", [command, "wc -l hosts.conf"], runs=20, rounds=40)


def typing(option):
    return f"resq query -q {option} {shlex.quote(str(options.cde_database))}"


def type_of():
    command = typing("--type-of " + pathlib.Path("paths.txt").read_text().splitlines()[0])
    agree("--type-of", output(command), output(typing("--paths-from paths.txt")).partition(b"\t")[2].partition(b"\n")[0] + b"\n")
    count = shlex.join(["wc", "-l", *map(str, sorted(options.cde_database.glob("*.dt")))])
    report("--type-of one file, CDE's database", [command, count, "empty"], runs=20, rounds=40)


def paths_from():
    report("--paths-from paths.txt", [typing("--paths-from paths.txt"), "xargs -a paths.txt head -qc 64"], runs=5, rounds=5)


ROWS = {"small": small_query, "xrdb": small_query_beside_xrdb, "lint": lint,
        "server": server_query, "program": program_query,
        "xrdb-merge": merge_as_xrdb, "xrdb-query": query_as_xrdb, "load": load,
        "large": large_query, "merge": merge, "into": into, "batch": batch,
        "stanza": stanza_query, "type": type_of, "paths": paths_from}


def read_options():
    def path(text):
        return pathlib.Path(text).resolve() if text else None

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cde-database", type=path, metavar="DIR", help="a directory of CDE's .dt files")
    parser.add_argument("--baseline", type=path, metavar="RESQ", help="another build of resq, to time as one more peer")
    parser.add_argument("rows", nargs="*", metavar="ROW", help="any of: " + " ".join(ROWS))
    chosen = parser.parse_args()
    for row in chosen.rows:
        if row not in ROWS:
            parser.error(f"there is no row '{row}'; the rows are: " + " ".join(ROWS))
    return chosen


def install(directory):
    """Copy the programs, since a file that the linker has just written starts more slowly."""
    directory.mkdir()
    for program in PROGRAMS:
        shutil.copy(BUILD / program, directory)
    if options.baseline:
        shutil.copy(options.baseline, directory / "baseline")
    return str(directory)


def main():
    with tempfile.TemporaryDirectory() as directory:
        # The user's display and resource files must play no part.
        path = os.pathsep.join([install(pathlib.Path(directory) / "bin"), os.environ["PATH"]])
        os.environ.clear()
        os.environ.update(PATH=path, HOME=directory, LC_ALL="C")
        subprocess.run([sys.executable, HERE / "workloads.py", directory], check=True)
        os.chdir(directory)
        for row in options.rows or ROWS:
            if ROWS[row] in (type_of, paths_from) and not options.cde_database:
                print(f"the row '{row}' is left out: pass CDE_DATABASE=DIR, a directory of CDE's .dt files")
            else:
                ROWS[row]()


options = read_options()
main()
