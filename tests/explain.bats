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
