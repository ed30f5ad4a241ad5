"""A wide table cannot make each of many short lines cost as much as its whole width."""

from harness import assert_in, man_page, quire


def test_spanned_columns_are_charged():
    source = man_page(".TS\nl" + "s" * 20000 + ".\n" + "a\n" * 20000 + ".TE\n")
    assert_in("[limit-work]", quire("-T", "lint", stdin=source).stdout)
