# Alt-k explains the line that is being typed, and leaves it as it is. Source this from ~/.bashrc.
# shellcheck shell=bash

_quire_explain_line() {
	[[ $READLINE_LINE == *[![:space:]]* ]] || return 0
	# The space makes a shell line of a single word too.
	SHELL=$BASH quire explain -- "$READLINE_LINE "
	echo
}

if [[ $- == *i* ]]; then
	bind -m emacs -x '"\ek": _quire_explain_line'
fi
