#!/usr/bin/env bats
# Colours for other programs: their notations, and the palette of a terminal.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "a colour converts to hex, rgb and rgba" {
    gives 4682b4 query --as hex a -e 'a: steel blue'
    gives 70,130,180 query --as rgb a -e 'a: steel blue'
    gives '#4682b4ff' query --as rgba a -e 'a: steel blue'
    gives 000001 query --as hex a -e 'a: [50]#000001'
    refuses "'paper', does not convert to a color" query --as rgb a -e 'a: paper'
}

@test "rgba keeps the opacity as urxvt works it out" {
    while read -r value wanted; do
        gives "$wanted" query --as rgba a -e "a: $value"
    done <<'END'
[0]red #ff000000
[90]#102030 #102030e6
[100]red #ff0000ff
[250]red #ff0000ff
[18446744073709551617]red #ff0000ff
rgba:1010/2020/3030/cccc #102030cc
[10]rgba:1/2/3/8 #11223388
END
}

@test "the palette lists the colours that are set, converted and in a terminal's order" {
    use_bare_machine
    put theme '*color10: lime green' '*.color2: #0a0' '*background: black' 'URxvt.foreground: white' '*color16: red'
    gives $'background:\t#000000\ncolor2:\t#00a000\ncolor10:\t#32cd32' dump --palette theme
    gives $'foreground:\t#ffffff\nbackground:\t#000000' dump --palette -p urxvt --match '*ground' theme
    gives $'background:\t#000000' dump --palette -p xlogo theme
    gives $'color2\t#00a000\ttheme\t2' dump --palette -O tsv --origin --match color2 theme
    gives "resq_color2='#00a000'" dump --palette -O sh --match color2 theme
    gives '{"name":"color2","value":"#00a000","file":"theme","line":2}' dump --palette -O json --match color2 theme
    contains "$(at_terminal 'resq dump --palette theme')" $'color2:\t#00a000\e[2m [\e[0m\e[48;2;0;160;0m  '
    put sys/XTerm '*VT100*color2: green3'
    gives $'color2:\t#00cd00' dump --palette -p xterm --match color2 theme
    contains "$(at_terminal "resq dump --palette -e 'URxvt.color1: red'")" 'use -p urxvt'
    put a.ini '[a]' 'color1 = red'
    refuses 'does not apply' dump --palette a.ini
}

@test "only converted colours enter an escape sequence" {
    put theme '*color15: white' '*cursorColor: red' '*background: [90]#102030' '*foreground: blue' '*color1: red\007\033]2;title'
    sequences=$(printf '\e]%s\e\134' '10;#0000ff' '11;#102030' '12;#ff0000' '4;15;#ffffff')
    warns "$sequences" 'theme:5:1: warning: color1 is left out' dump --palette -O osc theme
    same "$(at_terminal 'resq dump -q --palette -O osc theme; echo .')" "$sequences."
    refuses 'left out' dump --strict --palette -O osc theme
    refuses 'dump --palette' dump -O osc theme
    refuses 'dump --palette' query -O osc color1 theme
}
