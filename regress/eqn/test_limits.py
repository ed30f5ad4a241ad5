"""Equations that are too deep or too large end in a message."""

from harness import assert_in, man_page, quire


def messages(equation):
    result = quire("-T", "ascii", stdin=man_page(f".EQ\n{equation}\n.EN\n"))
    assert result.status
    return result.stderr


def test_deep_nesting():
    for opening in ("{ ", "sqrt ", "x sup ", "x over ", "bar ", "left ( ", "pile { ", "bold "):
        assert_in("tree depth limit", messages("x " + opening * 5000))


def test_definitions_that_multiply():
    doubling = "".join(f"define a{i + 1} 'a{i} a{i}'\n" for i in range(60))
    assert_in("work limit", messages("define a0 'mark'\n" + doubling + "a60"))
