"""However a page was saved, it reads as the clean UTF-8 file does."""

import codecs
from pathlib import Path

from harness import assert_equal, assert_in, man_page, need_feature, quire, write

WESTERN = man_page("Gr\u00fc\u00dfe, se\u00f1or.\n.PP\nCaf\u00e9 cr\u00e8me\n")
WINDOWS = man_page("\u201cIt\u2019s 5 \u20ac\u201d \u2013 na\u00efve\n")
RUSSIAN = man_page("Привет, мир\n")
WIDE = man_page("日本語 \U0001F600 \u00e9\n")


def assert_reads_as(data, text, *flags):
    expected = quire("-T", "utf8", stdin=text)
    assert_in(text.split()[-1], expected.stdout)
    assert_equal(quire("-T", "utf8", *flags, stdin=data), expected._replace(stderr="", status=0))


def lint(data, *flags):
    return quire("-T", "lint", "-W", "warning", *flags, stdin=data).stdout


def tagged(name, text):
    return f'.\\" -*- mode: troff; coding: {name} -*-\n{text}'


def test_utf8_with_mark():
    assert_reads_as(codecs.BOM_UTF8 + WIDE.encode(), WIDE)


def test_utf16_with_and_without_mark():
    for encoding in ("utf-16-le", "utf-16-be"):
        for mark in ("\ufeff", ""):
            assert_reads_as((mark + WIDE.replace("\n", "\r\n")).encode(encoding), WIDE)


def test_utf32_with_mark():
    for encoding in ("utf-32-le", "utf-32-be"):
        assert_reads_as(("\ufeff" + WIDE).encode(encoding), WIDE)


def test_latin1_needs_no_message():
    assert_reads_as(WESTERN.encode("latin-1"), WESTERN)
    assert_equal(lint(WESTERN.encode("latin-1")), "")


def test_windows_1252():
    assert_reads_as(WINDOWS.encode("cp1252"), WINDOWS)


def test_latin1_that_is_partly_valid_utf8_by_chance():
    text = man_page("\u00e4 \u00f6 \u00fc " * 4 + "\u00bbgro\u00df\u00ab\n")
    assert_reads_as(text.encode("latin-1"), text)


def test_stray_byte_in_utf8():
    data = RUSSIAN.encode() + b"it\x92s\n"
    assert_reads_as(data, RUSSIAN + "it\u2019s\n")
    assert_in(":6:3: ERROR: a byte is not UTF-8", lint(data))


def test_malformed_sequences_never_reach_the_output():
    sequences = (b"\xc0\xaf", b"\xe0\x80\xaf", b"\xed\xa0\x80", b"\xf4\x90\x80\x80", b"\xf8\x88\x80\x80", b"\xe2\x82")
    for sequence in sequences:
        data = RUSSIAN.encode() + sequence
        assert_in(":6:1: ERROR: a byte is not UTF-8", lint(data))
        assert_in(sequence[:1].decode("cp1252"), quire("-T", "utf8", stdin=data).stdout)


def test_faults_are_found_at_every_offset_in_a_block():
    lines = [b"x" * offset + "\u044f".encode() + fault + b"y" * 20 + b"\n"
             for offset in range(18) for fault in (b"\xd1", b"\xbf", b"\x1b", b"\xc2\x9b")]
    report = lint(RUSSIAN.encode() + "日本語\n".encode() + b"".join(lines))
    places = [line.split(":")[2:4] for line in report.splitlines()]
    assert_equal(places, [[str(7 + index), str(index // 4 + 3)] for index in range(len(lines))])


def test_faults_are_found_in_long_ascii():
    faults = [(offset, fault) for offset in range(130) for fault in (b"\x7f", b"\x1f", b"\x0b")]
    page = man_page("").encode() + b"".join(b"x" * offset + fault + b"y\n" * 40 for offset, fault in faults)
    report = quire("-T", "lint", "-W", "error", stdin=page).stdout
    assert_equal([int(line.split(":")[3]) for line in report.splitlines()], [offset + 1 for offset, _ in faults])


def test_coding_tags():
    for name, encoding in (("koi8-r", "koi8-r"), ("cyrillic-iso-8bit-unix", "iso-8859-5"), ("CP1251-dos", "cp1251")):
        assert_reads_as(tagged(name, RUSSIAN).encode(encoding), RUSSIAN)


def test_coding_tag_aliases():
    text = man_page("\u0153uvre \u20ac\n")
    for name in ("latin-9", "iso-latin-9-unix"):
        assert_reads_as(tagged(name, text).encode("iso-8859-15"), text)


def test_coding_tag_counts_on_the_first_two_lines_only():
    assert_reads_as(("'\\\" t\n" + tagged("koi8-r", RUSSIAN)).encode("koi8-r"), RUSSIAN)
    assert_reads_as(('.\\"\n.\\"\n' + tagged("koi8-r", RUSSIAN)).encode(), RUSSIAN)


def test_mark_overrides_coding_tag():
    assert_reads_as(codecs.BOM_UTF8 + tagged("latin-1", RUSSIAN).encode(), RUSSIAN)


def test_unknown_coding_tag_is_named():
    result = quire("-T", "utf8", stdin=tagged("klingon", RUSSIAN))
    assert_in("Привет", result.stdout)
    assert_in("klingon", result.stderr)


def test_byte_outside_the_declared_encoding():
    for name in ("utf-8", "euc-jp"):
        result = quire("-T", "utf8", stdin=tagged(name, man_page("one\n")).encode() + b"a\xff b\xff two\n")
        assert_in("two", result.stdout)
        assert_in(":7:2: ERROR: a byte is not valid in the declared encoding", result.stderr)
        assert_equal(len(result.stderr.splitlines()), 1)


def test_option_overrides_coding_tag():
    assert_reads_as(tagged("latin-1", RUSSIAN).encode("koi8-r"), RUSSIAN, "-K", "koi8-r")


def test_option_with_text_that_triples_in_size():
    text = man_page("\uff71\uff72\uff73\uff74\n" * 5000)
    assert_reads_as(text.encode("shift_jis"), text, "-K", "cp932")


def test_unknown_encoding_option_is_refused():
    result = quire("-K", "klingon", stdin=WESTERN)
    assert_in("klingon", result.stderr)
    assert result.status != 0


def test_shift_jis_keeps_its_backslash():
    text = man_page("\\fB表\\fP\n日本語\n")
    for name in ("shift_jis", "japanese-shift-jis", "sjis-dos"):
        assert_reads_as(tagged(name, text).encode("shift_jis"), text)


def test_last_letter_is_not_held_back():
    text = man_page("שלום")
    assert_reads_as(text.rstrip("\n").encode("cp1255"), text, "-K", "cp1255")


def test_japanese_in_seven_bits():
    text = man_page("日本語\n")
    assert_reads_as(text.encode("iso-2022-jp"), text)


FOLDERS = [("ru", "koi8-r", "Привет"), ("ru_RU", "cp1251", "Привет"), ("ru", "koi8-r", "ИМЯ"), ("ru", "utf-8", "мир"),
           ("ru_RU.CP866", "cp866", "мир"), ("uk.UTF-8", "koi8-u", "Їжак"), ("pl", "iso-8859-2", "śliwką"),
           ("pl", "cp1250", "śliwką"), ("sr", "iso-8859-5", "Ђак"), ("sr@latin", "iso-8859-2", "đačko"),
           ("ja", "euc-jp", "説明"), ("ja", "shift_jis", "説明"), ("ko", "euc-kr", "설명"), ("zh_CN", "gbk", "说明"),
           ("zh_TW", "big5", "說明"), ("tr", "iso-8859-9", "ışık"), ("de", "latin-1", "äöüß")]


def test_language_folder_gives_the_encoding():
    for folder, encoding, word in FOLDERS:
        for section in ("man1", "man4/i386"):
            result = quire("-T", "utf8", write(f"man/{folder}/{section}/a.1", man_page(word).encode(encoding)))
            assert_in(word, result.stdout)
            assert_equal(result.stderr, "")


def test_language_folder_serves_the_index_and_the_site():
    need_feature("SQLITE")
    write("man/ru/man1/a.1", ".TH A 1\n.SH NAME\na \\- чайник\n".encode("koi8-r"))
    write("man/ru/man1/b.1", ".so man1/a.1\n")
    tree = Path("man").resolve()
    assert_in("чайник", quire("man", "-M", tree, "-L", "ru", "b").stdout)
    assert_in("чайник", quire("whatis", "-M", tree, "-L", "ru", "a").stdout)
    quire("site", "-o", "site", "man")
    assert_in("чайник", "".join(page.read_text() for page in Path("site").rglob("a.*html")))


def test_enough_text_tells_its_encoding():
    need_feature("UCHARDET")
    russian = "Эта программа читает файлы и выводит их содержимое на экран, строка за строкой.\n"
    japanese = "このプログラムはファイルを読み込み、その内容を一行ずつ画面に表示します。\n"
    for text, encoding in ((russian, "cp1251"), (russian, "koi8-r"), (japanese, "euc-jp"), (japanese, "shift_jis")):
        page = man_page(text * 2 + ".PP\nend\n")
        assert_reads_as(page.encode(encoding), page)


def test_doubtful_encoding_gets_a_warning():
    for word, encoding in (("Седло", "cp1251"), ("飞机场", "gbk"), ("表サグ", "cp932"), ("레몬즙", "cp949"),
                           ("gęślą", "iso-8859-2")):
        result = quire("-T", "utf8", stdin=man_page(f"a {word}\n").encode(encoding))
        assert_in(":5:", result.stderr)
        assert_in("-K", result.stderr)
        assert_in("[encoding-guessed]", result.stderr)
        assert_equal(result.status, 0)


def test_line_ends():
    for end in ("\r\n", "\r", "\r\r\n"):
        assert_reads_as(WESTERN.replace("\n", end), WESTERN)


def test_no_final_newline():
    assert_reads_as(WESTERN.rstrip("\n"), WESTERN)


def test_form_feed_and_final_control_z_are_dropped():
    assert_reads_as(WESTERN.replace(".PP", "\f.PP") + "\x1a", WESTERN)


def test_return_inside_a_line_starts_no_request():
    assert_in("one?.B two", quire("-T", "utf8", stdin=man_page("one\r.B two\n")).stdout)


def test_controls_are_replaced_and_reported():
    data = man_page("a\0b\nc\x1b[31md\ne\x7ff\ng\u009bh\n")
    assert_in("a?b c?[31md e?f g?h", quire("-T", "utf8", stdin=data).stdout)
    for line, byte in enumerate(("0x00", "0x1b", "0x7f", "0x9b"), 5):
        assert_in(f":{line}:2: ERROR: control character in the input: {byte}", lint(data))
