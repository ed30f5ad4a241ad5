"""The tree format stays in proportion to its input."""

from harness import assert_in, man_page, quire


def test_repeated_link_target_is_charged():
    source = man_page(".UR http://" + "a" * 20000 + "\n" + "x\n\n" * 3000 + ".UE\n")
    assert_in("[limit-work]", quire("-T", "tree", stdin=source).stderr)
