"""man -k and man -f: options mean the same on either side."""

from harness import assert_equal, assert_in
from indexing import command, page, titles


def twins():
    page("twin.1", "command", ".SH OPTIONS\n.TP\n.B \\-x\nmarks\n")
    page("twin.3", "function")
    page("other.1", "thing")


def test_options_of_man():
    twins()
    for mode in ("-k", "-f"):
        for options in (["-S", "3"], ["--sections=3", "-P", "cat", "--names-only", "-r", "prompt"]):
            for words in ([mode, *options, "twin"], [*options, mode, "twin"], [mode, "twin", *options]):
                assert_equal(titles("man", *words), ["twin (3)"])
    assert_equal(titles("man", "-k", "-a", "thing", "function", MANOPT="-O sgr"), ["other (1)", "twin (3)"])


def test_options_of_apropos():
    twins()
    assert_equal(titles("man", "-k", "-w", "t??ng"), ["other (1)"])
    assert_equal(titles("man", "-k", "--and", "twin", "function"), ["twin (3)"])
    assert_equal(command("man", "--and", "twin").status, 1)


def test_expressions():
    twins()
    assert_equal(titles("man", "-k", "-i", "Nm~^TW", "-a", "sec=3", "-o", "thing"), ["other (1)", "twin (3)"])
    assert_in("- -x", command("man", "-k", "-O", "Fl", "command").stdout)
