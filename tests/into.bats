#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# merge --into.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "resources: only values change, and what is new is added" {
    put db '! colours' '  *.color0  :   black' '' 'long: one \' '  two' 'empty:' 'gone: 1' 'gone: 2' 'same: \163'
    gives '' merge --into db -e '*color0: red' -e 'long: 3' -e 'empty: x' -e 'new: \ y' -e 'same: s' --remove gone
    holds db '! colours' '  *.color0  :   red' '' 'long: 3' 'empty: x' 'same: \163' $'new:\t\\ y'
}

@test "resources: the live arm of an #if is edited, and macros do not capture the value" {
    put db '#define INK red' '#ifdef X' 'a: 1' '#else' 'a: INK /* why */' '#endif' 'b: 1 // stays'
    warns '' 'written as \111NK' merge --into db -e 'a: INK' --remove b
    holds db '#define INK red' '#ifdef X' 'a: 1' '#else' 'a: \111NK /* why */' '#endif' ' // stays'
    gives INK query a db
}

@test "resources: a later include is overridden, and never edited" {
    put inc 'a: 2'
    put db 'a: 1' '#include "inc"'
    gives '' merge --into db -e 'a: 3'
    holds db 'a: 1' '#include "inc"' $'a:\t3'
    refuses 'an included file, which is not edited (inc:1)' merge --into db --remove a
    holds inc 'a: 2'
    gives 3 query a db
}

@test "resources: an unfinished last line does not swallow a new one" {
    printf 'a: 1\\' >db
    gives '' merge --into db -e 'b: 2'
    gives $'a:\t1\nb:\t2' merge db
}

@test "encodings and line ends stay" {
    printf 'a: 1\r\nb: 2\nc: 3\r\n' | iconv -t UTF-16 >db
    gives '' merge --into db -e 'b: é' -e 'd: 4' --remove a
    cmp db <(printf 'b: é\nc: 3\r\nd:\t4\r\n' | iconv -t UTF-16 -f UTF-8)
    printf 'a: 1\rb: \351\r' >db
    gives '' merge --into db --encoding latin1 -e 'a: ü'
    cmp db <(printf 'a: \374\rb: \351\r')
    refuses 'without loss' merge --into db --encoding latin1 -e 'a: €'
}

@test ".dt: a record is replaced field by field, so that its comments stay" {
    put db.dt 'set V=v' 'DATA_ATTRIBUTES T' '{' '  # why' '  ICON   $V' '  OLD  1' '  KEEP $V' '}' '# tail'
    record 'DATA_ATTRIBUTES T' 'ICON new' 'KEEP v' 'ADDED 2' >change.dt
    record 'ACTION A' 'EXEC_STRING x' >>change.dt
    warns '' 'created the record A' merge --into db.dt change.dt
    holds db.dt 'set V=v' 'DATA_ATTRIBUTES T' '{' '  # why' '  ICON   new' '  KEEP $V' $'  ADDED\t2' '}' '# tail' '' \
        'ACTION A' '{' $'\tEXEC_STRING\tx' '}'
}

@test ".dt: one field is set or removed, and a record goes with its duplicates" {
    { record 'DATA_ATTRIBUTES T' 'A 1' 'B 2' && criteria C && criteria C; } >db.dt
    gives '' merge --into db.dt -s T -e 'A 3' --remove B
    gives '' merge --into db.dt --remove C
    holds db.dt 'DATA_ATTRIBUTES T' '{' $'\tA 3' '}'
    refuses 'name its record with -s' merge --into db.dt -e 'A 4'
}

@test ".dt: a loose field goes to the record that suits it, whatever its value looks like" {
    { record 'DATA_ATTRIBUTES T' 'ICON i' && record 'ACTION A' 'EXEC_STRING x' 'LABEL a'; } >db.dt
    gives '' merge --into db.dt -s T -e 'MIME_TYPE text/plain; charset=utf-8'
    gives '' merge --into db.dt -s A -e 'EXEC_STRING xterm --geometry=80x24' -e 'LABEL b: c' -e 'ARG_TYPE T'
    warns '' 'created the record New' merge --into db.dt -s New -e 'EXEC_STRING y'
    gives $'i\ntext/plain; charset=utf-8' query -s T -k ICON -k MIME_TYPE db.dt
    gives $'xterm --geometry=80x24\nb: c' query --action A --arg-type T -k EXEC_STRING -k LABEL db.dt
    gives New query --action New db.dt
    refuses 'a name, a blank and a value' merge --into db.dt -s T -e ICON=x
}

@test ".dt: an edit that would break a record is refused" {
    record 'ACTION A' 'EXEC_STRING x' >db.dt
    refuses 'has no fields' merge --into db.dt -s A --remove EXEC_STRING
    refuses 'not one of' merge --into db.dt -s A -e 'WINDOW_TYPE big'
    gives x query -s A EXEC_STRING db.dt
}

@test "stanzas: values change in place, and new lines follow the file's style" {
    put db '# top' '[a]' '  Max-Age=1' '  l = 1' '  l = 2' '  p ~= $HOME' '  # about b' '[b]' '  x = 1' end
    warns '' 'deletes 1' merge --into db -s a -e 'max_age = 2' -e 'l = 3' -e 'p = $5' -e 'new ~= a\n'
    gives '' merge --into db -s b -e 'append x = 2'
    warns '' 'created the stanza c' merge --into db -s c -e 'y = 1'
    refuses 'say with -s' merge --into db -e 'top = 1'
    gives '' merge --into db <(echo 'top = 1')
    holds db '# top' 'top=1' '[a]' '  Max-Age=2' '  l = 3' '  p ~= \$5' '  new~=a\n' '  # about b' '[b]' '  x = 1' \
        '  append x=2' end '' '[c]' '  y=1'
}

@test "stanzas: a shared label or an include is overridden, once" {
    use_examples
    gives '' merge --into hosts.conf -s web1 -e 'groups = mail'
    gives mail query -s web1 --as list groups hosts.conf
    gives $'staff\nwww' query -s web2 --as list groups hosts.conf
    gives '' merge -n --into hosts.conf -s web1 -e 'groups = mail'
    refuses 'shares with other names' merge --into hosts.conf -s web2 --remove port
}

@test "stanzas: AIX and INI keep their own syntax" {
    put user '* users' 'default:' '	age = 8' '' 'root:' '	name = "a b"'
    gives '' merge --into user -s root -e 'name = "c d"' -e 'age = 0'
    gives '' merge --into user -s default -e 'age = 9'
    holds user '* users' 'default:' '	age = 9' '' 'root:' '	name = "c d"' '	age = 0'
    warns '' created merge --into new.ini -s 'A title' -e 'k: 1'
    warns '' created merge --into new.ini -s '*.py' -e 'k = 2'
    holds new.ini '[A title]' 'k = 1' '' '[*.py]' 'k = 2'
    refuses 'one stanza' merge --into user -s 'r*' -e 'age = 1'
}

@test "random edits give the answers of a merge, and their diffs apply" {
    needs patch
    scripted edit random_edits
}

@test "a dry run prints a diff and changes nothing" {
    put db 'b: 1' 'a: 2'
    gives $'--- db\n+++ db\n@@ -1,2 +1,2 @@\n b: 1\n-a: 2\n+a: 3' merge -n --into db -e 'a: 3'
    shows $'+a:\t2' merge -n -o db db
    holds db 'b: 1' 'a: 2'
}

@test "stanzas: lines under a label with no name are not taken for those before the first" {
    put db 'top = 1' 's:' 'a = 1' : 'top = 2'
    refuses 'left as it is' merge --into db -e 'top = 3'
}

@test "stanzas: an edit that is repeated moves nothing, whatever a label with no name holds" {
    put db 'other = 0' : 'top = 2'
    put change 'top = 1' 'top = 2' 'last = 3'
    resq merge -F stanza --into db change
    same "$(resq merge -F stanza --dry-run --into db change)" ''
    same "$(resq query -q -F stanza last db)" 3
}

@test "stanzas: a line that stays for the macro it defines adds nothing to the new list" {
    # shellcheck disable=SC2016 # the macros are resq's
    put db 's:' 'a ~= ${defmacro m x}1' 'a = 2' 'b ~= ${macro m}'
    resq merge --into db -s s -e 'a = 3'
    gives 3 query -s s --as list a db
    gives x query -s s b db
}

@test "stanzas: an edit that would change another variable's list is refused" {
    # shellcheck disable=SC2016 # the macros are resq's
    put db 's:' 'a ~= ${defmacro m x}1' 'b ~= ${macro m}' 'b = last'
    refuses "'b' of s would get other values" merge --into db -s s -e 'a = 2'
    gives $'x\nlast' query -s s --as list b db
}

@test "stanzas: an edit reaches another stanza's value and list through includestanza" {
    put db 's:' 'a = 1' 'b = 1' 't:' 'includestanza s' 'a = own'
    resq merge --into db -s s -e 'a = 2' -e 'b = 2'
    gives 2 query -s t b db
    gives own query -s t a db
    gives $'2\nown' query -s t --as list a db
}

@test "--into says what it creates, and when it finds nothing to remove" {
    warns '' 'created the file Xresoures' merge --into Xresoures -e 'a: 1'
    warns '' "Xresoures has no 'nothing.here' to remove" merge --strict --into Xresoures --remove nothing.here
    gives '' merge --into Xresoures -e 'b: 1' --remove .a
    put db 'web:' 'a = 1'
    warns '' 'created the stanza wbe in db' merge --into db -s wbe -e 'a = 2'
    warns '' "db has no 'b' to remove in web" merge --into db -s web --remove b
    gives '' merge -q --into db -s other -e 'a = 3' --remove b
}

@test "setting a repeated key says how many lines go, and --add and --remove KEY=VALUE keep the rest" {
    put php.ini '[PHP]' 'extension=curl ; web' 'extension="gd"  ; pictures' 'a=1'
    exits 0 resq merge -n --into php.ini -s PHP -e extension=zip
    contains "$err" 'extension is set on 2 lines, and this deletes 1 of them; --add'
    gives '' merge --into php.ini --add -s PHP -e extension=zip -e extension=gd -e extension=bz2 -e extension=zip
    gives '' merge --into php.ini -s PHP --remove extension=curl --remove 'extension = zip'
    holds php.ini '[PHP]' 'extension="gd"  ; pictures' 'a=1' 'extension=bz2'
    warns '' "has no 'extension=curl'" merge --into php.ini -s PHP --remove extension=curl
    gives $'; resq: format=php\n[PHP]\na = 1\nextension = bz2' merge --remove 'extension="gd"' php.ini
}

@test "--add puts a whole stanza beside its namesakes, once" {
    for name in wg0.conf a.ini peers; do
        put $name '[Peer]' 'Key = A='
        gives '' merge -q --into $name --add -e $'[Peer]\nKey = A=\n[Peer]\nKey = B='
        gives '' merge --into $name --add -e $'[Peer]\nKey = B='
        holds $name '[Peer]' 'Key = A=' '' '[Peer]' 'Key = B='
    done
}

@test "--add does not repeat what the file's program allows only once" {
    put setup.cfg '[s]' 'a = 1'
    refuses 'may have a only once' merge --into setup.cfg --add -s s -e 'a = 2'
    refuses "the stanza 's' only once" merge --into setup.cfg --add -e $'[s]\nb = 2'
    put nextboot 'vmo:' $'\ta = "1"'
    refuses 'may have a only once' merge --into nextboot --add -s vmo -e 'a = 2'
    gives '' merge --into setup.cfg --add -s s -e 'a = 1' -e 'b = 2'
    holds setup.cfg '[s]' 'a = 1' 'b = 2'
}

@test "--remove-match takes what dump --match shows, in every family" {
    put a.ad '! mine' '*.color1: red' 'a.color2: blue' 'a.font: x'
    gives $'a.font:\tx' merge --remove-match '*color*' a.ad
    gives '' merge --into a.ad --remove-match '*color[0-9]' -e 'b: 1'
    holds a.ad '! mine' 'a.font: x' $'b:\t1'
    put a.ini '[s]' 'Max-Size = 1' 'b = 2' '[t]' 'max_age = 3'
    gives '' merge --into a.ini -s s --remove-match 'max_*'
    holds a.ini '[s]' 'b = 2' '[t]' 'max_age = 3'
    record 'DATA_ATTRIBUTES T' 'ICON a' 'INSTANCE_ICON b' 'MEDIA c' >a.dt
    gives '' merge --into a.dt -s T --remove-match '*ICON'
    same "$(<a.dt)" "$(record 'DATA_ATTRIBUTES T' 'MEDIA c')"
}

@test "a removal that finds nothing says so, with or without --into" {
    put a.ad 'a.font: x'
    warns $'a.font:\tx' "the input has no 'a.f*' to remove; --remove-match" merge --remove 'a.f*' a.ad
    warns '' "a.ad has no 'b*' to remove" merge --into a.ad --remove-match 'b*'
    lacks "$err" --remove-match
}

@test "a line after --add is pointed to -e" {
    put php.ini '[PHP]' 'extension=curl'
    refuses 'give the line with -e' merge --into php.ini -s PHP --add extension=gd
}

@test "a diff keeps the only old line as context" {
    put db 'a: 1'
    gives $'--- db\n+++ db\n@@ -1,1 +1,2 @@\n a: 1\n+b:\t2' merge -n --into db -e 'b: 2'
}

@test "the note on an escaped value blames a macro only if there is one" {
    put db '#define INK red' 'a: INK'
    warns '' "so that xrdb's preprocessor leaves it alone" merge --into db -e 'url: http://host'
    warns '' "does not use the file's macros" merge --into db -e 'a: dark INK'
}

@test "removing the last stanza keeps the shortest line above it" {
    put a.ini '#' '' '[a]' 'x = 1'
    gives '' merge --into a.ini --remove-scope a
    holds a.ini '#'
}
