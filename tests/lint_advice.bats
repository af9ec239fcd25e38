#!/usr/bin/env bats
# shellcheck disable=SC1003 # single quotes hold the backslashes of inputs
# Following lint never makes things worse: fixes that bring a line to life, and lines that lose.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

# withholds REASON LINE...: --fix leaves a file of these lines alone, and a finding says why.
withholds() {
    put db "${@:2}"
    exits 1 resq lint --fix db && contains "$out" "$1" && holds db "${@:2}"
}

# revives BEFORE AFTER [LINE]...: --fix mends the first line, whatever follows it.
revives() {
    put db "$1" "${@:3}"
    resq lint --fix db || [[ $? -eq 1 ]]
    holds db "${@:2}"
}

@test "a line is not brought to life with a value that its program refuses" {
    withholds "'blak' is no colour" 'Urxvt.background: blak'
    withholds "not 'lots'" 'XTerm.saveLines: lots'
    withholds 'quotes are part' 'XTerm.faceName: "Mono"'
    withholds 'start it with #override' 'Xterm*VT100.translations: <Key>F1: bell()'
    withholds 'urxvt would not start' 'Urxvt.font: terminus-12'
    withholds "would refuse '[90]black'" 'Xft.dpi: 96' '* background: [90]black'
    withholds "'blak' is no colour" '! old \' '*background: blak'
    revives 'Urxvt.font: Mono:size=9' 'URxvt.font: xft:Mono:size=9'
    revives 'Urxvt.font: 9x15' 'URxvt.font: 9x15'
    revives 'Urxvt.boldFont: terminus-12' 'URxvt.boldFont: terminus-12'
}

@test "a line is not brought to life over a value that works" {
    withholds "change vt100.background from '#0e0021', set at db:2, to '#222222'" 'XTerm.background: #222222' '*background: #0e0021'
    withholds "from 'red'" 'XTerm.foreground: blue' '*Foreground: red'
    withholds "from 'red'" 'Urxvt.color1: blue' 'Rxvt.color1: red'
    withholds "from 'red'" 'xterm.color1: blue' 'UXTerm*color1: red'
    withholds "from 'red'" 'XMan*background: blue' '*background: red'
    withholds "from 'a'" 'Urxvt.keysym.F1: b' '*keysym.F1: a'
    withholds "from 'red'" '*color1: red' '! old \' '*color1: blue'
    withholds "from 'red'" '*color1: red' 'URxvt.color1 rgb:0/0/f'
    withholds "from 'red'" '#ifdef COLOR' '*color1: red' '#endif' 'Urxvt.color1: blue'
    put theme '*color1: red'
    withholds 'set at theme:1' '#include "theme"' 'Urxvt.color1: blue'
    withholds "from 'blue'" '*color1: blue' '#include theme'
}

@test "nor if it would replace, reverse or hide one" {
    withholds 'switch off XTerm*font' 'XTerm.faceName: Mono' 'XTerm*font: 9x15'
    withholds 'switch off XTerm*faceName' 'XTerm.renderFont: false' 'XTerm*faceName: Mono'
    withholds 'reverse *background' 'URxvt.reversevideo: on' '*background: navy'
    withholds 'hard to tell from *background' 'XTerm.foreground: gray10' '*background: black'
}

@test "an equal value, another program's, or one that keeps its place is no obstacle" {
    revives 'Urxvt.color1: #ff0000' 'URxvt.color1: #ff0000' '*color1: red'
    revives 'Urxvt.scrollBar: off' 'URxvt.scrollBar: off' '*scrollBar: false'
    revives 'Urxvt.color1: blue' 'URxvt.color1: blue' 'XTerm*color1: red'
    revives 'Xterm*background: navy' 'XTerm*background: navy' 'XTerm*scrollbar.background: gray'
    revives 'XTerm.foreground: white' 'XTerm.vt100.foreground: white' '*background: black'
    revives 'URxvt.reversevideo: off' 'URxvt.reverseVideo: off' '*background: navy'
    revives '! old:\' '! old:' 'XTerm*vt100.translations: #override\n\' $'\tCtrl <Key>v: insert-selection(CLIPBOARD)'
    put db 'XTerm*geometry: 100x30' 'UXTerm*geometry: 60x10'
    exits 0 resq lint --fix db
    holds db 'XTerm.vt100.geometry: 100x30' 'UXTerm.vt100.geometry: 60x10'
}

@test "a palette that loses to the class file is one finding, which says what to add" {
    use_bare_machine
    { printf '*VT100*%s: gray\n' foreground background && seq -f '*VT100*color%g: gray' 0 15 && echo '*VT100*saveLines: 9'; } >sys/XTerm
    { printf '%s\n' '*foreground: black' '*background: white' && seq -f '*.color%g: red' 0 15 && seq -f '*color%g: red' 0 15 &&
        echo '*saveLines: 900'; } >theme
    finds '1 never-wins,35 never-wins' -p xterm theme
    contains "$out" 'add XTerm*foreground, and do the same for *background, *color0 and 15 more ['
    finds '' -p urxvt theme
    sed 's/^/XTerm/' theme >added
    cat added >>theme
    finds '' -p xterm theme
}

@test "a line that names a program and always loses to another of its input" {
    put db 'URxvt*background: red' 'URxvt.background: blue' 'XTerm*saveLines: 1' 'xterm*saveLines: 2' 'St.font: A' 'st.font: B' \
        'URxvt*color1: red' 'URxvt.color1: blue' 'URxvt*keysym.F1: a' 'URxvt.keysym.F1: b'
    finds '1 never-wins,3 never-wins,5 never-wins,9 never-wins' db
    contains "$out" 'from URxvt.background at db:2; delete one of the two lines, and do the same for URxvt*color1'
    put theme 'URxvt.color1: blue' 'URxvt*color2: blue'
    put db '#include "theme"' 'URxvt*color1: red' 'URxvt.color2: red'
    finds '2 never-wins' db
}

@test "a line that wins somewhere, loses nothing, or gives way on purpose is left alone" {
    put db 'XTerm*background: red' 'XTerm.vt100.background: blue' '*color1: red' 'URxvt.color1: blue' 'Rxvt.color1: gold' \
        'URxvt*color2: #ff0000' 'URxvt.color2: red' 'URxvt*depth: 24' '#ifndef PLAIN' 'URxvt.depth: 32' '#endif' 'Emacs*font: a' 'Emacs.font: b'
    finds '' db
}

@test "a spelling that a well-known reader misses" {
    use_bare_machine
    put db 'Xft*dpi: 144' '*hintstyle: hintfull' 'Xcursor*size: 24' '*Xft.rgba: rgb' 'Xft*hinting: on' '*antialias: 1' 'Xft.antialias: 1'
    finds "$(seq -s , -f '%g partly-read' 1 4)" db
    put db '*.color1: red' '*.color2: green' '*.color3: gold' '*color3: gold'
    finds '1 partly-read' -p i3 db
    finds '' -p polybar db
    finds '' db
    put db '*.color3: gold' '*color3: gold'
    finds '' -p i3 db
}

@test "real terminals still start after --fix, and show all that worked before" {
    needs Xvfb xrdb cpp xterm urxvt
    scripted fixed_terminals nothing_gets_worse
}
