"""Showing overstrike and invisible characters so that a reviewer can read them."""

import itertools
import re
import unicodedata

CELL = re.compile("(?P<either>_\b_(?!\b_))|(?P<italic>_\b)?(?P<text>[^\b])(?P<bold>\b(?P=text))?|\b")
SYMBOLS = {"\b": "⌫", "\u00a0": "⍽"}


def show_character(character: str) -> str:
    if character in SYMBOLS:
        return SYMBOLS[character]
    if character not in " \t" and unicodedata.category(character)[0] in "CZ":
        return f"‹U+{ord(character):04X}›"
    return character


def read_cells(line: str) -> list[tuple[str, str]]:
    """Pairs of style and character. The style of an overstruck underscore is "?"."""
    cells = []
    for cell in CELL.finditer(line):
        style = "?" if cell["either"] else "b" * bool(cell["bold"]) + "i" * bool(cell["italic"])
        text = "_" if cell["either"] else cell["text"] or "\b"
        cells.append((style, "␣" if style and text == " " else text))
    return cells


def settle_styles(cells: list[tuple[str, str]]) -> list[str]:
    """Bold and italic underscores look alike, so they take their neighbour's style. Gaps join equal styles."""
    styles = [style for style, _ in cells]
    for index, style in enumerate(styles):
        if style == "?":
            neighbours = [*styles[index - 1:index], next((s for s in styles[index:] if s != "?"), "")]
            styles[index] = next((s for s in neighbours if s in ("b", "i")), "b")
    shape = "".join(" " if text in " \b\u00a0" and not style else "x" for style, text in cells)
    for gap in re.finditer("(?<=x) +(?=x)", shape):
        if styles[gap.start() - 1] == styles[gap.end()]:
            styles[gap.start():gap.end()] = [styles[gap.end()]] * len(gap[0])
    return styles


def show_line(line: str) -> str:
    cells = read_cells(line)
    shown = ""
    for style, run in itertools.groupby(zip(settle_styles(cells), cells), lambda pair: pair[0]):
        text = "".join(show_character(character) for _, (_, character) in run)
        shown += f"‹{style}›{text}‹/›" if style else text
    # ‹› stands for nothing: it shows trailing space, and keeps a line from reading as a marker.
    return "‹›" * shown.startswith(("=== ", "--- ")) + shown + "‹›" * shown.endswith((" ", "\t"))


def show(text: str) -> str:
    return "\n".join(map(show_line, text.rstrip("\n").split("\n")))


def read_source(text: str) -> str:
    """A case's source may name any character as ‹U+0007›, and use ‹› as expectations do."""
    return re.sub("‹(?:U\\+([0-9A-F]{4,6}))?›", lambda found: chr(int(found[1], 16)) if found[1] else "", text)
