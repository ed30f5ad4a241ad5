"""The command lines of nroff and groff, and the programs that call them."""

import os
import re
import shutil
from pathlib import Path

from harness import Skip, assert_equal, assert_in, man_page, mdoc_page, plain, program, quire, run, write

WORDS = "Some words to fill a line with. " * 12


def need(*programs):
    for name in programs:
        if not shutil.which(name):
            raise Skip(f"there is no {name}")


def link(*names):
    """An environment in which those commands are Quire."""
    Path("bin").mkdir()
    for name in names:
        Path("bin", name).symlink_to(program().resolve())
    return {"PATH": f"{Path('bin').resolve()}:{os.environ['PATH']}", "HOME": os.getcwd()}


def widest(text):
    return max(len(line) for line in plain(text).split("\n"))


def test_manual_is_compiled_as_usual():
    for page, package in (man_page(".B bold\n"), ["-man"]), (mdoc_page(".Sy bold\n"), ["-m", "doc"]):
        for flags in (package, ["-mandoc"]):
            assert_equal(quire("nroff", *flags, stdin=page), quire(stdin=page))


def test_registers_of_the_manual_packages():
    page = man_page(WORDS + "\n")
    lines = plain(quire("nroff", "-man", "-rLL=50n", "-rLT=60n", "-rIN=3n", "-rcR=1", stdin=page).stdout).split("\n")
    assert_equal(len(lines[0]), 60)
    assert 44 < max(len(line) for line in lines if "words" in line) <= 50
    assert "   case - one test" in lines


def test_hyphenation_register():
    if not Path("/usr/share/hyphen/hyph_en_US.dic").exists():
        raise Skip("there is no English dictionary")
    page = man_page("characteristically " * 20 + "\n")
    assert "\u2010\n" in quire("nroff", "-man", "-rHY=1", stdin=page).stdout
    assert "\u2010\n" not in quire("nroff", "-man", "-rHY=0", stdin=page).stdout


def test_definitions():
    shown = quire("nroff", "-rA3", "-rlong=2n", "-dBtea", "-dname=two words", stdin="\\nA \\n[long] \\*B \\*[name]\n")
    assert_equal(shown.stdout.strip(), "3 48 tea two words")


def test_compatibility_mode():
    assert_equal(quire("nroff", "-C", stdin=".dsabtea\n\\*(ab\n").stdout.strip(), "tea")


def test_devices():
    page = man_page("caf\\['e] \\(em\n.TS\nbox;\nl.\na\n.TE\n")
    assert quire("groff", "-man", stdin=page).stdout.startswith("%!PS")
    assert quire("groff", "-man", "-Tpdf", stdin=page).stdout.startswith("%PDF")
    assert_in("<h1", quire("groff", "-man", "-Thtml", stdin=page).stdout)
    assert_in("café —", quire("groff", "-man", "-Tutf8", stdin=page).stdout)
    assert quire("nroff", "-man", stdin=page, env={"LC_ALL": "C"}).stdout.isascii()
    latin1 = quire("groff", "-man", "-Tlatin1", stdin=page).stdout.encode(errors="surrogateescape").decode("latin-1")
    assert_in("café --", latin1)
    assert_in("+--+", latin1)


def test_styling():
    def shown(*flags, **environment):
        return quire("nroff", *flags, stdin="\\fBa\\fP\n", env=environment).stdout.strip()

    assert_in("\033[0;1ma", shown())
    assert_equal({shown("-c"), shown("-P-c"), shown(GROFF_NO_SGR="1")}, {"a\ba"})
    assert_equal({shown("-P-cbou"), shown("-P", "-b", "-P", "-u")}, {"a"})


def test_encodings():
    assert_equal(quire("nroff", "-K", "koi8-r", stdin="чай\n".encode("koi8-r")).stdout.strip(), "чай")
    assert_equal(quire("nroff", "-k", stdin="чай\n").stdout.strip(), "чай")


def test_warnings():
    page = man_page(".XX\n")
    assert_equal(quire("nroff", "-man", "-z", stdin=page), ("", "", 0))
    result = quire("nroff", "-man", "-z", "-ww", stdin=page)
    assert_equal((result.stdout, result.status), ("", 0))
    assert_in("[macro-unknown]", result.stderr)
    assert_equal(quire("nroff", "-man", "-z", "-ww", "-Wall", stdin=page).stderr, "")


def test_messages_of_the_document_are_bare():
    assert_equal(quire("nroff", "-z", stdin=".tm tea, page \\n%\n").stderr, "tea, page 0\n")
    assert_equal(quire("nroff", "-z", stdin=f".tm {WORDS}end\n").stderr, f"{WORDS}end\n")


def test_other_flags_are_refused_by_name():
    for flags, name in (["-U"], "-U"), (["-p"], "-p"), (["-Tdvi"], "dvi"), (["-P-x"], "-x"), (["-mnone"], "none"), \
            (["--what"], "--what"):
        result = quire("groff", *flags, stdin="text\n")
        assert_equal((result.stdout, result.status), ("", 1))
        assert_in(name, result.stderr)


def test_packages_come_from_the_user():
    write("first/tea.tmac", ".ds from first\n")
    write("second/tmac.pot", ".mso lid.tmac\n")
    write("second/lid.tmac", ".ds also second\n")
    shown = quire("nroff", "-Mfirst", "-mtea", "-mpot", stdin="\\*[from] \\*[also]\n",
                  env={"GROFF_TMAC_PATH": "second"})
    assert_equal((shown.stdout.strip(), shown.stderr), ("first second", ""))


def test_document_reads_nothing_else():
    write("secret", "classified\n")
    write("macros/tea.tmac", "")
    write("paper/paper", f".mso ../secret\n.so ../secret\n.so {os.path.abspath('secret')}\n.sy touch ran\nafter\n")
    result = quire("nroff", "-Mmacros", "paper/paper")
    assert_equal((result.stdout.strip(), Path("ran").exists()), ("after", False))
    assert_in("[request-unsafe]", result.stderr)


def test_files_are_one_document():
    shown = quire("nroff", write("one", ".pl 3\n.ds a tea\nfirst\n"), write("two", "\\*a\n")).stdout
    assert_equal(shown, "first tea\n\n\n")


def test_other_formats_get_one_flow():
    source = f".pl 5\n.de foot\n'bp\n..\n.wh -1 foot\n{WORDS}\n.sp\n.TS\nallbox;\nl l.\na\tb\n.TE\n"
    page = quire("groff", "-t", "-Thtml", stdin=source).stdout
    assert_in(WORDS.strip(), " ".join(page.split()))
    assert re.search(r"a +b</pre>", page) and "│" not in page


def test_packages_of_groff():
    if not list(Path("/usr/share/groff").glob("*/tmac/s.tmac")):
        raise Skip("groff's macro packages are not installed")
    table = ".TS\ntab(;);\nl n.\ntea;2\n.TE\n"
    for package, source in ("-ms", ".NH\nWater\n.PP\nBoil.\n.FS\nA note.\n.FE\n"), \
            ("-me", ".sh 1 Water\n.pp\nBoil.\n.(f\nA note.\n.)f\n"):
        lines = [" ".join(line.split()) for line in quire("nroff", "-t", "-P-cbou", package,
                                                          stdin=source + table).stdout.split("\n")]
        assert_equal([line for line in lines if re.search("[a-z]", line)], ["1. Water", "Boil.", "tea 2", "A note."])
        assert_equal(len(lines), 67)
        assert lines.index("A note.") > 50


def test_perldoc():
    need("perldoc")
    write("tea.pod", f"=head1 NAME\n\ntea - brew it\n\n=head1 DESCRIPTION\n\nB<Boil> the water. {WORDS}\n")
    environment = link("nroff", "groff")
    for name in ("nroff", "groff"):
        # perldoc gives up root's rights unless it has -U, and falls back on plain text if its formatter fails.
        result = run(["perldoc", "-U", "-T", "-oman", "-n", os.path.abspath(f"bin/{name}"), "tea.pod"], env=environment)
        assert_equal(result.status, 0)
        assert re.match(r"TEA\(1\) +User Contributed Perl Documentation +TEA\(1\)\n\n", result.stdout), result
        assert_in("B\bBo\boi\bil\bl the water.", result.stdout)


def test_man_db():
    need("mandb", "tbl")
    page = write("man1/case.1", "'\\\" t\n" + man_page(f"{WORDS}\n.TS\nbox tab(;);\nl n.\ncafé;2\n.TE\n"))
    environment = link("nroff")
    write("man.conf", f"DEFINE nroff {os.path.abspath('bin/nroff')} -mandoc\n")
    for columns in (80, 120):
        # man-db's own filter would stop what a sanitizer needs.
        result = run(["man", "-C", "man.conf", "-l", str(page)],
                     env={**environment, "MANWIDTH": str(columns), "MAN_DISABLE_SECCOMP": "1"})
        assert_equal((result.stderr, result.status), ("", 0))
        assert columns - 4 <= widest(result.stdout) <= columns
        assert_in("│café   2 │", result.stdout)
        # groff would have spread the line to both margins.
        assert_in("with. Some words to fill a line with. Some", result.stdout)
