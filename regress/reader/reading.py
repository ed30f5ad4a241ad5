"""Running the reader in tmux. Every check waits for the screen to show something, never for time to pass."""

import contextlib
import os
import re
import shlex
import time
from pathlib import Path

from cli.manuals import need_programs
from harness import SANITIZER_REPORT, TIMEOUT_SECONDS, need_feature, program, run, write

ROWS = 20


def page(name, *lines, description="a test page"):
    """Writes man/manN/NAME.N, with these lines as its DESCRIPTION."""
    title, section = name.rsplit(".", 1)
    head = [f".TH {title.upper()} {section}", ".SH NAME", f"{title} \\- {description}", ".SH DESCRIPTION"]
    return write(f"man/man{section}/{name}", "\n".join([*head, *lines, ""]))


def numbered(count, word="line"):
    """Lines that stay one to a row."""
    return [".nf", *(f"{word} {number}" for number in range(1, count + 1)), ".fi"]


def eventually(check, describe):
    deadline = time.monotonic() + TIMEOUT_SECONDS / 4
    while not (result := check()):
        assert time.monotonic() < deadline, describe()
        time.sleep(0.01)
    return result


class Window:
    def tmux(self, *arguments):
        env = {"SHELL": "/bin/sh", "HOME": os.getcwd(), "XDG_CACHE_HOME": f"{os.getcwd()}/cache"}
        return run(["tmux", "-u", "-S", "socket", "-f", os.devnull, *map(str, arguments)], env=env).stdout

    def press(self, *keys):
        self.tmux("send-keys", *keys)

    def type(self, text):
        self.tmux("send-keys", "-l", "--", text)

    def resize(self, columns, rows=ROWS):
        self.tmux("resize-window", "-x", columns, "-y", rows)

    def screen(self, *flags):
        return self.tmux("capture-pane", "-p", *flags)

    def shows(self, *patterns, lacking=None, styled=False):
        """Waits until all the regular expressions match at once. With `styled`, they see escape sequences."""
        flags = ["-e"] * styled

        def check():
            screen = self.screen(*flags)
            has_all = all(re.search(pattern, screen, re.MULTILINE) for pattern in patterns)
            return has_all and not (lacking and re.search(lacking, screen, re.MULTILINE)) and screen

        return eventually(check, lambda: f"wanted {patterns} without {lacking!r} in:\n{self.screen(*flags)}")

    def top_is(self, pattern):
        return self.shows(rf"\A *{pattern}")

    def status_has(self, pattern):
        return self.shows(rf"{pattern}.*\n\Z")

    def has_modes(self, wanted):
        """Three digits: the alternate screen, mouse reports, and a visible cursor."""
        def modes():
            return self.tmux("display-message", "-p", "#{alternate_on}#{mouse_any_flag}#{cursor_flag}").strip()

        eventually(lambda: re.fullmatch(wanted, modes()), lambda: f"the modes are {modes()}, not {wanted}")

    def click(self, text):
        """Presses and releases the left button on the last character of the text."""
        row, line = next((row, line) for row, line in enumerate(self.shows(re.escape(text)).split("\n"), 1)
                         if text in line)
        before = line[:line.index(text) + len(text)]
        column = len(before) + len(re.findall("[\u3000-\u9fff]", before))
        self.type(f"\033[<0;{column};{row}M\033[<0;{column};{row}m")


def command(arguments, env="", verb="read"):
    return f"{env} {shlex.quote(str(program().resolve()))} {verb} -M man {arguments}"


@contextlib.contextmanager
def window(shell_command, columns=80):
    need_programs("tmux")
    need_feature("NCURSES")
    opened = Window()
    opened.tmux("new-session", "-d", "-x", columns, "-y", ROWS, f"export TERM=screen-256color; {shell_command}")
    try:
        yield opened
    finally:
        opened.tmux("kill-server")


@contextlib.contextmanager
def reader(arguments, columns=80, env="", verb="read"):
    """Runs `quire read`, and at the end quits it, so that a sanitizer has its say."""
    with window(f"{command(arguments, env, verb)} 2>errors; echo status $?; exec cat >/dev/null", columns) as opened:
        opened.shows(r"\S")
        yield opened
        if "status " not in opened.screen():
            opened.press("C-g", "q", "q")
        opened.shows("status 0")
    assert not SANITIZER_REPORT.search(Path("errors").read_text(errors="replace"))
