"""Links and stubs between the folders of a site, and links that lead out of them."""

import os
import shutil
from pathlib import Path

from harness import Skip, assert_equal, assert_in, quire, run, write


def page(path, text=""):
    name = Path(path).stem
    return write(path, f".TH {name} 1\n.SH NAME\n{name} \\- about {name}\n.SH TEXT\n{text}\n")


def link(target, path):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    os.symlink(target, path)


def update(*arguments):
    """Brings out/ up to date, checks that it equals a fresh site, and returns the messages."""
    shutil.rmtree("fresh", ignore_errors=True)
    result = quire("site", "-o", "out", *arguments)
    assert_equal(quire("site", "-o", "fresh", *arguments), result)
    assert_equal(run(["diff", "-rq", "out", "fresh"]).stdout, "")
    return result.stderr


def assert_leads_to(path, target):
    assert_in(f'url={target}.html"', Path(f"out/{path}.html").read_text())


def test_links_and_stubs_find_their_page_in_another_folder():
    page("b/man1/player.1")
    page("b/de/man1/player.1")
    page("b/man8/user.8", ".BR skin (1)")
    link("player.1.gz", "a/man1/skin.1.gz")
    link("/nowhere/share/man/de/man1/player.1", "a/man6/absolute.6")
    link("../man1/player.1", "a/de/man1/haut.1")
    link("../../man1/player.1", "a/fr/man1/peau.1")
    write("a/man1/chain.1", ".so man1/stub.1\n")
    write("c/man1/stub.1", ".so man1/skin.1\n")
    link("missing.1", "a/man1/dead.1")
    link("ring.1", "a/man1/round.1")
    link("round.1", "c/man1/ring.1")
    assert_equal(update("a", "b", "c"), "")
    for name in ("man1/skin.1", "man1/chain.1", "man1/stub.1", "de/man1/haut.1"):
        assert_leads_to(name, "player.1")
    assert_leads_to("man6/absolute.6", "../de/man1/player.1")
    assert_leads_to("fr/man1/peau.1", "../../man1/player.1")
    assert_in('href="../man1/player.1.html"', Path("out/man8/user.8.html").read_text())
    assert not [*Path("out").glob("man1/dead*"), *Path("out").glob("man1/r*")]
    os.remove("b/man1/player.1")
    assert_in("stub.1:1", update("a", "b", "c"))
    assert not Path("out/man1/skin.1.html").exists()


def test_a_link_does_not_find_its_page_in_another_collection():
    page("a/man1/player.1")
    page("b/man1/other.1")
    page("c/man1/more.1")
    link("player.1", "b/man1/skin.1")
    update("--collection=2=b", "--collection=2=c", "--collection=1=a", "--collection=1=b")
    assert_equal([str(path) for path in Path("out").rglob("skin*")], ["out/1/man1/skin.1.html"])


def test_an_update_withdraws_what_has_become_private():
    os.umask(0o022)
    os.chmod(".", 0o755)
    if any(folder.stat().st_mode & 0o011 != 0o011 for folder in Path.cwd().parents):
        raise Skip("the temporary folder is private")
    secret = Path(page("outside/secret.1", "quagga")).absolute()
    for tree in ("new", "old"):
        page(f"{tree}/man1/plain.1", tree)
        link(secret, f"{tree}/man1/linked.1")
        link(secret, f"{tree}/part")
        write(f"{tree}/man1/stub.1", ".so man1/linked.1\n")
        write(f"{tree}/man1/outer-stub.1", ".so part\n")
        page(f"{tree}/man1/including.1", ".so part")
    page("old/man1/was.1", ".soquiet part")
    page("new/man1/was.1")
    link("linked.1", "more/man1/stray.1")
    for mode, is_shown in ((0o644, True), (0o600, False), (0o644, True)):
        secret.chmod(mode)
        messages = update("--markdown", "--collection=2=new", "--collection=2=more", "--collection=1=old")
        shown = [path for path in Path("out").rglob("*") if path.is_file() and b"quagga" in path.read_bytes()]
        assert_equal((bool(shown), bool(messages)), (is_shown, not is_shown))


def test_an_update_notices_an_optional_file_that_appears():
    page("in/man1/a.1", ".soquiet extra")
    update("in")
    write("in/extra", "quagga\n")
    update("in")
    assert_in("quagga", Path("out/man1/a.1.html").read_text())
