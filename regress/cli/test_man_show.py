"""What man writes into a pipe."""

import bz2
import lzma

from cli.manuals import man, page, where
from harness import assert_equal, assert_in, man_page, need_feature, quire, write

CAT_PAGE = "OLD(1)   Manual   OLD(1)\n\nN\bNA\bAM\bME\bE\n     _\bo_\bl_\bd - \033[1mready\033[0m\007 made\n"


def width(*arguments, **env):
    return len(man(*arguments, "a", **env).stdout.split("\n")[0])


def test_fonts_in_a_pipe():
    page("man/man1/a.1", ".B bold\n")
    assert_in(" bold\n", man("a").stdout)
    assert_in(" bold\n", man("a", MANOPT="-O sgr").stdout)
    assert_in("b\bbo\bo", man("a", MAN_KEEP_FORMATTING="1").stdout)
    assert_in("b\bbo\bo", man("-Tutf8", "a").stdout)
    assert_in("b\bbo\bo", man("a", MANOPT="-O sgr", MAN_KEEP_FORMATTING="1", GROFF_NO_SGR="1").stdout)
    assert_in("\033[0;1mbold", man("-O", "sgr", "a").stdout)


def test_sgr_has_italics_colour_and_links():
    page("man/man1/a.1", ".I slanted\n\\m[red]warm\\m[]\n.BR ls (1)\n")
    for sequence in ("\033[0;3mslanted", "\033[0;31mwarm", "\033]8;;man:ls(1)\033\\"):
        assert_in(sequence, man("-Osgr", "a").stdout)


def test_width():
    page("man/man1/a.1")
    write("conf", "output width 50\n")
    assert_equal(width(), 78)
    assert_equal(width(COLUMNS="100"), 97)
    assert_equal(width(COLUMNS="100", MANWIDTH="60"), 58)
    assert_equal(width(MANWIDTH="999"), 974)
    assert_equal(width(MANWIDTH="wide"), 78)
    assert_equal(width("-C", "conf", COLUMNS="100"), 50)
    assert_equal(width("-C", "conf", "-O", "width=70", MANWIDTH="60"), 70)


def test_justification_and_hyphenation():
    page("man/man1/a.1", "one two three internationalization " * 9 + "\n")
    ragged = man("a").stdout
    assert man("a", MANOPT="-O justify").stdout != ragged
    assert_equal(man("--nj", "--no-hyphenation", "a", MANOPT="-O justify,hyphenate").stdout, ragged)


def test_standing_options():
    page("my pages/man1/a.1")
    page("man/man1/a.1")
    for options in ("-M my\\ pages", " -M 'my pages' ", '--manpath="my pages"'):
        assert_equal(where("a", MANOPT=options), ["my pages/man1/a.1"])
    assert_in("From man/man1", man("-D", "a", MANOPT="-M elsewhere").stdout)
    assert_in("MANOPT", man("a", MANOPT="--bogus").stderr)


def test_formats_and_encodings():
    page("man/man1/a.1", "\\(co\n")
    assert_in("©", man("-E", "UTF-8", "a", LC_ALL="C").stdout)
    for options in (["-7"], ["-E", "US-ASCII"], ["-T", "ascii"], ["-E", "no-such-encoding"]):
        assert_in("(C)", man(*options, "a").stdout)
    assert_in("<html", man("-T", "html", "a").stdout)
    assert_equal(man("-Tdvi", "a").status, 1)


def test_recode():
    write("a.1", b".TH A 1\nna\xefve\n")
    assert_equal(man("-l", "--recode", "UTF-8//IGNORE", "a.1").stdout, ".TH A 1\nnaïve\n")
    assert_equal(man("-l", "-R", "KOI8-R", "a.1").status, 1)


def test_japanese_lines_break():
    page("man/ja/man1/a.1", "日本語の文章には空白がありません" * 9 + "\n")
    assert max(map(len, man("-L", "ja_JP", "a").stdout.split("\n"))) <= 78


def test_all_pages():
    page("man/man1/a.1")
    page("man/man5/a.5")
    text = man("-a", "a").stdout
    assert text.index("From man/man1") < text.index("-" * 78) < text.index("From man/man5")


def test_preformatted_pages():
    write("man/cat1/old.0", CAT_PAGE)
    assert_equal(man("old").stdout, "OLD(1)   Manual   OLD(1)\n\nNAME\n     old - ready made\n")
    assert_in("N\bNA\bA", man("old", MAN_KEEP_FORMATTING="1").stdout)
    assert_equal(man("-l", "man/cat1/old.0"), man("old"))
    assert_equal(man("-W", "old").stdout, "man/cat1/old.0\n")
    page("man/man1/old.1")
    assert_equal(where("-a", "old"), ["man/man1/old.1"])


def test_other_compressions():
    need_feature("LZMA")
    need_feature("BZIP2")
    write("man/man1/a.1.xz", lzma.compress(man_page("first\n").encode()))
    write("man/man5/a.5.bz2", bz2.compress(man_page("second\n").encode()))
    assert_in("first", man("a").stdout)
    assert_in("second", man("a.5").stdout)


def test_damaged_page():
    write("man/man1/a.1.gz", page("man/man1/b.1.gz").read_bytes()[:20])
    result = man("a", "b")
    assert_equal(result.status, 2)
    assert_in("truncated", result.stderr)
    assert_in("From man/man1/b.1.gz", result.stdout)


def test_as_lintian_runs_it():
    write("good.1", man_page("text\n"))
    write("bad.1", man_page("\\[nonesuch]\n"))
    flags = ("--warnings", "-E", "UTF-8", "-l", "-Tutf8", "-Z")
    assert_equal(man(*flags, "good.1")[1:], ("", 0))
    assert_in("bad.1:5", man(*flags, "bad.1").stderr)
    assert_equal(man("-l", "bad.1")[1:], ("", 0))


def latin1(result):
    return result.stdout.encode(errors="surrogateescape").decode("latin-1")


def test_terminal_that_is_not_utf8():
    page("man/man1/a.1", "für \\(em \\(lqja\\(rq \\fB\\(em\\fIü\\(em\n")
    for options, env in ((["-E", "ISO-8859-1//TRANSLIT"], {}), ([], {"LC_ALL": "de_DE.ISO-8859-1"})):
        assert_in('für -- "ja" --ü--', latin1(man(*options, "a", **env)))
    assert_in("-\b--\b-_\bü_\b-_\b-", latin1(man("-T", "latin1", "a")))
    assert_in("für", man("-E", "ISO-8859-1", "-T", "html", "a").stdout)


def test_page_that_lacks_an_include():
    page("man/man1/a.1", ".so man1/gone.1\n.so /etc/passwd\nthe end\n")
    result = man("a")
    assert_in("the end", result.stdout)
    assert_equal((result.stderr.count("ERROR"), result.status), (2, 0))
    assert_equal(man("-l", str(write("stub.1", ".so gone.1\n"))).status, 2)


def page_width(result):
    return len(result.stdout.split("\n")[0])


def test_order_of_standing_options():
    page("man/man1/a.1")
    write("conf", "output width 50\noutput width 51\noutput style a,b.css\n")
    assert_equal(page_width(man("-C", "conf", "a")), 50)
    env = {"QUIRE_OPTIONS": "justify, width=52"}
    assert_equal(page_width(man("-C", "conf", "a", **env)), 52)
    assert_equal(page_width(man("a", MANOPT="-O width=53", **env)), 53)
    assert_equal(page_width(man("a", MANWIDTH="56", **env)), 54)
    assert_equal(page_width(man("-O", "width=55", "a", MANWIDTH="70", **env)), 55)
    assert_equal(page_width(quire("man/man1/a.1", env=env)), 52)
    assert_equal(page_width(quire("-O", "width=56", "man/man1/a.1", env=env)), 56)


def test_mistakes_in_standing_options_are_not_fatal():
    page("man/man1/a.1")
    result = man("-C", str(write("conf", "output colour\n")), "a", QUIRE_OPTIONS="width=wide,reader")
    assert_in("man.conf: unknown -O option: colour", result.stderr)
    assert_in("QUIRE_OPTIONS: the -O option's value is not a number in range: width=wide", result.stderr)
    assert_equal((page_width(result), result.stderr.count("\n"), result.status), (78, 2, 0))


def test_sgr_of_the_environment_stays_out_of_pipes():
    page("man/man1/a.1")
    assert_in("N\bN", man("a", QUIRE_OPTIONS="sgr", MAN_KEEP_FORMATTING="1").stdout)
    assert_in("N\bN", quire("man/man1/a.1", env={"QUIRE_OPTIONS": "sgr"}).stdout)


def test_no_color():
    page("man/man1/a.1", "\\m[blue]sky\n")
    assert_in("34msky", man("-T", "utf8", "-O", "sgr", "a").stdout)
    assert "34m" not in man("-T", "utf8", "-O", "sgr", "a", NO_COLOR="1").stdout


def test_language_of_a_file():
    page("man/man1/a.1")
    assert_in('lang="pt-BR"', man("-L", "pt_BR.UTF-8", "-T", "html", "man/man1/a.1").stdout)
    assert_in('lang="en"', man("-L", "pt_BR.UTF-8", "-T", "html", "a").stdout)


def test_read_has_its_own_usage():
    assert_in("usage: quire read", quire("read", "--no-such-option").stderr)
    assert_in("usage: quire read", quire("read", "-a", "--help").stdout)
