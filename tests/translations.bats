#!/usr/bin/env bats
# shellcheck disable=SC1003 # single quotes hold the backslashes of inputs
# lint's parser of translation tables.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "generated tables, sound and damaged, get Xt's verdict" {
    needs translations
    scripted translations generated
    scripted translations limits
}

@test "every key that lint knows is one that Xt knows" {
    needs translations
    scripted translations keysyms
}

@test "the tables of the installed programs get Xt's verdict" {
    needs translations
    [[ -d /etc/X11/app-defaults ]] || skip 'needs /etc/X11/app-defaults'
    scripted translations installed /etc/X11/app-defaults
}

@test "each faulty binding is pointed at, also through cpp" {
    put db 'app.translations: #override \n\' '  Ctrl   <Key>PageUp: back()  \n\' '  <Key>\141: fine() \n\' '  Control<Key>q: quit() \n\' \
        '  <Btn6Down>: left()\n\' '  <Key>x: cut \n\' '! paste \n\' '  <Key>v: paste('
    for format in xlib xrdb; do
        exits 1 resq lint -F "$format" db
        same "$(sed 's/ warning://; s/, so Xt drops the whole table//; s/ .bad-translations.$//' <<<"$out")" "\
db:2:15: 'PageUp' is no key's name; did you mean Page_Up?
db:4:3: 'Control' is no modifier; did you mean Ctrl?
db:5:4: 'Btn6Down' is no event type
db:6:11: '(' must come straight after the action 'cut'
db:7:3: a comment cannot stand inside a value
db:8:11: the action 'paste' lacks its ')'"
    done
}

@test "a fault inside a macro is shown where the macro is used" {
    put db '#define COPY <Key>c: copy' 'app.translations: <Key>a: all()\n\' '  COPY'
    shows 'db:3:3: warning' lint db
}

@test "missing newlines and letter case are mended, and guesses are not" {
    put db 'app.translations: #override \' '  ctrl <Key>C: copy() \' '  Ctrl <key>V: paste() <Key>prior: up() \' '  <Key>Esc: quit()'
    exits 1 resq lint --fix db
    exits 1 resq lint --fix db
    holds db 'app.translations: #override \' '  Ctrl <Key>C: copy() \n\' '  Ctrl <Key>V: paste()\n <Key>Prior: up() \n\' '  <Key>Esc: quit()'
    contains "$out" 'did you mean Escape?'
}

@test "only tables are read as tables" {
    put db 'app.showAccelerators: true' 'app.omitTranslation: select' 'app.translations:' 'app.textTranslations: <Key>a f()'
    finds '4 bad-translations' db
    put db '#include "keys"' 'app.translations: #override MY_KEYS'
    finds '1 include-missing' db
}
