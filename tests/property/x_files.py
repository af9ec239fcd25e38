"""Makes X resource files as people write them, with all that cpp and Xlib disagree about."""
import collections

from support import rng

# The same few keys come up again and again, in several spellings.
KEYS = [["*background", "*.background"], ["*foreground", "*.foreground"], ["*color4", "*.color4"],
        ["viewer*title", "viewer*.title", "viewer.*title"], ["viewer.url"], ["viewer.path"], ["bar.label"],
        ["bar.command"], ["Editor*status.text"], ["?.prompt"], ["panel.clock-format"], ["Xft.dpi"]]

PLAIN_VALUES = ["96", "#1c2023", "steel blue", "true", "xft:Mono:size=9", "-misc-fixed-*-*-*-*-13-*", "80x24+0-0", ""]
AWKWARD_VALUES = [
    "https://example.org/a?b=c#top", "file:///usr/share/doc", "//host/share", "a // b", "*/ done",
    "a /* b */ c", "it's", "it's Bob's", "'single'", '"two  blanks"', '5" disk', "say \"it's\" //now", "\"http://in.quotes\"",
    "sh -c 'echo \"$1\"'", "two  blanks", "tab\there", "\\ leading", "trailing\\040", "C:\\\\dir", "one\\ntwo",
    "\\033[1m", "\\\\n", "café", "größe → ☃", "日本語", "\"naïve\"", "linux", "xterm-unix", "COLOR", "WIDTH px", "__FILE__",
    "INK", "FONT(9)", "what??/", "Really??!", "No! Never", "#override", "50% ## more", "$HOME/bin", "%H:%M"]
# Under cpp these hide the lines after them.
HIDING_VALUES = ["~/pics/*.png", "/usr/share/*/*.xpm", "image/*", "C:\\\\dir\\\\"]

COMMENTS = ["! {}", "!{}", "! it's {}", "! see https://example.org/{}", "!*background: {}", "! {} \"open", "! café {}",
            "!!! {} !!!", "# {}", "# it's {}", "#### {}", "  ! {}"]
CPP_COMMENTS = ["/* {} */", "// {}", "/*\n * {}\n * old.value: 1\n */", "/* it's {} */"]
HIDING_COMMENTS = ["! {} /\\_/\\", "! {} in themes/*.ad"]

# A slip as it is written, and the name and value that were meant.
SLIPS = [
    ("Xterm*color{n}: red", "XTerm*color{n}", b"red"),
    ("Urxvt.color{n}: red", "URxvt.color{n}", b"red"),
    ("app{n}.background: red  ", "app{n}.background", b"red"),
    ("app{n}.background: red ! {remark}", "app{n}.background", b"red"),
    ("app{n}.background: #102030 /* {remark} */", "app{n}.background", b"#102030"),
    ("app{n}.background: red // {remark}", "app{n}.background", b"red"),
    ("app{n}.width: 20 # {remark}", "app{n}.width", b"20"),
    ("app{n}.text: \\e[1m", "app{n}.text", b"\033[1m"),
    ("app{n}.text: a\\x07", "app{n}.text", b"a\007"),
    ("app{n}.translations: #override \\n\\ \n<Key>a: f()", "app{n}.translations", b"#override \n<Key>a: f()"),
    ("app{n}.translations: \\ \n#override <Key>a: f()", "app{n}.translations", b"#override <Key>a: f()"),
    ("app{n}.translations: #override \\n\n<Key>a: f()", "app{n}.translations", b"#override \n<Key>a: f()"),
    ("app{n}.width 20", "app{n}.width", b"20"),
]
REMARKS = ["why", "it's new", "see https://example.org", "was: blue", "café", "a \"b", "and / or"]
HIDING_REMARKS = ["see themes/*.xr", "C:\\dir\\"]


def normalized(name):
    return name.replace("*.", "*").replace(".*", "*").encode()


def any_value():
    if rng.random() < 0.15:
        return rng.choice(["", " "]).join(rng.sample(AWKWARD_VALUES, 2))
    return rng.choice(rng.choices([PLAIN_VALUES, AWKWARD_VALUES, HIDING_VALUES], [8, 11, 1])[0])


def hides_lines(value):
    return value in HIDING_VALUES or "/*" in value.replace("/* b */", "")


class XFile:
    """`text` is the file, and `theme` a file that it may include. The rest is what the author meant."""

    def __init__(self, with_slips=False):
        self.with_slips = with_slips
        self.uses_cpp = rng.random() < 0.5
        self.may_hide = rng.random() < 0.15  # whether a line may hide others from cpp
        self.tests_color = False
        self.comments = []
        self.slips = {}
        self.written = collections.defaultdict(list)  # the values of each name, as they are spelt
        self.theme = "".join(self.entry() + "\n" for _ in range(2))

        makers = [self.entry] * 8 + [self.comment] * 3 + [lambda: "", self.continued_entry]
        if self.uses_cpp:
            makers += [self.conditional, self.commented_entry, self.macro_user]
        if with_slips:
            makers += [self.slip] * 4
        lines = [rng.choice(makers)() for _ in range(rng.randrange(2, 12))]
        if rng.random() < 0.2:
            lines.insert(rng.randrange(len(lines)), '#include "theme"')
        if self.uses_cpp:
            lines[:0] = ["#define INK #c7ccd1", "#define FONT(points) xft:Mono:size=points", "#define LAPTOP 1"]
        self.text = "\n".join(lines) + rng.choices(["\n", ""], [9, 1])[0]

    def entry(self, value=None):
        name = rng.choice(rng.choice(KEYS))
        # After a colour or a number, lint takes awkward text for a comment. SLIPS has those lines.
        if value is None and self.with_slips and name.endswith(("ground", "color4", "dpi")):
            value = rng.choice(PLAIN_VALUES[:3])
        while value is None or (hides_lines(value) and not self.may_hide):
            value = any_value()
        self.written[normalized(name)].append(value)
        return rng.choice(["", "", "", "  "]) + name + rng.choice([": ", ": ", ":\t", ":", " : ", ":    "]) + value

    def continued_entry(self):
        return self.entry(rng.choice(["one \\\n    two", "\\\n\tnext", "a\\n\\\nb: c\\n\\\n! d"]))

    def commented_entry(self):
        return self.entry(rng.choice(PLAIN_VALUES[:4])) + rng.choice([" /* laptop */", " // laptop", "\t/* it's\nlong */"])

    def macro_user(self):
        return self.entry(rng.choice(["INK", "FONT(9)", "[90]INK"]))

    def comment(self):
        forms = COMMENTS + CPP_COMMENTS * 2 * self.uses_cpp + HIDING_COMMENTS * 3 * self.may_hide
        self.comments.append(f"note{len(self.comments)}x")
        return rng.choice(forms).format(self.comments[-1])

    def conditional(self):
        test = rng.choice(["#ifdef LAPTOP", "#ifndef LAPTOP", "#if 0", "#if LAPTOP > 0", "#ifdef DESKTOP", "#ifdef COLOR"])
        self.tests_color |= "COLOR" in test
        lines = [test, self.entry()]
        if rng.random() < 0.5:
            lines += ["#else", self.entry()]
        return "\n".join([*lines, "#endif"])

    def slip(self):
        text, name, value = rng.choice(SLIPS)
        words = {"n": len(self.slips) + 5, "remark": rng.choice(REMARKS + HIDING_REMARKS * 3 * self.may_hide)}
        self.slips[name.format(**words).encode()] = value
        return text.format(**words)
