#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# The command line and the forms of output.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "help and version go to standard output" {
    shows 'resq lint' --help
    shows 'Examples:' merge --help
    shows '--batch' help query
    exits 0 resq --version
    [[ $out == 'resq '[0-9]* ]]
    refuses 'Usage:'
}

@test "options may stand anywhere" {
    put -db 'a: 1'
    gives 1 -F xlib query a -q ./-db
    POSIXLY_CORRECT=1 gives 1 query a ./-db -q
    gives 1 query -- a -db
}

@test "each slip gets a message that says what to do" {
    put db 'a: 1'
    while IFS='|' read -r message words; do
        read -ra arguments <<<"$words"
        refuses "$message" "${arguments[@]}" </dev/null
    done <<'END'
did you mean query|qeury a db
did you mean query|get a db
begin with query|db
did you mean --explain|query a db --explian
no option -x|query a db -x
see resq dump --help|dump --frobnicate
takes no argument|dump --all=yes
needs an argument|query a db -c
needs a NAME|query
the name comes first|query db a
resq merge --server --load FILE|-merge db
two dashes|merge -output db
-F xlib|merge -nocpp db
option of resq merge|query a db --into db
cannot be used together|dump --strict --keep-going db
needs --output-file, --into or --load|merge -n db
needs --app|dump -c A db
belongs after the -k|query -c A -k a db
one of: text json tsv sh|dump -O xml db
one of: attributes|dump --kind type db
one of: attributes|dump --kind action --kind type db
no format 'yaml'|dump -F yaml db
does not apply to X resources|query -s s a db
does not apply to stanzas|query -F ini -g a db
only the text form|query --explain -O json a db
text or json|lint -O sh db
needs -O sh|dump --prefix p db
cannot start a shell variable|dump -O sh --prefix ;x db
only one purpose|query --batch -
cannot be edited in place|merge --into - db
name no other FILE|lint --fix - db
name no other FILE|lint --stdin-name x db
path of --stdin-name is empty|lint --stdin-name=
no rule 'x'|lint --disable duplicate,x db
takes a number|query --action A --arg-count x
use resq dump -s|merge -s s db
END
    same "$(ls)" db
}

@test "a verb that is no subcommand gets the command that does it" {
    refuses 'resq query --explain NAME FILE' explain a db
    refuses "resq merge --into FILE -e 'NAME: VALUE'" set a 1
    refuses 'resq merge --into FILE --remove NAME' unset a
    refuses 'resq merge --load FILE' load db
    refuses 'resq lint --fix FILE' fix db
}

@test "another tool's name for a form of output gets ours" {
    refuses 'use -O json' lint --format json db
    refuses 'use -O json' lint --json db
    refuses "already in gcc's form" lint -O gcc db
    refuses "already in gcc's form" lint --format=gcc db
    refuses 'use --diff' lint -F diff db
    refuses '-O the form of the output' lint -f gcc db
    refuses 'use -O sh' dump -O shell db
    refuses 'use -O tsv' dump -F csv db
    refuses 'which -F ini chooses' merge -O ini db
    exits 2 resq lint -O yaml db
    [[ $err == *'one of: text json' ]]
}

# hints STATUS TEXT ARGUMENT...: the last message is a hint that ends in TEXT.
hints() {
    exits "$1" resq "${@:3}"
    [[ ${err##*$'\n'} == 'resq: hint: '*"$2" ]] || { echo "$err" && return 1; }
}

@test "a pattern in place of a name gets a query that works" {
    use_bare_machine
    put db '*.color1: red'
    hints 2 "resq query any.color1; for the lines that may set it: resq dump --match '*color1'" query '*.color1' db
    gives red query any.color1 db
    gives $'*color1:\tred' dump --match '*color1' db
    hints 2 'resq query -p xterm color1' query 'XTerm*color1' db
    hints 2 'ask for the resource alone: color1' query -p xterm '*color1' db
    hints 2 "resq dump --match 'it'\\''s*'" query "it's*" db
}

@test "a class that is too short gets the whole one" {
    use_bare_machine
    put db 'XTerm.VT100.Font: fixed'
    hints 2 'use -c XTerm.VT100.Font, or let resq find the class: resq query -p xterm font' query xterm.vt100.font -c XTerm db
    gives fixed query xterm.vt100.font -c XTerm.VT100.Font db
    hints 2 '-c MyBar.Clock.Font, or let -g guess them' query mybar.clock.font -c MyBar db
    hints 2 'String is a type and no class; leave -c out, and convert with --as' query Xft.dpi -c String db
    hints 2 '-p finds the class' query -p xterm vt100.font -c Font db
}

@test "an entry in another format's syntax is shown in the right one" {
    use_examples
    use_bare_machine
    hints 2 "-e 'Xft.dpi: 144'" merge --into Xresources -e Xft.dpi=144
    hints 2 "-e 'Xft.dpi: 144'" merge --into Xresources -e 'Xft.dpi 144'
    hints 2 "-e 'Xft.dpi: 144'" merge -DX -e 'Xft.dpi = 144'
    hints 0 "-e 'URxvt.font: xft:Mono'" merge Xresources -e URxvt.font=xft:Mono
    hints 0 "-e '*font: fixed'" query -p xterm font Xresources -e '*font=fixed'
    hints 2 "-e 'port = 23'" merge --into hosts.conf -s web1 -e 'port: 23'
    hints 2 "-e 'ICON memo'" merge --into types.dt -s NOTE -e ICON=memo
    gives 'a = 1' merge -e a=1
    gives x=y query a Xresources -e 'a: x=y'
}

@test "a name that starts with its stanza or record gets -s" {
    use_examples
    put user '* AIX' root: $'\tmaxage = 8'
    put .gitconfig '[remote]' 'a = 1' '[remote "origin"]' 'url = x'
    hints 1 'resq query -s root maxage' query root.maxage user
    hints 1 'resq query -s root maxage' query root:maxage user
    hints 1 "resq query -s 'remote \"origin\"' url" query remote.origin.url .gitconfig
    gives x query -s 'remote "origin"' url .gitconfig
    hints 2 'resq query -s NOTE ICON' query NOTE.ICON types.dt
    hints 2 "-s root -e 'maxage = 4'" merge --into user -e root.maxage=4
    for quiet in 'guest.maxage' '-q root.maxage'; do
        read -ra arguments <<<"$quiet"
        misses query "${arguments[@]}" user
        same "$err" ''
    done
    gives 0 query -d 0 root.maxage user
}

@test "several names without -k get it" {
    use_bare_machine
    put theme '*color0: black'
    hints 2 '-k color0 -k color1 -k color2' query color0 color1 color2 theme
    hints 2 '-k color0 -k color1' query -p xterm color0 color1
    refuses 'No such file' query color0 them
    lacks "$err" hint
}

@test "several paths after --type-of get --paths-from" {
    put dir/a 'some text'
    put dir/b 'more text'
    hints 2 '--paths-from -' query --type-of dir/*
    : >dir/b
    hints 1 '--paths-from -' query --type-of dir/*
    criteria ANY 'NAME_PATTERN *' >dir/types
    gives ANY query --type-of dir/a dir/types
}

@test "a terminal as standard input gets a hint" {
    contains "$(at_terminal 'resq dump; echo "status $?"')" $'~/.Xresources\nstatus 2'
}

@test "colour appears only on a terminal, or when asked for" {
    put db 'a: 1' oops
    contains "$(at_terminal 'resq lint db')" $'\033['
    lacks "$(at_terminal 'NO_COLOR=1 resq lint db')" $'\033['
    shows $'\033[' lint --color always db
    exits 1 resq lint db
    lacks "$out" $'\033['
}

@test "a failed write is an error, and a closed pipe is quiet" {
    seq -f 'a%g: 1' 100000 >db
    exits 2 sh -c 'resq dump db >/dev/full'
    contains "$err" 'No space left'
    exits 0 sh -c 'resq dump db | head -n 1; trap "" PIPE; resq dump db | head -n 1'
    same "$err" ''
}

@test "json has the entry, the query and whether it was found" {
    put db '*a: "x"\n\351'
    exits 1 resq query -O json -k b.a -k c db
    same "$out" '{"query":"b.a","found":true,"name":"*a","value":"\"x\"\n\u00e9","file":"db","line":1,"encoding":"latin1"}
{"query":"c","found":false}'
    gives '{"query":"c","found":false,"value":"d"}' query -O json c -d d db
    gives '{"scope":"s","name":"x","value":"1","file":"<-e>","line":1,"append":true}' merge -O json -s s -e 'append x = 1'
}

@test "tsv escapes, and names the scope" {
    gives $'a\tx\\ty\\n\\\\\\001' dump -O tsv -e $'a: x\ty\\n\\\\\\001'
    gives $'s\tx\t1' query -O tsv -s s x -e 'x = 1'
}

@test "sh names variables after queries, and refuses what a shell cannot hold" {
    put db '*b: 1' 'a.b: 2' 'a-b: 3' 'nul: \000'
    gives "my_x_b='1'" query -O sh --prefix my_ x.b db
    refuses 'both be the shell variable resq_a_b' dump -O sh --match 'a*' db
    refuses NUL query -O sh nul db
    gives "resq_s_x='2 3'" dump -O sh -s s -e $'x = 1\nx = 2\nappend x = 3'
}

@test "any bytes survive -O sh in dash and bash, and nothing runs" {
    needs dash
    scripted xrm shell dash
    scripted xrm shell bash
}

@test "any bytes survive -O json in jq" {
    needs jq
    scripted xrm jq
}

@test "merge and dump sort by every byte of the name" {
    scripted xrm sorting
}

@test "every word for a boolean converts, in any letter case" {
    for word in true yes on 1 TRUE Yes oN; do
        gives true query --as boolean a -e "a: $word"
    done
    for word in false no off 0 FALSE No oFF; do
        gives false query --as boolean a -e "a: $word"
    done
}

@test "more than 16 keys are answered in order, and each is checked" {
    seq 40 | sed 's/.*/*k&: v&/' >db
    local keys=()
    for i in {40..1}; do
        keys+=(-k "a.k$i")
    done
    gives "$(seq -f v%g 40 -1 1)" query "${keys[@]}" db
    refuses "'a*b'" query "${keys[@]}" -k 'a*b' db
}

@test "json takes the encoding of a surrogate for bytes, and its neighbours for text" {
    for bytes in '\355\240\200' '\355\277\277'; do
        shows '"encoding":"latin1"' dump -O json -e "a: $bytes"
    done
    for bytes in '\355\237\277' '\356\200\200'; do
        shows "\"value\":\"$(printf '%b' "${bytes//\\/\\0}")\"" dump -O json -e "a: $bytes"
        lacks "$out" latin1
    done
}

@test "--explain has words for an empty value, and for a miss with no hint" {
    shows 'a is empty' query --explain a -e 'a:'
    shows 'no line that was read assigns it' query --explain -s s unheard -e 'a = 1'
}
