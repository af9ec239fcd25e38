#!/usr/bin/env bats
# merge --theme makes a file's lines take effect.

# shellcheck source=tests/server.bash
source "$BATS_TEST_DIRNAME/server.bash"

@test "a lower line goes if it sets the theme's resource for one program or its main widget" {
    use_bare_machine
    put theme '*color1: new' '*background: new' 'URxvt*font: new' '*VT100*color2: new'
    gone=('URxvt*color1' Rxvt.color1 'XTerm*vt100.color1' '*XTerm*color1' '*VT100*color1' '?.color1' dunst.background
        'scratch*vt100.color1' XClock.clock.background urxvt.font 'UXTerm*color2')
    kept=('*Text.background' '*font' '*scrollbar.background' 'XTerm*color3' 'XTerm*font' 'XTerm*scrollbar.background'
        URxvt.color2 bar.left.background)
    printf '%s: old\n' "${gone[@]}" "${kept[@]}" >mine
    exits 0 resq merge mine --theme theme
    same "$(sed -n 's/:\told$//p' <<<"$out")" "$(printf '%s\n' "${kept[@]}" | sort)"
    contains "$err" "note: dropped ${#gone[@]} lines that would hide the theme,"
    warns "$out" dropped merge --prefer first mine --theme - <theme
}

@test "a copy beats what the theme cannot drop, in the main widget alone" {
    use_bare_machine
    put sys/XTerm-color '*VT100*color1: red3' '*VT100*background: black' '*VT100*color2: new' '*SimpleMenu*background: tan'
    put sys/Fig-color 'Fig*background: gray'
    put home/.Xdefaults 'URxvt.color1: old' 'Rxvt.color1: older'
    put mine '*customization: -color' 'xterm*Foreground: old'
    put theme '*color1: new' '*color2: new' '*background: new' '*foreground: a\nb'
    exits 0 resq merge mine --theme theme -o result
    contains "$err" 'dropped 0 lines that would hide the theme, and added 5 copies'
    gives $'new\nnew\na\\nb\ntan' query -p xterm -k color1 -k background -k foreground -k mainMenu.background result
    gives new query -p scratch:XTerm color1 result
    gives new query -p urxvt color1 result
    gives "$(<result)" merge result --theme theme
}

@test "-e lies above the theme, and is no part of it" {
    use_bare_machine
    put sys/XTerm '*VT100*color1: red3' '*VT100*color2: green3' '*VT100*color3: yellow3'
    put theme '*color1: theme' '*color2: theme'
    put mine 'URxvt.color1: old' 'URxvt.color3: old'
    resq merge -q mine --theme theme -e '*color1: typed' -e 'XTerm*color2: typed' -e '*color3: typed' -o result
    gives $'typed\ntyped\nyellow3' query -p xterm -k color1 -k color2 -k color3 result
    gives $'typed\ntheme\nold' query -p urxvt -k color1 -k color2 -k color3 result
}

@test "a theme is a file of X resources, and cannot be edited into another" {
    put theme '*color1: red'
    put a.ini '[a]' 'x = 1'
    gives '' merge --theme /dev/null
    refuses 'cannot be used together' merge --theme theme --into mine
    refuses 'does not apply' merge --theme a.ini
    refuses 'No such file' merge theme --theme absent
}

@test "in the server a theme takes effect, and so does the next; loading one again changes nothing" {
    use_bare_machine
    put sys/XTerm '*VT100*color1: red3'
    put light '*color1: #222222' '*background: white'
    put dark '*.color1: #333333' '*.background: black'
    for screens in '-screen 0 64x64x24' '-screen 0 64x64x24 -screen 1 64x64x24'; do
        # shellcheck disable=SC2086 # the options are to be split
        start_server $screens
        holding RESOURCE_MANAGER 'URxvt*color1: #111111' 'XTerm*scrollbar.background: gray' 'Xft.dpi:  144'
        exits 0 resq merge --server --load --theme light
        same "$err" 'resq: note: dropped 1 line that would hide the theme, and added 1 copy for single programs'
        gives '#222222' query -p urxvt color1
        gives '#222222' query -p xterm color1
        resq merge -q --server --load --theme dark
        gives '#333333' query -p urxvt color1
        gives $'#333333\nblack\ngray' query -p xterm -k color1 -k background -k scrollbar.background
        xroot get RESOURCE_MANAGER >before
        grep -qx 'Xft.dpi:  144' before
        gives '' merge --server --load --theme dark
        xroot get RESOURCE_MANAGER | cmp - before
        stop_server
    done
}

@test "real terminals show each theme after a switch, and -O osc recolours those that are open" {
    needs xterm uxterm urxvt
    [[ -f /etc/X11/app-defaults/XTerm-color ]] || skip "needs xterm's class files in /etc/X11"
    start_server -screen 0 1024x768x24
    unset XFILESEARCHPATH XENVIRONMENT XAPPLRESDIR XUSERFILESEARCHPATH RESOURCE_NAME
    HOME=$PWD scripted themes switches
}
