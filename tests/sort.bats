#!/usr/bin/env bats
# The order in which X resources are listed. sort(1) is the judge.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

# names COUNT PREFIX: distinct names in no order, which differ in few or many bytes after PREFIX.
names() {
    awk -v count="$1" -v prefix="$2" 'BEGIN {
        for (i = 1; i <= count; i++)
            printf "%s%s%d\n", prefix, i % 7 == 0 ? "\351" : "", i * 7919 % 100003
    }'
}

@test "names are in byte order, however many there are and however far they agree" {
    for count in 5 40 3000; do
        for length in 1 7 8 13 62 70; do
            names "$count" "$(printf "%0${length}d" 0)" >listed
            sed 's/$/: 1/' listed | resq dump -F xlib | cut -d : -f 1 | cmp - <(sort listed)
        done
    done
}

@test "the entries of one name stay in the order of loading" {
    { seq -f 'b: %g' 200 && seq -f 'a: %g' 200; } >db
    same "$(resq dump --all -O tsv db | cut -f 2)" "$(seq 200 && seq 200)"
}
