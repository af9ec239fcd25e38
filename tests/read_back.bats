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
