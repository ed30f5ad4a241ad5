"""Small manual trees, and Quire under the names of its commands, for the tests in this folder."""

import gzip
import os
import shutil
from pathlib import Path

from harness import Result, Skip, program, quire, write


def page(path: str, body: str = "", description: str = "a test") -> Path:
    """Writes a page that is named after its file, and says which file that is."""
    name, _, section = Path(path.removesuffix(".gz")).name.rpartition(".")
    source = f".TH PAGE {section}\n.SH NAME\n\\&{name} \\- {description}\n.SH TEXT\nFrom {path}\n{body}".encode()
    return write(path, gzip.compress(source) if path.endswith(".gz") else source)


def man(*arguments: str, stdin: str = "", **env: str) -> Result:
    """Runs man on the tree "man", without this machine's configuration."""
    return quire("man", "-C", os.devnull, *arguments, stdin=stdin, env={"MANPATH": "man", **env})


def where(*arguments: str, **env: str) -> list[str]:
    return [os.path.relpath(path) for path in man("-w", *arguments, **env).stdout.splitlines()]


def installed() -> dict[str, str]:
    """Links the commands to Quire. Returns an environment with them, and with the tree "man"."""
    Path("bin").mkdir()
    for name in ("man", "manpath", "apropos", "whatis"):
        Path("bin", name).symlink_to(program().resolve())
    here = Path.cwd()
    return {"PATH": f"{here}/bin:{os.environ['PATH']}", "MANPATH": f"{here}/man", "HOME": str(here)}


def need_programs(*names: str) -> None:
    for name in names:
        if not shutil.which(name):
            raise Skip(f"{name} is not installed")
