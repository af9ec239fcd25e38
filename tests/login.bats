#!/usr/bin/env bats
# --login: what a graphical login would load, with no server.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "the system's files come first, then the user's, then the named ones" {
    use_bare_machine
    put login/Xresources/10-first 'a: first' 'b: first' 'c: first' 'd: first'
    put login/Xresources/20_second 'b: second' 'c: second' 'd: second'
    put login/Xresources/30.bak 'a: backup'
    put home/.Xresources 'c: user' 'd: user'
    put home/.Xdefaults 'a: never loaded'
    put db 'd: named'
    gives $'a:\tfirst\nb:\tsecond\nc:\tuser\nd:\tnamed' dump --login db
    gives user query --login d <<<'d: standard input'
}

@test "a system may keep a single file, and a login may have none" {
    use_bare_machine
    gives '' dump --login
    put login/Xresources 'a: 1'
    put login/xinit/Xresources 'b: 2'
    gives $'a:\t1\nb:\t2' dump --login
}

@test "each file is preprocessed on its own, for a colour display" {
    use_bare_machine
    put login/Xresources/system '#define SIZE 9' 'a: SIZE'
    put home/.Xresources 'b: SIZE' '#if defined COLOR && PLANES == 24' 'c: 144 // dpi' '#endif'
    gives $'a:\t9\nb:\tSIZE\nc:\t144' dump --login
    misses query -q --login -DPLANES=8 c
    put home/.Xresources '#if WIDTH > 2000' 'c: 1' '#endif'
    warns $'a:\t9' WIDTH dump --login
}

@test "Xsession.options can forbid the user's file, and the last word counts" {
    use_bare_machine
    put home/.Xresources 'a: 1'
    put login/Xsession.options '# allow-user-resources' allow-failsafe
    misses query --login a
    put login/Xsession.options allow-user-resources
    gives 1 query --login a
    put login/Xsession.options.d/site.conf no-allow-user-resources
    misses query --login a
}

@test "Xsession's options start in column 1, may have text after them, and allow nothing if absent" {
    use_bare_machine
    put home/.Xresources 'a: 1'
    put login/Xsession.options 'allow-user-resources # as shipped'
    gives 1 query --login a
    put login/Xsession.options allow-user-resources 'no-allow-user-resources since today'
    misses query --login a
    put login/Xsession.options ' allow-user-resources' allow-user-resources2
    misses query --login a

    rm login/Xsession.options
    mkdir login/Xsession.d
    put login/xinit/.Xresources 'b: 2'
    gives '' dump --login
}

@test "an old *x beats a new *.x, as under xrdb -merge, and --explain says so" {
    use_bare_machine
    put login/Xresources/system '*x: old'
    put home/.Xresources '*.x: new'
    gives old query --login a.x
    gives $'*x:\told' merge --login
    shows $'Winner:\n  login/Xresources/system:1  *x: old' query --login --explain a.x
    contains "$out" 'xrdb -merge sorts later'
    put db '*.x: named'
    gives named query --login a.x db
}

@test "a fault in a login's file is an error, and lint checks each file on its own" {
    use_bare_machine
    put login/Xresources/system 'a: 1'
    put home/.Xresources 'a: 2' '#include "absent"' '! resq: disable=bad-color' '*background: #12'
    refuses 'home/.Xresources:2' query --login a
    finds '2 include-missing' --login
}
