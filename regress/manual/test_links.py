"""Trees of symbolic links: what they show, and what they may put into an index or a site."""

import os
from pathlib import Path

from cli.manuals import man, page, where
from harness import Skip, assert_equal, assert_in, need_feature, quire
from indexing import INDEX, command, index, titles

WHY = "a link leads out of the tree to a file that not everyone may read"


def open_up():
    """Lets everyone into the test's folder, and into what the test makes."""
    need_feature("SQLITE")
    os.umask(0o022)
    os.chmod(".", 0o755)
    if any(folder.stat().st_mode & 0o011 != 0o011 for folder in Path.cwd().parents):
        raise Skip("the temporary folder is private")


def link(target, name=None):
    path = Path(name or Path("man", *Path(target).parts[-2:]))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.symlink_to(Path(target).absolute())


def stub(path, target):
    page(path).write_text(f".so {target}\n")
    return path


def published():
    """Indexes the tree and makes a site of it. Returns all that was written, and the two commands' messages."""
    messages = [command("makewhatis", "man").stderr, quire("site", "-o", "site", "man").stderr]
    files = [path for path in (INDEX, *Path("site").rglob("*")) if path.is_file()]
    return b"".join(path.read_bytes() for path in files).decode(errors="replace"), messages


def assert_withheld():
    text, messages = published()
    assert "plain" in text and "zebra" not in text
    for message in messages:
        assert_in(WHY, message)


def test_stubs_and_includes_across_packages():
    open_up()
    link(page("store/a/man1/real.1", "quagga\n", "the true page"))
    link(stub("store/b/man1/other.1", "man1/real.1"))
    link(page("store/c/man1/all.1", ".so man1/real.1\n"))
    assert_equal(where("other"), ["store/a/man1/real.1"])
    assert_in("quagga", man("all").stdout)
    assert_in("the true page", command("whatis", "other").stdout)
    assert_equal(published()[1], ["", ""])
    assert_in("quagga", Path("site/man1/all.1.html").read_text())
    assert Path("site/man1/other.1.html").exists()


def test_private_file():
    open_up()
    page("man/man1/plain.1")
    link(page("store/man1/secret.1", description="zebra"))
    os.chmod("store/man1/secret.1", 0o640)
    assert_withheld()


def test_private_file_behind_two_links():
    open_up()
    page("man/man1/plain.1")
    os.chmod(page("store/man1/secret.1", description="zebra"), 0o640)
    os.symlink(Path("store/man1/secret.1").resolve(), "man/man1/hop")
    os.symlink("hop", "man/man1/secret.1")
    assert_withheld()


def test_private_section_folder():
    open_up()
    page("man/man1/plain.1")
    page("store/man5/secret.5", description="zebra")
    link("store/man5", "man/man5")
    os.chmod("store", 0o700)
    assert_withheld()


def test_private_include():
    open_up()
    page("man/man1/plain.1")
    page("man/man1/thief.1", ".so loot\n")
    page("secret.1", description="zebra").chmod(0o600)
    link("secret.1", "man/loot")
    assert_withheld()
    assert_equal(titles("whatis", "thief"), ["thief (1)"])


def test_folder_that_is_closed_and_opened_again():
    open_up()
    page("man/man1/plain.1")
    link(page("store/man1/secret.1", description="zebra"))
    assert_in("zebra", published()[0])
    os.chmod("store", 0o700)
    assert_withheld()
    os.chmod("store", 0o711)
    assert_in("zebra", published()[0])


def test_links_within_a_private_tree():
    need_feature("SQLITE")
    os.chmod(".", 0o700)
    page("man/man1/own.1").chmod(0o600)
    link("man/man1/own.1", "man/de/man1/eigen.1")
    assert_equal(published()[1], ["", ""])
    assert Path("man/de/quire.db").exists()


def test_user_still_finds_private_pages():
    need_feature("SQLITE")
    os.chmod(".", 0o700)
    page("man/man1/plain.1")
    link(page("store/man1/secret.1", description="zebra"))
    assert_in("zebra", man("secret").stdout)
    assert_equal(titles("apropos", "zebra"), ["secret (1)"])
    assert_withheld()
    assert_equal(titles("apropos", "zebra"), ["secret (1)"])


def test_link_to_a_page_of_another_input_of_the_site():
    os.chmod(".", 0o700)
    link(page("more/man1/real.1"), "man/man1/other.1")
    assert_equal(quire("site", "-o", "site", "man", "more").stderr, "")


def test_index_is_not_copied_through_a_link():
    need_feature("SQLITE")
    page("man/man1/plain.1")
    index()
    for make_link in (os.symlink, os.link):
        INDEX.rename("elsewhere")
        make_link(Path("elsewhere").absolute(), INDEX)
        assert_in("added: 1", command("mandb").stdout)
        assert not INDEX.samefile("elsewhere")


def test_files_of_another_user():
    need_feature("SQLITE")
    if os.geteuid():
        raise Skip("only root can give a file away")
    page("man/man1/plain.1")
    index()
    with open("man/quire.db.new", "w+b") as planted:
        for path in (INDEX, planted.name):
            os.chown(path, 12345, 12345)
        assert_in("added: 1", command("mandb").stdout)
        assert_equal((INDEX.stat().st_uid, planted.read()), (0, b""))
