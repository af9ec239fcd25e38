#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# lint and its mends. Each rule's own examples are in resq-lint(7).

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "the cases give their expected findings" {
    scripted cases xrm_lint "$TESTS/cases/xrm"
}

@test "each rule fires on its wrong example, and not on the right one, which is what --fix gives" {
    scripted docs rules
}

@test "healthy files are clean" {
    use_examples
    put habits '! see https://example.org, it'\''s good' '#include "theme"' '*.color0: INK' '*background: PAPER' \
        '#ifdef X' 'a: 1' '#else' 'a: 2' '#endif' 'a: 3' '#define F(COLOR) <COLOR>' '*useColor: true' 'app.label: No! Really'
    gives '' lint Xresources theme types.dt hosts.conf habits
}

@test "the stock database has one error, and ten records lost to duplicates" {
    needs_corpus
    exits 1 resq lint "$SHARED/corpus/cde-stock"
    same "$(grep -c ': error: ' <<<"$out") $(grep -c duplicate-record <<<"$out")" '1 10'
}

@test "a finding has three forms" {
    put db $'*background:\tred  '
    exits 1 resq lint db
    same "$out" "db:1:17: warning: the blanks after 'red' are part of the value [trailing-blank]"
    shows '{"file":"db","line":1,"column":17,"severity":"warning","rule":"trailing-blank","message":' lint -O json db
    contains "$(at_terminal 'NO_COLOR=1 resq lint db')" \
        $'     1 | *background:    red  \n       |                    ^~\n       = delete the blanks'
    shows '"rule":"duplicate"' lint --list-rules -O json
}

@test "thresholds and --disable choose the findings, and notes do not fail" {
    put db 'a b: 1' 'Xterm.a: 1' oops
    finds '2 class-case,3 missing-colon' db
    finds '3 missing-colon' --severity error db
    finds '1 name-chars' --severity note --disable class-case,missing-colon db
    exits 0 resq lint --severity note --disable class-case --disable missing-colon db
}

@test "comments silence the next entry or the file, in every format" {
    put db '! resq: disable=bad-escape, class-case' '! another comment' '' 'Xterm.a: \' '  \e' 'Xterm.b: 1' oops '! resq: disable-file=missing-colon'
    finds '6 class-case' db
    { echo '# resq: disable=bad-mode' && criteria UNKNOWN 'MODE q' && record 'DATA_CRITERIA B' 'DATA_ATTRIBUTES_NAME UNKNOWN' 'MODE q'; } >db.dt
    finds '10 bad-mode' db.dt
    put db 's:' '# resq: disable=false-on' 'a = on' 'b = on'
    finds '4 false-on' db
}

@test "a C comment that silences a rule may close straight after the name" {
    put db '/* resq: disable=bad-color*/' '*background: #12' '*foreground: #12'
    finds '3 bad-color' db
}

@test "a colour in one of X's colour spaces needs three numbers" {
    put db 'a.background: rgbi:1/.5/0' 'b.background: CIELab:50/-1.5/2e1' 'c.background: rgbi:r/g/b' 'd.background: TekHVC:1/2/'
    finds '3 bad-color,4 bad-color' db
}

@test "an unreadable file is exit 2, after the others are checked" {
    put db 'a: 1' oops
    exits 2 resq lint gone db
    contains "$out" missing-colon
    contains "$err" 'gone: No such file'
}

@test "a directory is searched, and fragments are checked within their includer" {
    put tree/.Xresources '#define INK red' '#include "parts/colors"'
    put tree/parts/colors '*foreground: INK' '*background: PAPER'
    put tree/loop/a '#include "b"'
    put tree/loop/b '#include "a"'
    put tree/notes.txt 'Some prose: with a colon.' 'And more of it.'
    record 'ACTION A' 'TYPE MAP' 'MAP_ACTION B' >tree/a.dt
    record 'ACTION B' 'EXEC_STRING x' >tree/b.dt
    finds '2 bad-color,1 include-cycle' tree
}

@test "each kind of damage by cpp is found" {
    put db '#define N 1' '! see /* here' 'a: -N-N' 'b: HOST' '#define U ftp://x' 'c: "linux" N px'
    finds '2 cpp-damage,3 cpp-damage,4 cpp-damage,5 cpp-damage' db
}

@test "AIX and INI habits are found in a file read as conflib" {
    put db 's:' '* note' '* a = 1' '; Old:' 'key: value' 'link: a=b' 'w = 640 ; px' 'dir = C:\x\' 'y = 1'
    finds "$(seq -s , -f '%g foreign-syntax' 2 8)" -F stanza db
}

# mends FILE LINE...: --diff applies and equals --fix, which gives these lines and is then done.
mends() {
    needs patch
    cp "$1" original
    exits 1 resq lint --diff --severity note "$1"
    cmp "$1" original
    resq lint --diff --severity note "$1" | patch --binary -p0
    mv "$1" patched
    cp original "$1"
    resq lint --fix --severity note "$1" || [[ $? -eq 1 ]]
    cmp "$1" patched
    holds "$@"
    same "$(resq lint --diff --severity note "$1")" ''
}

@test "resource files are mended" {
    put inc 'i: 1'
    put 'my db' '# note' '  ! indented' '#include inc' 'Xterm*background: red ! why ' '*foreground: #fff /* so */' '*font: fixed ' \
        'e: \e[m\x07' 't.translations: #override \n\ ' '  <Key>a: f()\n' '  <Key>b: g()' '! old \' 'unmendable 1' '! old \' 'z: 1'
    mends 'my db' '! note' '! indented' '#include "inc"' '! why' 'XTerm*background: red' '! so' '*foreground: #fff' '*font: fixed' \
        'e: \033[m\007' 't.translations: #override \n\' '  <Key>a: f()\n\' '  <Key>b: g()' '! old \' 'unmendable 1' '! old' 'z: 1'
}

@test ".dt files are mended" {
    printf 'set A=1\nDATA_CRITERIA C\n{\n  MODE  f & !x\n}' >db.dt
    mends db.dt 'set DtDbVersion=1.0' 'set A=1' 'DATA_CRITERIA C' '{' '  MODE  f&!x' '}'
}

@test "stanza files are mended, and keep their CRs" {
    printf '%s\r\n' '# resq: format=stanza' 'a:' '  x = 1 # why' '  y ~= ${HOME}' 'b: # next' >db
    mends db $'# resq: format=stanza\r' $'a:\r' $'  # why\r' $'  x = 1\r' $'  y ~= $(HOME)\r' $'# next\r' $'b:\r'
}

@test "what only may be a comment is not moved" {
    put a.desktop '[Desktop Entry]' 'Comment=Track # of steps'
    put a.ini '[db]' 'password = abc # 123'
    finds '2 inline-comment' a.desktop a.ini
    misses lint --diff a.ini
    contains "$err" 'no finding has one right mend'
    misses lint --diff -e 'Xterm*background: black'
    contains "$err" 'outside the named files'
}

@test "everyday slips in resource files are found" {
    put db 'a.font = xft:Mono' $'a.b\302\240: 1' 'a.dpi: 96 // hidpi' 'a.bar: off # no' 'a.translations: #override \' \
        ' <Key>a: x() \n\' 'a.lost: 1' 'a.keysym.C-=: ok' '# line spacing'
    finds '1 name-chars,2 name-chars,3 inline-comment,4 inline-comment,6 broken-continuation,9 hash-comment' db
    put db '#define term-font fixed' '#ifdef A' '#elseif B' '#endif'
    finds '1 directive,3 hash-comment' db
}

@test "no mend is offered that could lose an entry or change a meaning" {
    put db '*title: red \ ' '*foreground: blue' 'a.pattern: \bfoo\t' '#ifdefined X'
    finds '1 broken-continuation,3 bad-escape,3 bad-escape,4 hash-comment' db
    misses lint --diff db
}

@test "rules that formats share fire in stanza files, and not on look-alikes" {
    put db 's:' 'include gone' 'includestanza gone' 'a = 1 # why' '# old \' 'b = 2' 'c:d:' end 'e = 1'
    finds '2 include-missing,3 include-missing,4 inline-comment,5 comment-continuation,7 spoilt-label,9 ignored-statement' db
    put db $'s:\r' 'includestanza t' 'a = #1 "x # y" #fff' '# old \' '# too' 'include = gone' 't:'
    finds '' db
    finds '1 encoding' <(printf '\357\273\277s:\na = 1\n')
}

@test "rules that formats share fire in .dt files, and not on look-alikes" {
    { printf 'set %s\n' DtDbVersion=1.0 'A=x$A' && record 'DATA_ATTRIBUTES T' 'A $A' 'B 1' 'B 2' 'C x # why' $'D 1\r' E; } >db.dt
    finds '5 macro-cycle,5 undefined-variable,7 duplicate,8 inline-comment,9 encoding,10 bad-field' db.dt
    { printf 'set %s\n' DtDbVersion=1.0 'A=x$HOME' && record 'DATA_ATTRIBUTES T' 'A $A' 'B 1' 'B 1' 'LABEL Track # one'; } >db.dt
    finds '' db.dt
}

@test "cde-differs marks each place where the two readings part" {
    record 'DATA_CRITERIA C' 'DATA_ATTRIBUTES_NAME UNKNOWN' 'NAME_PATTERN a*\' 'b*' 'MODE frw' 'CONTENT 0 byte 1&1 byte 2|2 byte 3' \
        'PATH_PATTERN /a/*' >db.dt
    finds '5 cde-differs,6 cde-differs,7 cde-differs' db.dt
    shows 'db.dt:8:2: note: a buffer' lint --severity note db.dt
}

@test "a continued field gets one note, at its first indented line" {
    put db.dt 'DATA_ATTRIBUTES A' '{' 'DESCRIPTION a \' 'b \' '  c' 'LABEL a \' '  b \' '# comment' '  c' '}'
    finds '5 cde-differs,7 cde-differs' --severity note db.dt
}

@test "a second include is also found if it is an #include_next" {
    put theme '*color1: red'
    put db '#include "theme"' '*color1: blue' '#include_next "theme"'
    finds '3 included-twice' db
}

@test "a second include that undoes a line is reported, at the include that does it" {
    put theme '*color1: red' '*color2: green' '*color1: maroon'
    put more '#include "./theme"'
    put db '#include "theme"' '*color1: blue' '*color2: blue' '#include "more"'
    for format in xlib xrdb; do
        finds '4 included-twice' -F "$format" --disable duplicate db
        contains "$out" 'undoes the *color2 of db:3'
    done
    put db '#include "theme"' '*color2: green' '*color3: blue' '#include "more"'
    finds '' --disable duplicate db
    put db '*color1: blue' '#include "theme"' '#include "theme"' '*color2: blue'
    finds '' --disable duplicate db
}

@test "a comment that defines a macro is reported, and a lone # is not" {
    put db '# define the font below' '#' '#  define accent red' '# define font DejaVu Sans Mono' '#define the one' '# define MOTD all of it' \
        '# define terminal colors' '# ' '##' 'app.title: the end'
    finds '1 hash-comment,7 hash-comment,9 hash-comment' --disable macro-redefined db
    contains "$out" "it defines the macro 'the'"
}

@test "a fragment that is named with its includer is checked once, within it" {
    put main.ad '#define INK #eeeeee' '#include "part"'
    put part '*foreground: INK' '*background: PAPER'
    finds '2 bad-color' main.ad part
    finds '2 bad-color' part main.ad
    finds '1 bad-color,2 bad-color' part
    finds '1 bad-color,2 bad-color' <(echo 'a.b: 1') part
    put part '*foreground: INK'
    gives '' lint --diff main.ad part
}

@test "a # comment that opens a C comment is damage, under either reader" {
    put db '# see themes/*.ad' 'Xft.dpi: 96' '# closed /* here */'
    finds '1 hash-comment,1 cpp-damage,3 hash-comment' db
    finds '1 hash-comment,1 cpp-damage,3 hash-comment' -F xrdb db
}

@test "a file that is included twice is no duplicate of itself" {
    put theme '*color1: INK' '*color2: green' '*color2: lime'
    put db '#define INK red' '#include "theme"' '#undef INK' '#define INK blue' '#include "theme"'
    finds '3 duplicate' db
}

@test "every arm of a conditional is checked, but for #if 0" {
    put db '#define INK blak' '#ifdef LAPTOP' '*background: INK' 'Xft.dpi 192' '# if 0' 'prose' '# endif' '#elif 0' '*color1: x' '#elif defined A' \
        '! resq: disable=bad-color' '*color2: x' '# note' '*color3: red' '*color3: blue' '#else' '*color3: gold' '#endif' \
        '#if 0 /* old */' '#ifdef A' 'prose' '#else' 'prose' '#endif' '#else' '*color4: x' '#endif'
    finds '3 bad-color,4 missing-colon,13 hash-comment,15 duplicate,26 bad-color' db
}

@test "an arm that is not taken has no effect, and may use the macros that taking it would bring" {
    put db '#define PAIR(a, b) a: b' '#ifdef ALPHA' '#define PAPER navy' '#define LINE(x) *color1: x' '#error no' 'URxvt.background: [ALPHA]PAPER' \
        'LINE(red)' 'PAIR(*color2,' '  blak)' '#include "gone"' '*foreground: INK' '#endif' '#ifdef ALPHA' '*color3: PAPER' 'PAIR(' '#endif' \
        '*color4: PAPER'
    finds '8 bad-color,15 directive,17 bad-color' db
}

@test "an arm that is not taken is not mended, though a guarded file that is included twice is" {
    put db '#ifdef LAPTOP' 'URxvt.scrollbar: on' '#endif' '#include "part"' '#include "part"'
    put part '#ifndef PART' '#define PART' 'URxvt.savelines: 9' '#endif'
    exits 1 resq lint --fix db part
    holds db '#ifdef LAPTOP' 'URxvt.scrollbar: on' '#endif' '#include "part"' '#include "part"'
    holds part '#ifndef PART' '#define PART' 'URxvt.saveLines: 9' '#endif'
    exits 0 resq lint --fix -D LAPTOP db
}

@test "a macro of an arm that is not taken may have one letter" {
    put db '#ifdef DARK' '#define C red' '*background: C' '#endif'
    finds '' db
}
