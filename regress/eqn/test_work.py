"""Searching a long definition for parameters, at each of many uses, is paid for."""

from harness import assert_in, man_page, quire


def test_search_for_parameters_is_charged():
    source = man_page(".EQ\ndefine f %" + "a" * 50000 + "%\n" + "f(\n" * 2000 + ".EN\n")
    assert_in("[limit-work]", quire(stdin=source).stderr)
