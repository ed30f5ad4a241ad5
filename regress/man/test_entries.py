"""Entries that a page does not write as tagged paragraphs."""

import re

from harness import assert_equal, assert_in, man_page, quire


def html(page):
    return quire("-T", "html", "-O", "fragment", stdin=page).stdout


def words(markup):
    return " ".join(re.sub(r"<[^>]*>|&emsp;|&nbsp;", " ", markup).split())


def ids(markup):
    return re.findall(r' id="([^"]*)"', markup)


def checked_page(body, heading):
    """Also checks that finding the entries changes no line on a terminal."""
    page = man_page(f"Text.\n.SH {heading}\n{body}")
    for look in ("width=78", "width=31", "width=44,justify"):
        inferred = quire("-O", f"sgr,{look}", stdin=page).stdout
        assert_equal(re.sub("\033\\[[0-9;]*m", "", inferred), quire("-O", f"plain,{look}", stdin=page).stdout)
    return page


def entries(body, heading="OPTIONS"):
    """The ids and the text of each entry."""
    found = re.findall(r"(?s)(<dt>.*?)<dd>(.*?)</dd>", html(checked_page(body, heading)))
    return [(" ".join(ids(tags)), words(text)) for tags, text in found]


def terms(body, heading="OPTIONS"):
    return re.findall(r'anchor \w+ "(.*)"', quire("-T", "tree", stdin=checked_page(body, heading)).stdout)


def test_paragraph_and_tab():
    long = "Stir until the tea is as dark as you like it, or until you are tired."
    body = f'.PP\n\\fB-s\\fP, \\fB--stir\\fP[=false]\n\t{long}\n\n.PP\n\\fB--cup\\fP="a b"\n\tWhich cup\n'
    assert_equal(entries(body, "USE"), [("-s --stir", long), ("--cup", "Which cup")])


def test_paragraphs_between_entries_belong_to_the_first():
    body = ".PP\n\\fB-a\\fP\n   One.\n.PP\nMore.\n.PP\nThe rest:\n.PP\n\\fB-b\\fP\n   Two.\n.PP\nAfterword.\n"
    assert_equal(entries(body), [("-a", "One. More."), ("-b", "Two.")])


def test_hanging_paragraph_and_break():
    body = ".HP\n\\fB\\-m\\fP|\\fB\\-\\-milk\\fP \\fBy\\fP|\\fBn\\fP\n.br\nAdd milk.\n.HP\n\\fICUP\\fP\n.br\nA cup.\n"
    assert_equal(entries(body), [("-m --milk", "Add milk."), ("CUP", "A cup.")])
    assert_equal(html(man_page(body)).count("<dl"), 1)


def test_subsection_keeps_its_id():
    body = '.SS "\\-\\-hot, \\-h"\nHeat it.\n.SS \\-c\nCool it.\n.SS Notes\nNone.\n'
    assert_equal(entries(body), [("--hot,_-h --hot -h", "Heat it."), ("-c", "Cool it.")])


def test_paragraph_of_its_own():
    body = ".PP\n.B \\-q\n.PP\n.B \\-\\-quiet\n.PP\nSay less.\n.sp\n.B \\-v\n.RS 0\n.RS 3.5\nSay more.\n.RE\n.RE\n"
    assert_equal(entries(body), [("-q", ""), ("--quiet", "Say less."), ("-v", "Say more.")])


def test_text_on_the_same_line():
    body = (".PP\n\\fB\\-a\\fP: all\n.PP\n\\-b \\fIN\\fP \\- both\n.PP\n.B \\-c\nCount.\n"
            ".PP\n.B \\-d, \\-\\-dry\ndo nothing\n")
    assert_equal(entries(body), [("-a", "all"), ("-b", "both"), ("-c", "Count."), ("-d --dry", "do nothing")])


def test_usage_message():
    body = (".nf\nUsage: brew [-ab]\n  -a, --all   every leaf,\n              even stalks\n      --bag <the size>\n"
            "         in a bag\n\n\t-c\tcold brew\nSee the tin.\n.fi\n")
    assert_equal(entries(body, "SYNOPSIS"),
                 [("-a --all", "every leaf, even stalks"), ("--bag", "in a bag"), ("-c", "cold brew")])
    assert_in("See the tin.</pre>", html(man_page(body)))


def test_bullets_and_rows_gain_anchors():
    assert_equal(terms(".IP \\(bu 2\n\\fB\\-c\\fR, \\fB\\-\\-count\\fR: like \\fB\\-n\\fR\n.IP \\(bu 2\nplain\n"),
                 ["-c", "--count"])
    assert_equal(terms(".TS\ntab(;);\nl l l.\nShort;Long;Use\n\\-a;\\-\\-all;as \\fB\\-b\\fR does\n"
                       ";\\-\\-dry;do nothing\n.TE\n"),
                 ["-a", "--all", "--dry"])


def test_options_that_are_spelt_oddly():
    assert_equal(terms(".TP\n\\-\\fBb\\fR, \\fB\\-\\-batch\\fR\nText.\n"), ["-b", "--batch"])
    assert_equal(terms(".PP\n\\fB\\(enlibs\\fP\n.RS 0\n.RS 3\nText.\n.RE\n.RE\n"), ["--libs"])
    assert_equal(terms(".IP flush 4\n.nf\n  \\-\\-flush\n.fi\n.sp\nText.\n"), ["flush", "--flush"])


def test_mention_defines_nothing():
    for body in (".PP\n.B \\-p\nimplies\n.BR \\-c .\n.PP\n\\-a and \\-b clash.\n.PP\n\\-x works.  Use it.\n",
                 "Use\n.B \\-z\nTo sleep.\n",
                 ".nf\nbrew \\e\n   \\-t  300 \\e\n   \\-f file\n.fi\n.PP\nThat is all.\n",
                 ".nf\n\\-rw\\-r\\-\\-r\\-\\-  1 root  root\n.fi\n",
                 ".IP \\(bu 2\n\\-\\-old is gone now.\n"):
        assert_equal(terms(body), [])
    assert_equal(terms(".nf\n\\-1   on error\n\\-2   on timeout\n.fi\n", "RESULT"), [])
    assert_equal(terms(".nf\n\\-a   shows all\n.fi\n", "EXAMPLES"), [])
    assert_equal(terms(".B \\-L\n.I size\n.br\n[ \\-l\n.I count\n]\n", "SYNOPSIS"), [])


def test_tagged_paragraph_keeps_its_id():
    assert_equal(entries(".nf\n \\-a   in short\n.fi\n.TP\n.B \\-a\nAt length.\n"),
                 [("-a~2", "in short"), ("-a", "At length.")])


def test_numbers_that_overshoot_the_margin():
    item = ".RS 4\n\\h'-04'{}.\\h'+03'\\c\n" + "boil the water " * 6 + "\n.RE\n"
    markup = html(checked_page(item.format(1) + item.format(2), "STEPS"))
    assert_equal((markup.count("<ol"), markup.count("<li>")), (1, 2))


def test_brackets_in_an_address():
    markup = html(man_page("[see http://[::1]], http://me@[::1]:80/a[1] or http://a.org/[x]\n"))
    assert_equal(re.findall(r'href="(http[^"]*)"', markup),
                 ["http://[::1]", "http://me@[::1]:80/a%5B1%5D", "http://a.org/%5Bx%5D"])
