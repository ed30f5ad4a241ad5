"""Every command reports a full disk, a limit on the size of files, and a lack of memory."""

from pathlib import Path

from cli.manuals import page
from harness import Skip, assert_equal, assert_in, need_feature, program, run


def limited(script, command):
    environment = {"MANPATH": "man", "XDG_CACHE_HOME": str(Path("cache").resolve())}
    return run(["sh", "-c", script, "sh", str(program()), *command.split()], env=environment)


def assert_failed(command, result, status, message):
    assert_equal((command, result.status, result.stderr.count(message)), (command, status, 1))


def assert_write_errors(script, reason):
    need_feature("SQLITE")
    page("man/man1/a.1", ".BR absent (1)\n")
    for command, status in [("man a", 2), ("man -w a", 2), ("man -k test", 2), ("man -k --help", 2),
                            ("apropos test", 2), ("search test", 2), ("explain a", 2), ("soelim man/man1/a.1", 2),
                            ("makewhatis -n man", 6), ("mandb --help", 2), ("site --help", 6),
                            ("site -o out --broken-links man", 6)]:
        assert_failed(command, limited(script, command), status, f"cannot write the output: {reason}")


def test_full_disk():
    if not Path("/dev/full").exists():
        raise Skip("there is no /dev/full")
    assert_write_errors('exec "$@" >/dev/full', "No space left on device")


def test_limit_on_file_size():
    if "-fsanitize=thread" in program().with_name("compile-command").read_text():
        raise Skip("ThreadSanitizer writes a file of its own")
    assert_write_errors('ulimit -f 0; exec "$@" >output', "File too large")
    assert_in("File too large", limited('ulimit -f 1; exec "$@"', "site -o other man").stderr)


def test_out_of_memory():
    need_feature("SQLITE")
    if "-fsanitize" in program().with_name("compile-command").read_text():
        raise Skip("a sanitizer needs more address space")
    page("man/man1/large.1", ".TP\n.B tag\nneedle\n" * 100_000)
    assert_equal(limited('exec "$@"', "makewhatis man").status, 0)
    for command, status in [("man large", 2), ("man -wK needle", 2), ("search needle", 2), ("makewhatis -n man", 6),
                            ("mandb -qt", 2), ("site -o out man", 6)]:
        assert_failed(command, limited('ulimit -v 30000; exec "$@"', command), status, "out of memory")
