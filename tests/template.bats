#!/usr/bin/env bats
# query --template fills another program's configuration with answers.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "a placeholder has a name, and may have a type and a default" {
    put theme '*background: steel blue' 'URxvt.background: [50]#102030' 'empty:' 'again: {{background}}'
    while IFS='>' read -r text wanted; do
        put in "$text"
        gives "$wanted" query --template in theme
    done <<'END'
bg = "{{background:color}}" {{background:hex}} {{background:rgb}}>bg = "#4682b4" 4682b4 70,130,180
{{URxvt.background:rgba}} {{ background : hex }}{{background}}>#1020307f 4682b4steel blue
{{size|10}} {{size|}}. {{size:number| a:b|c }} {{empty|x}}.>10 .  a:b|c  .
{x} {{{{y}} }} {{{size|1}}} {{{{{{size|2}}}} {>{x} {{y}} }} {1} {{2}} {
{{again}}>{{background}}
END
}

@test "the rest of a template keeps its bytes" {
    printf '\xef\xbb\xbfa\t\xe9 {{a}}\r\n\n{{a}}' >in
    printf 'a: \xe9\n' >db
    resq query --template in db | cmp - <(printf '\xef\xbb\xbfa\t\xe9 \xe9\r\n\n\xe9')
    gives '' query --template /dev/null db
}

@test "-p, -g, -s and --type-of apply to a template, which may come from a pipe" {
    use_bare_machine
    put theme 'XTerm*color1: red'
    gives ff0000 query -p xterm --template - theme <<<'{{color1:hex}}'
    gives red query -g --template - theme <<<'{{xterm.color1}}'
    put a.ini '[a]' 'x = 1' '[b]' 'x = yes'
    gives 'yes true' query -s b --template - a.ini <<<'{{x}} {{x:boolean}}'
    { criteria ANY 'NAME_PATTERN *' && record 'DATA_ATTRIBUTES ANY' 'ICON i'; } >a.dt
    gives 'i -' query --type-of theme --template - a.dt <<<'{{ICON}} {{OTHER|-}}'
    refuses 'only one purpose' query --template - </dev/null
}

@test "each miss is reported with its line, and nothing is printed or written" {
    put theme 'a: 1' 'URxvt.absent: 2'
    put in '{{a}}' '{{absent}}' '{{other:hex}}'
    put out kept
    misses query --template in theme
    same "$err" "resq: error: in:2: 'absent' has no value and no default
resq: error: in:3: 'other' has no value and no default"
    misses query --template in -o out theme
    holds out kept
    contains "$(at_terminal 'resq query --template in theme')" 'hint: '
}

@test "a fault in a template or a value is an error with the template's line" {
    put theme 'a: 1' 'line: one\ntwo' 'escape: \033[m' 'c1: \302\233'
    put out kept
    while IFS='>' read -r text message; do
        put in '{{a}}' "$text" '}}'
        refuses "$message" query --keep-going --template in -o out theme
        contains "$err" 'in:2: '
        holds out kept
    done <<'END'
{{line}}>theme:2:1: error: in:2: the value of line has a control character
{{escape|x}}>control character
{{c1}}>control character
{{a:color|red}}>does not convert
{{a:colour}}>'colour': the types
{{a>not closed
{{ |x}}>a name is missing
{{*a}}>a query is a full name
END
}

@test "-o writes a filled template, but not over what was read" {
    put colors 'a: 1'
    put theme '#include "colors"'
    put in '{{a}}'
    gives '' query --template in -o out theme
    holds out 1
    gives 1 query --template in -o - theme
    for file in in ./theme colors; do
        refuses 'would be lost' query --template in -o "$file" theme
    done
    refuses 'needs --template' query -o out a theme
    refuses 'cannot be used together' query --template in -k a theme
    refuses 'only the text form' query --template in -O json theme
}

@test "a template cannot multiply a value beyond the limit of expansion" {
    printf 'a: %01000000d\n' 0 >theme
    printf '{{a}}\n%.0s' {1..300} >in
    refuses 'limit of' query --template in theme
}
