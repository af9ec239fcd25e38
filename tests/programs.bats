#!/usr/bin/env bats
# shellcheck disable=SC2016,SC2030,SC2031 # quotes hold inputs; each test has its own environment
# A question asked with -p gets the answer that the program gets.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

setup() {
    mkdir "$BATS_TEST_TMPDIR/work"
    cd "$BATS_TEST_TMPDIR/work" || return
    use_bare_machine
}

# asks 'NAME (class CLASS)' PROGRAM RESOURCE
asks() {
    out=$(resq query -q --explain --no-server -p "${@:2}") || true
    same "${out%% is not found*}" "$1"
}

put_theme() {
    put sys/XTerm '*saveLines: 1024'
    put sys/XTerm-color '#include "XTerm"' '*VT100*color1: red3'
    put theme '*customization: -color' '*.color1: #ff5555'
}

@test "the catalogue supplies path and class" {
    put db '*background: grey' 'XTerm*VT100.FaceSize: 11' 'URxvt*background: black'
    gives 11 query -p xterm faceSize db
    gives 11 query -p xterm xterm.vt100.faceSize db
    gives black query -p urxvt background db
    gives grey query -p xterm background db
    gives $'11\ngrey' query -p xterm --batch <(printf '%s\n' faceSize background) db
    gives "resq_faceSize='11'" query -p xterm -O sh faceSize db
}

@test "a resource is sought in the main widget, then at the top, then anywhere" {
    asks 'xterm.vt100.background (class XTerm.VT100.Background)' xterm background
    asks 'xterm.background (class XTerm.Background)' xterm xterm.background
    asks 'xterm.vt100.translations (class XTerm.VT100.Translations)' xterm vt100.translations
    asks 'xterm.termName (class XTerm.TermName)' xterm termName
    asks 'xterm.vt100.scrollbar.width (class XTerm.VT100.Scrollbar.Width)' xterm scrollbar.width
    asks 'xterm.vt100.scrollbar.thickness (class XTerm.VT100.Scrollbar.Thickness)' xterm thickness
    asks 'xterm.vtMenu.translations (class XTerm.SimpleMenu.Translations)' xterm vtMenu.translations
    asks 'xterm.mainMenu.quit.label (class XTerm.SimpleMenu.SmeBSB.Label)' xterm quit.label
    asks 'xterm.vt100.on3Clicks (class XTerm.VT100.On3Clicks)' xterm on3Clicks
    asks 'xterm.vt100.color200 (class XTerm.VT100.Color200)' xterm color200
    asks 'xterm.vt100.mine.font (class XTerm.VT100.Mine.Font)' xterm mine.font
    asks 'xcalc.ti.bevel.screen.LCD.label (class XCalc.Form.Form.Form.Toggle.Label)' xcalc LCD.label
    asks 'emacs.bold.attributeFont (class Emacs.Face.AttributeFont)' emacs bold.attributeFont
    asks 'xterm.no.such (class XTerm.No.Such)' xterm no.such
    asks 'Xft.dpi (class Program.Name)' Xft dpi
    asks 'a.b (class A.B)' xterm a.b -c A.B
}

@test "a program is known by its name, its class or its command" {
    asks 'xterm.title (class XTerm.Title)' XTerm title
    asks 'xterm.title (class UXTerm.Title)' uxterm title
    asks 'scratch.vt100.font (class XTerm.VT100.Font)' scratch:XTerm font
    asks 'xterm.vt100.font (class Mine.VT100.Font)' xterm:Mine font
    asks 'Xft.dpi (class Program.Name)' xft dpi
    RESOURCE_NAME=other asks 'other.title (class XTerm.Title)' xterm title
    RESOURCE_NAME=other asks 'scratch.title (class XTerm.Title)' scratch:XTerm title
    for name in '' a.b; do
        RESOURCE_NAME=$name gives class query -p xterm --no-server -e 'XTerm.title: class' -e 'a.b.title: name' title
    done
}

@test "lines that the program ignores do not answer" {
    put db 'Xterm*faceSize: 20' 'xterm*loginshell: true' 'XTerm.saveLines: 9' 'XTerm*faceName: Mono'
    for key in faceSize loginShell saveLines; do
        misses query -p xterm $key db
    done
    misses query -p uxterm faceName db
    gives Mono query -p scratch:XTerm faceName db
}

@test "a name that a closed list lacks gets a warning with the nearest" {
    put db '*fcaeName: typed' '*x.y: extension'
    warns typed "xterm does not read 'fcaeName'; the nearest of its resources is faceName" query -p xterm fcaeName db
    for slip in xterm.faceName=faceName scrollbar.widht=scrollbar.width color256=color25 loginshell=loginShell; do
        misses query -p xterm "${slip%=*}" db
        contains "$err" "is ${slip#*=}"
    done
    misses query -p xterm quiteUnlikeAny db
    same "$err" "resq: warning: xterm does not read 'quiteUnlikeAny'"
    misses query -p urxvt scrollbar db
    contains "$err" 'is scrollBar'
    gives extension query -p urxvt x.y db
    gives typed query -p emacs fcaeName db
    misses query -p rofi fcaeName db
    contains "$err" 'rofi no longer reads any resources'
}

@test "urxvt tries its name, URxvt and Rxvt before a wildcard" {
    put db 'Rxvt.saveLines: 77' '*saveLines: 5' 'URxvt.fading: 5' '*fading: 5' 'Rxvt.fading: 9' '*Font: no' '*thickness: 3'
    gives 77 query -p urxvt saveLines db
    gives 9 query -p urxvt fading db
    gives 3 query -p urxvt thickness db
    misses query -p urxvt font db
    gives 1 query -p mine:URxvt saveLines db -e 'mine.saveLines: 1'
    shows $'URxvt.fading finds URxvt.fading (db:3)\n      any program would get this value' query -p urxvt --explain fading db
    contains "$out" $'Winner:\n  db:5  Rxvt.fading: 9  [server]'
}

@test "urxvt always reads .Xdefaults, and has its own class file and host file" {
    put home/.Xdefaults 'URxvt.fading: 1'
    put "home/.Xdefaults-$(uname -n)" 'URxvt.thickness: 2'
    put apps/URxvt 'URxvt.saveLines: 3'
    put home/URxvt 'URxvt.font: unread'
    put sys/URxvt 'URxvt.font: unread'
    XAPPLRESDIR=apps XENVIRONMENT=absent gives $'1\n2\n3' query -p urxvt -k fading -k thickness -k saveLines -k font -d '' /dev/null
}

@test "Emacs takes its customization from the server alone, and its language from LANG" {
    put sys/Emacs-a 'Emacs.menuBar: from the server'
    put sys/Emacs-b 'Emacs.menuBar: from the command line'
    put home/de_DE/Emacs 'Emacs.toolBar: whole language'
    put home/de/Emacs 'Emacs.toolBar: part'
    put db '*customization: -a'
    gives 'from the server' query -p emacs menuBar -e '*customization: -b' db
    LANG=de_DE XUSERFILESEARCHPATH=absent gives 'whole language' query -p emacs toolBar db
    LANG=de_AT misses query -p emacs toolBar db
}

@test "Xft and Xcursor have no class files, and XCURSOR_SIZE wins" {
    put sys/Xft '*dpi: unread'
    put home/.Xdefaults 'Xcursor.size: 24' '*theme: any'
    misses query -p Xft --no-server dpi
    gives $'24\nany' query -p Xcursor --no-server -k size -k theme
    XCURSOR_SIZE=48 shows '"value":"48","file":"$XCURSOR_SIZE","line":1,"layer":"environment"' query -p Xcursor --no-server -O json size
    misses query -p dzen2 --no-server -q theme
}

@test "a theme loses to the colour class file, and resq says which layer won" {
    put_theme
    gives red3 query -p xterm color1 theme
    shows $'Winner:\n  sys/XTerm-color:2  *VT100*color1: red3  [class-file]' query -p xterm --explain color1 theme
    contains "$out" 'theme:2  *color1: #ff5555  [server]'
    shows '"line":2,"layer":"class-file"' query -p xterm -O json color1 theme
    shows '"file":"sys/XTerm","line":1,"layer":"class-file"' dump -p xterm -O json theme
}

@test "the server's resources hide .Xdefaults, even if they are empty" {
    put home/.Xdefaults 'XTerm*saveLines: 7'
    put db 'Xft.dpi: 96'
    gives 7 query -p xterm --no-server saveLines
    gives 7 query -p xterm saveLines
    misses query -p xterm saveLines db
    misses query -p xterm saveLines /dev/null
    put home/.Xresources '! nothing'
    misses query -p xterm saveLines
}

@test "with no display, the login's files answer, and standard input is not read" {
    put home/.Xresources '#define SIZE 144' '#ifdef COLOR' 'Xft.dpi: SIZE' '#endif'
    gives 144 query -p Xft dpi <<<'Xft.dpi: 1'
    DISPLAY='' gives 144 query -p Xft dpi -e 'other: 1'
    gives 1 query -p Xft dpi - <<<'Xft.dpi: 1'
}

@test "a FILE is read as xrdb reads it, and -e as -xrm" {
    put db 'xterm.title: a // b'
    gives a query -p xterm title db
    gives 'a // b' query -p xterm -F xlib title db
    gives 'c // d' query -p xterm -F xrdb -e 'xterm.title: 1' -e 'xterm.title: c // d' title db
    warns 1 'only the first line' query -p xterm -e $'xterm.title: 1\nxterm.title: 2' title db
}

@test "a program outside the catalogue is found by its class file" {
    put sys/XDemo 'XDemo.Title: from the class file'
    warns 'from the class file' 'not in the catalogue' query -p xdemo --no-server title
    warns 'from the class file' 'not in the catalogue' query -p other:XDemo --no-server title
    refuses 'its class is needed, as in nosuch:CLASS' query -p nosuch --no-server title
}

@test "what the program would pass over in silence is only a warning" {
    put sys/XTerm '#include "absent"' '#include "XTerm"' '*title: class file'
    warns 'class file' "sys/XTerm:1:1: warning: cannot include 'absent'" query -p xterm --no-server title
    refuses absent query -p xterm --no-server --strict title
    cp "$(command -v resq)" home/XTerm
    warns 'class file' 'home/XTerm: binary data' query -p xterm --no-server title
    rm home/XTerm && mkfifo home/XTerm
    warns 'class file' 'home/XTerm is a FIFO' query -p xterm --no-server title
}

@test "dump lists what can apply to the program, and merge the whole database" {
    put sys/XTerm '*saveLines: 1024' 'Other.x: 1'
    put db 'xterm.title: t' 'Rxvt.font: f' '*saveLines: 5'
    gives $'*saveLines:\t5\nxterm.title:\tt' dump -p xterm db
    XAPPLRESDIR=absent gives $'*saveLines:\t5\nRxvt.font:\tf' dump -p urxvt db
    gives $'*saveLines:\t5\nOther.x:\t1\nRxvt.font:\tf\nxterm.title:\tt' merge -p xterm db
}

@test "--effective lists each look-up that gets a value" {
    put_theme
    gives $'xterm.customization:\t-color\nxterm.vt100.color1:\tred3\nxterm.vt100.saveLines:\t1024' dump -p xterm --effective theme
    gives $'sys/XTerm-color:2\txterm.vt100.color1:\tred3' dump -p xterm --effective --origin --match '*color1' theme
    gives "resq_xterm_vt100_color1='red3'" dump -p xterm --effective -O sh --match '*color1' theme
    shows '"layer":"class-file","entry":"*VT100*color1","found":true,"class":"XTerm.VT100.Color1","type":"color"' \
        dump -p xterm --effective -O json theme
    refuses 'not in the catalogue' dump -p demo:Demo --effective theme
    refuses '--effective needs --program' dump --effective theme
}

@test "--effective has the names that the user chooses, and not what has no effect" {
    put db 'URxvt.keysym.C-a: one' 'Rxvt*keysym*C-b: two' 'URxvt.inheritPixmap: gone' 'XTerm.background: inert' 'Emacs.bold.attributeBox: 3'
    XAPPLRESDIR=absent gives $'urxvt.keysym.C-a:\tone\nurxvt.keysym.C-b:\ttwo' dump -p urxvt --effective db
    gives '' dump -p xterm --effective db
    gives $'emacs.bold.attributeBox:\t3' dump -p emacs --effective --match '*.bold.*' db
}

@test "--effective --all adds the look-ups that get nothing, with class and type" {
    put db 'Xft.rgba: rgb'
    gives $'Xft.rgba:\trgb\n! Xft.render:\tunset, class Program.Name, type boolean' dump -p Xft --effective --all --match 'Xft.r*' db
    gives $'Xft.rgba\trgb\nXft.render\t\tunset\tProgram.Name\tboolean' dump -p Xft --effective --all --match 'Xft.r*' -O tsv db
    shows '{"name":"Xft.dpi","found":false,"class":"Program.Name","type":"float"}' dump -p Xft --effective --all -O json db
}

@test "query and --effective agree on every look-up of every program" {
    needs jq
    put db '*Foreground: a' '*Font: b' '*Boolean: c' '?.?.Width: d' '*Name: e' '*color1: f' '*SmeBSB.label: g' 'Rxvt.font: h'
    for file in "$TESTS"/../src/program/data/*.tsv; do
        program=$(basename "$file" .tsv)
        resq dump -p "$program" --effective --all -O json db >all
        jq -r .name all | tee -a every-name >names
        same "$(resq query -p "$program" --strict --batch names db)" "$(jq -r '.value // ""' all)"
    done
    grep -qx xterm.vt100.faceName every-name
}

@test "--layers says which layers are used, missing and hidden" {
    put_theme
    put home/.Xdefaults 'a: 1'
    put more 'b: 1'
    XENVIRONMENT=./more gives "$(printf '%s\t%s\t%s\n' command-line used '<-e>' host-file used ./more screen missing '<SCREEN_RESOURCES>' \
        server used 'more, theme' xdefaults hidden home/.Xdefaults user-file missing home/XTerm class-file used sys/XTerm-color)" \
        dump -p xterm --layers theme more -e 'a: 1' -e 'b: 2'
    shows '{"layer":"xdefaults","state":"used","source":"home/.Xdefaults"}' dump -p xterm --layers -O json --no-server
    same "$(resq dump -p Xft --layers theme | cut -f 1 | paste -sd ' ')" 'command-line host-file server xdefaults'
}

@test "-g keeps its answer, and says where the real program has another" {
    put db 'Xterm*faceSize: 20' 'XTerm*VT100.background: black' 'xterm*loginshell: true' 'XTerm*saveLines: 9' 'Other*x: 1'
    gives 20 query -g xterm.faceSize db
    contains "$(at_terminal 'resq query -g xterm.faceSize db')" \
        'the real xterm ignores Xterm*faceSize (db:1); ask as it does with: resq query -p xterm faceSize'
    shows "the real xterm gets 'black' from XTerm*VT100.background (db:2)" query -g --explain xterm.background db
    shows 'the real xterm never reads loginshell' query -g --explain xterm.loginshell db
    for name in xterm.saveLines xterm.vt100.saveLines other.x; do
        shows Winner query -g --explain $name db
        lacks "$out" 'the real'
    done
}

@test "a colour terminal gets a swatch beside each colour, and no control character of a file" {
    put db '*background: steel blue' '*title: hello' $'*a\033[1m: #f55'
    blue=$'\033[48;2;70;130;180m  \033[0m'
    out=$(at_terminal 'resq dump db')
    contains "$out" $'*background:\tsteel blue\033[2m [\033[0m'"$blue"
    contains "$out" $'*a\\033[1m:\t#f55\033[2m [\033[0m\033[48;2;240;80;80m'
    same "$(tail -n 1 <<<"$out")" $'*title:\thello'
    contains "$(at_terminal 'resq query -p xterm --explain background db')" "$blue"
    contains "$(resq dump -p xterm --effective --color always db)" "$blue"
    for plain in 'resq dump db | cat -v' 'NO_COLOR=1 resq dump db' 'resq dump -O tsv db' 'resq merge db' 'resq query a.background db'; do
        lacks "$(at_terminal "$plain")" '48;2'
    done
}

@test "lint checks what is named, and not the program's own files" {
    put sys/XTerm '*background: #12' 'no colon'
    put one 'Xft.dpi: 1' '*foreground: #12'
    put two 'Xft.dpi: 2'
    finds '2 bad-color' -p xterm one two
    contains "$out" one:2:
}

@test "-p refuses what makes no sense with it" {
    put db 'a: 1'
    put a.ini '[s]' 'k = v'
    refuses "NAME or NAME:CLASS, not ''" query -p '' a db
    refuses '--no-server needs --program' query --no-server a db
    refuses 'cannot be used with --no-server' query -p xterm --no-server a db
    refuses 'cannot be used together' merge -p xterm --into db
    refuses 'does not apply to' dump -p xterm a.ini
    refuses 'does not apply to' dump -p xterm -F ini
    refuses 'without * or ?' query -p xterm '*font' db
}

@test "--explain shows the line of a hidden ~/.Xdefaults that would change the answer" {
    put home/.Xdefaults 'XTerm*faceName: Mono' '*saveLines: 5' 'XTerm*color1: red' 'XTerm*color2: lime'
    put db 'XTerm*saveLines: 9' '*color1: red'
    shows $'Would win, but is not read:\n  home/.Xdefaults:1  XTerm*faceName: Mono\n      is in a file that is not read' \
        query -p xterm --explain faceName db
    contains "$(at_terminal 'resq query -p xterm faceName db')" 'XTerm*faceName (home/.Xdefaults:1) is in a file'
    local words
    for words in 'saveLines db' 'color1 db' 'faceName --no-server' 'color2 db -e XTerm*color2:green'; do
        read -ra words <<<"$words"
        exits 0 resq query -p xterm --explain "${words[@]}"
        lacks "$out" 'is not read'
    done
}

@test "a program may be named by its path, and a near miss is told the known name" {
    asks 'xterm.vt100.faceName (class XTerm.VT100.FaceName)' /usr/bin/xterm faceName
    refuses 'did you mean xterm?' query -p xtrem --no-server title
    refuses 'did you mean urxvt?' query -p urxvtc --no-server title
    refuses 'sx:CLASS' query -p sx --no-server title
    lacks "$err" 'did you mean'
}

@test "st, dwm and xfig need no class" {
    put theme '*Background: white' 'St.font: Mono:size=9' 'dwm.normbgcolor: #222222' 'Fig*background: gray'
    gives Mono:size=9 query -p st font theme
    misses query -p st background theme
    gives '#222222' query -p dwm normbgcolor theme
    gives gray query -p xfig background theme
}

@test "xst and xautolock ask again after a miss" {
    put db 'st.color1: own' 'color1: bare' 'color2: bare' 'St.color3: class' '*time: 1' 'Xautolock.time: 2' 'Xautolock.bell: 3'
    gives $'own\nbare\nnone' query -p xst -k color1 -k color2 -k color3 -d none db
    gives $'own\nnone\nclass' query -p st -k color1 -k color2 -k color3 -d none db
    shows $'It asks in turn:\n  st.color2 is not found\n  color2 finds color2 (db:3)' query -p xst --explain color2 db
    gives $'1\n3' query -p xautolock -k time -k bell db
}

@test "i3 and polybar ask for a name as it is written" {
    put db 'i3wm.color1: i3' 'color1: bare' 'polybar.color2: own' '*color3: loose'
    gives $'i3\nbare\nloose' query -p i3 -k i3wm.color1 -k color1 -k my.color3 db
    gives $'bare\nnone\nown' query -p polybar -k color1 -k color2 -k polybar.color2 -d none db
    gives $'color1:\tbare\ncolor3:\tloose' dump -p awesome --effective db
}

@test "for i3, a later line wins if it is better at any level" {
    put db '*bar.bg: first' '*bg: second' '*fg: first' '*bar.fg: second' 'i3wm.x: tight' '*x: loose'
    gives $'second\nsecond\ntight' query -p i3 -F xlib -k i3wm.bar.bg -k i3wm.bar.fg -k i3wm.x db
    gives first query i3wm.bar.bg db
}

@test "a layer that chooses the class file tells its faults once, and keeps its history" {
    put_theme
    put db '#define INK red' '*customization: -color' 'no colon' 'XTerm*color1: INK' '! XTerm*color1: blue' 'XTerm*color2: x'
    warns red 'db:3:1: warning' query -p xterm color1 db
    same "$(wc -l <<<"$err")" 1
    shows 'uses the macro INK' query -q -p xterm --explain color1 db
    contains "$out" 'is commented out'
    gives $'*saveLines:\t1024\nXTerm*color1:\tred' merge -q -p xterm --remove '*customization' --remove 'XTerm*color2' db
}

@test "a program's compiled-in lines are its weakest layer" {
    put theme '*background: #123456'
    gives grey75 query -p emacs pane.menubar.background theme
    shows $'built-in\tused\t<built-in>' dump -p emacs --layers theme
    put theme 'Emacs*XlwMenu.background: #123456' 'emacs-28_2.foreground: gold'
    gives '#123456' query -p emacs pane.menubar.background theme
    gives gold query -p emacs-28.2:Emacs foreground theme
}

@test "i3 reads the first of the server, ~/.Xresources and ~/.Xdefaults, with no preprocessor" {
    put home/.Xdefaults '*color1: defaults' '*color2: defaults'
    gives defaults query -p i3 --no-server i3wm.color1
    put home/.Xresources '#define RED #ff0000' '*color1: RED' 'polybar.color2: green'
    gives RED query -p i3 --no-server i3wm.color1
    misses query -p i3 --no-server i3wm.color2
    gives '#ff0000' query -p polybar --login color1
    misses query -p polybar --login color2
    touch empty
    gives RED query -p i3 i3wm.color1 empty
    put host '*color1: host\q'
    XENVIRONMENT=host gives 'host\q' query -p i3 --login i3wm.color1
    shows $'server\tused\thome/.Xresources\nxresources\thidden\thome/.Xresources\nxdefaults\thidden' dump -p i3 --layers --login
}

@test "random files give i3 what they give xcb-util-xrm" {
    needs xcb_xrm
    scripted xcb reads_as_the_library
}

@test "a warning names the resource that overrides the answer" {
    put theme 'XTerm*font: 9x15' 'XTerm*faceName: Mono' 'XTerm*reverseVideo: true' 'XTerm*background: navy'
    warns 9x15 "font is overridden by faceName, which is 'Mono' from XTerm*faceName (theme:2)" query -p xterm font theme
    warns 9x15 faceName query -p xterm --strict font theme
    warns 9x15 faceName query -p xterm --batch <(echo font) theme
    gives 9x15 query -p xterm font theme -e 'XTerm*renderFont: false'
    warns navy 'background changes places with foreground, because reverseVideo is' query -p xterm background theme
    gives navy query -p xterm background theme -e 'XTerm*reverseVideo: off'
    shows $'What the program shows may differ:\n  font is overridden by faceName' query -p xterm --explain font theme
    put theme 'Emacs.background: red' 'Emacs.default.attributeBackground: blue'
    warns red default.attributeBackground query -p emacs background theme
}

@test "the fonts for UTF-8 override xterm's font in such a locale alone" {
    put sys/XTerm '*VT100.utf8Fonts.font: wide'
    gives 9x15 query -p xterm font -e '*font: 9x15'
    LC_ALL=C.UTF-8 warns 9x15 "utf8Fonts.font, which is 'wide'" query -p xterm font -e '*font: 9x15'
    LC_ALL=C.UTF-8 gives 9x15 query -p xterm font -e 'XTerm*font: 9x15'
    LC_ALL=C.UTF-8 gives '*-iso10646-1' query -p xterm font -e '*font: *-iso10646-1'
}

@test "what resq does not know of a program is said once" {
    put theme '*timeout: 1' '*lock: on'
    exits 0 resq query -p xscreensaver -k timeout -k lock theme
    same "resq: warning: xscreensaver may use another value: it takes its settings from ~/.xscreensaver, which resq does not read" "$err"
    warns 1 'only taken for an Xt program' query -p demo:Demo timeout theme
}

@test "a warning gives the answer of xcb-util-xrm 1.0 where that differs" {
    warns red 'so there i3wm.color1 gets no value' query -p i3 i3wm.color1 -e '*.color1: red'
    gives red query -p i3 color1 -e '*.color1: red'
}

@test "a warning says that the system's files change the answer for ~/.Xresources" {
    put login/Xresources/site '*customization: -color'
    put sys/XTerm-color '*VT100*color1: red3'
    put home/.Xresources '*color1: #ab4642' '*color2: green'
    warns '#ab4642' "with --login color1 gets 'red3'" query -p xterm color1 home/.Xresources
    gives green query -p xterm color2 home/.Xresources
    cp home/.Xresources .
    gives '#ab4642' query -p xterm color1 .Xresources
}

@test "a miss names the program's default" {
    exits 1 resq query -p xterm --explain color1 -e 'a: 1'
    contains "$out" $'Default:\n  xterm uses its default for color1, which is red3'
    contains "$(at_terminal "resq query -p urxvt saveLines -e 'a: 1'")" 'default for saveLines, which is 1000'
}

@test "a miss names a file that the login does not load" {
    put home/.Xresources 'a: 1'
    put home/.Xdefaults 'b: 2'
    put home/.config/X11/Xresources 'c: 3'
    for key in b c; do
        exits 1 resq query --login --explain $key
        contains "$out" 'is in a file that this login does not load'
    done
}

@test "a warning says that only some builds read the resource" {
    warns red 'only some builds of xterm read color17' query -p xterm color17 -e '*color17: red'
    gives red query -p xterm color15 -e '*color15: red'
}
