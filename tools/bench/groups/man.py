"""man as it is typed: finding the page counts too, in the first section and in a later one."""

from collections.abc import Iterator

from measure import Bench, Row, best_times


def rows(bench: Bench) -> Iterator[Row]:
    for name, target in (("bash", 22), ("strcpy", None)):
        words = ["-M", str(bench.corpus / "man"), name]
        ours, man_db = best_times([[bench.quire, "man", *words], ["man", *words]], bench.runs * 5)
        yield Row(f"man {name}", ours, "man-db", man_db, target)
