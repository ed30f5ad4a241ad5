"""Finding the columns of many remarks on one long line is paid for."""

from harness import assert_in, mdoc_page, quire


def test_columns_of_remarks_are_charged():
    assert_in("[limit-work]", quire("-T", "lint", stdin=mdoc_page("a() " * 20000 + "\n")).stdout)
