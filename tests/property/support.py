"""What the scripted tests share. They run in a scratch directory, with resq and xlib on the PATH."""
import json
import os
import pathlib
import random
import re
import shutil
import subprocess
import sys

RESQ = shutil.which("resq")
SEED = int(os.environ.get("SEED", "1"))
EFFORT = int(os.environ.get("EFFORT", "1"))
SANITIZER_SETTINGS = {name: value for name, value in os.environ.items() if name.endswith("SAN_OPTIONS")}
rng = random.Random(SEED)


def resq(*arguments, status=(0,), stdin=b"", env=None, cwd=None):
    """Return the standard output of a run that ends with one of the expected statuses."""
    if env is not None:
        env = {**SANITIZER_SETTINGS, **env}
    run = subprocess.run([RESQ, *arguments], input=stdin, capture_output=True, env=env, cwd=cwd, timeout=60)
    if run.returncode not in status:
        sys.exit(f"resq {arguments} exited with {run.returncode} (seed {SEED}): {run.stderr.decode(errors='replace')}")
    return run.stdout


def expect(found, wanted, context):
    if found == wanted:
        return
    if isinstance(found, dict):
        keys = [key for key in {**found, **wanted} if found.get(key) != wanted.get(key)][:3]
        found, wanted = ({key: side.get(key) for key in keys} for side in (found, wanted))
    if isinstance(found, set):
        found, wanted = found - wanted, wanted - found
    sys.exit(f"{context} (seed {SEED})\n  found:  {found!r}\n  wanted: {wanted!r}")


def write(name, data):
    pathlib.Path(name).write_bytes(data.encode() if isinstance(data, str) else data)
    return name


def objects(output):
    return [json.loads(line) for line in output.splitlines()]


def unescape(field):
    """Decode a field of resq's tsv, or of a case's table."""
    letters = {b"n": b"\n", b"t": b"\t", b"\\": b"\\"}
    return re.sub(rb"\\([0-7]{3}|.)", lambda m: letters.get(m[1]) or bytes([int(m[1], 8)]), field)


def resq_entries(*arguments):
    lines = resq("merge", "-O", "tsv", "-q", *arguments).split(b"\n")[:-1]
    return dict(tuple(map(unescape, line.split(b"\t"))) for line in lines)


def xlib_entries(path):
    lines = subprocess.run(["xlib", "entries", path], capture_output=True, check=True).stdout.split(b"\n")[:-1]
    return {name: bytes.fromhex(value.decode()) for name, _, value in (line.rpartition(b"\t") for line in lines)}


def awkward_bytes(longest=12, with_nul=True):
    pieces = [b" ", b"\t", b"\n", b"\r", b"\\", b"'", b'"', b"`touch ran`", b"$(touch ran)", b"$HOME", b"!", b"#", b"~",
              b"//", b"/*", b"*/", b"linux", b"COLOR", b"n", b"1", b"012", b"\xc3\xa9", b";", b":", b"=", b"??/"]
    least = 0 if with_nul else 1
    return b"".join(rng.choice(pieces) if rng.random() < 0.7 else bytes([rng.randrange(least, 256)])
                    for _ in range(rng.randrange(longest)))


def resource_file(values):
    """Spell every byte in octal, which owes nothing to resq's own writer."""
    return b"".join(name + b": " + b"".join(b"\\%03o" % byte for byte in value) + b"\n" for name, value in values.items())


def main(checks):
    """Run the function that the first argument names, with the other arguments."""
    checks[sys.argv[1]](*sys.argv[2:])
