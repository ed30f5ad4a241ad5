# Alt-k explains the line that is being typed, and leaves it as it is.
# Source this from ~/.config/fish/config.fish.

function quire_explain_line
    set -l line (commandline | string collect)
    string match -qr '\S' -- "$line"; or return 0
    echo
    # The space makes a shell line of a single word too.
    SHELL=(status fish-path) quire explain -- "$line "
    # fish paints the prompt and the line again over as many rows as they had.
    for row in (fish_prompt) (commandline)[2..]
        echo
    end
    commandline -f repaint
end

bind \ek quire_explain_line
