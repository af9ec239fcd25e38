#!/usr/bin/env bats
# shellcheck disable=SC2016 # single quotes hold the dollar signs of inputs
# The verdict on a file: resq writes only what it surely understands.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

# is_left FILE MESSAGE ARGUMENT...: resq refuses, and the file keeps its bytes.
is_left() {
    cp "$1" before
    refuses "$2" "${@:3}" && cmp before "$1"
}

# is_foreign LANGUAGE FILE LINE...
is_foreign() {
    put "${@:2}"
    is_left "$2" "$1" merge -q -o "$2" "$2" &&
        is_left "$2" "$1" merge -q --into "$2" -e 'port: 23' &&
        is_left "$2" "$1" merge -q --into "$2" --remove port &&
        is_left "$2" "$1" lint --fix "$2"
}

@test "a file in another language is not written, whether its name or its content shows that" {
    is_foreign YAML site.yaml 'web:' '  port: 1' 'mail:' '  port: 2'
    is_foreign YAML site 'web:' '  port: 1' 'mail:' '  port: 2'
    is_foreign JSON settings '{' '  "port": 80' '}'
    is_foreign XML page '<?xml version="1.0"?>' '<a port="x:1"/>'
    is_foreign script start '#!/bin/sh' 'port=80'
    is_foreign Makefile Makefile 'port: all' $'\ttouch $@'
    is_foreign table accounts 'port:x:1:1::/:/bin/sh' 'mail:x:2:2::/:/bin/sh'
    is_foreign script completion '[ -z "$PS1" ] && return' 'port=80'
    is_foreign document TODO 'Port: 80'
    is_foreign GPFS disks '%nsd: device=/dev/sdb nsd=n1' '%nsd: device=/dev/sdc nsd=n2'
}

@test "it is still read, with a warning that says what it looks like" {
    put site.yaml 'web:' '  port: 1'
    warns 1 'looks like YAML' query port site.yaml
    gives 1 query -F xrm port site.yaml
}

@test "-F or a format line allows the write" {
    put site.yaml 'port: 1'
    gives '' merge -F xrm -o site.yaml site.yaml
    holds site.yaml $'port:\t1'
    put Makefile '! resq: format=xrm' 'port: 1'
    gives '' merge --into Makefile -e 'port: 2'
    holds Makefile '! resq: format=xrm' 'port: 2'
}

@test "a flat file of pairs may get another pair, but is not rewritten" {
    put .env 'port=80'
    is_left .env 'shell variables' merge -q -o .env .env
    gives '' merge -q --into .env -e 'port=23' -e 'host=a'
    holds .env 'port=23' 'host=a'
    is_left .env 'left as it is' merge -q --into .env -s web -e 'user=1'
}

@test "another program's name: value file is neither found nor fixed" {
    put dot/pager.conf '# the pager' 'icon.spacing: 3' 'window.background.color: #00afff' 'workspace.background.color:'
    cp -a dot old
    gives '' lint -q --fix dot
    diff -r old dot
}

@test "the spelling of a path decides nothing" {
    put theme '#define BG red' 'a: BG'
    put app-defaults/Demo '#define BG red' 'a: BG'
    mkdir app-defaults/sub
    gives red query a app-defaults/../theme
    cd app-defaults/sub
    gives BG query -q a ../Demo
}

@test "merge -o over an input says what it drops" {
    put colors '*foreground: gold'
    put mine '! my colours' '#include "colors"' '*background: navy'
    warns '' 'drops its comments and includes' merge -o mine mine
    gives '' merge -o mine mine
}

@test "content that is unmistakably conflib's outweighs the name" {
    put smb.conf 'k = 0' '' 's:' $'\tk = 1'
    gives 1 query -s s k smb.conf
}

@test "the search checks .ini files for faults of every dialect, and never fixes them" {
    put etc/a.ini '[a]' 'x = 1' 'x = 2 ; why' '[b'
    cp etc/a.ini before
    finds '4 ignored-statement' etc
    finds '3 inline-comment,4 ignored-statement' -F ini etc
    exits 1 resq lint --fix etc
    cmp before etc/a.ini
    put etc/a.ini 'log:' $'\tsize = 1' 'web: # the front' $'\tport = 80'
    cp etc/a.ini before
    exits 1 resq lint --fix etc
    cmp before etc/a.ini
}

@test "a value that starts with a comment sign keeps its meaning in a merge" {
    put a.ini '[s]' 'k=;x' 'j=#y' 'l= ;z'
    shows $'k=;x\nj=#y\nl = ;z' merge a.ini
}

@test "a file that only may be another program's is neither rewritten nor fixed" {
    put etc/security/access.conf '# Who may log in.'
    is_left etc/security/access.conf 'may be' merge -o etc/security/access.conf etc/security/access.conf
    put PKG-INFO 'Name: demo' 'Version: 1' 'Summary: none' '' '*Background: see below' '.. image:: a.svg'
    is_left PKG-INFO 'may be' merge -q -o PKG-INFO PKG-INFO
    exits 1 resq lint --fix PKG-INFO
    cmp before PKG-INFO
    put TODO '* more tests'
    is_left TODO 'a document' merge --into TODO -e 'a = 1'
    put a.cnf '[ ca ]' 'dir = /ca' '.include /etc/more.cnf'
    is_left a.cnf 'OpenSSL' merge -q -o a.cnf a.cnf
}

@test "a file is not replaced by what one display would make of it" {
    put mine '#ifdef COLOR' '*customization: -color' '#endif'
    is_left mine 'depends on the display' merge -q -o mine mine
    gives '' merge -q -DCOLOR -o mine mine
    holds mine $'*customization:\t-color'
}

@test "a key does not go above the titles of a file that has no key yet" {
    put journald.conf '[Journal]' '#Storage=auto'
    is_left journald.conf 'say with -s' merge --into journald.conf -e 'Storage=none'
}
