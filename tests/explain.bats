#!/usr/bin/env bats
# Why an X resource's line does not apply. Winners and losers are in xrm.bats.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "a line in an arm that was not taken is shown with the condition" {
    put db '#ifdef LAPTOP' 'Xft.dpi: 192' 'Xft.rgba: rgb' '#endif' '#if 2 > 1' 'Xft.dpi: 96' '#else' '*dpi: 120' '#endif'
    exits 0 resq query --explain Xft.dpi db
    contains "$out" $'db:2  Xft.dpi: 192\n      is in an arm that was not taken, since \'#ifdef LAPTOP\' at db:1 is false'
    contains "$out" $'db:8  *dpi: 120\n      is in an arm that was not taken, since \'#if 2 > 1\' at db:5 is true'
    lacks "$out" rgba
    exits 0 resq query --explain -D LAPTOP Xft.rgba db
    lacks "$out" 'Switched off'
}

@test "a line that is commented out is shown, whatever the comment's mark" {
    put db '! URxvt.fading: 1' '!!*.fading:2' '#URxvt*fading: 3' '/* urxvt.fading: 4 */' '/*' '  *fading: 5' '*/' '// *fading: 6' \
        '! XTerm*fading: 7' '! note: fading is slow'
    exits 1 resq query --explain urxvt.fading db
    same "$(grep -B 1 'is commented out' <<<"$out" | grep -o 'db:[0-9]*' | paste -sd ' ')" 'db:1 db:2 db:3 db:4 db:6 db:8'
    lacks "$out" 'No entry ends in'
    seq -f '! *fading: %g' 20 >db
    shows 'and 12 more' query --explain urxvt.fading db
}

@test "a line that is bound too tightly is shown even when another wins" {
    put db '*background: white' 'XTerm.background: black' 'background: red' 'URxvt.background: blue'
    exits 0 resq query --explain -g xterm.vt100.background db
    contains "$out" "\
Would win, but does not match:
  db:2  XTerm.background: black
      is bound too tightly: it takes a * to pass over 'vt100', as in XTerm*background

Near misses:
  db:3  background: red
      is bound too tightly: it takes a * to pass over 'xterm', as in *background"
    lacks "$out" URxvt
    shows 'as in XTerm*background; it also needs -g or -c' query --explain xterm.vt100.background db
    put db 'XTerm.savelines: 9'
    shows "it also has 'savelines' for 'saveLines'" query --explain -c XTerm.VT100.SaveLines xterm.vt100.saveLines db
}

@test "a line for another class or name of the program says so" {
    put db '*faceName: Sans' 'XTerm*faceName: Mono' 'URxvt*faceName: Serif'
    exits 0 resq query --explain -c UXTerm.VT100.FaceName xterm.vt100.faceName db
    contains "$out" $'db:2  XTerm*faceName: Mono\n'"      is for the class 'XTerm', but the name is 'xterm' and the class is 'UXTerm'"
    lacks "$out" URxvt
    put db 'st.color0: #101010'
    shows "is for the name 'st', but the name is 'scratch' and the class is 'St'" query --explain -c St.color0 scratch.color0 db
}

@test "no reason is false" {
    put db 'Xterm*faceName: Mono' 'URxvt.font: fixed'
    shows "it has 'Xterm' for 'XTerm'" query --explain -c XTerm.VT100.FaceName scratch.vt100.faceName db
    exits 1 resq query --explain xclock.font db
    lacks "$out" 'No entry ends in'
    contains "$out" 'are on other paths'
}

@test "a class that urxvt falls back to is no fault" {
    use_bare_machine
    export XAPPLRESDIR=$PWD
    put db 'urxvt.font: a' 'Rxvt.font: b' 'Rxvt.Depth: 32'
    exits 0 resq query --explain -p urxvt font db
    lacks "$out" 'Near misses'
    shows $'db:3  Rxvt.Depth: 32  [server]\n'"      differs in letter case: it has 'Depth' for 'depth'" query --explain -p urxvt depth db
}
