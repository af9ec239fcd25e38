"""resq -p builds the database that a real Xt program builds when it starts."""
import contextlib
import dataclasses
import os
import pathlib
import shutil
import subprocess

from support import EFFORT, expect, main, resq, rng, write
from xvfb import private_display

HOST = os.uname().nodename
XROOT, XT = shutil.which("xroot"), shutil.which("xt")


@dataclasses.dataclass
class Start:
    name: str
    kind: str
    root: pathlib.Path
    env: dict
    xrm: list
    server: bytes | None
    screen: bytes | None


def set_properties(display, start):
    for name, text in (("RESOURCE_MANAGER", start.server), ("SCREEN_RESOURCES", start.screen)):
        verb = "delete" if text is None else "put"
        subprocess.run([XROOT, verb, name], input=text or b"", env={"DISPLAY": display}, check=True)


def batch_of(queries):
    return "".join(f"{name}\t{kind}\n" for name, kind in queries).encode()


def ask_resq(start, queries, *inputs, **env):
    """Return the value for each query, which is empty for a miss."""
    lines = [word for line in start.xrm for word in ("-e", line)]
    output = resq("query", "-q0", "-p", f"{start.name}:{start.kind}", "--batch", "-", *lines, *inputs,
                  stdin=batch_of(queries), env={**start.env, **env}, cwd=start.root, status=(0, 1))
    return dict(zip(queries, output.decode().split("\0")[:-1], strict=True))


def ask_xt(start, queries, display, sets_locale):
    lines = [word for line in start.xrm for word in ("-xrm", line)]
    output = subprocess.run([start.name, start.kind, "locale" if sets_locale else "no-locale", *lines], executable=XT,
                            input=batch_of(queries), env={**start.env, "DISPLAY": display}, cwd=start.root,
                            capture_output=True, check=True, timeout=60).stdout
    return dict(zip(queries, (line[1:] for line in output.decode().splitlines()), strict=True))


def inputs_without_display(start):
    if start.server is None:
        return ["--no-server"]
    return ["-F", "xlib", write(start.root / "held", start.server)]


def read_case(case):
    root = pathlib.Path(shutil.copytree(case / "root", case.name, copy_function=shutil.copyfile)).resolve()
    for directory, _, _ in os.walk(root):
        os.chmod(directory, 0o755)
    for path in list(root.rglob("*@HOST@*")):
        path.rename(path.with_name(path.name.replace("@HOST@", HOST)))

    def optional(name):
        return (case / name).read_bytes() if (case / name).exists() else None

    settings = (case / "env").read_text().replace("@ROOT@", str(root)).replace("@HOST@", HOST)
    start = Start(*(case / "program").read_text().split(), root, dict(line.split("=", 1) for line in settings.splitlines()),
                  (optional("xrm") or b"").decode().splitlines(), optional("server"), optional("screen"))
    rows = [line.split("\t") + [""] for line in (case / "queries").read_text().splitlines()]
    return start, {(row[0], row[1]): row[2] for row in rows}


def all_cases(directory):
    cases = sorted(path for path in pathlib.Path(directory).iterdir() if path.is_dir())
    assert cases
    return cases


def cases_without_server(directory):
    for case in all_cases(directory):
        start, wanted = read_case(case)
        if start.screen is None:
            expect(ask_resq(start, list(wanted), *inputs_without_display(start)), wanted, case.name)


def cases_with_server(directory):
    with private_display() as display:
        for case in all_cases(directory):
            start, wanted = read_case(case)
            set_properties(display, start)
            expect(ask_resq(start, list(wanted), DISPLAY=display), wanted, case.name)


# Two more locales are made out of C.UTF-8. Xlib knows the first of them and not the second.
MADE_LOCALES = ["de_DE.UTF-8", "zz_YY.UTF-8"]
LANGUAGES = ["", "C", "POSIX", "C.UTF-8", "C.UTF-8", "C.utf8", "zz_ZZ", "zz.x@y", "de_DE.UTF-8", *MADE_LOCALES]
LANGUAGE_DIRECTORIES = ["", "", "C", "C.UTF-8", "C.utf8", "zz", "zz_ZZ", "de", "DE", "UTF-8", *MADE_LOCALES]
CUSTOMIZATIONS = ["-color", "-mono", "", "-color "]


def make_locales():
    """Return the environment that finds them. glibc's newlocale() leaks its copy of LOCPATH."""
    with contextlib.suppress(FileNotFoundError):
        for name in MADE_LOCALES:
            shutil.copytree("/usr/lib/locale/C.utf8", f"locales/{name}")
    return {"LOCPATH": os.path.abspath("locales"),
            "LSAN_OPTIONS": "suppressions=" + os.path.abspath(write("leaks", "leak:argz_add_sep\nleak:argz_create_sep\n"))}


def random_lines(place, name, kind):
    """Each place answers `place` for some keys that it shares with the others."""
    def start():
        return rng.choice(["*", "*", "*.", "?.", f"{name}.", f"{kind}.", f"{kind}*", "other."])

    lines = [f"{start()}{rng.choice('abcdABCD')}: {place}" for _ in range(rng.randrange(4))]
    lines.append(f"*from{rng.randrange(12)}: {place}")
    if rng.random() < 0.3:
        lines.append(f"{start()}{rng.choice('ccC')}ustomization: {rng.choice(CUSTOMIZATIONS)}")
    if rng.random() < (0.6 if place == "xrm" else 0.2):
        lines.append(f"{start()}{rng.choice('xxX')}nlLanguage: {rng.choice(LANGUAGES)}")
    if rng.random() < 0.05:
        lines.append(f"{start()}name: other")
    if rng.random() < 0.1:
        lines.append(f'#include "{rng.choice(["included", "absent"])}"')
    rng.shuffle(lines)
    return lines


def random_text(place, name, kind):
    return b"" if rng.random() < 0.1 else "".join(line + "\n" for line in random_lines(place, name, kind)).encode()


def random_tree(root, name, kind):
    places = ["home/.Xdefaults", f"home/.Xdefaults-{HOST}", "home/.Xresources", "host", kind]
    places += [os.path.join(top, language, middle, kind + customization)
               for top, middle in [("home", ""), ("apps", ""), ("etc", "app-defaults"), ("a:b", "")]
               for language in LANGUAGE_DIRECTORIES for customization in CUSTOMIZATIONS if rng.random() < 0.35]
    root.mkdir()
    write(root / "included", "*included: yes\n")
    for place in dict.fromkeys(places):
        path, luck = root / place, rng.random()
        path.parent.mkdir(parents=True, exist_ok=True)
        if luck < 0.6:
            path.write_bytes(random_text(place, name, kind))
        elif luck < 0.65:
            path.mkdir()
        elif luck < 0.7:
            path.symlink_to(rng.choice(["dangling", "/dev/null"]))


def random_search_path(root):
    def element():
        if rng.random() < 0.15:
            return rng.choice(["", "%D", "%N%", "%%N"])
        return "/".join([rng.choice([f"{root}/etc", f"{root}/etc", f"{root}/home", f"{root}/a%:b", "%apps"]),
                         rng.choice(["%L", "%L", "%l", "%t", "%c", "", "%S"]), "%T", rng.choice(["%N%C", "%N%C%S", "%N"])])

    return ":".join(element() for _ in range(rng.randrange(7)))


def random_start(root, name, kind):
    random_tree(root, name, kind)
    optional = {
        "XFILESEARCHPATH": (0.9, random_search_path(root)),
        "XUSERFILESEARCHPATH": (0.25, random_search_path(root)),
        "XAPPLRESDIR": (0.3, rng.choice([f"{root}/apps", "apps/", "", "nowhere:apps"])),
        "XENVIRONMENT": (0.3, rng.choice(["host", f"{root}/host", "absent", ""])),
        "RESOURCE_NAME": (0.15, "other"),
        "LANG": (0.7, rng.choice(LANGUAGES)),
        "LC_ALL": (0.15, rng.choice(LANGUAGES)),
        "LC_CTYPE": (0.2, rng.choice(LANGUAGES)),
        "LC_TIME": (0.1, rng.choice(LANGUAGES)),
    }
    env = {"HOME": f"{root}/home", **{key: value for key, (odds, value) in optional.items() if rng.random() < odds}}
    return Start(name, kind, root, env, random_lines("xrm", name, kind) if rng.random() < 0.5 else [],
                 random_text("server", name, kind) if rng.random() < 0.6 else None,
                 random_text("screen", name, kind) if rng.random() < 0.3 else None)


def as_xt():
    """xlogo is a program of the catalogue that does not call XtSetLanguageProc."""
    locales = make_locales()
    resources = [*"abcd", "included", "customization", "xnlLanguage", *(f"from{i}" for i in range(12))]
    with private_display() as display:
        for number in range(100 * EFFORT):
            name, kind, sets_locale = rng.choice([("demo", "Demo", True)] * 2 + [("xlogo", "XLogo", False)])
            start = random_start(pathlib.Path("tree").resolve(), name, kind)
            start.env.update(locales)
            queries = [(f"{first}.{last}", f"{kind}.{last[0].upper()}{last[1:]}") for first in (name, "other") for last in resources]
            set_properties(display, start)
            wanted = ask_xt(start, queries, display, sets_locale)
            expect(ask_resq(start, queries, DISPLAY=display), wanted, f"start {number}, {start}")
            if start.screen is None:
                expect(ask_resq(start, queries, *inputs_without_display(start)), wanted, f"start {number} with no display, {start}")
            shutil.rmtree(start.root)


def as_xgetdefault():
    with private_display() as display:
        for number in range(20 * EFFORT):
            start = random_start(pathlib.Path("tree").resolve(), "Xft", "Program")
            start.env["DISPLAY"] = display
            set_properties(display, start)
            for resource in "abc":
                wanted = subprocess.run([XROOT, "default", "Xft", resource], env=start.env, cwd=start.root, capture_output=True).stdout
                found = resq("query", "-q", "-p", "Xft", resource, env=start.env, cwd=start.root, status=(0, 1))
                expect(found, wanted, f"start {number}, {resource}, {start}")
            shutil.rmtree(start.root)


main(globals())
