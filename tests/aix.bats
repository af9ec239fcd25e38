#!/usr/bin/env bats
# AIX's stanza files, and their variants.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "comments, case, quotes and defaults" {
    put db '* Users:' 'early:' '	a = 0' 'default:' '	age = 8' '	SYSTEM = "compat or not"' '' 'root:' '	age = 0' 'Root:' '	a = 1'
    gives 0 query -s root age db
    gives 8 query -s Root --as number age db
    gives 'compat or not' query -s root SYSTEM db
    misses query -s early age db
    shows 'inherited by Root from default' query --explain -s Root age db
}

@test "a merge inherits no more than its inputs did" {
    put one '* one' 'default:' 'a = 1' 'x:' 'b = 1' 'default:' 'c = 2' 'y:' 'b = 2'
    put two '* two' 'default:' 'b = 9' 'x:' 'd = 3' 'z:'
    resq merge -o merged one two
    same "$(resq dump -O tsv merged | sort)" "$(resq dump -O tsv one two | sort)"
    gives 1 query -s x b merged
}

@test "names that differ in case stay apart" {
    put user '* users' 'root:' $'\tSYSTEM = a' $'\tsystem = b'
    gives $'a\nb' query -s root -k SYSTEM -k system user
    gives '' merge --into user -s root --remove system
    gives a query -s root system user
}

@test "a new default: goes before the stanzas that it is for" {
    put user '* users' '' '* the boss' 'root:' $'\tadmin = true'
    gives '' merge -q --into user -s default -e 'maxage = 8'
    holds user '* users' '' 'default:' $'\tmaxage = 8' '' '* the boss' 'root:' $'\tadmin = true'
}

@test "a file that an edit creates reads back the same" {
    gives '' merge -q -F aix --into new -s default -e 'name = a b'
    gives '' merge -q --into new -s kim -e 'admin = always'
    holds new '* resq: format=aix' 'default:' $'\tname = "a b"' '' 'kim:' $'\tadmin = always'
    gives 'a b' query -s kim name new
}
