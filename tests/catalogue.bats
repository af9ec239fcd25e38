#!/usr/bin/env bats
# The catalogue's data files, and the script that builds them into resq.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

CATALOGUE=$TESTS/../src/program

# embed ROW...: builds a catalogue of one program.
embed() {
    put demo.tsv '# program: demo' '# names: demo' '# classes: Demo' '# reader: Xt' '# values: xt' '# list: open' "$@"
    awk -f "$CATALOGUE/embed.awk" "$CATALOGUE"/{xt-widgets,open,words}.tsv demo.tsv
}

@test "a faulty data file stops the build, with its line and the cause" {
    exits 0 embed $'demo.font\tDemo.Font\tfont\tseen' $'demo.box\tDemo.Label\t@Label\tseen'
    contains "$out" '"justify\0"'
    for fault in $'demo.font\tDemo.Font\tfont\tseen\tbold=unknown trait' \
        $'demo.font\tDemo.Font\tfont=four columns' $'demo.a.font\tDemo.Font\tfont\tseen=differ in length' \
        $'demo.font\tDemo.Font\tfont\tguessed=unknown status' $'demo.box\tDemo.Box\t@Box\tseen=no such block' \
        $'demo\tDemo\tfont\tseen=at least two levels' '# swapped: a b c=does not have the form' \
        '# colour: red=unknown header' '# list: long=must be one of'; do
        exits 1 embed "${fault%=*}"
        contains "$err" 'demo.tsv:7: '
        contains "$err" "${fault#*=}"
    done
}

@test "a list of words may take several rows, and a faulty one stops the build" {
    command=(awk -f "$CATALOGUE/embed.awk" "$CATALOGUE"/{xt-widgets,open}.tsv words.tsv)
    put words.tsv $'demo\tone two' '# between' $'demo\tthree'
    exits 0 "${command[@]}"
    contains "$out" 'words_demo[] = {{"one\0"}, {"two\0"}, {"three\0"}, {""}};'
    for fault in 'demo one=a row has two columns' $'demo\tone SixteenLettersIn=a word has at most 15'; do
        put words.tsv "${fault%=*}"
        exits 1 "${command[@]}"
        contains "$err" "words.tsv:1: ${fault#*=}"
    done
}

@test "--catalogue lists every program, and -p knows each word of it" {
    exits 0 resq dump --catalogue
    contains "$out" $'\nxterm\tXTerm\nuxterm\tUXTerm\n'
    listed=$(cut -f 1 <<<"$out")
    for file in "$CATALOGUE"/data/*.tsv; do
        grep -qix "$(basename "$file" .tsv)" <<<"$listed"
    done
    for word in $listed; do
        exits 0 resq dump --catalogue -p "$word"
    done
    refuses 'demo is not in the catalogue' dump --catalogue -p demo
}

@test "it spells each resource so that a query finds it" {
    use_bare_machine
    shows $'\nfaceName\tfont\n' dump --catalogue -p xterm
    contains "$out" $'\nxterm.width\tint\n'
    put db 'xterm.vt100.width: inner' 'xterm.width: outer' 'xterm*quit.label: menu'
    same "$(resq query -p xterm --strict --batch <(cut -f 1 <<<"$out") db | grep . | sort | paste -sd ' ')" 'inner menu outer'
}

@test "the real xterm looks up what the catalogue says, and gets what -p says" {
    needs Xvfb xrdb cc xt xterm
    needs_libxcb
    scripted programs xterm
}

@test "so does the real urxvt" {
    needs Xvfb xrdb cc xt urxvt
    needs_libxcb
    scripted programs urxvt
}

@test "observing a program gives a data file that builds, with the catalogue's own rows" {
    needs Xvfb xrdb cc xt xterm python3
    "$TESTS/observe/observe.py" --seconds 60 xterm -e true >observed.tsv
    awk -f "$CATALOGUE/embed.awk" "$CATALOGUE"/{xt-widgets,open,words}.tsv observed.tsv >embedded.c
    grep -qx '# classes: XTerm' observed.tsv
    for line in '# reader: Xt' $'xterm.vt100.saveLines\tXTerm.VT100.SaveLines\tint\tseen' \
        $'xterm.hold\tXTerm.Hold\tboolean\tseen' $'xterm\tXTerm\t@Display\tseen' \
        $'xterm\tXTerm\t@SessionShell\tseen'; do
        grep -qxF "$line" observed.tsv
        cut -f 1-4 "$CATALOGUE/data/xterm.tsv" | grep -xF "$line"
    done
}

@test "every default and meaning belongs to a resource of its program" {
    needs python3
    scripted programs notes
}

@test "--describe gives a resource's type, default, value and meaning" {
    use_bare_machine
    put theme 'XTerm*saveLines: 900' 'URxvt.keysym.C-a: a\tb\nc' 'Xft.dpi: 144'
    exits 0 resq dump -p xterm --describe --match '*Lines' theme
    grep -Eq $'^saveLines\tint\t1024\t900\t.{10}' <<<"$out"
    lacks "$out" faceName
    shows $'color4\tcolor\t#0000cd\t\t' dump -p rxvt --describe --match color4 theme
    shows $'keysym.C-a\tstring\t\tatb\\nc\t' dump -p urxvt --describe --match 'keysym*' theme
    shows '{"name":"dpi","type":"float","default":"","value":"144","meaning":"' dump -p Xft --describe -O json theme
    gives $'normbgcolor\tcolor\t\t\t' dump -p dwm --describe --match normbgcolor theme
    refuses 'not in the catalogue' dump -p demo:Demo --describe theme
    refuses '--describe' dump -p xterm --describe -O sh theme
}
