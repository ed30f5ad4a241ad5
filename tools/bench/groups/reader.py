"""The reader on a terminal: how soon the first screen is there, and how long a new width takes."""

import contextlib
import fcntl
import os
import pty
import re
import select
import signal
import struct
import sys
import termios
import time
from collections.abc import Iterator

from measure import Bench, Command, Row, best_times

ROWS = 24
LONGEST_WAIT_SECONDS = 30
ENVIRONMENT = {"PATH": os.environ["PATH"], "LC_ALL": "C.UTF-8", "TERM": "xterm-256color", "MANPAGER": "less",
               "LESSHISTFILE": "-"}
# Each program draws this last.
OUR_STATUS, LESS_PROMPT = rb"\d%", rb"Manual page"


def resize(terminal: int, columns: int) -> None:
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", ROWS, columns, 0, 0))


def wait_for(terminal: int, pattern: bytes) -> None:
    output = b""
    while not re.search(pattern, output):
        if not select.select([terminal], [], [], LONGEST_WAIT_SECONDS)[0]:
            sys.exit(f"bench: the terminal never showed {pattern!r}")
        output += os.read(terminal, 1 << 16)


@contextlib.contextmanager
def on_terminal(command: Command) -> Iterator[int]:
    """The command starts when a line is written to the terminal, so that leaving Python behind is not timed."""
    process, terminal = pty.fork()
    if not process:
        script = 'echo ready; read _; exec "$@"'
        os.execve("/bin/sh", ["sh", "-c", script, "sh", *map(str, command)], ENVIRONMENT)
    wait_for(terminal, b"ready")
    resize(terminal, 80)
    try:
        yield terminal
    finally:
        os.killpg(process, signal.SIGKILL)
        os.waitpid(process, 0)
        os.close(terminal)


def time_first_screen(command: Command, last_drawn: bytes) -> float:
    with on_terminal(command) as terminal:
        start = time.perf_counter()
        os.write(terminal, b"\n")
        wait_for(terminal, last_drawn)
        return time.perf_counter() - start


def time_reflow(command: Command, columns: int) -> float:
    """From 80 columns, half way down the page, until the whole screen has been sent again."""
    with on_terminal(command) as terminal:
        os.write(terminal, b"\n")
        wait_for(terminal, OUR_STATUS)
        os.write(terminal, b"50%\x0c")
        wait_for(terminal, rb"(?s)\[2J.*" + OUR_STATUS)
        start = time.perf_counter()
        resize(terminal, columns)
        wait_for(terminal, rb"(?s)\[2J.*" + OUR_STATUS)
        return time.perf_counter() - start


def rows(bench: Bench) -> Iterator[Row]:
    words = ["-M", str(bench.corpus / "man")]
    turns = [(time_first_screen([bench.quire, "read", *words, "bash"], OUR_STATUS),
              time_first_screen(["man", *words, "bash"], LESS_PROMPT)) for _ in range(bench.runs * 3)]
    ours, man_db = min(turn[0] for turn in turns), min(turn[1] for turn in turns)
    yield Row("first screen of bash(1)", ours, "man-db, less", man_db, 10)

    [formatting] = best_times([[bench.quire, "man", *words, "zshall"]], bench.runs * 3)
    for columns in (100, 50):
        reflow = min(time_reflow([bench.quire, "read", *words, "zshall"], columns) for _ in range(bench.runs * 3))
        yield Row(f"reflow of zshall(1) to {columns} columns", reflow, "formatting it", formatting, 2, is_cost=True)
