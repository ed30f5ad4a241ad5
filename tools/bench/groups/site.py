"""The site of the corpus on every core, fresh and unchanged; and how time and memory grow up to 100,000 pages."""

import itertools
import os
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import Bench, Row, best_times, cost_once, time_once

MANY_PAGES = 100_000
LARGEST_SAMPLE = 16 << 10


def copy_pages(samples: list[bytes], tree: Path, count: int) -> Path:
    """Each copy has a name of its own, and refers to the one before."""
    (tree / "man3").mkdir(parents=True)
    for number, text in zip(range(count), itertools.cycle(samples)):
        (tree / f"man3/page{number}.3").write_bytes(text + b"\nword%d page%d(3)\n" % (number, number - 1))
    # Or the kernel would write them to the disk while the site is being timed.
    os.sync()
    return tree


def rows(bench: Bench) -> Iterator[Row]:
    pages = sorted((bench.corpus / "flat").iterdir())
    with tempfile.TemporaryDirectory(prefix="quire-bench-") as name:
        folder = Path(name)
        rounds = [(time_once([bench.quire, "site", "-o", folder / f"site{run}", bench.corpus / "man"]),
                   time_once(["mandoc", "-T", "html", *pages])) for run in range(bench.runs)]
        fresh, mandoc = (min(times) for times in zip(*rounds))
        again, = best_times([[bench.quire, "site", "-o", folder / "site0", bench.corpus / "man"]], bench.runs)
        yield Row("The site of the corpus", fresh, "mandoc", mandoc, 1)
        yield Row("  with nothing changed", again, "mandoc", mandoc, 10)

        samples = [page.read_bytes() for page in pages if page.stat().st_size <= LARGEST_SAMPLE]
        few, many = (cost_once([bench.quire, "site", "-o", folder / f"out{count}",
                                copy_pages(samples, folder / f"in{count}", count)])
                     for count in (MANY_PAGES // 10, MANY_PAGES))
        yield Row(f"A site of {MANY_PAGES:,} pages", many.seconds, "a tenth", few.seconds, 13, is_cost=True)
        yield Row("  peak memory", many.megabytes, "1 GB", 1000, 1, is_cost=True, unit="MB")
