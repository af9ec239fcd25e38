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
        echo .resq-* >>"$BATS_TEST_TMPDIR/left"
    done
    same "$(sort -u "$BATS_TEST_TMPDIR/left" | grep -cxE '\.resq-[0-9a-f]{16}\.tmp')" 3
    gives '' merge --into db -e 'a: 3'
    same "$(ls -A)" db
}

@test "tidying up spares the files that only look like temporary ones" {
    touch .resq-new .resq-backup.tmp .resq-0123456789abcdef .resq-0123456789abcdef0.tmp db
    before=$(ls -A)
    gives '' merge -o db -e 'a: 1'
    same "$(ls -A)" "$before"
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

@test "-o writes to a descriptor by any of its names, and spares the file behind it" {
    ln -s /dev/fd/1 link
    ln -s /dev/fd directory
    names=(/dev/stdout /dev/stderr /dev/fd/1 /dev/fd/7 //dev/./fd/7 link directory/2)
    [[ ! -d /proc/self/fd ]] || names+=(/proc/self/fd/1 /proc/thread-self/fd/7)
    for name in "${names[@]}"; do
        { echo before && resq merge -o "$name" -e 'a: 1' 2>&1 7>&1 && echo after; } >log
        holds log before $'a:\t1' after
    done
    same "$(ls -A | xargs)" 'directory link log'
}

@test "-o appends to what another process has open" {
    [[ -d /proc/self/fd ]] || skip 'needs /proc'
    put log before
    sh -c 'resq merge -o "/proc/$$/fd/1" -e "a: 1"; echo after' >>log
    holds log before $'a:\t1' after
}

@test "a descriptor that is closed or only for reading is an error, and none can be edited" {
    put db 'Xterm.a: 1'
    refuses 'Bad file descriptor' merge -o /dev/fd/77 db
    refuses 'Bad file descriptor' merge -o /dev/stdin -e '! nothing' <db
    refuses 'only a regular file' merge --into /dev/fd/7 -e 'a: 2' 7<>db
    refuses 'only a regular file' lint --fix /dev/fd/7 7<>db
    holds db 'Xterm.a: 1'
}

@test "a file whose name is a number is no descriptor" {
    mkdir fd
    gives '' merge -o fd/1 -e 'a: 1'
    holds fd/1 $'a:\t1'
}

@test "40 concurrent writers lose no update and leave no stray file" {
    seq 40 | xargs -P 40 -I @ resq merge --into db -e 'k@: @'
    same "$(resq dump -O tsv db | cut -f 2 | sort -n)" "$(seq 40)"
    same "$(ls -A)" db
}

@test "a wait for the lock is announced while it lasts, and then the edit is made" {
    needs flock
    put dir/db 'a: 1'
    exec {lock}<dir
    flock "$lock"
    resq merge --into dir/db -e 'a: 2' 2>said {lock}<&- &
    for _ in {1..300}; do
        [[ ! -s said ]] || break
        sleep 0.1
    done
    cp dir/db meanwhile
    exec {lock}<&-
    wait $!
    holds said 'resq: note: dir/db: waiting for another process to release the lock on its directory'
    holds meanwhile 'a: 1'
    holds dir/db 'a: 2'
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

# Writes the large files old and new, which have the same size, and db as a copy of old.
make_large_files() {
    seq -f 'a%g: old' 100000 | tee old >db
    sed s/old/new/ old >new
}

@test "a large file that is rewritten while it is being printed gives its old contents" {
    make_large_files
    for command in dump merge; do
        cp old db
        resq "$command" db | { dd bs=1 count=1 && dd if=new of=db conv=notrunc && cat; } >got 2>/dev/null
        resq "$command" old | cmp - got
    done
}

@test "a large file that is rewritten under --batch gives its old answers" {
    make_large_files
    mkfifo requests
    { dd if=new of=db conv=notrunc 2>/dev/null && echo a99999; } >requests &
    gives old query --batch requests db
}

# query_during COMMAND: runs it between a query's opening of db and its answer.
query_during() {
    cp old db
    touch -r old db
    rm -f pipe && mkfifo pipe
    { sh -c "$1" 2>/dev/null && echo 'b: 1'; } >pipe &
    resq query a99999 db pipe 2>&1
}

@test "a large file that is rewritten during a query gives the old answer or an error" {
    make_large_files
    for rewrite in 'cat new >db' 'dd if=new of=db conv=notrunc && touch -r old db' ': >db'; do
        if out=$(query_during "$rewrite"); then
            same "$out" old
        else
            contains "$out" 'while it was being read'
            lacks "$out" new
        fi
    done
    same "$(query_during 'cp new next && mv next db')" old
}

@test "a file that changes while it is being copied is an error" {
    needs_tracing
    put db 'a: 1'
    while sleep 0.05; do echo 'b: 2' >>db; done &
    writer=$!
    status=0
    err=$(traced -P "$PWD/db" -e inject=pread64:delay_enter=500000 resq dump db 2>&1) || status=$?
    kill "$writer"
    same "$status: $err" '2: resq: error: db: the file changed while it was being read; try again'
}
