"""The structure of a tagged PDF file, as a screen reader gets it."""

import re

from harness import assert_equal, assert_in, man_page, mdoc_page, quire, write
from pdf.viewers import PROSE, make, structure_of, tool


def outline_of(pdf):
    """The elements and their text, on one line: `H1 "NAME" P ...`."""
    lines = [line.strip() for line in tool("pdfinfo", "-struct-text", pdf).splitlines()]
    return " ".join(line.replace(' "', '"') if line[0] == '"' else line.split()[0].rstrip(":")
                    for line in lines if line[0] != "/" and not line.startswith("Object"))


def objects_of(pdf):
    return {name[4:]: entry.get("value") for name, entry in structure_of(pdf)["qpdf"][1].items()}


def test_headings_paragraphs_lists_and_code():
    pdf = make(man_page("Text.\n.SS Sub\n.TP\n.B \\-a\nAll.\n.PP\n.EX\nls\n.EE\n"))
    assert re.search("Tagged: +yes", tool("pdfinfo", pdf))
    assert_equal(outline_of(pdf), 'Document Art Sect H1 "NAME" P "case - one test" Sect H1 "TEST" P "Text." '
                 'Sect H2 "Sub" L LI Lbl "-a" LBody "All." P Code "ls"')


def test_table_keeps_empty_cells_and_reads_cell_by_cell():
    pdf = make(man_page(".TS\nlb lb\nl l.\nKey\tUse\nT{\none\n.br\ntwo\nT}\tthree\n\tfour\n.TE\n"))
    assert_in('Table TR TH "Key" TH "Use" TR TD "one" "two" TD "three" TR TD TD "four"', outline_of(pdf))


def test_repeated_heads_and_running_titles_are_not_read():
    pdf = make(man_page(".TS H\nl l.\nKey\tUse\n.TH\n" + "a\tb\n" * 120 + ".TE\n.PP\n" + PROSE * 6))
    outline = outline_of(pdf)
    assert_equal([outline.count(word) for word in ("Key", "CASE", "2020", " TR ")], [1, 0, 0, 121])


def test_link_stands_in_its_sentence_and_owns_its_annotation():
    pdf = make(mdoc_page("See\n.Lk https://example.org/\nand\n.Xr absent 1\ntoo.\n"))
    assert_in('P "See" Link "https://example.org/" "and" Span "absent(1)" "too."', outline_of(pdf))
    objects = objects_of(pdf)
    values = [value for value in objects.values() if isinstance(value, dict)]
    link, = [value for value in values if value.get("/S") == "/Link"]
    numbers, = [value["/Nums"] for value in values if "/Nums" in value]
    key = objects[link["/K"][-1]["/Obj"]]["/StructParent"]
    assert objects[dict(zip(numbers[::2], numbers[1::2]))[key]] is link


def test_equation_is_spelt_out():
    values = objects_of(make(man_page(".EQ\na over b\n.EN\n"))).values()
    assert_equal([value["/Alt"] for value in values if isinstance(value, dict) and value.get("/S") == "/Formula"],
                 ["u:a/b"])


def test_book_starts_with_contents_and_each_manual_has_its_language():
    pages = [write("de/man1/tee.1", man_page("Tee\n")), write("tea.1", man_page("tea\n"))]
    pdf = str(write("book.pdf", quire("-T", "pdf", "-O", "lang=en_GB", *pages).stdout.encode(errors="surrogateescape")))
    assert outline_of(pdf).startswith('Document Sect H1 "Contents" TOC TOCI Link "CASE(1) one test"')
    values = [value for value in objects_of(pdf).values() if isinstance(value, dict)]
    assert_equal([value["/Lang"] for value in values if value.get("/Type") == "/Catalog"], ["u:de"])
    assert_equal(sorted(value["/Lang"] for value in values if value.get("/S") == "/Art"), ["u:de", "u:en-GB"])
