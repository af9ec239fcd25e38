"""Holds lint's parser of translation tables to Xt's own, which tests/reference/translations runs."""
import pathlib
import re
import subprocess

from support import EFFORT, expect, main, objects, resource_file, resq, resq_entries, rng, write

MODIFIERS = "Ctrl Shift Meta Alt Super Hyper Lock Mod1 Mod5 Button1 Button5 c s m a su h l ^ $ @Num_Lock @a".split()
KEYS = r"""a Z 0 F1 F35 Return Prior Page_Up KP_Add plus space ISO_Left_Tab XF86AudioMute XF86_Copy osfHelp SunProps
    U20AC U00e9 0x41 65 + ( ) < > " \: \, \\ Cyrillic_ya dead_grave braille_dots_158""".split()
EVENTS = [
    ("Key KeyPress KeyDown KeyRelease KeyUp Ctrl Meta Shift", KEYS + [" " + key for key in KEYS]),
    ("Btn1Down Btn3Up Btn5Down BtnMotion Btn2Motion Expose Map Unmap Configure Visible Keymap ResReq", []),
    ("BtnDown BtnUp ButtonPress ButtonRelease", ["Button1", "Button5"]),
    ("Motion MotionNotify PtrMoved MouseMoved", ["Normal", "Hint"]),
    ("Enter EnterWindow Leave LeaveNotify FocusIn FocusOut", ["Normal", "Grab", "Ungrab", "WhileGrabbed"]),
    ("Mapping MappingNotify", ["Modifier", "Keyboard", "Pointer"]),
    ("Message ClientMessage Prop SelClr Select", ["WM_PROTOCOLS", " PRIMARY"]),
]
ARGUMENTS = ["PRIMARY", "0x1b", "1", "-2", "a(b", '"two words"', '"a\\"b"', '"c\\\\"', '"),("', '""', '"\n"']
DAMAGE = [*"<>():,\"\\~!@#^$+-_ \t\n0189aZ", "\r", "\xe9", "\0", "None", "Any ", "Ctrl", "<Key>", "(2)", "()", "\n\n"]


def gap():
    return rng.choice(["", "", " ", " ", "\t ", "  "])


def some(make, least, most):
    return [make() for _ in range(rng.randint(least, most))]


def event():
    if rng.random() < 0.1:
        return '"' + "".join(some(lambda: rng.choice(["a", "^c", "$x", '\\"', " ", ":"]), 1, 3)) + '"'
    modifiers = rng.choice(["", "", "", "!", ":", "! :"]) + "".join(some(lambda: rng.choice(["", "~"]) + rng.choice(MODIFIERS) + " ", 0, 2))
    if rng.random() < 0.1:
        modifiers = rng.choice(["None", "Any"]) + gap()
    types, details = rng.choice(EVENTS[:1] * 4 + EVENTS)
    count = rng.choice([""] * 8 + ["(2)", "(3+)", "(10)"])
    return f"{modifiers}<{rng.choice(types.split())}>{count}{rng.choice(details + [''])}"


def action():
    arguments = rng.choice([",", ", ", " "]).join(some(lambda: rng.choice(ARGUMENTS), 0, 3))
    return f"{rng.choice(['quit', 'insert-selection', 'Set_2', 'a$b'])}({gap()}{arguments}{gap()})"


def binding():
    return f"{gap()}{(gap() + ',' + gap()).join(some(event, 1, 2))}{gap()}:{gap()}{gap().join(some(action, 0, 2))}{gap()}"


def table():
    directive = rng.choice(["", "#override ", "#override\n", "#augment \n", " #replace\t"])
    return directive + "\n".join(some(binding, 1, 3)) + rng.choice(["", "\n"])


def damaged(text):
    for _ in range(rng.randint(1, 2)):
        at = rng.randrange(len(text) + 1)
        text = rng.choice([text[:at] + rng.choice(DAMAGE) + text[at + rng.randrange(2):],
                           text[:at] + text[at + rng.randint(1, 3):],
                           text[:at] + text[at:at + 1].swapcase() + text[at + 1:]])
    return text


def compare(tables):
    """Return how many of the tables Xt rejects, once lint has been found to reject the same ones."""
    verdicts = subprocess.run(["translations"], input=b"".join(text.hex().encode() + b"\n" for text in tables),
                              capture_output=True, check=True).stdout.split(b"\n")[:-1]
    expect(len(verdicts), len(tables), "the number of Xt's verdicts")
    path = write("tables", resource_file({b"w%d.translations" % i: text for i, text in enumerate(tables)}))
    findings = objects(resq("lint", "-F", "xlib", "-O", "json", path, status=(0, 1)))
    rejected = {finding["line"] - 1: finding["message"] for finding in findings if finding["rule"] == "bad-translations"}
    for i, (text, verdict) in enumerate(zip(tables, verdicts)):
        expect(i in rejected, verdict != b"valid", f"whether {text!r} is rejected; Xt: {verdict}; lint: {rejected.get(i)}")
    return len(rejected)


def generated():
    count = 2000 * EFFORT
    expect(compare([table().encode() for _ in range(count)]), 0, "the number of sound tables rejected")
    rejected = compare([damaged(table()).encode("latin-1") for _ in range(3 * count)])
    expect(count < rejected < 2.7 * count, True, f"whether damage gives both verdicts ({rejected} of {3 * count} rejected)")


def limits():
    tables = [f"<Key>a: {'x' * length}()" for length in (198, 199)] + [f"<Message>{'x' * length}: f()" for length in (998, 999)]
    tables += [f"<Btn1Up>({count}): f()" for count in ("010", "08", "000001", "0000001")]
    expect(compare([text.encode() for text in tables]), 4, "the number of tables past a limit")


def keysyms():
    """Every name in lint's list is one that Xt knows."""
    source = (pathlib.Path(__file__).resolve().parents[2] / "src/lint/xrm/keysyms.c").read_text()
    listed = source[source.index("families[] = {"):source.index("clang-format on")]
    names = [prefix + ending for prefix, endings in re.findall(r'{"(\w*)",([^}]*)}', listed) for ending in re.findall(r"\w+", endings)]
    expect(len(names) > 2000, True, "whether the list was found")
    expect(compare([f"<Key>{name}: f()".encode() for name in names]), 0, "the number of keys rejected")


def installed(directory):
    tables = [value for path in sorted(pathlib.Path(directory).iterdir()) for name, value in resq_entries("-F", "xlib", path).items()
              if re.search(rb"[.*](base)?(translations|accelerators)$", name, re.I)]
    expect(len(tables) > 0, True, "whether there are tables")
    compare(tables)
    compare([damaged(text.decode("latin-1")).encode("latin-1") for text in tables * 3])


main(globals())
