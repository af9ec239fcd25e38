# shellcheck shell=bash
# For the test files in which each test starts the X server that it talks to.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

teardown() {
    stop_server
}

# start_server [XVFB OPTION]...: with "unix:", no client falls back to TCP.
start_server() {
    needs Xvfb xrdb xroot
    needs_libxcb
    rm -f ready && mkfifo ready
    Xvfb "$@" -displayfd 1 -nolisten tcp -noreset >ready 2>/dev/null 3>&- &
    server=$!
    read -r number <ready
    export DISPLAY=unix:$number
}

stop_server() {
    [[ -n ${server-} ]] || return 0
    kill -CONT "$server" && kill "$server"
    wait "$server" || true
    server=
}

# holding PROPERTY LINE...
holding() {
    printf '%s\n' "${@:2}" | xroot put "$1"
}

# server_holds LINE...
server_holds() {
    xroot get RESOURCE_MANAGER >held
    holds held "$@"
}
