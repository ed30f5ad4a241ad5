""".so finds the files of the page's manual tree, and no others."""

import gzip
import os
from pathlib import Path

from harness import assert_equal, assert_in, man_page, quire, write


def include(name, page="tree/man1/page.1"):
    return quire("-T", "utf8", write(page, man_page(f"before\n.so {name}\nafter\n")))


def assert_included(result):
    assert_in("before included after", result.stdout)
    assert_equal((result.stderr, result.status), ("", 0))


def assert_refused(result, cause):
    assert_in(cause, result.stderr)
    assert_in("after", result.stdout)
    assert "secret" not in result.stdout
    assert result.status


def test_from_the_top_of_the_tree():
    write("tree/man7/part.7", "included\n")
    assert_included(include("man7/part.7"))


def test_beside_the_page():
    write("tree/man1/part.1", "included")
    assert_included(include("part.1"))
    assert_included(include("../man1/part.1"))


def test_page_named_without_a_folder():
    write("tree/man7/part.7", "included\n")
    os.mkdir("tree/man1")
    os.chdir("tree/man1")
    assert_included(include("man7/part.7", "page.1"))


def test_standard_input_uses_the_current_folder():
    write("man7/part.7", "included\n")
    assert_included(quire("-T", "utf8", stdin=man_page("before\n.so man7/part.7\nafter\n")))


def test_compressed_target():
    write("tree/man7/part.7.gz", gzip.compress("included\r\n".encode("utf-16")))
    assert_included(include("man7/part.7"))
    assert_included(include("man7/part.7.gz"))


def test_link_and_absolute_name_inside_the_tree():
    target = write("tree/man7/part.7", "included\n").resolve()
    os.symlink(target, "tree/man7/link.7")
    assert_included(include("man7/link.7"))
    assert_included(include(target))


def test_empty_target_is_no_error():
    write("tree/man7/part.7", "")
    result = include("man7/part.7")
    assert_in("before after", result.stdout)
    assert_equal((result.stderr, result.status), ("", 0))


def test_missing_target():
    assert_refused(include("man7/absent.7"), "page.1:6:")
    assert_refused(include("man7/absent.7"), "man7/absent.7: No such file")


def test_targets_that_are_not_files():
    os.makedirs("tree/man7")
    os.mkfifo("tree/man7/pipe.7")
    assert_refused(include("man7"), "Is a directory")
    assert_refused(include("man7/pipe.7"), "Not an ordinary file")


def test_names_that_leave_the_tree():
    for target in (write("private", "secret\n"), write("tree-two/private", "secret\n")):
        for name in (f"../{target}", f"../../{target}", f"man1/../../{target}", target.resolve()):
            assert_refused(include(name), "outside the manual tree")


def test_links_may_leave_the_tree():
    target = write("elsewhere/part", "included\n").resolve()
    os.makedirs("tree/man1")
    os.symlink(target, "tree/man1/link.1")
    os.symlink(target.parent, "tree/man7")
    assert_included(include("man1/link.1"))
    assert_included(include("man7/part"))


def test_dots_do_not_climb_from_where_a_link_leads():
    write("store/private", "secret\n")
    os.makedirs("store/man7")
    os.makedirs("tree")
    os.symlink("../store/man7", "tree/man7")
    assert_refused(include("man7/../private"), "No such file")


def test_section_folder_that_is_a_link():
    os.makedirs("store/man1")
    write("tree/man7/part.7", "included\n")
    os.symlink("../store/man1", "tree/man1")
    assert_included(include("man7/part.7"))


def test_linked_page_also_sees_its_own_tree():
    write("store/man7/part.7", "included\n")
    os.makedirs("store/man1")
    os.makedirs("tree/man1")
    os.symlink("../../store/man1/page.1", "tree/man1/page.1")
    assert_included(include("man7/part.7"))


def test_page_of_an_architecture():
    write("tree/man7/part.7", "included\n")
    assert_included(include("man7/part.7", "tree/man4/i386/page.4"))


def test_link_to_the_environment():
    os.makedirs("tree/man1")
    os.symlink("/proc/self/environ", "tree/man1/link.1")
    assert "LC_ALL" not in include("man1/link.1").stdout


def test_refusal_does_not_tell_what_exists_outside():
    assert_refused(include("../../absent"), "outside the manual tree")
    assert_refused(include(Path("absent").resolve()), "outside the manual tree")


def test_other_folders_are_their_own_tree():
    write("private", "secret\n")
    for folder in ("doc", "manuscripts"):
        assert_refused(include("../private", f"{folder}/page.1"), "outside the manual tree")
