"""Where a page's names come from when it does not follow the usual form."""

from harness import assert_equal, quire

MDOC = ".Dd May 1, 2020\n.Dt TEA 1\n.Os\n.Sh NAME\n"


def names(page):
    return quire("lexgrog", "-", stdin=page).stdout.splitlines()


def test_name_section_after_another():
    for heading in "NAME", "NOMBRE":
        page = f".TH TEA 1\n.SH LICENCE\n1999 - 2004\n.SH {heading}\ntea \\- brew\n"
        assert_equal(names(page), ['-: "tea - brew"'])


def test_later_heading_that_only_starts_with_name():
    page = ".TH TEA 1\n.SH NÉV\ntea \\- főz\n.SH NAMESPACES\nuser - one kind\n"
    assert_equal(names(page), ['-: "tea - főz"'])


def test_mdoc_without_its_macros():
    for lines in "tea, pot \\- brew\n", ".Nm tea ,\n.Nm pot\n\\- brew\n":
        assert_equal(names(MDOC + lines), ['-: "tea - brew"', '-: "pot - brew"'])
