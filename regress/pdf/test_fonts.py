"""Kerning, ligatures, embedded fonts, shaping and the order of right-to-left text."""

import re
from pathlib import Path

from harness import Skip, assert_equal, assert_in, man_page, mdoc_page, need_feature, quire, run, write
from pdf.viewers import (LEFT, PROSE, RIGHT, VIEWERS, distil, make, pages_of, pixels_of, text_of, tool, use_fonts,
                         words_of)

DEJAVU = ("DejaVuSans.ttf", "DejaVuSerif.ttf", "DejaVuSerif-Bold.ttf", "DejaVuSansMono.ttf")
FOREIGN = "Привет \\fBмир\\fP \\fI日本語\\fP\n"


def widths_of(pdf):
    return [round(word.right - word.left, 1) for word in pages_of(pdf)[0][6:]]


def glyphs_of(pdf):
    return re.findall(r'glyph="(.*?)"', tool("mutool", "trace", pdf))


def use_made_fonts():
    use_fonts()
    if not Path("/usr/bin/python3").exists() or run(["/usr/bin/python3", "-c", "import fontTools"]).status:
        raise Skip("fontTools is not installed")
    tool("/usr/bin/python3", str(Path(__file__).with_name("make_fonts.py")), "fonts")


def bars_of(file, viewer):
    """The widths in points of the black bars on the first line of the section TEST, from left to right."""
    row = pixels_of(file, viewer, scale=3)[3 * 131]
    return [round(len(bar) / 3) for bar in re.findall(b"[\0-\x7f]+", row)]


def test_prose_is_kerned():
    """In Times, A and V are each 7.22 points wide, and NimbusRoman-Regular.afm takes 1.28 from AV and 1.2 from VA."""
    assert_equal(widths_of(make(man_page("AVA\n"))), [19.2])


def test_code_and_options_are_not_kerned():
    assert_equal(widths_of(make(man_page("\\-AVA /AVA\n.B AVA\n.EX\nAVA\n.EE\n"))), [27.3, 24.4, 21.7, 16.2])
    assert_equal(widths_of(make(mdoc_page(".Va AVA\n.An AVA\n"))), [18.3, 19.2])


def test_ligatures_are_only_in_prose():
    pdf = make(man_page("fine \\fIfloor\\fP \\-\\-file --file \\fBfind\\fP /etc/profile fflush() config.h\n"
                        ".EX\nfi\n.EE\n"))
    assert_equal([glyph for glyph in glyphs_of(pdf) if glyph in ("fi", "fl")], ["fi", "fl"])


def test_ligatures_are_copied_as_letters():
    page = man_page("The first office floor.\n")
    assert_in("The first office floor.", text_of(make(page)))
    assert_in("The first office floor.", text_of(distil(make(page, form="ps"))))


def test_apostrophe_is_curved_in_prose_and_copied_as_ascii():
    page = man_page("It's 'so' in \\fBisn't\\fP\n")
    assert_equal([glyph for glyph in glyphs_of(make(page)) if "quote" in glyph], ["quoteright"] + ["quotesingle"] * 3)
    assert_in("It's 'so' in isn't", text_of(make(page)))
    assert_in("It's 'so' in isn't", text_of(distil(make(page, form="ps"))))


def test_quotes_meant_for_troff_are_curved():
    page = man_page("Use `\\-' or `\\fBls\\fP'.\n.PP\nRun `echo 'a'` as \\fIroot\\fP's.\n.EX\n`code'\n.EE\n")
    assert_equal([glyph for glyph in glyphs_of(make(page)) if "quote" in glyph or glyph == "grave"],
                 "quoteleft quoteright quoteleft quoteright grave quotesingle quotesingle grave quoteright "
                 "grave quotesingle".split())
    for pdf in (make(page), distil(make(page, form="ps"))):
        assert_in("Use `-' or `ls'.", text_of(pdf))


def test_a_family_has_curved_quotes_too():
    use_fonts(*DEJAVU)
    flags = ["-O", "font=DejaVu Serif"]
    pdf = make(man_page("`so' it's\n"), flags=flags)
    assert_in("`so' it's", text_of(pdf))
    assert pixels_of(pdf) == pixels_of(make(man_page("‘so’ it’s\n"), flags=flags))


def test_japanese_lines_are_full():
    use_fonts("NotoSansCJK-Regular.ttc")
    pdf = make(man_page("日本語の文章を揃える" * 20 + "\n"), flags=["-O", "lang=ja"])
    lines = [word for word in pages_of(pdf)[0] if "文章" in word.text]
    assert_equal([round(line.right) for line in lines[:4]], [RIGHT] * 4)


def test_letters_written_as_escapes_are_shaped_as_words():
    use_fonts(*DEJAVU)
    escaped = "".join(f"\\[u{ord(letter):04X}]" for letter in "عليكم")
    assert pixels_of(make(man_page(escaped + "\n"))) == pixels_of(make(man_page("عليكم\n")))


def test_a_command_keeps_its_order_before_a_long_comment():
    need_feature("FRIBIDI")
    use_fonts(*DEJAVU)
    words = words_of(make(man_page(".EX\n$ ls # אבגדהוז חטיכלמנ\n.EE\n"), flags=["-O", "lang=he"]))
    assert words["$"].right < words["ls"].left < words["#"].left


def test_italic_f_has_room_to_lean():
    pdf = make(man_page("a \\fIfor\\fP b \\fIor\\fP (\\fIfief\\fP)\n"))
    words = words_of(pdf)
    assert words["for"].left - words["a"].right > words["or"].left - words["b"].right + 0.5
    assert "(fief)" in words


def test_kerned_lines_are_full():
    """A word is not pushed to the next line for the width that its letters would have unkerned."""
    first_line = [word for word in pages_of(make(man_page(".na\n" + "AVAVAVAV " * 30 + "\n")))[0][6:] if word.top < 130]
    assert_equal(len(first_line), 8)
    assert first_line[-1].right <= RIGHT


def test_other_scripts_are_embedded_as_subsets():
    use_fonts(*DEJAVU, "DroidSansFallbackFull.ttf")
    pdf = make(man_page(FOREIGN), SOURCE_DATE_EPOCH="1")
    first = Path(pdf).read_bytes()
    tool("qpdf", "--check", pdf)
    assert_in("Привет мир 日本語", text_of(pdf))
    assert re.search(r"[A-Z]{6}\+.* yes yes yes", tool("pdffonts", pdf))
    assert len(first) < 20_000
    assert first == Path(make(man_page(FOREIGN), SOURCE_DATE_EPOCH="1", LC_ALL="ja_JP.UTF-8")).read_bytes()
    text = text_of(distil(make(man_page(FOREIGN), form="ps")))
    assert_in("Привет", text.replace(" ", ""))


def test_missing_character_warns_once():
    write("fonts.conf", "<fontconfig><cachedir>cache</cachedir></fontconfig>")
    result = quire("-T", "pdf", stdin=man_page("語 a 語 \\fB語\\fP\n"),
                   env={"FONTCONFIG_FILE": str(Path("fonts.conf").resolve())})
    assert_equal((result.status, result.stderr.count("\n")), (0, 1))
    assert_in("no font has this character: U+8A9E", result.stderr)


def test_cid_keyed_and_variable_fonts():
    use_made_fonts()
    page = man_page("日語日 Ж \\fBЖ\\fP\n")
    pdf = make(page)
    assert_in("日語日 Ж Ж", text_of(pdf))
    for viewer in VIEWERS:
        assert_equal((viewer, bars_of(pdf, viewer)), (viewer, [2, 8, 2, 2, 8]))
    assert_equal(bars_of(make(page, form="ps"), "ghostscript"), [2, 8, 2, 2, 8])


def test_arabic_is_joined_and_devanagari_reordered():
    use_made_fonts()
    for word, bars in (("ببب", [7, 5, 3]), ("कि", [2, 8])):
        assert_equal(bars_of(make(man_page(word + "\n")), "poppler"), bars)
        assert_equal(bars_of(make(man_page(word + "\n"), form="ps"), "ghostscript"), bars)
    assert_in("कि", text_of("out.pdf"))


def shown_line(pdf, number):
    """The characters of a line from left to right, as they stand on the page."""
    words = pages_of(pdf)[0][6:]
    bottom = sorted({round(word.bottom / 6) for word in words})[number]
    return " ".join(word.text for word in sorted(words) if round(word.bottom / 6) == bottom)


def test_right_to_left_words_in_english():
    need_feature("FRIBIDI")
    use_fonts(*DEJAVU)
    pdf = make(man_page("Say אב גד to them, and more in English.\n"), flags=["-O", "font=DejaVu Sans"])
    assert_equal(shown_line(pdf, 0), "Say דג בא to them, and more in English.")


def test_right_to_left_paragraph():
    need_feature("FRIBIDI")
    use_fonts(*DEJAVU)
    pdf = make(man_page("אבגד (הוזח) 120 \\-\\-all טיכל\n.PP\n" + PROSE), flags=["-O", "font=DejaVu Sans"])
    assert_equal(shown_line(pdf, 0), "לכיט --all 120 (חזוה) דגבא")
    assert abs(words_of(pdf)["דגבא"].right - RIGHT) < 1


def test_right_to_left_manual_is_mirrored():
    use_fonts(*DEJAVU)
    page = man_page("אב\n.TP\ntag\nbody\n.TS\nl l.\nfirst\tsecond\n.TE\n.PP\n.EX\ncode\n.EE\n")
    words = words_of(make(page, flags=["-O", "lang=he"]))
    assert abs(words["TEST"].right - RIGHT) < 1
    assert words["body"].right < words["tag"].left and words["second"].right < words["first"].left
    assert words["code"].left < LEFT + 100


def test_arabic_is_copied_letter_by_letter():
    need_feature("FRIBIDI")
    use_fonts(*DEJAVU)
    sentence = "السَّلَامُ عليكم ولا يتوقف البرنامج"
    assert_in(sentence, tool("pdftotext", make(man_page((sentence + "\n") * 9)), "-"))


def test_family_sets_and_embeds_everything():
    use_fonts(*DEJAVU)
    page = man_page("The first α \\-\\-all \\fBbold\\fP\n.EX\niiii one\nWWWW two\n.EE\n.PP\n" + PROSE)
    pdf = make(page, flags=["-O", "font=dejavu serif"])
    fonts = [line.split() for line in tool("pdffonts", pdf).splitlines()[2:]]
    assert_equal({font[0][7:] for font in fonts}, {"DejaVuSansMono", "DejaVuSerif", "DejaVuSerif-Bold"})
    assert_equal([font[-5] for font in fonts], ["yes"] * 3)
    assert_in("The first α --all bold\niiii one", text_of(pdf))
    words = words_of(pdf)
    assert_equal(round(words["one"].left), round(words["two"].left))
    assert max(word.right for word in pages_of(pdf)[0]) < RIGHT + 1
    assert "%%DocumentNeededResources" not in Path(make(page, flags=["-O", "font=DejaVu Serif"], form="ps")).read_text()


def test_unknown_family_is_an_error():
    result = quire("-T", "pdf", "-O", "font=No Such Family", stdin=man_page(""))
    assert_equal((result.stdout, result.status), ("", 5))
    assert_in("installed family", result.stderr)
