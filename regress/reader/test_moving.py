"""Scrolling, the status line, the help, and resizing."""

from harness import assert_equal
from reader.reading import numbered, page, reader

PASSAGES = [line for number in range(1, 41) for line in (".PP", f"Passage{number} " + "elephant " * 30)]
WIDE_TABLE = [".TS", "allbox;", "l l.", "leftmost" + "x" * 50 + "\trightmost", ".TE"]


def test_each_key_moves():
    page("a.1", *numbered(200))
    # "line 1" is in row 7, and 19 rows are shown.
    with reader("a") as window:
        window.shows(r"\AA\(1\) +General Commands Manual +A\(1\)$")
        window.type("10g")
        line = 4
        for keys, distance in (("j Down Enter e C-n C-e", 1), ("k Up y C-p C-y C-k", -1),
                               ("Space f z NPage C-f C-v", 19), ("b w PPage C-b", -19), ("d C-d", 10), ("u C-u", -10)):
            for key in keys.split():
                window.press(key)
                line += distance
                window.top_is(f"line {line}$")
        for text, distance in (("\033[<65;5;5M", 3), ("\033[<64;5;5M", -3), ("\033[Ma%%", 3), ("12j", 12), ("5k", -5)):
            window.type(text)
            line += distance
            window.top_is(f"line {line}$")
        for end, start in (("G", "g"), (">", "<"), ("End", "Home")):
            window.press(end, "j", "Space")
            window.shows(r"line 200\n\n.*A\(1\)\n.*100%\n\Z")
            window.press(start, "k")
            window.top_is(r"A\(1\)")
        window.type("50%")
        window.top_is("line 99$")
        window.type("g50p")
        window.type("j")
        window.top_is("line 100$")


def test_unknown_sequences_are_not_commands():
    page("a.1", *numbered(200))
    with reader("a") as window:
        window.type("10g\033[1;5q\033[200G\033[<2;3;4M\033[B")
        window.top_is("line 5$")


def test_headings_and_the_status_line():
    page("a.1", *numbered(40), ".SS Inner part", *numbered(40, "inner"), ".SH FILES", "none")
    with reader("a") as window:
        window.status_has(r"^ a\(1\)  NAME +h help +20%")
        window.type("]]")
        window.top_is("Inner part")
        window.status_has(r"a\(1\)  DESCRIPTION › Inner part .* 70%")
        window.type("]")
        window.shows(r"\AFILES", "FILES .*100%")
        window.type("[[")
        window.top_is("DESCRIPTION")


def test_help():
    page("a.1", *numbered(200))
    with reader("a") as window:
        window.type("10g")
        for opening, closing in zip("hhhHHH", ("q", "h", "BSpace", "Q", "C-o", "C-t")):
            window.press(opening)
            window.shows("^MOVING", "Space b +Down or up a window", "q closes")
            window.press(closing)
            window.top_is("line 4$")


def test_resizing_keeps_the_passage():
    page("a.1", *PASSAGES)
    with reader("a", env="COLUMNS=80 LINES=20") as window:
        window.type("/Passage30\nj")
        before = window.shows(r"\A {7}(elephant ){7}elephant$", "Passage31", r"1 of 1 +\d+%")
        window.resize(40)
        window.shows(r"\A {4}(elephant ){2}elephant$", "Passage31", lacking="Passage30")
        window.resize(200)
        window.shows(r"\A {7}Passage30( elephant){9}$")
        window.resize(80)
        window.shows(r"\A {7}(elephant ){7}elephant$", r"1 of 1 +\d+%")
        assert_equal(window.screen().split("\n")[:-2], before.split("\n")[:-2])


def test_a_page_that_asks_for_the_line_length():
    page("a.1", "\\l'\\n(.lu-\\n(.iu\\&='", ".PP", "at \\n(.l units")
    with reader("-l - <man/man1/a.1") as window:
        window.shows("^ {7}={71}$", "at 1872 units")
        window.resize(70)
        window.shows("^ {7}={61}$", "at 1632 units")


def test_a_page_that_returns_to_a_mark():
    page("a.1", ".mk", "text" + " that wraps" * 5, ".br", ".rt", ".ti -2n", "*")
    with reader("a", columns=120) as window:
        window.shows(r"^ {5}\* text( that wraps){5}$")
        window.resize(40)
        window.shows(r"^ {5}\* text( that wraps){2} that\n {7}wraps")


def test_tiny_windows():
    page("a.1", *PASSAGES, *WIDE_TABLE, ".TP", "\\-a", "日本語 https://example.org/")
    with reader("a") as window:
        for columns, rows in ((1, 1), (2, 2), (5, 3)):
            window.resize(columns, rows)
            for keys in ("G\t", "/日\n", "o\n", "-a\n", "hq", "\177"):
                window.type(keys)
        window.resize(80)
        window.type("g")
        window.shows("a - a test page")


def test_a_chosen_width():
    page("a.1", *PASSAGES)
    with reader("a", columns=200, env="MANWIDTH=150") as window:
        window.shows(r"^ {7}Passage1( elephant){14}$")
        window.resize(80)
        window.shows(r"^ {7}Passage1( elephant){7}$")


def test_what_is_wider_than_the_window():
    page("a.1", ".nf", "call(first_argument, second_argument, third_argument);", ".fi", *WIDE_TABLE)
    with reader("a", columns=40) as window:
        window.shows(r"^    call\(first_argument, +↩\n +second_argument, third_argument\);$", "│leftmostx+>$")
        window.press("Right", "Right", "Right")
        window.shows("x │ rightmost │$")
        window.press("Left", "Left")
        window.shows("│leftmostx+>$")
        window.type("/rightm")
        window.shows("│ rightmost")


def test_several_pages():
    page("a.1", "first")
    page("b.1", "second")
    with reader("a b") as window:
        window.shows("first", "page 1 of 2")
        window.type(":n")
        window.shows("second", "page 2 of 2")
        window.type(":n")
        window.status_has("There is no next page")
        window.type(":p")
        window.shows("first")
        window.type(":q")
        window.shows("status 0")


def test_a_long_page_is_whole_when_the_first_key_comes():
    page("a.1", ".BR ls (1)", *numbered(9000), ".BR last (1)")
    with reader("a") as window:
        window.status_has(" 0%")
        window.press("G", "Tab", "Enter")
        window.shows("line 9000$", r"No manual entry for last\(1\)")
