#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# Stanza files whose dialect is a guess.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "a well-known name does not outweigh the content" {
    put filesystems 'ext4: yes' 'a.b: c'
    gives c query a.b filesystems
    put etc/security/x.conf '[s]' 'a = "1"'
    gives '"1"' query -s s a etc/security/x.conf
    put a.cnf '# hosts' 's:' 'a = 1'
    gives 1 query -s s a a.cnf
}

@test "what merge wrote in conflib's language keeps its meaning under any name" {
    put db '[s]' 'a ~= x\ny' 'b = "1"'
    for name in my.cnf setup.cfg a.service .gitconfig; do
        resq merge -o $name db
        gives $'x\\ny\n"1"' query -s s -k a -k b $name
    done
}

@test "a new file takes the dialect of its name, whatever goes into it" {
    put fragment '[Unit]' 'Description = x'
    gives '' merge -q --into a.service fragment
    holds a.service '[Unit]' 'Description=x'
}
