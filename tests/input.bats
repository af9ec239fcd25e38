#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# What all formats share: detection, encodings and faults.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "every case file is recognized on standard input" {
    scripted cases recognized "$TESTS/cases"
}

@test "a first-line comment beats the name, and the name beats the content" {
    put declared.ad '# resq: format=stanza' 'a = b: c'
    put named.ad 'a = b: c'
    put typo '# resq: format=yaml'
    gives 'b: c' query a declared.ad
    gives c query 'a = b' named.ad
    refuses "no format 'yaml'" dump typo
}

@test "a file with nothing but malformed lines suggests -F, once" {
    put prose 'some words' 'more words'
    refuses '-F' dump prose
    same "$(wc -l <<<"$err")" 1
    finds '1 unknown-format,1 missing-colon,2 missing-colon' prose
    refuses 'no colon' merge -e 'a 1'
}

@test "families do not mix, but comments go with any" {
    use_examples
    put notes '! only a comment' '# and another'
    refuses 'Xresources holds X resources, but hosts.conf holds stanzas' dump Xresources hosts.conf
    gives 22 query -s common port notes hosts.conf /dev/null
    misses query -s common port /dev/null
}

@test "every format reads the same however it was saved" {
    use_examples
    local -A sample=([Xresources]=$'Xft.dpi:\t96' [types.dt]='DATA_ATTRIBUTES NOTE' [hosts.conf]='port = 2222')
    for file in Xresources types.dt hosts.conf; do
        wanted=$(resq merge $file)
        contains "$wanted" "${sample[$file]}"
        gives "$wanted" merge <(printf '\357\273\277' && cat $file)
        gives "$wanted" merge <(sed 's/$/\r/' $file | iconv -t UTF-16)
        gives "$wanted" merge <(printf '\376\377' && iconv -t UTF-16BE $file)
        gives "$wanted" merge <(tr '\n' '\r' <$file)
        gives "$wanted" merge < <(printf '\n\n%s' "$(<$file)")
    done
}

@test "other bytes pass through, unless --encoding converts them" {
    printf 'a: caf\351\n' >db
    LC_ALL=C.UTF-8 gives $'caf\351' query a db
    gives café query a --encoding latin1 db
    refuses 'db:1: these bytes are not valid' query a --encoding UTF-8 db
    refuses 'no encoding' query a --encoding klingon db
    refuses 'UTF-16LE' dump <(echo 'some.name: and value' | iconv -t UTF-16LE)
}

@test "a malformed line warns; --strict fails and -q is quiet" {
    put db 'a: 1' '  oops'
    warns 1 'db:2:3: warning' query a db
    refuses 'db:2:3: error' query a --strict db
    gives 1 query a -q db
}

@test "a line with a NUL is skipped, and the rest is read" {
    printf 'a: 1\nb: x\0y\nc: 3\n' >db
    warns $'a:\t1\nc:\t3' 'db:2:5' merge db
    printf 's:\na = 1\nt\0:\na = 2\n' >db
    warns 1 NUL query -s s a db
}

@test "an unreadable input is one clear error, even with --keep-going" {
    mkdir dir
    gzip -c "$TESTS/examples/types.dt" >junk
    for pair in 'gone=No such file' 'dir=Is a directory' 'junk=binary data' '/dev/zero=binary data'; do
        refuses "${pair#*=}" dump --keep-going "${pair%=*}"
        same "$(wc -l <<<"$err")" 1
    done
}

@test "a flood of warnings ends in a count" {
    { echo 'a: 1' && seq 500; } >db
    warns 1 'and 481 more' query a db
    same "$(wc -l <<<"$err")" 21
}

@test "no message or terminal gets a file's control bytes" {
    printf 'a: \033[2J\nbad \033]0;x\a \302\233\n' >db
    warns $'\033[2J' '\033]0;x\007 \302\233' query a db
    for command in 'query a' dump lint 'query --explain a'; do
        lacks "$(at_terminal "resq $command --color never db")" $'\033'
    done
}

@test "a file of only directives is not taken for an empty one" {
    put inc 'a: 1'
    gives 1 query a <<<'# include "inc"'
    warns '' 'takes this line for an #error' dump <<<'# error stop'
}

@test "a link to a directory is no file of a database, whatever its name" {
    mkdir db elsewhere
    record 'DATA_ATTRIBUTES T' 'ICON note' >db/a.dt
    ln -s ../elsewhere db/b.dt
    gives note query -s T ICON db
}

@test "a query of a stanza reads any line ends, and refuses resources before it reads them" {
    printf 's:\r\na = 1\r\n' >crlf
    printf 's:\ra = 2\r' >cr
    put resources '#include "crlf"' '*a: 1'
    gives 1 query -s s a crlf
    gives 2 query -s s a cr
    refuses 'does not apply to X resources' query -s s a resources
    refuses 'does not apply to X resources' query -s s -F xrdb a crlf
    refuses 'does not apply to X resources' query --type-of crlf resources
}
