#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# Against a real X server, of the tests' own.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

setup_file() {
    command -v Xvfb >/dev/null || return 0
    mkfifo "$BATS_FILE_TMPDIR/number"
    Xvfb -displayfd 1 -nolisten tcp -noreset >"$BATS_FILE_TMPDIR/number" 2>/dev/null 3>&- &
    export SERVER=$!
    read -r NUMBER <"$BATS_FILE_TMPDIR/number"
    export NUMBER
}

teardown_file() {
    [[ -z ${SERVER-} ]] || kill "$SERVER"
}

use_display() {
    needs Xvfb xrdb "$@"
    export DISPLAY=:$NUMBER
}

put_awkward_values() {
    put db 'a.url: https://example.org/*' 'a.text: caf\303\251  linux "it'\''s" COLOR\040' \
        'a.lines: \ one\ntwo\\' 'a.escape: \033[0m' '*empty:'
}

@test "xrdb -nocpp loads a merge, and gives the same values back" {
    use_display
    put_awkward_values
    resq merge db | xrdb -nocpp -load
    gives "$(resq merge db)" merge <(xrdb -query)
    contains "$out" $'a.url:\thttps://example.org/*'
}

@test "xrdb with cpp loads --cpp-safe, and gives the same values back" {
    use_display cpp
    put_awkward_values
    resq merge --cpp-safe db | xrdb -load
    gives "$(resq merge db)" merge <(xrdb -query)
    contains "$out" $'a.url:\thttps://example.org/*'
}

@test "--symbols gives what xrdb gives" {
    use_display cpp
    put db '#if defined COLOR && WIDTH > 1' 'a: VENDOR WIDTH PLANES' '#endif'
    gives "$(xrdb -n db)" merge --symbols <(xrdb -symbols) db
}

@test "the reading that checks an edit has all of xrdb's damage" {
    use_display cpp xlib
    scripted cpp damage
}

@test "dump --app agrees with appres" {
    use_display appres
    put db 'Demo*font: 1' 'demo.box.title: 2' 'Other.font: 3' '*color0: 4' '?.x: 5' 'Other*y: 6' '*Other.z: 7'
    xrdb -nocpp -load db
    gives "$(HOME=$PWD appres Demo demo | sort)" dump --app demo -c Demo db
}

@test "colour names, and their near misses, are as the server takes them" {
    use_display xlib
    grep -o '{"[a-z0-9 ]*"' "$TESTS/../src/matcher/color_names.c" | tr -d '{"' >table
    for change in '' 's/gray/Grey/' 's/ //g' 's/ //' 's/ /  /' 's/[0-9]*$/ &/; s/ $//' 's/^.../& /; s/ $//'; do
        sed "$change" table
    done | sort -u >names
    awk '{ print "c" NR ": " $0 }' names >db
    out=$(resq query --as color --batch <(cut -d : -f 1 db) db 2>/dev/null) || [[ $? -eq 2 ]]
    same "$out" "$(xlib colors names)"
}

@test "the manual's recipes for a display work" {
    needs_libxcb
    use_display
    use_examples
    use_bare_machine
    scripted docs recipes with-display
}
