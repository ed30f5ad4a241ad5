"""Generated pages that reach each limit, for the tests and the benchmark."""

import gzip
from collections.abc import Callable

MAN = ".TH CASE 1 2020-01-01\n.SH NAME\ncase \\- one test\n.SH TEST\n"
MDOC = ".Dd January 1, 2020\n.Dt CASE 1\n.Os\n.Sh NAME\n.Nm case\n.Nd one test\n.Sh TEST\n"


def forever(body: str, before: str = "", after: str = "") -> str:
    return f"{MAN}{before}.while 1 \\{{\\\n{body}\n.\\}}\n{after}"


def bomb() -> bytes:
    return gzip.compress(MAN.encode()) + gzip.compress((b'.\\" ' + b"x" * 1019 + b"\n") * 1024) * 1024


# Each has the name of its limit, and what makes its page, which is to be saved as man1/case.1.
HOSTILE: dict[str, tuple[str, Callable[[], str | bytes]]] = {
    "endless_loop": ("work", lambda: forever(".nr x +1")),
    "endless_text": ("work", lambda: forever("word")),
    "endless_items": ("work", lambda: forever(".TP\na\nb")),
    "endless_names": ("work", lambda: forever(".nr x +1\n.ds s\\nx a")),
    "endless_environments": ("work", lambda: forever(".nr x +1\n.ev \\nx\nword")),
    "endless_diversions": ("work", lambda: forever(".da d\nword\n.br\n.da")),
    "endless_measuring": ("work", lambda: forever("word\n.nr x \\n(nl")),
    "endless_equations": ("work", lambda: forever(".EQ\na over b\n.EN")),
    "endless_rows": ("work", lambda: forever("a\tb", ".TS\nl l.\n", ".TE\n")),
    "endless_space": ("work", lambda: forever("a\n.sp 20000")),
    "endless_motions": ("work", lambda: forever("\\h'40000n'a\n.br")),
    "endless_rules": ("work", lambda: forever("\\l'40000n'\\v'-1v'\n.br")),
    "endless_returns": ("work", lambda: forever(".mk\nword\n.br\n.rt")),
    "endless_traps": ("work", lambda: forever(".nr x +1\n.wh \\nxv t\nword\n.br", ".de t\n..\n")),
    "endless_figures": ("work", lambda: forever(".PS\n\\D'c 1i'\\D'l 1i 1i'word\n.br\n.PE")),
    "endless_strokes": ("work", lambda: forever("\\D'~ 1i 1i -1i -1i'\\D'l 0 99i'\n.sp -99i", ".PS\n", ".PE\n")),
    "recursive_macro": ("interpolation", lambda: MAN + ".de a\n.a\nword\n..\n.a\n"),
    "recursive_string": ("interpolation", lambda: MAN + ".ds a \\\\*a.\n\\*a\n"),
    "forking_macro": ("work", lambda: MAN + ".de a\n.if \\\\$1<99 \\{\\\n.a \\\\$1+1\n.a \\\\$1+1\n.\\}\n..\n.a 0\n"),
    "doubling_string": ("work", lambda: MAN + ".ds a aa\n" + ".as a \\*a\n" * 64 + "\\*a\n"),
    "doubling_arguments": ("work", lambda: MAN + ".de a\n.a \\\\$@ \\\\$@\n..\n.a b\n"),
    "doubling_definitions": ("work", lambda: MAN + ".EQ\ndefine a0 /x/\n" + "".join(
        f"define a{n + 1} /a{n} a{n}/\n" for n in range(40)) + "a40\n.EN\n"),
    "deep_parentheses": ("interpolation", lambda: MAN + ".nr a " + "(" * 100_000 + "\n"),
    "deep_widths": ("interpolation", lambda: MAN + "\\h'\\w'" * 100_000 + "\n"),
    "deep_indents": ("tree", lambda: MAN + ".RS\nword\n" * 100_000),
    "deep_lists": ("tree", lambda: MDOC + ".Bl -item\n.It\n" * 100_000),
    "deep_enclosures": ("tree", lambda: MDOC + ".Op" + " Op" * 100_000 + "\n"),
    "deep_equation": ("tree", lambda: MAN + ".EQ\n" + "{ " * 100_000 + "\n.EN\n"),
    "huge_table": ("table", lambda: MAN + ".TS\n" + "l" * 3000 + "\nl.\n" + ("a" * 500 + "\n") * 3000 + ".TE\n"),
    "unclosed_equations": ("work", lambda: MAN + ".EQ\ndelim ()\n.EN\n" + "( " * 600_000),
    "include_cycle": ("include", lambda: MAN + ".so man1/case.1\n"),
    "gzip_bomb": ("input", bomb),
}

# The same for documents with pages, which `quire nroff` reads.
HOSTILE_DOCUMENTS: dict[str, tuple[str, str]] = {
    "trap_that_calls_itself": ("interpolation", ".de t\n.t\nword\n..\n.wh 2 t\n.nf\na\nb\nc\n"),
    "trap_that_goes_back": ("interpolation", ".de t\n'sp -1\n'sp 1\n..\n.wh 2 t\n.nf\na\nb\nc\n"),
    "trap_that_never_advances": ("work", ".de t\n'sp |0\n..\n.wh 2 t\na\n.bp\nb\n"),
    "header_that_ejects": ("interpolation", ".de t\n'bp\n..\n.wh 0 t\nword\n"),
    "endless_pages": ("work", ".while 1 .bp\n"),
    "endless_long_pages": ("work", ".pl 10000i\n.while 1 \\{\\\na\n.bp\n.\\}\n"),
    "endless_lines": ("work", ".de t\n.tl ''%''\n..\n.wh 0 t\n.while 1 word\n"),
    "endless_end": ("work", ".de t\n.while 1 .sp -1\n..\n.em t\nword\n"),
}


def large_page() -> str:
    """A legitimate page of 15 MB."""
    text = "Set the \\fIvalue\\fP that the program uses, as described in\n.BR other (1).\n"
    text += "More plain words here.\n" * 8
    return MAN + "".join(f".TP\n.BI \\-\\-option\\-{number} \" value\"\n{text}" for number in range(52_000))
