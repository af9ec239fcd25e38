#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003,SC2030,SC2031 # quotes hold inputs; each test has its own DISPLAY
# xrdb's command line. Each test starts the server that it talks to.

# shellcheck source=tests/server.bash
source "$BATS_TEST_DIRNAME/server.bash"

# as_xrdb_does ARGUMENT...: the two print the same, and exit alike.
as_xrdb_does() {
    local status=0
    xrdb "$@" >wanted 2>/dev/null </dev/null || status=$?
    exits $status resq --xrdb "$@" </dev/null
    same "$out" "$(<wanted)"
}

@test "random commands on one screen do what they do with xrdb" {
    needs Xvfb xrdb xroot cpp
    needs_libxcb
    scripted xrdb same_as_xrdb 1
}

@test "random commands on two screens do what they do with xrdb" {
    needs Xvfb xrdb xroot cpp
    needs_libxcb
    scripted xrdb same_as_xrdb 2
}

@test "real files are stored as xrdb stores them" {
    needs Xvfb xrdb cpp
    needs_libxcb
    needs_corpus
    scripted xrdb corpus "$SHARED/corpus/xresources"
}

@test "under a name that ends in xrdb, it takes the forms that logins use" {
    start_server
    ln -s "$(command -v resq)" xrdb
    ln -s xrdb resq-xrdb
    put a '#define INK #222222' '*.foreground: INK' 'Xft.dpi: 96'
    ./xrdb a
    server_holds $'*.foreground:\t#222222' $'Xft.dpi:\t96'
    ./xrdb -quiet -nocpp -merge - <<<'Xcursor.size: 24'
    ./resq-xrdb -o <<<'A.b: c'
    server_holds $'*.foreground:\t#222222' $'Xcursor.size:\t24' $'Xft.dpi:\t96' $'A.b:\tc'
    ./xrdb -q | cmp - held
    gives '' --xrdb -get absent
    ./xrdb -remove
    exits 1 xroot get RESOURCE_MANAGER
}

@test "Debian's login leaves the same with resq as xrdb, and needs no cpp" {
    local script=/etc/X11/Xsession.d/30x11-common_xresources
    [[ -f $script ]] || skip "needs Debian's Xsession"
    needs cpp dash run-parts
    start_server
    put site/first '#ifdef COLOR' '*customization: -color' '#endif' '*.font: fixed'
    put site/second 'Xft.dpi: 96' 'Xft.hinting: true /* of course */'
    put theme '#define INK #222222'
    put user '#include "theme"' '*.foreground: INK' 'Xft.dpi: 144' 'no colon'
    mkdir bin
    ln -s "$(command -v resq)" bin/xrdb
    ln -s "$(command -v run-parts)" bin

    local login="has_option() { true; }; SYSRESOURCES=site USRRESOURCES=user; . $script"
    dash -c "$login" 2>/dev/null
    xroot get RESOURCE_MANAGER >wanted
    xroot delete RESOURCE_MANAGER
    dash -c "PATH=bin; $login" 2>/dev/null
    xroot get RESOURCE_MANAGER | cmp - wanted
    same "$(wc -l <wanted)" 5
}

@test "each abbreviation means what it means to xrdb" {
    needs cpp
    start_server
    holding RESOURCE_MANAGER $'z:\t1'
    put a 'a: WIDTH'
    put b '#ifdef linux' 'b: 1' '#endif'
    local words
    while read -ra words; do
        as_xrdb_does -n "${words[@]}"
    done <<'END'
-q
-qu
-m -q
-q -m a
-qui a
-g z
-ge z a
-gl -q
-sc -q
-screens -q
-a -o a
-l a b
a -
a =80x24
-no a
-c cpp -undef b
-undef b
-nocpp -cpp cpp a
-sy -DA=b -DC= -Ud -Da.b=c"d -undef
-v
-h
-s
-re
-queryx
--merge
--
-get
-d
absent
END
    as_xrdb_does -display '' -query
}

@test "a missing include keeps the lines before it, and is reported" {
    start_server
    put a 'a: 1' '#include "gone"' 'b: 2'
    warns '' 'a:2:1: warning: cannot include' --xrdb -quiet -merge a
    server_holds $'a:\t1'
}

@test "a repeated name and a missing colon are reported, unless -quiet is given" {
    start_server
    put a 'a: 1' 'no colon' 'a: 2'
    warns '' 'a:2:1: warning: colon missing' --xrdb a
    contains "$err" 'a:3:1: warning: this line overrides an earlier one: a'
    gives '' --xrdb -quiet a
}

@test "the built-in preprocessor does not damage values, and seeks a pipe's includes here" {
    start_server -screen 0 64x64x24 -screen 1 64x64x8
    put colors 'a: café' 'b: https://example.org'
    gives '' --xrdb <<<'#include "colors"'
    server_holds $'a:\tcafé' $'b:\thttps://example.org'
}

@test "input that cannot be read leaves the server as it was" {
    start_server
    holding RESOURCE_MANAGER 'a: 1'
    put a 'b: 2'
    mkdir directory
    exits 1 resq --xrdb absent
    exits 1 resq --xrdb directory
    exits 1 resq --xrdb -cpp ./absent a
    contains "$err" 'cannot be started'
    exits 1 resq --xrdb -cpp 'echo b: 2; kill -9 $$; :' a
    server_holds 'a: 1'
}

@test "-cpp runs its command, and file names and symbols stay text" {
    needs m4
    start_server
    put 'my cpp' '#!/bin/sh' 'for word; do case $word in -DV=*) echo "v: $word" ;; esac; done' 'echo "file: $word"'
    chmod +x 'my cpp'
    put 'a; touch oops' 'a: PLANES'
    gives '' --xrdb -cpp "'./my cpp'" '-DV=$(touch oops) "`touch oops`"' 'a; touch oops'
    server_holds $'v:\t-DV=$(touch oops) "`touch oops`"' $'file:\ta; touch oops'
    [[ ! -e oops ]]
    gives $'a:\t24' --xrdb -n -cpp m4 <'a; touch oops'
}

@test "-E prints the command and what the preprocessor made" {
    needs cpp
    start_server
    put a 'a: PLANES'
    as_xrdb_does -n -E -cpp cpp -Ithere -DA=1 a
    as_xrdb_does -n -E -nocpp a
    shows $'a\na: 24\na:\t24' --xrdb -n -E a
}

@test "-edit keeps the permissions and follows a link, and its backup is the original" {
    start_server -screen 0 64x64x24 -screen 1 64x64x8
    xrdb -nocpp -global <<<'a: new'
    xrdb -nocpp -screens <<<'c: 3'
    printf '! mine\na: old\nb: 2' >real
    cp real original
    chmod 640 real
    ln -s real link
    gives '' --xrdb -edit link
    holds real '! mine' $'a:\tnew' 'b: 2' $'c:\t3'
    [[ -L link ]]
    cmp link.bak original
    same "$(find real link.bak -perm 640)" $'real\nlink.bak'

    printf 'a: 1\0b: 2\n' >binary
    exits 1 resq --xrdb -edit binary
    contains "$err" 'has NUL bytes'
}

@test "-retain keeps a server from resetting when its only client leaves" {
    needs Xvfb xrdb
    needs_libxcb
    mkfifo ready
    Xvfb -displayfd 1 -nolisten tcp >ready 2>/dev/null 3>&- &
    server=$!
    read -r number <ready
    gives '' --xrdb -display "unix:$number" -retain <<<'a: 1'
    same "$(xrdb -display "unix:$number" -query)" $'a:\t1'
}

@test "thirty merges at once lose nothing" {
    start_server
    local merges=()
    for i in {10..39}; do
        resq --xrdb -merge <<<"k$i: $i" 3>&- &
        merges+=($!)
    done
    wait "${merges[@]}"
    gives "$(for i in {10..39}; do printf 'k%d:\t%d\n' "$i" "$i"; done)" --xrdb -query
}

@test "a merge keeps of another program's odd lines what xrdb keeps" {
    start_server
    put new 'z: 1'
    holding RESOURCE_MANAGER '! note: old' 'no colon' '#a: 1' 'b: 2'
    xrdb -nocpp -quiet -merge new
    xroot get RESOURCE_MANAGER >wanted
    holding RESOURCE_MANAGER '! note: old' 'no colon' '#a: 1' 'b: 2'
    gives '' --xrdb -nocpp -quiet -merge new
    xroot get RESOURCE_MANAGER | cmp wanted -
}
