"""Collections, what changed between editions, and updates that do only what they must."""

import os
import random
import re
import select
import shutil
import subprocess
from pathlib import Path

from harness import ROOT, TIMEOUT_SECONDS, assert_equal, assert_in, program, quire, run, write

RELEASES = ("--collection", "3=three", "--collection", "2=two", "--collection", "1=one")


def page(name, text="", date=""):
    return f".TH {name} 1 {date}\n.SH NAME\n{name} \\- about {name}\n.SH TEXT\n{text}"


def build(*arguments, out="out"):
    assert_equal(quire("site", "-o", out, *arguments), ("", "", 0))


def read(path):
    return Path("out", path).read_text()


def editions(path):
    return re.sub("<[^>]*>", "", re.search('(?s)<nav class="site-editions".*?</nav>', read(path))[0]).split("\n")[1:-1]


def assert_fresh(*arguments):
    shutil.rmtree("fresh", ignore_errors=True)
    build(*arguments, out="fresh")
    assert_equal(run(["diff", "-rq", "out", "fresh"]).stdout, "")


def make_releases():
    write("three/man1/pot.1", page("pot", ".BR cup (1)\n.TP\n.B \\-h\nHot <b> tea.\n.TP\n.B \\-n\nNew.\n", "2026"))
    write("two/man1/pot.1", page("pot", ".BR cup (1)\n.TP\n.B \\-h\nHot tea.\n.TP\n.B \\-o\nOld.\n", "2025"))
    write("one/man1/pot.1", page("pot", ".BR cup (1)\n.TP\n.B \\-h\nHot\ntea.\n.TP\n.B \\-o\nOld.\n", "2024"))
    write("one/man1/cup.1", page("cup"))
    write("three/de/man1/pot.1", page("pot"))


def test_a_page_in_two_collections_is_indexed_as_if_alone():
    for release, word in ("new", "green"), ("old", "black"):
        write(f"{release}/man1/pot.1", page("pot", "Brews.\n.BR cup (1)\n"))
        write(f"{release}/man1/cup.1", page("cup", ".so kind\n"))
        write(f"{release}/kind", f"{word}\n")
        write(f"{release}/man1/lid.1", page("lid"))
    os.symlink("lid.1", "old/man1/top.1")
    build("--collection", "new=new", "--collection", "old=old")
    build("old", out="alone")
    for name in ("keys-0.js", "pages-0.js"):
        assert_equal(read(f"old/search/{name}"), Path("alone/search", name).read_text())
    assert_in("pot.1.html", read("old/man1/cup.1.html"))


def test_a_page_lists_its_editions_and_says_which_differ():
    make_releases()
    build(*RELEASES)
    assert_equal(editions("2/man1/pot.1.html"), ["3 differs", "2", "1 same", ""])
    assert_equal(editions("3/man1/pot.1.html")[-1], "Changes since 2: 1 option added, 1 removed, 1 reworded.")
    assert_equal(editions("3/de/man1/pot.1.html"), ["3", ""])
    changes = read("3/man1/pot.1.changes.html")
    for part in ('href="pot.1.html#-n">added', 'href="../../2/man1/pot.1.html#-o">removed', "Hot <ins>&lt;b&gt;</ins>"):
        assert_in(part, changes)
    assert not Path("out/2/man1/pot.1.changes.html").exists()
    assert_equal(run([str(ROOT / "tools/check-site"), "out"]).status, 0)


def test_references_and_search_stay_in_their_collection():
    make_releases()
    build(*RELEASES)
    assert_in('<a class="Xr" href="cup.1.html">', read("1/man1/pot.1.html"))
    assert_in('<a class="Xr">', read("3/man1/pot.1.html"))
    assert_equal(["cup" in read(f"{name}/search/pages-0.js") for name in "321"], [False, False, True])


def test_addresses_without_a_collection_lead_to_the_first():
    make_releases()
    build("three")
    before = list(Path("out").rglob("*.html"))
    build(*RELEASES)
    assert all(path.exists() for path in before)
    assert_in('url=../../3/de/man1/pot.1.html"', read("de/man1/pot.1.html"))
    assert_in('href="3/man1/pot.1.html"', read("index.html"))
    assert_fresh(*RELEASES)
    build(*RELEASES[:2])
    assert not Path("out/1").exists()


def test_folders_share_a_name():
    make_releases()
    build("--collection", "all=two", "--collection=old=one", "--collection", "all=one")
    assert_in("2025", read("all/man1/pot.1.html"))
    assert_in('href="cup.1.html"', read("all/man1/pot.1.html"))


def test_bad_collections_make_nothing():
    make_releases()
    os.mkdir("empty")
    for arguments, message in [(["one"], "name=folder"), (["=one"], "name=folder"), (["../x=one"], "slash"),
                               (["..=one"], "needs this name"), (["man1=one"], "needs this name"),
                               (["a=one", "A=two"], "only in case"), (["a=three", "de=two"], "a language"),
                               (["a=one", "b=empty"], "found no pages")]:
        result = quire("site", "-o", "out", *(f"--collection={argument}" for argument in arguments))
        assert_equal((arguments, result.status), (arguments, 5))
        assert_in(message, result.stderr)
    assert_equal(quire("site", "-o", "out", "--collection=a=one", "two").status, 5)
    assert not Path("out").exists()


def test_updates_of_collections_and_of_a_large_index_equal_a_fresh_site():
    chance = random.Random(5)
    names = ["Ab", "ab", *(f"p{number}" for number in range(14))]

    def write_page():
        words = " ".join(f"w{chance.randrange(9000)}" for _ in range(chance.choice([0, 3, 900])))
        name = chance.choice(names)
        write(f"{chance.choice(['one', 'two', 'three'])}/man1/{name}.1",
              page(name, f".BR {chance.choice(names)} (1)\n.TP\n.B \\-\\-a\\[dq]\\e{chance.randrange(3)}\n{words}\n"))

    def edit(path):
        path.write_text(path.read_text() + f"w{chance.randrange(9000)}\n")

    def damage(path):
        path.write_bytes(path.read_bytes().replace(b"w", b"v"))

    make_releases()
    for _ in range(30):
        write_page()
    build(*RELEASES)
    assert Path("out/3/search/keys-2.js").exists()
    for step in range(25):
        source = chance.choice(sorted(path for path in Path().glob("[ot]*/man1/*.1") if path.name != "pot.1"))
        chance.choice([write_page, source.unlink, lambda: edit(source), lambda: edit(source)])()
        if step % 8 == 7:
            damage(Path("out/3/search/keys-1.js"))
            edit(Path("three/man1/pot.1"))
        build(*RELEASES)
        assert_fresh(*RELEASES)


def lines_until_summary(process):
    text = b""
    while not text.endswith(b"index.html\n"):
        assert select.select([process.stderr], [], [], TIMEOUT_SECONDS)[0], text
        more = os.read(process.stderr.fileno(), 4096)
        assert more, text
        text += more
    return text.decode()


def test_watch_compiles_only_what_an_edit_touches_and_lints_it():
    for name, text in (("a", ".BR new (1)\n"), ("b", ".XX\n"), ("c", ""), ("d", "")):
        write(f"in/{name}.1", page(name, text, "2026-01-01"))
    with subprocess.Popen([program(), "site", "--watch", "-o", "in/out", "in"], stderr=subprocess.PIPE) as process:
        try:
            first = lines_until_summary(process)
            assert "b.1:5" in first and "compiled: 4." in first, first
            os.rename(write("draft", page("new", ".BR c (1)\n.YY\n", "2026-01-01")), "in/new.1")
            second = lines_until_summary(process)
            assert "new.1:6" in second and "b.1" not in second and "Pages: 5, compiled: 3." in second, second
            assert_in('href="new.1.html"', Path("in/out/man1/a.1.html").read_text())
        finally:
            process.terminate()
    assert_equal(quire("site", "--watch", "-o", "out", "missing").status, 5)
