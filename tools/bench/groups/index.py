"""Indexing the untranslated corpus and searching it, and the same with ten times the pages."""

import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import Bench, Cost, Row, best_times, cost_once, time_once

SHORT_RUNS = 30
GROWTH = 10
FORMAT_1_MEGABYTES = 10.6  # What the index of the same pages took in that format.
QUESTION = "wait for a child process to exit".split()


def copy_tree(source: Path, tree: Path) -> Path:
    tree.mkdir()
    subprocess.run(["cp", "-a", *source.glob("man[0-9]*"), tree], check=True)
    return tree


def multiply(source: Path, tree: Path) -> Path:
    """Each copy of the pages is in a section of its own: man1 again as man1c1, man1c2 and so on."""
    copy_tree(source, tree)
    for number in range(1, GROWTH):
        for section in source.glob("man[0-9]*"):
            subprocess.run(["cp", "-a", section, tree / f"{section.name}c{number}"], check=True)
    return tree


def index_afresh(bench: Bench, tree: Path) -> Cost:
    (tree / "quire.db").unlink(missing_ok=True)
    return cost_once([bench.quire, "makewhatis", tree])


def rows_of_large_queries(bench: Bench, tree: Path, large: Path) -> Iterator[Row]:
    # mandb adds cat folders to the tree, which our index must then know of.
    time_once(["mandb", "-cq", large])
    time_once([bench.quire, "makewhatis", large])
    few, many, mandb = best_times([[bench.quire, "whatis", "-M", tree, "ls"],
                                   [bench.quire, "whatis", "-M", large, "ls"],
                                   ["whatis", "-M", large, "ls"]], SHORT_RUNS)
    yield Row("whatis ls, in ten times the pages", many, "once", few, 1.5, is_cost=True)
    yield Row("  beside man-db", many, "man-db", mandb, 1)
    few, many = best_times([[bench.quire, "search", "-M", manual, *QUESTION] for manual in (tree, large)], SHORT_RUNS)
    yield Row("search, in ten times the pages", many, "once", few, 4, is_cost=True)


def rows(bench: Bench) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        tree = copy_tree(bench.corpus / "man", Path(folder, "man"))
        rounds = [(index_afresh(bench, tree), time_once(["makewhatis", tree])) for _ in range(bench.runs)]
        full = min(ours for ours, _ in rounds)
        yield Row("Full index, with full text", full.seconds, "mandoc", min(theirs for _, theirs in rounds), 2)
        yield Row("  peak memory", full.megabytes, "limit", 150, 1, is_cost=True, unit="MB")
        yield Row("  size", (tree / "quire.db").stat().st_size / 1e6, "format 1", FORMAT_1_MEGABYTES, 2,
                  is_cost=True, unit="MB")

        # mandb adds cat folders to its tree, so it gets a copy of its own.
        other = copy_tree(tree, Path(folder, "other"))
        time_once(["mandb", "-cq", other])
        ours, mandb = best_times([[bench.quire, "makewhatis", tree], ["mandb", "-q", other]], 3 * bench.runs)
        yield Row("Update with nothing changed", ours, "man-db", mandb, 3)
        shutil.rmtree(other)

        apropos, search, mandoc = best_times([[bench.quire, "apropos", "-M", tree, "socket"],
                                              [bench.quire, "search", "-M", tree, *QUESTION],
                                              ["mapropos", "-M", tree, "socket"]], SHORT_RUNS)
        yield Row("apropos socket", apropos, "mandoc", mandoc, 0.8)
        yield Row("search, beside apropos socket", search, "mandoc", mandoc, 3, is_cost=True)

        large_tree = multiply(tree, Path(folder, "large"))
        large = index_afresh(bench, large_tree)
        yield Row("Full index of ten times the pages", large.seconds, "once", full.seconds, 12, is_cost=True)
        yield Row("  peak memory", large.megabytes, "limit", 150, is_cost=True, unit="MB")
        yield from rows_of_large_queries(bench, tree, large_tree)
