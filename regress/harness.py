"""What Python tests share. Each test starts in an empty folder of its own, which is then removed."""

import os
import re
import subprocess
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
# Only there to end a hang: no test depends on how fast the machine is.
TIMEOUT_SECONDS = 120
SANITIZER_REPORT = re.compile(r"==\d+==ERROR: |: runtime error: |WARNING: \w+Sanitizer")


class Skip(Exception):
    """Raise this, with the reason, where the machine or the build lacks what a test needs."""


class Result(NamedTuple):
    stdout: str
    stderr: str
    status: int


def program() -> Path:
    return Path(os.environ.get("QUIRE") or ROOT / "build/quire")


def run(command: list[str], stdin: str | bytes = b"", cwd: Path | None = None,
        env: dict[str, str] | None = None) -> Result:
    """Runs in a fixed environment. Bytes that are not UTF-8 come back as surrogates."""
    kept = {name: value for name, value in os.environ.items() if name == "PATH" or name.endswith("SAN_OPTIONS")}
    done = subprocess.run(command, input=stdin.encode() if isinstance(stdin, str) else stdin, capture_output=True,
                          cwd=cwd, env={**kept, "LC_ALL": "C.UTF-8", "TZ": "UTC", **(env or {})},
                          timeout=TIMEOUT_SECONDS)
    return Result(done.stdout.decode(errors="surrogateescape"), done.stderr.decode(errors="replace"), done.returncode)


def quire(*arguments: str | Path, stdin: str | bytes = b"", cwd: Path | None = None,
          env: dict[str, str] | None = None) -> Result:
    """Runs the program under test. A crash or a sanitizer's report fails the test."""
    result = run([str(program()), *map(str, arguments)], stdin, cwd, env)
    if result.status < 0 or SANITIZER_REPORT.search(result.stderr):
        raise AssertionError(f"quire crashed with status {result.status}\n{result.stderr}")
    return result


def write(name: str, content: str | bytes) -> Path:
    """Creates a file, and the folders above it."""
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def man_page(body: str) -> str:
    return f".TH CASE 1 2020-01-01\n.SH NAME\ncase \\- one test\n.SH TEST\n{body}"


def mdoc_page(body: str) -> str:
    return f".Dd January 1, 2020\n.Dt CASE 1\n.Os\n.Sh NAME\n.Nm case\n.Nd one test\n.Sh TEST\n{body}"


def plain(text: str) -> str:
    """Terminal output without bold and underline."""
    return re.sub(".\b", "", text)


def need_feature(name: str) -> None:
    """Skips the test unless config.h, beside the program, has HAVE_name."""
    config = program().with_name("config.h")
    if config.exists() and f"HAVE_{name} 1" not in config.read_text():
        raise Skip(f"built without {name}")


def assert_equal(actual: object, expected: object) -> None:
    assert actual == expected, f"\nexpected: {expected!r}\n     got: {actual!r}"


def assert_in(part: str, text: str) -> None:
    assert part in text, f"{part!r} is not in:\n{text[:2000]}"
