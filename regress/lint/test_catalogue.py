"""Every message of base/messages.def is tested. Those that need files of their own are tested here."""

import gzip
import os
import re

from harness import ROOT, assert_equal, assert_in, man_page, mdoc_page, quire, write

# No page causes these by itself.
FROM_THE_MACHINE = {"out-of-memory", "system-unknown", "glyph-missing"}


def padding(mebibytes):
    """Comments, which also buy a page enough work to reach some other limit first."""
    return (b'.\\" ' + b"x" * 1019 + b"\n") * (mebibytes << 10)


def test_every_message_is_tested():
    names = set(re.findall(r'(?m)^MESSAGE\(\w+,\s+\w+,\s+\w+,\s+"([^"]+)"', (ROOT / "base/messages.def").read_text()))
    assert names > FROM_THE_MACHINE
    tested = set()
    for path in (ROOT / "regress").rglob("*.cases"):
        tested.update(re.findall(r"(?m) \[([a-z-]+)\]$", path.read_text()))
    for path in (ROOT / "regress").rglob("test_*.py"):
        tested.update(re.findall(r'(?<=["\[])[a-z]+(?:-[a-z]+)+(?=["\]])', path.read_text()))
    assert_equal(sorted(names - tested - FROM_THE_MACHINE), [])


def test_section_mismatch():
    assert_in("[section-mismatch]", quire("-Tlint", write("case.8", man_page("a\n"))).stdout)


def test_reference_not_found():
    assert_in("[reference-not-found]", quire("-Tlint", stdin=mdoc_page(".Xr no-page-has-this-name 1\n")).stdout)


def test_citation_content():
    assert_in("[citation-content]", quire("-Tlint", stdin=mdoc_page(".Rs\n.%T a\n.Em b\n.Re\n")).stdout)


def test_dictionary_missing_is_said_once():
    result = quire("-O", "hyphenate,width=20", stdin=man_page("information " * 9), env={"QUIRE_HYPHENATION": "."})
    assert_equal((result.stderr.count("[dictionary-missing]"), result.status), (1, 0))


def test_messages_about_files():
    page = man_page("text\n").encode()
    packed = gzip.compress(page)
    contents = {
        "file-empty": b"",
        "file-binary": bytes(100),
        "file-truncated": packed[:-12],
        "file-damaged": packed[:-8] + bytes(8),
        "file-compression": b"\x1f\x9d" + bytes(30),
        "encoding-unknown": b'.\\" -*- coding: nosuch -*-\n' + page,
        "encoding-mismatch": b'.\\" -*- coding: utf-8 -*-\n' + page + b"\xff\n",
        "stray-byte": page + "éééééééé\n".encode() + b"\xff\n",
        "limit-include": page + b".so case.1\n",
        "limit-input": page + padding(65),
    }
    for name, content in contents.items():
        assert_in(f"[{name}]", quire("-Tlint", write("case.1", content)).stdout)


def test_messages_about_paths():
    os.symlink("loop.1", "loop.1")
    for name, path in ("file-directory", "."), ("file-unreadable", "loop.1"):
        assert_in(f"[{name}]", quire("-Tlint", path).stdout)


def test_limit_tree():
    assert_in("[limit-tree]", quire("-Tlint", stdin=man_page(".RS\n" * 300)).stdout)


def test_limit_table():
    table = ".TS\n" + "l " * 1100 + ".\n" + "a\n" * 1000 + ".TE\n"
    assert_in("[limit-table]", quire("-Tlint", stdin=padding(4) + man_page(table).encode()).stdout)


def test_limit_memory():
    page = man_page(".ds s 12345678\n.while 1 .as s \\*s\n")
    assert_in("[limit-memory]", quire("-Tlint", stdin=padding(20) + page.encode()).stdout)
