"""What holds for every page, tried on pages that are generated from fixed seeds."""

import html
import json
import random
import re

from harness import assert_equal, man_page, mdoc_page, plain, quire

SEEDS = range(3)
BLOCKS_PER_PAGE = 60
WORD = re.compile(r"w[0-9]+z")

# In a template, {w} is a word that the page has not used yet, {t} a line of text and {b} another block.
MAN_TEXT = ["{w} {w}.", r"\fB{w}\fP, \fI{w}\fR", r"{w} \(em ж{w}語", r"\-\-{w}=\f(CW{w}\fP", r"*{w}* <{w}> & \e{w}",
            r"{w}\ {w}\~{w}\h'2n'{w}", "{w}\t{w}", ".B {w} {w}", ".IR {w} {w}", ".BR {w} (1)", r"\&.{w} {w}\c",
            ".SM {w}", "{t}\n{t}", "{t}\n{t}\n{t}", "{t}\n.br\n{t}", ".UR https://example.org/\n{w}\n.UE"]
MAN = [".PP\n{t}", ".SH {w}\n{t}", ".SS {w} {w}\n{t}", ".TP\n.B {w}\n{t}", ".TP 3\n{w}\n.TQ\n{w}\n{b}",
       ".IP \\(bu 2\n{t}", ".IP 1.\n{t}\n.IP 2.\n{b}", ".IP\n{t}", ".HP\n{t}", ".RS\n{b}\n{b}\n.RE",
       ".RS -4\n{t}\n.RE", ".nf\n{t}\n  {w}\n.fi", ".EX\n{t}\n.EE", ".sp 2\n{t}", ".ce\n{w}", ".ti +3n\n{t}",
       ".in +5n\n{t}\n.in", ".SY {w}\n.OP {w} {w}\n.YS", ".PD 0\n{b}\n.PD", ".de X\n\\\\$2\n..\n.X no {w}",
       ".br\n.di D\n{t}\n.br\n.di\n.D"]
MDOC_TEXT = ["{w} {w}.", "*{w}* <{w}> & ж{w}語", ".Fl {w} Ar {w}", ".Op Cm {w} | {w}", ".Xr {w} 1 ,", ".Ql {w}",
             ".Dq {w} Pq Em {w}", ".Fn {w} {w} {w}", ".Lk https://example.org/ {w}", ".Sy {w} Ns Pa {w}",
             "{t}\n{t}", "{t}\n{t}\n{t}", ".Bo\n{t}\n.Bc", ".Sm off\n.Ar {w} {w}\n.Sm on"]
MDOC = [".Pp\n{t}", ".Dl {w} Ar {w}", ".D1 {w}", ".Bd -literal -offset indent\n{t}\n  {w}\n.Ed",
        ".Bd -ragged\n{t}\n.Ed", ".Bd -centered\n{w}\n.Ed", ".Bf Sy\n{t}\n.Ef", ".Rs\n.%A {w}\n.%T {w}\n.Re",
        *(f".Bl -{kind}\n.It {{w}}\n{{t}}\n{{b}}\n.It {{w}}\n.El"
          for kind in ("tag -width 6n", "hang", "ohang", "inset", "diag")),
        *(f".Bl -{kind}\n.It\n{{b}}\n.It\n{{t}}\n.El" for kind in ("bullet", "enum -compact", "dash", "item")),
        ".Bl -column wwwwwww wwwwwww\n.It {w} Ta {w}\n.It {w} Ta {w} Ta {w}\n.El"]
CELL_TEXT = ["{w}", "{w} {w} {w}", ".B {w}", "{w}|{w}", "{t}\n.br\n{t}", "{t}\n{t}", ".IP \\(bu\n{w}", ".sp\n{w}"]
TBL = [".TS\nl c r.\n{w}\t{w}\t{w}\n_\n{w}\t\t{w}\n.TE", ".TS\nallbox;\nlb lx.\n{w}\tT{{\n{t}\nT}}\n.TE",
       ".TS\nbox center;\nc s\nl | n\n^ | a.\n{w}\n{w}\t{w}\n\t{w}\n.TE", ".TP\n{w}\n{b}", ".RS\n{b}\n.RE",
       ".TS\ntab(;);\nlw(12n) l.\nT{{\n{t}\nT}};{w}\n.T&\nr l.\n=\n{w};_\n.TE", ".TS\nbox;\nl.\nT{{\n{t}\nT}}\n.TE",
       ".TS\nl l.\n{w}\t{w}\n.sp\n{w}\n.TE"]
BOXES = ["{w}", '"{w} {w}"', "{w}+{w}", "{{{t}}} over {{{t}}}", "{w} sub {w} sup {{{t}}}", "sqrt {{{t}}}",
         "sum from {w} to {w}", "{w} bar", "bold {w}", "left ( {t} right )", "pile {{{t} above {t}}}", "{t} ~ {t}",
         "matrix {{lcol {{{w}}} rcol {{{t}}}}}"]
EQN = [".PP\n.EQ\n{t}\n.EN", ".EQ\ndelim $$\n.EN\n{w} ${t}$, {w}", ".TP\n{w}\n.EQ\n{t}\n.EN",
       ".EQ\ndefine it '{w}'\nit\n.EN", ".nf\n.EQ\n{t}\n.EN\n.fi"]
LANGUAGES = {"man": (man_page, MAN, MAN_TEXT), "mdoc": (mdoc_page, MDOC, MDOC_TEXT),
             "tbl": (man_page, TBL, CELL_TEXT), "eqn": (man_page, EQN, BOXES)}

CONTROLS = [b"\x1b[31m", b"\x1b]0;x\x07", b"\x9b2J", "\u009b2J".encode(), b"\r", b"\x0e", b"\x7f", b"\0", b"\xff",
            b"\xc0\x9b", b"\xed\xa0\x80", b"\xe2\x82", rb"\[u001B]c", rb"\[u009B]", rb"\[uD800]", rb"\[char27]",
            rb"\N'27'", rb"\N'155'", rb"\C'u001B'", rb"\X'tty: sgr 1'", rb"\l'3n\[u001B]'"]


class Generator:
    def __init__(self, language, seed):
        self.wrap, blocks, texts = LANGUAGES[language]
        self.templates = {"b": blocks, "t": texts}
        self.chance = random.Random(f"{language} {seed}")
        self.words = []
        self.depth = 0

    def __getitem__(self, kind):
        if kind == "w":
            self.words.append(f"w{len(self.words)}z")
            return self.words[-1]
        self.depth += 1
        text = self.chance.choice(self.templates[kind][:1 if self.depth > 4 else None]).format_map(self)
        self.depth -= 1
        return text

    def page(self):
        return self.wrap("".join(self["b"] + "\n" for _ in range(BLOCKS_PER_PAGE)))


def pages():
    for language in LANGUAGES:
        for seed in SEEDS:
            generator = Generator(language, seed)
            yield language, generator.page(), generator.words


def formatted(page, *options):
    result = quire("-T", *options, stdin=page)
    assert_equal((result.status, result.stderr), (0, ""))
    return result.stdout


def json_text(node):
    return node.get("text", "") + "".join(map(json_text, node.get("children", [])))


def assert_keeps_words(text_of):
    """A table's cells may be written line by line, so there the order does not count."""
    for language, page, words in pages():
        shown = WORD.findall(text_of(page))
        if language == "tbl":
            shown, words = sorted(shown), sorted(words)
        wrong = next((word for word, other in zip(words, [*shown, ""]) if word != other), None)
        assert not wrong, f"at {wrong}: {page[max(page.index(wrong) - 150, 0):][:300]}"
        assert_equal(len(shown), len(words))


def test_terminal_loses_no_text():
    assert_keeps_words(lambda page: plain(formatted(page, "utf8")))
    assert_keeps_words(lambda page: plain(formatted(page, "ascii")))


def test_html_loses_no_text():
    assert_keeps_words(lambda page: html.unescape(re.sub("<[^>]*>", "", formatted(page, "html", "-O", "fragment"))))


def test_markdown_loses_no_text():
    assert_keeps_words(lambda page: formatted(page, "markdown"))


def test_man_loses_no_text():
    assert_keeps_words(lambda page: plain(formatted(formatted(page, "man"), "utf8")))


def test_json_loses_no_text():
    assert_keeps_words(lambda page: json_text(json.loads(formatted(page, "json"))))


def test_no_format_joins_words():
    pairs = ["one\ttwo", r"one\ two", r"one\0two", r"one\h'1n'two", r"one\h'|9n'two",
             "#one^#two", "#one#two", "#one^two#"]
    page = man_page(".fc # ^\n.ta 12n\n" + "".join(f"{mode}\n{pair}\n" for mode in (".PP", ".nf") for pair in pairs))
    texts = {name: formatted(page, name) for name in ("utf8", "markdown")}
    texts["html"] = html.unescape(re.sub("<[^>]*>", "", formatted(page, "html", "-O", "fragment")))
    texts["man"] = formatted(formatted(page, "man"), "utf8")
    texts["json"] = json_text(json.loads(formatted(page, "json")))
    texts["demandoc"] = quire("demandoc", stdin=page).stdout
    for name, text in texts.items():
        assert_equal((name, len(re.findall(r"one\s+two", text))), (name, 2 * len(pairs)))


def test_width_changes_only_line_breaks():
    def ink(language, page, width):
        """Each character with its font. A table's rules grow with it."""
        ending = ".Sh END\n" if language == "mdoc" else ".SH END\n"
        output = formatted(page + ending, "utf8", "-O", f"width={width}")
        body = output[output.index("N\bNA\bA"):output.rindex("E\bEN\bND\bD")]
        characters = re.findall(r"(?:\S\x08)*[^\s\u2500-\u257f]", re.sub("_\b ", " ", body))
        return sorted(characters) if language == "tbl" else characters

    for language, page, _ in pages():
        expected = ink(language, page, 78)
        for width in (40, 200):
            assert ink(language, page, width) == expected, f"{language} at width {width}"


def test_output_is_utf8_without_the_pages_controls():
    fonts_and_links = r"\n|\x1b\[[0134;]*m|\x1b\]8;;[!-~]*\x1b\\"
    own_controls = {"utf8 -O plain": "\n", "ascii -O plain": "\n", "utf8 -O sgr": fonts_and_links,
                    "html": "[\n\t]", "markdown": "\n", "man": "[\n\t]", "json": "\n", "lint": "\n", "tree": "\n"}
    for language in LANGUAGES:
        generator = Generator(language, 0)
        page = re.sub(rb"(?<=[0-9]z)|(?<=CASE)|(?<=example\.org/)|(?<=2020)",
                      lambda _: generator.chance.choice(CONTROLS), generator.page().encode())
        for encoding in ("utf-8", "iso-8859-1"):
            for options, own in own_controls.items():
                result = quire("-K", encoding, "-T", *options.split(), stdin=page)
                rest = re.sub(own, "", result.stdout) + result.stderr.replace("\n", "")
                found = re.search(r".{0,20}[\x00-\x1f\x7f-\x9f\ud800-\udfff].{0,20}", rest)
                assert rest and not found, f"{language}, {encoding}, -T {options}: {found and found[0]!r}"
