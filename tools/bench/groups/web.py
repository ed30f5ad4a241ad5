"""The corpus as HTML, in one process on one core."""

from collections.abc import Iterator

from measure import Bench, Row, best_times, cores


def rows(bench: Bench) -> Iterator[Row]:
    pages = sorted((bench.corpus / "flat").iterdir())
    with cores(1):
        ours, mandoc = best_times([[bench.quire, "-T", "html", *pages], ["mandoc", "-T", "html", *pages]], bench.runs)
    yield Row(f"All {len(pages)} pages, html", ours, "mandoc", mandoc, 5.5)
