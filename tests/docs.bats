#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# The manual, --help and the completions say what is so.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

COMPLETIONS=$TESTS/../src/cli/completions

teardown() {
    [[ ! -S $BATS_TEST_TMPDIR/tmux ]] || terminal kill-server
}

@test "the examples of the README and the manual give their output" {
    use_examples
    use_bare_machine
    scripted docs recipes
}

@test "the tutorial's git hook judges what is staged" {
    needs git
    export HOME=$PWD GIT_CONFIG_NOSYSTEM=1
    local commit=(git -c user.name=test -c user.email=test@example.org commit -q -m test)
    git init -q
    mkdir -p .git/hooks
    install "$TESTS/examples/pre-commit" .git/hooks
    put .Xresources 'Xterm*saveLines: 4096'
    git add .Xresources
    resq lint -q --fix .
    exits 1 "${commit[@]}"
    contains "$err" '[class-case]'
    git add .Xresources
    exits 0 "${commit[@]}"
}

@test "the tutorial's line for vim lists the findings, and mends the buffer" {
    needs vim
    put 'my files/.Xresources' '! Mine.' 'URxvt.scrollbar: false'
    HOME=$PWD vim -N -n -u NONE -i NONE -es --cmd 'filetype on' --cmd "source $TESTS/examples/resq.vim" 'my files/.Xresources' \
        -c 'silent make' -c 'call writefile([line(".") . getqflist()[0].text], "found")' \
        -c 'silent make --fix' -c 'checktime' -c 'write buffer' -c 'quit'
    contains "$(<found)" '2 warning: urxvt never reads URxvt.scrollbar'
    holds buffer '! Mine.' 'URxvt.scrollBar: false'
    put .Xresources.d/urxvt 'URxvt.scrollbar: false'
    HOME=$PWD vim -N -n -u NONE -i NONE -es --cmd 'filetype on' --cmd "source $TESTS/examples/resq.vim" .Xresources.d/urxvt \
        -c 'silent make --fix' -c 'quit'
    holds .Xresources.d/urxvt 'URxvt.scrollBar: false'
}

@test "the tutorial's file for Emacs marks a line that is not saved yet" {
    needs emacs
    put 'my files/colors' '#define INK red' 'Xterm*saveLines: 1'
    put 'my files/.Xresources' '#include "colors"' '*foreground: INK'
    HOME=$PWD exits 0 emacs -Q --batch -l "$TESTS/examples/resq.el" 'my files/.Xresources' --eval '(progn
        (goto-char (point-max))
        (insert "URxvt.scrollbar: false\n")
        (flymake-start)
        (dolist (found (flymake-diagnostics))
          (princ (format "%d %s %s\n" (line-number-at-pos (flymake-diagnostic-beg found))
                         (flymake-diagnostic-type found) (flymake-diagnostic-text found)))))'
    same "$out" '3 :warning urxvt never reads URxvt.scrollbar; write URxvt.scrollBar [unknown-resource]'
}

@test "the manual and the completions have the options of --help" {
    scripted docs options
}

@test "the manual and the completions have the formats of the table" {
    scripted docs formats
}

@test "the manual is clean under mandoc" {
    needs mandoc
    cd "$TESTS/../man"
    exits 0 mandoc -T lint ./*.[157]
    same "$out$err" ''
}

@test "a folder of src includes only those below it, in the order of the README's map" {
    needs python3
    exits 0 scripted layers includes
    same "$out" ''
    put base/a.c '#include "base/b.h"' '#include "db/c.h"'
    put parser/a.h '#include "db/c.h"' '#include "output/d.h"'
    put misc/a.c ''
    same "$(scripted layers includes .)" \
        $'base/a.c includes db/c.h\nmisc/a.c is in no folder of the map\nparser/a.h includes output/d.h'
}

@test "no files of src use each other in a circle" {
    needs python3
    exits 0 scripted layers circles
    same "$out" ''
    put db/a.c 'void a(void)' '{' '    b(); /* not d() */' '}'
    put db/b.c 'int b(void)' '{' '    return c[0];' '}'
    put db/more/c.c 'const hook c[] = {a};'
    put db/d.c 'void d(void)' '{' '    a();' '}'
    same "$(scripted layers circles .)" 'db/a.c uses b, db/b.c uses c, db/more/c.c uses a'
}

@test "only the files that read the command line know its options" {
    cd "$TESTS/../src"
    same "$(grep -rl --include '*.[ch]' 'OPTION_[A-Z]' . | grep -Ev '^./cli/(option|help|request\.c|main)')" ''
}

terminal() {
    HOME=$PWD SHELL=/bin/sh tmux -S "$BATS_TEST_TMPDIR/tmux" -f /dev/null "$@" 3>&-
}

# types KEYS LAST-KEY TEXT: waits until the screen has TEXT.
types() {
    terminal send-keys -- "$1" "$2"
    for _ in {1..600}; do
        screen=$(terminal capture-pane -p)
        [[ $screen != *"$3"* ]] || break
        sleep 0.1
    done
    contains "$screen" "$3"
}

# completes SHELL-COMMAND SETUP
completes() {
    needs tmux "${1%% *}"
    touch unique-file
    terminal new-session -d -x 300 "$1"
    types "$2; echo ready\$((1 + 1))" Enter ready2
    types 'resq mer' Tab 'resq merge'
    types --cpp Tab --cpp-safe
    types '-F stan' Tab '-F stanza'
    types uniq Tab unique-file
    terminal send-keys C-u
    types 'resq query -p uxt' Tab '-p uxterm'
    types '-O json faceNameD' Tab faceNameDoublesize
    types uniq Tab 'Doublesize unique-file'
    terminal send-keys C-u
    types 'resq query --program=mine:URxvt -k scrollBar_fl' Tab scrollBar_floating
    types '-k fadeC' Tab fadeColor
    types uniq Tab 'fadeColor unique-file'
    terminal send-keys C-u
    types 'resq lint --disable duplicate,bad-col' Tab duplicate,bad-color
}

@test "bash completes subcommands, options, their arguments, files, programs and resources" {
    completes 'bash --norc' "source '$COMPLETIONS/resq'"
}

@test "zsh completes them" {
    completes 'zsh -f' "fpath=('$COMPLETIONS' \$fpath); autoload compinit; compinit -u -D"
    terminal send-keys C-u
    types 'resq query -p xterm scrollTtyOutp' Tab scrollTtyOutput
    terminal send-keys C-u
    types 'resq query -p xterm saveL' C-d "$(resq dump -p xterm --no-server --describe --match saveLines | cut -f 5)"
}

@test "fish completes them" {
    needs fish
    touch unique-file
    for typed in 'mer=merge' 'merge --cpp=--cpp-safe' 'merge -F stan=stanza' 'lint --disable a,bad-col=a,bad-color' 'dump uniq=unique-file' \
        'query -p uxt=uxterm' 'query -p xterm -O json faceNameD=faceNameDoublesize' 'query -p mine:URxvt -k a -k fadeC=fadeColor' \
        'query -p xterm font uniq=unique-file'; do
        same "$(HOME=$PWD fish -c "source '$COMPLETIONS/resq.fish'; complete -C 'resq ${typed%%=*}'" | cut -f 1)" "${typed#*=}"
    done
    same "$(HOME=$PWD fish -c "source '$COMPLETIONS/resq.fish'; complete -C 'resq query -p xterm saveLines'")" \
        "$(resq dump -p xterm --no-server --describe --match saveLines | cut -f 1,5)"
}
