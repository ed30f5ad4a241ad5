# bash completion for quire(1). Each command's options are read from its own --help.
# shellcheck shell=bash

_quire_offer() {
	mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

_quire() {
	local current=$2 previous=$3 command=()
	local commands='apropos demandoc diff explain groff lexgrog makewhatis man mandb manpath nroff read search site soelim whatis'
	((COMP_CWORD > 1)) && [[ " $commands " == *" ${COMP_WORDS[1]} "* ]] && command=("${COMP_WORDS[1]}")

	case ${command[*]}:$previous:$current in
	:-T:* | man:-T:*) _quire_offer 'ascii html json lint locale man markdown pdf ps tree utf8' "$current" ;;
	[gn]roff:-T:*) _quire_offer 'ascii html latin1 pdf ps utf8' "$current" ;;
	:-O:* | man:-O:* | read:-O:*)
		_quire_offer 'font= fragment hyphenate includes= indent= justify lang= man= mdoc paper= plain sgr style= tag= toc whole width=' \
			"$current"
		[[ ${COMPREPLY[*]} == *= ]] && compopt -o nospace
		;;
	:-W:*) _quire_offer 'all base style warning error unsupp stop' "$current" ;;
	*:*:-*) _quire_offer "$("$1" "${command[@]}" --help | grep -oE -- ' --?[A-Za-z][a-z-]*')" "$current" ;;
	man:-l:* | read:-l:* | *:*:*/*) ;;
	man:*:?* | read:*:?* | whatis:*:?* | explain:*:?*)
		_quire_offer "$("$1" whatis -l -w -- "$current*" 2>/dev/null | sed -n 's/^\([[:alnum:]_.:+-]*\) .*/\1/p')" \
			"$current"
		;;
	:*) ((COMP_CWORD == 1)) && mapfile -t COMPREPLY < <(compgen -f -W "$commands" -- "$current") ;;
	esac
	return 0
}

complete -o default -o filenames -F _quire quire
