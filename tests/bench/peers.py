#!/usr/bin/env python3
"""Time resq beside its peers, from the build directory: peers.py [CDE_DATABASE]. See README."""
import json
import os
import pathlib
import re
import shlex
import statistics
import subprocess
import sys
import tempfile

sys.path.append(str(pathlib.Path(__file__).resolve().parent.parent / "property"))
from precedence import brute_force  # noqa: E402

BUILD = pathlib.Path.cwd()
PROGRAMS = [BUILD, BUILD / "tests/reference", BUILD / "tests/bench"]


def output(command):
    return subprocess.run(shlex.split(command), capture_output=True).stdout


def agree(what, found, wanted):
    if found != wanted or not wanted:
        sys.exit(f"{what}: the answers differ: {found[:80]!r} against {wanted[:80]!r}")


def seconds(commands, runs, rounds):
    """Medians over rounds that alternate the commands, so that drift hits them all alike."""
    times = [[] for _ in commands]
    for _ in range(rounds):
        subprocess.run(["hyperfine", "-N", "-i", "--warmup", str(runs // 10), "--runs", str(runs),
                        "--export-json", "times.json", *commands], check=True, capture_output=True)
        for samples, result in zip(times, json.loads(pathlib.Path("times.json").read_text())["results"]):
            samples += result["times"]
    return [statistics.median(samples) for samples in times]


def megabytes(command):
    run = subprocess.run(["time", "-f", "%M", *shlex.split(command)], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    return int(run.stderr.split()[-1]) * 1024 / 1e6


def report(work, runs, commands, rounds=5, with_memory=False):
    """The first command is resq's."""
    print(work)
    times = seconds(commands, runs, rounds)
    for command, time in zip(commands, times):
        ratio = f"resq is {time / times[0]:.1f}x faster" if time > times[0] else f"resq takes {times[0] / time:.2f}x"
        memory = f"{megabytes(command):4.0f} MB" if with_memory else ""
        name = " ".join(command.split()[:2])
        print(f"  {name:18} {time * 1000:9.2f} ms {memory:>7}  {ratio if command is not commands[0] else ''}".rstrip(), flush=True)


def judge_batch(ours, theirs):
    """XrmGetResource breaks its own rules now and then, so where the two differ the rules decide."""
    pairs = (re.split(r":\s", line, maxsplit=1) for line in pathlib.Path("medium.ad").read_text().splitlines() if line[0] != "!")
    entries = {tuple((binding == "*", word) for binding, word in re.findall(r"([.*]?)([^.*]+)", name)): value for name, value in pairs}
    queries = pathlib.Path("queries.tsv").read_text().splitlines()
    disputed = [(query, answer) for query, answer, other in zip(queries, ours, theirs, strict=True) if answer != other]
    for query, answer in disputed:
        agree(query, answer + "\n", brute_force(entries, *(path.split(".") for path in query.split("\t"))) + "\n")
    print(f"(libX11 breaks the precedence rules in {len(disputed)} of {len(queries)} answers)")


def beside_xrdb(command):
    """xrdb wants a display even when it loads nothing."""
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            xrdb = f"xrdb -n small.ad -display :{int(server.stdout.readline())}"
            agree("xrdb", output(command), output(xrdb).partition(b"\n*foreground:\t")[2].partition(b"\n")[0] + b"\n")
            report("the same beside xrdb", 10, [command, xrdb])
        finally:
            server.terminate()


def resource_benchmarks():
    name, kind = "app0.main.foreground", "App0.Main.Foreground"
    small = [f"resq query {name} -c {kind} small.ad", "empty", f"xlib query small.ad {name} {kind}",
             f"xcb-query small.ad {name} {kind}"]
    pathlib.Path("after-cpp.ad").write_bytes(output("cpp -P -x c small.ad"))
    agree("small.ad", output(small[0]), output(f"xlib query after-cpp.ad {name} {kind}"))
    report("one query, small.ad", 20, small, rounds=60)
    beside_xrdb(small[0])

    name = pathlib.Path("large.ad").read_text().splitlines()[-2].partition(":")[0].replace("*", ".shell.")
    large = [f"resq query {name.lower()} -c {name} large.ad", f"xlib query large.ad {name.lower()} {name}", "wc -l large.ad"]
    agree("large.ad", output(large[0]), output(large[1]))
    report(f"one query, large.ad ({os.path.getsize('large.ad') / 1e6:.0f} MB)", 2, large, with_memory=True)

    merges = ["resq merge large.ad", "xlib merge large.ad"]
    agree("merge", *(sorted(output(command).splitlines()) for command in merges))
    report("merge large.ad", 2, merges, with_memory=True)

    batches = ["resq query --batch queries.tsv medium.ad", "xlib batch medium.ad queries.tsv"]
    judge_batch(*(output(command).decode().splitlines() for command in batches))
    report("--batch, queries.tsv on medium.ad", 2, batches)


def type_benchmarks(database):
    first = pathlib.Path("paths.txt").read_text().splitlines()[0]
    one, many = f"resq query -q --type-of {first} {database}", f"resq query -q --paths-from paths.txt {database}"
    agree("--type-of", output(one), output(many).partition(b"\t")[2].partition(b"\n")[0] + b"\n")
    report("--type-of one file, CDE's database", 20, [one, "empty"], rounds=40)
    report("--paths-from paths.txt", 5, [many, "xargs -a paths.txt head -qc 64"])


def stanza_benchmark():
    command = "resq query -s host9999 setting_9 hosts.conf"
    agree("hosts.conf", output(command), pathlib.Path("hosts.conf").read_bytes().rpartition(b" = ")[2])
    report("one query, last stanza of hosts.conf", 20, [command, "wc -l hosts.conf"], rounds=40)


def main():
    database = pathlib.Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else None
    os.environ.update(PATH=os.pathsep.join([*map(str, PROGRAMS), os.environ["PATH"]]), LC_ALL="C")
    os.environ.pop("DISPLAY", None)
    with tempfile.TemporaryDirectory() as directory:
        subprocess.run([sys.executable, pathlib.Path(__file__).with_name("workloads.py"), directory], check=True)
        os.chdir(directory)
        resource_benchmarks()
        stanza_benchmark()
        if database:
            type_benchmarks(database)
        else:
            print("typing files is not timed: pass CDE_DATABASE=DIR, a directory of CDE's .dt files")


main()
