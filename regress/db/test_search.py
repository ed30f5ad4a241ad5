"""quire search: ranking, snippets and output."""

import json
import os
import pty

from harness import assert_equal, assert_in
from indexing import command, index, page, search, start


def sample():
    page("mktemp.1", "create a temporary file", "Makes a file that nobody else has.\n")
    page("open.2", "open a file", "Filler. " * 60 + "With O_TMPFILE it creates an unnamed temporary file. "
         + "More. " * 60 + "\n")
    page("cat.1", "print files", "Copies each file to the output.\n")
    page("uname.1", "print facts", "Shows the hostname.\n")
    index()


def test_description_beats_text_and_more_words_beat_fewer():
    sample()
    assert_equal(search("How do I create temporary files?"), ["mktemp", "open", "cat"])
    assert_equal(search("-n", "1", "temporary", "file"), ["mktemp"])


def test_forms_of_a_word():
    sample()
    for question, expected in [("copying", ["cat"]), ("CREATION", ["mktemp", "open"]), ("O_TMPFILE", ["open"]),
                               ("tmpfile", ["open"]), ("host name", ["uname"]), ("that", ["mktemp"])]:
        assert_equal((question, search(question)[:len(expected)]), (question, expected))


def test_a_name_comes_first():
    page("git-log.1", "show history")
    page("gitk.1", "browse the git log", "git log " * 20 + "\n")
    assert_equal(search("git", "log"), ["git-log", "gitk"])


def test_other_scripts():
    page("ru.1", "Список файлов")
    page("ja.1", "ディレクトリの内容を表示する")
    assert_equal(search("список"), ["ru"])
    assert_equal(search("内容"), ["ja"])


def test_an_accent_may_be_a_character_of_its_own():
    page("apart.1", "one", "Re\u0301sume\u0301 of Vie\u0323\u0302t\n")
    page("whole.1", "two", "résumé of Việt\n")
    page("parts.1", "three", "re sume vie t\n")
    for question in ("résumé", "re\u0301sume\u0301", "việt"):
        assert_equal(sorted(search(question)), ["apart", "whole"])


def test_json():
    sample()
    hit, = json.loads(command("search", "--json", "unnamed").stdout)
    snippet = hit.pop("snippet")
    assert_equal(hit, {"name": "open", "section": "2", "description": "open a file", "path": "man/man2/open.2"})
    assert_in("it creates an unnamed temporary file", snippet)
    assert snippet.startswith("...") and snippet.endswith("...") and len(snippet) < 200, snippet


def test_text_in_a_pipe_and_on_a_terminal():
    sample()
    assert_equal(command("search", "nobody"),
                 ("mktemp (1) - create a temporary file\n    Makes a file that nobody else has.\n", "", 0))
    ours, theirs = pty.openpty()
    os.environ.update(TERM="xterm", NO_COLOR="")
    start("search", "nobody", stdout=theirs).wait()
    assert_in("that \x1b[1;31mnobody\x1b[0m else", os.read(ours, 4096).decode())


def test_punctuation_is_text():
    sample()
    for question in ['"nobody', "nobody*", "NOT nobody", "text0:nobody", "NEAR(nobody", "^nobody", "--nobody",
                     "nobody'; DROP TABLE page; --", "{nobody} + %s", "nobody\x1b\udcff", "nobody " + "x" * 9000,
                     "nobody " + " ".join(f"q{number}" for number in range(200))]:
        assert_equal((question[:30], search("--", question)), (question[:30], ["mktemp"]))
    for question in ["", "*", '""', "'", "()"]:
        assert_equal(search("--", question), [])


def test_statuses():
    sample()
    assert_equal(command("search", "zebra"), ("", "quire search: no page has any of these words\n", 16))
    assert_equal(command("search", "--json", "zebra"), ("[]\n", "", 16))
    for arguments in ([], ["-n", "0", "file"], ["-n", "-1", "file"], ["-n", "2x", "file"], ["-Z", "file"]):
        assert_equal(command("search", *arguments).status, 1)
