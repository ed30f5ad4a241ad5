"""quire search --in: ranking the passages of one page."""

from harness import assert_equal, assert_in, write
from indexing import cached, command, hits, page

OPTIONS = r"""Pack puts a directory into a bundle.
.SH OPTIONS
.TP
.BR \-C ", " \-\-directory
Change to that directory first.
.TP
.B \-c
Count the bundle.
.TP
.B \-\-style
How to wrap.
.RS
.TP
.B paper
Wrap it gently.
.TP
.B foil
Wrap it tightly.
.RE
"""


def anchors(*words):
    return [hit["anchor"] for hit in hits("--in", "pack", "--", *words)]


def test_entries_are_ranked_without_an_index():
    page("pack.1", "store things", OPTIONS)
    assert_equal(anchors("change the directory"), ["-C", "DESCRIPTION"])
    assert_equal((anchors("-c"), anchors("-C"), anchors("bundel")), (["-c"], ["-C"], ["-c", "DESCRIPTION"]))
    assert_equal((anchors('"that directory"'), cached()), (["-C"], []))


def test_a_value_is_listed_once_with_its_option():
    page("pack.1", "store things", OPTIONS)
    hit, = hits("--in", "pack", "wrap tightly")
    assert_equal((hit["terms"], hit["snippet"]), (["foil", "--style"], "Wrap it tightly."))


def test_an_option_in_a_summary_is_not_listed_twice():
    summary = ".SH OPTION SUMMARY\n.nf\n\\-c      count the bundle\n\\-q      say nothing\n.fi\n"
    page("pack.1", "store things", OPTIONS + summary)
    assert_equal([hit["terms"] for hit in hits("--in", "pack", "count")], [["-c"]])
    assert_equal([hit["terms"] for hit in hits("--in", "pack", "nothing")], [["-q"]])


def test_text():
    page("pack.1", "store things", OPTIONS)
    assert_equal(command("search", "--in", "pack(1)", "-n", "1", "count"),
                 ("pack (1) - store things\n\n  -c\n      Count the bundle.\n", "", 0))


def test_files_and_cat_pages():
    page("pack.1", "store things", OPTIONS)
    write("man/cat1/old.1", "NAME\n     old - an elder\n\nNOTES\n     It sleeps.\n\n     It wakes.\n")
    assert_equal([hit["anchor"] for hit in hits("--in", "./man/man1/pack.1", "count")], ["-c"])
    for arguments in (["--in", "old"], []):
        assert_equal([hit["snippet"] for hit in hits(*arguments, "wakes")], ["It wakes."])


def test_failures():
    page("pack.1", "store things", OPTIONS)
    write("man/man1/bad.1.gz", b"\x1f\x8b broken")
    assert_equal(command("search", "--in", "pack", "zebra"),
                 ("", "quire search: the page has none of these words\n", 16))
    assert_equal(command("search", "--json", "--in", "pakc", "count"),
                 ("[]\n", "No manual entry for pakc\nDid you mean pack(1)?\n", 16))
    result = command("search", "--in", "bad", "count")
    assert_in("bad.1.gz: ", result.stderr)
    assert_equal(result.status, 2)


def test_options_with_a_letter_or_with_mentions_come_first():
    entries = "".join(f".TP\n.B {tag}\nWrap it.\n" for tag in ("--rare", "--named", "-l, --letter"))
    page("pack.1", "store things", f"Use --named.\n.SH OPTIONS\n{entries}")
    assert_equal(anchors("wrap"), ["-l", "--named", "--rare"])
