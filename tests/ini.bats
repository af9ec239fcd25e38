#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# INI files, and the variants of particular programs.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "titles, comments, colons, on, and no continuation" {
    put db '; note' '[Main Window]' 'dir = C:\x\' 'hints: on' 'end = 1'
    gives 'C:\x\' query -s 'Main Window' dir db
    gives true query -s 'main*' --as boolean hints db
    gives $'; resq: format=ini\n[Main Window]\ndir = C:\\x\\\nhints = on\nend = 1' merge db
}

@test "a wrapped value is one value" {
    put a.ini '[s]' 'requires = a>=1' '    b>=2' '# why' '' '    [c]' '' 'after = 1'
    gives $'a>=1\nb>=2\n\n[c]' query -s s requires a.ini
    gives $'a>=1\nb>=2\n[c]' query -s s --as list requires a.ini
    gives 1 query -s s after a.ini
    shows $'a.ini:2\trequires = a>=1\na.ini:2\t    b>=2' dump --origin a.ini
}

@test "similar names stay apart, and a question prefers the exact one" {
    put a.ini '[s]' 'max-size = 1' 'max_size = 2' 'Port = 3' '[S]' 'Port = 4'
    gives $'1\n2\n3' query -s s -k max-size -k max_size -k PORT a.ini
    gives 4 query -s S port a.ini
    shows 'is another variable' query --explain -s s max-size a.ini
    gives '' merge --into a.ini -s s -e 'max-size = 5' -e 'port = 6' --remove max_size
    warns '' "has no 'max_size'" merge --into a.ini -s s --remove max_size
    holds a.ini '[s]' 'max-size = 5' 'Port = 6' '[S]' 'Port = 4'
}

@test "an edit does not settle for a title in another case, and says so" {
    put a.ini '[Main]' 'a = 1'
    gives 1 query -s main a a.ini
    warns '' "'Main' is not changed" merge --into a.ini -s main -e 'a = 2'
    holds a.ini '[Main]' 'a = 1' '' '[main]' 'a = 2'
}

@test "booleans and lists" {
    put a.ini '[s]' 'a = On' 'b = none' 'c = whatever' 'l = a b, c' 'p = /a:/b c' 'u = http://a http://b'
    gives $'true\nfalse' query -s s --as boolean -k a -k b a.ini
    warns true 'is no boolean' query -s s --as boolean c a.ini
    gives $'a b\\nc\n/a\\n/b\\nc\nhttp://a\\nhttp://b' query -s s --as list -k l -k p -k u a.ini
}
