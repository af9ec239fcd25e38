# shellcheck shell=bash
# Loaded by every test file. Each test starts in an empty directory, with resq on the PATH.

TESTS=$BATS_TEST_DIRNAME
SHARED=${SHARED:-$TESTS/../../shared}
PATH=${BUILD:-$TESTS/..}:${BUILD:-$TESTS/..}/tests/reference:${BUILD:-$TESTS/..}/tests/driver:$PATH
export LC_ALL=C PYTHONDONTWRITEBYTECODE=1
unset DISPLAY DTDATABASESEARCHPATH NO_COLOR

setup() {
    # Tracing each command inside a function costs bats more time than running it.
    set +o functrace
    mkdir "$BATS_TEST_TMPDIR/work"
    cd "$BATS_TEST_TMPDIR/work" || return
}

needs() {
    local program
    for program; do
        command -v "$program" >/dev/null || skip "needs $program"
    done
}

# Keeps this machine's resource files out of a test: it has home/, login/ and the class files of sys/.
use_bare_machine() {
    mkdir home login sys
    unset XENVIRONMENT XAPPLRESDIR XUSERFILESEARCHPATH RESOURCE_NAME XDG_CONFIG_HOME "${!XCURSOR_@}"
    export HOME=home RESQ_LOGIN_DIR=login XFILESEARCHPATH=sys/%N%C:sys/%N
}

needs_libxcb() {
    [[ $(DISPLAY='' resq dump --server 2>&1) != *'built without'* ]] || skip 'needs a build with libxcb'
}

needs_corpus() {
    [[ -d $SHARED/corpus ]] || skip "needs other people's files, in ../shared/corpus"
}

needs_tracing() {
    needs strace
    strace -o /dev/null true || skip 'needs permission to trace'
}

# traced OPTION... COMMAND...: the leak checker of a sanitized build cannot run under a tracer.
traced() {
    ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_leaks=0 strace -o "$BATS_TEST_TMPDIR/trace" "$@"
}

# put FILE LINE...
put() {
    [[ $1 != ?*/* || -d ${1%/*} ]] || mkdir -p -- "${1%/*}"
    printf '%s\n' "${@:2}" >"$1"
}

# record HEADER FIELD...: prints a .dt record.
record() {
    printf '%s\n{\n' "$1"
    [[ $# -eq 1 ]] || printf '\t%s\n' "${@:2}"
    echo '}'
}

# criteria TYPE FIELD...: prints criteria that give TYPE.
criteria() {
    record "DATA_CRITERIA $1" "DATA_ATTRIBUTES_NAME $1" "${@:2}"
}

use_examples() {
    cp -R "$TESTS"/examples/* .
    chmod -R u+w ./*
}

# scripted FILE FUNCTION [ARGUMENT]...: runs a check in tests/property, with the standard library alone.
scripted() {
    needs python3
    python3 -S "$TESTS/property/$1.py" "${@:2}"
}

same() {
    [[ $1 == "$2" ]] || diff -u --label wanted --label found <(printf '%s\n' "$2") <(printf '%s\n' "$1")
}

contains() {
    [[ $1 == *"$2"* ]] || { printf 'found:\n%s\nwanted in it:\n%s\n' "$1" "$2" && return 1; }
}

lacks() {
    [[ $1 != *"$2"* ]] || { printf 'found:\n%s\nunwanted in it:\n%s\n' "$1" "$2" && return 1; }
}

# exits STATUS COMMAND...: leaves the output in $out and the messages in $err.
exits() {
    local status=0
    # With the redirection outside, bash needs one process for this and not two.
    { out=$("${@:2}"); } 2>"$BATS_TEST_TMPDIR/stderr" || status=$?
    err=$(<"$BATS_TEST_TMPDIR/stderr")
    [[ $status -eq $1 ]] || { printf '%s\nexit %d, not %d\n%s\n' "${*:2}" "$status" "$1" "$err" && return 1; }
}

# Each of these runs resq with the remaining arguments.
gives() {
    exits 0 resq "${@:2}" && same "$out" "$1" && same "$err" ''
}

warns() {
    exits 0 resq "${@:3}" && same "$out" "$1" && contains "$err" "$2"
}

shows() {
    out=$(resq "${@:2}") || [[ $? -eq 1 ]]
    contains "$out" "$1"
}

misses() {
    exits 1 resq "$@" && same "$out" ''
}

refuses() {
    exits 2 resq "${@:2}" && same "$out" '' && contains "$err" "$1"
}

# holds FILE LINE...
holds() {
    printf '%s\n' "${@:2}" >"$BATS_TEST_TMPDIR/wanted"
    cmp "$1" "$BATS_TEST_TMPDIR/wanted" || { cat "$1" && return 1; }
}

# finds 'LINE RULE,...' [LINT ARGUMENT]...
finds() {
    local line found=
    out=$(resq lint "${@:2}") || [[ $? -eq 1 ]]
    while IFS= read -r line; do
        [[ ! $line =~ ^[^:]*:([0-9]+):.*\[(.*)\]$ ]] || line="${BASH_REMATCH[1]} ${BASH_REMATCH[2]}"
        found+=,$line
    done <<<"$out"
    same "${found#,}" "$1"
}

# What a terminal would be sent by a shell command.
at_terminal() {
    needs python3
    TERM=xterm python3 -S -c 'import pty, sys; pty.spawn(["sh", "-c", sys.argv[1]])' "$1" </dev/null | tr -d '\r'
}
