"""The check on the direction of includes lets through what the architecture allows, and no more."""

import tempfile

from harness import ROOT, assert_equal, run, write


def is_allowed(source, header):
    root = tempfile.mkdtemp(dir=".")
    write(f"{root}/{header}", "")
    write(f"{root}/{source}", f'#include "{header}"\n')
    result = run([str(ROOT / "tools/check-includes"), root])
    assert_equal(result.stderr, "")
    return result.status == 0


def test_downward_includes_pass():
    for source, header in (("man.c", "man/font.h"), ("mdoc/list.c", "tbl/tbl.h"), ("pdf/page.c", "term/term.h")):
        assert is_allowed(source, header), (source, header)


def test_other_includes_fail():
    for source, header in (("roff.c", "tree/node.h"), ("html/page.c", "man.h"), ("man/link.c", "tbl/layout.h"),
                           ("compile.c", "cli/options.h"), ("base/map.c", "base/../cli.h")):
        assert not is_allowed(source, header), (source, header)
