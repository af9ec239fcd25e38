#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# Stanza files whose dialect is a guess.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "a guess that decides the answer is warned of, and no other" {
    put app.conf '[a]' '## network' 'port=9' '## paths' 'dir=/x'
    misses query -s a port app.conf
    contains "$err" "app.conf:3:1: warning: the format stanza is a guess; with -F ini, port has the value '9'"
    gives /x query -s a dir app.conf
    refuses '-F ini' query --strict -s a port app.conf
    put users 'default:' $'\tmaxage = 8' '' 'kim:' $'\tadmin = true' $'\tname = "Kim"' $'\tlocked = always' $'\tin = a,b' $'\tl = a b'
    misses query -s kim maxage users
    contains "$err" '-F aix'
    gives true query -s kim admin users
    gives $'a\nb' query -s kim --as list l users
    warns '"Kim"' '-F aix' query -s kim name users
    warns true 'has no value' query -s KIM admin users
    warns false '-F aix' query -s kim --as boolean locked users
    warns a,b 'another list' query -s kim --as list in users
    warns '"Kim"' 'note: the format stanza is a guess' query --strict -s kim name users
    gives '"Kim"' query -F stanza -s kim name users
}

@test "a line elsewhere in the stanza can put a plain answer in doubt" {
    put db 's:' $'\ta = 1' '## old' $'\ta = 2' '## new'
    warns 1 "the value '2'" query -s s a db
    put db 's:' $'\ta = 1' '# note \' $'\ta = 2'
    warns 1 "the value '2'" query -s s a db
    put db 's:' $'\ta = 1' '* old:' $'\ta = 2'
    warns 1 "the value '2'" query -s s a <(echo 'x:'; printf '\tx%s = 1\n' {1..100}; cat db)
    put db 's:' $'\tb = 1' 'S:' $'\ta = 2'
    warns 2 'no value' query -s s a db
}

@test "the variants of INI are plausible where their habits show" {
    put one '[remote "origin"]' $'\turl = a # why'
    warns 'a # why' '-F git' query -s 'remote "origin"' url one
    put two '; unit' '[Service]' 'Exec=a \' 'b'
    warns 'a \' '-F systemd' query -s Service Exec two
    put three '[s]' 'a =' '  b = 1'
    warns 1 '-F configparser' query -s s b three
}

@test "a line that only conflib has ends the doubt" {
    for line in 'x ~= 1' 'append x = 1' 'includestanza t' '$X=1' end; do
        put db 's:' $'\tname = "Kim"' $'\t'"$line" 't:'
        gives '"Kim"' query -s s name db
    done
    put db '[s]' 'deps = a' '  b ~= 1' '  end'
    warns a '-F ini' query -s s deps db
}

@test "dump and merge warn if their output depends on the guess" {
    put db 'default:' $'\ta = "1"' '' 's:' $'\tb = 2'
    exits 0 resq dump db
    contains "$err" 'db:2:2: warning: the format stanza is a guess, and -F aix reads this line another way'
    gives "$(<db)" merge db
    put db 's:' $'\ta = 1' '' 's:' $'\ta = 2'
    warns $'s:\n\ta = 1\n\ta = 2' 'db:4:1: warning' merge db
    refuses '-F aix' merge -o db db
    gives '' merge -F stanza -o db db
}

@test "an edit holds in every plausible dialect, or is refused" {
    put app.conf '[a]' 'x=1' 'list=p' '  q'
    refuses 'with -F ini' merge --into app.conf -s a -e 'dir=C:\tmp\\'
    refuses 'with -F ini' merge --into app.conf -s a -e 'list=r'
    exits 0 resq merge --into app.conf -s a -e 'x=2'
    holds app.conf '[a]' 'x=2' 'list=p' '  q'
    put config '[remote "origin"]' $'\turl = a'
    refuses 'with -F git, this line assigns nothing' merge --into config -s 'remote "origin"' -e 'dir = C:\dir'
    put disks 'disk:' $'\tcopies = 2' '' 'disk:' $'\tcopies = 2'
    refuses 'say which one with --nth' merge --into disks -s disk -e copies=1
    gives '' merge --into disks -s disk --nth 1 -e copies=1
    holds disks 'disk:' $'\tcopies = 1' '' 'disk:' $'\tcopies = 2'
}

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
    put my.cnf '[s]' $'\tb = "1"'
    warns '"1"' '-F mysql' query -s s b my.cnf
}

@test "a new file takes the dialect of its name, whatever goes into it" {
    put fragment '[Unit]' 'Description = x'
    gives '' merge -q --into a.service fragment
    holds a.service '[Unit]' 'Description=x'
}

@test "what merge wrote as php.ini or my.ini keeps its quotes and comment signs" {
    put db '[s]' 'a = "1"' 'b = 2 ; c # d'
    for name in php.ini my.ini; do
        resq merge -F stanza -o $name db
        warns $'"1"\n2 ; c # d' 'is a guess' query -s s -k a -k b $name
    done
}
