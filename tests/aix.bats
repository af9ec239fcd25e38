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

@test "its own files are known by their names, and have their own booleans and lists" {
    put etc/security/user 'default:' $'\tmaxage = 8' '' 'root:' $'\tSYSTEM = "compat"' $'\tlocked = always' \
        $'\tlogin = never' $'\tgroups = staff, db admins'
    gives $'8\ncompat' query -s root -k maxage -k SYSTEM etc/security/user
    gives $'true\nfalse' query -s root --as boolean -k locked -k login etc/security/user
    cd etc/security
    gives $'staff\ndb admins' query -s root --as list groups user
}

@test "names that differ in case stay apart" {
    put user '* users' 'root:' $'\tSYSTEM = a' $'\tsystem = b'
    gives $'a\nb' query -s root -k SYSTEM -k system user
    gives '' merge --into user -s root --remove system
    gives a query -s root system user
}

@test "labels outweigh a name that ends in .ini" {
    put qm.ini '; MQ' 'Log:' '   LogType=CIRCULAR' 'TCP:' '   Port=1'
    gives CIRCULAR query -s Log LogType qm.ini
    gives '' merge --into qm.ini -s Log -e LogType=LINEAR
    holds qm.ini '; MQ' 'Log:' '   LogType=LINEAR' 'TCP:' '   Port=1'
    finds '' qm.ini
    cp qm.ini other.ini
    gives 1 query -s TCP Port other.ini
}

@test "tunables: a comment may follow a value, and the first assignment counts" {
    put nextboot 'vmo: # memory' $'\tminfree = "960"  # DEFAULT' $'\tminfree = "1"'
    gives 960 query -s vmo --as number minfree nextboot
    finds '3 duplicate' nextboot
    gives '' merge --into nextboot -s vmo -e minfree=2
    holds nextboot 'vmo: # memory' $'\tminfree = "2"  # DEFAULT' $'\tminfree = "1"'
}

@test "an edit keeps the quotes, and adds no second pair" {
    put user '* users' 'root:' $'\tSYSTEM = "compat"' $'\tlimit = "1"' $'\tname = a'
    put fragment 'root:' $'\tSYSTEM = "LDAP or compat"'
    gives '' merge --into user fragment
    gives '' merge --into user -s root -e 'limit = 0' -e 'name = a b'
    holds user '* users' 'root:' $'\tSYSTEM = "LDAP or compat"' $'\tlimit = "0"' $'\tname = "a b"'
}

@test "a merge neither adds nor drops quotes" {
    put image.data 'image_data:' $'\tDATE = Tue Oct 8' $'\tID = "7"'
    gives $'* resq: format=aix\nimage_data:\n\tDATE = Tue Oct 8\n\tID = "7"' merge image.data
}

@test "a new default: goes before the stanzas that it is for" {
    put user '* users' '' '* the boss' 'root:' $'\tadmin = true'
    gives '' merge -q --into user -s default -e 'maxage = 8'
    holds user '* users' '' 'default:' $'\tmaxage = 8' '' '* the boss' 'root:' $'\tadmin = true'
    put guessed 'root:' $'\tadmin = true'
    gives '' merge -q --into guessed -s default -e 'maxage = 8'
    gives 8 query -F aix -s root maxage guessed
}

@test "a file that an edit creates reads back the same" {
    : >new
    gives '' merge -q -F aix --into new --remove name
    [[ ! -s new ]]
    gives '' merge -q -F aix --into new -s default -e 'name = a b'
    gives '' merge -q --into new -s kim -e 'admin = always'
    holds new '* resq: format=aix' 'default:' $'\tname = "a b"' '' 'kim:' $'\tadmin = always'
    gives 'a b' query -s kim name new
}

@test "lint wants an empty line between stanzas, and none inside one" {
    put filesystems '/a:' $'\tdev = /dev/a' '* about b' '/b:' $'\tdev = on' '' $'\tdev = /dev/c'
    finds '4 unended-stanza,7 duplicate,7 ignored-statement' filesystems
    warns /dev/c 'AIX ends a stanza at an empty line' query -s /b dev filesystems
    exits 1 resq lint --fix filesystems
    holds filesystems '/a:' $'\tdev = /dev/a' '' '* about b' '/b:' $'\tdev = on' '' $'\tdev = /dev/c'
}

@test "tunables: removing a doubled key removes both lines" {
    put nextboot 'vmo:' $'\ta = "1"  # one' $'\tb = "2"' $'\ta = "3"' '' 'no:' $'\ta = "4"' $'\ta = "5"'
    gives '' merge --into nextboot -s vmo --remove a
    holds nextboot 'vmo:' $'\tb = "2"' '' 'no:' $'\ta = "4"' $'\ta = "5"'
}

@test "new lines have the form that the file's program expects" {
    put nextboot 'vmo:' $'\ta = "1"'
    gives '' merge --into nextboot -s vmo -e b=2
    holds nextboot 'vmo:' $'\ta = "1"' $'\tb = "2"'
    put image.data 'lv_data:' $'\tLPs= 1' $'\tMAPFILE=' $'\tLABEL='
    gives '' merge --into image.data -s lv_data -e MAPFILE=/map -e COPIES=2
    holds image.data 'lv_data:' $'\tLPs= 1' $'\tMAPFILE= /map' $'\tLABEL=' $'\tCOPIES= 2'
    gives "* resq: format=aix"$'\n'"$(<image.data)" merge image.data
}

@test "a device in qconfig may follow its queue at once" {
    put qconfig 'lp:' $'\tdevice = d0,d1' 'd0:' $'\tbackend = a' 'd1:' $'\tbackend = b' 'other:' $'\tup = TRUE'
    finds '7 unended-stanza' qconfig
}

@test "removing a value that is only inherited says that there is none to remove" {
    put db '* users' 'default:' $'\ta = 1' '' 's:' $'\tb = 2'
    warns '' "db has no 'a' to remove in s" merge --into db -s s --remove a
    gives 1 query -s s a db
}

@test "a label that starts with a sign stays a label" {
    put qconfig 'lp0:' $'\tdevice = @host' '' '@host:' $'\tbackend = /bin/rembak'
    gives "* resq: format=aix"$'\n'"$(<qconfig)" merge qconfig
    exits 0 resq merge --into qconfig -s @other -e 'backend = /x'
    same "$(tail -n 2 qconfig)" $'@other:\n\tbackend = /x'
}

@test "tunables: the first stanza of a name counts" {
    put nextboot 'vmo:' $'\tminfree = "1"' '' 'vmo:' $'\tminfree = "2"'
    gives 1 query -s vmo minfree nextboot
    gives 2 query -s vmo --nth 2 minfree nextboot
    put lastboot 'vmo:' $'\tminfree = "3"'
    gives 3 query -s vmo minfree nextboot lastboot
    finds '4 duplicate' nextboot
}

@test "stanzas that a pattern matches may disagree" {
    put user '* rules' 'root:' $'\tmaxage = 13' $'\tadmin = no' '' 'guest:' $'\tmaxage = 0' $'\tadmin = no'
    warns 0 "the value of guest is taken, but root has '13'" query -s '*' --strict maxage user
    gives no query -s '*' admin user
}
