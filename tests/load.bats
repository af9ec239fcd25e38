#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003,SC2030,SC2031 # quotes hold inputs; each test has its own DISPLAY
# merge --load. Each test starts the server that it talks to.

# shellcheck source=tests/server.bash
source "$BATS_TEST_DIRNAME/server.bash"

@test "--load stores what xrdb -load would, and xrdb reads it back" {
    needs cpp
    start_server
    holding RESOURCE_MANAGER 'old: 1'
    put db '#define PAD(n) n' 'b: PAD(WIDTH) /* wide */' 'a: one\ntwo  three' 'c: CLASS'
    xrdb -n db >wanted
    gives '' merge -q --load db
    gives "$(resq merge -F xlib wanted)" merge -F xlib <(xrdb -query)
    misses query --server old

    put plain 'a: WIDTH // no directive'
    gives '' merge --load -F xlib plain
    server_holds $'a:\tWIDTH // no directive'
    gives '' merge -q --load <plain
    server_holds $'a:\t1280'
}

@test "--server --load adds to RESOURCE_MANAGER alone, and a new *.x replaces an old *x" {
    start_server
    holding RESOURCE_MANAGER '*x: old' 'kept: http://a/*b COLOR' 'gone: 1'
    holding SCREEN_RESOURCES 'screen: 1'
    put db '*.x: new'
    gives '' merge --server --load db --remove gone -e 'url: https://example.org'
    server_holds $'*x:\tnew' 'kept: http://a/*b COLOR' $'*.x:\tnew' $'url:\thttps://example.org'
    same "$(xroot get SCREEN_RESOURCES)" 'screen: 1'
}

@test "the lines that a load is not about keep their bytes and their order" {
    start_server
    local others=('z.key: \e[1m ' '! a comment' '  *.color0  :black' 'no colon' 'a: one\' ' two' '*color0: red' 'z.key: again')
    holding RESOURCE_MANAGER "${others[@]}"
    gives '' merge -q --server --load -e 'Xft.dpi: 144'
    server_holds "${others[@]}" $'Xft.dpi:\t144'
}

@test "a new line keeps its file's spelling and escapes, and xrdb can still change it" {
    needs cpp
    start_server
    put theme '#define ALL(name) *.name' 'ALL(background): black' 'key: \e[1m\033' '.first: 1'
    gives '' merge --server --load theme
    server_holds $'*.background:\tblack' $'key:\t\\e[1m\\033' $'.first:\t1'
    xrdb -merge <<<'*.background: white'
    same "$(xrdb -get background)" white
}

@test "every spelling of a name gets the winning value, and a removal takes them all" {
    start_server
    holding RESOURCE_MANAGER '*color1: red' 'a: 1' '**color1: red'
    gives '' merge --server --load -e '*.color1: pink' -e '*..color1: plum'
    server_holds $'*color1:\tplum' 'a: 1' $'**color1:\tplum' $'*.color1:\tplum' $'*..color1:\tplum'
    gives '' merge --server --load --remove '*color1'
    server_holds 'a: 1'
}

@test "an unfinished last line swallows no other, in the server or in a file" {
    start_server
    printf 'a: 1\\' | xroot put RESOURCE_MANAGER
    printf 'b: 2\\' >db
    gives '' merge --server --load -F xlib db -e 'c: 3'
    gives $'a:\t1\nb:\t2\nc:\t3' dump --server
}

@test "on two screens, a file is read for each, and no old line hides a load" {
    needs cpp
    start_server -screen 0 64x64x24 -screen 1 64x64x8
    put both '#if PLANES > 8' '*background: navy' '#else' '*background: white' '#endif' 'a: 1'
    xrdb -load both
    xrdb -query >wanted
    xrdb -load <<<'old: PLANES'
    gives '' merge --load both
    xrdb -query | cmp - wanted

    shows $'-*background:\twhite' merge -n --server --load -e '*background: red'
    DISPLAY=$DISPLAY.1 holding SCREEN_RESOURCES '*background: white' 'kept:  1' '*.background: white' 'a: 2'
    gives '' merge --server --load -e '*background: red' --remove a
    server_holds $'*background:\tred'
    exits 1 xroot get SCREEN_RESOURCES
    same "$(DISPLAY=$DISPLAY.1 xroot get SCREEN_RESOURCES)" $'kept:  1\n*.background:\tred'
}

@test "a removal that finds nothing says so once, and --remove-match takes a pattern" {
    start_server -screen 0 64x64x24 -screen 1 64x64x8
    holding RESOURCE_MANAGER 'URxvt.font: fixed' 'URxvt*.color0: black' 'a: 1'
    exits 0 resq merge --server --load --remove 'URxvt*'
    same "$err" "resq: note: the server has no 'URxvt*' to remove; --remove-match takes a pattern"
    gives '' merge --server --load --remove-match 'URxvt*'
    server_holds 'a: 1'
}

@test "-n prints the change, and makes none" {
    start_server
    holding RESOURCE_MANAGER $'a:\t1' $'b:\t2'
    shows $' a:\t1\n-b:\t2\n+b:\t3' merge -n --server --load -e 'b: 3'
    shows $'-a:\t1\n b:\t2' merge -n --load -e 'b: 2'
    gives '' merge -n --server --load -e 'b: 2'
    server_holds $'a:\t1' $'b:\t2'
}

@test "after an error the server is unchanged, and is no longer grabbed" {
    start_server
    holding RESOURCE_MANAGER 'a: 1'
    put db 'a: 2' '#include "absent"' 'b: 2'
    put warned 'a: 2' 'no colon'
    refuses 'cannot include' merge --load db
    refuses 'cannot include' merge --server --load db
    refuses 'no colon' merge --load --strict warned
    refuses absent merge --load absent
    server_holds 'a: 1'
}

@test "--keep-going loads the rest of a login" {
    needs_tracing
    start_server
    use_bare_machine
    put login/Xresources/secret 'unread: 1'
    put login/Xresources/site 'a: 1'
    put login/Xsession.options allow-user-resources
    put home/.Xresources '#include "gone"' 'b: 2'
    local denying=(traced -P login/Xresources/secret -e inject=openat:error=EACCES)
    exits 2 "${denying[@]}" resq merge --server --login --load
    exits 1 xroot get RESOURCE_MANAGER
    exits 0 "${denying[@]}" resq merge --server --login --load --keep-going
    contains "$err" 'warning: login/Xresources/secret: Permission denied'
    server_holds $'a:\t1' $'b:\t2'
}

@test "--into with --load makes the same change in the file and in the server, and no other" {
    needs cpp
    start_server
    put Xresources '#define INK black' '*.foreground: INK' 'Xft.dpi: 96' 'not.loaded: 1' 'gone: 1' 'same: 1'
    holding RESOURCE_MANAGER $'*.foreground:\tblack' 'desktop: 1' 'gone: 1' 'Xft.dpi: 120' 'no colon'
    cp Xresources before
    shows $'+*.foreground:\tblue' merge -n --into Xresources --load -e '*foreground: blue'
    contains "$out" '+*.foreground: blue'
    cmp Xresources before

    gives '' merge --into Xresources --server --load -e '*foreground: blue' -e 'same: 1' --remove gone
    holds Xresources '#define INK black' '*.foreground: blue' 'Xft.dpi: 96' 'not.loaded: 1' 'same: 1'
    server_holds $'*.foreground:\tblue' 'desktop: 1' 'Xft.dpi: 120' 'no colon' $'same:\t1'

    gives '' merge -q --into Xresources --load <<<'url: https://example.org'
    same "$(xrdb -query | grep url)" "$(xrdb -n Xresources | grep url)"
    same "$(xrdb -get url)" https://example.org
}

@test "--into with --load changes neither if one of them cannot be changed" {
    start_server
    holding RESOURCE_MANAGER 'a: 1'
    put Xresources 'a: 1'
    put settings.ini '[s]' 'a = 1'
    refuses directory merge --into absent/Xresources --load -e 'a: 2'
    refuses 'does not apply' merge --into settings.ini --load -s s -e 'a = 2'
    server_holds 'a: 1'
    stop_server
    refuses display merge --into Xresources --load -e 'a: 2'
    holds Xresources 'a: 1'
}

@test "a line of -e that will do nothing gets lint's warning, and is still written" {
    start_server
    warns '' 'URxvt.scrollBar' merge --load -e 'URxvt.scrollbar: false'
    server_holds $'URxvt.scrollbar:\tfalse'
    warns '' 'URxvt.scrollBar' merge --into Xresources -e 'URxvt.scrollbar: false'
    holds Xresources $'URxvt.scrollbar:\tfalse'
}

@test "an empty result deletes the property" {
    start_server
    holding RESOURCE_MANAGER 'a: 1'
    gives '' merge --server --load --remove a
    exits 1 xroot get RESOURCE_MANAGER
}

@test "resources that pass the size of one request, and of a big one, are stored whole" {
    start_server
    for lines in 300 18000; do
        awk -v lines=$lines 'BEGIN { for (i = 0; i < lines; i++) printf "k%05d:\t%01000d\n", i, i }' >db
        gives '' merge --load -F xlib db
        xroot get RESOURCE_MANAGER | cmp - db
        resq merge --server | cmp - db
    done
    exits 1 xroot get _RESQ_DRAFT

    needs xprop
    xprop -root -f RESOURCE_MANAGER 32c -set RESOURCE_MANAGER 1
    gives '' merge --server --load -F xlib db
    xroot get RESOURCE_MANAGER | cmp - db
}

@test "--server --load reads standard input if it has nothing else to do" {
    start_server
    holding RESOURCE_MANAGER 'a: 1'
    shows $'+b:\t2' merge -n --server --load <<<'b: 2'
    gives '' merge --server --load <<<'b: 2'
    gives '' merge --server --load --remove a <<<'c: 3'
    server_holds $'b:\t2'
}

@test "loads between xrdb's own leave other lines alone, and xrdb can change what they stored" {
    needs Xvfb xrdb
    needs_libxcb
    scripted xrdb beside_xrdb
}

@test "thirty merges at once lose nothing" {
    start_server
    local merges=()
    for i in {10..39}; do
        resq merge --server --load -e "k$i: $i" 3>&- &
        merges+=($!)
    done
    for merge in "${merges[@]}"; do
        wait "$merge"
    done
    gives "$(for i in {10..39}; do printf 'k%d:\t%d\n' "$i" "$i"; done)" dump --server
}

@test "the server is grabbed only after every file is read, and then resq cannot be suspended" {
    needs_tracing
    start_server
    put colors 'a: 1'
    put top '#include "colors"'
    holding RESOURCE_MANAGER '#include "colors"'
    traced -e trace=%file,writev,rt_sigprocmask -xx resq merge --server --load top
    # GrabServer and UngrabServer are the requests 0x24 and 0x25, and one word long.
    sed -E 's/^writev.*"\\x24\\x..\\x01\\x00.*/grab/; s/^writev.*"\\x25\\x..\\x01\\x00.*/ungrab/
        s/^rt_sigprocmask\(SIG_BLOCK, \[TSTP.*/block/; s/^rt_sigprocmask\(SIG_SETMASK, \[\].*/unblock/
        /^(writev|rt_sig)/d; s/\(.*//' "$BATS_TEST_TMPDIR/trace" >calls
    contains "$(xargs <calls)" 'block grab ungrab unblock'
}

@test "a merge that waits for its input does not keep others waiting" {
    start_server
    mkfifo input
    resq merge --server --load input 3>&- &
    local merge=$!
    exec 4>input
    gives '' merge --server --load -e 'a: 1'
    echo 'b: 2' >&4
    exec 4>&-
    wait "$merge"
    server_holds $'a:\t1' $'b:\t2'
}
