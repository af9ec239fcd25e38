#!/usr/bin/env bats
# The two promises: scripts written for a release keep working, and so do the files that it wrote.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "files that a release's merge wrote open whole, under any likely name" {
    scripted released entries "$TESTS/released"
}

@test "files that a release's merge wrote give the answers that they gave" {
    scripted released answers "$TESTS/released"
}

@test "every option of a release works as it did, by name and by letter" {
    scripted released options "$TESTS/released"
}

@test "every rule of a release is listed, and can be named in --disable and in a comment" {
    local rules
    rules=$(paste -sd , "$TESTS/released/rules")
    exits 0 resq lint --list-rules
    same "$(cut -d ' ' -f 1 <<<"$out" | sort | comm -13 - <(sort "$TESTS/released/rules"))" ''
    put db 'a: 1' oops
    finds '2 missing-colon' db
    gives '' lint --disable "$rules" db
    put db "! resq: disable-file=${rules/unknown-rule,/}" 'a: 1' oops
    gives '' lint db
}

@test "a shortened option keeps the meaning that it had in the release" {
    shows 'a is 1' query --ex a -e 'a: 1'
    gives 'x' query --defa=x b -e 'a: 1'
    refuses 'no option --de' query --de x a
}
