"""Time Quire beside its peers on real pages. Times vary from run to run; trust the ratios.

Each module in groups/ is a group, and has a function rows(bench) that yields measure.Row.
"""

import argparse
import importlib
import subprocess
import sys
from pathlib import Path

from measure import Bench, Row

HERE = Path(__file__).resolve().parent
GROUPS = sorted(path.stem for path in (HERE / "groups").glob("[a-z]*.py"))
COLUMNS = "{:<38}{:>11}  {:<10}{:>11}  {:<15}{}"


def show_amount(amount: float, unit: str) -> str:
    return f"{amount * 1000:.2f} ms" if unit == "s" and amount < 1 else f"{amount:.2f} {unit}"


def show_ratio(row: Row) -> tuple[str, str]:
    """The ratio and the verdict on it."""
    if row.is_cost:
        ratio = row.ours / row.theirs
        text, bound, is_met = f"{ratio:.2f}x as much", "at most", ratio <= (row.target or 0)
    else:
        ratio = row.theirs / row.ours
        text, bound, is_met = f"{ratio:.1f}x as fast", "at least", ratio >= (row.target or 0)
    return text, f"{bound} {row.target:g}x: {'met' if is_met else 'MISSED'}" if row.target else ""


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/bench", description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"default: {' '.join(GROUPS)}")
    parser.add_argument("--quire", type=Path, default=HERE.parent.parent / "build/quire")
    parser.add_argument("--runs", type=int, default=3, help="how often a long command runs; the best time counts")
    options = parser.parse_args()
    for group in set(options.groups) - set(GROUPS):
        parser.error(f"there is no group '{group}'; there are: {' '.join(GROUPS)}")
    corpus = subprocess.run([HERE.parent / "corpus"], stdout=subprocess.PIPE, text=True)
    if corpus.returncode:
        sys.exit("bench: cannot fetch the corpus, which is made of Debian packages")
    bench = Bench(options.quire.resolve(), Path(corpus.stdout.strip()), options.runs)

    print(COLUMNS.format("Work", "Quire", "Peer", "", "Ratio", "Target"))
    for group in options.groups or GROUPS:
        for row in importlib.import_module(f"groups.{group}").rows(bench):
            ours, theirs = show_amount(row.ours, row.unit), show_amount(row.theirs, row.unit)
            print(COLUMNS.format(row.work, ours, row.peer, theirs, *show_ratio(row)).rstrip(), flush=True)


if __name__ == "__main__":
    main()
