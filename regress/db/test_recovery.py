"""Searches give the right answer, and updates leave a whole index, whatever goes wrong."""

import fcntl
import os
import random
import resource
import shutil
import subprocess
import time
from pathlib import Path

from harness import assert_equal, assert_in, need_feature, quire, write
from indexing import INDEX, cached, command, index, many_pages, page, search, sql, start, titles

DRAFT = Path("man/quire.db.new")


def assert_answers(names):
    result = command("apropos", "animal")
    assert_equal(([row.split()[0] for row in result.stdout.splitlines()], result.stderr), (names, ""))
    assert_equal(sorted(search("animal")), names)


def assert_whole(page_counts):
    assert_equal(sql("PRAGMA integrity_check"), [("ok",)])
    assert sql("SELECT count(*) FROM page")[0][0] in page_counts


def limit_file_size(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def test_current_index_needs_no_cache():
    page("cat.1", "animal")
    index()
    assert_answers(["cat"])
    assert_equal(cached(), [])


def test_missing_index():
    page("cat.1", "animal")
    assert_answers(["cat"])
    first, = cached()
    inode = first.stat().st_ino
    assert_answers(["cat"])
    assert_equal((first.stat().st_ino, INDEX.exists()), (inode, False))


def test_stale_index():
    page("cat.1", "animal")
    page("fir.1", "tree")
    index()
    before = INDEX.read_bytes()
    page("dog.1", "animal")
    assert_answers(["cat", "dog"])
    page("elk.8", "animal")
    assert_answers(["cat", "dog", "elk"])
    page("fir.1", "no animal")
    os.remove("man/man1/cat.1")
    assert_answers(["dog", "elk", "fir"])
    assert_equal(INDEX.read_bytes(), before)


def test_stale_index_of_a_large_tree():
    filler = page("filler.1", "nothing")
    for number in range(1000):
        os.link(filler, f"man/man1/filler{number}.1")
    page("cat.1", "animal")
    page("fir.1", "tree")
    index()
    page("cat.1", "tame animal")
    assert_in("tame animal", command("whatis", "cat").stdout)
    page("fir.1", "conifer")
    assert_equal(search("conifer"), ["fir"])
    page("dog.1", "animal")
    assert_answers(["cat", "dog"])


def test_damaged_index():
    page("cat.1", "animal")
    index()
    whole = INDEX.read_bytes()
    block = sql("PRAGMA page_size")[0][0]
    wrecks = [b"", b"not a database", whole[:len(whole) // 2]]
    wrecks += [whole[:at] + b"\xff" * block + whole[at + block:] for at in range(0, len(whole), 3 * block)]
    for wreck in wrecks:
        for file in [INDEX, *cached()]:
            file.write_bytes(wreck)
        assert_answers(["cat"])
        index()
        assert_whole([1])


def test_scattered_damage_is_survived():
    many_pages(150)
    index()
    whole = INDEX.read_bytes()
    chance = random.Random(1)
    block = sql("PRAGMA page_size")[0][0]
    starts = [100] + [(number - 1) * block for number, in sql("SELECT rootpage FROM sqlite_master WHERE rootpage")]
    for _ in range(8):
        wreck = bytearray(whole)
        for _ in range(3):
            wreck[chance.choice(starts) + chance.randrange(16)] ^= chance.randrange(256)
            wreck[chance.randrange(len(whole))] ^= chance.randrange(256)
        INDEX.write_bytes(wreck)
        for program in ("apropos", "search"):
            assert command(program, "filler").status in (0, 16)


def test_catalog_agrees_with_the_page_table():
    for number in range(300):
        page(f"p{number}.1", "long " * (number * 7 % 400) + "end")
    index()
    assert_equal(command("apropos", "-l", "end"), command("apropos", "-l", "end", "Fl=none"))
    assert_equal((len(titles("apropos", "end")), cached()), (300, []))


def test_index_that_is_no_file():
    page("cat.1", "animal")
    os.mkfifo(INDEX)
    assert_answers(["cat"])
    index()
    assert_whole([1])


def test_index_of_a_later_version():
    page("cat.1", "animal")
    index()
    sql("UPDATE catalog SET records = replace(records, 'animal', 'something else')")
    sql("PRAGMA user_version = 3")
    assert_answers(["cat"])
    index()
    assert_equal(sql("PRAGMA user_version"), [(2,)])


def index_of_version_1():
    """The file is as the first release wrote it, but for a description that shows it was used."""
    need_feature("SQLITE")
    write("man/man1/cat.1", ".TH CAT 1\n.SH NAME\ncat \\- animal\n.SH PURRING\n.B \\-v\n")
    for path in ("man/man1/cat.1", "man/man1"):
        os.chmod(path, 0o755)
        os.utime(path, (1, 1))
    for statement in Path(__file__).with_name("version1.sql").read_text().split(";\n"):
        sql(statement)


def test_index_of_version_1_answers():
    index_of_version_1()
    for arguments in (["apropos", "Fl=v"], ["apropos", "version"], ["whatis", "CAT"]):
        assert_equal(command(*arguments).stdout, "cat (1)              - from version 1\n")
    assert_equal(cached(), [])
    assert_equal((search("purring"), sql("PRAGMA user_version")), (["cat"], [(1,)]))


def test_index_of_version_1_is_migrated_with_its_options_and_exclusions():
    for arguments in (["man"], ["-d", "man", "man1/cat.1"]):
        INDEX.unlink(missing_ok=True)
        index_of_version_1()
        page("dog.1", "animal")
        write("man/elk.1", ".TH ELK 1\n.SH NAME\nelk \\- animal\n")
        sql("UPDATE state SET options = 2")
        sql("INSERT INTO exclusion VALUES ('man1/dog.1')")
        assert_answers(["cat", "elk"])
        assert_equal(command("makewhatis", *arguments), ("", "", 0))
        assert_equal(sql("PRAGMA user_version"), [(2,)])
        assert_answers(["cat", "elk"])
        shutil.rmtree("cache")


def test_index_with_other_stems_is_not_searched_for_words():
    page("cat.1", "animal")
    index()
    ours = sql("SELECT stemmer FROM state")
    sql("UPDATE state SET stemmer = 'other rules'")
    sql("DELETE FROM word")
    assert_equal((titles("whatis", "cat"), cached()), (["cat (1)"], []))
    assert_equal(search("animal"), ["cat"])
    index()
    assert_equal(sql("SELECT stemmer FROM state"), ours)


def test_unwritable_index():
    page("cat.1", "animal")
    DRAFT.mkdir()
    result = command("makewhatis", "man")
    assert_equal(result.status, 6)
    assert_in("quire.db: Is a directory", result.stderr)
    assert_answers(["cat"])


def test_no_cache_either():
    page("cat.1", "animal")
    assert_in("cat (1)", quire("apropos", "-M", "man", "animal").stdout)
    write("cache", "a file in the way")
    assert_answers(["cat"])


def test_draft_does_not_write_through_links():
    page("cat.1", "animal")
    precious = write("precious", "keep")
    os.link(precious, DRAFT)
    index()
    page("dog.1", "animal")
    DRAFT.symlink_to("../precious")
    assert_equal((command("makewhatis", "man").status, precious.read_text()), (6, "keep"))


def test_full_disk():
    page("cat.1", "animal")
    index()
    before = INDEX.read_bytes()
    many_pages(100)
    for size in (0, 20000, len(before), len(before) + 20000):
        process = start("makewhatis", "man", preexec_fn=limit_file_size(size), stderr=subprocess.PIPE)
        assert_in("quire.db: File too large", process.communicate()[1].decode())
        assert_equal((process.returncode, INDEX.read_bytes() == before, DRAFT.exists()), (6, True, False))
    process = start("whatis", "page7", preexec_fn=limit_file_size(0), stdout=subprocess.PIPE)
    assert_in("filler 7", process.communicate()[0].decode())


def test_killed_at_any_moment():
    page("cat.1", "animal")
    index()
    old = INDEX.read_bytes()
    many_pages(200)
    delay, status = 0.001, None
    while status != 0:
        INDEX.write_bytes(old)
        process = start("makewhatis", "man")
        time.sleep(delay)
        process.kill()
        status = process.wait()
        assert_whole([1, 201])
        delay *= 2
    assert_whole([201])
    assert not DRAFT.exists()


def test_second_update_waits_for_the_first():
    page("cat.1", "animal")
    with DRAFT.open("w") as draft:
        fcntl.flock(draft, fcntl.LOCK_EX)
        process = start("makewhatis", "man")
        assert_answers(["cat"])
        assert_equal((process.poll(), INDEX.exists()), (None, False))
        page("dog.1", "animal")
        DRAFT.rename(INDEX)
    assert_equal(process.wait(), 0)
    assert_whole([2])


def test_readers_during_several_updates():
    page("cat.1", "animal")
    many_pages(100)
    index()
    writers = [start("mandb", "-cq", "man") for _ in range(4)]
    while True:
        assert_equal(titles("apropos", "animal"), ["cat (1)"])
        if all(writer.poll() is not None for writer in writers):
            break
    assert_equal(([writer.returncode for writer in writers], cached()), ([0] * 4, []))
    assert_whole([101])
