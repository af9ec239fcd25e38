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
