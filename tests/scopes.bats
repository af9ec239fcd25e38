#!/usr/bin/env bats
# shellcheck disable=SC2016 # single quotes hold the dollar signs of inputs
# Whole stanzas and records: telling namesakes apart, and removing them.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

two_disks() {
    put image.data 'disk:' $'\tname = a' $'\tcopies = 2' '' 'lv:' $'\tname = x' '' 'disk:' $'\tname = b' $'\tcopies = 2'
}

@test "stanzas of one name stay apart and in order" {
    two_disks
    gives "* resq: format=aix"$'\n'"$(<image.data)" merge image.data
    gives a query -s disk --nth 1 name image.data
    gives $'disk\tname\tb\ndisk\tcopies\t2' dump -O tsv -s disk --nth 2 image.data
    misses query -s disk --nth 3 name image.data
    shows '"nth":2' dump -O json image.data
}

@test "without --nth a question reads them all, and warns if they disagree" {
    two_disks
    warns b 'choose one with --nth' query -s disk name image.data
    gives 2 query -s disk copies image.data
    gives $'a\nb' query -s disk --as list name image.data
    shows "resq_disk_name='b'" dump -O sh image.data
}

@test "namesakes inherit only what none of them sets" {
    put a.ini '[DEFAULT]' 'a = 0' '[s]' 'a = 1' '[s]'
    put user '* users' 'default:' 'a = 0' '' 's:' 'a = 1' '' 's:'
    for file in a.ini user; do
        gives 1 query -s s a $file
        gives 0 query -s s --nth 2 a $file
    done
}

@test "a change that could mean several is refused" {
    two_disks
    cp image.data before
    put fragment 'disk:' $'\tcopies = 1'
    refuses --nth merge --into image.data -s disk -e copies=1
    refuses --nth merge --into image.data -s disk --remove copies
    refuses --nth merge --into image.data --remove-scope disk
    refuses --nth merge --into image.data fragment
    refuses --nth merge image.data -s disk -e copies=1
    refuses 'the input has 2' merge --into image.data -s disk --nth 3 -e copies=1
    cmp image.data before
}

@test "--nth picks the stanza to change" {
    two_disks
    gives '' merge --into image.data -s disk --nth 1 -e copies=1 -e new=1
    gives '' merge --into image.data -s disk --nth 2 --remove name
    holds image.data 'disk:' $'\tname = a' $'\tcopies = 1' $'\tnew = 1' '' 'lv:' $'\tname = x' '' 'disk:' $'\tcopies = 2'
}

@test "inputs with as many namesakes are paired, and others are added" {
    put a.ini '[Peer]' 'k = 1' '[Peer]' 'k = 2'
    put b.ini '[Peer]' '[Peer]' 'k = 3'
    put c.ini '[Peer]' 'k = 4'
    gives $'1\n3' query -s Peer --as list k a.ini b.ini
    gives $'1\n2\n4' query -s Peer --as list k a.ini c.ini
    gives '' merge --into a.ini b.ini
    holds a.ini '[Peer]' 'k = 1' '[Peer]' 'k = 3'
}

@test "WireGuard's peers are known to be separate" {
    put wg0.conf '[Peer]' 'Key = a' '[Peer]' 'Key = b'
    warns b 'choose one with --nth' query -s Peer Key wg0.conf
    gives '' merge --into wg0.conf --remove-scope Peer --nth 1
    holds wg0.conf '[Peer]' 'Key = b'
}

@test "--nth needs a stanza to count, and a number from 1" {
    two_disks
    refuses '--nth' query --nth 1 name image.data
    refuses '--nth' query -s disk --nth 0 name image.data
    refuses '--nth' query -s disk --nth x name image.data
    refuses 'does not apply' query -s T --nth 1 ICON "$TESTS/examples/types.dt"
}

@test "a removed stanza takes its own lines and one gap" {
    put user '* users' 'kim:' '* why' $'\ta = 1' '' '* about lee' 'lee:' $'\ta = 2' '' 'max:' '' 'ned:' $'\ta = 3'
    gives $'lee\ta\t2' merge -O tsv --remove-scope kim --remove-scope '[m-n]*' user
    gives '' merge --into user --remove-scope kim --remove-scope '[m-n]*'
    holds user '* users' '' '* about lee' 'lee:' $'\ta = 2'
    warns '' "has no 'nobody' to remove" merge --into user --remove-scope nobody
}

@test "removing one namesake leaves the others" {
    two_disks
    gives '' merge --into image.data -s disk --nth 1 --remove-scope disk
    holds image.data 'lv:' $'\tname = x' '' 'disk:' $'\tname = b' $'\tcopies = 2'
}

@test "conflib: every part of a stanza goes, and a shared label loses one name" {
    put db 'a:' 'x = 1' end 'b A c:' 'y = 2' 'd:' 'includestanza b'
    gives '' merge --into db --remove-scope a
    holds db 'b c:' 'y = 2' 'd:' 'includestanza b'
    refuses "cannot include 'b'" merge --into db --remove-scope b
}

@test "a record can be removed, of one kind or of all" {
    { record 'DATA_ATTRIBUTES T' 'ICON i' && criteria T 'NAME_PATTERN x' && record 'DATA_ATTRIBUTES U' 'ICON j'; } >db.dt
    lacks "$(resq merge --remove-scope T db.dt)" ' T'
    gives '' merge --into db.dt --remove-scope T --kind criteria
    same "$(grep DATA_ db.dt)" $'DATA_ATTRIBUTES T\nDATA_ATTRIBUTES U'
    refuses 'does not apply' merge --remove-scope a -e 'a.b: 1'
}

@test "a line that was not understood is never lost" {
    put a.ini '[s]' 'a = 1' 'some words' '[t]'
    put db.ad 'a: 1' 'some words'
    refuses 'a.ini:3:1: error: the stanza is not removed' merge --into a.ini --remove-scope s
    refuses 'its line 3 was not understood' merge -o ./a.ini a.ini
    refuses 'its line 2 was not understood' merge -o db.ad <(seq 30; echo 'b: 1') db.ad
    warns '' 'is ignored' merge -o other.ini a.ini
    warns '' 'is ignored' merge --into a.ini -s s --remove a
    holds a.ini '[s]' 'some words' '[t]'
}

@test "a stanza that others include can be edited, and they are named" {
    put db 'base:' 'x = 1' 'y = 1' 'web:' 'includestanza base' 'db:' 'includestanza web' 'own:' 'includestanza base' 'x = 5'
    warns '' 'note: through an include, this also changes web, db' merge --strict --into db -s base -e 'x = 2'
    lacks "$err" own
    gives 2 query -s db x db
    warns '' 'web, db, own' merge --into db -s base -e 'z = 3' --remove y
    refuses 'a stanza that it includes' merge --into db -s web --remove x
    put db 'base:' 'x ~= ${defmacro m 1}' 'web:' 'includestanza base' 'y ~= ${macro m}'
    refuses "'y' of web" merge --into db -s base -e 'x = 2'
}

@test "an include does not go with the section above it" {
    put my.cnf '[client]' 'port = 1' '[mysqld]' 'port = 2' '' '!includedir /etc/mysql/conf.d/'
    refuses 'my.cnf:6:1: error: the stanza is not removed' merge --into my.cnf --remove-scope mysqld
    refuses 'this include would go with it' merge -o my.cnf my.cnf --remove-scope mysqld
    gives '' merge --into my.cnf --remove-scope client
    holds my.cnf '[mysqld]' 'port = 2' '' '!includedir /etc/mysql/conf.d/'
}
