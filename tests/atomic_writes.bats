#!/usr/bin/env bats
# shellcheck disable=SC2016 # single quotes hold the scripts of inner shells
# The safety of every write: the old file stays whole until the new one is, and keeps its status.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

# Leaves the file "probe" behind.
needs_attributes() {
    needs setfacl getfacl setfattr getfattr
    grep -q HAVE_XATTR "${BUILD:-$TESTS/..}/config.status" || skip 'this build has no extended attributes'
    touch probe
    { setfacl -m u:4242:r probe && setfattr -n user.a probe; } || skip 'this file system has no extended attributes'
}

# Makes the working directory that of user 4242, whose only group is 4242.
needs_another_user() {
    needs setpriv
    [[ $EUID -eq 0 ]] || skip 'only root can act as another user'
    cp "$(command -v resq)" resq
    chown 4242 .
}

# The directories above may be closed to this user, so only relative paths work.
as_user() {
    setpriv --reuid 4242 --regid 4242 --clear-groups ./resq "$@"
}

access_list() {
    getfacl -cnE "$1" | xargs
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
        echo .resq-*.tmp >>"$BATS_TEST_TMPDIR/left"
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
    holds db $'a:\t1'
}

@test "a symbolic link, the mode and the owner survive" {
    put dir/db 'Xterm.a: 1'
    chmod 640 dir/db
    [[ $EUID -ne 0 ]] || chown 1234:5678 dir/db
    ln -s dir/db link
    before=$(stat -c '%a %u %g' dir/db)
    warns '' 'fixed link' lint --fix link
    gives '' merge --into link -e 'b: 2'
    gives '' merge -o link link
    [[ -L link ]]
    same "$(stat -c '%a %u %g' dir/db)" "$before"
    holds dir/db $'XTerm.a:\t1' $'b:\t2'
}

@test "every write keeps the access list and the extended attributes" {
    needs_attributes
    put a.ad 'Xterm.a: 1'
    chmod 600 a.ad
    setfacl -m u:4242:rw a.ad
    setfattr -n user.note -v 0x00ff41 a.ad
    setfattr -n user.empty a.ad
    before=$(getfattr -d -m - -e hex a.ad | sort)
    for write in 'lint --fix a.ad' 'merge --into a.ad -e b:2' 'merge -o a.ad -e c:3'; do
        cp a.ad old
        read -ra arguments <<<"$write"
        exits 0 resq "${arguments[@]}"
        exits 1 cmp a.ad old
        same "$(access_list a.ad)" 'user::rw- user:4242:rw- group::--- mask::rw- other::---'
        same "$(getfattr -d -m - -e hex a.ad | sort)" "$before"
    done
}

@test "a directory's default access list goes to a new file, and not to an old one" {
    needs_attributes
    put old 'a: 1'
    chmod 640 old
    setfacl -d -m u:4242:rw .
    gives '' merge --into old -e 'a: 2'
    same "$(access_list old)" 'user::rw- group::r-- other::---'
    gives '' merge -o new old
    touch touched
    contains "$(access_list new)" user:4242:rw-
    same "$(access_list new)" "$(access_list touched)"
}

@test "an attribute that cannot be kept fails the write" {
    needs_attributes
    needs_tracing
    put db 'a: 1'
    setfattr -n user.note -v kept db
    exits 2 traced -e inject=fsetxattr:error=ENOSPC resq merge --into db -e 'a: 2'
    contains "$err" 'db: cannot keep its attribute user.note: No space left'
    holds db 'a: 1'
    same "$(ls -A)" $'db\nprobe'
}

@test "users can edit their own file in a group that is not theirs, and nobody gains access" {
    needs_another_user
    for modes in 600:600 644:644 640:600 664:644 604:600 2755:755; do
        put db 'a: 1'
        chown 4242:5678 db
        chmod "${modes%:*}" db
        exits 0 as_user merge --into db -e 'a: 2'
        holds db 'a: 2'
        same "$(stat -c '%a %u %g' db)" "${modes#*:} 4242 4242"
        case $modes in
        600:* | 644:* | 2755:*) same "$err" '' ;;
        *) contains "$err" 'db: you are not in its group' ;;
        esac
    done
}

@test "an access list gives a new group nothing that was meant for the old one" {
    needs_attributes
    needs_another_user
    while read -r before after; do
        put db 'a: 1'
        chown 4242:5678 db
        setfacl --set "u::rw,$before" db
        exits 0 as_user merge --into db -e 'a: 2'
        same "$(access_list db)" "user::rw- $after"
    done <<'END'
u:7:rw,g::rw,o::r user:7:rw- group::r-- mask::rw- other::r--
g::r,g:7:-,o::r group::--- group:7:--- mask::r-- other::r--
u:7:r,g::rw,m::r,o::rw user:7:r-- group::rw- mask::r-- other::r--
END
}

@test "a file is not taken from its owner, and a read-only one is not replaced" {
    needs_another_user
    put theirs 'a: 1'
    chmod 666 theirs
    exits 2 as_user merge --into theirs -e 'a: 2'
    contains "$err" 'cannot keep its owner'
    install -o 4242 -m 444 theirs locked
    exits 2 as_user merge --into locked -e 'a: 2'
    contains "$err" 'Permission denied'
    holds theirs 'a: 1'
    holds locked 'a: 1'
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
    same "$(ls -A)" $'directory\nlink\nlog'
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

# eventually COMMAND...: waits for it to succeed.
eventually() {
    for _ in {1..300}; do
        ! "$@" >/dev/null 2>&1 || return 0
        sleep 0.1
    done
    return 1
}

@test "a wait for the lock is announced while it lasts, and then the edit is made" {
    needs_tracing
    put dir/db 'a: 1'
    # The first writer stops with the lock held.
    traced -e inject=fsync:signal=STOP:when=1 sh -c 'echo $$ >pid; exec resq merge --into dir/db -e "b: 2"' &
    first=$!
    eventually grep 'stopped by SIGSTOP' "$BATS_TEST_TMPDIR/trace"
    resq merge --into dir/db -e 'c: 3' 2>said &
    second=$!
    eventually test -s said || true
    cp said said-meanwhile
    kill -CONT "$(<pid)"
    wait "$first"
    wait "$second"
    holds said-meanwhile 'resq: note: dir/db: waiting for another process to release the lock on its directory'
    holds dir/db 'a: 1' $'b:\t2' $'c:\t3'
    same "$(ls -A dir)" db
}

@test "where a directory cannot be locked, a lock file keeps writers apart and is removed" {
    needs_tracing
    export -f traced
    seq 12 | xargs -P 12 -I @ bash -c 'traced -e inject=flock:error=EBADF resq merge -q --into db -e "k@: @"'
    same "$(resq dump -O tsv db | cut -f 2 | sort -n)" "$(seq 12)"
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
        DTDATABASESEARCHPATH=$PWD/missing,$PWD/d exits 2 "${unlistable[@]}" merge --search-path -o out.dt
        contains "$err" 'd: Input/output error'
        cmp d/a.dt out.dt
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
        same "$(grep -c old got)" 100000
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
