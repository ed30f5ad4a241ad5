"""What reaches the terminal, how it is left, and what happens where there is none."""

import os
import signal
from pathlib import Path

from cli.manuals import need_programs
from harness import Skip, assert_equal, assert_in, quire, run, write
from reader.reading import command, eventually, numbered, page, reader, window

STYLED = [".TP", ".BI \\-v \" level\"", "See", ".BR ls (1)."]
RESTORED, TAKEN = "001", "110"


def test_rows_are_those_of_the_terminal_format():
    file = page("a.1", "日本語 and e\u0301\u0323 \\o'+o' \\l'4n.'", ".TS", "allbox;", "l n.", "幅\t1.5", "b\t22", ".TE",
                ".PP", ".mk", "left", ".br", ".rt", ".in +20n", "right")
    wanted = quire("-T", "utf8", "-O", "plain", file).stdout.split("\n")
    with reader("a") as opened:
        assert_equal(opened.shows("100%").split("\n")[:len(wanted)], wanted)


def test_ascii():
    page("a.1", "\\(co café", ".TS", "box;", "l.", "cell", ".TE")
    with reader("a", env="LC_ALL=C") as opened:
        opened.shows(r"\(C\) cafe", r"\+-+\+\n +\|cell \|")


def test_an_encoding_that_is_not_utf8():
    """tmux shows only UTF-8, so this looks at the bytes that reach it."""
    need_programs("localedef")
    if not Path("/usr/share/i18n/locales/C").exists():
        raise Skip("the sources of locales are not installed")
    run(["localedef", "-i", "C", "-f", "EUC-JP", "-c", "./xx_XX.EUC-JP"])
    page("a.1", "日本語 \\(bu \\(Fo end")
    sent = write("sent", "")
    with window("read _; " + command("a", f"LOCPATH={Path.cwd()} LC_ALL=xx_XX.EUC-JP")) as opened:
        opened.tmux("pipe-pane", f"cat >{sent.resolve()}")
        opened.press("Enter")
        eventually(lambda: "日本語 o << end".encode("euc-jp") in sent.read_bytes(), lambda: repr(sent.read_bytes()))
    with reader("a", env="LC_ALL=yy_YY.EUC-JP") as opened:
        opened.shows(r"(<\?>){3} o << end")


def test_the_pager_that_stands_in_keeps_the_encoding():
    page("a.1", "café")
    env = "TERM=unheard-of LC_ALL=xx_XX.ISO-8859-1 MANPAGER='tee paged' ASAN_OPTIONS=detect_leaks=0"
    with reader("a", env=env) as opened:
        opened.shows("status 0")
    assert_in("café", Path("paged").read_text("latin-1"))


def test_a_locale_that_is_not_installed():
    page("a.1", "日本語")
    with reader("a", env="LC_ALL=xx_XX.UTF-8") as opened:
        opened.shows("日本語")


def test_colours():
    page("a.1", *STYLED)
    with reader("a") as opened:
        opened.shows(r"38;5;133m.*NAME", r"38;5;29m.*-v", r"38;5;166m.*level", r"38;5;32m.*ls", styled=True)


def check_monochrome(env):
    page("a.1", *STYLED)
    with reader("a", env=env) as opened:
        opened.shows(r"\[1mNAME", r"\[1m-v", r"4m(\033\[\d+m)* level", r"\[(1;)?4m(\033\[\d+m)*ls", "100%",
                     lacking=r"\033\[[34][0-8][;m]", styled=True)


def test_no_color():
    check_monochrome("NO_COLOR=1")


def test_monochrome_terminal():
    check_monochrome("TERM=vt220")


def test_text_is_never_a_control_sequence():
    attack = "\033]2;taken\a\x9b2J\\[u001B][31m\\N'27'[31m"
    file = page("a.1", attack, f".BR x{attack} (1)", f".UR https://example.org/{attack}", "label", ".UE",
                f".SS {attack}", "end")
    file.rename("man/man1/b\033]2;taken\a.1")
    with window(f"read _; {command('-l man/man1/b*')}; echo status $?; read _") as opened:
        opened.tmux("pipe-pane", "cat >output")
        opened.press("Enter")
        opened.shows("100%")
        opened.press("BTab")
        opened.shows("Enter opens")
        opened.press("o")
        opened.shows("Outline")
        opened.press("C-g", "q")
        output = eventually(lambda: b"status 0" in (sent := Path("output").read_bytes()) and sent, opened.screen)
    for sequence in (b"\033]", b"\a", b"\xc2\x9b", b"\033[31m"):
        assert sequence not in output, sequence


def check_ending(end, status):
    page("a.1", "text")
    script = f"trap : INT; stty -g >before; sh -c 'echo $$ >pid; exec \"$@\"' sh {command('a')}; status=$?"
    with window(f"{script}; stty -g >after; echo status $status; read _") as opened:
        opened.has_modes(TAKEN)
        end(opened)
        opened.shows(f"status {status}$")
        opened.has_modes(RESTORED)
    assert_equal(Path("after").read_text(), Path("before").read_text())


def test_restored_after_q():
    check_ending(lambda opened: opened.press("q"), 0)


def test_restored_after_control_c():
    check_ending(lambda opened: opened.press("/", "C-c"), 128 + signal.SIGINT)


def test_restored_after_hang_up():
    check_ending(lambda _: os.kill(int(Path("pid").read_text()), signal.SIGHUP), 128 + signal.SIGHUP)


def test_ends_when_the_terminal_goes():
    page("a.1", "text")
    with window(f"trap '' HUP; {command('a')}; : >ended") as opened:
        opened.shows("text")
    eventually(Path("ended").exists, lambda: "the reader is still running")


def test_control_z():
    need_programs("bash")
    page("a.1", *numbered(100))
    with window("HISTFILE= exec bash --norc -i") as opened:
        opened.type(f"clear; {command('a')}\n")
        opened.has_modes(TAKEN)
        opened.type("20g")
        opened.top_is("line 14")
        opened.press("C-z")
        opened.shows("Stopped")
        opened.has_modes(RESTORED)
        opened.resize(50)
        opened.type("fg\n")
        opened.has_modes(TAKEN)
        opened.press("Down")
        opened.shows(r"\A {4}line 15")
        opened.press("q")
        opened.has_modes(RESTORED)


def test_mouse_and_redrawing():
    page("a.1", "text")
    with reader("a") as opened:
        opened.press("m")
        opened.has_modes("100")
        opened.press("m")
        opened.has_modes(TAKEN)
        for key in ("C-l", "r"):
            write(opened.tmux("display-message", "-p", "#{pane_tty}").strip(), "\033[Hnoise")
            opened.shows("noise")
            opened.press(key)
            opened.top_is(r"A\(1\)")


def test_a_page_on_standard_input():
    page("a.1", "piped text")
    with reader("-l - <man/man1/a.1") as opened:
        opened.shows("^ {7}piped text")
        opened.resize(40)
        opened.shows("^ {4}piped text")


def test_a_page_that_is_cut_short():
    page("a.1", "before", ".so man1/missing.1", ".BR bad (1)")
    write("man/man1/bad.1.gz", b"\x1f\x8b\x08 not really")
    with reader("a", columns=200) as opened:
        opened.shows("before", r"a\.1:6: .*missing")
        opened.press("Tab", "Enter")
        opened.shows(r"bad\.1\.gz: ")


def test_off_a_terminal_it_is_man():
    page("a.1", *STYLED)
    for arguments in (["a"], ["1", "a"], ["-w", "a"], ["missing"], []):
        assert_equal(quire("read", "-M", "man", *arguments), quire("man", "-M", "man", *arguments))
    assert_in("quire-read(1)", quire("read", "--help").stdout)


def test_man_uses_it_on_request():
    page("a.1", "text")
    with reader("a", env="QUIRE_OPTIONS=justify,reader MANPAGER=false", verb="man") as opened:
        opened.shows("h help")
    with reader("-P cat a", env="QUIRE_OPTIONS=reader", verb="man") as opened:
        opened.shows("text", "status 0")


def test_an_unknown_terminal_gets_the_pager():
    page("a.1", "text")
    # When ncurses does not know the terminal, it leaks a block of its own.
    with reader("a", env="TERM=unheard-of MANPAGER=cat ASAN_OPTIONS=detect_leaks=0") as opened:
        opened.shows("text", "status 0")
    assert_in("cannot start the reader: the kind of terminal in TERM is unknown", Path("errors").read_text())


def test_a_first_page_that_cannot_be_read():
    write("man/man1/bad.1.gz", b"\x1f\x8b\x08 not really")
    with window(f"{command('bad')}; echo status $?; read _", columns=200) as opened:
        opened.shows(r"^quire: .*bad\.1\.gz: ", "status 2")
        opened.has_modes(RESTORED)
