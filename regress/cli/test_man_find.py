"""Which page man picks, and what it says when there is none."""

import os
from pathlib import Path

from cli.manuals import man, page, where
from harness import assert_equal, assert_in, need_feature, quire, write


def pages(*paths):
    for path in paths:
        page(path)


def test_section_order():
    pages("man/man2/open.2", "man/man3/open.3.gz", "man/man3/open.3tcl", "man/man8/open.8")
    assert_equal(where("open"), ["man/man8/open.8"])
    assert_equal(where("-a", "open"),
                 ["man/man8/open.8", "man/man3/open.3.gz", "man/man3/open.3tcl", "man/man2/open.2"])
    assert_equal(where("-a", "open", MANSECT="2:8"), ["man/man2/open.2", "man/man8/open.8"])
    assert_equal(where("-s", "3,2", "open", MANSECT="8"), ["man/man3/open.3.gz"])
    assert_equal(where("-e", "tcl", "open"), ["man/man3/open.3tcl"])


def test_section_outranks_tree():
    pages("one/man3/a.3", "two/man1/a.1", "one/man1/b.1", "two/man1/b.1")
    assert_equal(where("-M", "one:two", "a", "b"), ["two/man1/a.1", "one/man1/b.1"])


def test_ways_to_name_a_section():
    pages("man/man1/rand.1", "man/man3/rand.3ssl.gz", "man/mann/rand.n")
    for words in (["3", "rand"], ["3ssl", "rand"], ["rand(3)"], ["rand(3ssl)"], ["rand.3"], ["rand.3ssl"]):
        assert_equal(where(*words), ["man/man3/rand.3ssl.gz"])
    assert_equal(where("n", "rand", "1", "rand"), ["man/mann/rand.n", "man/man1/rand.1"])


def test_names_that_look_like_sections():
    pages("man/man1/7z.1", "man/man1/ls.1", "man/man1/python3.1.1", "man/man1/python3.1", "man/man1/[.1")
    assert_equal(where("7z", "ls", "["), ["man/man1/7z.1", "man/man1/ls.1", "man/man1/[.1"])
    assert_equal(where("python3.1"), ["man/man1/python3.1.1"])


def test_subpages():
    pages("man/man1/git.1", "man/man1/git-commit.1", "man/man1/commit.1", "man/man1/git-lfs-pull.1")
    assert_equal(where("git", "commit"), ["man/man1/git-commit.1"])
    assert_equal(where("git commit"), ["man/man1/git-commit.1"])
    assert_equal(where("git", "lfs", "pull", "git"), ["man/man1/git-lfs-pull.1", "man/man1/git.1"])
    assert_equal(where("--no-subpages", "git", "commit"), ["man/man1/git.1", "man/man1/commit.1"])


def test_case():
    pages("man/man1/head.1", "man/man3/HEAD.3")
    assert_equal(where("HEAD", "Head"), ["man/man3/HEAD.3", "man/man1/head.1"])
    assert_equal(man("-I", "Head").status, 16)


def test_locales():
    pages("man/man1/a.1", "man/de/man1/a.1", "man/pt_BR/man1/a.1", "man/pt/man1/a.1", "man/man1/b.1")
    assert_equal(where("a", "b", LC_ALL="", LANG="de_AT.UTF-8"), ["man/de/man1/a.1", "man/man1/b.1"])
    assert_equal(where("-L", "pt_BR.UTF-8", "a"), ["man/pt_BR/man1/a.1"])
    assert_equal(where("a", LC_ALL="de_DE", LANGUAGE="fr:pt"), ["man/pt/man1/a.1"])
    assert_equal(where("-L", "C", "a", LC_ALL="de_DE"), ["man/man1/a.1"])


def test_architectures_and_systems():
    pages("man/man4/bus.4", "man/man4/vax/bus.4", "man/man4/vax/uba.4", "man/old/man4/bus.4")
    assert_equal(where("bus", "uba"), ["man/man4/bus.4", "man/man4/vax/uba.4"])
    assert_equal(where("bus", MACHINE="VAX"), ["man/man4/vax/bus.4"])
    assert_equal(where("-m", "old,man", "bus"), ["man/old/man4/bus.4"])


def test_links_and_stubs():
    page("man/man7/real.7.gz")
    write("man/man3/real.3", '.\\" A comment.\n.so man3/stub.3\n')
    write("man/man3/stub.3", ".so man7/real.7\n")
    Path("man/man3/link.3.gz").symlink_to("../man7/real.7.gz")
    Path("man/man3/dangling.3").symlink_to("nowhere")
    assert_equal(where("-a", "real", "link"), ["man/man7/real.7.gz"] * 2)
    assert_in("From man/man7/real.7.gz", man("stub").stdout)
    assert_equal(man("dangling").status, 16)


def test_bad_stubs():
    write("secret.1", "hidden\n")
    write("man/man1/loop.1", ".so man1/loop.1\n")
    write("man/man1/out.1", ".so ../secret.1\n")
    os.mkfifo("man/man1/pipe.1")
    assert_equal([man(name).status for name in ("loop", "out", "pipe")], [2, 2, 16])
    assert "hidden" not in man("out").stdout


def test_files():
    page("man/man1/tool.1")
    page("loose.1")
    write("bin/tool", "#!/bin/sh\n").chmod(0o755)
    assert_in("From loose.1", man("./loose.1").stdout)
    assert_in("From loose.1", man("-l", "loose.1").stdout)
    assert_in("From loose.1", man("-l", "-", stdin=Path("loose.1").read_text()).stdout)
    assert_equal(where("bin/tool"), ["man/man1/tool.1"])
    assert_equal(man("-l", "absent"), ("", "quire: absent: No such file or directory\n", 16))


def test_patterns():
    pages("man/man3/strcpy.3", "man/man3/strncpy.3", "man/man1/cp.1")
    assert_equal(where("--regex", "^STRn?cpy"), ["man/man3/strcpy.3", "man/man3/strncpy.3"])
    assert_equal(where("--wildcard", "c?"), ["man/man1/cp.1"])
    assert_equal(man("--regex", "(").status, 2)


def test_full_text():
    page("man/man1/a.1.gz", "Use \\fB\\-\\-dry\\-run\\fR to\nlook \\(:Uber.\n")
    page("man/man5/b.5", '.\\" --dry-run\n')
    write("man/cat1/c.0", "NAME\n     c - old\n\nTEXT\n     a d\bdr\bry\by run\n")
    assert_equal(where("-K", "--", "--DRY-run to look über"), ["man/man1/a.1.gz"])
    assert_equal(where("-K", "--regex", "dry.run"), ["man/man1/a.1.gz", "man/cat1/c.0"])
    assert_equal(where("-K", "5", "From"), ["man/man5/b.5"])
    assert_equal(man("-K", "-I", "DRY").status, 16)


def test_whatis_and_apropos():
    need_feature("SQLITE")
    page("man/man1/a.1", description="first thing")
    page("man/man5/b.5", description="second thing " + "long " * 20)
    assert_equal(man("-f", "a").stdout.split(), ["a", "(1)", "-", "first", "thing"])
    assert_equal(man("-k", ".", "--long").stdout.count("long"), 20)
    assert_equal(man("-s", "1", "-k", "thing").stdout, man("-f", "a").stdout)
    expression = quire("man", "-k", "first", "-o", "second", env={"MANOPT": "-M man"})
    assert_equal(len(expression.stdout.splitlines()), 2)
    assert_equal(man("-k", "absent").status, 16)


def test_name_without_a_file():
    need_feature("SQLITE")
    write("man/man3/push.3", ".TH PUSH 3\n.SH NAME\npush, pop \\- a stack\n")
    quire("makewhatis", "man")
    assert_equal(where("pop", "POP(3)"), ["man/man3/push.3"] * 2)
    assert_equal([man(*words).status for words in (["1", "pop"], ["-s1", "pop"])], [16, 16])
    write("man/quire.db", "damaged")
    assert_equal(man("pop"), ("", "No manual entry for pop\n", 16))
    man("-f", "pop", HOME=str(Path.cwd()))
    assert_equal(where("pop", HOME=str(Path.cwd())), ["man/man3/push.3"])


def test_suggestions():
    pages("man/man1/grep.1", "man/man3/pthread_create.3", "man/man1/cat.1", "man/man1/cut.1")
    assert_equal(man("grpe"), ("", "No manual entry for grpe\nDid you mean grep(1)?\n", 16))
    assert_in("Did you mean cat(1) or cut(1)?", man("cot").stderr)
    assert_in("Did you mean pthread_create(3)?", man("pthread-craete").stderr)
    assert_equal(man("3", "grep").stderr, "No manual entry for grep in section 3\nDid you mean grep(1)?\n")
    assert_equal(man("zebra").stderr, "No manual entry for zebra\n")


def test_odd_names_stay_text():
    page("man/man1/a\033[2Jb.1")
    assert_equal(man("a\033[2Jc").stderr, "No manual entry for a?[2Jc\nDid you mean a?[2Jb(1)?\n")
    assert_equal([man(name).status for name in ("", "x" * 5000, "()", ".", "a(../..)")], [16] * 5)


def test_usage():
    page("man/man1/ls.1")
    assert_equal([man(*words).status for words in ([], ["-p"], ["--bogus"], ["3"], ["-C", "absent", "ls"])], [1] * 5)
    assert_in("--local-file", man("--help").stdout)
    assert_equal(man("-h"), man("-?"))
    result = man("-w", "absent", "ls")
    assert_equal((result.stdout, result.status), ("man/man1/ls.1\n", 16))


def manpath(*arguments, **env):
    return quire("manpath", "-C", "conf", *arguments, env=env).stdout.replace(f"{Path.cwd()}/", "")


def test_manual_path():
    here = Path.cwd()
    for folder in ("fixed", "bsd", "mapped", "opt/share/man", "system"):
        Path(folder).mkdir(parents=True)
    write("conf", f"# Both dialects.\nMANDATORY_MANPATH {here}/fixed\nMANDATORY_MANPATH {here}/absent\n"
                  f"manpath {here}/bsd\nMANPATH_MAP {here}/bin\t{here}/mapped\nMANDB_MAP {here}/system /var/x\n")
    assert_equal(manpath(PATH=f"{here}/opt/bin:{here}/bin/"), "opt/share/man:mapped:fixed:bsd\n")
    for given, expected in (("a", "a"), (":a", "fixed:bsd:a"), ("a:", "a:fixed:bsd"), ("a::b:a", "a:fixed:bsd:b")):
        assert_equal(manpath("-q", PATH="", MANPATH=given), f"{expected}\n")
    assert_equal(manpath("-g"), "system\n")
    assert_equal(man("-w", MANPATH="a:b").stdout, "a:b\n")


def test_configuration_saved_on_windows():
    Path("fixed").mkdir()
    write("conf", f"\ufeffMANDATORY_MANPATH {Path.cwd()}/fixed\r\n")
    assert_equal(manpath(PATH=""), "fixed\n")


def test_configuration_with_carriage_returns_alone():
    Path("fixed").mkdir()
    write("conf", f"# A comment\rMANDATORY_MANPATH {Path.cwd()}/fixed\r")
    assert_equal(manpath(PATH=""), "fixed\n")


def test_configured_sections():
    pages("man/man1/a.1", "man/man3/a.3", "man/man3/a.3pm")
    write("conf", "SECTION 3pm 1\nSECTION 3\n")
    assert_equal(where("-C", "conf", "-a", "a"), ["man/man3/a.3pm", "man/man1/a.1", "man/man3/a.3"])


def test_copied_references():
    page("man/man1/git-log.1")
    page("man/man1/[.1")
    for word in ("git-log(1),", "git-log(1).", "(git-log(1))", "'git-log(1)'", "git\u2010log(1)"):
        assert_equal(where(word), ["man/man1/git-log.1"])
    assert_equal(where("[(1),"), ["man/man1/[.1"])


def test_links_and_stubs_that_lead_nowhere():
    write("man/man1/stub.1", '.so man1/gone.1 \\" removed\n')
    os.symlink("gone.1", "man/man1/link.1")
    for name in ("stub", "link"):
        assert_equal(man(name)[1:], (f"No manual entry for {name}\n"
                                     f"man/man1/{name}.1 leads to a page that does not exist\n", 16))
        assert "Did you mean" not in man(f"{name}s").stderr
        page(f"more/man1/{name}.1")
        assert_equal(where(name, MANPATH="man:more"), [f"more/man1/{name}.1"])


def test_english_before_other_languages():
    for path in ("man1/a.1", "de/man1/a.1", "de/man1/nur.1"):
        page(f"man/{path}")
    assert_equal(where("a", "nur", LC_ALL="de_DE.UTF-8", LANGUAGE="en_US:en"),
                 ["man/man1/a.1", "man/de/man1/nur.1"])


def test_folders_that_name_a_codeset():
    folders = ("fr_FR.ISO8859-1", "fr.UTF-8", "fr", "fr.utf8")
    for folder in (*folders, "fr_CA.UTF-8", "fr.UTF-8@old", "frr.UTF-8"):
        page(f"man/{folder}/man1/a.1")
    assert_equal(where("-a", "-L", "fr_FR.UTF-8", "a"), [f"man/{folder}/man1/a.1" for folder in folders])


def test_configured_folder_with_a_space():
    page("my pages/man1/a.1")
    write("conf", "manpath my pages\n")
    assert_equal(where("-C", "conf", "a", MANPATH=""), ["my pages/man1/a.1"])


def test_missing_argument_of_an_option():
    for command in ("man", "apropos", "whatis", "mandb", "manpath"):
        for words in (["-C"], ["word", "-C"], ["--config-file"]):
            assert_equal(quire(command, *words).status, 1)
        assert_equal(quire(command, "-?").status, 0)


def test_format_after_a_word():
    page("man/man1/a.1")
    assert_in("<html", man("1", "-T", "html", "a").stdout)


def test_page_that_came_with_a_program():
    page("man/man1/tool.1")
    page("opt/share/man/man1/tool.1")
    for folder in ("opt/bin", "bare/bin"):
        write(f"{folder}/tool", "#!/bin/sh\n").chmod(0o755)
    assert_equal(where("opt/bin/tool", "bare/bin/tool"), ["opt/share/man/man1/tool.1", "man/man1/tool.1"])


def test_folder_is_no_page():
    page("man/man1/a.1")
    assert_equal(man("-w", "man/man1"), ("", "quire: man/man1: Is a directory\n", 16))


def test_system_that_has_no_pages():
    page("man/man1/a.1")
    assert_equal(where("a", SYSTEM="build"), ["man/man1/a.1"])


def test_language_counts_unless_the_locale_is_plain_c():
    page("man/man1/a.1")
    page("man/de/man1/a.1")
    assert_equal(where("a", LANGUAGE="de"), ["man/de/man1/a.1"])
    assert_equal(where("a", LANGUAGE="de", LC_ALL="C"), ["man/man1/a.1"])
