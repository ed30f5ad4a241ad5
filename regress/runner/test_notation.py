"""Every terminal expectation passes through this notation, so it must not hide a difference."""

from harness import assert_equal
from runner.notation import read_source, show


def test_runs_of_one_style_span_spaces():
    assert_equal(show("a\ba b\bb c _\bd _\be\be\n"), "‹b›a b‹/› c ‹i›d‹/› ‹bi›e‹/›")


def test_underscores_follow_their_neighbours():
    assert_equal(show("_\b__\ba a\ba_\b_ _\b_\b_ _"), "‹i›_a‹/› ‹b›a_‹/› ‹bi›_‹/› _")


def test_other_overstrikes_stay_visible():
    assert_equal(show("+\bo +\b+\bo\bo"), "+⌫o ‹b›+⌫o‹/›")


def test_invisible_characters_are_named():
    assert_equal(show("a\u00a0b\u200b\x1b \n--- c"), "a⍽b‹U+200B›‹U+001B› ‹›\n‹›--- c")


def test_sources_may_name_characters():
    assert_equal(read_source("a‹U+0007›b ‹›"), "a\ab ")
