"""Compressed pages, whole and broken."""

import bz2
import gzip
import lzma

from harness import assert_equal, assert_in, man_page, need_feature, quire, write

PAGE = man_page("".join(f"word{number}\n" for number in range(3000))).encode()


def zstd_compress(data):
    """A frame of raw blocks, as RFC 8878 lays it out: Python has no zstd module."""
    blocks = [data[start:start + 1024] for start in range(0, len(data), 1024)]
    frame = b"\x28\xb5\x2f\xfd\x00\x00"
    for number, block in enumerate(blocks, 1):
        frame += (len(block) << 3 | (number == len(blocks))).to_bytes(3, "little") + block
    return frame


def render(data):
    return quire("-T", "ascii", write("page.1", data))


def check_format(compress):
    expected = render(PAGE)
    assert_in("word2999", expected.stdout)
    whole = compress(PAGE)
    assert_equal(render(whole), expected)
    assert_equal(quire("-T", "ascii", stdin=whole), expected)
    assert_equal(render(compress(PAGE[:999]) + compress(PAGE[999:]) + bytes(8)), expected)

    truncated = render(compress(PAGE[:999]) + compress(PAGE[999:])[:-20])
    assert_in("word50", truncated.stdout)
    assert_in("truncated", truncated.stderr)
    damaged = render(whole[:6] + b"\xff" * 20 + whole[26:])
    assert_in("damaged", damaged.stderr)
    assert truncated.status and damaged.status


def test_gzip():
    check_format(gzip.compress)


def test_xz():
    need_feature("LZMA")
    check_format(lzma.compress)


def test_bzip2():
    need_feature("BZIP2")
    check_format(bz2.compress)


def test_zstd():
    need_feature("ZSTD")
    check_format(zstd_compress)


def test_wrong_checksum_still_shows_the_page():
    data = gzip.compress(PAGE)
    result = render(data[:-8] + bytes(4) + data[-4:])
    assert_in("word2999", result.stdout)
    assert_in("damaged", result.stderr)


def test_truncated_header_is_not_called_empty():
    result = render(gzip.compress(PAGE)[:3])
    assert_in("truncated", result.stderr)
    assert_equal(len(result.stderr.splitlines()), 1)


def test_compressed_utf16():
    assert_equal(render(gzip.compress(PAGE.decode().encode("utf-16"))), render(PAGE))


def test_unsupported_compression_is_named():
    result = render(b"LZIP\x01\x0c" + bytes(30))
    assert_in("lzip", result.stderr)
    assert result.status


def test_bomb_reaches_the_input_limit():
    result = render(gzip.compress(PAGE) + gzip.compress((b'.\\" ' + b"x" * 1019 + b"\n") * 1024) * 200)
    assert_in("input size limit of 64 MiB", result.stderr)
    assert_equal(len(result.stderr.splitlines()), 1)
    assert_in("word2999", result.stdout)
    assert result.status


def test_endless_empty_members_reach_the_work_limit():
    result = render(gzip.compress(b"") * 50000)
    assert_in("work limit", result.stderr)
    assert result.status
