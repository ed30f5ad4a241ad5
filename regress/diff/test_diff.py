"""`quire diff`: what counts as a change, and how it is shown."""

import random
import re

from harness import assert_equal, assert_in, man_page, mdoc_page, quire, write


def diff(old, new, *options, columns=200):
    result = quire("diff", *options, write("old.1", man_page(old)), write("new.1", man_page(new)),
                   env={"COLUMNS": str(columns)})
    assert_equal((result.status, result.stderr), (1 if result.stdout else 0, ""))
    return result.stdout


def option(tag, text):
    return f".TP\n.B {tag}\n{text}\n"


def test_options_are_added_removed_and_reworded():
    old = option("-a", "Show all files.") + option("-S", "Sort by size.") + option("-v", "Talk.")
    new = option("-a, --all", "Show hidden files.") + option("-t", "Sort by time.") + option("-v", "Talk.")
    assert_equal(diff(old, new), """\
1 option added, 1 removed, 1 reworded

TEST
~ -a{+, --all+}
      Show [-all-]{+hidden+} files.

- -S
      Sort by size.

+ -t
      Sort by time.
""")


def test_only_the_wording_counts():
    assert_equal(diff("One two\nthree.\n" + option("-a", "All."), '.\\" Note\nOne\n.I two\nthree.\n.IP -a\nAll.\n'), "")
    write("a.1", man_page("Some text.\n").replace("\n", " 2020-01-01\n", 1))
    assert_equal(quire("diff", "a.1", "-", stdin=man_page("Some text.\n")), ("", "", 0))


def test_man_and_mdoc_compare():
    write("a.1", ".TH A 1\n.SH NAME\na \\- b\n.SH TEST\n" + option("\\-x", "Old words here."))
    write("b.1", mdoc_page(".Bl -tag -width Ds\n.It Fl x\nNew words here.\n.El\n"))
    assert_in("~ -x\n      [-Old-]{+New+} words here.\n", quire("diff", "a.1", "b.1").stdout)


def test_paragraphs_are_reworded_or_moved():
    first, second, third = (f".PP\nThe {word} is what this says.\n" for word in ("first", "second", "third"))
    assert_in("> The first is", diff(first + second + third, second + third + first))
    assert_equal(diff(first + ".PP\nQuite another matter.\n", second + ".PP\nNothing like it!\n").split("TEST\n")[1],
                 "~ The [-first-]{+second+} is what this says.\n\n- Quite another matter.\n\n+ Nothing like it!\n")


def test_entry_within_an_entry_is_told_apart():
    def page(text):
        return "".join(option(name, "Does it.") + ".RS\n" + option("-f", body) + ".RE\n"
                       for name, body in (("add", "Force."), ("drop", text)))
    assert_in("1 option reworded\n\nTEST\n~ (in drop) -f\n", diff(page("Force."), page("Force it.")))


def test_a_new_item_renumbers_nothing():
    def items(*words):
        return "".join(f".IP {number}.\n{word}\n" for number, word in enumerate(words, 1))
    assert diff(items("boil", "pour"), items("fill", "boil", "pour")).startswith("1 paragraph added\n")


def test_long_text_is_shortened_and_wrapped():
    words = [f"w{number}" for number in range(200)]
    text = diff(" ".join(words) + "\n", " ".join(words).replace("w100", "new") + "\n", columns=40)
    assert_in("~ … w90 w91", text)
    assert text.endswith("w110 …\n") and max(map(len, text.splitlines())) <= 40, text


def test_colour():
    assert_in("\033[31m\033[9mold\033[m\033[32m\033[4mnew\033[m text",
              diff("Some old text\n", "Some new text\n", "--color"))


def test_marked_words_give_both_texts_back():
    chance = random.Random(3)
    for _ in range(25):
        old = [chance.choice(["alpha", "beta", "of", "gamma", "delta"]) for _ in range(chance.randint(1, 18))]
        new = [word for kept in old for word in chance.choice([[kept]] * 3 + [[], ["new"], [kept, "beta"]])] or ["x"]
        body = diff(option("-a", " ".join(old)), option("-a", " ".join(new))).partition("-a\n")[2]
        if old != new:
            assert_equal(re.sub(r"\{\+.*?\+\}|\[-|-\]", " ", body).split(), old)
            assert_equal(re.sub(r"\[-.*?-\]|\{\+|\+\}", " ", body).split(), new)


def test_pages_with_nothing_in_common_end():
    old, new = ("".join(f".PP\n{letter}{number}\n" for number in range(5000)) for letter in "ab")
    assert diff(old, new).startswith("5000 paragraphs added, 5000 removed\n")


def test_trouble():
    page = write("a.1", man_page("text\n"))
    for arguments, message in [([page], "usage"), ([page, "none.1"], "none.1"), (["--color=red", page, page], "red")]:
        result = quire("diff", *arguments)
        assert_equal((result.status, result.stdout), (2, ""))
        assert_in(message, result.stderr)


def test_a_renamed_heading_is_reworded():
    assert_in("~ Heading: [-AUTHOR-]{+CREDITS+}", diff("a\n.SH AUTHOR\nMe.\n", "a\n.SH CREDITS\nMe.\n"))


def test_options_in_tables_and_bullets_are_options():
    for form in (".SH OPTIONS\n.TS\nl l.\n\\-a\tAll {}\n\\-b\tBoth\n.TE\n",
                 ".SH OPTIONS\n.IP \\(bu\n\\fB\\-a\\fR: All {}\n.IP \\(bu\n\\fB\\-b\\fR: Both\n"):
        assert diff(form.format("files"), form.format("names")).startswith("1 option reworded\n")


def test_lines_of_a_paragraph_stay_apart():
    assert_in("~ make all\n  make [-test-]{+check+}\n",
              diff("make  all\n.br\n  make test\n", "make all\n.br\nmake check\n"))
    assert_in("      One.\n      {+Two.+}\n", diff(option("-a", "One."), option("-a", "One.\n.IP\nTwo.")))
    assert_in("Read it [-now and-]{+,+} then stop.", diff("Read it now and then stop.\n", "Read it, then stop.\n"))


def test_a_long_text_that_moved_shows_its_start():
    long = ".PP\nFirst" + " word" * 40 + "\n"
    assert_in("> First word word", diff(long + ".PP\nA.\n.PP\nB.\n", ".PP\nA.\n.PP\nB.\n" + long))
