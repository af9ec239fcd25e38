#!/usr/bin/env bats
# shellcheck disable=SC2016 # single quotes hold the scripts of inner shells
# tests/run itself, on a bats that only prints what it is told to.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

# reporting LINE...: runs tests/run, with these lines as the results.
reporting() {
    put results "$@"
    put bin/bats '#!/bin/sh' 'cat results'
    chmod +x bin/bats
    PATH=$PWD/bin:$PATH "$TESTS/run" a.bats
}

@test "a failed test fails the run, and a skipped one is counted" {
    REQUIRE_PACKAGES='' exits 1 reporting 'ok 1 a' 'not ok 2 b' 'ok 3 c # skip needs jq'
    contains "$out" '1 passed, 1 failed, 1 skipped'
    REQUIRE_PACKAGES='' exits 0 reporting 'ok 1 c # skip needs jq'
}

@test "where packages are required, a skip for want of one is a failure" {
    REQUIRE_PACKAGES=1 exits 1 reporting 'ok 1 a # skip needs jq' 'ok 2 b # skip needs the package xterm'
    same "$out" $'# a.bats\nnot ok 1 a # needs jq\nnot ok 2 b # needs the package xterm\n0 passed, 2 failed'
    REQUIRE_PACKAGES=1 LEFT_OUT='libxcb fontconfig' exits 0 reporting \
        'ok 1 a # skip needs a build with libxcb' 'ok 2 b # skip needs a build with fontconfig'
    REQUIRE_PACKAGES=1 LEFT_OUT='libxcb fontconfig' exits 1 reporting 'ok 1 fontconfig # skip needs jq'
    REQUIRE_PACKAGES=1 LEFT_OUT=libxcb exits 1 reporting 'ok 1 a # skip needs jq'
    REQUIRE_PACKAGES=1 exits 0 reporting 'ok 1 a # skip needs files in ../shared/corpus' 'ok 2 b # skip needs permission to trace'
    contains "$out" '2 skipped'
}

@test "every file runs, and one that bats cannot finish fails the run" {
    put bin/bats '#!/bin/sh' 'echo "ok 1 $3"' '[ "$3" != broken.bats ]'
    chmod +x bin/bats
    PATH=$PWD/bin:$PATH exits 0 "$TESTS/run" a.bats 'b c.bats' d.bats
    contains "$out" 'ok 1 b c.bats'
    contains "$out" '3 passed, 0 failed'
    PATH=$PWD/bin:$PATH exits 1 "$TESTS/run" broken.bats a.bats
}

@test "with no file named, each of the project's files runs once" {
    put bin/bats '#!/bin/sh' 'echo "ok 1 ${3##*/}"'
    chmod +x bin/bats
    PATH=$PWD/bin:$PATH exits 0 "$TESTS/run"
    same "$(sed -n 's/^ok 1 //p' <<<"$out" | sort)" "$(cd "$TESTS" && printf '%s\n' *.bats)"
}
