"""Compressed pages, whole and broken."""

import bz2
import gzip
import lzma
import struct
import zlib
from pathlib import Path

from harness import Skip, assert_equal, assert_in, man_page, need_feature, quire, write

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


def test_zstd_that_starts_with_a_skippable_frame():
    need_feature("ZSTD")
    for first in (b"\x50", b"\x5f"):
        assert_equal(render(first + b"\x2a\x4d\x18\x02\0\0\0ab" + zstd_compress(PAGE)), render(PAGE))


def test_lzma():
    need_feature("LZMA")
    packed = lzma.compress(PAGE, lzma.FORMAT_ALONE)
    assert_equal(render(packed), render(PAGE))
    assert_in("truncated: lzma", render(packed[:-20]).stderr)


def test_lzip():
    need_feature("LZMA")
    stream = lzma.compress(PAGE, lzma.FORMAT_ALONE, preset=0)[13:]
    result = render(b"LZIP\x01\x12" + stream + struct.pack("<IQQ", zlib.crc32(PAGE), len(PAGE), len(stream) + 26))
    if "[file-compression]" in result.stderr:
        raise Skip("liblzma is older than 5.4")
    assert_equal(result, render(PAGE))


def test_unsupported_compression_is_named():
    for suffix, magic, name in ((".Z", b"\x1f\x9d\x90", "compress"), (".z", b"\x1f\x1e", "pack")):
        write(f"man/man1/{name}.1{suffix}", magic + bytes(30))
        result = quire("man", "-M", Path("man").resolve(), name)
        assert_in(f"compression: {name} [file-compression]", result.stderr)
        assert result.status


def test_every_suffix_is_found():
    for number, suffix in enumerate((".Z", ".bz2", ".gz", ".lz", ".lzma", ".xz", ".z", ".zst", ".zstd")):
        write(f"man/man1/page{number}.1{suffix}", gzip.compress(PAGE))
        assert_in("word2999", quire("man", "-M", Path("man").resolve(), f"page{number}").stdout)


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


def source_of(data):
    return quire("soelim", write("page.1", data))


def test_gzip_header_fields():
    header = b"\x1f\x8b\x08\x1e" + bytes(6) + b"\x03\x00a\x00b" + b"name\x00" + b"comment\x00"
    check = (zlib.crc32(header) & 0xFFFF).to_bytes(2, "little")
    body = gzip.compress(PAGE)[10:]
    assert_equal(render(header + check + body), render(PAGE))
    assert_in("damaged", render(header + check[::-1] + body).stderr)
    for length in range(2, len(header) + 2):
        assert_in("truncated", render((header + check)[:length]).stderr)


def test_truncated_gzip_gives_all_that_zlib_can_read():
    packed = gzip.compress(PAGE)
    for length in (*range(70, 90), *range(len(packed) - 12, len(packed))):
        result = source_of(packed[:length])
        expected = zlib.decompressobj(31).decompress(packed[:length]).decode()
        assert_equal(result.stdout.rstrip("\n"), expected.rstrip("\n"))
        assert_in("truncated", result.stderr)


def test_gzip_is_read_alike_late_in_a_batch():
    whole = gzip.compress(PAGE)
    first = [write("first.1", man_page("first\n"))] * 10
    before = quire("-T", "ascii", *first).stdout
    for data in (whole, whole[:-20], whole[:-8] + bytes(4) + whole[-4:], whole + b"more", whole + bytes(9),
                 gzip.compress(PAGE[:99]) + gzip.compress(PAGE[99:]), gzip.compress(PAGE + b" \n" * 500000)):
        alone = render(data)
        batch = quire("-T", "ascii", "-j", "1", *first, "page.1")
        assert_equal((batch.stderr, batch.status), (alone.stderr, alone.status))
        assert batch.stdout.startswith(before) and batch.stdout.endswith(alone.stdout)


def test_endless_gzip_codes_reach_the_work_limit():
    packer = zlib.compressobj(wbits=-15, strategy=zlib.Z_HUFFMAN_ONLY)
    block = packer.compress(b" " * 60 + b"\n") + packer.flush(zlib.Z_FULL_FLUSH)
    result = source_of(gzip.compress(b"")[:10] + block * 120000)
    assert_in("work limit", result.stderr)
    assert_equal(len(result.stderr.splitlines()), 1)
    assert result.status
