"""quire-roff(7) lists what the tables in the code hold, each name once and in the right group."""

import re

from harness import ROOT, assert_equal

SPELLINGS = {r"\(dq": '"', r"\(aq": "'", r"\(ga": "`", r"\-": "-", r"\(ha": "^", r"\(ti": "~", r"\e": "\\"}
# Read as characters, not through a table.
CHARACTER_ESCAPES = list("([CN-'`_\\.")


def heads(section):
    page = (ROOT / "share/man/quire-roff.7").read_text()
    text = page.split(f"\n.Sh {section}\n")[1].split("\n.Sh ")[0]
    return re.findall(r"(?m)^\.It (.*)", text.replace("\\&", ""))


def names(section):
    return [name for head in heads(section) for name in re.match(r"\w+ (\S+(?: , \S+)*)", head)[1].split(" , ")]


def escapes(section):
    text = "\n".join(heads(section))
    found = re.findall(r"Ic \\e( Ns Ar \w+|\S+)", text)
    return [{" Ns Ar space": " ", " Ns Ar newline": "\n", **SPELLINGS}.get(name, name) for name in found]


def rows(file, pattern):
    found = re.findall(f"(?m)^    {pattern}", (ROOT / file).read_text())
    assert found, f"{file} has no row like {pattern}"
    return sorted(found)


def test_requests():
    for section, start in (("IMPLEMENTED REQUESTS", r"\{"), ("REQUESTS WITH NO EFFECT", r"NO_EFFECT\("),
                           ("REQUESTS OF OTHER FORMATTERS", r"FOREIGN\("), ("REFUSED REQUESTS", r"REFUSED\(")):
        assert_equal(sorted(names(section)), rows("roff.c", start + r'"(\w+)"'))


def test_escapes():
    row = r"\['(.|\\n)'\] = "
    tables = rows("roff/escape.c", row) + rows("roff/interpolate.c", row)
    listed = escapes("IMPLEMENTED ESCAPES") + escapes("ESCAPES WITH NO EFFECT") + escapes("REFUSED ESCAPES")
    assert_equal(sorted(listed), sorted([name.replace("\\n", "\n") for name in tables] + CHARACTER_ESCAPES))
    assert_equal(escapes("REFUSED ESCAPES"), rows("roff/interpolate.c", row + r"\{refuse"))
    assert set(rows("roff/escape.c", row + r"\{skip")) <= set(escapes("ESCAPES WITH NO EFFECT"))


def test_registers():
    inert = names("REGISTERS WITH NO EFFECT")
    assert_equal(sorted(names("IMPLEMENTED REGISTERS") + inert), rows("roff/live.c", r'\{"([^"]+)", '))
    constants = rows("roff/live.c", r'\{"([^"]+)", (?:CONSTANT|TEXT\(nothing)')
    assert_equal([name for name in inert if name not in constants], [])
