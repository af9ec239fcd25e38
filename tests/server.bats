#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003,SC2030,SC2031 # quotes hold inputs; each test has its own DISPLAY
# --server. Each test starts the server that it talks to.

# shellcheck source=tests/server.bash
source "$BATS_TEST_DIRNAME/server.bash"

@test "--server reads the screen's resources over the server's, and files over both" {
    start_server
    holding RESOURCE_MANAGER 'a: server' 'b: server' 'c: server'
    holding SCREEN_RESOURCES 'b: screen' 'c: screen'
    put db 'c: file'
    gives $'<RESOURCE_MANAGER>:1\ta:\tserver\n<SCREEN_RESOURCES>:1\tb:\tscreen\ndb:1\tc:\tfile' dump -S --origin db
    gives screen query --server b <<<'b: standard input'
    gives 'standard input' query --server b - <<<'b: standard input'
    DISPLAY='' gives server query --display "unix:$number" a
    misses query --server d
}

@test "a server that holds nothing has no entries" {
    start_server
    gives '' dump --server
    xroot put RESOURCE_MANAGER </dev/null
    misses query --server a
}

@test "the server's text is read as Xlib reads it" {
    start_server
    printf '#define A 1\na: A // b\n#include "absent"\nc: 2\n\0d: 3\n' | xroot put RESOURCE_MANAGER
    warns $'a:\tA // b\nc:\t2' '<RESOURCE_MANAGER>:3:1: warning: cannot include' dump --server -F xrdb -DA=2
    gives http://x/COLOR query -q --server e -e 'e: http://x/COLOR'
}

@test "RESOURCE_MANAGER is that of the first screen, and SCREEN_RESOURCES that of the display's" {
    start_server -screen 0 640x480x24 -screen 1 800x600x8
    holding RESOURCE_MANAGER 'a: all'
    holding SCREEN_RESOURCES 'b: first'
    DISPLAY=$DISPLAY.1 holding SCREEN_RESOURCES 'b: second'
    gives $'a:\tall\nb:\tfirst' dump --server
    gives $'a:\tall\nb:\tsecond' dump --display "$DISPLAY.1"
}

# Asks for each symbol that xrdb has, and for those that only other displays have.
symbols_are_xrdbs() {
    xrdb -screen -symbols >symbols
    {
        sed -E 's/^-D([A-Za-z0-9_]+).*/\1/' symbols
        echo COLOR
        printf '%s\n' CLASS_{StaticGray,GrayScale,StaticColor,PseudoColor,TrueColor,DirectColor}{,_1,_8,_16,_24,_32}
    } | awk '{ print "symbol" NR ": " $0 }' >db
    [[ $(wc -l <symbols) -gt 30 ]]
    gives "$(xrdb -screen -n db | resq dump -F xlib)" dump -q --server db
    contains "$out" symbol30:
}

@test "the symbols are xrdb's, in colour at two depths and in grey" {
    needs cpp
    for options in '-screen 0 1024x768x24' '-screen 0 640x480x16 -dpi 133' '-screen 0 640x480x8 -cc 1'; do
        # shellcheck disable=SC2086 # several words
        start_server $options
        symbols_are_xrdbs
        stop_server
    done
}

@test "the symbols are xrdb's on each of two screens, and -D and -U win" {
    needs cpp
    start_server -screen 0 640x480x24 -screen 1 800x600x8
    symbols_are_xrdbs
    DISPLAY=$DISPLAY.1 symbols_are_xrdbs
    put db 'a: WIDTH HEIGHT' '#ifdef COLOR' 'a: colour' '#endif'
    gives '1 480' query -q --server -DWIDTH=1 -UCOLOR a db
}

@test "--login gives what xrdb -merge leaves in the server" {
    needs cpp
    start_server -screen 0 640x480x24
    use_bare_machine
    put login/Xresources/a '#define M 1' '*x: old' '*.y: old' 'z: old' '*.w: old' '.v: old' 'c: CLASS PLANES COLOR'
    put home/.Xresources '*.x: new' '*y: new' 'z: M' '*.w: new' 'v: new' '*u: first' '*.u: second' '**t: a' '*.t: b'
    xrdb -merge login/Xresources/a
    xrdb -merge home/.Xresources
    gives "$(resq dump --server)" dump -q --login
    contains "$out" $'*x:\told'
}

@test "-p asks the server if there is a display, and dump agrees with appres" {
    needs appres
    start_server
    use_bare_machine
    put home/.Xresources 'xterm.title: login'
    put sys/XTerm-color '*VT100*color1: red3' '*saveLines: 1'
    holding RESOURCE_MANAGER '*customization: -color' 'xterm.title: server' 'XTerm*saveLines: 2' 'Other.x: 3'
    holding SCREEN_RESOURCES 'XTerm*saveLines: 4'
    gives server query -p xterm title
    gives "$(appres XTerm xterm | sort)" dump -p xterm
    shows $'screen\tused\t<SCREEN_RESOURCES>\nserver\tused\t<RESOURCE_MANAGER>' dump -p xterm --layers

    put db 'xterm.title: WIDTH' 'XTerm*saveLines: 5'
    gives $'1280\n4' query -q -p xterm --server -k title -k saveLines db
}

@test "lint checks what the server holds" {
    start_server
    holding RESOURCE_MANAGER '*background: #12' 'a: 1'
    holding SCREEN_RESOURCES 'a: 2'
    finds '1 bad-color' --server
    contains "$out" '<RESOURCE_MANAGER>:1:'
}

@test "no display is an error, not a miss" {
    needs_libxcb
    refuses 'DISPLAY is unset or empty; --login' query --server a
    DISPLAY='' refuses 'DISPLAY is unset or empty' dump --server
    refuses "display 'nonsense' is not the name of a display" dump --display nonsense
}

@test "a server that lacks the screen, refuses or has gone is an error that names the display" {
    # An entry of an authority file: any address, any display, and a key of one byte.
    printf '\377\377\0\0\0\0\0\022MIT-MAGIC-COOKIE-1\0\001k' >key
    # The number is one that no other server is about to take once this one has gone.
    start_server ":$((20000 + BASHPID % 10000))" -auth key
    XAUTHORITY=key misses query --server a
    XAUTHORITY=key refuses "display '$DISPLAY.7' has no such screen" query --display "$DISPLAY.7" a
    XAUTHORITY=/dev/null refuses "display '$DISPLAY' cannot be reached, or refuses" query --server a
    stop_server
    refuses "display '$DISPLAY' cannot be reached, or refuses the connection; --login" query --server a
}

@test "a server that hangs gets five seconds" {
    start_server
    kill -STOP "$server"
    refuses "display '$DISPLAY' does not answer within 5 seconds; --login" query --server a
}

@test "a server that hangs or leaves after the greeting is an error too" {
    needs Xvfb
    needs_libxcb
    [[ $(uname) == Linux ]] || skip 'uses the sockets of Linux'
    scripted server fails hanging 'does not answer within 5 seconds'
    scripted server fails closing 'has closed the connection'
}

@test "a server that takes no more connections gets five seconds too" {
    needs_libxcb
    [[ $(uname) == Linux ]] || skip 'uses the sockets of Linux'
    scripted server busy
}

@test "--server and --load suit only X resources" {
    put a.ini '[s]' 'k = v'
    refuses '--load does not apply to stanza' merge --load a.ini
    refuses '--server does not apply to stanza' dump --server a.ini
}

@test "--explain shows the line of ~/.Xresources that has not been loaded" {
    use_bare_machine
    start_server
    put home/.Xresources '#if WIDTH > 0' 'URxvt.fading: 20' '#endif' 'URxvt.depth: 32'
    holding RESOURCE_MANAGER 'URxvt.fading: 10' 'URxvt.depth: 32'
    shows $'home/.Xresources:2  URxvt.fading: 20\n      is not in the server' query -p urxvt --explain fading
    shows 'is 32' query -p urxvt --explain depth
    lacks "$out" 'is not in the server'
    resq merge --server --load home/.Xresources
    shows 'is 20' query -p urxvt --explain fading
    lacks "$out" 'is not in the server'
    put home/.Xresources '#if' '#include "nothing"'
    exits 0 resq query -p urxvt --explain fading
    same "$err" ''
}

@test "a carriage return in the server is part of the value, as it is for programs" {
    start_server
    holding RESOURCE_MANAGER $'a.b: red\r'
    gives "$(xroot default a b)" query --server a.b
    same "$out" $'red\r'
}
