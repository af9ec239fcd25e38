#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# Stanza files in conflib's language, and what all dialects share.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "the cases give conflib's answers" {
    scripted cases stanza "$TESTS/cases/stanza"
}

@test "each case's merge gives the same answers in an empty environment" {
    scripted cases stanza_merged "$TESTS/cases/stanza"
}

@test "any value survives a merge" {
    scripted stanza any_value_merges
}

@test "-F ini agrees with configparser" {
    scripted stanza ini
}

@test "a whole-file read warns when stanzas disagree" {
    put db 'a:' 'x = 1' 'y = 0' 'y = 1' 'b:' 'x = 2' 'y = 1'
    warns 2 'stanzas disagree on x' query x db
    gives 1 query y db
    gives $'1\n2' query --as list x db
}

@test "a later file replaces a variable unless it appends" {
    put one 's:' 'x = 1' 'x = 2' 'y = 1' 't:' 'z = 1'
    put two 'u:' 'z = 2' 'S:' 'X = 3' 'append y = 2'
    gives 3 query -s s --as list x one two
    gives '1 2' query -s s y one two
    gives $'s:\n\ty = 1\n\tX = 3\n\tappend y = 2\n\nt:\n\tz = 1\n\nu:\n\tz = 2' merge one two
    same "$(resq merge --prefer first one two | grep : | xargs)" 'S: t: u:'
    gives $'1\n2' query -s s --as list x --prefer first one two
    gives 4 query -s s x -e 'x = 4' one two
}

@test "lists print an element a line, or end each in a NUL" {
    put db 's:' 'x = a b' 'y = c'
    same "$(resq query -0 -s s --as list x db | tr '\0' @)" a@b@
    gives $'a\\nb\nc' query -s s --as list -k x -k y db
}

@test "a bad value warns, and a bad type is misuse" {
    put db 's:' 'x = many'
    warns 0 'db:2:5: warning' query -s s --as number x db
    refuses 'no number' query -s s --as number --strict x db
    for type in color enum enum:a enum:a=x alias list: string:x; do
        refuses "--as $type" query -s s --as $type x db
    done
}

@test "a cycle names its chain" {
    put db 'a:' 'includestanza b' 'b:' 'include other'
    put other 'include db a'
    refuses 'db [a] -> db [b] -> other -> db [a]' query -s a x db
    put db 's:' 'x ~= ${defmacro a ${macro b}}${defmacro b ${macro a}}${macro a}'
    refuses 'a -> b -> a' query -s s x db
}

@test "a missing include that lies beside its includer gets a hint" {
    put etc/db 's:' 'include part'
    put etc/part 'x = 1'
    refuses 'etc/part exists' query -s s x etc/db
    gives 1 query -s s x -I etc etc/db
}

@test "a tilde is the home in the user database" {
    home=$(getent passwd "$(id -u)" | cut -d : -f 6)
    HOME=/elsewhere gives "$home/a $home/b $home()" query -s s x -e "x ~= ~/a ~($(id -un))/b ~()"
}

@test "conflib's defects are not shared" {
    long=$(printf 'x%.0s' {1..3000})
    put db 'a:' "v = $long" 'b:c:' 'w = 1' 'p ~= $[x?y' 'q ~= ~(u' 'r ~= $(U' 'm ~= ${defmacro abc 1}${macro a} on' 'last:'
    gives "$long" query -s a v db
    misses query -s a w db
    warns 'undefined on' 'lacks its' query -s b m db
    shows last: merge db
}

@test "merge refuses what the first input's dialect cannot say" {
    put one 's:' 'x = 1'
    put two.ini '[a title]' 'y = 1'
    refuses two.ini:1 merge one two.ini
}

@test "dump filters, and merge removes, by stanza and variable" {
    put db 'top = 0' 'a:' 'Max-Age = 1' 'y = 2' 'b:' 'max_age = 3'
    gives $'a\tMax-Age\t1\nb\tmax_age\t3' dump -O tsv --match 'max_*' db
    gives $'b:\n\tmax_age = 3' dump -s B db
    gives $'top = 0\n\na:\n\ty = 2\n\nb:' merge --remove max-age db
    shows 'max_age = 3' merge -s a --remove max-age db
}

@test "--explain shows what adds up and what is overridden" {
    put db 'base:' 'x = old' 's:' 'includestanza base' 'x ~= n\101w' 'append x = more'
    exits 0 resq query --explain -s s x db
    contains "$out" 'x in s is new more'
    contains "$out" "interpreted from 'n\\101w'"
    contains "$out" $'db:2  x = old\n      is included in s\n      is overridden by db:5'
    shows 'no stanza matches' query --explain -s t x db
    shows 'spelt almost the same' query --explain -s s port -e 'prot = 1'
}

@test "INI habits that would be misread get a warning" {
    put db '[global]' 'a = 1' '## Browsing' 'b = 2'
    warns 1 'hides the rest' query -s global a db
    printf '%s\n' '## Printing' >>db
    finds '3 foreign-syntax' db
    warns $'[global]\n\ta = 1' '-F ini' merge db
}

@test "a malformed -e is an error after any number of warnings" {
    { printf 's:\n k = 1\n' && yes 'junk line' | head -n 30; } >hosts
    refuses '-e is read as stanza' merge -F stanza --into hosts -s s -e 'k: 2'
}

@test "lint names a no-break space in a key" {
    put hosts 'web:' $'\tport\xc2\xa0= 80' $'\tuser =\xc2\xa0www'
    finds '2 name-chars,3 name-chars' hosts
    exits 1 resq lint hosts
    contains "$out" 'hosts:2:2: warning: this key has a no-break space'
}
