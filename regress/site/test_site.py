"""What `quire site` writes, and how it brings a site up to date."""

import fcntl
import gzip
import os
import random
import re
import shutil
from pathlib import Path

from harness import ROOT, assert_equal, assert_in, program, quire, run, write


def page(name, *references, text=""):
    links = "".join(".BR {} ({})\n".format(*reference.rsplit(".", 1)) for reference in references)
    return f".TH {name} 1\n.SH NAME\n{name} \\- about {name}\n.SH TEXT\n{links}{text}"


def build(*options, out="out", trees=("in",), status=0, env=None):
    result = quire("site", "-o", out, *options, *trees, env=env)
    assert_equal(result.status, status)
    assert status or not result.stderr, result.stderr
    return result


def read(path):
    return Path("out", path).read_text()


def links(path):
    return re.findall('<a class="Xr"(?: href="([^"]*)")?>', read(path))


def snapshot(folder="out"):
    return {str(path.relative_to(folder)): path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")}


def written_by(action):
    for path in Path("out").rglob("*"):
        os.utime(path, (0, 0))
    action()
    return {str(path.relative_to("out")) for path in Path("out").rglob("*") if path.is_file() and path.stat().st_mtime}


def assert_no_dead_links():
    result = run([str(ROOT / "tools/check-site"), "out"])
    assert result.status == 0, result.stdout


def test_urls_and_parts_of_a_page():
    write("in/man1/a.1.gz", gzip.compress(page("a", "b.5").encode()))
    write("in/man5/a.5", page("a"))
    write("in/man5/b.5", page("b"))
    write("in/pt_BR/man1/a.1", page("a", "b.5", "a.1"))
    build()
    assert_equal(sorted(name for name in snapshot() if name.endswith(".html")), [
        "index.html", "man1/a.1.html", "man1/index.html", "man5/a.5.html", "man5/b.5.html", "man5/index.html",
        "pt_BR/index.html", "pt_BR/man1/a.1.html", "pt_BR/man1/index.html"])
    for part in ('href="../man5/a.5.html">a(5)', 'href="../pt_BR/man1/a.1.html">pt_BR', 'href="a.1.txt">Source',
                 '<a href="#TEXT">TEXT</a>'):
        assert_in(part, read("man1/a.1.html"))
    assert_equal(read("man1/a.1.txt"), page("a", "b.5"))
    assert_in('1 page</summary>\n<ul>\n<li><a href="../man1/a.1.html">a(1)</a>', read("man5/b.5.html"))
    assert_in('<html lang="pt-BR">', read("pt_BR/man1/a.1.html"))
    assert_equal(links("pt_BR/man1/a.1.html"), ["../../man5/b.5.html", "a.1.html"])
    assert_no_dead_links()


def test_references_are_links_only_to_pages_that_exist():
    write("in/a.1", page("a", "ssl.3", "both.3", "plain.3p", "ssl.3x", "ssl.1", "none.1", "PLAIN.3", "extra.3"))
    for file in ("ssl.3ssl", "both.3", "both.3pm"):
        write(f"in/{file}", page(file.split(".")[0]))
    write("in/plain.3", page("plain").replace("plain \\-", "plain, extra \\-"))
    result = build("--broken-links")
    assert_equal(links("man1/a.1.html"), ["../man3/ssl.3ssl.html", "../man3/both.3.html", "../man3/plain.3.html",
                                          "", "", "", "../man3/plain.3.html", "../man3/plain.3.html"])
    assert_equal(result.stdout, "in/a.1: ssl(3x)\nin/a.1: ssl(1)\nin/a.1: none(1)\n")
    assert_equal(build("--broken-links").stdout, result.stdout)


def test_aliases_lead_to_their_page():
    write("in/man1/real.1", page("real"))
    write("in/man8/stub.8", ".so man1/real.1\n")
    os.symlink("real.1", "in/man1/soft.1")
    os.link("in/man1/real.1", "in/man1/hard.1")
    write("in/man1/user.1", page("user", "stub.8", "soft.1", "hard.1"))
    build()
    assert_in('content="0; url=../man1/real.1.html"', read("man8/stub.8.html"))
    assert_in('content="0; url=real.1.html"', read("man1/hard.1.html"))
    assert_equal(links("man1/user.1.html"), ["real.1.html"] * 3)
    assert_in('<a href="real.1.html">soft(1)</a></dt><dd>about real', read("man1/index.html"))


def test_the_manual_path_is_the_default_and_its_first_page_wins():
    write("one/man1/a.1", page("a", text="first\n"))
    write("two/man1/a.1", page("a", text="second\n"))
    write("two/man1/b.1", page("b"))
    build(trees=(), env={"MANPATH": ":".join(str(Path(name).resolve()) for name in ("one", "none", "two"))})
    assert_in("first", read("man1/a.1.html"))
    assert_in("about b", read("index.html"))


def test_long_index_comes_in_parts():
    write("in/man1/a.1", page("a"))
    for number in range(1000):
        os.symlink("a.1", f"in/man1/b{number:03}.1")
    build()
    assert_equal([read(f"man1/{name}.html").count("<dt>") for name in ("index", "index-2")], [1000, 1])
    assert_in('<a href="index-2.html">b999</a>', read("man1/index.html"))
    assert_in("1001 names", read("index.html"))


def test_wide_letters_are_indexed_in_lower_case():
    write("in/a.1", page("a", text="\uff31\n"))
    build()
    assert_in('"\uff51"', read("search/keys-0.js"))


def test_accents_are_left_out_of_the_index():
    write("in/a.1", page("a", text="Ca\u0301fe\u0301\n"))
    build()
    assert_in('"cafe"', read("search/keys-0.js"))


def test_options():
    write("in/a.1", page("a", "b.2", "none.1"))
    write("in/b.2", page("b"))
    build("--title", "A & <B>", "--base-url", "https://example.org/man", "--markdown", "--gzip",
          "--style", write("my.css", "p {}"), "--header", write("top", '<a href="{root}index.html">{top}</a>'),
          "--footer", write("bottom", "<p>bottom</p>"))
    for part in ("<title>a(1) — A &amp; &lt;B&gt;</title>", 'canonical" href="https://example.org/man/man1/a.1.html"',
                 'href="../style.css"', '<body>\n<a href="../index.html">{top}</a>', "<p>bottom</p></body>"):
        assert_in(part, read("man1/a.1.html"))
    assert_equal(read("style.css"), "p {}")
    assert_in("<loc>https://example.org/man/man2/b.2.html</loc>", read("sitemap.xml"))
    assert_equal(re.findall(r"\]\((.*?)\)", read("man1/a.1.md")), ["../man2/b.2.md"])
    files = {name: content for name, content in snapshot().items() if content and name[0] != "."}
    for name in (name for name in files if not name.endswith(".gz")):
        assert_equal(gzip.decompress(files[f"{name}.gz"]), files[name])
    assert_no_dead_links()


def test_bad_arguments_make_nothing():
    write("in/a.1", page("a"))
    os.mkdir("empty")
    for arguments, message in [(["in"], "-o must"), (["-o", "out", "missing", "in"], "missing: No such file"),
                               (["-o", "out", "empty"], "found no pages"), (["-o", "out", "--frob"], "usage"),
                               (["-o", "out", "--style", "none.css", "in"], "cannot read: none.css"),
                               (["-o", "out", "--base-url", "example.org", "in"], "must start with")]:
        result = quire("site", *arguments)
        assert_equal(result.status, 5)
        assert_in(message, result.stderr)
    assert not Path("out").exists()


def test_odd_names_stay_text_and_inside():
    for name in ("..", "a b", "<x>&\"'", "50%#?", "javascript:x", "index", "жук"):
        write(f"in/man1/{name}.1", ".TH ../../../t 1\n.SH NAME\n../../../n \\- <x>\n.SH TEXT\n.MR javascript:x 1\n")
    write("in/man1/new\nline.1", page("n"))
    write(os.fsdecode(b"in/man1/\xff.1"), page("n"))
    assert_equal(build(out="deep/out", status=3).stderr.count("not printable UTF-8"), 2)
    assert_equal((sorted(os.listdir()), os.listdir("deep")), (["deep", "in"], ["out"]))
    os.rename("deep/out", "out")
    assert_equal(links("man1/index.1.html"), ["./javascript:x.1.html"])
    assert not any("<x>" in path.read_text() for path in Path("out").rglob("*.html"))
    assert_no_dead_links()


def test_bad_page_is_reported_and_skipped_on_every_run():
    write("in/a.1", page("a", "bad.1"))
    write("in/bad.1.gz", gzip.compress(page("bad").encode())[:30])
    for _ in range(2):
        assert_in("in/bad.1.gz", build(status=3).stderr)
        assert_equal(links("man1/a.1.html"), [""])
    assert "bad.1" not in read("index.html") and not Path("out/man1/bad.1.html").exists()


def test_neither_clock_nor_system_shows():
    write("in/a.1", ".Dd $Mdocdate$\n.Dt A 1\n.Os\n.Sh NAME\n.Nm a\n.Nd b\n")
    build()
    assert_in('"foot-date"></td>\n<td class="foot-os"></td>', read("man1/a.1.html"))
    build(env={"SOURCE_DATE_EPOCH": "1000000000"})
    assert_in("September 9, 2001", read("man1/a.1.html"))


def test_second_run_writes_only_what_changed():
    for name, references in (("a", ["new.1"]), ("b", []), ("c", [])):
        write(f"in/{name}.1", page(name, *references))
    build()
    assert_equal(written_by(build), set())
    write("in/new.1", page("new", "b.1"))
    assert_equal({name for name in written_by(build) if name.startswith("man1/")},
                 {"man1/a.1.html", "man1/b.1.html", "man1/new.1.html", "man1/new.1.txt", "man1/index.html"})


def test_files_of_others_are_neither_removed_nor_replaced():
    write("in/a.1", page("a"))
    write("in/b.2", page("b"))
    write("out/man2/mine.html", "mine")
    build()
    os.remove("in/b.2")
    build()
    assert_equal(os.listdir("out/man2"), ["mine.html"])
    write("in/c.1", page("c"))
    write("out/man1/c.1.html", "mine")
    assert_in("will not replace", build(status=6).stderr)
    assert_equal(read("man1/c.1.html"), "mine")


def test_strange_manifest_is_refused():
    write("in/a.1", page("a"))
    write("precious", "")
    for text in ("3\n", "2\nnames a\n", "2\nfile 0 ../precious\n", f"1\nfile 0 {Path.cwd()}/precious\n"):
        write("out/.quire-manifest", f"quire-site {text}")
        assert_in("manifest is damaged or of another version", build(status=6).stderr)
    assert Path("precious").exists()


def test_two_runs_do_not_share_a_folder():
    write("in/a.1", page("a"))
    os.mkdir("out")
    folder = os.open("out", os.O_RDONLY)
    fcntl.flock(folder, fcntl.LOCK_EX)
    assert_in("another run", build(status=6).stderr)
    os.close(folder)


def test_interrupted_run_is_mended():
    write("in/a.1", page("a"))
    write("in/big.1", page("big", text="<<<<<<<<\n" * 20000))
    # The limit on a file's size stops the run in the middle of the big page.
    assert_equal(run(["sh", "-c", 'ulimit -f 200; exec "$0" site -o out in', str(program())]).status, 6)
    write("out/.quire-part-0", "as a run that was killed leaves it")
    assert all(path.read_text().endswith("</html>\n") for path in Path("out").rglob("*.html"))
    os.rename("in/a.1", "in/b.2")
    build()
    build(out="fresh")
    assert_equal(snapshot(), snapshot("fresh"))


def change_something(chance):
    files = [f"{name}.{section}" for name in "abcd" for section in ("1", "3", "3x")]
    file, other = chance.sample(files, 2)
    path = Path("in", chance.choice(["", "", "de"]), f"man{file[2]}", file)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    outputs = sorted(Path("out").rglob("*.html"))
    chance.choice([
        *[lambda: write(path, page(file[0], *chance.sample(files, 3), text=f"w{chance.random()}\n"))] * 4,
        lambda: write(path, page(file[0], text=".so shared\n")),
        lambda: write("in/shared", f".BR {other[0]} ({other[2:]})\n"),
        lambda: write(path, f".so man{other[2]}/{other}\n"),
        lambda: os.symlink(f"../man{other[2]}/{other}", path),
        lambda: write(path, b"\0binary"),
        lambda: outputs and chance.choice(outputs).unlink(),
        lambda: outputs and chance.choice(outputs).write_text("damaged"),
    ])()


def test_updated_site_equals_a_fresh_one():
    chance = random.Random(7)
    write("in/man7/always.7", page("always", "a.1", "b.3"))
    options = []
    for step in range(40):
        for _ in range(chance.randint(1, 3)):
            change_something(chance)
        if chance.random() < 0.2:
            options = chance.sample(["--gzip", "--markdown", "--title=T", "--base-url=https://example.org"], 2)
        shutil.rmtree("fresh", ignore_errors=True)
        updated, fresh = (quire("site", "-o", out, *options, "in") for out in ("out", "fresh"))
        assert_equal((step, updated), (step, fresh))
        ours, theirs = snapshot(), snapshot("fresh")
        assert_equal((step, [name for name in {*ours, *theirs} if ours.get(name) != theirs.get(name)]), (step, []))
    assert_no_dead_links()


def test_an_included_file_counts_as_input():
    write("in/man1/a.1", page("a", text=".so part\n"))
    for text in ("one", "two"):
        write("in/part", f"included {text}\n")
        build()
        assert_in(f"included {text}", read("man1/a.1.html"))


def test_a_date_in_1970_is_kept():
    write("in/a.1", page("a").replace("\n", ' "January 3, 1970"\n', 1))
    build()
    assert_in("January 3, 1970", read("man1/a.1.html"))


def test_nojekyll_is_made_unless_the_user_has_one():
    write("in/_exit.2", page("_exit"))
    build("--gzip")
    assert_equal([path.name for path in Path("out").glob(".nojekyll*")], [".nojekyll"])
    write("other/.nojekyll", "mine")
    build(out="other")
    assert_equal(Path("other/.nojekyll").read_text(), "mine")


def test_whichever_name_survives_a_caseless_file_system_leads_to_both_pages():
    write("in/man1/head.1", page("head", text="first lines\n"))
    write("in/man1/request.1", page("request", text="ask a server\n"))
    os.symlink("request.1", "in/man1/HEAD.1")
    os.symlink("request.1", "in/man1/Request.1")
    build()
    assert_in("ask a server", read("man1/Request.1.html"))
    for name, own, other in (("head", "first lines", "ask a server"), ("HEAD", "ask a server", "first lines")):
        assert_in(own, read(f"man1/{name}.1.html"))
        copy = re.search('site-twins.*?href="(.*?)"', read(f"man1/{name}.1.html"))[1]
        assert_in(other, read(f"man1/{copy}"))
        assert_equal([path.lower() for path in os.listdir("out/man1")].count(copy.lower()), 1)
    assert_no_dead_links()


def test_own_file_under_another_case_is_not_taken_for_a_strangers():
    write("in/Tool.1", page("Tool"))
    build()
    # A hard link is what two spellings of a name look like where case is ignored.
    os.link("out/man1/Tool.1.html", "out/man1/tool.1.html")
    os.rename("in/Tool.1", "in/tool.1")
    build()
    assert_in("tool(1)", read("man1/tool.1.html"))


def test_manifest_of_version_1_migrates():
    write("in/a.1", page("a"))
    for name in ("man1/a.1.html", "man1/gone.1.html", "mine"):
        write(f"out/{name}", "old")
    write("out/.quire-manifest", "quire-site 1\ncomplete 0123456789abcdef 0000000000000000\nunsettled 0\n"
                                 "file 3 man1/a.1.html\nfile 3 man1/gone.1.html\n")
    build()
    os.remove("out/mine")
    build(out="fresh")
    assert_equal(snapshot(), snapshot("fresh"))
