"""The corpus as Markdown, beside Quire's own HTML, in one process on one core."""

from collections.abc import Iterator

from measure import Bench, Row, best_times, cores


def rows(bench: Bench) -> Iterator[Row]:
    pages = sorted((bench.corpus / "flat").iterdir())
    with cores(1):
        ours, html = best_times([[bench.quire, "-T", output, *pages] for output in ("markdown", "html")], bench.runs)
    yield Row(f"All {len(pages)} pages, markdown", ours, "our html", html, 1)
