#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# Which files lint takes when it is given a directory.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

# reports_in 'FILE...' [LINT ARGUMENT]...: these files, and no others, have findings.
reports_in() {
    exits 1 resq lint "${@:2}"
    same "$(cut -d : -f 1 <<<"$out" | uniq | paste -sd ' ')" "$1"
}

# One faulty file of each family.
put_families() {
    put "$1/a.ad" 'Xterm*saveLines: 900'
    record 'ACTION A' 'TYPE MAP' 'MAP_ACTION Gone' >"$1/b.dt"
    put "$1/c" 'root:' $'\tadmin = true' $'\tlogin = true # why' '' 'guest:' $'\tadmin = false'
}

@test "--exclude matches names and paths, of files and directories" {
    for file in t/a.ad t/old/b.ad t/x/old/c.ad t/x/d.ad; do
        put "$file" 'Xterm*saveLines: 900'
    done
    reports_in 't/a.ad t/old/b.ad t/x/d.ad t/x/old/c.ad' t
    reports_in 't/a.ad t/x/d.ad' --exclude old t
    reports_in 't/a.ad t/x/d.ad' --exclude old/ t
    reports_in 't/a.ad t/old/b.ad t/x/d.ad' --exclude x/old t
    reports_in 't/a.ad t/old/b.ad' --exclude ./t/x t
    reports_in './t/a.ad ./t/old/b.ad' --exclude 't/x/*' --exclude '.*' .
    reports_in 't/x/d.ad' --exclude '[ab].ad' --exclude c.ad t
    reports_in 't/a.ad' --exclude 'd.*' --exclude old t/a.ad t/x/d.ad t/old/
    cd t/x
    reports_in '../a.ad ../old/b.ad' --exclude '.*' --exclude ../x ..
}

@test "--exclude with a path from / or .. matches however the operand is written" {
    for file in 't[1]/a.ad' 't[1]/old/b.ad' 't[1]/x/old/c.ad'; do
        put "$file" 'Xterm*saveLines: 900'
    done
    ln -s 't[1]' link
    top=$PWD
    reports_in 'link/a.ad link/x/old/c.ad' --exclude "$top/link/old/" link
    reports_in 'link/a.ad link/old/b.ad' --exclude "$top/link/*/old" link
    reports_in 'link/old/b.ad' --exclude "$top/link/a.ad" link/a.ad link/old
    cd link
    reports_in './a.ad ./x/old/c.ad' --exclude "$top/link/old" .
    reports_in './a.ad ./old/b.ad ./x/old/c.ad' --exclude /old --exclude "$top/none/old" --exclude "$top/link/.*" .
    cd x
    reports_in '../a.ad ../old/b.ad' --exclude "$top/link/x" ..
    reports_in '../a.ad' --exclude "$top/link/x" . ../a.ad
    reports_in "$top/link/a.ad $top/link/x/old/c.ad" --exclude ../old "$top/link"
    reports_in "$top/link/a.ad" --exclude old "$top/link"
}

@test "--exclude keeps a file from --fix, and out of its directory's database" {
    put t/a.ad 'Xterm*saveLines: 900'
    record 'ACTION A' 'EXEC_STRING x' | tee t/a.dt >t/b.dt
    reports_in 't/a.ad t/b.dt' t
    gives '' lint --fix --exclude a.ad --exclude b.dt t
    holds t/a.ad 'Xterm*saveLines: 900'
}

@test "-F narrows the search to its family" {
    put_families t
    reports_in 't/a.ad t/b.dt t/c' t
    reports_in t/a.ad -F xlib t
    reports_in t/b.dt -F cde t
    reports_in t/c -F stanza t
    warns '' 'no files that look like' lint -F ini t
}

@test "version control, backups and temporary files are not entered" {
    for file in .git/a.ad .hg/a.ad .svn/a.ad CVS/a.ad a.ad~ Xresources.bak .Xresources.old .Xdefaults.backup Xresources.dpkg-old '#Xresources#' .resq-a1B2c3 .resq-a.ad; do
        put "t/$file" 'Xterm*saveLines: 900' '*background: black' '*foreground: white'
    done
    warns '' 't has no files that look like resource files' lint t
    gives '' lint -q t
    reports_in t/.git/a.ad t/.git
}

@test "links to files are followed, and links to directories are not" {
    put elsewhere/a.ad 'Xterm*saveLines: 900'
    mkdir t
    ln -s ../elsewhere/a.ad t/.Xresources
    ln -s gone t/.Xdefaults
    ln -s . t/loop
    mkfifo t/pipe.ad t/pipe.dt
    reports_in t/.Xresources t
}

# ignores DIRECTORY: the search takes no file there, so --fix changes none.
ignores() {
    cp -a "$1" before
    warns '' 'no files that look like resource files' lint --severity note "$1"
    exits 0 resq lint --fix --severity note "$1"
    diff -r before "$1"
}

@test "scripts and Makefiles are left alone, whatever their names and folders" {
    put t/Makefile '# build' 'main.o: main.c'
    put t/depend '# generated' 'st.o: st.c config.h' '*.o: Makefile' 'Xlib.o: Xlib.c'
    put t/rules '# build' 'all:' $'\tCC=gcc make -C src'
    put t/load-Xresources '#!/bin/sh' '# load them' 'echo loaded'
    put t/reload-Xresources '# sourced' 'xrdb -merge ~/.Xresources'
    put t/here-document '# sourced' 'cat >colors <<EOF' '*.color'{0..40}': #000000' EOF
    put t/Xresources/install '#!/bin/sh' 'echo installed'
    put t/Xresources/build '# build' 'dark.ad: dark.in' $'\tcpp dark.in >dark.ad'
    put t/Xresources/.gitignore '# editors' '*.swp' '!keep.swp'
    put t/app-defaults/Makefile.am '# install' 'XFoo.ad: XFoo.in'
    put t/x/.Xresources '#!/bin/sh' 'exec xrdb ~/.config/x'
    ignores t
}

@test "other programs' settings are left alone" {
    put t/service.yml '# settings' 'server.port: 5601'
    put t/theme.yaml '# colours' 'editor.background: black'
    put t/kibana '# settings' 'server.port: 5601' 'server.host: localhost'
    put t/workflow '# steps' 'env:' '  - A=1 # first' '  - B=2'
    put t/xresources/control '# package' 'Source: themes' 'Section: x11'
    put t/aliases '# mail' '*.example.org: postmaster'
    put t/messages.properties '! texts' '# more' 'dialog.title: Open'
    put t/printer '*PPD-Adobe: "4.3"' '*ModelName: "A"' '*ModelName: "B"'
    put t/a.service '[Service]' "ExecStart=/bin/sh -c 'echo a # b'" 'RemainAfterExit=on'
    put t/player.conf '[video]' 'title="a" # shown'
    put t/setup.cfg '[options]' 'requires =' '    six ~= 1.0 # old'
    put t/a.desktop '[Desktop Entry]' 'Comment=Track # of steps'
    ignores t
    warns '' 'no files that look like' lint -F ini t
}

@test "documents, templates and source code are left alone" {
    put t/Xresources.md '# My setup' '    *background: black'
    put t/Xresources/README '# Themes' 'Use: make'
    put t/tips '# Tips' 'Put this in your file:' '' '*background: black'
    put t/fenced '# Tips' '```' '*background: black' '*foreground: white' '```'
    put t/notes.txt 'Example:' '  a = 1 # one'
    put t/guide.ad '= Guide' ':toc:' '' 'NOTE: This is AsciiDoc.'
    put t/Xresources.j2 '# colours' '*background: {{ paper }}'
    put t/vector '// forwards' '#include "vector.h"' '#include <bits/vector>'
    put t/vector.h 'int size(void);'
    put t/guard '#if !defined(A) && \' '    !defined(B) && \' '    !defined(C)' '#define D /* open' '#endif'
    put t/SConscript 'try:' '    a = 1 # one' 'except:' '    a = 2'
    put t/model 'class Point:' '    x = 1 # one'
    ignores t
}

@test "a .dt file is taken only if it is CDE's" {
    put t/board.dt '/dts-v1/;' '/ {' '    #address-cells = <1>;' '};'
    put t/page.dt 'doctype html' 'html' '  body'
    printf '\320\015\376\355\0\0\0\1\0\0\0\0' >t/blob.dt
    ignores t
    printf 'ACTION A\n{\nEXEC_STRING x\n}' >t/a.dt
    put t/b.dt 'ACTION B {' 'EXEC_STRING x' '}'
    { echo '# no telling name' && record 'ACTION C' 'TYPE MAP'; } >t/c
    reports_in 't/a.dt t/b.dt t/c' t
}

@test "resource files are found by name, by folder and by content" {
    put t/.Xresources 'Xft.dpi 96'
    put t/.Xresources.d/bar 'bar.height: 20' 'oops'
    put t/app-defaults/Foo 'Foo.title: a' 'Foo.title: b'
    put t/dark.xrdb 'a: 1' 'a: 2'
    put t/themes/commented '! bar' 'bar.height: 20' 'bar.width 20'
    put t/themes/dwm 'dwm.normbg: #222222' 'dwm.normbg: #333333'
    put t/themes/emacs 'Emacs.toolBar: 0' 'Emacs.toolBar: 1'
    put t/themes/fonts 'Xft.dpi: 96' 'Xft.hinting 1'
    put t/themes/hashes.txt '# special' '*.foreground: white' '*.background: black'
    put t/themes/keys 'XTerm*translations: #override \n' '    Ctrl <Key>a: ignore()'
    put t/themes/night '! night' '*.foreground: #eeeeee' '*.background: #10101' '*.color0: #000000'
    put t/themes/palette '#define ink #eeeeee' '#define ink #ffffff'
    put t/themes/titled 'Night by me' '*foreground: white' '*background: black'
    put t/themes/urxvt 'URxvt.fading: 1' 'URxvt.fading: 2'
    reports_in "$(find t -type f | sort | paste -sd ' ')" t
    cd t/.Xresources.d
    reports_in ./bar .
}

@test "a file that only includes resource files is one, so its parts get their macros" {
    put t/main '#include "palette"' '#include "colors"'
    put t/palette '#define INK red'
    put t/colors '*foreground: INK' '*background: PAPER'
    finds '2 bad-color' t
}

@test "stanza files are found by their labels, by includestanza and by a format line" {
    put t/filesystems '* mounts' '/home:' $'\tdev = /dev/hd1' $'\tmount = true # why'
    put t/hosts.conf '[common]' 'port = 22' '[web]' 'includestanza gone'
    put t/merged.ini '; resq: format=ini' '[db]' 'password = abc # def'
    reports_in 't/filesystems t/hosts.conf t/merged.ini' t
}

@test "a .Xresources that is not text is an error, not passed over" {
    mkdir t
    echo 'Xft.dpi: 96' | iconv -t UTF-16LE >t/.Xresources
    refuses 't/.Xresources: binary data' lint t
}

@test "every resource file of the corpus that has an entry is found under a plain name" {
    needs_corpus
    mkdir t
    local count=0
    while read -r file; do
        { cat "$file" && printf '\n*background red\n'; } >"t/$((++count))"
    done < <(grep -rlE '^[A-Za-z*][A-Za-z0-9.*-]+: ' --exclude='*.md' --exclude='*.tsv' "$SHARED/corpus/xresources")
    ((count > 25))
    exits 1 resq lint t
    same "$(grep 'dropped: \*background red' <<<"$out" | cut -d : -f 1 | sort -u | wc -l)" "$count"
}

@test "one line of another language, or many that fit no rule, rule out a stanza file" {
    local stanzas=('a:' '  x = 1 # why' '  y = 2' 'b:' '  x = 3' '  y = 4' '  z = 5')
    put t/list "${stanzas[@]}" '  - item'
    put t/prose "${stanzas[@]}" 'These are' 'three lines' 'of prose'
    ignores t
    put t/slip "${stanzas[@]}" '  w 6'
    reports_in t/slip t
}

@test "a search passes over dotted settings, templates and themes of other programs" {
    put dot/theme '# settings' 'colors.background: black # dark'
    put dot/build.rules 'all:' $'\tCC = gcc # or clang'
    put dot/colors '# filled in later' '*background: {background}' '*foreground: {foreground}'
    put dot/themerc '# windows' 'window.active.title.bg.color: #111111'
    warns '' 'no files' lint dot
    put dot/terminal '# mine' 'urxvt.background: black'
    finds '1 hash-comment' dot
}
