"""A long page to PDF."""

from collections.abc import Iterator

from measure import Bench, Row, best_times


def rows(bench: Bench) -> Iterator[Row]:
    bash = bench.corpus / "flat/bash__bash.1"
    ours, mandoc, groff = best_times(
        [[bench.quire, "-T", "pdf", bash], ["mandoc", "-T", "pdf", bash], ["groff", "-man", "-T", "pdf", bash]],
        bench.runs)
    yield Row("bash(1) to PDF", ours, "mandoc", mandoc, 1.5)
    yield Row("bash(1) to PDF", ours, "groff", groff, 25)
