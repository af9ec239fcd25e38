#!/usr/bin/env bats
# dump --against compares by meaning.

# shellcheck source=tests/server.bash
source "$BATS_TEST_DIRNAME/server.bash"

# differs OUTPUT DUMP-ARGUMENT...
differs() {
    exits 1 resq dump "${@:2}" && same "$out" "$1" && same "$err" ''
}

@test "spelling, order, comments, macros and the notation of a colour make no difference" {
    put a '#define PAPER white' '*.background: PAPER' '! note' 'Xft.dpi: 96' 'gone: 1' 'bar.accent: red'
    put b 'bar.accent: rgb:f/0/0' 'Xft.dpi: 144' '*background: #FFFFFF'
    differs $'-Xft.dpi:\t96\n+Xft.dpi:\t144\n-gone:\t1' b --against a
    gives '' dump b --against a --match '*background'
    differs $'+new:\tx' a -e 'new: x' --against a
    differs $'-a:5\tgone:\t1' b --against a --origin --match gone
    differs $'Xft.dpi\t96\tremoved\nXft.dpi\t144\tadded' b --against a -O tsv --app Xft --match '*dpi'
    differs '{"name":"gone","value":"1","file":"<stdin>","line":5,"change":"added"}' --against b -O json --match gone <a
    contains "$(at_terminal "resq dump b --against a --match dpi")" 'hint: '
    same "$(at_terminal "resq dump b --against a --match '*background'")" ''
}

@test "what only looks like the same colour is a difference" {
    while IFS='|' read -r name old new; do
        exits 1 resq dump -e "$name: $new" --against - <<<"$name: $old"
    done <<'END'
*background|red|#f00
*background|red|[90]red
*background|red|red\040
XTerm*title|red|Red
END
}

@test "with -p, the file stands for the server on its side" {
    use_bare_machine
    put sys/XTerm '*saveLines: 64'
    put a 'XTerm*font: fixed' 'URxvt*font: a'
    put b 'XTerm*font: fixed' 'URxvt*font: b' '*saveLines: 9'
    differs $'-*saveLines:\t64\n+*saveLines:\t9' -p xterm b --against a
}

@test "a file is compared with the server as xrdb would load it" {
    start_server -screen 0 64x64x24
    put mine '#ifdef COLOR' '*.color1: red' '#endif' 'Xft.dpi: 96'
    xrdb -load mine
    gives '' dump --server --against mine
    xrdb -merge <<<'Xft.dpi: 144'
    differs $'-Xft.dpi:\t96\n+Xft.dpi:\t144' --server --against mine
}

@test "stanzas are compared by their program's rules, and each line names its stanza" {
    put smb.conf '[Global]' 'read only = yes' '[tmp]' 'path = /tmp' '[empty]'
    put copy '[tmp]' 'path=/var/tmp' '# note' '[global]' 'ReadOnly = yes' '[new]' 'a = 1'
    differs $'-[empty]\n+[new] a = 1\n-[tmp] path = /tmp\n+[tmp] path = /var/tmp' copy --against smb.conf
    differs $'-[tmp] path = /var/tmp\n+[tmp] path = /tmp' smb.conf --against copy -s tmp
    put a.service '[Service]' 'Environment=A' 'Environment=C'
    put b.service '[Service]' 'Environment=A' 'Environment=B' 'Environment=C'
    differs '+[Service] Environment = B' b.service --against a.service
    put wg0.conf '[Peer]' 'PublicKey = a' '[Peer]' 'PublicKey = b'
    put wg1.conf '[Peer]' 'PublicKey = a'
    differs '-[Peer #2] PublicKey = b' -F wireguard wg1.conf --against wg0.conf
    put user 'default:' '  maxage = 4' '' 'root:' '  shell = "/bin/sh"'
    put flat 'default:' '  maxage = 4' '' 'root:' '  shell = /bin/sh' '  maxage = 4'
    gives '' dump -F aix flat --against user
    differs $'-[root] shell = /bin/sh\n+[root] shell = ksh' -F aix user -s root -e 'shell = ksh' --against user
}

@test ".dt records are compared field by field, with their variables expanded" {
    { echo 'set Icon=note' && record 'DATA_ATTRIBUTES T' "ICON \$Icon" 'LABEL a' && record 'ACTION Open' 'ARG_TYPE T' 'EXEC_STRING vi'; } >a.dt
    { record 'ACTION Open' 'EXEC_STRING ed' 'ARG_TYPE T' && record 'DATA_ATTRIBUTES T' 'LABEL a' 'ICON note'; } >b.dt
    differs $'-[ACTION Open] EXEC_STRING vi\n+[ACTION Open] EXEC_STRING ed' b.dt --against a.dt
    gives '' dump b.dt --against a.dt --kind attributes
}

@test "a comparison that cannot be made is an error, and no difference" {
    put a 'a: 1'
    put a.ini '[a]' 'x = 1'
    refuses 'No such file' dump a --against absent
    refuses 'one family' dump a --against a.ini
    refuses 'only one purpose' dump --against - <a
    refuses 'not sh' dump a --against a -O sh
    differs '+[a] x = 1' a.ini --against /dev/null
}
