"""Whatever a page holds, cmark-gfm reads its Markdown as that text, in no font that the page did not give it."""

import random
import re
import shutil
from xml.etree.ElementTree import fromstring

from harness import Skip, assert_equal, quire, run

PIECES = [*"*_`~[]()<>!#+-=:|&;.\\ ", " ", " ", "a", "b", "é", "°", "“", "1", "1.", "2)", "---", "```", "~~~", "<b>",
          "</p>", "<!--", "&amp;", "&#35;", "](x)", "[x]", "[ ]", "[^a]", "www.a.b", "http://", "‘", "’", "\u3000"]
FONTS = {"R": set(), "B": {"strong"}, "I": {"emph"}, "BI": {"strong", "emph"}, "CR": {"code"}}
CMARK = "cmark-gfm -t xml -e table -e strikethrough -e autolink -e tasklist -e footnotes".split()
STRUCTURE = {"document", "heading", "paragraph", "list", "item", "table", "table_header", "table_row", "table_cell",
             "text", "linebreak", "link", "code_block"}


def characters(node, fonts=frozenset()):
    assert node.tag in STRUCTURE | {"strong", "emph", "code"}, f"unintended {node.tag}"
    fonts |= {node.tag} - STRUCTURE
    if node.tag in ("text", "code", "code_block"):
        yield from ((character, fonts) for character in node.text or "")
    for child in node:
        yield from characters(child, fonts)


def ink(pairs):
    """Quotes are dropped around code."""
    return [(character, fonts) for character, fonts in pairs if not character.isspace() and character not in "‘’"]


def check(template, seed):
    if not shutil.which("cmark-gfm"):
        raise Skip("cmark-gfm is missing")
    chance = random.Random(seed)
    written = []

    def line(_):
        source = "\\&"
        for _ in range(chance.randint(1, 4)):
            font, text = chance.choice([*FONTS, "R", "R"]), "".join(chance.choices(PIECES, k=chance.randint(1, 3)))
            text = text.replace("http://", "http:// ")
            written.extend((character, FONTS[font]) for character in text)
            source += f"\\f[{font}]" + text.replace("\\", "\\e")
        return source + "\\fR"

    page = ".SH DESCRIPTION\n" + re.sub("@", line, template * 400)
    markdown = quire("-T", "markdown", stdin=page).stdout
    tree = run(CMARK, markdown).stdout
    document = fromstring(re.sub(r' xmlns="[^"]*"', "", tree, count=1))
    read = ink(characters(document))[len("DESCRIPTION"):]
    expected = ink(written)
    for index, ((got, fonts), (wanted, allowed)) in enumerate(zip(read, expected)):
        context = "".join(character for character, _ in expected[max(index - 20, 0):index + 20])
        assert got == wanted and fonts <= allowed, f"{got!r} {fonts} for {wanted!r} {allowed} in {context!r}"
    assert_equal(len(read), len(expected))


def test_paragraphs():
    check(".PP\n@\n.br\n@\n.br\n@\n", 1)


def test_headings_and_items():
    check(".SS\n@\n.IP \\(bu\n@\n", 2)


def test_code():
    check(".IP \\(bu\n.nf\n@\n@\n.fi\n", 3)


def test_tables():
    check(".TS\nl l.\n@\t@\n@\t@\n.TE\n", 4)
