#!/usr/bin/env bats
# lint for an editor: a buffer on standard input, checked under its file's name or mended.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "--stdin-name gives the buffer its includes, its name and its format" {
    put x/colors '#define INK red'
    gives '' lint --stdin-name x/Xresources <<<$'#include "colors"\n*foreground: INK'
    shows 'x/Xresources:1:1: warning' lint --stdin-name x/Xresources <<<'URxvt.scrollbar: true'
    finds '1 unknown-record' --stdin-name new.dt <<<'ACTON View'
    finds '' --stdin-name app-defaults/Editor <<<$'# a comment\n*scrollbar: on'
    refuses 'Is a directory' lint --stdin-name x <<<'a: 1'
    gives '' lint --exclude 'x/*' --stdin-name x/Xresources <<<'URxvt.scrollbar: true'
}

@test "the saved file is neither read nor written" {
    put Xresources 'URxvt.savelines: 9'
    gives '' lint --stdin-name Xresources <<<'URxvt.saveLines: 9'
    gives 'URxvt.scrollBar: true' lint --fix --stdin-name Xresources - <<<'URxvt.scrollbar: true'
    exits 1 resq lint --diff --stdin-name Xresources <<<'URxvt.scrollbar: true'
    contains "$out" $'+++ Xresources\n@@ -1,1 +1,1 @@\n-URxvt.scrollbar: true\n+URxvt.scrollBar: true'
    holds Xresources 'URxvt.savelines: 9'
}

@test "--fix - prints the text, and what is left on standard error" {
    exits 1 resq lint --fix - <<<$'URxvt.scrollbar: true ! why\n*background: blak'
    same "$out" $'! why\nURxvt.scrollBar: true\n*background: blak'
    same "$err" "<stdin>:3:14: warning: 'blak' is no colour; if it is a macro, nothing has defined it [bad-color]"
    exits 1 resq lint --fix -O json - <<<'*background: blak'
    same "$out" '*background: blak'
    contains "$err" '"rule":"bad-color"'
}

@test "--fix - keeps every byte of a text that needs no fix, and prints none of one that it cannot read" {
    printf 'a.b: caf\351\t\n\nc.d: \033[m' >db
    resq lint --fix --disable cpp-damage - <db | cmp - <(printf 'a.b: caf\351\t\n\nc.d: \033[m')
    gives '' lint --fix - </dev/null
    refuses binary lint --fix - < <(head -c 4096 /dev/zero)
}
