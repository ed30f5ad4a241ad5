"""quire explain, given a shell line. The pages are those in manual/."""

import json
import os
from pathlib import Path

from cli.manuals import page
from harness import assert_equal, assert_in, quire

MANUAL = str(Path(__file__).parent / "manual")


def explain(*words, manual=MANUAL, shell="/bin/bash"):
    return quire("explain", "-M", manual, *words, env={"SHELL": shell})


def parts(*words, **where):
    return json.loads(explain("--json", *words, **where).stdout)


def outline(line, **where):
    """The name of each part, with the words that got an entry if it is a command."""
    result = explain("--json", line, **where)
    assert_equal(result[1:], ("", 0))
    return [" ".join([part["name"], *(entry["word"] for entry in part["entries"] if part["kind"] == "command")])
            for part in json.loads(result.stdout)]


def texts(line, **where):
    return [entry["text"] for part in parts(line, **where) for entry in part["entries"]]


def test_layout():
    assert_equal(explain("brew -f | brew -f 2>log | cd x").stdout,
                 "brew(1) - make tea\n\n  -f     Use force.\n\n"
                 "| in bash(1) - pass the output of one command to the next\n\n"
                 "  Pipelines\n         The standard output goes on.\n\n"
                 "2>log in bash(1) - write standard error to log\n\n  [n]> file\n         Open it for writing.\n\n"
                 "cd in bash(1) - a builtin of the shell\n\n  cd [-LP] [dir]\n         Go there.\n")


def test_quotes_hide_operators():
    assert_equal(outline(r'''b'r'"ew" 'a | b' "c; d" e\&f $'it\'s >' "-f" # | limit'''), ["brew -f"])
    assert_equal(outline("$ brew \\\n -f"), ["brew -f"])


def test_lists_and_redirections():
    assert_equal(outline("brew <in -f 2>&1 && brew >&log || brew &>>all & brew; brew;"),
                 ["brew -f", "<in", "2>&1", "&&", "brew", ">&log", "||", "brew", "&>>all", "&", "brew", ";", "brew"])
    assert_equal([part["description"] for part in parts("2>&1 3<&- >/dev/null 2>>'a b'")],
                 ["write standard error to the same place as standard output", "close descriptor 3",
                  "throw standard output away", "append standard error to a b"])
    assert_equal(outline("brew <<END\nnonsense | here\nEND\nbrew -f"), ["brew", "<<END", "brew -f"])


def test_substitutions():
    assert_equal(outline('brew "$(brew "$(cd)")" -f `cd` <(cd) $((1|2)) ${a%.c} \'$(no)\''),
                 ["brew -f", "$(...)", "brew", "$(...)", "cd", "`...`", "cd", "<(...)", "cd", "$((...))", "${a%.c}"])
    assert_equal(texts(": ${a%.c}"), ["Cut the end."])


def test_nothing_is_run_or_expanded():
    assert_equal(parts("$(touch a) `touch b` >c $HOME ~ *")[0]["name"], "$(touch a)")
    assert_equal(os.listdir(), [])


def test_assignments():
    assert_equal(outline("CUP=1 brew; a=(x y)"), ["CUP=1", "brew CUP", ";", "a=(x y)"])


def test_compound_commands():
    assert_equal(outline("for a in b c; do if ! brew; then (cd); fi; done"), ["for", "if", "!", "brew", "(...)", "cd"])
    assert_equal(outline("case $a in x|y) brew;; (*) cd;; esac"), ["case", "brew", "cd"])
    assert_equal(outline("tea() { brew; }; tea -x"), ["tea()", "{", "brew", ";", "tea"])
    assert_equal(texts("[[ -f a && (b < c) ]]"), ["Test.", "Is a file."])
    assert_equal(texts("[ ! -f a ]"), ["Judge.", "Is a file."])


def test_commands_that_run_commands():
    assert_equal(outline("limit -s cd 5 CUP=1 brew -f"), ["limit -s", "brew CUP -f"])
    assert_equal(outline("limit 5 'brew -f | cd'"), ["limit", "brew -f", "|", "cd"])
    assert_equal(outline(r"brew -then limit -s 1 \; -f"), ["brew -then", "limit -s", "brew -f"])
    assert_equal(outline("brew --hook='limit -s 1'"), ["brew --hook", "limit -s"])
    assert_equal(outline("bash -c 'brew -f' x"), ["bash -c", "brew -f"])
    assert_equal(outline("exec -a x brew -f; alias t='limit -s 1'"), ["exec", "brew -f", ";", "alias", "limit -s"])
    assert_equal([part["name"] for part in parts("limit", "5", "brew", "-f")], ["limit", "brew"])


def test_own_subcommands_are_not_run():
    page("man/man1/mux.1", ".SH SYNOPSIS\nmux [command]\n.SH COMMANDS\nMany.\n")
    assert_equal(outline("mux brew", manual=f"man:{MANUAL}"), ["mux"])


def test_builtins():
    assert_equal(texts("read -d -r")[1:], ["Stop there."])
    assert_equal(texts("read -r")[1:], ["Keep backslashes."])
    assert_equal(outline("cd -P; echo a -z"), ["cd", ";", "echo"])
    assert_equal(explain("cd -z").stderr, "No entry for -z in bash(1)\n")
    assert_equal([part["kind"] for part in parts("echo a | /bin/echo | limit 1 echo") if part["name"] == "echo"],
                 ["builtin", "command", "command"])
    assert_equal([parts(name)[0]["kind"] for name in ("echo", "cd")], ["command", "builtin"])


def test_the_users_shell():
    assert_equal(texts("cd x", shell="/bin/zsh"), ["Go there."])
    page("man/man1/zshbuiltins.1", ".TP\n\\fBcd\\fP [ \\fIarg\\fP ]\nGo, in zsh.\n")
    assert_equal(texts("cd x", shell="/bin/zsh", manual=f"man:{MANUAL}"), ["Go, in zsh."])
    page("share/fish/man/man1/fish-language.1")
    page("share/fish/man/man1/cd.1", ".TP\n\\-q\nGo, in fish.\n")
    os.mkdir("bin")
    assert_equal(texts("brew (cd -q)", shell=f"{os.getcwd()}/bin/fish"), ["Go, in fish."])


def test_without_a_page_for_the_shell():
    page("man/man1/tool.1")
    assert_equal(explain("tool >log", manual="man"),
                 ("tool(1) - a test\n\n>log - write standard output to log\n", "", 0))


def test_numbers_and_values():
    assert_equal(texts("brew -15f"), ["So many.", "Use force."])
    assert_equal(outline("brew -pf -u"), ["brew -p -f -u"])
    assert_equal(parts("brew -u")[0]["entries"][0]["tag"], "--urn|-u")


def test_modes():
    assert_equal(texts("permit u+x a"), ["The owner is u.\n\nTo add, use +; to run, x."])
    assert_equal(texts("permit 644 a"), ["Or give octal digits."])


def test_subcommand_that_is_shortened():
    assert_equal(outline("brew st show slowly"), ["brew-steep show slowly"])


def test_long_entry():
    short = explain("brew --kind green").stdout
    assert "Green tea" in short and "Black tea" not in short and short.endswith(" [...]\n")
    full = explain("--full", "brew --kind green").stdout
    assert_equal([full.count(text) for text in ("Black tea", "Green tea", "[...]")], [1, 1, 0])
    assert_equal([parts(*words)[0]["entries"][0]["complete"]
                  for words in (["brew -kgreen"], ["--full", "brew -kgreen"])], [False, True])


def test_json():
    result = explain("--json", "brew -n1 -z|nope")
    brew, _, nope = json.loads(result.stdout)
    assert_equal(brew, {"kind": "command", "name": "brew", "description": "make tea", "page": "brew", "section": "1",
                        "path": f"{MANUAL}/man1/brew.1", "missing": ["-z"],
                        "entries": [{"word": "-n", "tag": "-n, --lines=NUM", "terms": ["-n", "--lines"],
                                     "anchor": "-n", "text": "So many.", "complete": True}]})
    assert_equal((nope["kind"], result.status), ("unknown", 16))


def test_bad_lines_lose_nothing():
    for line, problem in (("brew -f 'é", "9: quote is not closed"), ("é=1 $(brew -f", "5: bracket is not closed"),
                          ("brew -f )", "9: bracket closes nothing"), ("brew -f " + "$(" * 99, "nested too deeply"),
                          ("brew -f " + "${a:-" * 99, "nested too deeply"), ("brew -f|" * 999, "too many commands"),
                          ("brew -f; " + "exec " * 99, "too many commands"),
                          ("brew" + " -f" * 9999, "too many options")):
        result = explain(line)
        assert_in("Use force.", result.stdout)
        assert_in(problem, result.stderr)
        assert_equal(result.status, 2)


def test_control_characters_do_not_reach_the_terminal():
    result = explain("brew >'\033[2J' | \033]0")
    assert "\033" not in result.stdout + result.stderr
