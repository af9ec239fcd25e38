#!/usr/bin/env bats
# What has a fallback for other systems. Both builds must pass these; see .ci/run.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "options are read in every spelling" {
    put db 'a: 1'
    put ./-k 'a: 2'
    for spelling in '-k a' -ka '-qgk a' -qgka '--key a' --key=a '--quie --key=a' '-d -q -k a'; do
        read -ra words <<<"$spelling"
        gives 1 query "${words[@]}" db
        gives 1 query db "${words[@]}"
    done
    gives 2 query a -- -k
    gives 1 query a - <db
    gives '' query --default= b db
    gives x=y query --default=x=y b db
}

@test "a misspelt or incomplete option is named" {
    refuses '-k needs an argument' query -k
    refuses '--key needs an argument' query --key
    refuses 'no option -%' query -q%
    refuses 'no option -:' query -:
    refuses --quiet query --quiet=1 a /dev/null
    refuses --arg- query --arg- x a /dev/null
    refuses --nonsense query --nonsense a /dev/null
}

@test "patterns for stanzas and variables ignore letter case" {
    put db 'Web1:' 'Port = 80' 'mail:' 'port = 25'
    for pattern in WEB1 'w*' '[V-X]EB?' '[!M]eb[[:digit:]]' '[[:upper:]]eb1' '\Web1'; do
        gives $'Web1\tPort\t80' dump -F stanza -O tsv -s "$pattern" --match 'pOR?' db
    done
}

@test "a listing tells files from directories and from links to either" {
    mkdir -p db/directory.dt other
    criteria PLAIN >db/plain.dt
    criteria LINKED >other/file
    criteria HIDDEN >db/directory.dt/inner.dt
    ln -s ../other/file db/file-link.dt
    ln -s ../other db/directory-link.dt
    same "$(resq dump -O tsv db | cut -f 1 | sort | xargs)" 'LINKED PLAIN'
}

@test "the vector pass over a text agrees with its plain twin" {
    count=$((50000 * ${EFFORT:-1}))
    same "$(scan "${SEED:-1}" "$count")" "$count texts agree"
}
