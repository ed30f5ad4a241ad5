"""The shell completions offer formats, commands, options and pages."""

import os
import shutil

from harness import ROOT, Skip, assert_equal, assert_in, man_page, need_feature, program, run, write

FOLDER = ROOT / "share/completions"


def shell(name, script, *arguments):
    if not shutil.which(name):
        raise Skip(f"there is no {name}")
    need_feature("SQLITE")
    write("man/man1/case.1", man_page("text\n"))
    here = os.getcwd()
    environment = {"PATH": f"{program().resolve().parent}:{os.environ['PATH']}", "MANPATH": f"{here}/man", "HOME": here}
    return run([name, "-c", script, *arguments], env=environment).stdout


def bash(line):
    script = f'''. {FOLDER}/quire.bash; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        _quire "$1" "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; echo "${{COMPREPLY[@]}}"'''
    return shell("bash", script, "bash", *line.split()).split()


def fish(line):
    offers = shell("fish", f"source {FOLDER}/quire.fish; complete -C '{line}'")
    return [offer.split("\t")[0] for offer in offers.splitlines()]


def check(complete):
    assert_equal(complete("quire -T mar"), ["markdown"])
    assert_equal(complete("quire expl"), ["explain"])
    assert_equal(complete("quire search --js"), ["--json"])
    assert_equal(complete("quire man cas"), ["case"])


def test_bash():
    check(bash)


def test_fish():
    check(fish)


def test_zsh():
    script = f'''zmodload zsh/zpty; zpty z zsh -f -i
        zpty -w z 'autoload -U compinit; compinit -u -D; alias quire="echo got"'
        zpty -w z 'setopt complete_aliases; _quire() {{ . {FOLDER}/quire.zsh }}; compdef _quire quire'
        zpty -w z $'quire -T mar\\t'; zpty -w z $'quire expl\\t'; zpty -w z exit; zpty -r z'''
    seen = shell("zsh", script)
    assert_in("got -T markdown", seen)
    assert_in("got explain", seen)
