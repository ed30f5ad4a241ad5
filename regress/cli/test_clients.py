"""Other programs, using Quire as their man."""

from pathlib import Path

from cli.manuals import installed, need_programs, page
from harness import Skip, assert_equal, assert_in, run, write

BASH_COMPLETION = Path("/usr/share/bash-completion/bash_completion")


def neovim(*commands):
    need_programs("nvim")
    result = run(["nvim", "--headless", "-i", "NONE", "-u", "NORC", *(f"+{command}" for command in commands), "+qa!"],
                 env=installed())
    return result.stdout + result.stderr


def test_neovim_shows_a_page():
    page("man/man1/gadget.1.gz")
    page("man/man5/gadget.5", ".B strong\n")
    said = neovim("Man gadget(5)", "write! shown", "echo bufname()")
    assert_in("man://gadget(5)", said)
    assert_in("From man/man5/gadget.5 strong", Path("shown").read_text())


def test_neovim_follows_references_and_completes():
    page("man/man1/gadget.1", ".BR widget (3)\n")
    page("man/man3/widget.3.gz")
    said = neovim("Man gadget", "call search('widget')", "normal K", "write! shown",
                  "echo getcompletion('Man wid', 'cmdline')")
    assert_in("From man/man3/widget.3.gz", Path("shown").read_text())
    assert_in("['widget(3)']", said)


def test_neovim_misses_a_page():
    page("man/man1/gadget.1")
    assert_in("no manual entry for gadgte", neovim("Man gadgte").lower())


def test_git_help():
    need_programs("git")
    page("man/man1/git-commit.1.gz")
    env = {**installed(), "GIT_CONFIG_NOSYSTEM": "1"}
    # git puts its own folder first, where the real page may be.
    result = run(["git", "help", "-m", "commit"], env={**env, "MANOPT": "-M man"})
    assert_in("From man/man1/git-commit.1.gz", result.stdout)
    page("man/man1/git-gadget.1")
    write("bin/git-gadget", "#!/bin/sh\n").chmod(0o755)
    assert_in("From man/man1/git-gadget.1", run(["git", "help", "-m", "gadget"], env=env).stdout)


def complete(env, *words):
    script = f"""
        source {BASH_COMPLETION}
        _completion_loader man
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"
        COMP_POINT=${{#COMP_LINE}}
        [[ $(complete -p man) =~ -F\\ ([^ ]+) ]] && "${{BASH_REMATCH[1]}}" man "${{@: -1}}" "${{@: -2:1}}"
        echo "${{COMPREPLY[@]}}"
    """
    return sorted(run(["bash", "-c", script, "bash", *words], env=env).stdout.split())


def test_bash_completion():
    if not BASH_COMPLETION.exists():
        raise Skip("bash-completion is not installed")
    page("man/man1/gadget.1.gz")
    page("man/man5/gadgetrc.5")
    env = installed()
    assert_equal(complete(env, "man", "gad"), ["gadget", "gadgetrc"])
    assert_equal(complete(env, "man", "5", "gad"), ["gadgetrc"])
    assert_equal(complete(env, "man", "--loca"), ["--local-file", "--locale="])
