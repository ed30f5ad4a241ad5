"""Hostile pages end, in bounded memory, with a message that names the limit. `make bench` times them."""

import gzip
import os
import re
import resource
import subprocess
from pathlib import Path

from harness import Skip, assert_equal, assert_in, man_page, plain, program, quire, run, write
from hostile import HOSTILE, HOSTILE_DOCUMENTS, large_page

MEGABYTES = 512


def confined(*arguments, megabytes=MEGABYTES, stdout=subprocess.PIPE):
    if "-fsanitize" in program().with_name("compile-command").read_text():
        raise Skip("a sanitizer needs more address space")

    def confine():
        resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2)

    return subprocess.run([program(), *arguments], stdout=stdout, stderr=subprocess.PIPE, preexec_fn=confine,
                          env={"LC_ALL": "C.UTF-8"}, text=True, errors="replace", timeout=120)


def make_test(name):
    def test():
        limit, make = HOSTILE[name]
        result = confined("-O", "plain", write("man1/case.1", make()), write("man1/next.1", man_page("following\n")))
        assert_equal(result.returncode, 3)
        messages = [line for line in result.stderr.splitlines() if "[limit-" in line]
        assert_equal(len(messages), 1)
        assert_in(f"[limit-{limit}]", messages[0])
        assert_in("case.1", messages[0])
        assert_in("one test", result.stdout[:1000])
        assert_in("following", result.stdout[-1000:])

    test.__module__ = __name__
    return test


globals().update({f"test_{name}": make_test(name) for name in HOSTILE})


def test_hostile_documents():
    for name, (limit, source) in HOSTILE_DOCUMENTS.items():
        result = confined("nroff", write("case.roff", source), stdout=subprocess.DEVNULL)
        assert_equal((name, result.returncode, re.findall(r"case.roff.*\[limit-(\w+)]", result.stderr)),
                     (name, 2, [limit]))


def test_large_page_is_whole():
    page = large_page()
    assert len(page) > 15_000_000
    result = confined("-O", "plain", write("large.1.gz", gzip.compress(page.encode(), 1)))
    assert_equal((result.returncode, result.stderr), (0, ""))
    assert_equal(result.stdout.count("--option-"), page.count(".TP"))


def test_out_of_memory_is_reported():
    result = confined(write("large.1", large_page()), write("next.1", man_page("following\n")), "-j", "1", megabytes=60)
    assert_equal(result.returncode, 6)
    assert_in("large.1: SYSERR: out of memory", result.stderr)
    assert_in("following", result.stdout)


def test_full_disk_is_reported():
    if not Path("/dev/full").exists():
        raise Skip("there is no /dev/full")
    for arguments in ([], ["-T", "html"], ["-T", "pdf"], ["-T", "lint"], ["-j", "2", "a.1"], ["--help"]):
        write("a.1", man_page(".XX\n"))
        result = run(["sh", "-c", '"$@" >/dev/full', "sh", str(program()), *arguments, "a.1"])
        assert_equal((arguments, result.status), (arguments, 6))
        assert_in("cannot write the output: No space left on device", result.stderr)


def test_includes_stay_in_the_tree():
    write("secret", "classified\n")
    includes = f".so ../secret\n.so {os.path.abspath('secret')}\n.mso ../secret\n.cf ../secret\n"
    write("tree/man1/a.1", man_page(includes + "after\n"))
    result = quire("tree/man1/a.1")
    assert "classified" not in result.stdout + result.stderr
    assert_equal(result.stderr.count("[include-outside]"), 3)
    assert_in("after", plain(result.stdout))


def test_positions_cost_only_what_is_new():
    item = ".PP\n.mk\ntag\n.RS\n.rt\nSome words.\n.RE\n"
    page = write("page.1", man_page(".de t\n..\n.wh 13000v t\n" + item * 6000 + "The end.\n"))
    shown = quire("-T", "ascii", "-O", "plain", page).stdout
    assert_equal(shown.count("tag    Some words."), 6000)
    assert_in("The end.", shown)
