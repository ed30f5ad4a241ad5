"""The site of the corpus on every core: fresh, updated and in three collections; and its growth to 100,000 pages."""

import gzip
import itertools
import os
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import Bench, Row, best_times, cost_once, time_once

MANY_PAGES = 100_000
LARGEST_SAMPLE = 16 << 10
LARGEST_STUB = 1 << 10


def copy_pages(samples: list[bytes], tree: Path, count: int) -> Path:
    """Each copy has a name of its own, and refers to the one before."""
    (tree / "man3").mkdir(parents=True)
    for number, text in zip(range(count), itertools.cycle(samples)):
        (tree / f"man3/page{number}.3").write_bytes(text + b"\nword%d page%d(3)\n" % (number, number - 1))
    # Or the kernel would write them to the disk while the site is being timed.
    os.sync()
    return tree


def reword(page: Path, number: int) -> None:
    text = gzip.decompress(page.read_bytes()).replace(b" the ", b" this ", 1)
    page.write_bytes(gzip.compress(text + b".PP\nRevised for release %d.\n" % number, 6))


def release(corpus: Path, tree: Path, number: int) -> Path:
    """A copy of the corpus in which every tenth page is reworded."""
    shutil.copytree(corpus, tree, symlinks=True)
    for page in sorted(page for page in tree.rglob("*.gz") if not page.is_symlink())[::10]:
        if page.stat().st_size > LARGEST_STUB:
            reword(page, number)
    return tree


def edition_rows(bench: Bench, folder: Path) -> Iterator[Row]:
    trees = [release(bench.corpus / "man", folder / f"release{number}", number) for number in (3, 2, 1)]
    collections = [f"--collection={tree.name}={tree}" for tree in trees]
    os.sync()
    rounds = [(time_once([bench.quire, "site", "-o", folder / f"one{run}", trees[0]]),
               time_once([bench.quire, "site", "-o", folder / f"three{run}", *collections]))
              for run in range(bench.runs)]
    one, three = (min(times) for times in zip(*rounds))
    os.sync()
    updates = []
    for run in range(bench.runs):
        reword(trees[0] / "man1/ls.1.gz", run)
        updates.append(time_once([bench.quire, "site", "-o", folder / "one0", trees[0]]))
    yield Row("  with one page changed", min(updates), "a fresh site", one, 0.1, is_cost=True)
    yield Row("  as three collections", three, "one", one, 3.5, is_cost=True)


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
        yield from edition_rows(bench, folder)

        samples = [page.read_bytes() for page in pages if page.stat().st_size <= LARGEST_SAMPLE]
        few, many = (cost_once([bench.quire, "site", "-o", folder / f"out{count}",
                                copy_pages(samples, folder / f"in{count}", count)])
                     for count in (MANY_PAGES // 10, MANY_PAGES))
        yield Row(f"A site of {MANY_PAGES:,} pages", many.seconds, "a tenth", few.seconds, 13, is_cost=True)
        yield Row("  peak memory", many.megabytes, "1 GB", 1000, 1, is_cost=True, unit="MB")
