"""Asking groff and mandoc whether they agree with a case's expectation."""

import re

import harness
from runner import cases, notation
from runner.casefile import Case, Section

# groff as a ragged-right, unhyphenated formatter, unless the case asks otherwise.
UNHYPHENATED = ".nh\n.de hy\n..\n"
RAGGED = r""".rn ad real-ad
.de ad
.na
.if '\\$1'c' .real-ad c
.if '\\$1'r' .real-ad r
..
.na
"""
LOOKALIKES = str.maketrans("⍽␣\u2010\u2212\u2019\u2018\u02c6\u02dc", "  --'`^~")


def groff_output(case: Case, command: tuple[str, ...]) -> str:
    options = " ".join(command)
    width = re.search(r"\bwidth=(\d+)", options)
    hyphenates = "hyphenate" in options
    setup = ("" if hyphenates else UNHYPHENATED) + ("" if "justify" in options else RAGGED)
    groff = ["groff", "-Kutf8", "-t", "-e", "-mandoc", "-mtty-char", "-P-c", "-rcR=1", f"-rHY={int(hyphenates)}",
             "-M.", "-Tascii" if command[1] == "ascii" else "-Tutf8", f"-rLL={width[1] if width else 78}n"]
    return harness.run(groff, setup + cases.page(case), case.path.parent).stdout


def mandoc_output(case: Case, command: tuple[str, ...]) -> str:
    return harness.run(["mandoc", *command], cases.page(case), case.path.parent).stdout


def comparable(shown: str, is_whole_page: bool) -> str:
    """Folds what the peers are free to differ in: look-alike characters, trailing space, header and footer."""
    text = re.sub(r"(?m) +‹›$", "", shown.translate(LOOKALIKES)).rstrip("\n")
    return "\n\n".join(text.strip("\n").split("\n\n")[1:-1]).strip("\n") if is_whole_page else text


def dissent(case: Case, section: Section) -> dict[str, str]:
    """What each peer that disagrees with a terminal section prints instead."""
    command = cases.arguments(case, section.heading)
    if "+nroff" in case.flags:
        # mandoc has no pages, so it never agrees.
        text = notation.show(harness.run(["groff", "-Kutf8", "-P-c", *command], cases.page(case)).stdout)
        return {"mandoc": ""} | ({} if text.rstrip("\n") == section.text.rstrip("\n") else {"groff": text})
    start = cases.prologue(case)
    outputs = {"groff": groff_output(case, command), "mandoc": mandoc_output(case, command)}
    shown = {peer: notation.show(cases.body(output, start, command)) for peer, output in outputs.items()}
    expected = comparable(section.text, not start)
    return {peer: text for peer, text in shown.items() if comparable(text, not start) != expected}


def report(case: Case, name: str, verbose: bool) -> str:
    """A line for each terminal section, and the peers' output if neither agrees."""
    lines = []
    for section in case.sections:
        if section.heading.split()[0] in cases.TERMINAL_FORMATS:
            others = dissent(case, section)
            agreeing = [peer for peer in ("groff", "mandoc") if peer not in others]
            verdict = "both" if not others else agreeing[0] if agreeing else "NEITHER"
            lines.append(f"{verdict:8}{name} ({section.heading})")
            if verbose or not agreeing:
                lines += [f"--- {peer}\n{text}" for peer, text in {"expected": section.text, **others}.items()]
    return "".join(f"{line}\n" for line in lines)
