"""One page to the terminal, compressed as it is installed: a long one, and one where start-up counts."""

from collections.abc import Iterator

from measure import Bench, Row, best_times, cores


def rows(bench: Bench) -> Iterator[Row]:
    bash, ls = (bench.corpus / "man/man1" / name for name in ("bash.1.gz", "ls.1.gz"))
    # man-db is a pipeline, so it gets every core.
    ours, mandoc, man_db = best_times(
        [[bench.quire, "-T", "utf8", bash], ["mandoc", "-T", "utf8", bash], ["man", "-l", bash]], bench.runs * 5)
    yield Row("bash(1)", ours, "mandoc", mandoc, 10)
    yield Row("bash(1)", ours, "man-db", man_db, 22)
    with cores(1):
        ours, nothing = best_times([[bench.quire, "-T", "utf8", ls], ["/bin/true"]], bench.runs * 100)
    yield Row("ls(1)", ours, "/bin/true", nothing, 2, is_cost=True)
