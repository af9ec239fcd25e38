#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# What resq writes means the same to the programs that will read it.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

# xrdb_has FILE NAME VALUE: the real cpp and libX11 give this value on a colour display.
xrdb_has() {
    needs cpp xlib
    cpp -P -x c -DCOLOR "$1" >after-cpp 2>/dev/null || true
    same "$(xlib query after-cpp "$2" "$2")" "$3"
}

# spells VALUE WRITTEN: --cpp-safe writes the value so, and it gets past cpp.
spells() {
    gives $'a:\t'"$2" merge -F xlib --cpp-safe -e "a: $1"
    put written "$out"
    xrdb_has written a "$(resq query -F xlib a -e "a: $1")"
}

@test "only what cpp would damage is escaped" {
    for harmless in '"http://a  linux /*" b' "'é'" 'a → b' 'what??' 'C:\\tmp' _NET_WM_NAME 'a\nb'; do
        spells "$harmless" "$harmless"
    done
    spells 'http://a/*' 'http:/\057a/\052'
    spells "it's café" 'it\047s caf\303\251'
    spells 'linux  COLOR' '\154inux \040\103OLOR'
    spells 'C:\\u00e9\\' 'C:\134u00e9\134'
    spells 'R"x"' 'R\042x\042'
    spells '"what??!"' '"what?\077!"'
}

@test "--into writes values that survive xrdb, also in a file with no macros, and says so" {
    put Xresources 'viewer.path: old' 'Xft.dpi: 96'
    warns '' 'viewer.path is written as ~/pics/\052.png' \
        merge --into Xresources -e 'viewer.path: ~/pics/*.png' -e 'viewer.url: https://example.org'
    xrdb_has Xresources Xft.dpi 96
    # shellcheck disable=SC2088 # the tilde is text
    xrdb_has Xresources viewer.path '~/pics/*.png'
    xrdb_has Xresources viewer.url https://example.org
    gives https://example.org query -F xlib viewer.url Xresources
    gives '' merge --into Xresources -e 'a.title: "quoted // text"' -e 'a.url: http:/\057typed'
}

@test "--into escapes nothing in a file that never meets cpp" {
    put app-defaults/Viewer 'path: old'
    put plain 'path: old'
    gives '' merge --into app-defaults/Viewer -e 'path: ~/pics/*.png'
    gives '' merge -F xlib --into plain -e 'path: ~/pics/*.png'
    holds app-defaults/Viewer 'path: ~/pics/*.png'
    holds plain 'path: ~/pics/*.png'
}

@test "--into rewrites a value that is right for Xlib and damaged by cpp" {
    put db 'a: pics/*.png' 'b: 1'
    warns '' 'written as' merge --into db -e 'a: pics/*.png'
    xrdb_has db b 1
    gives '' merge -n --into db -e 'a: pics/*.png'
}

@test "--into keeps the comment after a value" {
    put Xresources 'Xft.dpi: 96 /* laptop */'
    gives '' merge --into Xresources -e 'Xft.dpi: 144'
    holds Xresources 'Xft.dpi: 144 /* laptop */'
}

@test "--into refuses a value that xrdb would not get" {
    put db '! see themes/*.xr' 'a: 1'
    refuses "xrdb would not load 'a'" merge --into db -e 'a: 2'
    refuses "xrdb would not load 'linux.x'" merge --into other -e 'linux.x: 2'
    holds db '! see themes/*.xr' 'a: 1'
    gives '' merge -F xlib --into db -e 'a: 2'
}

@test "--into does not guess which arm of a display's conditional counts" {
    put db '#ifdef COLOR' '*background: navy' '*only: 1' '#else' '*background: white' '#endif' 'other: 1'
    refuses 'with -D' merge --into db -e '*background: red'
    refuses 'depends on COLOR' merge --into db --remove '*only'
    gives '' merge -q --into db -e 'other: 2'
    gives '' merge -DCOLOR --into db -e '*background: red'
    gives '' merge -UCOLOR --into db -e '*background: grey'
    holds db '#ifdef COLOR' '*background: red' '*only: 1' '#else' '*background: grey' '#endif' 'other: 2'
}

@test "--into sees through a macro that depends on the display" {
    put db '#ifdef COLOR' '#define INK navy' '#define FANCY' '#else' '#define INK black' '#endif' \
        'ink: INK' '#ifdef FANCY' 'frill: 1' '#endif'
    refuses 'depends on COLOR' merge --into db -e 'frill: 2'
    gives '' merge -q --into db -e 'ink: black'
    xrdb_has db ink black
}

@test "--into leaves no other spelling of the key for xrdb to prefer" {
    put db '*foreground: white' '*.foreground: white'
    gives '' merge --into db -e '*foreground: red'
    holds db '*foreground: red' '*.foreground: red'

    put theme '*foreground: white' '*.background: black'
    put db '#include "theme"' '*.foreground: blue'
    gives '' merge --into db -e '*foreground: red' -e '*background: grey'
    holds db '#include "theme"' '*.foreground: red' $'*foreground:\tred' $'*background:\tgrey'
}

@test "--remove does not hand the next line to a comment that ends in a backslash" {
    put db '!  /\_/\' 'old.x: 1' 'Xft.dpi: 96'
    gives '' merge --into db --remove old.x
    xrdb_has db Xft.dpi 96
    misses query old.x db
}

@test "--fix names each file that it changes, and no other" {
    put a.ad 'Xterm*saveLines: 900'
    put b.ad 'XTerm*saveLines: 900'
    warns '' 'fixed a.ad' lint --fix a.ad b.ad
    lacks "$err" b.ad
}

@test "--fix changes no value in a file whose dialect was only guessed" {
    put app.cfg '[db]' 'password = abc # def'
    exits 1 resq lint --fix app.cfg
    contains "$err" 'only guessed'
    holds app.cfg '[db]' 'password = abc # def'
    exits 0 resq lint --fix -F stanza app.cfg
    holds app.cfg '[db]' '# def' 'password = abc'
}

@test "--fix does not open a C comment" {
    put db '*background: black // see themes/*.xr' '*foreground: white ! ink' 'Xft.dpi: 96'
    resq lint --fix db || [[ $? -eq 1 ]]
    xrdb_has db Xft.dpi 96
    xrdb_has db a.foreground white
}

@test "--fix does not comment out a directive that works" {
    put theme '*color0: red'
    put Xresources '#import "theme"' 'Xterm*saveLines: 1'
    resq lint --fix Xresources || [[ $? -eq 1 ]]
    xrdb_has Xresources a.color0 red
    xrdb_has Xresources XTerm.saveLines 1
}

@test "--fix does not cut a translation table" {
    put Xresources 'XTerm*translations: \ ' '#override <Key>a: ignore()'
    resq lint --fix Xresources || [[ $? -eq 1 ]]
    xrdb_has Xresources XTerm.translations '#override <Key>a: ignore()'
    holds Xresources 'XTerm*translations: \' '#override <Key>a: ignore()'
}

@test "a fix that would change another answer is left out, and the others are applied" {
    put db '#define SHOW(x) <x>' '# one' '# call SHOW(' 'lost: 1' '! )' '# three'
    exits 1 resq lint --fix db
    contains "$err" "db:3: the fix for hash-comment is not applied: xrdb would not load 'lost'"
    holds db '#define SHOW(x) <x>' '! one' '# call SHOW(' 'lost: 1' '! )' '! three'
}

@test "--into says when -D has changed the text of -e" {
    put db 'a: 1'
    warns '' 'written as x, since the text of -e is preprocessed' merge -DCOLOR --into db -e 'a: x // y'
    gives '' merge -DCOLOR --into db -e 'a: plain text'
}

@test "--fix leaves a named file alone if it may be another program's" {
    put dot/.xinitrc '# load' 'xrdb -merge ~/.Xresources'
    put dot/c.yml '# settings' 'name: x'
    put dot/load-Xresources '#!/bin/sh' '# load' 'echo a: b'
    cp -a dot old
    exits 2 resq lint --fix dot/.xinitrc dot/c.yml dot/load-Xresources
    contains "$err" 'c.yml is left as it is'
    diff -r old dot
    warns '' fixed lint --fix -F xrm dot/c.yml
}

@test "--into neither loses nor cuts a C comment in a file that it reads as Xlib does" {
    put theme '*color0: #000000 /* black */' 'Xft.dpi: 96 /* was' 'Xft.hinting: 0 */'
    gives '' merge --into theme -e '*color0: #111111' -e 'Xft.dpi: 144'
    holds theme '! black' '*color0: #111111' 'Xft.dpi: 96 /* was' 'Xft.hinting: 0 */' $'Xft.dpi:\t144'
    xrdb_has theme Xft.dpi 144
    xrdb_has theme Xft.hinting ''
    refuses 'would still be set' merge --into theme --remove Xft.dpi
}

@test "--into says why a macro's name, a last blank or a directive is not written as typed" {
    put db '#define RED #f00' 'a: 1'
    warns '' "does not use the file's macros" merge --into db -e 'a: RED'
    warns '' 'written as x\040, so that its last blank shows' merge --into db -e 'a: x '
    warns '' 'set no value' merge --into db -e '#define BLUE #00f'
}

@test "-o keeps a file safe for xrdb, if it is named as xrdb's or was an input" {
    put db 'a: pics/\052.png' 'z: 1'
    gives '' merge -o db db
    gives '' merge -o .Xresources db
    for file in db .Xresources; do
        xrdb_has "$file" a 'pics/*.png'
        xrdb_has "$file" z 1
    done
    gives '' merge -o other db
    gives '' merge -F xlib -o db db
    holds other $'a:\tpics/*.png' $'z:\t1'
    cmp db other
}

@test "a backslash with blanks after it joins no line that an edit brings next to it" {
    put db 'a: 1 \ '
    gives '' merge --into db -e 'b: 2'
    holds db 'a: 1 \ ' '' $'b:\t2'
    put db '! was: x\ ' 'b: 2' 'c: 3'
    gives '' merge --into db --remove b
    holds db '! was: x\ ' '' 'c: 3'
}
