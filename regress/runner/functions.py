"""Finding and calling the test_ functions of Python modules."""

import contextlib
import functools
import os
import runpy
import tempfile
from collections.abc import Callable
from pathlib import Path


@functools.cache
def load(path: Path) -> dict[str, Callable[[], None]]:
    members = runpy.run_path(str(path)).items()
    return {name: member for name, member in members if name.startswith("test_") and callable(member)}


def call(path: Path, name: str) -> None:
    with contextlib.ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="quire-test-"))
        stack.callback(os.chdir, Path.cwd())
        os.chdir(folder)
        load(path)[name]()
