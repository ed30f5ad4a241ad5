"""PDF and PostScript, as qpdf, Poppler and Ghostscript read them."""

import re
from pathlib import Path

from harness import assert_equal, assert_in, man_page, mdoc_page, quire, write
from pdf.viewers import LEFT, PROSE, RIGHT, distil, make, pages_of, pixels_of, structure_of, text_of, tool, words_of

EQUATION = ".EQ\nx = {sqrt a} over b + c sub i sup n + left ( pile { p above q } right ) + sum from k to m y bar\n.EN\n"


def links_of(pdf):
    """Where each link leads: an address, or the number of a page."""
    structure = structure_of(pdf)
    objects = {name[4:]: entry.get("value") for name, entry in structure["qpdf"][1].items()}
    pages = [page["object"] for page in structure["pages"]]
    links = [objects[link] for page in pages for link in objects.get(objects[page].get("/Annots"), [])]
    return [objects[link["/A"]]["/URI"][2:] if "/A" in link else pages.index(link["/Dest"][0]) + 1 for link in links]


def test_standard_fonts_and_metadata():
    pdf = make(man_page("plain \\fBbold\\fP \\fIitalic\\fP café α\n.EX\ncode\n.EE\n"), SOURCE_DATE_EPOCH="86400")
    tool("qpdf", "--check", pdf)
    assert_equal([line.split()[0] for line in tool("pdffonts", pdf).splitlines()[2:]],
                 ["Times-Roman", "Times-Italic", "Times-Bold", "Courier", "Symbol"])
    assert_in("plain bold italic café α\ncode", text_of(pdf))
    facts = " ".join(tool("pdfinfo", "-isodates", pdf).split())
    for fact in ("Title: CASE(1)", "Subject: one test", "CreationDate: 1970-01-02T00:00:00", "612 x 792"):
        assert_in(fact, facts)


def test_text_stays_text():
    line = r"a) Tj (b \e %% ) ET endstream"
    assert_in(line.replace(r"\e", "\\"), text_of(make(man_page(line + "\n"))))


def test_flags_are_copied_as_ascii():
    pdf = make(man_page(".B \\-\\-dry\\-run\nand \\-x or\n.I \\-\\-all\na 'q' `r` ^ ~\n"))
    assert_in("--dry-run and -x or --all a 'q' `r` ^ ~", text_of(pdf))


def test_lines_are_justified_and_hyphenated():
    write("hyph_en_US.dic", "UTF-8\n" + "".join(f"{vowel}1\n" for vowel in "aeiou"))
    pdf = make(man_page(PROSE), QUIRE_HYPHENATION=".")
    ends = {round(word.top): word.right for word in sorted(pages_of(pdf)[0])}
    full_lines = [ends[top] for top in sorted(ends)][3:-1]
    assert len(full_lines) > 5 and all(abs(end - RIGHT) < 0.5 for end in full_lines), full_lines
    assert re.search("[a-z]-\n", text_of(pdf))


def test_no_dictionary_is_no_complaint():
    assert not re.search("[a-z]-\n", text_of(make(man_page(PROSE), QUIRE_HYPHENATION=".")))


def test_unfilled_columns_line_up():
    words = words_of(make(man_page(".nf\niiii    one\nWWWW    two\n.B mm\\ \\ \\ \\ \\ \\ three\n.fi\n")))
    assert_equal({round(words[name].left) for name in ("one", "two", "three")}, {round(LEFT + 15 * 5.4)})


def test_column_list_has_room_for_capitals():
    wide = "W" * 16
    words = words_of(make(mdoc_page(f".Bl -column {wide} x\n.It Sy {wide[3:]} Ta one\n.It i Ta two\n.El\n")))
    assert abs(words["one"].bottom - words[wide[3:]].bottom) < 2
    assert_equal(round(words["one"].left), round(words["two"].left))


def test_nothing_is_cut_off():
    code = " ".join(f"w{number}" for number in range(90))
    cells = "\t".join(f"column{number}" for number in range(20))
    pdf = make(man_page(f".EX\n{code}\n{'z' * 300}\n.EE\n{'j' * 400}\n.TS\nbox;\n{'l ' * 20}.\n{cells}\n.TE\n"
                        ".in 500n\nfar\n.in 0\n.ll 300n\n" + PROSE))
    words = pages_of(pdf)[0]
    assert max(word.right for word in words) < RIGHT + 3
    assert {*code.split(), *cells.split(), "far"} <= {word.text for word in words}
    assert_equal([sum(len(word.text) for word in words if set(word.text) == {letter}) for letter in "zj"], [300, 400])


def test_heads_feet_and_headings():
    body = "".join(f".SH HEADING\n.TP\nlongish-tag-{number}\n" + "text\n.br\n" * (number % 7 + 1)
                   for number in range(150))
    pdf = make(man_page(body))
    pages = pages_of(pdf)
    assert len(pages) > 10
    assert_equal({max(page, key=lambda word: word.top).text for page in pages}, {"text"})
    for number, page in enumerate(text_of(pdf).split("\f")[:-1], 1):
        assert page.startswith("CASE(1) ") and page.rstrip().endswith(f"2020-01-01 {number}"), page


def test_table_goes_on_between_rows():
    rows = "".join(f"row{number}\tT{{\nfirst\n.br\nsecond\nT}}\n" for number in range(60))
    pdf = make(man_page(f".TS\nallbox;\nl l.\n{rows}.TE\n"))
    pages = [[word.text for word in page] for page in pages_of(pdf)]
    assert len(pages) > 2 and all(page.count("first") == page.count("second") for page in pages)
    assert_equal(sum(page.count("first") for page in pages), 60)
    ruled = [row for row in pixels_of(pdf, page=2) if max(row[108:170]) < 200]
    assert len(ruled) > pages[1].count("first")


def test_folded_line_of_only_tabs():
    pdf = make(man_page(".nf\n-\r " + "\t" * 21 + "far\t\n.fi\nafter\n"))
    assert_in("far", text_of(pdf))
    assert LEFT <= words_of(pdf)["after"].left < RIGHT


def test_long_table_repeats_its_head():
    rows = "".join(f"row{number}\ttext\n" for number in range(130))
    for start, head in ((".TS H\nl l.\nKey\tUse\nin\tshort\n.TH\n", ["Key", "Use", "in", "short"]),
                        (".TS\nl l.\nKey\tUse\n_\n", ["Key", "Use"]),
                        (".TS\nallbox;\nlb lb\nl l.\nKey\tUse\n", ["Key", "Use"]),
                        (".TS\nl l.\nKey\tUse\n", [])):
        pages = [[word.text for word in sorted(page, key=lambda word: (round(word.bottom), word.left))]
                 for page in pages_of(make(man_page(f"{start}{rows}.TE\n.PP\nafter\n")))]
        assert len(pages) > 2
        assert all(page[:len(head)] == head and page[len(head)].startswith("row") for page in pages[1:]), pages
        assert_equal(sum(page.count("text") for page in pages), 130)


def test_column_list_repeats_a_bold_head():
    pages = pages_of(make(mdoc_page(".Bl -column Name Use\n.It Sy Name Ta Sy Use\n" + ".It a Ta b\n" * 70 + ".El\n")))
    assert_equal([[word.text for word in page].count("Use") for page in pages], [1, 1])


def test_equation_has_two_dimensions():
    words = words_of(make(man_page(".EQ\nx ~ {sqrt a} over b ~ c sub {~ i} ~ d sup {~ n}\n.EN\n")))
    assert words["a"].bottom < words["x"].bottom < words["b"].bottom
    assert words["b"].left < words["a"].right
    assert words["n"].bottom < words["d"].bottom == words["c"].bottom < words["i"].bottom
    assert "sqrt" not in "".join(words)


def test_outline_and_section_links():
    pdf = make(mdoc_page("See\n.Sx LATER\nand\n.Sx NOWHERE .\n" + ".Pp\nx\n" * 50 + ".Sh LATER\n.Ss Déjà (vu\nx\n"))
    outline = structure_of(pdf)["outlines"]
    assert_equal([(item["title"], item["destpageposfrom1"]) for item in outline],
                 [("NAME", 1), ("TEST", 1), ("LATER", 2)])
    assert_equal([item["title"] for item in outline[2]["kids"]], ["Déjà (vu"])
    assert_equal(links_of(pdf), [2])


def test_only_harmless_addresses_are_live():
    addresses = ["https://example.org/a)é", "javascript:alert(1)", "file:///etc/passwd", "run.sh"]
    pdf = make(man_page("".join(f".UR {address}\n.UE\n.br\n" for address in addresses) + ".MT a@example.org\n.ME\n"))
    assert_equal(links_of(pdf), ["https://example.org/a)%C3%A9", "mailto:a@example.org"])
    assert_in("javascript:alert(1)", text_of(pdf))


def test_book():
    first = man_page(".BR other (5),\n.BR absent (1)\n")
    other = ".TH OTHER 5\n.SH NAME\nother \\- the second\n.SH SEE ALSO\n.BR case (1)\n"
    pdf = make(first, other)
    tool("qpdf", "--check", pdf)
    assert re.search(r"Contents\nCASE\(1\) one test[ .]+1\nOTHER\(5\) the second[ .]+2\n", text_of(pdf))
    assert_equal(links_of(pdf), [2, 3, 3, 2])
    assert_equal([(item["title"], len(item["kids"])) for item in structure_of(pdf)["outlines"]],
                 [("CASE(1)", 2), ("OTHER(5)", 2)])


def test_paper():
    for paper, size in (("a4", "595 x 842"), ("legal", "612 x 1008"), ("100x200", "283 x 567")):
        assert_in(size, tool("pdfinfo", make(man_page(PROSE), flags=["-O", f"paper={paper}"])))
    for paper in ("b9", "1x1", "200x", "99999999999999999999x200"):
        result = quire("-T", "ps", "-O", f"paper={paper}", stdin=man_page(""))
        assert_equal((result.stdout, result.status), ("", 5))
        assert_in("paper", result.stderr)


def test_postscript_has_the_same_pages():
    page = man_page(".B \\-\\-flag\n(100%) \\e café\n.TS\ndoublebox;\nl | l.\na\tb\n.TE\n" + (".PP\n" + PROSE) * 7)
    postscript = make(page, form="ps")
    program = Path(postscript).read_bytes()
    assert program.isascii() and max(map(len, program.split(b"\n"))) < 255
    ours, theirs = pages_of(make(page)), pages_of(distil(postscript))
    assert_equal([[word.text for word in page] for page in theirs], [[word.text for word in page] for page in ours])
    assert all(abs(one.left - other.left) < 1 for one, other in zip(sum(ours, []), sum(theirs, [])))


def test_postscript_has_equations():
    assert_in("∑", text_of(distil(make(man_page(EQUATION), form="ps"))))


def test_odd_pages_make_sound_files():
    tall = ".EQ\npile { x" + " above x" * 300 + " }\n.EN\n"
    wide = ".EQ\nx" + " + x" * 300 + "\n.EN\n"
    pdf = make(".TH A 1\n", man_page(".sp -50\nup\n.sp 900\n\\v'-900'high\\h'-900'left\n.ll 1\na b c\n"),
               man_page(tall + wide + EQUATION), f".TH {'T' * 5000} 1\n.SH\n\\l'20'\\l'9\\&*'\n")
    tool("qpdf", "--check", pdf)
    for word in ("up", "high", "left"):
        assert_in(word, text_of(pdf))


def test_rules_are_drawn_whole():
    """Short segments would show their seams on a screen."""
    pdf = make(man_page(".TS\nallbox;\nl l.\n" + "a\tb\n" * 5 + ".TE\n"))
    assert_equal(tool("mutool", "trace", pdf).count("<stroke_path"), 3 + 6)


def test_a_row_of_rules_is_as_low_as_one_rule():
    tops = [words_of(make(man_page(f".TS\n{table}\nc\td\n.TE\n")))["c"].top
            for table in ("l l\n_ _\nl l.\na\tb", "l l.\na\tb\n_")]
    assert_equal(tops[0], tops[1])


def test_no_word_is_cut_by_a_page_or_before_its_last_two_letters():
    write("hyph_en_US.dic", "UTF-8\na1b\n")
    pages = pages_of(make(man_page("abababababab ababab abababababababa\n" * 1500), QUIRE_HYPHENATION="."))
    words = [word.text for page in pages for word in page]
    tails = [second for first, second in zip(words, words[1:]) if first.endswith("-")]
    assert len(pages) > 5 and min(map(len, tails)) == 3
    assert_equal([page[-1].text for page in pages if page[-1].text.endswith("-")], [])
