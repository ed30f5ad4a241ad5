"""makewhatis and mandb: their options, and what an update reads."""

import gzip
import os
import pty
import random
import shutil
from pathlib import Path

from harness import assert_equal, assert_in, write
from indexing import INDEX, cached, command, index, many_pages, page, search, sql, start, titles


def changes(*arguments):
    lines = command("makewhatis", "-D", *arguments).stderr.splitlines()
    return [line.rsplit("/", 1)[1] for line in lines]


def test_only_changes_are_read():
    for name in "abc":
        page(f"{name}.1", "old")
    index()
    before = INDEX.stat()
    assert_equal(changes("man"), [])
    assert_equal(INDEX.stat().st_ino, before.st_ino)
    page("b.1", "changed")
    page("d.1", "new")
    os.remove("man/man1/c.1")
    assert_equal(changes("man"), ["b.1: removed", "c.1: removed", "b.1: added", "d.1: added"])
    assert_equal(sorted(os.listdir("man")), ["man1", "quire.db"])
    assert_equal(INDEX.stat().st_mode & 0o777, 0o644)


def test_included_files_are_watched():
    page("all.1", "everything", ".so part.roff\n")
    write("man/part.roff", "aardvark\n")
    index()
    write("man/part.roff", "zebra\n")
    index()
    assert_equal((search("aardvark"), search("zebra"), cached()), ([], ["all"], []))


def test_bad_pages_are_reported_and_skipped():
    page("good.1", "fine")
    page("partial.1", "fine", ".so man1/none.1\n")
    page("endless.1", "fine", ".de x\n.x\n.x\n..\n.x\n")
    write("man/man1/cut.1.gz", gzip.compress(b".TH CUT 1\n.SH NAME\ncut \\- fine\n")[:-9])
    write("man/man1/binary.1", bytes(range(256)))
    write("man/man1/empty.1", "")
    os.mkfifo("man/man1/pipe.1")
    os.symlink("loop.1", "man/man1/loop.1")
    result = command("makewhatis", "man")
    assert_equal(result.status, 0)
    for text in ("cut.1.gz: skipped: the compressed file is truncated", "binary.1: skipped", "empty.1: skipped",
                 "endless.1: skipped", "partial.1: incomplete"):
        assert_in(text, result.stderr)
    assert_equal((titles("apropos", "."), cached()), (["good (1)", "partial (1)"], []))


def test_named_files():
    page("a.1", "one")
    page("b.1", "two")
    page("c.1", "three")
    index()
    assert_equal(changes("-u", "man", "man1/a.1"), ["a.1: removed"])
    assert_equal(changes("-u", "man", os.path.abspath("man/man1/b.1")), ["b.1: removed"])
    assert_equal(titles("apropos", "."), ["c (1)"])
    assert_equal(changes("-d", "man", "man/man1/a.1", "man1/c.1"), ["c.1: removed", "a.1: added", "c.1: added"])
    assert_equal(changes("man"), ["b.1: added"])
    assert_equal(command("makewhatis", "-d", "man", "man1/none.1").status, 6)
    changes("-u", "man", "man1/a.1", "man1/b.1", "man1/c.1")
    assert not INDEX.exists()


def test_dry_runs():
    page("a.1", "one", names="a, b")
    write("man/man1/odd.1", ".TH ODD 5\n.SH NAME\neven\n")
    assert_equal(command("makewhatis", "-n", "man"), ("a, b(1) - one\nodd, even(1) - \n", "", 0))
    result = command("makewhatis", "-t", "man/man1/a.1", "man/man1/odd.1")
    assert_equal(result.stdout.replace("makewhatis: man/man1/odd.1: ", "").splitlines(),
                 ["the NAME section lacks the name of the file", "the NAME section has no description",
                  "the page and its file are of different sections"])
    assert_in("has no description", command("mandb", "--test", "man").stderr)
    assert not INDEX.exists()
    index()
    assert_in("has no description", command("makewhatis", "-p", "man").stderr)


def test_quick_index_serves_only_names():
    page("a.1", "one", "zebra\n")
    index("-Q")
    assert_equal((titles("whatis", "a"), cached()), (["a (1)"], []))
    assert_equal((search("zebra"), len(cached())), (["a"], 1))


def test_loose_pages():
    page("a.1", "one").rename("man/loose.1")
    index("-a")
    assert_equal(titles("apropos", "one"), ["loose (1)"])


def test_mandb():
    page("a.1", "one")
    assert_equal(command("mandb"), ("Manual pages added: 1. Old entries removed: 0.\n", "", 0))
    assert_in("added: 0.", command("mandb", "man").stdout)
    assert_in("added: 1.", command("mandb", "--create").stdout)
    assert_in("added: 1. Old entries removed: 1.", command("mandb", "-f", "man/man1/a.1").stdout)
    assert_equal(command("mandb", "-pqs"), ("", "", 0))
    INDEX.unlink()
    write("system.conf", f"MANDB_MAP {os.path.abspath('man')}\n")
    command("mandb", "-u", "-C", "system.conf", MANPATH=os.path.abspath("man"))
    assert not INDEX.exists()


def test_statuses():
    page("a.1", "one")
    for arguments, status in [(["makewhatis", "-Z"], 5), (["makewhatis", "-t"], 5), (["makewhatis", "-T", "x"], 5),
                              (["makewhatis", "-d", "man", "-u", "man"], 5), (["makewhatis", "none"], 6),
                              (["makewhatis", "man/man1/a.1"], 6), (["mandb", "-Z"], 1), (["mandb", "none"], 2)]:
        result = command(*arguments)
        assert_equal((arguments, result.status, bool(result.stderr)), (arguments, status, True))


def test_progress_on_a_terminal():
    many_pages(3)
    ours, theirs = pty.openpty()
    os.environ["TERM"] = "xterm"
    start("makewhatis", "man", stderr=theirs).wait()
    os.close(theirs)
    assert_in("\rIndexing [##########                    ] 1/3", os.read(ours, 4096).decode())


def test_many_removals_leave_no_clutter():
    many_pages(300)
    index()
    shutil.rmtree("man/man1")
    page("a.1", "one")
    index()
    assert_equal(sql("SELECT pages, last_id FROM state"), [(1, 1)])


def take_number(digits):
    number, scale = 0, 1
    while (digit := digits.pop()) >= 32:
        number, scale = number + (digit - 32) * scale, scale * 32
    return number + digit * scale


def postings():
    """Each as (path, key, digits), read as docs/index.md describes them."""
    paths = dict(sql("SELECT id, path FROM page"))
    for key, blob in sql("SELECT key, postings FROM word"):
        bits = int.from_bytes(blob, "big")
        digits, number = [bits >> shift & 63 for shift in range(0, 8 * len(blob), 6)], 0
        while digits and set(digits) != {32}:
            number += take_number(digits)
            payload = [digits.pop() for _ in range(take_number(digits))]
            if number in paths:
                yield paths[number], key, payload


def contents():
    return [sorted(postings()), *(sql(query) for query in (
        "SELECT path, names, description, sketch, file_stamp, stamp, lines FROM page JOIN keys USING (id) ORDER BY 1",
        "SELECT name, path FROM name LEFT JOIN page USING (id) ORDER BY 1, 2",
        "SELECT options, files, stamp, pages FROM state", "SELECT * FROM watch ORDER BY 1"))]


def change_at_random(chance, step):
    def some_file():
        section = chance.choice("13")
        return Path(f"man/man{section}/{chance.choice('abcdef')}.{section}")

    def words():
        return " ".join(chance.choices(["red", "green", "blue", "EXDEV", "cats", "O_RDWR"], k=chance.randint(1, 9)))

    file, other = some_file(), some_file()
    action = chance.choice(["write", "write", "edit", "remove", "link", "symlink", "stub", "include", "move", "spoil"])
    if action != "edit":
        file.unlink(missing_ok=True)
    if action == "write" or (action == "edit" and file.exists()):
        page(file.name, words(), f"{words()} {step}\n", names=f"{file.stem}, {other.stem}")
    elif action == "link" and other.exists():
        os.link(other.resolve(), file)
    elif action == "symlink":
        file.symlink_to(".." / other.relative_to("man"))
    elif action == "stub":
        file.write_text(f".so {other.relative_to('man')}\n")
    elif action == "include":
        page(file.name, words(), f".so {other.relative_to('man')}\n")
    elif action == "move" and other.exists():
        other.rename(file)
    elif action == "spoil":
        file.write_bytes(b"\0" * 20)
    if file.exists():
        os.utime(file, (step, step))


def test_updated_index_equals_a_fresh_one():
    chance = random.Random(1)
    page("keep.1", "stays")
    page("keep.3", "stays")
    for step in range(90):
        change_at_random(chance, step)
        if step % 6:
            continue
        assert_equal(command("makewhatis", "man").status, 0)
        updated = contents()
        INDEX.rename("updated.db")
        command("makewhatis", "man")
        assert_equal((step, updated), (step, contents()))
        os.rename("updated.db", INDEX)
