"""Holds resq to the answers of the original implementations. See ../cases/README."""
import os
import pathlib
import re
import tempfile

from support import expect, main, objects, resq, unescape, write


def each_case(directory):
    cases = sorted(path for path in pathlib.Path(directory).resolve().iterdir() if path.is_dir())
    assert cases
    return cases


def table(path):
    return [line.split(b"\t") for line in path.read_bytes().split(b"\n")[:-1]] if path.exists() else []


def xrm_merge(directory):
    for case in each_case(directory):
        failure = case / "expected.fails"
        status, wanted = (int(failure.read_text()), b"") if failure.exists() else (0, (case / "expected.merge").read_bytes())
        expect(resq("merge", "main", cwd=case, status=[status]), wanted, case.name)


def xrm_lint(directory):
    for case in each_case(directory):
        wanted = (case / "expected.lint").read_text().splitlines()
        findings = objects(resq("lint", "-O", "json", "main", cwd=case, status=[1 if wanted else 0]))
        expect([f"{f['file']}:{f['line']} {f['rule']}" for f in findings], wanted, case.name)


def ask_stanza(row, path, **where):
    stanza, variable, kind, status, value = map(unescape, row)
    scope = [] if stanza == b"-" else ["-s", stanza]
    found = resq("query", "--keep-going", *scope, "--as", kind, "-k", variable, *path, status=[0 if status == b"found" else 1], **where)
    is_empty_list = kind.startswith(b"list") and value == b""
    expect(found, value + b"\n" if status == b"found" and not is_empty_list else b"", f"{where} {row}")


def stanza_environment(case):
    return dict(line[0].split(b"=", 1) for line in table(case / "env"))


def stanza(directory):
    for case in each_case(directory):
        for row in table(case / "expected.tsv"):
            ask_stanza(row, ["-F", "stanza", "main.conf"], cwd=case, env=stanza_environment(case))


def stanza_merged(directory):
    for case in each_case(directory):
        merged = resq("merge", "-F", "stanza", "--keep-going", "main.conf", cwd=case, env=stanza_environment(case))
        write(case.name, merged)
        expect(resq("merge", "--strict", case.name, env={}), merged, f"{case.name} merged twice")
        for row in table(case / "expected.tsv"):
            if not re.search(rb"^-$|[*?[]", row[0]):
                ask_stanza(row, [case.name], env={})


def create_files(case, root):
    modes = []
    for name, kind, mode, content in table(case / "files.tsv"):
        path = root + b"/" + name
        if kind == b"l":
            os.symlink(content, path)
            continue
        if kind == b"d":
            os.mkdir(path)
        else:
            write(os.fsdecode(path), unescape(re.sub(rb"(\\\\)|\\0([0-7]{3})", lambda m: m[1] or b"\\" + m[2], content)))
        modes.append((path, int(mode, 8)))
    for path, mode in reversed(modes):
        os.chmod(path, mode)


def dt_environment(case):
    listed = case / "searchpath"
    path = listed.read_text().strip().replace("@CASE@", str(case)) if listed.exists() else ",".join(map(str, sorted(case.glob("db*"))))
    return {"LANG": "C", "DTDATABASESEARCHPATH": path, **{name.decode(): value.decode() for name, value in table(case / "env.tsv")}}


def check_types(case, root, ask):
    rows = table(case / "expected.tsv")
    answers = ask("query", "--paths-from", "-", stdin=b"".join(root + b"/" + path + b"\n" for path, _ in rows))
    expect(dict(line.split(b"\t") for line in answers.splitlines()), {root + b"/" + path: kind for path, kind in rows}, case.name)
    path, kind = rows[0]
    expect(ask("query", "--type-of", root + b"/" + path, status=[int(kind == b"UNKNOWN")]), kind + b"\n", case.name)


def check_details(case, root, ask):
    for path, field, value in table(case / "attributes.tsv"):
        absent = value == b"(none)"
        found = ask("query", "--type-of", root + b"/" + path, "-k", field, status=[int(absent)])
        expect(found, b"" if absent else value.replace(b"@ROOT@", root) + b"\n", f"{case.name} {path} {field}")
    for path, name, kind in table(case / "buffers.tsv"):
        contents = pathlib.Path(os.fsdecode(root + b"/" + path)).read_bytes()
        found = ask("query", "--type-of", "-", *([] if name == b"-" else ["--buffer-name", name]), stdin=contents)
        expect(found, kind + b"\n", f"{case.name} buffer {path} {name}")
    if (case / "criteria-order.txt").exists():
        listing = ask("dump", "--search-path", "--generated", "--kind", "criteria")
        expect(re.findall(rb"^DATA_CRITERIA (.*)", listing, re.M), (case / "criteria-order.txt").read_bytes().splitlines(), case.name)


def check_actions(case, ask, with_places):
    for row in table(case / "actions.tsv"):
        action, kind, data_type, mode, count, chosen, file, line = (field.decode() for field in row)
        given = {"--arg-class": kind, "--arg-type": data_type, "--arg-mode": mode, "--arg-count": count}
        options = [word for pair in given.items() if pair[1] != "-" for word in pair]
        status = {"NONE": 1, "LOOP": 2}.get(chosen, 0)
        answers = objects(ask("query", "-O", "json", "--action", action, *options, status=[status]))
        if status == 0:
            expect(answers[0]["scope"], chosen, f"{case.name} {row}")
        if status == 0 and with_places:
            expect((answers[0]["file"][-len(file):], answers[0]["line"]), (file, int(line)), f"{case.name} {row}")


def dt_case(case, how="cde"):
    """`how` is cde, merged (load what merge wrote, alone) or dt (the file types only)."""
    case = pathlib.Path(case).resolve()
    env = dt_environment(case)
    with tempfile.TemporaryDirectory() as root, tempfile.TemporaryDirectory() as merged:
        dialect = ["-F", "dt" if how == "dt" else "cde"]
        if how == "merged":
            resq("merge", *dialect, "--search-path", "-o", f"{merged}/all.dt", env=env)
            env["DTDATABASESEARCHPATH"], dialect = merged, ["--strict"]

        def ask(*arguments, **keywords):
            return resq(*arguments, *dialect, env=env, **keywords)

        create_files(case, os.fsencode(root))
        check_types(case, os.fsencode(root), ask)
        if how != "dt":
            check_details(case, os.fsencode(root), ask)
            check_actions(case, ask, with_places=how == "cde")


def dt(directory, how="cde"):
    for case in each_case(directory):
        dt_case(case, how)


def recognized(directory):
    """Without -F, a case's file gives what it gives in its own family."""
    families = {"xrm/*/main": ["xrm"], "dt/*/db*/*.dt": ["dt"], "stanza/*/main.conf": ["stanza", "aix", "ini"]}
    for pattern, formats in families.items():
        with_entries = 0
        for path in filter(pathlib.Path.is_file, pathlib.Path(directory).glob(pattern)):
            where = {"stdin": path.read_bytes(), "cwd": path.parent}
            wanted = [resq("dump", "--keep-going", "-F", name, **where) for name in formats]
            found = resq("dump", "--keep-going", **where)
            expect(found in wanted, True, path)
            with_entries += found != b""
        expect(with_entries >= 30, True, f"only {with_entries} files of {pattern} have entries")


main(globals())
