#!/usr/bin/env bats
# The safety of every write: the old file stays whole until the new one is, and keeps its status.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

needs_tracing() {
    needs strace
    strace -o /dev/null true || skip 'needs permission to trace'
}

# traced OPTION... COMMAND...: the leak checker of a sanitized build cannot run under a tracer.
traced() {
    ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_leaks=0 strace -o "$BATS_TEST_TMPDIR/trace" "$@"
}

@test "an error in the input changes no file" {
    put db 'a: 1'
    refuses 'cannot include' merge -o db -e '#include "gone"'
    refuses 'cannot include' merge --into db -e 'a: 2' -e '#include "gone"'
    refuses 'Is a directory' merge -o . db
    refuses 'No space left' merge -o /dev/full db
    holds db 'a: 1'
    same "$(ls -A)" db
}

@test "a failed write leaves the old file whole, and nothing beside it" {
    seq -f 'a%g: 1' 10000 >db
    exits 2 sh -c 'ulimit -f 4; resq merge --into db -e "a1: 2"'
    contains "$err" 'File too large'
    cmp db <(seq -f 'a%g: 1' 10000)
    same "$(ls -A)" db
}

@test "a kill during a write leaves the old file whole, and the next writer tidies up" {
    needs_tracing
    put db 'a: 1'
    for call in write fsync rename; do
        exits 137 traced -e "inject=/^$call:signal=KILL" resq merge --into db -e 'a: 2'
        holds db 'a: 1'
    done
    gives '' merge --into db -e 'a: 3'
    same "$(ls -A)" db
}

@test "a symbolic link, the mode and the owner survive" {
    put dir/db 'Xterm.a: 1'
    chmod 640 dir/db
    [[ $EUID -ne 0 ]] || chown 1234:5678 dir/db
    ln -s dir/db link
    before=$(stat -c '%a %u %g' dir/db)
    gives '' lint --fix link
    gives '' merge --into link -e 'b: 2'
    gives '' merge -o link link
    [[ -L link ]]
    same "$(stat -c '%a %u %g' dir/db)" "$before"
    holds dir/db $'XTerm.a:\t1' $'b:\t2'
}

@test "40 concurrent writers lose no update and leave no stray file" {
    seq 40 | xargs -P 40 -I @ resq merge --into db -e 'k@: @'
    same "$(resq dump -O tsv db | cut -f 2 | sort -n)" "$(seq 40)"
    same "$(ls -A)" db
}

@test "a directory that cannot be listed is an error, not an empty database" {
    needs_tracing
    mkdir d
    record 'ACTION A' 'EXEC_STRING x' | tee d/a.dt >out.dt
    for nth in 1 2; do
        unlistable=(traced -e "inject=/^getdents:error=EIO:when=$nth" resq)
        exits 2 "${unlistable[@]}" merge -F dt -o out.dt d
        contains "$err" 'd: Input/output error'
        cmp d/a.dt out.dt
        exits 2 "${unlistable[@]}" lint d
        contains "$err" 'd: Input/output error'
    done
}
