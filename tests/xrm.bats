#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# X resources: syntax, lookup, merge and dump.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "the cases give their expected merge" {
    scripted cases xrm_merge "$TESTS/cases/xrm"
}

@test "single and batch queries equal the precedence rules by brute force" {
    scripted xrm precedence
}

@test "libX11 reads any merged value back, and merging twice changes nothing" {
    needs xlib
    scripted xrm merge_reads_back
}

@test "any mix of the grammar's characters loads as in libX11" {
    needs xlib
    scripted xrm syntax
}

@test "every app-defaults file merges to what libX11 loads" {
    needs xlib
    [[ -f /etc/X11/app-defaults/XTerm ]] || skip 'needs the package xterm'
    scripted xrm as_libx11 /etc/X11/app-defaults/*
    gives "$(xlib query /etc/X11/app-defaults/XTerm xterm.vt100.font2 XTerm.VT100.Font2)" \
        query xterm.vt100.font2 -c XTerm.VT100.Font2 /etc/X11/app-defaults/XTerm
}

@test "an entry that XrmGetResource wrongly returns does not match" {
    put db '*a.a: 1' 'c*c: 2' 'c.a.a: 3'
    misses query b.c.c.c.c db
}

@test "a binding after a blank parts nothing, as in libX11" {
    gives $'*XTerm font:\t1\na b:\t2' merge -e 'XTerm *font: 1' -e 'a .b: 2'
}

@test "a batch may mix short names with the longest" {
    local long
    long=$(printf 'w.%.0s' {1..99})
    put db '*a: 1' '*b: 2' 'w*b: 3'
    put requests x.a "${long}a" x.b "${long}b" x.a
    gives $'1\n1\n2\n3\n1' query --batch requests db
}

@test "several keys answer in order, escaped, with an empty line for a miss" {
    put db 'a: x\ny' 'B.c: 2'
    exits 1 resq query -k a -k none -k b.c -c B.C db
    same "$out" $'x\\ny\n\n2'
    same "$(resq query -0 -k a -k a db | tr '\0' @)" $'x\ny@x\ny@'
    gives $'x\\ny\nother' query -k a -k none -d other db
}

@test "a default is printed on a miss only" {
    gives 1 query a -d 2 -e 'a: 1'
    gives 2 query b -d 2 -e 'a: 1'
    gives '' query a -d 2 -e 'a:'
}

@test "-g takes another letter case as the class, below the name" {
    put db 'XTerm*font: class' '*font: any' 'Xterm*font: tie' 'xterm.own: name' 'XTerm.own: class'
    gives any query xterm.font db
    gives class query -g xterm.font db
    gives name query -g xterm.own db
    gives any query -g xterm.font -c Other.Font db
    gives class query -g --batch <(echo xterm.font) db
}

@test "a malformed query is misuse" {
    refuses 'dump --match' query '*font' -e 'a: 1'
    refuses 'as many components' query a.b -c A -e 'a: 1'
    refuses 'end in a dot' query a. -e 'a: 1'
}

@test "a batch answers each line before it reads the next" {
    put db 'a: 1' 'B: 2'
    coproc resq query --batch - db
    echo a >&"${COPROC[1]}"
    read -r -t 20 first <&"${COPROC[0]}"
    printf 'b\tB\n' >&"${COPROC[1]}"
    read -r -t 20 second <&"${COPROC[0]}"
    local requests=${COPROC[1]}
    exec {requests}>&-
    same "$first $second" '1 2'
}

@test "a bad line in a batch keeps its place" {
    printf 'a\r\n*\n\na' >queries
    exits 2 resq query --batch queries -e 'a: 1'
    same "$out" $'1\n\n\n1'
    contains "$err" queries:2
}

@test "the last file wins unless --prefer says otherwise, and -e wins over all" {
    put one 'a: 0' 'a: 1'
    put two 'a: 2'
    gives 2 query a one two
    gives 1 query a --prefer first one two
    gives 4 query a --prefer first -e 'a: 3' -e 'a: 4' one two
}

@test "merge removes a name in any spelling, and can write over its input" {
    put db 'z: 1' '*.b: 2' 'a: 3'
    gives '' merge --remove '.*b' -o db db
    holds db $'a:\t3' $'z:\t1'
}

@test "dump filters by pattern and by program" {
    put db 'XTerm*font: 1' 'xterm.title: 2' 'Other.font: 3' '*color0: 4' '?.x: 5' 'xterm: 6'
    gives $'Other.font:\t3\nXTerm*font:\t1' dump --match '*font' db
    gives $'*color0:\t4\n?.x:\t5\nXTerm*font:\t1\nxterm.title:\t2' dump --app xterm -c XTerm db
    refuses 'as many components' dump --app xterm -c A.B db
}

@test "dump shows origins and overridden entries" {
    put inc '! note' 'a: 1'
    put db '#include "inc"' 'a: 2'
    gives $'inc:2\t! a:\t1\ndb:2\ta:\t2' dump --all --origin db
    gives $'a\t1\tinc\t2\toverridden\na\t2\tdb\t2' dump --all --origin -O tsv db
}

@test "values convert to booleans, numbers and colours" {
    while read -r type wanted value; do
        gives "$wanted" query --as "$type" a -e "a: $value "
    done <<'END'
boolean true YES
boolean false Off
number 10 010
number 96 +96.0
number -0.5 -.50
number 0 -0
color #30a070 #3a7
color #12569a #123456789abc
color #112233 rgb:1/22/333
color #00ff00 green
color #7f7f7f Grey50
color #2f4f4f dark slate gray
color #101010 [90]#101010
color #ff0000 rgba:ffff/0000/0000/8000
END
}

@test "a value that does not convert is an error at its line" {
    for pair in boolean=maybe number=0x10 number=1.2.3 color=#12345 'color=gray 50' 'color=darkslate gray' color=SlateGrey1 color=rgbi:1/1/1 color=XtDefaultForeground; do
        put db 'ok: 1' "a: ${pair#*=}"
        refuses db:2: query --as "${pair%=*}" a db
    done
    refuses 'boolean, number and color' query --as list a db
}

@test "--explain names each loser's level and rule, and the macro" {
    put db '#define INK red' 'app.box.fg: old' 'app.box.fg: INK' 'app*box.fg: 1' 'app.Box.fg: 2' '*fg: 3' '?.box.fg: 4'
    exits 0 resq query --explain app.box.fg -c App.Box.Fg db
    contains "$out" "db:3  app.box.fg: red"$'\n'"      uses the macro INK, defined as 'red' at db:1"
    contains "$out" $'db:2  app.box.fg: old\n      overridden by db:3'
    contains "$out" $'app*box.fg: 1\n      loses at level 2 (box): a tight binding'
    contains "$out" $'app.Box.fg: 2\n      loses at level 2 (box): the name beats the class'
    contains "$out" $'?.box.fg: 4\n      loses at level 1 (app): the name beats ?'
    contains "$out" $'*fg: 3\n      loses at level 1 (app): matching the name beats skipping'
}

@test "--explain lists the near misses" {
    put db 'XTerm*faceName: 1' 'xterm.facename: 2' 'xterm.faecName: 3' 'xterm.vt100.faceName: 4' 'far: 5'
    exits 1 resq query --explain xterm.faceName db
    contains "$out" 'needs a class: pass -g, or -c XTerm.faceName'
    contains "$out" "letter case: it has 'facename'"
    contains "$out" "spelt differently: it has 'faecName'"
    contains "$out" 'on another path'
    lacks "$out" far
    shows 'No entry ends in' query --explain unheard db
}

@test "hints appear only on a terminal" {
    put db 'XTerm*font: 1' '*title: 2' 'XTerm.title: 3'
    contains "$(at_terminal 'resq query xterm.font db')" 'needs a class'
    contains "$(at_terminal 'resq query xterm.title db')" 'would win with -g'
    same "$(at_terminal 'resq query -q xterm.title db')" 2
    misses query xterm.font db
    same "$err" ''
}

@test "an include that X programs ignore is obeyed with a warning" {
    put theme '*color0: red'
    put db '#include theme'
    warns red 'db:1:1: warning: Xlib and xrdb ignore' query a.color0 db
    warns red 'db:1:1: warning: Xlib and xrdb ignore' query -F xrdb a.color0 db
}

@test "names that differ only in their bindings give one shell variable, with the tight value" {
    gives "resq_URxvt_font='tight'" dump -O sh -e 'URxvt.font: tight' -e 'URxvt*font: loose'
    gives "resq_a_b_c='2'" merge -O sh -e 'a*b.c: 1' -e 'a.b*c: 2' -e 'a*b*c: 3'
    refuses 'both be the shell variable' dump -O sh -e 'a.b: 1' -e 'a*b: 2' -e 'a_b: 3'
}
