"""man on a terminal: the real less, in a tmux server of the test's own."""

import contextlib
import os
import shlex
import time
from pathlib import Path

from cli.manuals import installed, need_programs, page
from harness import TIMEOUT_SECONDS, Skip, assert_equal, assert_in, need_feature, program, run, write

OPTIONS = "".join(f".TP\n.B \\-\\-option{number}\nDoes thing {number}.\n" for number in range(60))


class Terminal:
    def __init__(self):
        self.env = {**installed(), "TMPDIR": str(Path.cwd() / "tmp"), "LESSHISTFILE": "-", "SHELL": "/bin/sh"}

    def tmux(self, *arguments):
        return run(["tmux", "-u", "-S", "socket", "-f", os.devnull, *arguments], env=self.env).stdout

    def type(self, *keys):
        self.tmux("send-keys", *keys)

    def wait_for(self, text, *flags):
        deadline = time.monotonic() + TIMEOUT_SECONDS / 4
        while text not in (screen := self.tmux("capture-pane", "-p", *flags)) and time.monotonic() < deadline:
            time.sleep(0.01)
        assert_in(text, screen)
        return screen


@contextlib.contextmanager
def terminal(command, columns=80):
    need_programs("tmux", "less")
    Path("tmp").mkdir()
    session = Terminal()
    session.tmux("new-session", "-d", "-x", str(columns), "-y", "20", f"{command}; echo status $?; read _")
    try:
        yield session
    finally:
        session.tmux("kill-server")


def test_prompt_width_and_early_quit():
    page("man/man5/a.conf.5", OPTIONS * 60)
    with terminal("man a.conf", columns=100) as session:
        screen = session.wait_for("Manual page a.conf(5) line 1")
        assert_equal(len(screen.split("\n")[0]), 97)
        session.type("q")
        assert_equal(session.wait_for("status").strip(), "status 0")
    assert_equal(os.listdir("tmp"), [])


def test_only_the_pager_is_outside_the_sandbox():
    need_feature("SECCOMP")
    count = "grep -c 'Seccomp:.*2'"
    if run(["sh", "-c", f"{count} /proc/self/status"]).stdout != "0\n":
        raise Skip("the tests themselves have a filter")
    # The pager's parent is the launcher, whose parent is man.
    write("pager", f"echo pager $({count} /proc/self/status)"
                   f" man $({count} /proc/$(cut -d ' ' -f 4 /proc/$PPID/stat)/status)\n")
    page("man/man1/tool.1", "")
    with terminal("man -P 'exec sh pager' tool") as session:
        session.wait_for("pager 0 man 1")


def test_tags():
    page("man/man1/a.1", OPTIONS + ".SH SEE ALSO\nthe end\n" + OPTIONS.replace("option", "other"))
    page("man/man1/b.1", OPTIONS.replace("option", "second"))
    with terminal("man a b") as session:
        session.wait_for("Manual page")
        for tag, line in (("--option30", "--option30"), ("option12", "--option12"), ("SEE_ALSO", "SEE ALSO"),
                          ("second40", "--second40")):
            session.type("-l", f":t{tag}\n")
            assert_equal(session.wait_for(f"{line}\n").split("\n")[0].strip(), line)


def test_opening_at_a_tag():
    page("man/man1/a.1", OPTIONS)
    with terminal(f"man -O tag=option40 a; {program().resolve()} -a -O tag=--option20 man/man1/a.1") as session:
        assert session.wait_for("Does thing 44").lstrip().startswith("--option40")
        session.type("q")
        assert session.wait_for("Does thing 24").lstrip().startswith("--option20")


def test_a_builtin_opens_the_page_of_the_shell():
    builtins = ".SH BUILTINS\n.TP\n.B cd\nGo there.\n.TP\n.B export\nPass it on.\n"
    page("man/man1/bash.1", ".SH ACTIONS\n.TP\n.B export\nA namesake.\n" + OPTIONS + builtins + OPTIONS)
    with terminal("SHELL=/bin/unknown man export; man 3 export; man option1") as session:
        assert session.wait_for("Pass it on").lstrip().startswith("export")
        session.type("q")
        session.wait_for("No manual entry for export in section 3\nNo manual entry for option1")


def test_termcap_colours():
    page("man/man1/a.1")
    with terminal("LESS_TERMCAP_md=$(printf '\\033[31m') LESS_TERMCAP_me=$(printf '\\033[0m') man a") as session:
        session.wait_for("\033[31mNAME", "-e")


def test_sgr_reaches_the_screen():
    page("man/man1/a.1", ".I slanted\n.BR ls (1)\n")
    with terminal("man -O sgr a") as session:
        assert "ESC" not in session.wait_for("slanted ls(1)")
        session.wait_for("\033[3mslanted", "-e")


def test_pager_with_quotes():
    page("man/man1/a.1")
    pager = shlex.quote("sh -c 'echo \"[$MAN_PN]\"; cat >\"saved page\"'")
    with terminal(f"MANPAGER={pager} PAGER=false man a") as session:
        session.wait_for("[a(1)]\nstatus 0")
    assert_in("N\bNA\bA", Path("saved page").read_text())


def test_pager_that_reads_little_or_is_missing():
    page("man/man1/a.1", OPTIONS * 60)
    with terminal("man -P 'head -1' a; echo first $?; man -P no-such-pager a") as session:
        screen = session.wait_for("status 3")
        assert_in("first 0", screen)
        assert_in("cannot run the pager: no-such-pager", screen)


def test_name_is_only_text_in_the_prompt():
    name = "a$+G%t`b`"
    page(f"man/man1/{name}.1", OPTIONS)
    with terminal(f"man -r 'Reading $MAN_PN now' {shlex.quote(name)}") as session:
        assert_in("NAME", session.wait_for("Reading a_+G_t_b_(1) now"))


def test_files_go_when_the_terminal_does():
    page("man/man1/a.1", OPTIONS)
    with terminal("man a") as session:
        session.wait_for("Manual page")
        assert_equal(len(os.listdir("tmp")), 2)
    deadline = time.monotonic() + TIMEOUT_SECONDS / 4
    while os.listdir("tmp") and time.monotonic() < deadline:
        time.sleep(0.01)
    assert_equal(os.listdir("tmp"), [])


def test_empty_pager_is_none():
    page("man/man1/a.1")
    with terminal("PAGER=false man -P '' a && MANPAGER= PAGER=false man a") as session:
        assert_equal(session.wait_for("status 0", "-S", "-").count("NAME"), 2)


def test_less_that_names_its_input():
    page("man/man1/a.1", OPTIONS)
    with terminal("MANPAGER='less -s -' man a") as session:
        session.wait_for("--option1")


def test_less_takes_no_page_for_binary():
    page("man/man1/a.1", OPTIONS)
    with terminal("MANPAGER='less -r' man -O sgr a") as session:
        session.wait_for("--option1")


def test_title_of_several_pages():
    for path in ("man1/a.1", "man3/a.3", "man1/b.1"):
        page(f"man/{path}")
    with terminal("export MANPAGER='echo \"[$MAN_PN]\"'; man -a a; man -a a b; man c") as session:
        session.wait_for("[a]\n[a,b]\nNo manual entry for c\nstatus 16")


def test_sgr_of_the_environment_needs_a_known_pager():
    page("man/man1/a.1", ".I slanted\n")
    with terminal("export QUIRE_OPTIONS=sgr; man -P 'tee saved' a >/dev/tty; clear; man a") as session:
        session.wait_for("Manual page")
        session.wait_for("\033[3mslanted", "-e")
    assert_in("_\bs_\bl", Path("saved").read_text())
