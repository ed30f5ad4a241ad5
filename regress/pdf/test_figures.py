"""Figures, sizes of type, and the page ends that a page asks for."""

import re
import shutil

from harness import Skip, assert_equal, assert_in, man_page, run
from pdf.viewers import LEFT, RIGHT, VIEWERS, make, pages_of, pixels_of, structure_of, text_of, words_of


def pic(page):
    if not shutil.which("pic"):
        raise Skip("pic is not installed")
    return run(["pic"], page).stdout


def dark_box(rows, top=125, bottom=725):
    """The width and height of all that is dark below the heading TEST, and how many pixels are."""
    spans = [(y, found) for y in range(top, bottom) for found in re.finditer(b"[\0-\x7f]+", rows[y])]
    return (max(found.end() for _, found in spans) - min(found.start() for _, found in spans),
            spans[-1][0] - spans[0][0] + 1, sum(len(found[0]) for _, found in spans))


def assert_near(actual, expected, tolerance):
    assert all(abs(one - other) <= tolerance * other for one, other in zip(actual, expected)), (actual, expected)


def test_filled_circle_has_its_true_size():
    page = man_page("\\&\n.sp 1i\n\\D'C 1i'\n")
    for viewer in VIEWERS:
        assert_near(dark_box(pixels_of(make(page), viewer)), (72, 72, 3.14 * 36 * 36), 0.05)
    assert_near(dark_box(pixels_of(make(page, form="ps"), "ghostscript")), (72, 72, 3.14 * 36 * 36), 0.05)


def test_thick_outline_is_not_filled():
    rows = pixels_of(make(man_page("\\&\n.sp\n\\Z'\\D't 20u''\\D'p 2i 0 0 1i -2i 0'\n")))
    assert_near(dark_box(rows), (150, 78, 6 * 432), 0.1)


def test_figure_stays_on_its_page():
    pdf = make(man_page("x\n.br\n" * 48 + ".PP\nhere\\D'l 0 2i'\n.bp\n\\D'l 0 -2i'there\n"))
    first, second, third = pages_of(pdf)
    assert_equal([word.text for word in second + third], ["here", "there"])
    assert third[0].bottom > second[0].bottom + 130


def test_picture_has_its_labels_in_place():
    pdf = make(pic(man_page('above\n.PS\nbox wid 2 ht 1 "left"; box wid 2 ht 1 "right"\n.PE\nbelow\n')))
    words = words_of(pdf)
    middles = [(words[name].left + words[name].right) / 2 for name in ("left", "right")]
    assert_near([middles[1] - middles[0]], [144], 0.02)
    assert words["above"].bottom + 25 < words["left"].top and words["left"].bottom + 25 < words["below"].top
    values = [entry.get("value") for entry in structure_of(pdf)["qpdf"][1].values()]
    assert_equal([value["/Alt"] for value in values if isinstance(value, dict) and value.get("/S") == "/Figure"],
                 ["u:left right"])


def test_wide_picture_shrinks_in_proportion():
    pdf = make(pic(man_page('.PS\nbox wid 8 ht 4 fill 1 "(a) \\\\e"\n.PE\n')))
    width, height, _ = dark_box(pixels_of(pdf))
    assert width <= RIGHT - LEFT + 3
    assert_near([width / height], [2], 0.03)
    assert_in("(a)", text_of(pdf))


def test_sizes_of_type():
    words = words_of(make(man_page("\\s+8a\\s0 b\n.ps 20\nc\n.ps\n.SM d\n.SB e\n")))
    heights = [10 * (words[name].bottom - words[name].top) / (words["b"].bottom - words["b"].top) for name in "acde"]
    assert_equal([round(height) for height in heights], [18, 20, 9, 9])


def test_large_type_does_not_overlap():
    words = words_of(make(man_page("above\n.br\n\\s36big\\s0\n.br\nbelow\n")))
    assert words["above"].bottom <= words["big"].top + 1 and words["big"].bottom <= words["below"].top + 1


def test_page_break():
    pages = pages_of(make(man_page("one\n.bp\ntwo\n.bp\n.SH MORE\nthree\n.bp\n")))
    assert_equal([[word.text for word in page][-2:] for page in pages], [["TEST", "one"], ["two"], ["MORE", "three"]])


def test_needed_space():
    for need, count in (("5", 1), ("25", 2)):
        assert_equal(len(pages_of(make(man_page("x\n.br\n" * 30 + f".PP\n.ne {need}\nlast\n")))), count)


def test_a_picture_kept_for_typesetters_is_shown():
    page = man_page('.ie t \\{\\\n.PS\nbox "drawn"\n.PE\n.\\}\n.el makeshift\n')
    assert_equal({"drawn", "makeshift"} & set(words_of(make(pic(page)))), {"drawn"})
    assert_in("makeshift", text_of(make(page)))
