#!/usr/bin/env bats
# shellcheck disable=SC1003 # single quotes hold the backslashes of inputs
# lint's rules for the names of X resources.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "the labelled lines get their verdicts and corrections" {
    scripted catalogue_rules labelled ok unknown-resource unread-resource class-case
}

@test "9 in 10 misspellings are reported, and 8 in 10 corrected" {
    scripted catalogue_rules misspellings
}

@test "no name that a terminal looks up is reported" {
    scripted catalogue_rules right_names
}

@test "letter case, bindings and levels are mended" {
    put db 'URxvt.scrollbar: false' '*.cursorcolor:  red' 'XTerm.font: fixed' 'Xterm.savelines: 9' 'XTerm.color1: red' 'XTerm.color2: green' \
        'XTerm*VT100.termname: vt220' 'URxvt.vt100.geometry: 80x24' 'uxterm*loginShell: on' 'xclock.Analog: off' 'XTerm*Vt100.FACENAME: Mono'
    exits 0 resq lint --fix db
    holds db 'URxvt.scrollBar: false' '*.cursorColor:  red' 'XTerm*font: fixed' 'XTerm.vt100.saveLines: 9' 'XTerm.vt100.color1: red' \
        'XTerm.vt100.color2: green' 'XTerm.termName: vt220' 'URxvt.geometry: 80x24' 'UXTerm*loginShell: on' 'xclock*analog: off' \
        'XTerm*VT100.faceName: Mono'
}

@test "a guess at the spelling is no fix, and nor is a name from a macro" {
    put db '#define TERM URxvt' 'URxvt.saveLine: 9' 'URvxt.font: fixed' 'URxvt.perl_ext: tabbed' 'Xft.antialiasing: 1' 'TERM.scrollbar: on'
    finds "$(seq -s , -f '%g unknown-resource' 2 6)" --disable macro-in-name db
    misses lint --diff db
}

@test "no fix replaces the value that another line gives" {
    put db 'URxvt.scrollBar: true' 'URxvt.scrollbar: false' 'xterm*faceName: Mono' 'XTerm.faceName: Sans' 'Urxvt.depth: 32' 'URxvt*depth: 24'
    finds '2 unknown-resource,4 unknown-resource,5 class-case' db
    contains "$out" "did you mean XTerm.vt100.faceName? But db:3 has 'Mono' for that"
    misses lint --diff db
}

@test "what another program, a patch or an extension may read is left alone" {
    put db 'scratch.scrollbar: on' 'clock.font: fixed' 'st.termname: st' '*.termname: st' '*.colorBG: red' '*.alpha: 0.9' '*border: #fff' \
        'URxvt.my-extension.key: C-a' 'Rxvt.borderWidth: 1' 'Emacs.anything: 1' '*VT100.scrollbarr: on' 'Dialog*scrollbar: on' \
        '*borderless: 1' 'Fig*foreground: red'
    finds '' --severity note db
    put app-defaults/Editor '*scrollbar: on' '*geometry: 80x24' '*saveLines: all' 'XTerm*scrollbar: on'
    finds '4 unknown-resource' app-defaults/Editor
}

@test "a resource of the other terminal is not taken for a misspelling" {
    put db 'XTerm*externalBorder: 1' 'URxvt.colorBL: red' 'URxvt.cursorUnderLine: on'
    finds '1 unread-resource,2 unread-resource,3 unknown-resource' --severity note db
    contains "$out" 'only urxvt has that resource'
}

@test "a numbered family, and a program that reads nothing, are reported once a file" {
    { seq -f 'URxvt.color%g: red' 15 255 && printf '%s\n' 'rofi.lines: 8' 'rofi.width: 50' 'URxvt.inheritPixmap: true' '#include "more"'; } >db
    put more 'rofi.font: Mono'
    finds '2 unread-resource,242 unread-resource,244 unread-resource,1 unread-resource' --severity note db
}

@test "a geometry that also sizes xterm's menus" {
    put db 'XTerm*geometry: 90x50' '*geometry: 80x24' 'URxvt*geometry: 80x24' 'UXTerm*VT100.geometry: 90x50' 'XTerm*mainMenu*geometry: 200x400' \
        'XClock*geometry: 50x50'
    finds '1 too-broad,2 too-broad' db
}

@test "a blank that loses the setting" {
    put db '* fading: 20' 'URxvt .depth: 32' 'URxvt.font xft:Mono:size=9' '*color0 rgb:00/00/00' 'URxvt.scroll bar: off' 'Xft dpi: 96' \
        'XTerm*mainMenu*8-bit control*Label: Eight bits' 'app.Save as.label:Save' 'app.my label: x'
    finds "$(seq -s , -f '%g blank-in-name' 1 6)" db
    exits 1 resq lint --fix db
    same "$(head -n 5 db)" "$(printf '%s\n' '*fading: 20' 'URxvt.depth: 32' 'URxvt.font: xft:Mono:size=9' '*color0: rgb:00/00/00' 'URxvt.scroll bar: off')"
}

@test "duplicate says when the winner depends on the loader" {
    put db '*cursorColor: #111111' '*.cursorColor: #222222'
    shows 'xrdb -merge sorts by spelling, and then that line wins [duplicate]' lint db
    put db '*.cursorColor: #111111' '*cursorColor: #222222' '*color1: red' '*color1: blue'
    finds '2 duplicate,4 duplicate' db
    lacks "$out" xrdb
}

@test "no fix in a fragment replaces the value that its includer gives" {
    put main.ad 'URxvt.scrollBar: true' '#include "part"'
    put part 'URxvt.scrollbar: false ! why' 'URxvt.savelines: 900'
    exits 1 resq lint --fix main.ad part
    holds part '! why' 'URxvt.scrollbar: false' 'URxvt.saveLines: 900'
}

@test "a key or a modifier that urxvt cannot read" {
    local pair key
    for pair in Ctrl-Up/Control-Up Alt-c/Meta-c Super-c/Mod4-c c-Up/C-Up Shift-Ctrl-V/Shift-Control-V C-PageUp/C-Page_Up \
        C-enter/C-Return home/Home C-+/C-plus C--/C-minus; do
        put db "URxvt.keysym.${pair%/*}: x"
        finds '1 unknown-resource' db
        contains "$out" "did you mean URxvt.keysym.${pair#*/}?"
    done
    for key in Hyper-x C-Shift C-0x41z C-0x C+x C-; do
        put db "URxvt.keysym.$key: x"
        finds '1 unknown-resource' db
    done
    for key in C-Up Control-Shift-Tab CS-x A-c 4-c Mod4-z C-S-0xfe20 FF50 1 C-65 C-U2603 C-XF86Back M-C-S-f1; do
        put db "URxvt.keysym.$key: x"
        finds '' db
    done
}

@test "a comma for the dot after a program, but not a name that a fork of st reads" {
    put db 'URxvt,lineSpace: 2' 'mine,yours: 2' '*.bold_font: 0'
    finds '1 name-chars' db
}

@test "the class of a program that is new in the catalogue" {
    put db 'Nedit*background: gray'
    finds '1 class-case' db
}
