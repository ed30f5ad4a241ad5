# fish completion for quire(1). Each command's options are read from its own --help.

set -l commands apropos demandoc diff explain groff lexgrog makewhatis man mandb manpath nroff read search site soelim whatis
set -l formatting "not __fish_seen_subcommand_from $commands"

function __quire_options
    string match -q -- '-*' (commandline -ct); or return
    quire (commandline -opc)[2] --help | string match -ar -- '(?<= )--?[A-Za-z][a-z-]*'
end

function __quire_pages
    set -l start (commandline -ct)
    test -n "$start"; and quire whatis -l -w -- "$start*" 2>/dev/null | string replace -r ' .*? - ' \t
end

complete -c quire -n __fish_use_subcommand -a "$commands"
complete -c quire -n "__fish_seen_subcommand_from $commands" -a '(__quire_options)'
complete -c quire -n '__fish_seen_subcommand_from man read whatis explain' -a '(__quire_pages)'

complete -c quire -n $formatting -s a -s l -d 'Use a pager'
complete -c quire -n $formatting -s c -d 'Use no pager'
complete -c quire -n $formatting -s I -x -a os= -d 'The system for pages that name none'
complete -c quire -n $formatting -s j -x -d 'How many files to work on at once'
complete -c quire -n $formatting -s K -x -d 'The encoding of the input'
complete -c quire -n $formatting -o man -o mdoc -d 'The language of the input'
complete -c quire -n $formatting -s O -x -d 'Options for the format' \
    -a 'font= fragment hyphenate includes= indent= justify lang= man= mdoc paper= plain sgr style= tag= toc whole width='
complete -c quire -n $formatting -s T -x -d 'The output format' \
    -a 'ascii html json lint locale man markdown pdf ps tree utf8'
complete -c quire -n $formatting -s W -x -d 'Which messages to report' -a 'all base style warning error unsupp stop'
complete -c quire -l help -d 'Print a summary'
complete -c quire -n $formatting -l version -d 'Print the version'
