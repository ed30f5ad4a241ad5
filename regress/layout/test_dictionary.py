"""Hyphenation from a folder of dictionaries, as the system has in /usr/share/hyphen."""

from harness import assert_in, man_page, quire, write


def hyphenated(body):
    return quire("-O", "hyphenate,width=20", stdin=man_page(body), env={"QUIRE_HYPHENATION": "."}).stdout


def test_english_is_the_default():
    write("hyph_en_US.dic", "UTF-8\nLEFTHYPHENMIN 2\no1k\n")
    assert_in("aaaaa koto‐\n", hyphenated("aaaaa kotokotoko\n"))


def test_language_and_encoding():
    write("hyph_de_DE.dic", "ISO8859-1\nö1k\n".encode("latin-1"))
    assert_in("aaaaa KÖTÖ‐\n", hyphenated(".hla de\naaaaa KÖTÖKÖTÖKÖ\n"))
