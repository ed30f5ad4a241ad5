"""The key that explains the line being typed, in each real shell."""

import os
from pathlib import Path

from cli.manuals import need_programs
from cli.test_pager import terminal
from harness import program

HERE = Path(__file__).resolve().parent
KEYS = HERE.parent.parent / "share/keys"
# No history is written as the shell ends, and zsh does not take to the keys of vi.
SETTINGS = "HISTFILE=/dev/null EDITOR=ed VISUAL=ed"


def press_key(shell, arguments):
    need_programs(shell)
    os.mkdir("own")
    os.symlink(program().resolve(), "own/quire")
    # With this folder, fish does not start to make completions from the machine's manual.
    os.makedirs(".local/share/fish/generated_completions")
    with terminal(f"PATH=$PWD/own:$PATH MANPATH={HERE}/manual {SETTINGS} {shell} {arguments}") as session:
        session.type(f"source {KEYS}/explain.{shell}; echo re''ady", "Enter")
        session.wait_for("ready")
        session.type("brew -f 'a b' >made", "M-k")
        session.wait_for("Use force.", "-S", "-50")
        session.type(" still here")
        session.wait_for("brew -f 'a b' >made still here")
    assert not os.path.exists("made")


def test_bash():
    press_key("bash", "--norc")


def test_zsh():
    press_key("zsh", "-f")


def test_fish():
    press_key("fish", "--no-config --private")
