"""Searching a page, the outline, options, and searching the manual."""

from harness import need_feature
from reader.reading import numbered, page, reader

OPTIONS = [line for number in range(1, 31)
           for line in (".TP", f".B \\-\\-flag{number}", f"Meaning {number}; but see \\-\\-flag20.")]


def test_search_as_you_type():
    page("a.1", *numbered(40), ".PP", "one needle", ".PP", *numbered(40), ".PP", "two needles", ".PP", *numbered(40))
    with reader("a") as window:
        window.type("/need")
        window.shows(r"\A +one needle", r"^/need +1 of 2")
        window.type("les")
        window.top_is("two needles")
        window.type("x")
        window.shows("^NAME", "no match")
        window.press("BSpace", "BSpace")
        window.top_is("one needle")
        window.press("Escape")
        window.shows("^NAME", "h help")
        window.type("/junk\025needle more\027\177\n")
        for key, top in (("n", "two"), ("n", "one"), ("N", "two"), ("N", "one"), ("BSpace", r"A\(1\)")):
            window.press(key)
            window.top_is(top)
        window.type("G?needle\n")
        window.top_is("two")
        window.type("n")
        window.top_is("one")
        window.type("/\n")
        window.shows(r"\A +two", "2 of 2")
        window.press("Escape")
        window.status_has("h help")
        window.type("/nowhere\n")
        window.status_has("Not found: nowhere")


def test_what_a_search_finds():
    page("a.1", "x" * 25 + " across", ".B lines", "and \\(lqquoted\\(rq $? Ärger", ".PP", "日本語の文章" * 4,
         ".TS", "lw(8) l.", "T{", "inside one cell", "T}\tbeside", ".TE", ".TP", "\\-a", "not \\-a here")
    with reader("a", columns=40) as window:
        window.shows("across\n +lines", "inside +beside")
        for words, count in (("across lines", 1), ('"quoted"', 1), ("$?", 1), ("ärger", 1), ("章日本", 3),
                             ("inside one cell", 1), ("-a", 2), ("^ *-a", 1), ("ins.de|bes.de", 2)):
            window.type(f"\007/{words}")
            window.status_has(f" 1 of {count}$")
        for words in ("Across", "acrosslines", "(["):
            window.type(f"\007/{words}")
            window.status_has("no match")


def test_an_option_leads_to_its_entry():
    page("a.1", *OPTIONS, ".TP", ".B \\-A", "Capital.", ".TP", ".B \\-a", "Small.", ".PP", "Only prose has \\-\\-odd.")
    with reader("a") as window:
        for typed, top in (("--flag20", "--flag20$"), ("--flag2", "--flag2$"), ("-a", "-a +Small"),
                           ("--flag7=yes", "--flag7$"), ("--odd", "Only prose"), ("--fl", "--flag1$")):
            window.type(f"{typed}\n")
            window.top_is(top)
        window.type("-A\n")
        window.top_is("-A +Capital")
        window.press("BSpace")
        window.top_is("--flag1$")


def test_an_option_of_the_command_at_hand():
    page("a.1", ".TP", ".B \\-p", "Of the page.", ".SH COMMANDS", ".TP", ".B read", "Reads.", ".RS", *OPTIONS,
         ".TP", ".B \\-p", "Of read.", ".RE")
    with reader("a") as window:
        window.type("--flag5\n-p\n")
        window.top_is("-p +Of read")
        window.type("g-p\n")
        window.top_is("-p +Of the page")


def test_outline():
    page("a.1", ".SS Flags", *OPTIONS, ".SH FILES", ".TP", ".I /etc/a", "The settings.")
    with reader("a") as window:
        window.press("o")
        window.shows(r"^ NAME\n DESCRIPTION\n   Flags\n     --flag1 +Meaning 1;", "^Outline:")
        window.press("Left")
        window.shows(r"   Flags\n FILES\n\n")
        window.press("Down", "Down", "Right", "Down", "Down", "Up", "Enter")
        window.top_is("--flag1$")
        window.press("o", "End", "Enter")
        window.top_is("/etc/a")
        window.type("oflag3")
        window.shows(r"\A --flag3 .* Flags\n --flag30 .*\n\n", "2 found")
        window.click("--flag30")
        window.top_is("--flag30$")
        window.type("ofiles\n")
        window.top_is("FILES$")


def test_bullets_are_not_in_the_outline():
    page("a.1", ".IP \\(bu 2", "first", ".IP \\(bu", "second", ".SH FILES", ".TP", "/etc/a", "Settings.")
    with reader("a") as window:
        window.press("o")
        window.shows(r"DESCRIPTION\n FILES\n +/etc/a", "Outline:")


def test_opening_at_a_tag():
    page("a.1", *OPTIONS)
    with reader("-O tag=flag12 a") as window:
        window.top_is("--flag12$")


def test_opening_at_a_builtin():
    page("bash.1", *OPTIONS, ".SH BUILTINS", ".TP", ".B cd", "Go there.", ".PP", *numbered(60))
    with reader("cd") as window:
        window.shows(r"\A +cd +Go there")


def test_searching_the_manual():
    need_feature("SQLITE")
    page("pot.1", *numbered(60), ".TP", ".B \\-\\-steep", "Leave the leaves in hot water.", ".PP", *numbered(60),
         description="brew tea")
    page("cup.1", description="hold tea")
    page("cup.5", description="the format of saucers")
    with reader("") as window:
        window.shows("^Search:")
        window.press("BSpace")
        window.type("tea")
        window.shows(r"pot\(1\) +brew tea", r"cup\(1\) +hold tea")
        window.type("\025hot water")
        window.shows(r"\A pot\(1\)", "leaves in hot water", lacking="cup")
        window.press("Enter")
        window.shows(r"\A +--steep\n +Leave the leaves")
        window.type("scup(5)\n")
        window.shows(r"\ACUP\(5\)")
        window.press("s", "Up")
        window.shows(r"^Search: cup\(5\)")
        window.type("\025zebra")
        window.shows("No page has")
        window.press("Escape")
        window.shows(r"\ACUP\(5\)")
        window.press("BSpace")
        window.top_is("--steep")
        window.press("BSpace")
        window.shows(r"^Search: cup\(5\)")
        window.type("\025tea")
        window.click("hold tea")
        window.shows(r"\ACUP\(1\)")
