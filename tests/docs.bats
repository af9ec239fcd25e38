#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# The manual, --help and the completions say what is so.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

COMPLETIONS=$TESTS/../src/cli/completions

teardown() {
    [[ ! -S $BATS_TEST_TMPDIR/tmux ]] || tmux -S "$BATS_TEST_TMPDIR/tmux" kill-server
}

@test "the examples of the README and the manual give their output" {
    use_examples
    scripted docs recipes
}

@test "the manual and the completions have the options of --help" {
    scripted docs options
}

@test "the manual is clean under mandoc" {
    needs mandoc
    cd "$TESTS/../man"
    exits 0 mandoc -T lint ./*.[157]
    same "$out$err" ''
}

@test "no folder of src includes upward or sideways" {
    cd "$TESTS/../src"
    for rule in base=base db=base\|db parser=base\|db\|parser matcher=base\|db\|matcher output=base\|db\|output \
        lint=base\|db\|parser\|matcher\|output\|lint; do
        same "$(grep -h '#include "' "${rule%=*}"/*.[ch] | grep -Ev "\"(${rule#*=})/")" ''
    done
}

# completes SHELL-COMMAND SETUP: types into a real terminal.
completes() {
    local tmux=(tmux -S "$BATS_TEST_TMPDIR/tmux") typed
    needs tmux "${1%% *}"
    touch unique-file
    HOME=$PWD "${tmux[@]}" -f /dev/null new-session -d -x 200 "$1" 3>&-
    "${tmux[@]}" send-keys "$2" Enter
    for typed in 'resq mer=resq merge' '--cpp=--cpp-safe' '-F stan=-F stanza' 'uniq=unique-file'; do
        "${tmux[@]}" send-keys -- "${typed%%=*}" Tab
        for _ in {1..200}; do
            screen=$("${tmux[@]}" capture-pane -p -N)
            [[ $screen != *"${typed#*=} "* ]] || break
            sleep 0.1
        done
        contains "$screen" "${typed#*=}"
    done
}

@test "bash completes subcommands, options, their arguments and files" {
    completes 'bash --norc' "source '$COMPLETIONS/resq'"
}

@test "zsh completes them" {
    completes 'zsh -f' "fpath=('$COMPLETIONS' \$fpath); autoload compinit; compinit -u -D"
}

@test "fish completes them" {
    needs fish
    touch unique-file
    for typed in 'mer=merge' 'merge --cpp=--cpp-safe' 'merge -F stan=stanza' 'lint --disable bad-col=bad-color' 'dump uniq=unique-file'; do
        same "$(HOME=$PWD fish -c "source '$COMPLETIONS/resq.fish'; complete -C 'resq ${typed%%=*}'" | cut -f 1)" "${typed#*=}"
    done
}
