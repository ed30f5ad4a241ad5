"""Running the reader in tmux. Every check waits for the screen to show something, never for time to pass."""

import contextlib
import os
import re
import shlex
import shutil
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from harness import SANITIZER_REPORT, TIMEOUT_SECONDS, Skip, need_feature, program, run, write

ROWS = 20
Result = TypeVar("Result")


def page(name: str, *lines: str, description: str = "a test page") -> Path:
    """Writes man/manN/NAME.N, with these lines as its DESCRIPTION."""
    title, section = name.rsplit(".", 1)
    head = [f".TH {title.upper()} {section}", ".SH NAME", f"{title} \\- {description}", ".SH DESCRIPTION"]
    return write(f"man/man{section}/{name}", "\n".join([*head, *lines, ""]))


def numbered(count: int, word: str = "line") -> list[str]:
    """Lines that stay one to a row."""
    return [".nf", *(f"{word} {number}" for number in range(1, count + 1)), ".fi"]


def eventually(check: Callable[[], Result | None], describe: Callable[[], str]) -> Result:
    deadline = time.monotonic() + TIMEOUT_SECONDS / 4
    while not (result := check()):
        assert time.monotonic() < deadline, describe()
        time.sleep(0.01)
    return result


class Window:
    def __init__(self) -> None:
        # A server that has just been killed may still answer on its socket, so none is used twice.
        self.socket = f"socket-{time.monotonic_ns()}"

    def tmux(self, *arguments: str | int) -> str:
        env = {"SHELL": "/bin/sh", "HOME": os.getcwd(), "XDG_CACHE_HOME": f"{os.getcwd()}/cache"}
        return run(["tmux", "-u", "-S", self.socket, "-f", os.devnull, *map(str, arguments)], env=env).stdout

    def press(self, *keys: str) -> None:
        self.tmux("send-keys", *keys)

    def type(self, text: str) -> None:
        self.tmux("send-keys", "-l", "--", text)

    def resize(self, columns: int, rows: int = ROWS) -> None:
        self.tmux("resize-window", "-x", columns, "-y", rows)

    def screen(self, *flags: str) -> str:
        return self.tmux("capture-pane", "-p", *flags)

    def shows(self, *patterns: str, lacking: str | None = None, styled: bool = False) -> str:
        """Waits until all the regular expressions match at once. With `styled`, they see escape sequences."""
        flags = ["-e"] * styled

        def check() -> str | None:
            screen = self.screen(*flags)
            has_all = all(re.search(pattern, screen, re.MULTILINE) for pattern in patterns)
            return screen if has_all and not (lacking and re.search(lacking, screen, re.MULTILINE)) else None

        return eventually(check, lambda: f"wanted {patterns} without {lacking!r} in:\n{self.screen(*flags)}")

    def top_is(self, pattern: str) -> str:
        return self.shows(rf"\A *{pattern}")

    def status_has(self, pattern: str) -> str:
        return self.shows(rf"{pattern}.*\n\Z")

    def has_modes(self, wanted: str) -> None:
        """Three digits: the alternate screen, mouse reports, and a visible cursor."""
        def modes() -> str:
            return self.tmux("display-message", "-p", "#{alternate_on}#{mouse_any_flag}#{cursor_flag}").strip()

        eventually(lambda: modes() == wanted, lambda: f"the modes are {modes()}, not {wanted}")

    def click(self, text: str) -> None:
        """Presses and releases the left button on the last character of the text."""
        row, line = next((row, line) for row, line in enumerate(self.shows(re.escape(text)).split("\n"), 1)
                         if text in line)
        before = line[:line.index(text) + len(text)]
        column = len(before) + len(re.findall("[\u3000-\u9fff]", before))
        self.type(f"\033[<0;{column};{row}M\033[<0;{column};{row}m")


def command(arguments: str, env: str = "", verb: str = "read") -> str:
    return f"{env} {shlex.quote(str(program().resolve()))} {verb} -M man {arguments}"


@contextlib.contextmanager
def window(shell_command: str, columns: int = 80) -> Iterator[Window]:
    if not shutil.which("tmux"):
        raise Skip("tmux is not installed")
    need_feature("NCURSES")
    opened = Window()
    opened.tmux("new-session", "-d", "-x", columns, "-y", ROWS, f"export TERM=screen-256color; {shell_command}")
    try:
        yield opened
    finally:
        opened.tmux("kill-server")


@contextlib.contextmanager
def reader(arguments: str, columns: int = 80, env: str = "", verb: str = "read") -> Iterator[Window]:
    """Runs `quire read`, and at the end quits it, so that a sanitizer has its say."""
    with window(f"{command(arguments, env, verb)} 2>errors; echo status $?; exec cat >/dev/null", columns) as opened:
        opened.shows(r"\S")
        yield opened
        if "status " not in opened.screen():
            opened.press("C-g", "q", "q")
        opened.shows("status 0")
    assert not SANITIZER_REPORT.search(Path("errors").read_text(errors="replace"))
