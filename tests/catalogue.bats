#!/usr/bin/env bats
# The catalogue's data files, and the script that builds them into resq.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

CATALOGUE=$TESTS/../src/program

# embed ROW...: builds a catalogue of one program.
embed() {
    put demo.tsv '# program: demo' '# names: demo' '# classes: Demo' '# reader: Xt' '# values: xt' '# list: open' "$@"
    awk -f "$CATALOGUE/embed.awk" "$CATALOGUE/xt-widgets.tsv" "$CATALOGUE/open.tsv" demo.tsv
}

@test "a faulty data file stops the build, with its line and the cause" {
    exits 0 embed $'demo.font\tDemo.Font\tfont\tseen' $'demo.box\tDemo.Label\t@Label\tseen'
    contains "$out" '"justify\0"'
    for fault in $'demo.font\tDemo.Font\tfont=four columns' $'demo.a.font\tDemo.Font\tfont\tseen=differ in length' \
        $'demo.font\tDemo.Font\tfont\tguessed=unknown status' $'demo.box\tDemo.Box\t@Box\tseen=no such block' \
        '# colour: red=unknown header' '# list: long=must be one of'; do
        exits 1 embed "${fault%=*}"
        contains "$err" 'demo.tsv:7: '
        contains "$err" "${fault#*=}"
    done
}
