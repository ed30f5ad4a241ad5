"""The HTML format: structure, anchors, links and escaping."""

import re
import shutil

from harness import ROOT, Skip, assert_equal, assert_in, man_page, mdoc_page, program, quire, run, write


def html(source, options="fragment"):
    result = quire("-T", "html", *(["-O", options] if options else []), stdin=source)
    assert_equal((result.status, result.stderr), (0, ""))
    return result.stdout


def body(source, options="fragment"):
    """What follows the heading TEST, on one line."""
    page = html(source, options)
    return page[page.index("TEST</a></h1>") + 13:page.rindex("</section>")].replace(">\n", ">").strip()


def ids(page):
    return re.findall(r' id="([^"]*)"', page)


def test_document_embeds_the_stylesheet_unless_one_is_named():
    page = html(man_page("text\n"), "")
    assert page.startswith("<!DOCTYPE html>")
    assert_in("<title>CASE(1)</title>", page)
    assert_in((ROOT / "share/quire.css").read_text(), page)
    linked = html(man_page("text\n"), 'style=a"b.css')
    assert_in('<link rel="stylesheet" href="a&quot;b.css">', linked)
    assert "<style" not in linked and "style=" not in linked and "<script" not in linked


def test_fragment_has_no_frame():
    assert not re.search("<(!DOCTYPE|html|head|body|main|style)", html(man_page("text\n")))


def test_contents_nest_subsections():
    page = html(man_page(".SS One two\n.SH END\n"), "fragment,toc").replace("\n", "")
    assert_in('<li><a href="#TEST">TEST</a><ul><li><a href="#One_two">One two</a></li></ul></li>'
              '<li><a href="#END">END</a></li></ul></nav>', page)


def test_heading_ids():
    page = html(man_page('.SH SEE ALSO\n.SH SEE ALSO\n.SS "a/b (c) #1 <d>~"\n.SH СМ. ТАКЖЕ\n.SH 名前\n'))
    assert_equal(ids(page), ["NAME", "TEST", "SEE_ALSO", "SEE_ALSO~2", "a/b_(c)__1__d__", "СМ._ТАКЖЕ", "名前"])


def test_term_ids_yield_to_headings():
    page = html(man_page(".TP\n.B FILES\nx\n.TP\n\\fB\\-a\\fP, \\fB\\-\\-all\\fP=WHEN\nx\n"
                         ".TP\n.B \\-a\nx\n.SH FILES\n"))
    assert_equal(ids(page), ["NAME", "TEST", "FILES~2", "-a", "--all", "-a~2", "FILES"])


def test_tagged_paragraphs_are_one_definition_list():
    text = body(man_page(".TP\none\n.TQ\ntwo\nfirst\n.IP\nsecond\n.TP\nthree\nthird\n"))
    assert_equal(re.sub("</?a\\b[^>]*>| class=\"[^\"]*\"", "", text),
                 "<dl><dt>one</dt><dt>two</dt><dd>first<p>second</p></dd><dt>three</dt><dd>third</dd></dl>")


def test_bullets_and_numbers():
    assert_equal(body(man_page(".IP \\(bu\na\n.IP \\(bu\nb\n.IP 1.\nc\n.IP [2]\nd\n")),
                 '<ul class="Bl-bullet"><li>a</li><li>b</li></ul>'
                 '<ol class="Bl-enum Pp"><li>c</li><li data-marker="[2]">d</li></ol>')


def test_example_is_one_block_with_its_indents_and_tabs():
    text = body(man_page(".EX\nif (a < b)\n.in +4n\nc;\n.in\n\nd\te\n.EE\n"))
    assert_equal(text, "<pre>if (a &lt; b)\n    c;\n\nd    e</pre>")


def test_fonts_and_scripts():
    assert_equal(body(man_page("\\fBa b\\fI c\\fR x\\u2\\d \\f(CWd\\fR\n")),
                 '<p class="Pp"><b>a b</b><i> c</i> x<sup>2</sup> <code class="Li">d</code></p>')


def test_roles_have_mandocs_classes():
    assert_in('<code class="Fl">-v</code> <var class="Ar">file</var> <span class="Pa">/etc</span>',
              body(mdoc_page(".Fl v Ar file Pa /etc\n")))


def test_references_in_every_spelling():
    text = body(man_page(".BR open (2),\n\\fBread\\fP(2)\n.MR A::b 3pm\n"), "fragment,man=../%S/%N.html")
    assert_equal(re.findall('class="Xr" href="([^"]*)"', text),
                 ["../2/open.html", "../2/read.html", "../3pm/A::b.html"])


def test_second_pattern_is_for_pages_that_are_not_here():
    write("here.1", "")
    text = body(mdoc_page(".Xr here 1\n.Xr away 1\n"), "fragment,man=%N.html;https://example.org/%N.%S")
    assert_equal(re.findall('href="([^"]*)"', text), ["here.html", "https://example.org/away.1"])


def test_includes():
    assert_in('<a class="In" href="src/sys/a.h.html">', body(mdoc_page(".In sys/a.h\n"), "includes=src/%I.html"))


def test_synopsis_flags_lead_to_their_entries():
    page = html(".Dd January 1, 2020\n.Dt A 1\n.Os\n.Sh NAME\n.Nm a\n.Nd b\n.Sh SYNOPSIS\n.Nm\n.Op Fl xy\n.Op Fl -all\n"
                ".Op Fl q\n.Sh DESCRIPTION\n.Fl x\n.Bl -tag -width Ds\n.It Fl x\n.It Fl y , Fl -all\nz\n.El\n")
    assert_equal(re.findall('class="term" href="#([^"]*)"', page), ["-x", "-y", "--all"])


def test_section_link_is_never_dead():
    assert_equal(re.findall("<a [^>]*>", body(mdoc_page(".Sx NAME\n.Sx NOWHERE\n"))),
                 ['<a class="Sx" href="#NAME">', '<a class="Sx">'])


def test_urls_are_links():
    text = body(man_page("See https://example.org/a?b&c.\n.UR https://example.org/\"x\nlabel\n.UE\n"
                         ".MT a@example.org\n.ME\n"))
    assert_equal(re.findall('href="([^"]*)"', text),
                 ["https://example.org/a?b&amp;c", "https://example.org/%22x", "mailto:a@example.org"])
    assert_equal(text.count(" hidden>"), 1)


def test_other_schemes_stay_text():
    for address in ("javascript:alert(1)", "JaVaScRiPt:x", "data:text/html,x", "\\ javascript:x", "vbscript:x"):
        text = body(man_page(f".UR {address}\nlabel\n.UE\n"))
        assert "href" not in text and "hidden" not in text, text
        assert_in(address.lstrip("\\ "), text)
    assert_in('href="javascript%3Ax.1"', body(mdoc_page(".Xr javascript:x 1\n"), "man=%N.%S"))


def test_markup_in_a_page_stays_text():
    markup = "<x>\\(dq&'"
    page = html(f".TH {markup} {markup} {markup} {markup}\n.SH NAME\na \\- {markup}\n.SH {markup}\n.TP\n{markup}\n"
                f"{'long enough for a vector ' * 2}{markup} and more text after it\n.MR {markup} {markup}\n",
                "toc,style=s,man=%N.%S")
    assert "<x" not in page and "x>" not in page and not re.search("&(?!(lt|gt|amp|quot);)", page)
    assert_in('id="_x__&amp;\'"', page)


def test_table():
    text = body(man_page(".TS\nbox;\ncb s\nl | n.\nhead\n_\na\t1.25\n\\^\t10\n.TE\n"))
    assert_equal(text, '<div class="scroll"><table class="tbl box"><tr><th colspan="2" class="center"><b>head</b></th>'
                       '</tr><tr class="rule"><td rowspan="2" class="middle">a</td><td class="right bar">1.25</td></tr>'
                       '<tr><td class="right bar">10&puncsp;&numsp;&numsp;</td></tr></table></div>')


def test_row_of_lines_sets_off_the_head():
    assert_in('<tr><th>a</th><th>b</th></tr><tr class="rule"><td>c</td>',
              body(man_page(".TS\nl l\n_ _\nl l.\na\tb\nc\td\n.TE\n")))


def test_equation():
    text = body(man_page(".EQ\nx sup 2 over sqrt y < left ( pile { a above b } right )\n.EN\n"))
    assert_in("<mfrac><msup><mi>x</mi><mn>2</mn></msup><msqrt><mi>y</mi></msqrt></mfrac><mo>&lt;</mo>", text)
    assert_equal(text.count("<mtr>"), 2)


def test_long_address_over_many_paragraphs_stays_linear():
    source = man_page(f".UR https://example.org/{'a' * 100000}\n" + "x\n.sp\n" * 20000 + ".UE\n")
    assert len(quire("-T", "html", stdin=source).stdout) < 100 << 20


def test_mixed_pages_pass_the_corpus_checks():
    if not shutil.which("tidy"):
        raise Skip("tidy is not installed")
    write("pages/a.1", man_page(".TP\n.BR ls (1)\n.RS\n.IP o\na\n.IP o\nb\n.RE\n.TP\nlast\n.SS \\fBcp\\fP(1)\n"
                                ".HP\nc\n.ce\nd\n.SY e\nf\n.YS\n.TS\nallbox;\nl l.\nT{\ng\n.PP\nh\nT}\t_\n.TE\n"))
    write("pages/b.1", mdoc_page(".Bl -enum\n.It\n.Tg here\n.Lk https://example.org a\n.El\n.Bl -column x y\n"
                                 ".It b Ta c\n.El\n.Bd -literal\nd\n.Ed\n.Rs\n.%A e\n.%T f\n.Re\n"))
    result = run([str(ROOT / "tools/check-html"), str(program()), "pages"])
    assert_equal(result.stdout, "2 pages: 0 with faults in their HTML, 100.00% with the terminal's text\n")


def test_only_a_real_shift_is_a_script():
    assert_in("2<sup>32</sup> H<sub>2</sub>O C++ TEX", body(man_page(
        r"2\u32\d H\d2\uO C\v'-.1v'+\h'-1p'+\v'.1v' T\h'-.1m'\v'.22v'E\v'-.22v'X" "\n")))


def test_tabs_in_filled_lines_make_a_table():
    text = body(man_page(".ta 1i 2i 3iR\nBefore\n.br\na\t\tx\n.br\nrather long one\ty\t9\n.br\nAfter\n"))
    assert_in('<p>Before</p><div class="scroll" tabindex="0"><table class="tabbed">'
              '<tr><td>a</td><td colspan="2">x</td></tr>'
              '<tr><td>rather long one</td><td>y</td><td class="right">9</td></tr></table></div><p>After</p>', text)
    assert "<table" not in body(man_page("one\ttab\n.br\n\tindented\n"))


def test_table_keeps_its_outer_rules():
    text = body(man_page(".TS\n| l l ||.\n_\na\tb\n=\n.TE\n"))
    assert_in('<tr class="rule rule-below-double"><td class="bar">a</td><td class="bar-right-double">b</td>', text)


def test_listing_in_a_cell_keeps_its_lines_and_spaces():
    assert_in("<td><pre>if a\n  b</pre></td>", body(man_page(".TS\nl l.\nx\tT{\n.EX\nif a\n  b\n.EE\nT}\n.TE\n")))


def test_language_comes_from_the_folder_or_the_option():
    for path, options, attributes in [("pt_BR.UTF-8/man1/a.1", [], 'lang="pt-BR"'), ("tmp/man1/a.1", [], 'lang="en"'),
                                      ("sr@latin/man4/i386/a.4", [], 'lang="sr-Latn"'),
                                      ("he/man1/a.1", [], 'lang="he" dir="rtl"'),
                                      ("a.1", ["-O", "lang=fa_IR"], 'lang="fa-IR" dir="rtl"'),
                                      ("a.1", ["-O", 'lang="><x'], 'lang="en"')]:
        assert_in(f"<html {attributes}>", quire("-T", "html", *options, write(path, man_page("x\n"))).stdout)


def test_a_drawn_line_is_a_rule():
    assert_equal(body(man_page(".nf\n\\l'6i'\n")), "<hr>")


def test_tabs_in_a_listing_keep_their_alignment():
    assert_in("a        1\nb      100", html(man_page(".nf\n.ta 10nR\na\t1\nb\t100\n")))


def test_typed_text_keeps_its_direction():
    page = html(man_page(".TP\n\\-a [x]\nשלום \\-x /etc\n"), "fragment,lang=he")
    assert_in('<dt><span dir="ltr">', page)
    assert_equal(re.findall('<span class="ltr"></span>([^ <]*)', page), ["-x", "/etc"])


def test_drawing_is_svg():
    text = body(man_page("a\\D'l 1i 0.5i'b\n.br\n\\D'C 1i'\n"))
    assert_in('<svg class="drawing" width="7.20em"', text)
    assert_in('<path d="M0 0L240 120" stroke="currentColor"', text)
    assert re.search('<path d="M[^"]*C[^"]*Z" fill="currentColor"/>', text), text


def test_picture_has_its_labels_as_text():
    if not shutil.which("pic"):
        raise Skip("pic is not installed")
    source = run(["pic"], stdin=man_page('.PS\nbox "<b>&"; arrow; circle "cup"\n.PE\n')).stdout
    text = body(source)
    assert_equal(text.count('<svg class="picture"'), 1)
    assert_equal(re.findall('text-anchor="middle"><tspan[^>]*>(.*?)<', text), ["&lt;b&gt;&amp;", "cup"])


def test_columns_made_with_spaces_are_a_listing():
    rows = "a.gz    becomes  a\n.br\n.B b.tgz\\ \\ \\ becomes\n"
    listing = "a.gz    becomes  a\n<b>b.tgz   becomes</b></pre>"
    assert_in(listing, body(man_page(rows)))
    assert_in(f"<dd><pre>{listing}", body(man_page(f".TP\nnames\n{rows}")))
    for prose in ("One.  Two\n.br\nSix.  Ten\n", "[    a ]\n.br\n[    b ]\n", "word " * 30 + f"\n.br\n{rows}"):
        assert "<pre" not in body(man_page(prose))


def test_deeper_indents_stay_deeper():
    def steps(source):
        return re.findall(r'class="[^"]*?(Bd-indent[^"]*)"', body(man_page(source)))

    assert_equal(steps(".in +8\none\n.in +8\ntwo\n.in -8\none\n.in -8\nnone\n.in +20\none\n"),
                 ["Bd-indent", "Bd-indent steps-2", "Bd-indent", "Bd-indent"])
    assert_equal(steps(".in +8\n.ti -8\ncommand\n.br\none\n.in +8\ntwo\n"), ["Bd-indent steps-2"])
    assert_equal(steps(".TP 4\nterm\ntext\n.PP\n.RS 10\ntwo\n.RE\n.RS 4\none\n.RE\n"),
                 ["Bd-indent steps-2", "Bd-indent"])


def test_a_keyboard_can_scroll_what_is_wide():
    for source in (".nf\nshort\n.sp\n{}\n", ".TS\nl l.\na\t{}\n.TE\n", "a\tb\n.br\nc\t{}\n"):
        assert "tabindex" not in body(man_page(source.format("narrow")))
        assert_in(' tabindex="0">', body(man_page(source.format("wide" * 10))))


def test_a_term_that_is_a_reference_gets_no_empty_link():
    assert_in('<dt><span id="ls"></span><a class="Xr">', body(man_page(".TP\n.BR \\%ls (1)\nLists.\n")))


def test_matrix_without_columns():
    assert_in("<mtable><mtr></mtr></mtable>", quire("-T", "html", stdin=man_page(".EQ\nmatrix { }\n.EN\n")).stdout)
