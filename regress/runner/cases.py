"""Running one case: wrapping its source in a page, and cutting the wrapping off the output."""

import functools
import re
import shlex

import harness
from runner import notation
from runner.casefile import OUTCOMES, Case, Section

TERMINAL_FORMATS = ("ascii", "utf8", "locale")
SENTINEL = "sentinel"


def prologue(case: Case) -> str:
    if "+bare" in case.flags or "+nroff" in case.flags or re.search(r"(?m)^[.'][ \t]*(TH|Dd)\b", case.source):
        return ""
    is_mdoc = "+mdoc" in case.flags or case.path.is_relative_to(harness.ROOT / "regress/mdoc")
    return harness.mdoc_page("") if is_mdoc else harness.man_page("")


def page(case: Case) -> str:
    return prologue(case) + notation.read_source(case.source) + "\n"


def arguments(case: Case, heading: str) -> tuple[str, ...]:
    """The command line for a section. The system is named so that footers are the same everywhere."""
    output_format, *section_flags = shlex.split(heading)
    flags = [flag for flag in case.flags if flag not in ("+bare", "+mdoc", "+nroff")] + section_flags
    if "+nroff" in case.flags:
        return ("-T", output_format, "-c", *flags)
    system = [] if any(flag.startswith("-I") for flag in flags) else ["-I", "os=TestOS"]
    return ("-T", output_format, *system, *flags)


def terminal_body(output: str) -> str:
    lines = output.rstrip("\n").split("\n")
    unstyled = (re.sub("\x1b\\[[0-9;]*m", "", harness.plain(line)).strip() for line in lines)
    start = next((index + 1 for index, line in enumerate(unstyled) if line == "TEST"), 0)
    text = "\n".join(["", *lines[start:]])
    body, _, footer = text.rpartition("\n\n")
    # No blank line parts the footer from a boxed table.
    rest, system, _ = footer.partition("\nTestOS")
    if system:
        return text[1:text.rindex(footer) + len(rest)]
    return body[1:] if "2020" in footer else text[1:]


@functools.cache
def wrapping(start: str, command: tuple[str, ...]) -> tuple[int, list[str]]:
    """Learns from a one-word page how many lines of a format name the heading, and how the format ends."""
    before, _, after = harness.quire(*command, stdin=f"{start}{SENTINEL}\n").stdout.partition(SENTINEL)
    return sum("TEST" in line for line in before.split("\n")), after.split("\n")[1:]


def other_body(output: str, start: str, command: tuple[str, ...]) -> str:
    mentions, ending = wrapping(start, command)
    lines = output.split("\n")
    headings = [index for index, line in enumerate(lines) if "TEST" in line][:mentions]
    lines = lines[headings[-1] + 1:] if headings else lines
    for line in reversed(ending):
        if not lines or lines[-1] != line:
            break
        lines.pop()
    return "\n".join(lines)


def messages(text: str, start: str) -> str:
    """Drops what every message starts with, and counts lines from the start of the case."""
    offset = start.count("\n")
    text = re.sub(r"(?m)^quire: <stdin>:(\d+):", lambda found: f"{int(found[1]) - offset}:", text)
    return re.sub(r"(?m)^quire: <stdin>: ", "", text)


def body(output: str, start: str, command: tuple[str, ...]) -> str:
    if command[1] == "lint":
        return messages(output, start)
    if not start:
        return output
    return terminal_body(output) if command[1] in TERMINAL_FORMATS else other_body(output, start, command)


def group_runs(case: Case) -> list[list[str]]:
    """The headings of each run: a format, or "" for an unshown one, then what is asked about that run."""
    runs: list[list[str]] = []
    for section in case.sections:
        if section.heading not in OUTCOMES:
            runs.append([section.heading])
        elif runs:
            runs[-1].append(section.heading)
        else:
            runs.append(["", section.heading])
    return runs or [["utf8"]]


def observe_run(case: Case, heading: str, outcomes: list[str]) -> list[Section]:
    start, command = prologue(case), arguments(case, heading or "utf8")
    program = ["nroff"] if "+nroff" in case.flags else []
    result = harness.quire(*program, *command, stdin=page(case), cwd=case.path.parent)
    sections = [Section(heading, notation.show(body(result.stdout, start, command)))] if heading else []
    # Complaints and failures show up even unasked, so that none goes unnoticed.
    unasked = {"stderr": bool(result.stderr), "status": result.status != 0 and command[1] != "lint"}
    texts = {"stderr": notation.show(messages(result.stderr, start)), "status": str(result.status)}
    wanted = outcomes + [name for name in OUTCOMES if unasked[name] and name not in outcomes]
    return sections + [Section(name, texts[name]) for name in wanted]


def observe(case: Case) -> list[Section]:
    """The sections as the program fills them now."""
    return [section for heading, *outcomes in group_runs(case) for section in observe_run(case, heading, outcomes)]
