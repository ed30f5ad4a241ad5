"""What the tests of the index share: a tree called man, and a cache of their own."""

import json
import os
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path
from typing import Any

from harness import Result, assert_equal, need_feature, program, quire, write

INDEX = Path("man/quire.db")


def environment() -> dict[str, str]:
    return {"XDG_CACHE_HOME": str(Path("cache").resolve()), "MANPATH": "man"}


def page(file: str, description: str, body: str = "", names: str | None = None) -> Path:
    """Writes a page such as "ls.1" into its section's folder."""
    need_feature("SQLITE")
    name, section = file.rsplit(".", 1)
    return write(f"man/man{section[0]}/{file}",
                 f".TH {name.upper()} {section}\n.SH NAME\n{names or name} \\- {description}\n.SH DESCRIPTION\n{body}")


def many_pages(count: int) -> None:
    for number in range(count):
        page(f"page{number}.1", f"filler {number}", " ".join(f"w{number}x{word}" for word in range(40)) + "\n")


def command(*arguments: str | Path, **variables: str) -> Result:
    return quire(*arguments, env={**environment(), **variables})


def start(*arguments: str, **options: Any) -> "subprocess.Popen[bytes]":
    return subprocess.Popen([program(), *arguments], env={**os.environ, **environment()}, **options)


def index(*options: str) -> None:
    assert_equal(command("makewhatis", *options, "man"), ("", "", 0))


def titles(*arguments: str, **variables: str) -> list[str]:
    """The rows of apropos or whatis, each as "name (section)"."""
    result = command(*arguments, **variables)
    assert result.status in (0, 16), result
    return [row.split(" - ")[0].strip() for row in result.stdout.splitlines()]


def hits(*arguments: str, **variables: str) -> list[dict[str, Any]]:
    result = command("search", "--json", *arguments, **variables)
    assert result.status in (0, 16) and not result.stderr, result
    return list(json.loads(result.stdout))


def search(*arguments: str) -> list[str]:
    return [hit["name"] for hit in hits(*arguments)]


def cached() -> list[Path]:
    return sorted(Path("cache").glob("quire/*"))


def sql(statement: str, file: Path = INDEX) -> list[Any]:
    with closing(sqlite3.connect(file, isolation_level=None)) as database:
        return database.execute(statement).fetchall()
