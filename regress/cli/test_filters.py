"""lexgrog, soelim and demandoc."""

import gzip

from harness import assert_equal, assert_in, man_page, mdoc_page, quire, write


def test_lexgrog_names():
    write("a.1", ".TH A 1\n.SH NAME\na, b \\- two\nthings\n.br\nc \\(em another\n")
    write("d.1.gz", gzip.compress(mdoc_page("").encode()))
    assert_equal(quire("lexgrog", "a.1", "d.1.gz"), (
        'a.1: "a - two things"\na.1: "b - two things"\na.1: "c - another"\nd.1.gz: "case - one test"\n', "", 0))


def test_lexgrog_failures():
    write("a.1", ".TH A 1\n.SH NAME\nThis is only prose.\n")
    result = quire("lexgrog", "a.1", "absent", "-", stdin=man_page(""))
    assert_equal((result.stdout, result.status), ('a.1: parse failed\nabsent: parse failed\n-: "case - one test"\n', 2))
    assert_equal([quire("lexgrog", *words).status for words in ([], ["-cm", "a.1"], ["-Ebogus", "a.1"])], [1] * 3)


def test_lexgrog_filters():
    write("a.1", man_page(""))
    write("b.1", man_page(".TS\nl.\ncell\n.TE\n"))
    assert_equal(quire("lexgrog", "-f", "a.1", "b.1").stdout, "a.1 (-)\nb.1 (t)\n")
    assert_equal(quire("lexgrog", "-fw", "b.1").stdout, 'b.1 (t): "case - one test"\n')


def test_lexgrog_preformatted():
    text = quire("-T", "utf8", stdin=".TH A 1\n.SH NAME\na \\- splits at \\e and \\(aq\n.SH TEXT\nb \\- c\n").stdout
    assert_equal(quire("lexgrog", "-c", "-", stdin=text).stdout, '-: "a - splits at \\ and \'"\n')


def test_soelim():
    write("man/man1/a.1", 'one\n.so man7/b.7 \\" comment\n.soc\n')
    write("man/man7/b.7.gz", gzip.compress(b"two\n.so c\n"))
    write("parts/c", "three")
    assert_equal(quire("soelim", "-I", "parts", "man/man1/a.1"), ("one\ntwo\nthree\n.soc\n", "", 0))
    assert_equal(quire("soelim", "-C", stdin=".soparts/c\n").stdout, "three\n")
    assert_equal(quire("soelim"), ("", "", 0))


def test_soelim_failures():
    write("secret", "hidden\n")
    write("man/man1/a.1", ".so absent\n.so ../../secret\nend\n")
    write("loop", ".so loop\n.so loop\n")
    result = quire("soelim", "man/man1/a.1")
    assert_equal((result.stdout, result.status), (".so absent\n.so ../../secret\nend\n", 2))
    assert_in("[include-failed]", result.stderr)
    assert_in("[include-outside]", result.stderr)
    assert_in("[limit-include]", quire("soelim", "loop").stderr)


def test_demandoc_keeps_lines():
    source = '.TH A 1\n.SH NAME\n.\\" comment\nna\\(:ive \\fBbo\\fRld\n.I slanted text\nlast\n'
    assert_equal(quire("demandoc", stdin=source).stdout, "\n    NAME\n\nnaïve bold\n   slanted text\nlast\n")


def test_demandoc_takes_a_motion_for_a_space():
    assert_in("one two", " ".join(quire("demandoc", stdin=man_page("one\\h'2n'two\n")).stdout.split()))


def test_demandoc_words():
    source = '.TH A 1\n(See "this", it\'s) a x1 2nd \\-flag\n.BR ls (1),\n\\(:Uber.\n'
    assert_equal(quire("demandoc", "-w", stdin=source).stdout.split(), ["See", "this", "it's", "ls", "Über"])
    assert_equal(quire("demandoc", "absent").status, 6)
