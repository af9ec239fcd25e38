#!/usr/bin/env bats
# Random edits and fixes of awkward X files, judged by the real xrdb, cpp and libX11.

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
    scripted x_writes edits
}

@test "a fix changes no answer but those of the lines that it mends" {
    start_server
    scripted x_writes fixes
}
