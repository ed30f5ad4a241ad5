"""quire search: ranking pages, and the output."""

import json
import os
import pty

from harness import assert_equal, assert_in, need_feature, write
from indexing import command, hits, index, page, search, start


def sample():
    page("mktemp.1", "create a temporary file", "Makes a file that nobody else has.\n")
    page("open.2", "open a file", "Filler. " * 60 + "With O_TMPFILE it creates an unnamed temporary file. "
         + "More. " * 60 + "\n")
    page("cat.1", "print files", "Copies each file to the output.\n")
    page("uname.1", "print facts", "Shows the hostname.\n")
    index()


def test_description_beats_text_and_more_words_beat_fewer():
    need_feature("STEMMER")
    sample()
    assert_equal(search("How do I create temporary files?"), ["mktemp", "open", "cat"])
    assert_equal(search("-n", "1", "temporary", "file"), ["mktemp"])


def test_forms_of_a_word():
    need_feature("STEMMER")
    sample()
    for question, expected in [("copying", ["cat"]), ("CREATING", ["mktemp", "open"]), ("O_TMPFILE", ["open"]),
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
    page("apart.1", "容量の内側")
    page("zh.1", "工具", "列出目\n录的内容\n")
    assert_equal(search("内容を表示")[0], "ja")
    assert_equal(search("内容")[2:], ["apart"])
    assert_equal((search("目录"), search('"列出目录"'), search('"目录列出"')), (["zh"], ["zh"], []))


def test_an_accent_may_be_a_character_of_its_own():
    page("apart.1", "one", "Re\u0301sume\u0301 of Vie\u0323\u0302t\n")
    page("whole.1", "two", "résumé of Việt\n")
    page("parts.1", "three", "re sume vie t\n")
    for question in ("résumé", "re\u0301sume\u0301", "việt", "resume", "VIET"):
        assert_equal(sorted(search(question)), ["apart", "whole"])


def test_json():
    sample()
    hit, = json.loads(command("search", "--json", "unnamed").stdout)
    snippet = hit.pop("snippet")
    assert_equal(hit, {"name": "open", "section": "2", "description": "open a file", "path": "man/man2/open.2",
                       "anchor": "DESCRIPTION", "terms": [], "similar": []})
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


def test_a_result_names_the_entry_that_answers():
    page("pack.1", "store files", "Makes bundles.\n.SH OPTIONS\n.TP\n.BR \\-C \", \" \\-\\-directory\nGo there first.\n"
         ".TP\n.B \\-v\nName each file.\n.SH EXIT STATUS\nZero is success.\n")
    for question, expected in [("go first", (["-C", "--directory"], "-C", "Go there first.")),
                               ("pack -v", (["-v"], "-v", "Name each file.")),
                               ("success", ([], "EXIT_STATUS", "Zero is success.")),
                               ("store files", ([], "DESCRIPTION", "Makes bundles."))]:
        hit, = hits("--", question)
        assert_equal((hit["terms"], hit["anchor"], hit["snippet"]), expected)
    assert_equal(command("search", "first").stdout, "pack (1) - store files\n    -C, --directory  Go there first.\n")


def test_words_in_one_passage_beat_words_apart():
    page("apart.1", "one", "Red paint.\n.PP\nOld barn.\n")
    page("close.1", "two", "Old paint.\n.PP\nBarn, red.\n")
    page("joint.1", "six", "Old paint.\n.PP\nRed barn.\n")
    assert_equal(search("red barn"), ["joint", "close", "apart"])


def test_commands_come_first_and_of_those_the_installed():
    for file in ("aaa.3", "bbb.1", "ccc.1"):
        page(file, "brew tea")
    write("bin/ccc", "").chmod(0o755)
    assert_equal([hit["name"] for hit in hits("tea", PATH="bin")], ["ccc", "bbb", "aaa"])


def test_sections():
    for number in range(80):
        page(f"tea{number}.1", f"brew tea {number}")
    page("pot.3", "vessel", "Holds tea.\n")
    page("cup.5", "vessel", "Holds less tea.\n")
    assert_equal((search("-s", "3", "tea"), sorted(search("-s", "3,5", "tea"))), (["pot"], ["cup", "pot"]))
    assert_equal(len(search("-n", "500", "tea")), 82)


def test_languages():
    need_feature("STEMMER")
    page("ls.1", "list things")
    write("man/fr/man1/ls.1", ".TH LS 1\n.SH NOM\nls \\- lister les répertoires et les journaux\n")
    for question in ("repertoire", "journal", "listez"):
        assert_equal([hit["path"] for hit in hits("-L", "fr", question)], ["man/fr/man1/ls.1"])
    assert_equal((search("journal"), search("-L", "fr", "things"), search("-L", "fr", "ls")), ([], ["ls"], ["ls"]))


def test_words_of_like_meaning_count_for_less():
    page("aaa.1", "stop a job")
    page("bbb.1", "kill a job")
    assert_equal((search("stop"), search("kill")), (["aaa", "bbb"], ["bbb", "aaa"]))


def test_a_rare_word_of_the_same_meaning_counts_no_more():
    page("aaa.1", "copy a directory")
    page("bbb.1", "copy a mail folder to a server")
    for number in range(9):
        page(f"other{number}.1", "count things", "Takes a directory.\n")
    assert_equal(search("copy a folder")[:2], ["aaa", "bbb"])


def test_the_usual_command_comes_before_tutorials_and_other_editions():
    usage = ".SH SYNOPSIS\n.B pot\n[\\-a]\n"
    page("aaa.1", "brew tea", usage.replace("[\\-a]", "a"))
    page("bbb.1posix", "brew tea", usage + ".SH NOTES\nOne.\n")
    page("ccc.1", "brew tea", usage + ".SH BUGS\nTwo.\n")
    assert_equal(search("tea", "-n", "1"), ["ccc"])


def test_nearest_spelling():
    page("plug.7", "make a socket")
    page("ls.1", "list a directory")
    for question, expected in [("sockett", ["plug"]), ("scoket", ["plug"]), ("directroy", ["ls"]), ("sprocket", [])]:
        assert_equal((question, search(question)), (question, expected))
    assert_equal(command("search", "dirctory").stderr, 'quire search: "dirctory" not found; trying "directory"\n')


def test_phrases():
    page("one.1", "first", "The tea is green.\n")
    page("two.1", "second", "Tea, and green things.\n.PP\nIt is Green\ntea, from the east.\n")
    assert_equal([(hit["name"], hit["snippet"]) for hit in hits('"green tea"')],
                 [("two", "It is Green tea, from the east.")])
    assert_equal(search('"the tea" green'), ["one"])
    assert_equal(command("search", '"tea green"'), ("", "quire search: the phrase was not found\n", 16))
    assert_in("trying its words", command("search", 'east "my own text"').stderr)


def test_near_copies_are_folded():
    text = " ".join(f"word{number}" for number in range(200))
    for name, body in [("vdir", text + " verbose"), ("ls", text), ("other", text.replace("word", "term"))]:
        page(f"{name}.1", "list contents", body + "\n")
    assert_equal(sorted((hit["name"], hit["similar"]) for hit in hits("contents")),
                 [("ls", ["vdir(1)"]), ("other", [])])
    assert_in("ls (1) - list contents [also vdir(1)]\n", command("search", "contents").stdout)
    assert_equal(search("vdir"), ["vdir"])


def test_a_huge_tool_does_not_fill_the_list():
    for number in range(1500):
        page(f"cloud_{number}.1", f"copy files {number}")
    page("dup.1", "copy files and many other things")
    assert_equal((search("copy files")[0], search("cloud copy files")[0][:6]), ("dup", "cloud_"))


def test_a_misspelling_that_has_the_stem_of_a_rare_word():
    need_feature("STEMMER")
    page("flags.2", "set flags", "One is FS_COMPR_FL.\n")
    page("squeeze.1", "compress files")
    for number in range(400):
        page(f"other{number}.3", "count things")
    assert_equal(search("compres")[0], "squeeze")


def test_a_page_found_by_its_name_shows_its_description():
    need_feature("SQLITE")
    write("man/man3/pour.3",
          ".TH POUR 3\n.SH NAME\npour \\- fill\n.SH LIBRARY\nlibtea\n.SH DESCRIPTION\nTips the pot.\n")
    assert_equal(hits("pour")[0]["snippet"], "Tips the pot.")
