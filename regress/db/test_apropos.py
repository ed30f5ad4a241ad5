"""apropos and whatis: patterns, expressions and rows."""

import os

from harness import assert_equal, assert_in, program, run, write
from indexing import command, environment, index, page, titles

MDOC = """.Dd January 1, 2020
.Dt POLL 2
.Os
.Sh NAME
.Nm poll
.Nd wait on a socket
.Sh SYNOPSIS
.In poll.h
.Ft int
.Fn ppoll "int timeout"
.Sh HISTORY
.Fl v
.Er EINTR
.Va errno
.Xr socket 2
.Ox 2.0
"""


def sample():
    page("rename.2", "change the name of a file",
         ".B #include <stdio.h>\n.BR renameat ()\n.SH ERRORS\n.TP\n.B EXDEV\nOther device.\n"
         ".SH SEE ALSO\n.BR mv (1)\n", names="rename, renameat, frename")
    os.symlink("rename.2", "man/man2/renameat.2")
    page("mv.1", "move (rename) files",
         ".TP\n.B \\-\\-force\nYes.\n.SH ENVIRONMENT\n.TP\n.B VERSION_CONTROL\nHow.\n.SH FILES\n.I /etc/mvrc\n")
    page("socket.2", "create an endpoint")
    page("Socket.3perl", "networking constants")
    write("man/man2/poll.2", MDOC)
    index()


def test_rows_are_those_of_man_db():
    sample()
    assert_equal(command("apropos", "rename"), ("mv (1)               - move (rename) files\n"
                                                "rename (2)           - change the name of a file\n"
                                                "renameat (2)         - change the name of a file\n", "", 0))


def test_kinds_of_keyword():
    sample()
    for arguments, expected in [
        (["SOCKET"], ["Socket (3perl)", "poll (2)", "socket (2)"]),
        (["^sock"], ["Socket (3perl)", "socket (2)"]),
        (["end.*t$"], ["socket (2)"]),
        (["-e", "file"], ["rename (2)", "renameat (2)"]),
        (["-w", "net*"], ["Socket (3perl)"]),
        (["-w", "ocke"], []),
        (["-s", "3,1", "."], ["Socket (3perl)", "mv (1)"]),
        (["move", "endpoint"], ["mv (1)", "socket (2)"]),
        (["-a", "socket", "wait"], ["poll (2)"]),
        (["socket", "wait", "-a"], ["poll (2)"]),
        (["socket", "--and", "wait"], ["poll (2)"]),
        (["move", "socket", "-a", "wait"], []),
        (["-f", "socket"], ["socket (2)", "Socket (3perl)"]),
    ]:
        assert_equal((arguments, titles("apropos", *arguments)), (arguments, expected))
    assert_equal(len(titles("apropos", "")), 6)


def test_keys_of_both_languages():
    sample()
    for term, expected in [
        ("Er=EXDEV", "rename (2)"), ("In=stdio", "rename (2)"), ("Fn=renameat", "rename (2)"),
        ("Xr~^mv\\(1\\)$", "rename (2)"), ("Fl=force", "mv (1)"), ("Ev=version_c", "mv (1)"), ("Pa=/etc", "mv (1)"),
        ("Fl~^v$", "poll (2)"), ("Fl~^-v$", "poll (2)"), ("Xr~^sock", "poll (2)"), ("Va,Dv=errno", "poll (2)"),
        ("Ox=2.0", "poll (2)"), ("Sh=HISTORY", "poll (2)"), ("any=timeout", "poll (2)"), ("~^Sock", "Socket (3perl)"),
        ("=(rename)", "mv (1)"), ("sec=perl", "Socket (3perl)"),
    ]:
        assert_equal((term, titles("apropos", term)), (term, [expected]))
    assert_equal(titles("apropos", "Er~exdev"), [])
    assert_equal(titles("apropos", "-i", "Er~exdev"), ["rename (2)"])


def test_operators():
    sample()
    assert_equal(titles("apropos", "Nm=mv", "-o", "Er=E", "-a", "Xr=sock"), ["mv (1)", "poll (2)"])
    assert_equal(titles("apropos", "(", "Nm=mv", "Er=E", ")", "-a", "Xr=sock"), ["poll (2)"])


def test_output_key():
    sample()
    assert_equal(command("apropos", "-O", "Sh", "wait").stdout, "poll (2)             - NAME # SYNOPSIS # HISTORY\n")
    assert_equal(command("apropos", "-O", "Zz", "wait"), ("", "apropos: -O: unknown key: Zz\n", 1))


def test_bad_expressions():
    sample()
    for words, message in [(["(", "a"], "lacks its ')'"), (["a", ")"], "lacks its '('"), (["a", "-o"], "missing"),
                           (["(", ")"], "missing"), (["Nm~["], "bad regular expression '['"),
                           (["("] * 5000, "too deeply")]:
        result = command("apropos", *words)
        assert_equal((result.stdout, result.status), ("", 2))
        assert_in(message, result.stderr)


def test_whatis():
    sample()
    assert_equal(titles("whatis", "socket", "MV"), ["socket (2)", "Socket (3perl)", "mv (1)"])
    assert_equal(titles("whatis", "frename", "ppoll"), ["rename (2)", "poll (2)"])
    assert_equal(titles("whatis", "-w", "ren*"), ["rename (2)", "renameat (2)"])
    assert_equal(titles("whatis", "-r", "at$"), ["renameat (2)"])
    assert_equal(titles("whatis", "sock", "endpoint", "(", "Er=EXDEV"), [])


def test_functions_name_only_pages_about_functions():
    page("other.1", "nothing")
    write("man/man4/poll.4", MDOC.replace("POLL 2", "POLL 4"))
    assert_equal((titles("whatis", "ppoll"), titles("apropos", "Fn=ppoll")), ([], ["poll (4)"]))


def test_statuses():
    sample()
    assert_equal(command("whatis", "none"), ("", "none: nothing appropriate.\n", 16))
    assert_equal(command("apropos", "mv", "none")[1:], ("none: nothing appropriate.\n", 0))
    assert_equal(command("apropos"), ("apropos what?\n", "", 1))
    assert_equal(command("apropos", "-Z", "mv").status, 1)
    assert_equal(command("apropos", "-C", "none.conf", "mv").status, 2)
    for option in ("--help", "-?", "--usage"):
        assert_in("usage: whatis", command("whatis", option).stdout)


def test_runs_under_its_own_name():
    sample()
    os.symlink(program(), "whatis")
    assert_in("move (rename) files", run(["./whatis", "mv"], env=environment()).stdout)


def test_rows_are_cut_between_characters():
    page("wide.1", "漢字" * 40)
    assert_equal(command("whatis", "wide", MANWIDTH="31").stdout, "wide (1)             - 漢字...\n")
    assert_in("漢字" * 40, command("whatis", "--long", "wide").stdout)


def test_links_stubs_and_cat_pages():
    real = page("real.1", "the one page")
    os.link(real, "man/man1/hard.1")
    os.symlink("real.1", "man/man1/soft.1")
    write("man/man8/stub.8", ".so man1/real.1\n")
    write("man/cat1/real.1", "REAL(1)\n\nNAME\n   real - an old rendering\n")
    write("man/cat1/stray.0", "STRAY(1)\n\nN\bNAME\n   s\bstray - the one\n   without source\n")
    assert_equal(titles("apropos", "the one"), ["hard (1)", "real (1)", "soft (1)", "stray (1)", "stub (8)"])
    assert_in("- the one without source\n", command("whatis", "stray").stdout)
    assert_equal(titles("apropos", "old"), [])


def test_cat_page_with_control_sequences():
    page("other.1", "unrelated")
    write("man/cat1/new.0", "NEW(1)\n\n\033[1mNAME\033[0m\n   \033[1mnew \033[22m-\u00a0in \033[4mstyle\033[24m\n")
    assert_equal(command("whatis", "new").stdout, "new (1)              - in style\n")


def test_architectures():
    page("any.4", "driver")
    write("man/man4/arm/gpio.4", ".TH GPIO 4\n.SH NAME\ngpio \\- driver\n")
    assert_equal(titles("apropos", "driver"), ["any (4)", "gpio (4/arm)"])
    assert_equal(titles("apropos", "-S", "amd64", "driver"), ["any (4)"])
    assert_equal(titles("apropos", "arch=arm"), ["gpio (4/arm)"])


def test_translations():
    page("ls.1", "list files")
    write("man/ru/man1/ls.1", ".TH LS 1\n.SH ИМЯ\nls — Список файлов\n")
    index()
    assert os.path.exists("man/ru/quire.db")
    assert_equal(command("whatis", "-L", "ru_RU.UTF-8", "ls").stdout, "ls (1)               - Список файлов\n")
    assert_equal(command("whatis", "ls").stdout, "ls (1)               - list files\n")
    for keyword in ("список", "спис.к"):
        assert_equal(titles("apropos", "-L", "ru", keyword), ["ls (1)"])


def test_names_of_files_stay_text():
    page("plain.1", "odd")
    for name in (b"a\x1b[2Jb", b"c\nd\te", b"f\xff", b"'); DROP TABLE page; --"):
        os.symlink("plain.1", b"man/man1/" + name + b".1")
    assert_equal(titles("apropos", "odd"),
                 ["'); DROP TABLE page; -- (1)", "a?[2Jb (1)", "c?d?e (1)", "f? (1)", "plain (1)"])
