"""A page that has been converted with -T man looks as it did before."""

from harness import assert_equal, man_page, quire

BLOCKS = """Text.
.TP 12
.BI \\-o " file"
Beside.
.RS
.IP 1. 4
Nested.
.RE
.IP
Continued.
.PD 0
.TP
.B \\-p
Compact.
.PD
.HP 4
Hanging, and so long that its second line is set further in than its first line is.
.PP
.in +2n
.nf
.ta 9n
a\tb
.fi
.in
.TS
allbox;
l r
^ n.
span\tone
\t2.5
.TE
"""
EQUATIONS = """.EQ
x sub i sup 2 + {a + b} over sqrt c ~ sum from {i = 0} to n left [ matrix { lcol { 1 above 2 } } right ]
v vec + "over" + roman text + bold y
.EN
"""


def assert_survives(body):
    converted = quire("-T", "man", stdin=man_page(body)).stdout
    assert converted.isascii()
    assert_equal(quire("-T", "utf8", stdin=converted).stdout, quire("-T", "utf8", stdin=man_page(body)).stdout)
    assert_equal(quire("-T", "man", stdin=converted).stdout, converted)


def test_blocks():
    assert_survives(BLOCKS)


def test_equations():
    assert_survives(EQUATIONS)


def test_text_never_becomes_a_request():
    lines = [".so x", "'so x", ".TE", "T}", "T{", "_", "=", r"\e^", r"\efB", "$x$", '"a" b']
    words = "".join(f"\\&{line}\n.br\n" for line in lines)
    cells = "".join(f"\\&{line}\tT{{\n\\&{line}\nT}}\n" for line in lines)
    assert_survives(f'{EQUATIONS}{words}.nf\n{words}.fi\n.SS "a ""b"" \\e"\n.TS\nl l.\n{cells}.TE\n')
