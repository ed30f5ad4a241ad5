"""Reading and writing .cases files. docs/testing.md describes the format."""

import re
import shlex
from dataclasses import dataclass
from pathlib import Path

OUTCOMES = ("stderr", "status")


@dataclass
class Section:
    heading: str
    text: str


@dataclass
class Case:
    path: Path
    line: int
    heading: str
    source: str
    sections: list[Section]

    @property
    def name(self) -> str:
        return self.heading.split()[0]

    @property
    def flags(self) -> list[str]:
        return shlex.split(self.heading)[1:]


def split_at(marker: str, text: str) -> tuple[str, list[tuple[str, str]]]:
    """What precedes the first marker line, and each marker's heading with the text under it."""
    first, *rest = re.split(f"(?m)^{marker} (\\S.*)\n?", text)
    return first, list(zip(rest[::2], rest[1::2]))


def read(path: Path) -> tuple[str, list[Case]]:
    """The comment at the top of a file, and its cases."""
    comment, blocks = split_at("===", path.read_bytes().decode())
    line = comment.count("\n") + 1
    cases = []
    for heading, block in blocks:
        source, parts = split_at("---", block)
        sections = [Section(title, text.rstrip("\n")) for title, text in parts]
        cases.append(Case(path, line, heading, source.rstrip("\n"), sections))
        line += block.count("\n") + 1
    return comment, cases


def format_block(marker: str, heading: str, text: str) -> str:
    return f"{marker} {heading}\n" + (f"{text}\n" if text else "")


def format_sections(sections: list[Section]) -> str:
    return "".join(format_block("---", section.heading, section.text) for section in sections)


def write(path: Path, comment: str, cases: list[Case]) -> None:
    blocks = (format_block("===", case.heading, case.source) + format_sections(case.sections) for case in cases)
    path.write_bytes((comment + "\n".join(blocks)).encode())
