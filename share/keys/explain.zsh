# Alt-k explains the line that is being typed, and leaves it as it is. Source this from ~/.zshrc.

quire-explain-line() {
  [[ $PREBUFFER$BUFFER == *[^[:space:]]* ]] || return 0
  zle -I
  # The space makes a shell line of a single word too.
  SHELL=zsh quire explain -- "$PREBUFFER$BUFFER "
  print
}

zle -N quire-explain-line
bindkey -M emacs '\ek' quire-explain-line
