"""Thousands of pages to the terminal, in one process: on one core, and then on two."""

import re
from collections.abc import Iterator
from pathlib import Path

from measure import Bench, Row, best_costs, best_times, cores

TARGETS = {"utf8": 18, "ascii": 6}


def compare(bench: Bench, name: str, pages: list[Path]) -> Iterator[Row]:
    with cores(1):
        counting, = best_times([["wc", "-w", *pages]], bench.runs)
        for output, target in TARGETS.items():
            ours, mandoc = best_costs(
                [[bench.quire, "-T", output, *pages], ["mandoc", "-T", output, *pages]], bench.runs)
            yield Row(f"{name}, {output}", ours.seconds, "mandoc", mandoc.seconds, target)
            if output == "utf8":
                yield Row("  for scale", ours.seconds, "wc -w", counting, is_cost=True)
                yield Row("  peak memory", ours.megabytes, "mandoc", mandoc.megabytes, 1, is_cost=True, unit="MB")


def rows(bench: Bench) -> Iterator[Row]:
    pages = sorted((bench.corpus / "flat").iterdir())
    man_pages = [page for page in pages if not re.search(rb"(?m)^\.\s*(Dd\b|TS|EQ)", page.read_bytes())]
    yield from compare(bench, f"{len(man_pages)} man(7) pages", man_pages)
    yield from compare(bench, f"All {len(pages)} pages", pages)
    with cores(2):
        one, two = best_times([[bench.quire, "-T", "utf8", "-j", jobs, *pages] for jobs in "12"], bench.runs * 2)
    yield Row("  on two cores", two, "one core", one, 1.7)
