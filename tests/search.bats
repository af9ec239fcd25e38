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
}

@test "version control, backups and temporary files are not entered" {
    for file in .git/a.ad .hg/a.ad .svn/a.ad CVS/a.ad a.ad~ Xresources.bak Xresources.dpkg-old '#Xresources#' .resq-a1B2c3 .resq-a.ad; do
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
