"""Where the user's own indexes are kept, and when they go."""

import os
import shutil
from pathlib import Path

from harness import assert_equal, assert_in, write
from indexing import cached, command, page, titles


def whatis_without_cache(**variables):
    blocked = str(write("file", "").resolve())
    return command("whatis", "cat", **{"XDG_CACHE_HOME": blocked, "HOME": blocked, "TMPDIR": blocked, **variables})


def test_indexes_of_trees_that_are_gone():
    page("cat.1", "animal")
    titles("whatis", "cat")
    for generation in range(4):
        shutil.copytree("man", f"profile-{generation}")
        shutil.rmtree(f"profile-{generation - 1}", ignore_errors=True)
        assert_equal(titles("whatis", "cat", MANPATH=f"profile-{generation}"), ["cat (1)"])
    assert_equal([path.name.rpartition("%")[2].rpartition("-")[0] for path in cached()], ["man", "profile-3"])


def test_indexes_that_do_not_name_their_tree():
    page("cat.1", "animal")
    old, recent = write("cache/quire/00000000000000aa-1.db", "x"), write("cache/quire/00000000000000bb-1.db", "x")
    os.utime(old, (0, 0))
    os.rename("man", "100%")
    assert_equal(titles("whatis", "cat", MANPATH="100%"), ["cat (1)"])
    assert_equal((old.exists(), recent.exists(), len(cached())), (False, True, 2))


def test_runtime_and_temporary_folders():
    page("cat.1", "animal")
    for variable, folder in (("XDG_RUNTIME_DIR", "run/quire"), ("TMPDIR", f"tmp/quire-{os.geteuid()}")):
        result = whatis_without_cache(**{variable: str(Path(folder).parent.resolve())})
        assert_equal((result.stderr, result.status), ("", 0))
        assert_equal((len(os.listdir(folder)), os.stat(folder).st_mode & 0o777), (1, 0o700))


def test_planted_temporary_folder():
    page("cat.1", "animal")
    os.makedirs("tmp/trap", 0o700)
    os.symlink("trap", f"tmp/quire-{os.geteuid()}")
    assert_in("cat (1)", whatis_without_cache(TMPDIR=str(Path("tmp").resolve())).stdout)
    assert_equal(os.listdir("tmp/trap"), [])


def test_slowness_is_explained_once():
    page("cat.1", "animal")
    shutil.copytree("man", "more")
    result = whatis_without_cache(MANPATH="man:more")
    assert_in("cat (1)", result.stdout)
    assert_equal((result.stderr.count("every search will be slow"), result.status), (1, 0))
