"""Documents with pages: a real paper beside nroff, one at two lengths, and those that reach a limit."""

import runpy
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import Bench, Row, best_costs, best_times, cores

ROOT = Path(__file__).resolve().parents[3]
PAPERS = runpy.run_path(str(ROOT / "tools/check-papers"))
HOSTILE = runpy.run_path(str(ROOT / "regress/hostile.py"))
SECTION = ".NH\nA heading\n.PP\n" + "Some words, and \\fBone\\fP in bold.\n" * 20 + ".FS\nA footnote.\n.FE\n"


def rows(bench: Bench) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small"), Path(folder, "large")
        longest = max(PAPERS["papers"](), key=lambda paper: len(PAPERS["source_of"](paper)))
        large.write_bytes(PAPERS["source_of"](longest))
        flags = ["-Tutf8", PAPERS["package_of"](longest), large]
        # nroff is a pipeline, so it gets every core.
        ours, theirs = best_times([[bench.quire, "nroff", *flags], ["nroff", *flags]], bench.runs * 5)
        yield Row(f"{longest.name.removesuffix('.gz')}, in pages", ours, "nroff", theirs, 3)

        small.write_text(SECTION * 300)
        large.write_text(SECTION * 3000)
        with cores(1):
            once, tenfold = best_costs([[bench.quire, "nroff", "-ms", path] for path in (small, large)], bench.runs)
        yield Row("Ten times the pages of ms", tenfold.seconds, "itself", once.seconds, 12, is_cost=True)
        yield Row("  peak memory", tenfold.megabytes, "itself", once.megabytes, 12, is_cost=True, unit="MB")

        costs = []
        for _, source in HOSTILE["HOSTILE_DOCUMENTS"].values():
            small.write_text(source)
            costs += best_costs([[bench.quire, "nroff", "-T", device, small] for device in ("utf8", "html", "pdf")], 1)
        yield Row("Slowest hostile document", max(cost.seconds for cost in costs), "the bound", 2, 1, is_cost=True)
        yield Row("  peak memory", max(cost.megabytes for cost in costs), "the bound", 512, 1, is_cost=True, unit="MB")
