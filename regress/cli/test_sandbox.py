"""A command that reads pages can no longer run a program or open a socket."""

import os
import subprocess
from pathlib import Path

from harness import ROOT, Skip, assert_equal, man_page, need_feature, program, quire, run, write

REFUSED = ["socket refused", "program refused"]


def need_seccomp():
    need_feature("SECCOMP")
    if "Seccomp_filters:" not in Path("/proc/self/status").read_text():
        raise Skip("the kernel does not tell of its filters")


def filters_of(process):
    return int(Path(f"/proc/{process}/status").read_text().split("Seccomp_filters:")[1].split()[0])


def build_escape():
    command = program().with_name("compile-command").read_text().strip()
    if "-fsanitize" in command:
        raise Skip("a sanitizer must be the first library")
    library = Path("escape.so").resolve()
    subprocess.run(f"{command} -fPIC -shared -o '{library}' regress/cli/escape.c", shell=True, cwd=ROOT, check=True)
    return str(library)


def test_every_command_gives_up_programs_and_sockets():
    need_seccomp()
    page = str(write("man/man1/case.1", man_page("word\n")))
    environment = {"LD_PRELOAD": build_escape(), "MANPATH": str(Path("man").resolve()), "HOME": os.getcwd()}
    if "musl" not in program().with_name("compile-command").read_text():
        assert_equal(run(["true"], env=environment).stderr.splitlines(), ["socket allowed", "program allowed"])
    for arguments in ([page], ["-T", "pdf", page], ["-j", "2", page, page], ["man", "case"], ["man", "-l", page],
                      ["man", "-k", "case"], ["explain", "case", "-a"], ["apropos", "case"], ["whatis", "case"],
                      ["search", "word"], ["makewhatis", "man"], ["mandb"], ["site", "-o", "site", "man"],
                      ["lexgrog", page], ["soelim", page], ["demandoc", page], ["diff", page, page],
                      ["man", "-w", "case"], ["read", "case"], ["nroff", "-man", page]):
        assert_equal((arguments, quire(*arguments, env=environment).stderr.splitlines()[-2:]), (arguments, REFUSED))


def test_filter_is_in_force_before_a_page_is_read():
    need_seccomp()
    os.mkfifo("page.1")
    for arguments in ([], ["man", "-l"], ["lexgrog"], ["soelim"], ["demandoc"]):
        with subprocess.Popen([program(), *arguments, "page.1"], stdout=subprocess.DEVNULL) as process:
            # This waits until Quire has opened the other end.
            with open("page.1", "w") as pipe:
                filters = filters_of(process.pid)
                pipe.write(man_page("word\n"))
        assert_equal((arguments, filters), (arguments, filters_of("self") + 1))
