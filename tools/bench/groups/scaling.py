"""One page at two sizes, one ten times the other; and the pages that reach a limit."""

import runpy
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from measure import Bench, Row, best_costs, cores

HOSTILE = runpy.run_path(str(Path(__file__).resolve().parents[3] / "regress/hostile.py"))
SHAPES: dict[str, tuple[str, Callable[[int], str]]] = {
    "paragraph": ("utf8", lambda count: "Some words, and \\fBone\\fP in bold.\n" * count),
    "table": ("utf8", lambda count: ".TS\nallbox;\nl n l.\n" + "word\t1.5\tT{\ntext\nT}\n" * (count // 4) + ".TE\n"),
    "macros": ("utf8", lambda count: "".join(f".de m{n}\n.B \\\\$1\n..\n.m{n} word\n" for n in range(count))),
    "positions asked": ("utf8", lambda count: ".PP\n.mk\ntag\n.RS\n.rt\nSome words.\n.RE\n" * (count // 2)),
    "way to a trap": ("utf8", lambda count: ".de t\n..\n.wh 20000000u t\n" + ".PP\nSome words.\n" * count),
    "anchors": ("html", lambda count: "".join(f".TP\n.B \\-\\-flag{n % 1000}\ntext\n" for n in range(count))),
}


def rows(bench: Bench) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder, cores(1):
        small, large, hostile = (Path(folder, name) for name in ("small.1", "large.1", "man1/case.1"))
        for name, (output, make) in SHAPES.items():
            small.write_text(HOSTILE["MAN"] + make(20_000))
            large.write_text(HOSTILE["MAN"] + make(200_000))
            once, tenfold = best_costs([[bench.quire, "-T", output, page] for page in (small, large)], bench.runs)
            yield Row(f"Ten times the {name}", tenfold.seconds, "itself", once.seconds, 12, is_cost=True)
            yield Row("  peak memory", tenfold.megabytes, "itself", once.megabytes, 12, is_cost=True, unit="MB")

        hostile.parent.mkdir()
        costs = []
        for _, generate in HOSTILE["HOSTILE"].values():
            page = generate()
            hostile.write_bytes(page if isinstance(page, bytes) else page.encode())
            costs += best_costs([[bench.quire, "-T", output, hostile] for output in ("utf8", "html", "pdf")], 1)
        yield Row("Slowest hostile page", max(cost.seconds for cost in costs), "the bound", 2, 1, is_cost=True)
        yield Row("  peak memory", max(cost.megabytes for cost in costs), "the bound", 512, 1, is_cost=True, unit="MB")
