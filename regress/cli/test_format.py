"""The command line of `quire FILE...`, which is that of mandoc(1)."""

import os
import pty
import subprocess
import termios
from pathlib import Path

from harness import TIMEOUT_SECONDS, assert_equal, assert_in, man_page, mdoc_page, plain, program, quire, run, write

# One page for each level of message, with the exit status that it earns.
FLAWS = {"style": ("text \n", 1), "warning": ("a\\qb\n", 2), "error": (".XY\ntext\n", 3),
         "unsupp": (".lc_ctype C\ntext\n", 4)}


def on_terminal(*arguments, columns=80, env=None):
    """What a terminal shows when it is both standard output and standard error."""
    reader, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, columns))
    shown = b""
    with subprocess.Popen([program(), *arguments], stdin=terminal, stdout=terminal, stderr=terminal,
                          env={"PATH": os.environ["PATH"], "LC_ALL": "C.UTF-8", **(env or {})}) as process:
        os.close(terminal)
        try:
            while chunk := os.read(reader, 4096):
                shown += chunk
        except OSError:
            pass  # Linux's way to say that the other end has closed.
        process.wait(TIMEOUT_SECONDS)
    os.close(reader)
    return shown.decode().replace("\r\n", "\n")


def test_file_and_standard_input_agree():
    page = write("case.1", man_page("hello\n"))
    from_file = quire(page)
    assert_in("hello", from_file.stdout)
    assert_equal((from_file.stderr, from_file.status), ("", 0))
    assert_equal(quire(stdin=page.read_text()), from_file)
    assert_equal(quire("-", stdin=page.read_text()), from_file)


def test_double_dash_ends_options():
    write("-T", man_page("hello\n"))
    assert_in("hello", quire("--", "-T").stdout)


def test_help_and_version():
    for option, start in ("--help", "usage: quire "), ("--version", "quire "):
        result = quire(option)
        assert result.stdout.startswith(start), result
        assert_equal((result.stderr, result.status), ("", 0))


def test_answers_to_the_name_mandoc():
    Path("mandoc").symlink_to(program())
    assert_in("hello", run(["./mandoc", "-Tascii"], man_page("hello\n")).stdout)


def test_locale_chooses_the_encoding():
    for env, dash in (({"LC_ALL": "C"}, "--"), ({"LC_ALL": "de_DE.utf8@euro"}, "—"),
                      ({"LC_ALL": "", "LANG": "en_US.UTF-8"}, "—"),
                      ({"LC_ALL": "", "LC_CTYPE": "POSIX", "LANG": "en_US.UTF-8"}, "--")):
        assert_in(f"a{dash}b", quire(stdin=man_page("a\\(emb\n"), env=env).stdout)


def test_format_overrides_the_locale():
    assert_in("a—b", quire("-Tutf8", stdin=man_page("a\\(emb\n"), env={"LC_ALL": "C"}).stdout)


def test_language_can_be_forced():
    page = ".Sh ONE\n.Fl a\n.SH TWO\n.B b\n"
    assert_in("-a", plain(quire("-mdoc", stdin=page).stdout))
    as_man = plain(quire("-man", stdin=page).stdout)
    assert "TWO" in as_man and "-a" not in as_man, as_man
    assert_equal(quire("-mandoc", stdin=page), quire(stdin=page))


def test_system_names_the_footer():
    assert quire("-I", "os=My OS", stdin=mdoc_page("a\n")).stdout.splitlines()[-1].startswith("My OS ")


def test_output_options_combine():
    page = man_page(".B one\n" + "word " * 20 + "\n")
    joined = quire("-O", "width=30,indent=2,plain", stdin=page)
    assert_in("\n  one word word word word word\n", joined.stdout)
    assert_equal(quire("-Owidth=30", "-Oindent=2", "-Oplain", stdin=page), joined)


def test_bad_arguments():
    for arguments in (["-Z"], ["-T"], ["-T", "nosuch"], ["-O", "nosuch"], ["-O", "width"], ["-O", "width=0"],
                      ["-O", "width=9x"], ["-O", "width=40,width=50"], ["-O", "justify=1"], ["-W", "nosuch"],
                      ["-W", "no-nosuch"], ["-K", "nosuch"], ["-I", "nosuch"], ["-Ios=a", "-Ios=b"]):
        result = quire(*arguments, stdin=man_page("a\n"))
        assert_equal((arguments, result.stdout, result.status), (arguments, "", 5))
        assert result.stderr, arguments


def test_flaws_are_silent_by_default():
    for body, _ in FLAWS.values():
        assert_equal(quire(stdin=man_page(body))[1:], ("", 0))


def test_status_is_the_worst_level_reported():
    for threshold, (_, least) in FLAWS.items():
        for body, status in FLAWS.values():
            result = quire("-W", threshold, stdin=man_page(body))
            assert_in("TEST", plain(result.stdout))
            assert_equal((bool(result.stderr), result.status), (True, status) if status >= least else (False, 0))


def test_lint_writes_only_messages():
    result = quire("-Tlint", write("case.1", man_page("a\\qb\n")))
    assert result.stdout.startswith("quire: case.1:5:") and result.stdout.endswith(" [escape-undefined]\n"), result
    assert_equal((result.stdout.count("\n"), result.stderr, result.status), (1, "", 2))


def test_lint_of_a_clean_page():
    assert_equal(quire("-Tlint", stdin=mdoc_page("text\n")), ("", "", 0))


def test_messages_are_in_the_order_of_the_page():
    lines = quire("-Tlint", stdin=man_page(".UR a\nb \n.XY\n")).stdout.splitlines()
    assert_equal([line.split(":")[2] for line in lines], ["5", "6", "7"])


def test_one_message_can_be_silenced():
    result = quire("-Tlint", "-W", "style,no-macro-unknown", stdin=man_page(".XY\ntext \n"))
    assert_equal((result.stdout.count("\n"), result.status), (1, 1))
    assert_in("[trailing-space]", result.stdout)


def test_a_failure_cannot_be_silenced():
    result = quire("-W", "no-file-missing", "absent.1")
    assert_in("[file-missing]", result.stderr)
    assert_equal(result.status, 5)


def test_several_files():
    pages = [write(f"{word}.1", man_page(f"{word}\n")) for word in ("first", "second")]
    first, second = (quire(page).stdout for page in pages)
    both = quire(*pages).stdout
    assert both.startswith(first) and both.endswith(second) and len(both) > len(first + second), both


def test_a_page_leaves_nothing_to_the_next():
    first = write("first.1", man_page(".ds s leak\n.nr n 5\n.tr ab\n.rm B\n.ll 20n\n.ft I\n.nf\n.ec !\ntext\n"))
    second = write("second.1", man_page("a\\*s\\nn\n.B bold\n"))
    assert quire(first, second).stdout.endswith(quire(second).stdout)


def test_a_missing_file_does_not_end_the_run():
    result = quire("absent.1", write("case.1", man_page("hello\n")))
    assert_in("hello", result.stdout)
    assert_in("absent.1", result.stderr)
    assert_equal(result.status, 5)


def test_stop_ends_at_the_first_bad_page():
    good, bad = write("good.1", man_page("good\n")), write("bad.1", man_page(".XY\nbad\n"))
    result = quire("-W", "error,stop", good, bad, good)
    assert_equal((result.stdout, result.status), (quire(good).stdout, 3))


def test_caret_and_fix_on_a_terminal():
    shown = on_terminal("-Tlint", write("case.1", man_page("日本 a \n"))).splitlines()
    assert_equal(shown[1:], ["     5 | 日本 a ", "       |       ^", "       = fix: delete it"])


def test_excerpt_holds_no_control_characters():
    shown = on_terminal("-Tlint", write("case.1", man_page(".XY \x1b[1m\na\n")))
    assert "\x1b" not in shown and ".XY " in shown, shown


def test_pager_only_when_asked_and_on_a_terminal():
    page, env = write("case.1", man_page("hello\n")), {"MANPAGER": "sed s/hello/paged/", "PAGER": "false"}
    assert_in("paged", on_terminal("-a", page, env=env))
    assert_in("paged", on_terminal("-l", page, env=env))
    assert_in("hello", on_terminal(page, env=env))
    assert_in("hello", on_terminal("-a", "-c", page, env=env))
    assert_in("hello", quire("-a", page, env=env).stdout)


def test_paged_output_fits_a_narrow_terminal():
    shown = on_terminal("-a", write("case.1", man_page("hello\n")), columns=50, env={"PAGER": "cat"})
    assert_equal(len(shown.splitlines()[0]), 49)


def test_source_date_epoch_sets_the_clock():
    page = man_page("\\n[year] \\n(mo \\n(dy \\n(dw \\n[hours] \\n[minutes] \\n[seconds]\n")
    assert_in("2001 9 9 1 1 46 40", quire(stdin=page, env={"SOURCE_DATE_EPOCH": "1000000000"}).stdout)
