#!/usr/bin/env bats
# Edits and fixes of awkward X files, with the real xrdb, cpp and libX11 as the judges.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

# xrdb takes its symbols from a display, even when it only prints what it would load.
start_server() {
    local number
    needs Xvfb xrdb cpp xlib
    mkfifo announced
    Xvfb -displayfd 1 -nolisten tcp -noreset >announced 2>/dev/null 3>&- &
    server=$!
    read -r number <announced
    export DISPLAY=:$number
}

teardown() {
    [[ -z ${server-} ]] || kill "$server"
}

@test "an edit changes the intended answers and no others, or is refused and changes nothing" {
    start_server
    scripted edits_judged_by_xrdb edits
}

@test "a fix changes no answer but those of the lines that it mends" {
    start_server
    scripted edits_judged_by_xrdb fixes
}

@test "a comment is not moved off a line that is continued, or that starts with something else" {
    put continued.ad "*background: \\" '  red ! why'
    put shared.ad '/* dark */ *background: red ! why'
    for file in continued.ad shared.ad; do
        cp "$file" before
        shows '[inline-comment]' lint --fix "$file"
        cmp before "$file"
    done
}

@test "a comment that a glob opens is reported, whether or not it is closed" {
    put a.ad 'a.path: pics/*.png' 'b.path: a/*/b/*/c'
    finds '1 cpp-damage,2 cpp-damage' a.ad
}
