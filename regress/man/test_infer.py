"""The terms that a man page is found to define."""

import re

from harness import assert_equal, man_page, quire


def terms(body):
    return re.findall(r'anchor inferred "(.*)"', quire("-T", "tree", stdin=man_page(body)).stdout)


def test_flags_in_a_tag():
    assert_equal(terms(".TP\n\\fB\\-w\\fR, \\fB\\-\\-width\\fR=\\fIN\\fR\ntext\n"), ["-w", "--width"])


def test_number_as_a_flag():
    assert_equal(terms(".TP\n\\-<n>, \\fB\\-\\fInumber\\fR, \\-n\ntext\n"), ["-<n>", "-number", "-n"])


def test_synopsis_defines_only_its_command():
    assert_equal(terms(".TP\n\\fBcd\\fR [\\fB\\-L\\fR|\\fB\\-P\\fR] [\\fIdir\\fR]\ntext\n"), ["cd"])


def test_hanging_options_keep_their_look():
    body = ".HP\n\\-q\n.HP\n" + "\\-\\-quiet, " * 9 + "\\-s\n.IP\nfirst\n.IP\nsecond\n.HP\nprose\n"
    assert_equal(terms(body), ["-q", *["--quiet"] * 9, "-s"])
    inferred = quire("-O", "sgr", stdin=man_page(body)).stdout
    assert_equal(re.sub("\033\\[[0-9;]*m", "", inferred), quire("-O", "plain", stdin=man_page(body)).stdout)


def test_name_line_with_no_break_spaces():
    page = ".TH A 1\n.SH NAME\none,\u00a0two\u00a0\\-\u00a0count things\n"
    assert_equal(quire("lexgrog", "-", stdin=page).stdout, '-: "one - count things"\n-: "two - count things"\n')


def test_address_ends_before_text_that_is_not_ascii():
    tree = quire("-T", "tree", stdin=man_page("«https://example.org/a»\n")).stdout
    assert_equal(re.findall(r'link url "(.*?)"', tree), ["https://example.org/a"])
