#!/usr/bin/env bats
# How options are read: abbreviations, and options that are given twice.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

# The long options that each release added. These lists never change.
FIRST_RELEASE='key class guess-class scope kind default as batch explain null type-of buffer-name
    paths-from action arg-type arg-class arg-mode arg-count output-file into remove dry-run cpp-safe
    match app origin all generated severity disable fix diff list-rules output prefix format entry
    define undefine include-dir symbols search-path prefer encoding strict keep-going quiet color
    help version'
SECOND_RELEASE='nth load remove-scope effective layers catalogue exclude program server display
    login no-server'

# abbreviations NAMES: prints each start that only one of the names has, and that name.
abbreviations() {
    xargs -n 1 <<<"$1" | awk '
        { for (i = 1; i <= length($1); i++) { count[substr($1, 1, i)]++; name[substr($1, 1, i)] = $1 } }
        END { for (start in count) if (count[start] == 1) print start, name[start] }'
}

# An option that lacks its argument, or has one too many, is refused under its full name.
@test "every abbreviation that worked in a release means the same option" {
    { abbreviations "$FIRST_RELEASE" && abbreviations "$FIRST_RELEASE $SECOND_RELEASE"; } | sort -u >wanted
    grep -qx 'pa paths-from' wanted
    sh -c 'while read -r start _; do
        echo "$start"
        resq --version "--$start" 2>&1 >/dev/null | grep . || resq "--$start=x" 2>&1
    done' <wanted | sed 's/^resq: error: --\([a-z-]*\) .*/\1/' | paste -d ' ' - - >found
    same "$(<found)" "$(<wanted)"
}

@test "an abbreviation takes its argument in either way, and an ambiguous one is refused" {
    gives x query --defa x b -e 'a: 1'
    gives x=y query --defa=x=y b -e 'a: 1'
    gives --pa query --defa --pa b -e 'a: 1'
    refuses 'no option --def' query --def x a
}

@test "a repeated --match keeps what any pattern matches, in every family" {
    use_bare_machine
    put theme '*color1: red' '*background: white' 'Xft.dpi: 96'
    gives $'*background:\twhite\n*color1:\tred' dump --match '*color1' --match '*ground' --match '*1' theme
    gives $'xterm.vt100.background:\twhite\nxterm.vt100.color1:\tred' \
        dump -p xterm --effective --match '*0.color1' --match '*0.background' theme
    put a.ini '[s]' 'a = 1' 'b = 2' '[t]' 'c = 3'
    gives $'s\ta\t1\nt\tc\t3' dump -O tsv --match A --match c a.ini
    record 'DATA_ATTRIBUTES T' 'A 1' 'B 2' 'C 3' >a.dt
    gives $'T\tA\t1\nT\tC\t3' dump -O tsv --match A --match C a.dt
}

@test "a second -p, -s or --type-of counts alone, and a warning says so" {
    use_bare_machine
    put a.ini '[a]' 'x = 1' '[b]' 'x = 2'
    warns 2 "--scope is given more than once, and only the last counts: 'b', not 'a'" query -s a -s b x a.ini
    warns 2 "'b', not 'a'" query --strict -s b -s a -s b x a.ini
    gives 2 query -s b -s b x a.ini
    gives 2 query -q -s a -s b x a.ini
    put theme 'XTerm*color1: red' 'URxvt*color1: blue'
    warns blue "'urxvt', not 'xterm'" query -p xterm -p urxvt color1 theme
    criteria ANY 'NAME_PATTERN *' >types.dt
    warns ANY "'theme', not 'a.ini'" query --type-of a.ini --type-of theme types.dt
}

@test "a --match that finds nothing gets a hint, on a terminal alone" {
    use_bare_machine
    put theme '*.color1: red'
    gives '' dump --match color theme
    same "$(at_terminal 'resq dump --match color theme')" \
        "$(printf '\e[1mresq: \e[0m\e[36mhint: \e[0m')no name matches 'color'; a pattern has to match the whole name, as '*color*' may"
    contains "$(at_terminal "resq dump --match '*.color1' theme")" 'has the name *x'
    contains "$(at_terminal 'resq dump -p xterm --effective --match color1 theme')" "'*color1*'"
    lacks "$(at_terminal "resq dump --match '*1' theme; resq dump -q --match color theme")" hint
}
