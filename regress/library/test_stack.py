"""No page overflows the stack of a small thread in libquire, and a large thread keeps the full depths."""

import subprocess
from pathlib import Path

from harness import Skip, assert_equal, program, run, write
from hostile import HOSTILE, MAN, MDOC

FORMATS = ["utf8", "html", "markdown", "man", "json", "tree", "pdf"]
# Looking for a font takes the most stack of all, so the deepest place has a letter that needs one.
LETTER = "語"
NESTED = {
    "indents": MAN + f".RS\n{LETTER}\n" * 300,
    "late_letter": MAN + ".RS\nword\n" * 55 + f"{LETTER}\n" + ".RS\n" * 300,
    "displays": MDOC + f".Bd -filled -offset 1n\n{LETTER}\n" * 300,
    "columns": MDOC + f".Bl -column a b\n.It {LETTER} Ta\n" * 300,
    "spans": MDOC + f".Oo\n{LETTER}\n" * 300,
    "roots": MAN + ".EQ\n" + "sqrt " * 300 + f"{LETTER}\n.EN\n",
    "fractions": MAN + f".EQ\n{LETTER}" + " over a" * 300 + "\n.EN\n",
    "powers_in_indents": MAN + ".RS\nword\n" * 40 + ".EQ\n" + f"{LETTER} sup " * 300 + "a\n.EN\n",
    "width_of_itself": MAN + ".ds x \\w@\\\\*x@\n\\*x\n",
    "position_in_widths": MAN + ".RS\nword\n" * 55 + "\\w'\\n(nl" * 1100 + "\n",
    "names": MAN + "\\*[\\n[" * 1100 + "\n",
    "characters": MAN + "".join(f".char \\[c{n}] \\[c{n + 1}]\n" for n in range(1100)) + "\\[c0]\n",
    "loops": MAN + ".while 1 " * 1100 + "word\n",
    "zero_widths": MAN + "\\z" * 1100 + "a\n",
}


def limits_reached(kibibytes, formats, pages):
    """Links stack.c as the program was linked, but in place of the object that has `main`."""
    build, root = program().parent, Path(__file__).resolve().parents[2]
    command = (build / "link-command").read_text() if (build / "link-command").exists() else ""
    if not command or "-fsanitize" in command or "-flto" in command:
        raise Skip("it needs a plain build: a sanitizer takes more stack, and LTO is slow to link")
    driver = Path("stack").resolve()
    words = ["-I. regress/library/stack.c" if word.endswith("/cli/main.o") else word for word in command.split()]
    subprocess.run(" ".join([*words, "-o", str(driver)]), shell=True, cwd=root, check=True)
    paths = [write(f"{name}/man1/case.1", page) for name, page in pages.items()]
    result = run([str(driver), str(kibibytes), *formats, "--", *map(str, paths)])
    assert_equal((result.status, result.stderr), (0, ""))
    return {line.split("/")[0]: line.split()[1] for line in result.stdout.splitlines()}


def test_hostile_pages_on_a_small_thread():
    assert_equal(set(limits_reached(128, [], {name: make() for name, (_, make) in HOSTILE.items()})), set(HOSTILE))


def test_nested_pages_in_every_format_on_a_small_thread():
    pages = NESTED | {name: make() for name, (limit, make) in HOSTILE.items() if limit in ("tree", "interpolation")}
    limits = limits_reached(128, FORMATS, pages)
    assert_equal({name: limits.get(name) for name in NESTED}, dict.fromkeys(NESTED, "limit-stack"))


def test_large_thread_has_the_full_depths():
    if "HAVE_PTHREAD_GETATTR_NP 1" not in program().with_name("config.h").read_text():
        raise Skip("this system does not tell the size of a stack")
    pages = {"indents": MAN + ".RS\nword\n" * 240, "parentheses": MAN + ".nr a " + "(" * 990 + "1" + ")" * 990 + "\n"}
    assert_equal(limits_reached(2048, ["html"], pages), {})
