#compdef quire

local -a commands=(
  'apropos:find pages by keyword'
  'demandoc:print only the text of pages'
  'diff:show what changed between two editions of a page'
  'explain:show what the options of a command line mean'
  'groff:stand in for groff'
  'lexgrog:print the names and descriptions of pages'
  'makewhatis:build the index'
  'man:show a page'
  'mandb:build the index'
  'manpath:print the manual path'
  'nroff:stand in for nroff'
  'read:read pages with links, an outline and search'
  'search:find pages by a question in plain words'
  'site:make a static web site of manuals'
  'soelim:put included files in place'
  'whatis:describe a page in one line'
)
local -a candidates

if (( CURRENT > 2 && ${commands[(I)${(b)words[2]}:*]} )); then
  if [[ $PREFIX == -* ]]; then
    candidates=($($words[1] $words[2] --help | grep -oE -- ' --?[A-Za-z][a-z-]*'))
    compadd -a candidates
  elif [[ $words[2] == (man|read|whatis|explain) && -n $PREFIX && $PREFIX != */* ]]; then
    candidates=(${${(f)"$($words[1] whatis -l -w -- "$PREFIX*" 2>/dev/null)"}%% *})
    compadd -a candidates
  else
    _files
  fi
  return
fi

(( CURRENT == 2 )) && _describe command commands
_arguments \
  '-a[use a pager]' '-c[use no pager]' '-l[use a pager]' \
  '-I+[the system for pages that name none]:os=name' \
  '-j+[how many files to work on at once]:jobs' \
  '-K+[the encoding of the input]:encoding' \
  '-man[the input is man]' '-mdoc[the input is mdoc]' \
  '*-O+[options for the format]:option:(font= fragment hyphenate includes= indent= justify lang= man= mdoc paper= plain sgr style= tag= toc whole width=)' \
  '-T+[the output format]:format:(ascii html json lint locale man markdown pdf ps tree utf8)' \
  '*-W+[which messages to report]:level:(all base style warning error unsupp stop)' \
  '--help[print a summary]' '--version[print the version]' \
  '*:file:_files'
