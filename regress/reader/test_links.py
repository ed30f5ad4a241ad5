"""Selecting and following links, going back, and addresses."""

import os
import re
from pathlib import Path

from harness import assert_equal, write
from reader.reading import eventually, numbered, page, reader


def selects(window, text):
    """The selected link is the only thing above the status line that is in reverse video."""
    window.shows(rf"\033\[(\d;)*7m(\033\[[\d;]*m)*{re.escape(text)}.*\n.", styled=True)


def test_references():
    page("pot.1", *numbered(50), ".PP", "See", ".BR cup (1),", ".BR cup (5)", "and", ".BR gone (1).", *numbered(50))
    page("cup.1", "The command.")
    page("cup.5", "The format.")
    with reader("pot") as window:
        window.press("Tab", "k", "k", "Tab", "Enter")
        window.shows("The format", r"^ cup\(5\)")
        window.press("BSpace")
        window.shows(r"\A +line 50\n\n +See")
        window.press("BTab", "Enter")
        window.shows("The command")
        window.resize(50)
        window.shows(r"^ {4}The command")
        window.press("BSpace", "BTab", "Enter")
        window.shows(r"\A {4}line 50\n", r"No manual entry for gone\(1\)")
        window.click("cup(5)")
        window.shows("The format")
        window.press("BSpace", "BSpace")
        window.status_has("nowhere to go back")


def test_a_click_after_wide_characters():
    page("pot.1", "日本語の文章です", ".BR a (1) " + '" "' + " b (1)")
    page("a.1", "Right.")
    with reader("pot") as window:
        window.click("a(1)")
        window.shows("Right")


def test_options_and_sections_are_links():
    page("a.1", "Options are not links, nor is non\\-a or \\-z; but \\-\\-all, and", ".B EXIT STATUS", "are.",
         "Also see Options.", *numbered(40), ".SS Options", ".TP", ".BR \\-a \", \" \\-\\-all", "Not \\-a itself.",
         ".SH EXIT STATUS", "Zero.")
    with reader("a") as window:
        for link, top in (("--all", "-a, --all"), ("EXIT", "EXIT STATUS$"), ("Options", "Options$"),
                          ("--all", "-a, --all")):
            window.press("Tab")
            selects(window, link)
            window.press("Enter")
            window.top_is(top)
            window.press("BSpace")
            window.top_is(r"A\(1\)")


def test_mdoc_links():
    write("man/man1/a.1", ".Dd May 1, 2020\n.Dt A 1\n.Os\n.Sh NAME\n.Nm a\n.Nd test\n.Sh SYNOPSIS\n.Nm\n.Op Fl v\n"
          ".Sh DESCRIPTION\nRead\n.Sx Bugs ,\n.Xr ../man1/a 1\n.Bl -tag -width Ds\n.It Fl v\nTalk.\n.El\n"
          ".Ss Bugs\nNone.\n")
    with reader("a") as window:
        window.press("Tab", "Enter")
        window.top_is("-v +Talk")
        window.press("BSpace", "Tab", "Enter")
        window.top_is("Bugs$")
        window.press("BSpace", "Tab", "Enter")
        window.status_has(r"No manual entry for \.\./man1/a\(1\)")


def test_a_file_refers_to_those_beside_it():
    Path("docs").mkdir()
    page("pot.1", ".BR cup (1)").rename("docs/pot.1")
    page("cup.1", "The draft.").rename("docs/cup.1")
    page("cup.1", "The installed page.")
    with reader("-l docs/pot.1") as window:
        window.press("Tab", "Enter")
        window.shows("The draft")


def test_addresses():
    address = "https://example.org/$(touch${IFS}shell);'"
    encoded = address.replace("{", "%7B").replace("}", "%7D")
    page("a.1", f".UR {address}", "label", ".UE", ".PP", ".UR file:///etc/passwd", "local", ".UE")
    write("browser", '#!/bin/sh\necho "$# $1" >>opened\n').chmod(0o755)
    with reader("a", env="BROWSER=./browser") as window:
        window.tmux("set-option", "-s", "set-clipboard", "on")
        window.click("label")
        window.status_has(re.escape(encoded))
        window.press("c")
        window.status_has("Copied")
        assert_equal(window.tmux("show-buffer"), encoded)
        assert not Path("opened").exists()
        window.press("Enter")
        window.status_has("Opened")
        window.press("Tab", "Enter")
        window.status_has("Only web, FTP and mail")
    assert_equal(Path("opened").read_text(), f"1 {encoded}\n")
    assert not Path("shell").exists()


def test_a_browser_with_a_window_is_not_waited_for():
    page("a.1", ".MT me@example.org", ".ME")
    write("browser", '#!/bin/sh\necho noise; echo "$1" >opened; read _ <release\n').chmod(0o755)
    os.mkfifo("release")
    with reader("a", env="BROWSER=./browser DISPLAY=:none") as window:
        window.press("Tab", "Enter")
        window.shows("Opened mailto:me@example.org", lacking="noise")
        eventually(Path("opened").exists, lambda: "the browser did not start")
        write("release", "\n")


def test_a_missing_browser():
    page("a.1", "https://example.org/")
    with reader("a", env="BROWSER=./missing") as window:
        window.press("Tab", "Enter")
        window.shows("https://example.org/", "./missing could not open it")


def test_references_keep_the_language_and_follow_links():
    page("a.1", ".BR b (1),", ".BR c (1)")
    page("b.1", "English")
    write("man/de/man1/b.1", ".TH B 1\n.SH NAME\nb \\- Deutsch\n")
    Path("man/man1/c.1").symlink_to(write("elsewhere/c.1", ".TH C 1\n.SH NAME\nc \\- linked\n").resolve())
    with reader("-L de a", env="QUIRE_OPTIONS=reader", verb="man") as window:
        window.press("Tab", "Enter")
        window.shows("Deutsch")
        window.press("BSpace", "Tab", "Enter")
        window.shows("linked")


def test_a_long_notice_is_broken_between_words():
    page("a.1", ".BR something-missing (1)")
    with reader("a", columns=30) as window:
        window.press("Tab", "Enter")
        window.shows(r"^ No manual entry for\n something-missing\(1\)$")
