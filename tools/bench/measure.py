"""Timing commands side by side, and what a group of the benchmark is given and gives back."""

import contextlib
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

Command = Sequence[str | Path]

ENVIRONMENT = {"PATH": os.environ["PATH"], "LC_ALL": "C.UTF-8", "MANWIDTH": "80", "MAN_KEEP_FORMATTING": "1"}
DISCARD_OUTPUT = [(os.POSIX_SPAWN_OPEN, descriptor, os.devnull, os.O_WRONLY, 0) for descriptor in (1, 2)]
# Statuses up to this one are complaints about a page; higher ones mean that the work was not done.
WORST_PAGE_STATUS = 4


class Bench(NamedTuple):
    quire: Path
    corpus: Path
    runs: int


class Row(NamedTuple):
    """The ratio is a speed-up, and the target its floor; with is_cost, ours over theirs, and its ceiling."""

    work: str
    ours: float
    peer: str
    theirs: float
    target: float | None = None
    is_cost: bool = False
    unit: str = "s"


class Cost(NamedTuple):
    seconds: float
    megabytes: float


@contextlib.contextmanager
def cores(count: int) -> Iterator[None]:
    """Confines the commands that start meanwhile."""
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[-count:])
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)


def time_once(command: Command) -> float:
    program = shutil.which(command[0]) or sys.exit(f"bench: {command[0]} is missing: run 'make setup bench'")
    arguments = [str(argument) for argument in command]
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawn(program, arguments, ENVIRONMENT, file_actions=DISCARD_OUTPUT), 0)
    seconds = time.perf_counter() - start
    code = os.waitstatus_to_exitcode(status)
    if not 0 <= code <= WORST_PAGE_STATUS:
        sys.exit(f"bench: status {code} from: {' '.join(arguments[:10])}")
    return seconds


def cost_once(command: Command) -> Cost:
    # A child's peak memory starts from its parent's, so a parent smaller than Python must ask.
    with tempfile.NamedTemporaryFile("r") as report:
        seconds = time_once(["/usr/bin/time", "-f", "%M", "-o", report.name, *command])
        return Cost(seconds, int(report.read().split()[-1]) / 1024)


def best_times(commands: list[Command], runs: int) -> list[float]:
    """The commands take turns, so that a busy spell on the machine hits them all."""
    rounds = [[time_once(command) for command in commands] for _ in range(runs)]
    return [min(times) for times in zip(*rounds)]


def best_costs(commands: list[Command], runs: int) -> list[Cost]:
    """As best_times, with peak memory. It adds a millisecond or so to each time."""
    rounds = [[cost_once(command) for command in commands] for _ in range(runs)]
    return [min(costs) for costs in zip(*rounds)]
