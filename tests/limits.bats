#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# Hostile inputs end in a right answer, or in a refusal that names the limit.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

# A sanitizer reserves more address space than the cap allows.
capped() {
    (
        [[ -n ${ASAN_OPTIONS-} ]] || ulimit -v 1048576
        exec resq "$@"
    )
}

hits() {
    exits 2 capped "${@:2}" --keep-going && same "$out" '' && contains "$err" "limit of $1"
}

# doubling TEMPLATE: 40 lines, with @ as the step and ^ as the one before.
doubling() {
    for i in {1..40}; do
        line=${1//@/$i}
        printf '%b\n' "${line//^/$((i - 1))}"
    done
}

repeat() {
    awk -v text="$1" -v count="$2" 'BEGIN { while (count--) printf "%s", text }'
}

@test "includes that double" {
    put f0 'a: 1'
    for i in {1..40}; do
        put "f$i" "#include \"f$((i - 1))\"" "#include \"f$((i - 1))\""
    done
    hits 10,000 merge f40
    hits 10,000 lint -F xrdb f40
    seq -f 'a%g: 1' 20000 >f0
    hits '256 MiB' lint f40
    { printf 's0:\nx = 1\n' && doubling 's@:\nincludestanza s^\nincludestanza s^'; } >db
    hits 10,000 query -s s40 x db
}

@test "includes nest 100 deep and no deeper" {
    put f0 'a: 1'
    for i in {1..101}; do
        put "f$i" "#include \"f$((i - 1))\""
    done
    gives 1 query a f100
    hits 100 query a f101
}

@test "macros that double, to something or to nothing" {
    for seed in x ''; do
        { echo "#define M0 $seed" && doubling '#define M@ M^ M^' && echo 'a: M40'; } >db
        hits '' merge db
    done
    for body in 'x x' 'x##x' '#x x'; do
        put db "#define T(x) $body" '#define D(x) T(x)' "a: $(repeat 'D(' 40)y$(repeat ')' 40)"
        hits '' merge db
    done
}

@test ".dt variables that double, to something or to nothing" {
    for seed in x ''; do
        { echo "set V0=$seed" && doubling 'set V@=${V^}${V^}' && record 'DATA_ATTRIBUTES T' 'ICON $V40'; } >db.dt
        hits '' merge db.dt
    done
}

@test "stanza variables and macros that double, to something or to nothing" {
    { printf 's:\n$V0=x\n' && doubling '$V@=$V^$V^'; } >db
    hits '16 MiB' merge db
    for seed in x ''; do
        { printf 's:\nx ~= ${defmacro m0 %s}\n' "$seed" && doubling 'x ~= ${defmacro m@ ${macro m^}${macro m^}}' && echo 'x ~= ${macro m40}'; } >db
        hits '' merge db
    done
}

@test "half a million nested parentheses" {
    put db "#if $(repeat '(' 500000)1$(repeat ')' 500000)" '#endif'
    hits 100 merge db
    put db '#define F(x) x' "a: $(repeat 'F(' 500000)1$(repeat ')' 500000)"
    hits '' merge db
    put db 's:' "x ~= $(repeat '$[' 500000)"
    hits 100 merge db
}

@test "a device or FIFO cannot be included" {
    mkfifo pipe
    for file in /dev/zero pipe; do
        refuses 'only regular files' merge -e "#include \"$file\""
        refuses 'only regular files' merge -s s -e "include $file"
    done
}

@test "more than 1 GiB is refused unread" {
    truncate -s 1025M db
    hits '1 GiB' dump db
}

@test "a pipe that does not fit in memory is told how much was read, and the limit" {
    [[ -z ${ASAN_OPTIONS-} ]] || skip 'a sanitizer cannot run under a cap'
    comments() { yes '! a comment' | head -c "$1" && printf '\na: 1\n'; }
    ulimit -S -v $((128 * 1024))
    gives 1 query a - < <(comments 80M)
    # The first is too large to read. The second can be read, but leaves no room to work in.
    for size in 200M 116M; do
        refuses "needs more than this process's limit of 128 MiB" query a - < <(comments $size)
        [[ $err =~ '<stdin>: out of memory after reading 1'[0-2][0-9]' MiB' ]]
    done
    refuses "limit of 128 MiB" merge - < <(seq -f 'a%.0f: 1' 3000000)
}

@test "45 loose bindings against 100 levels, and no more levels than that" {
    put db "$(repeat '*a' 44)*b: 1" "$(repeat '*a' 45): 2" "$(repeat '*?' 44)*a: 3"
    levels=a$(repeat .a 99)
    gives 2 query "$levels" db
    gives 2 query --batch <(echo "$levels") db
    hits 100 query "$levels.a" db
    hits 100 dump -e "$levels.a: 1"
}

@test "patterns of many stars" {
    pattern=$(repeat '*a' 60)b name=$(repeat a 200)
    criteria T "NAME_PATTERN $pattern" >db.dt
    exits 1 capped query --type-of "$name" db.dt
    put db "$name:" 'x = 1'
    exits 1 capped query -s "$pattern" x db
    gives '' dump --match "$pattern" -e "$name: 1"
}

@test "the inputs that fuzzing found merge to themselves" {
    for input in "$TESTS"/fuzz/inputs/*/*; do
        format=$(basename "$(dirname "$input")")
        [[ $format != edit ]] || continue
        resq merge -q --keep-going -F "$format" "$input" >merged
        resq merge -q merged | cmp - merged
        cat merged >>all
    done
    # Equal outputs prove nothing if they are empty.
    grep -q $':\t' all
    grep -q '^set DtDbVersion=1.0$' all
}
