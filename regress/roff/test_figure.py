"""Figures, sizes and fonts that a terminal lacks, as the tree has them. An inch is 240 units."""

from harness import assert_in, man_page, quire, write


def tree(text):
    return quire("-T", "tree", write("page.1", man_page(text + "\n"))).stdout


def test_shapes_in_a_line_make_one_figure():
    found = tree(r"before \D'l 1i 0'\h'.5i'\D'P 0 1i -1i 0' after")
    assert_in("figure stroke(0,0 240,0) fill(360,0 360,240 120,240) ", found)
    assert_in('text " after"', found)


def test_circle_and_ellipse_start_at_their_left():
    assert_in("stroke(0,0 ~120,120 ~240,0 ~120,-120 ~0,0) fill(240,0 ~480,60 ~720,0 ~480,-60 ~240,0)",
              tree(r"\D'c 1i'\D'E 2i .5i'"))


def test_arc_runs_counterclockwise():
    assert_in("stroke(0,0 ~240,240 ~480,0 ~240,-240)", tree(r"\D'a 1i 0 0 -1i'"))


def test_spline_rounds_its_corner():
    assert_in("stroke(0,0 120,0 ~240,120 240,240)", tree(r"\D'~ 1i 0 0 1i'"))


PICTURE = r""".PS 1i 2i
.nf
\h'.13i'\v'.27i'\D'l .4i 0'
.sp -1
\h'1i-(\w'pot'u/2u)'\v'.55i'pot
.sp -1
\h'1i-\w'lid'u'\v'.1i'lid
.sp -1
\h'1i'\v'.9i'cup
.sp -1
.fi
"""


def test_picture_keeps_exact_places_and_alignments():
    found = tree(PICTURE + ".PE\nAfter.")
    assert_in("figure picture stroke(31,64 127,64) center(240,132) right(240,24) left(240,216)", found)
    assert_in('text "After."', found)


def test_picture_without_its_end_loses_nothing():
    for rest in ("Plain words.", ".SH NEXT\nPlain words."):
        found = tree(PICTURE + rest)
        assert_in('text "cup"', found)
        assert_in('text "Plain words."', found)


def test_source_of_pic_stays_text():
    assert_in('text "box; arrow"', tree(".PS 1i 2i\nbox; arrow\n.PE"))


def test_size_with_a_unit():
    assert_in('"big" size=+2', tree(".ps 12p\nbig"))


def test_sizes():
    found = tree("a\\s+2b\\s-1c\\s0d\\s(14e\\s[10]f\n.ps 8\ng\n.ps\n.SM h\ni")
    for text in ('"a" @', '"b" size=+2', '"c" size=+1', '"d" size=+2', '"e" size=+4', '"f" @', '"g" size=-2',
                 '"h" size=-1', '"i" gap'):
        assert_in(text, found)


def test_constant_width_is_a_font_of_its_own():
    assert_in('text "b" monospace', tree(r"\fIa\f(CWb"))
