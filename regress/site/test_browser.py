"""A site as its readers use it, in a real browser."""

import json
import random
from pathlib import Path

from browser import POLICY, chromium, serve
from harness import assert_equal, need_feature, quire, write
from indexing import command

RESULTS = "[...document.querySelectorAll('[role=option]')].map(link => link.querySelector('b').textContent)"


def page(name, description, body=""):
    return f".TH {name} 1\n.SH NAME\n{name} \\- {description}\n{body}"


def make_site():
    write("in/man1/fold.1", page("fold", "wrap long lines", (
        ".SH SYNOPSIS\n.B fold\n.RB [ \\-\\-width ]\n.SH OPTIONS\n" + ".PP\nFiller.\n" * 60 +
        ".TP\n.B \\-\\-width\nColumns.\n.SH SEE ALSO\n.BR Text::Wrap (3)\n" + ".PP\nFiller.\n" * 60)))
    write("in/man1/folder.1", page("folder", "<img src=x> & more"))
    write("in/man1/crease.1", ".so man1/fold.1\n")
    write("in/man3/Text::Wrap.3pm", page("Text::Wrap", "format paragraphs", ".SH NOTES\nNaïve zebra: O_STRIPES.\n"))
    write("in/ru/man1/fold.1", page("fold", "Перенос строк 折行"))
    # Enough for many shards, and for page numbers of several digits.
    for number in range(150):
        words = " ".join(f"word{number}x{other}" for other in range(30))
        write(f"in/man2/call{number}.2", page(f"call{number}", "do nothing", f".SH TEXT\n{words}\n"))
    assert_equal(quire("site", "-o", "www/any/prefix", "in"), ("", "", 0))


def search(browser, query):
    browser.press("Escape", "Escape", "/")
    browser.wait_for("document.querySelector('.site-results').hidden")
    browser.call("Input.insertText", text=query)
    browser.wait_for("!document.querySelector('.site-results').hidden")
    return browser.value(RESULTS)


def check_search(browser, root):
    browser.open(f"{root}/index.html")
    for query, first in [("fol", "fold(1)"), ("folder", "folder(1)"), ("crease", "fold(1)"),
                         ("text::wrap(3)", "Text::Wrap(3pm)"), ("wrapping line", "fold(1)"),
                         ("zebras", "Text::Wrap(3pm)"), ("stripes", "Text::Wrap(3pm)"), ("ПЕРЕНОС", "fold(1)"),
                         ("折", "fold(1)"), ("word149x7", "call149(2)"), ("word0x0", "call0(2)"),
                         ("fold --width", "fold(1)"), ("nai\u0308ve", "Text::Wrap(3pm)")]:
        assert_equal((query, search(browser, query)[:1]), (query, [first]))
    assert_equal(search(browser, "__proto__"), [])
    assert_equal(browser.value("document.querySelector('[role=status]').textContent"), "Nothing found.")
    search(browser, "folder")
    assert_equal(browser.value("document.querySelector('[role=option] span').textContent"), "<img src=x> & more")
    search(browser, "naive stripes")
    assert_equal(browser.value("[document.querySelector('[role=option]').hash, "
                               "document.querySelector('[role=option] small').innerHTML]"),
                 ["#NOTES", "<code>NOTES</code><mark>Naïve</mark> zebra: <mark>O_STRIPES</mark>."])


def check_navigation(browser, root):
    assert_equal(search(browser, "fold"), ["fold(1)", "folder(1)", "fold(1)"])
    browser.press("ArrowDown", "Enter")
    browser.arrive_at("/man1/folder.1.html")

    browser.press(*"/--wid", "Enter")
    browser.arrive_at("/man1/fold.1.html#--width")
    assert_equal(browser.value("document.querySelector(':target').textContent"), "--width")
    browser.wait_for("scrollY > 1000")

    browser.click("a.Xr")
    browser.arrive_at("/man3/Text::Wrap.3pm.html")
    browser.click(".site-referrers a")
    browser.arrive_at("/man1/fold.1.html")
    browser.click("a.term")
    browser.arrive_at("/man1/fold.1.html#--width")

    browser.open(f"{root}/man1/crease.1.html#OPTIONS", "/man1/fold.1.html#OPTIONS")
    browser.open(f"{root}/ru/index.html")
    search(browser, "fold")
    browser.click("[role=option]")
    browser.arrive_at("/ru/man1/fold.1.html")


def test_over_http_and_from_files():
    need_feature("STEMMER")
    make_site()
    with chromium() as browser, serve(Path("www").resolve()) as address:
        check_search(browser, f"{address}/any/prefix")
        check_navigation(browser, f"{address}/any/prefix")

        # Files come with no headers, so the policy goes into them.
        for file in Path("www").rglob("*.html"):
            tag = f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">'
            file.write_text(file.read_text().replace("<head>", f"<head>{tag}"))
        root = Path("www/any/prefix").resolve().as_uri()
        browser.open(f"{root}/man2/index.html")
        check_navigation(browser, root)
        assert_equal(browser.errors, [])

        browser.call("Emulation.setScriptExecutionDisabled", value=True)
        browser.open(f"{root}/man1/crease.1.html", "/man1/fold.1.html")
        assert_equal(browser.value("document.querySelectorAll('input').length"), 0)


def test_editions_at_a_phones_width():
    write("new/man1/pot.1", page("pot", "brew tea", ".SH OPTIONS\n.TP\n.B \\-\\-hot\nBoil it well.\n"))
    write("old/man1/pot.1", page("pot", "brew tea", ".SH OPTIONS\n.TP\n.B \\-\\-cold\nLet it stand.\n"))
    write("old/man1/POT.1", page("POT", "hold a plant"))
    write("old/man1/kettle.1", page("kettle", "boil water"))
    assert_equal(quire("site", "-o", "www", "--collection=2.0=new", "--collection=1.0=old"), ("", "", 0))
    root = Path("www").resolve().as_uri()
    with chromium() as browser:
        browser.call("Emulation.setDeviceMetricsOverride", width=360, height=700, deviceScaleFactor=1, mobile=False)
        browser.open(f"{root}/man1/pot.1.html#OPTIONS", "/2.0/man1/pot.1.html#OPTIONS")
        assert_equal(search(browser, "kettle"), [])
        browser.press("Escape", "Escape")
        browser.click(".site-editions p a")
        browser.arrive_at("/2.0/man1/pot.1.changes.html")
        assert browser.value("document.documentElement.scrollWidth <= innerWidth")
        browser.click(".site-change.removed a")
        browser.arrive_at("/1.0/man1/pot.1.html#--cold")
        assert_equal(search(browser, "kettle"), ["kettle(1)"])
        browser.press("Escape", "Escape")
        browser.click(".site-editions li a")
        browser.arrive_at("/2.0/man1/pot.1.html")

        # What a file system that ignores case may leave under this name.
        write("www/1.0/man1/pot.1.html", Path("www/1.0/man1/POT.1.html").read_text())
        browser.call("Page.navigate", url=f"{root}/1.0/man1/pot.1.html")
        browser.wait_for("location.href.includes('pot.1~') && document.title.startsWith('pot(1)')")
        assert_equal(browser.errors, [])


def test_the_site_ranks_as_the_command_does():
    need_feature("SQLITE")
    chance = random.Random(1)
    words = "copying folder directory removed the quick zebra host name hostname O_STRIPES 内容 内 café".split()

    def some(most):
        return " ".join(chance.choices(words + [f"x{number}" for number in range(30)], k=chance.randint(1, most)))

    for number in range(30):
        entries = "".join(f".TP\n.B \\-\\-{chance.choice(words[:4])}\n{some(20)}\n" for _ in range(number % 5))
        write(f"man/man{number % 3 + 1}/p{number}.{number % 3 + 1}",
              page(f"p{number}", some(5), f".SH DESCRIPTION\n{some(60)}\n.SH OPTIONS\n{entries}"))
    assert_equal(quire("site", "-o", "www", "man"), ("", "", 0))
    # Every command is installed, and a full stop keeps the site from completing the last word.
    for number in range(30):
        write(f"bin/p{number}", "").chmod(0o755)
    with chromium() as browser:
        browser.open(f"{Path('www').resolve().as_uri()}/index.html")
        for question in ("copying the folder.", "quick zebra stripes.", "host name.", "--removed cafe.", "内容."):
            hits = json.loads(command("search", "--json", "-n", "3", "--", question, PATH="bin").stdout)
            assert_equal(search(browser, question)[:3], [f"{hit['name']}({hit['section']})" for hit in hits])
