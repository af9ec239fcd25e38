#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# CDE's .dt databases.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

# typed TYPE PATH [OPTION]...: by db.dt.
typed() {
    out=$(resq query --type-of "$2" "${@:3}" db.dt) || [[ $? -eq 1 ]]
    same "$out" "$1"
}

@test "the cases give CDE's answers" {
    scripted cases dt "$TESTS/cases/dt"
}

@test "each case's merge, loaded alone, gives the same answers" {
    scripted cases dt "$TESTS/cases/dt" merged
}

@test "the stock database gives CDE's answers, merged too, and the same types under -F dt" {
    needs_corpus
    for how in cde merged dt; do
        scripted cases dt_case "$SHARED/cases/dt/stock" $how
    done
    same "$(resq dump -q --generated "$SHARED/corpus/cde-stock" | grep -oE '^(DATA_[A-Z]+|ACTION)' | uniq -c | xargs)" \
        '418 DATA_CRITERIA 348 DATA_ATTRIBUTES 413 ACTION'
}

@test "difference: the indentation of a continued field" {
    record 'DATA_ATTRIBUTES T' 'ICON a\' b >db.dt
    gives $'a\tb' query -F dt -s T ICON db.dt
    gives ab query -F cde -s T ICON db.dt
}

@test "difference: a&b|c" {
    criteria T 'NAME_PATTERN a*&*b|c' >db.dt
    typed T c -F dt
    typed UNKNOWN c -F cde
}

@test "difference: several permissions in a term" {
    criteria T 'MODE frx' >db.dt
    typed T db.dt -F dt
    typed UNKNOWN db.dt -F cde
}

@test "difference: a buffer's mode and path" {
    { criteria RUN 'MODE x' 'CONTENT 0 string #!' && criteria IN 'PATH_PATTERN */a/*.c' 'CONTENT 0 string in' &&
        criteria ANY 'LINK_PATH !/none' 'MODE f' && criteria PLAIN 'MODE fr'; } >db.dt
    typed PLAIN - -F dt <<<'#!'
    typed RUN - -F cde <<<'#!'
    typed IN - -F dt <<<in
    typed ANY - -F cde <<<in
}

@test "difference: %L without LANG" {
    mkdir C
    criteria EMPTY >a.dt
    criteria C >C/a.dt
    unset LANG
    DTDATABASESEARCHPATH=$PWD/%L gives EMPTY query -F dt --type-of x
    DTDATABASESEARCHPATH=$PWD/%L gives C query -F cde --type-of x
    DTDATABASESEARCHPATH=$PWD/%L shows cde-differs lint --search-path
}

@test "the default search path starts at home, and a host is kept but not visited" {
    mkdir -p .dt/types
    { criteria T && record 'DATA_ATTRIBUTES T' 'DATA_HOST written'; } >.dt/types/a.dt
    HOME=$PWD gives T query --type-of x
    HOME=$PWD misses query --type-of x -k DATA_HOST
    DTDATABASESEARCHPATH=far.invalid:$PWD/.dt/types gives far.invalid query --type-of x -k DATA_HOST
    DTDATABASESEARCHPATH=$PWD exits 1 resq query --type-of x
    contains "$err" 'no .dt files'
}

@test "-s looks in attributes, criteria and actions in turn" {
    { record 'ACTION T' 'ICON action' 'EXEC_STRING run' && criteria T 'MODE f' && record 'DATA_ATTRIBUTES T' 'ICON type'; } >db.dt
    gives $'type\nf\nrun\nPERM_TERMINAL' query -s T -k ICON -k MODE -k EXEC_STRING -k WINDOW_TYPE db.dt
    gives action query -s T --kind ACTION ICON db.dt
    gives true query -s T --kind attributes --as boolean IS_TEXT -e 'IS_TEXT on' db.dt
    refuses '-s RECORD' query ICON db.dt
}

@test "the first file wins unless --prefer says otherwise, and -e wins over all" {
    record 'DATA_ATTRIBUTES T' 'ICON one' >a.dt
    record 'DATA_ATTRIBUTES T' 'ICON two' >b.dt
    gives one query -s T ICON .
    gives two query -s T ICON --prefer last a.dt b.dt
    gives three query -s T ICON -e "$(record 'DATA_ATTRIBUTES T' 'ICON three')" .
}

@test "--paths-from types a path a line, or ended by NULs" {
    use_examples
    gives $'a.txt\tNOTE\nb\tUNKNOWN' query --paths-from <(printf 'a.txt\nb\n') types.dt
    gives $'a.txt\tnote\tThe note a' query --paths-from <(echo a.txt) -k ICON -k DESCRIPTION types.dt
    same "$(printf 'a\nb.txt\0' | resq query -0 --paths-from - types.dt | tr '\0' @)" $'a\nb.txt\tNOTE@'
    shows '"path":"a.txt","query":"a.txt","found":true,"scope":"NOTE"' query -O json --paths-from <(echo a.txt) types.dt
    refuses 'pass -0' query --paths-from <(printf 'a\0') types.dt
}

@test "an action takes its argument from --type-of, and its label from the first record" {
    use_examples
    record 'ACTION Open' 'ARG_TYPE NOTE' 'ARG_MODE !w' 'EXEC_STRING read' >first.dt
    gives $'Open\nTERMINAL' query --action Open --type-of new.txt -k LABEL -k WINDOW_TYPE first.dt types.dt
    install -m 444 /dev/null locked.txt
    gives read query --action Open --type-of locked.txt -k EXEC_STRING first.dt types.dt
    gives "resq_action='View'" query -O sh --action Open --arg-type NOTE types.dt
    misses query --action Open types.dt
}

@test "51 maps work, and 52 are a loop" {
    for i in {1..52}; do
        record "ACTION A$i" 'TYPE MAP' "MAP_ACTION A$((i + 1))"
    done >db.dt
    record 'ACTION A53' 'EXEC_STRING x' >>db.dt
    gives A53 query --action A2 db.dt
    refuses loop query --action A1 db.dt
}

@test "a FIFO or device is not opened, and a huge file or endless buffer is not read whole" {
    { criteria END 'CONTENT -3 string end' 'NAME_PATTERN huge' && criteria Y 'CONTENT 0 string y' && criteria CHAR 'MODE c'; } >db.dt
    mkfifo pipe
    truncate -s 200G huge
    printf end >>huge
    typed UNKNOWN pipe
    typed CHAR /dev/zero
    typed END huge
    typed Y - < <(yes)
}

@test "a buffer that cannot be read is an error, not an empty one" {
    criteria Y 'CONTENT 0 string y' >db.dt
    refuses '<stdin>: Is a directory' query --type-of - db.dt <.
    refuses '<stdin>: Bad file descriptor' query --type-of - db.dt 0> >(cat)
    put buffer y
    refuses '<stdin>: Bad file descriptor' query --type-of - db.dt 0>>buffer
}

@test "an interrupted read of a buffer is tried again" {
    needs_tracing
    criteria Y 'CONTENT 0 string y' >db.dt
    mkfifo pipe
    exec 5<>pipe
    echo y >&5
    exits 0 traced -P "$(pwd -P)/pipe" -e inject=read:error=EINTR:when=1 resq query --type-of - db.dt <&5
    same "$out" Y
    grep -q EINTR "$BATS_TEST_TMPDIR/trace"
}

@test "a no-break space in a field's name is warned of" {
    space=$'\302\240'
    record 'DATA_ATTRIBUTES T' "ICON${space}note" 'LABEL kept' >db.dt
    exits 0 resq dump db.dt
    contains "$err" 'db.dt:3:6: warning: this no-break space is no blank'
    lacks "$out" ICON
    contains "$out" kept
    finds '3 bad-field,3 bad-field' db.dt
    for field in "LABEL${space}two words" "LABEL$space word" "${space}LABEL word"; do
        record 'DATA_ATTRIBUTES T' "$field" >db.dt
        exits 0 resq dump db.dt
        contains "$err" 'no-break space'
        finds '3 bad-field' db.dt
    done
    record 'DATA_ATTRIBUTES T' "LABEL two${space}words" >db.dt
    gives "two${space}words" query -s T LABEL db.dt
}

@test "a record's name beyond ASCII gets a note, and works" {
    record 'ACTION Öffnen' 'LABEL Öffnen' 'EXEC_STRING true' >db.dt
    finds '' db.dt
    finds '1 name-chars' --severity note db.dt
    contains "$out" 'is not ASCII'
    gives true query --action Öffnen -k EXEC_STRING db.dt
}

@test "merge resolves file variables and keeps the environment's, which dump expands" {
    { echo 'set A=a' && record 'DATA_ATTRIBUTES T' 'ICON $A $B \$C' 'ICON lost'; } >db.dt
    B=b gives $'# resq: format=cde\nset DtDbVersion=1.0\n\nDATA_ATTRIBUTES T\n{\n\tICON\ta $B \\$C\n}' merge -F cde db.dt
    B=b gives $'T\tICON\ta b $C' dump -O tsv db.dt
    shows $'# \tICON\tlost' dump --all db.dt
}

# Prints fields that are continued in every way.
continued_fields() {
    printf '%s\n' 'PLAIN /opt/app/\' $'\t\tbin/run' 'BLANKS  a \  ' '  # why' '' '   $V\' '\' ' c\\' \
        'LATE \' '    value' 'TIGHT\' $'\tvalue x' 'SPL\' 'IT value' '\' ' NAMELESS line'
}

# reads_alike FILE FILE: to the manual and to the library.
reads_alike() {
    local dialect wanted
    for dialect in dt cde; do
        wanted=$(resq dump -q -F $dialect -O tsv "$2" | sort)
        [[ -n $wanted ]]
        same "$(resq dump -q -F $dialect -O tsv "$1" | sort)" "$wanted"
    done
}

@test "merge keeps a continued field continued, and dump joins it" {
    record 'ACTION Run' 'EXEC_STRING /opt/app/\' $'\tbin/run' >db.dt
    gives $'set DtDbVersion=1.0\n\nACTION Run\n{\n\tEXEC_STRING\t/opt/app/\\\n\t\tbin/run\n}' merge db.dt
    gives $'ACTION Run\n{\n\tEXEC_STRING\t/opt/app/bin/run\n}' dump -F cde db.dt
}

@test "a merged file means what its input meant, to CDE and to its manual alike" {
    { echo 'set V=v' && record 'DATA_ATTRIBUTES T' "$(continued_fields)"; } >db.dt
    for dialect in dt cde; do
        resq merge -F $dialect -o out.dt db.dt
        reads_alike out.dt db.dt
        resq merge -F $dialect out.dt | cmp - out.dt
    done
    gives $'/opt/app/bin/run\na vc\\\\' query -F cde -s T -k PLAIN -k BLANKS out.dt
}

@test "--into keeps a field continued in a new record, a new field and a changed one" {
    record 'DATA_ATTRIBUTES T' "$(continued_fields)" >change.dt
    : >empty.dt
    record 'DATA_ATTRIBUTES T' 'LATE old' >short.dt
    resq dump change.dt >joined.dt
    for file in empty.dt short.dt joined.dt; do
        resq merge -q --into $file change.dt
        reads_alike $file change.dt
        gives '' merge -n --into $file change.dt
    done
}

@test "--into keeps a loose field continued, and joins one that is replaced by a single line" {
    record 'DATA_ATTRIBUTES T' 'A   old' 'B   x\' y 'C\' z >db.dt
    gives '' merge --into db.dt -s T -e $'A one\\\n  two' -e $'B x\ty' -e 'C new'
    holds db.dt 'DATA_ATTRIBUTES T' '{' $'\tA   one\\' '  two' $'\tB   x\ty' $'\tC\tnew' '}'
}

@test "the stock database means the same to both readers after a merge" {
    needs_corpus
    resq merge -q -o out.dt "$SHARED/corpus/cde-stock"
    reads_alike out.dt "$SHARED/corpus/cde-stock"
}

@test "dump filters by record, kind and field" {
    use_examples
    gives $'NOTE\tICON\tnote' dump -O tsv --match ICON types.dt
    gives $'DATA_CRITERIA NOTE1\n{\n\tMODE\t!d\n}' dump --match MODE types.dt
    gives $'View\tIS_ACTION\tTrue' dump -O tsv --generated -s 'V*' --kind attributes --match IS_ACTION types.dt
}

@test "--explain shows the criteria, the near ones, the maps and the losers" {
    use_examples
    { criteria DIRECTORY 'NAME_PATTERN *.txt' 'MODE d' && criteria ANY && record 'DATA_ATTRIBUTES NOTE' 'ICON lost' &&
        record 'ACTION View' 'ARG_COUNT 2' 'EXEC_STRING x'; } >z.dt
    exits 0 resq query --explain --type-of a.txt -k ICON .
    contains "$out" $'DATA_CRITERIA NOTE1\n      holds: NAME_PATTERN *.txt\n      holds: MODE !d'
    contains "$out" 'fails: MODE d'
    contains "$out" 'would give ANY, but sorts later'
    contains "$out" $'ICON lost\n      is overridden'
    exits 0 resq query --explain --action Open --arg-type NOTE .
    contains "$out" 'maps to View'
    contains "$out" 'fails: ARG_COUNT 2'
    shows 'but there is NOTE' query --explain -s Note ICON .
    shows 'has a field ICON' query --explain -s NOTE Icon .
}

@test "each bad record gets a warning at its line, and the next one loads" {
    while IFS='|' read -r text message; do
        { printf '%b\n' "$text" && criteria T; } >db.dt
        warns T "$message" query --type-of x db.dt
    done <<'END'
ACTION A\n{\n{|db.dt:3:1: warning: ACTION A is dropped: it has a second {
ACTION A\n{\nICON \\\n}|db.dt:4:1: warning: ACTION A is dropped: its last field is continued
ACTION A\n{\n}|has no fields
ACTION A\n{\nEXEC_STRING x\nCWD here\n}|db.dt:4:1: warning: ACTION A is dropped: CWD
ACTION A\n{\nTYPE TT_MSG\nTT_CLASS TT_NOTICE\nTT_SCOPE TT_FILE\nTT_OPERATION o\nTT_ARG0_VALUE v\n}|no TT_ARGn_MODE
END
}

# What follows are CDE's own defects, which resq does not share.

@test "defect: a last line without a newline, and a long line" {
    long=$(printf 'x%.0s' {1..2000})
    printf 'DATA_ATTRIBUTES T\n{\nICON %s\n}' "$long" >db.dt
    gives "$long" query -F cde -s T ICON db.dt
    finds '3 cde-defect,3 cde-defect,4 cde-defect' db.dt
}

@test "defect: another set line first, or a blank after the version" {
    for line in 'set A=1' 'set DtDbVersion=1.0 '; do
        { echo "$line" && criteria UNKNOWN 'MODE d' && record 'DATA_ATTRIBUTES T' 'ICON i'; } >db.dt
        gives i query -F cde -s T ICON db.dt
        finds '1 cde-defect' db.dt
    done
}

@test "defect: crashes on no brace, no name, one-word CONTENT, a bare name and long terms" {
    long=$(printf 'x%.0s' {1..200})
    mkdir dir
    printf 'DATA_ATTRIBUTES_NAME OWN' >dir/.DtDirDataType
    { printf 'ACTION A {\n}\n' && record ACTION 'EXEC_STRING x' && criteria ONE 'CONTENT a' && criteria TWO 'CONTENT b' &&
        criteria T "NAME_PATTERN $long" && criteria D 'MODE d' && record 'DATA_ATTRIBUTES T' 'ICON %name%'; } >db.dt
    warns "$long" 'is not a {' query -F cde --type-of "$long" -k ICON db.dt
    typed OWN dir -F cde
}

@test "defect: rescanning of inserted text" {
    { printf 'set %s\n' A=a 'B=$A' EMPTY= && record 'DATA_ATTRIBUTES T' 'ICON $B ${EMPTY}${A} $E'; } >db.dt
    E='$HOME\x' gives 'a a $HOME\x' query -F cde -s T ICON db.dt
    { echo 'set A=x$A' && record 'DATA_ATTRIBUTES T' 'ICON $A'; } >db.dt
    refuses 'variable cycle: A -> A' query -F cde -s T ICON db.dt
}

@test "defect: an empty value discards the fields after it" {
    record 'DATA_ATTRIBUTES T' LABEL 'ICON i' >db.dt
    gives i query -F cde -s T ICON db.dt
}

@test "defect: keys overlook operators and backslashes" {
    for pair in '*.a|*.b=x.a' 'abc|def=abc' '!*.c=x.h' 'g\.h=g.h'; do
        criteria T "NAME_PATTERN ${pair%=*}" >db.dt
        typed T "${pair#*=}" -F cde
        shows cde-defect lint db.dt
    done
}

@test "defect: a failed exact name ends the search" {
    { criteria EXACT 'NAME_PATTERN a.b' 'MODE d' && criteria ANY; } >db.dt
    typed ANY a.b -F cde
}

@test "defect: ranges match a dash, and ** needs a byte" {
    { criteria RANGE 'NAME_PATTERN [0-9]x' && criteria STARS 'NAME_PATTERN a**' && criteria SHELL 'NAME_PATTERN [![:digit:]]\*'; } >db.dt
    typed UNKNOWN -x -F cde
    typed STARS a -F cde
    typed SHELL 'b*' -F cde
}

@test "defect: the mode l sticks" {
    criteria LINK 'MODE l' >db.dt
    ln -s db.dt link
    gives $'link\tLINK\ndb.dt\tUNKNOWN' query -F cde --paths-from <(printf 'link\ndb.dt\n') db.dt
}

@test "defect: variables leak between files, and values with = count as unset" {
    record 'DATA_ATTRIBUTES T' 'ICON [$LATER] $E' >a.dt
    put b.dt 'set LATER=leak'
    E=a=b gives '[] a=b' query -F cde -s T ICON .
}

@test "defect: a short replacement garbles, and a multibyte character stops expansion" {
    { echo 'set A_LONG_NAME=x' && record 'DATA_ATTRIBUTES T' 'ICON é$A_LONG_NAME and a long tail $E'; } >db.dt
    LC_ALL=C.UTF-8 E=y gives 'éx and a long tail y' query -F cde -s T ICON db.dt
}

@test "defect: %suffix% and %base% without a dot in the name" {
    { criteria T && record 'DATA_ATTRIBUTES T' 'ICON %base%|%suffix%|%dir%'; } >db.dt
    typed 'name||a.d' a.d/name -F cde -k ICON
}

@test "defect: backquotes run" {
    { criteria T && record 'DATA_ATTRIBUTES T' 'ICON `touch ran` %name% `'; } >db.dt
    typed '`touch ran` `touch ran` `' '`touch ran`' -F cde -k ICON
    [[ ! -e ran ]]
}

@test "defect: a name that also occurs in the working directory" {
    criteria T 'NAME_PATTERN work' 'PATH_PATTERN /*/work/work' >db.dt
    typed T work -F cde
}

@test "defect: malformed CONTENT terms match" {
    put file AAAA
    for term in '0 stuff A' '0 string' 'x string A' '0x2 string A' '0 byte 65z'; do
        criteria T "CONTENT $term" >db.dt
        typed UNKNOWN file -F cde
        shows bad-content lint db.dt
    done
}

@test "defect: buffers miss negative offsets and later groups" {
    { criteria TAIL 'CONTENT -2 string z' && criteria EXACT 'NAME_PATTERN a.b' 'CONTENT 0 string no' && criteria SUFFIX 'NAME_PATTERN *.b'; } >db.dt
    typed TAIL - -F cde < <(echo xyz)
    typed SUFFIX - -F cde --buffer-name a.b < <(echo xyz)
}

@test "defect: a rejected action makes a type" {
    record 'ACTION Bad' 'LABEL only' >db.dt
    gives '' dump -q -F cde --generated db.dt
}

@test "defect: blanks and * in a list of types" {
    { record 'ACTION A' 'ARG_TYPE X, Y' 'ARG_CLASS FILE,BUFFER' 'EXEC_STRING x' && record 'ACTION B' 'ARG_TYPE X,*' 'EXEC_STRING x'; } >db.dt
    gives A query -F cde --action A --arg-type Y db.dt
    gives B query -F cde --action B --arg-type Z db.dt
    finds '3 cde-defect,4 cde-defect,9 cde-defect' db.dt
}

@test "defect: the indentation that CDE drops is no blank in a list, and does not lengthen a value" {
    half=$(printf 'x%.0s' {1..511})
    record 'ACTION A' 'ARG_TYPE X,\' $'\tY' "EXEC_STRING $half\\" "    ${half}x" >db.dt
    finds '' --disable cde-differs db.dt
    record 'ACTION A' 'ARG_TYPE X, \' $'\tY' "EXEC_STRING $half\\" "    ${half}xx" >db.dt
    finds '3 cde-defect,5 cde-defect' --disable cde-differs db.dt
}

@test "defect: DATA_ATTRIBUTES_NAME is read as an expression" {
    criteria '!A|B' >db.dt
    typed '!A|B' x -F cde
}
