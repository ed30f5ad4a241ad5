"""A file that cannot be formatted gets a message with the cause, and the others are still formatted."""

import codecs
import gzip
import os
import random

from harness import assert_equal, assert_in, man_page, quire, write


def assert_refused(name, cause):
    good = write("good.1", man_page("survivor\n"))
    result = quire("-T", "ascii", name, good)
    assert_in(f"quire: {name}:", result.stderr)
    assert_in(cause, result.stderr)
    assert_equal(len(result.stderr.splitlines()), 1)
    assert_equal(result.stdout.count("survivor"), 1)
    assert result.status


def test_missing():
    assert_refused("./absent.1", "no such file")


def test_directory():
    os.mkdir("folder.1")
    assert_refused("./folder.1", "this is a directory")


def test_unreadable():
    # Permissions would not stop root.
    os.symlink("loop.1", "loop.1")
    assert_refused("./loop.1", "cannot read the file: ")


def test_empty():
    for content in (b"", codecs.BOM_UTF8, codecs.BOM_UTF16_LE, gzip.compress(b"")):
        assert_refused(write("empty.1", content), "the file is empty")


def test_binary():
    noise = random.Random(1).randbytes(5000)
    for content in (noise, bytes(100), b"\x7fELF\x02\x01\x01", b"%PDF-1.4\n%\xe2\xe3\n", b"./member" + bytes(504)):
        assert_refused(write("binary.1", content), "this is a binary file")


def test_page_padded_with_zeros_is_not_binary():
    assert_in("survivor", quire("-T", "ascii", stdin=man_page("survivor\n") + "\0" * 100).stdout)


def test_long_pipe_reads_as_the_file_does():
    page = man_page("".join(f"word{number}\n" for number in range(40000)))
    piped = quire("-T", "ascii", stdin=page)
    assert_in("word39999", piped.stdout)
    assert_equal(piped, quire("-T", "ascii", write("long.1", page)))


def test_oversized_file_shows_what_fits():
    page = write("huge.1", man_page("survivor\n") + ('.\\" ' + "x" * 1019 + "\n") * (65 << 10))
    result = quire("-T", "ascii", page)
    assert_in("input size limit of 64 MiB", result.stderr)
    assert_in("survivor", result.stdout)
    assert result.status
