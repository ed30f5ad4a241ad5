"""quire explain."""

from cli.manuals import page
from harness import assert_equal, assert_in, mdoc_page, quire, write


def entries(*tags):
    return "".join(f".TP\n{tag}\nAbout {number}.\n" for number, tag in enumerate(tags))


def explain(*words):
    return quire("explain", "-M", "man", *words)


def shown(*words):
    result = explain(*words)
    assert_equal(result[1:], ("", 0))
    return [int(part.split(".")[0]) for part in result.stdout.split("About ")[1:]]


def tool():
    page("man/man1/tool.1", entries(
        r"\fB\-a\fR, \fB\-\-all\fR", r".B \-l", r"\fB\-\-color\fR[=\fIWHEN\fR]",
        r"\fB\-w\fR, \fB\-\-width\fR=\fICOLS\fR", r"\fB\-u\fR[\fIMODE\fR]", r"\-<number>", r"\-\-[no\-]verify"))


def test_layout():
    tool()
    assert_equal(explain("/usr/bin/tool", "-l", "--all").stdout,
                 "tool(1) - a test\n\n  -l     About 1.\n\n  -a, --all\n         About 0.\n")
    assert_equal(explain("tool", "file").stdout, "tool(1) - a test\n")


def test_bundles_and_values():
    tool()
    assert_equal(shown("tool", "-la", "--color=auto", "--all"), [1, 0, 2])
    assert_equal(shown("tool", "-lwa"), [1, 3])
    assert_equal(shown("tool", "-w", "-a", "--width", "-a", "--width=1", "-l"), [3, 1])
    assert_equal(shown("tool", "-ual", "-u", "--color", "-a"), [4, 2, 0])
    assert_equal(shown("tool", "-", "-l", "--", "-a"), [1])


def test_variants():
    tool()
    assert_equal(shown("tool", "--col", "-20", "--no-verify", "--no-all"), [2, 5, 6, 0])


def test_missing_options():
    tool()
    result = explain("tool", "-zlé", "--bogus=1", "--\033x")
    assert_in("About 1", result.stdout)
    missing = ("-z", "-é", "--bogus", "--?x")
    assert_equal(result.stderr, "".join(f"No entry for {name} in tool(1)\n" for name in missing))
    assert_equal(result.status, 16)


def test_missing_page():
    tool()
    assert_equal(explain("tolo"), ("", "No manual entry for tolo\nDid you mean tool(1)?\n", 16))
    assert_equal(explain().status, 1)


def test_long_options_with_one_dash():
    page("man/man1/seek.1", entries(r'.BI \-name " pattern"', r".B \-print", r".B \-n"))
    assert_equal(shown("seek", ".", "-name", "-n", "-print"), [0, 1])
    assert_equal(explain("seek", "-nmae").stderr, "No entry for -nmae in seek(1)\n")


def test_subcommand_with_a_page():
    page("man/man1/vc.1", entries(r"\-C <path>", r"\-\-quiet", r"\-a"))
    page("man/man1/vc-save.1", ".PP\n\\-a, \\-\\-amend\n.RS 4\nAbout 7.\n.RE\n.PP\n\\-b\n.RS 4\nAbout 8.\n.RE\n")
    assert_equal(shown("vc", "-C", "save", "save", "-a", "--quiet"), [0, 7, 1])
    assert_in("\nvc-save(1) - a test\n", explain("vc", "-C", "x", "save").stdout)


def test_subcommand_with_an_entry():
    page("man/man1/mux.1", entries(r".B \-d", r"\fBnew\fR [\fB\-Ad\fR]", r"\fBkill\fR [\fB\-x\fR]", r"\fBif\fR=FILE"))
    assert_equal(shown("mux", "new", "-d", "kill", "if=x"), [1, 3])
    assert_equal(explain("mux", "-x").status, 16)


def test_bundles_without_a_dash():
    flags = entries(r".B \-x", r".B \-z")
    write("man/man1/pack.1", ".TH PACK 1\n.SH NAME\npack \\- it\n.SH SYNOPSIS\npack {c|x}[z]\n.SH OPTIONS\n" + flags)
    page("man/man1/list.1", flags + entries(".B a", ".B u"))
    assert_equal(shown("pack", "xz"), [0, 1])
    assert_equal(shown("list", "xz"), [])
    assert_equal(shown("list", "ua"), [1, 0])


def test_where_an_entry_ends():
    page("man/man1/tool.1", ".TP\n.B \\-q\n.TQ\n.B \\-\\-quiet\nAbout 1.\n.IP\nAbout 2.\n.RS\n.TP\n.B \\-v\nAbout 3.\n"
                            ".RE\n.TP\n.B \\-v\nAbout 4.\n.PP\nAbout 5.\n.HP\n\\fB\\-n\\fR\n.IP\nAbout 6.\n")
    assert_equal(shown("tool", "-q", "--quiet"), [1, 2, 3])
    assert_equal(shown("tool", "-v", "-n"), [4, 6])


def test_mdoc():
    write("man/man8/case.8", mdoc_page(".Bl -tag -width Ds\n.It Fl 4\nAbout 4.\n.It Fl p Ar port\nAbout 5.\n.El\n"))
    assert_equal(shown("case", "-p", "-4"), [5])
    assert_equal(shown("case", "-4p22"), [4, 5])


def test_an_option_is_not_explained_by_a_tag_that_starts_with_a_word():
    page("man/man1/tool.1", entries(r"delete (\fB\-d\fR)", r".B tool \-t \-a", r".B \-d", r".B \-t"))
    assert_equal(shown("tool", "-d", "-t"), [2, 3])
