#!/usr/bin/env bats
# shellcheck disable=SC1003,SC2016 # single quotes hold the backslashes and dollar signs of inputs
# lint's rules for the values of X resources.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

# each RULE LINE...: in a file of its own, each line gets this one finding, or none for ''.
each() {
    local line
    for line in "${@:2}"; do
        put Xdefaults "$line"
        finds "${1:+1 $1}" Xdefaults || { echo "for: $line" && return 1; }
    done
}

@test "the labelled values get their verdicts and corrections" {
    scripted catalogue_rules labelled bad-value
}

@test "a value is judged by its program's own converter" {
    each bad-value 'XTerm*saveLines: 10px' 'XTerm*saveLines: 0x10' 'XTerm*utf8: 2x' 'XTerm*faceSize: big' 'XTerm*scrollBar: "true"' \
        'URxvt.saveLines: lots' 'URxvt.scrollBar: y' 'URxvt.scrollstyle: ne' 'URxvt.rewrapMode: Never' '*saveLines: lots' \
        'Xft.dpi: 0' 'Xft.dpi: -96' 'Xft.dpi: 0.0' 'Xft.hintstyle: medium' 'Xft.antialias: rgb' 'Xcursor.size: CURSOR_SIZE'
    each '' 'XTerm*saveLines: +10' 'XTerm*utf8: Always' 'XTerm*fullscreen: 0x1' 'XTerm*faceSize: 10pt' 'XTerm*saveLines:' \
        'URxvt.saveLines: 10px' 'URxvt.letterSpace: -.5' 'URxvt.scrollBar: disabled' 'URxvt.scrollstyle: NEXTstep' 'URxvt.fading: off' \
        '*internalBorder: 10px' '*scrollBar: left' 'Xft.dpi: 0.5' 'Xft.hintstyle: 3' 'Xft.antialias: y' 'app.saveLines: lots' 'Emacs.menuBar: maybe'
}

@test "a colour notation that the program lacks" {
    each bad-value 'XTerm*background: [90]#000000' 'XTerm*background: rgba:0000/0000/0000/cccc' 'XTerm*color1: 4' \
        'URxvt.colorUL: 16' 'URxvt.background: XtDefaultBackground' 'Emacs.background: [90]black'
    each '' 'URxvt.background: [90]rgba:0000/0000/0000/cccc' '*background: [90]#000000' 'XClock*majorColor: rgba:f0/f0/19/7' \
        'XTerm*cursorColor: XtDefaultForeground'
    each bad-color 'XTerm*background: [90]nocolour'
}

@test "while an include is missing, a word may be a macro" {
    put db '#include "sizes"' 'Xcursor.size: CURSOR_SIZE' 'XTerm*saveLines: 10px'
    finds '1 include-missing,3 bad-value' db
    put db '*color1: EARLY' '#include "gone"' '*background: BG' 'URxvt.background: [90]BG' '*color2: #RGB' '*color3: #ff000' 'PALETTE(dark)' \
        FONTS '#if THEME == DARK' '#endif' 'Xft.dpi 96'
    finds '1 bad-color,2 include-missing,6 bad-color,11 missing-colon' db
}

@test "a font that cannot be loaded as written" {
    each bad-font 'URxvt.font: "xft:Mono:size=9"' "URxvt.boldFont: xft:'Mono':size=9" 'URxvt.font: DejaVu Sans Mono:size=10' \
        'URxvt.font: xft:Mono, Symbola:size=9' 'Rxvt.font: DejaVu Sans Mono 10' "XTerm*faceName: 'Mono'" 'XTerm*font: Mono:size=9' '*font: "fixed"'
    each '' 'URxvt.font: xft:DejaVu Sans Mono:size=10,9x15' 'URxvt.font: 9x15, [codeset=JISX0208]xft:Kochi Gothic, x:k14' 'URxvt.boldFont:' \
        'URxvt.font: -misc-dejavu sans mono-*' 'URxvt.font: terminus-12' 'XTerm*faceName: DejaVu Sans Mono:size=10' 'XTerm*font: xft:Mono' \
        '*font: Mono:size=9' 'Emacs.font: Mono:size=9' 'polybar.font: "Mono"'
}

@test "a font is mended where there is one right answer" {
    put db '#define FACE "Mono"' 'URxvt.font: "xft:Mono:size=9"' 'URxvt.boldFont: Mono:bold:size=9' 'XTerm*faceName: FACE' \
        'URxvt.italicFont: xft:Mono:style=Bold,Italic:size=9'
    exits 1 resq lint --fix db
    holds db '#define FACE "Mono"' 'URxvt.font: xft:Mono:size=9' 'URxvt.boldFont: xft:Mono:bold:size=9' 'XTerm*faceName: FACE' \
        'URxvt.italicFont: xft:Mono:style=Bold,Italic:size=9'
}

@test "a blank at the end is reported where it changes the result" {
    each trailing-blank 'Xft.rgba: bgr ' 'Xft.hintstyle: hintfull ' 'XTerm*scrollBar: false ' 'XTerm*utf8: 1 ' 'URxvt.scrollBar: true ' \
        'URxvt.geometry: 90x30 ' 'URxvt.font: 9x15 ' '*color1: red ' 'app.count: 1 '
    each '' 'Xft.antialias: false ' 'Xft.dpi: 96 ' 'XTerm*saveLines: 100 ' 'URxvt.scrollBar: false ' 'URxvt.scrollstyle: next ' \
        'XTerm*faceName: Mono:size=9 ' 'URxvt.title: mail '
}

@test "a comment after a font or a keyword" {
    each inline-comment 'URxvt.font: xft:Mono:size=9 ! small' 'app.font: fixed ! small' 'Xft.hintstyle: hintslight ! light' \
        'URxvt.geometry: 90x30 ! wide' 'Xcursor.theme: Adwaita ! nice' 'URxvt.perl-ext: default,matcher ! links'
    each '' 'URxvt.title: Hello ! World' 'URxvt.keysym.F1: hello ! world' 'URxvt.cutchars: ,. ! ?' 'app.mode: fast ! really'
}

@test "an empty colour" {
    each bad-color '*background:' 'URxvt.colorUL: '
    each '' 'i3-wm.bar.background.color:' 'app.label:'
}

@test "an exclamation is no comment" {
    each '' 'app.answer: No! Never' 'app.count: 3!!'
    each inline-comment 'app.answer: no ! never' 'URxvt.scrollBar: off! never' '*background: navy!dark'
}

@test "a malformed geometry" {
    each bad-value 'URxvt.geometry: 100*30' 'URxvt.geometry: 100 x 30' 'URxvt.geometry: 100,30' 'URxvt.geometry: 100x30@1' \
        'XTerm.vt100.geometry: "100x30"' 'XTerm.vt100.geometry: 100x30 +5+5' 'XTerm.vt100.geometry: 100x' 'XTerm.vt100.geometry: 1x1+1+1+1'
    each '' 'URxvt.geometry: 100X30' 'URxvt.geometry: =100x30+5' 'URxvt.geometry: 100x30+-5--5' 'URxvt.geometry: 100' \
        'URxvt.geometry: -0-0' 'XTerm.vt100.geometry: 100x30@1' 'app.geometry: large'
}

@test "quotes around a name, and blanks in a list of extensions" {
    each bad-value 'Xcursor.theme: "Breeze"' "XTerm*termName: 'xterm-256color'" 'URxvt.termName: "rxvt"' \
        'URxvt.perl-ext-common: default, matcher' 'URxvt.perl-ext: matcher tabbed' 'URxvt.perl-ext: "matcher"'
    each '' 'Xcursor.theme: Breeze Snow' 'URxvt.perl-ext-common: default,-readline,selection<a b>,' 'URxvt.perl-ext:' 'URxvt.title: "mail"'
}

@test "a colour in another language's notation is shown as X writes it" {
    local pair
    for pair in '1d1f21|mean #1d1f21?' '0xffff00|mean #ffff00?' '"#ff0000"|mean #ff0000?' '#00ff00;|mean #00ff00?' "'navy'|mean navy?" \
        '#0000ffcc|no digits for opacity' 'rgb(1,2,3)|write it as #rrggbb' 'PAPER|if it is a macro'; do
        each bad-color "*color1: ${pair%|*}"
        contains "$out" "${pair#*|}"
    done
}

@test "a plus between modifiers is named as the fault" {
    each bad-translations 'XTerm*VT100.translations: #override Ctrl+Shift <Key>V: insert-selection(CLIPBOARD)'
    contains "$out" "a '+' stands where a blank should"
}

@test "a table that takes away xterm's typing" {
    local binding='Ctrl <Key>minus: smaller-vt-font()'
    each bad-value "XTerm*VT100.translations: $binding" "*VT100.Translations: #overide $binding" "UXTerm*translations: #Override $binding"
    each '' "XTerm*VT100.translations: #override $binding" "XTerm*VT100.translations: #replace $binding" \
        "XTerm*VT100.translations: $binding\\n<KeyPress>: insert-seven-bit()" "XTerm*Scrollbar.translations: $binding" \
        "*Text.translations: $binding" "app*translations: $binding"
}

@test "a backslash that swallows an entry" {
    put db 'URxvt.font: xft:Mono,\' '  xft:Sans,\' 'URxvt.scrollBar: false' '#URxvt.font: old\' '*font: fixed' '*color1: \' '*color2: red' \
        'URxvt.cutchars: ,;\\' 'URxvt.depth: 32'
    finds '2 swallowed-entry,4 swallowed-entry,6 swallowed-entry,8 swallowed-entry' --disable hash-comment db
    put db 'a.help: For example:\n\' 'a.size: 12' 'URxvt.font: xft:A,\' 'xft:B.C:size=9' 'a.hosts: one \' '  two.example.org:80' \
        'a.fontList: x,\' '-*-fixed-*:tag' '#URxvt.font: xft:A,\' '#URxvt.depth: 32'
    finds '' --disable hash-comment db
}

@test "numbers, keywords and colours of programs that convert their own values" {
    each bad-value 'dwm.showbar: true' 'st.alpha: high' 'Emacs.bold.attributeInverse: yes' 'Emacs.default.attributeWeight: fat' \
        'xmenu.alignment: middle' 'st.background: [90]#000000'
    each bad-color 'st.color1:' 'st.cursorfg: blak' 'URxvt.background: transparent' 'XTerm*cursorColor: true'
    each '' 'dwm.showbar: 1' 'dwm.borderpx: 2px' 'st.alpha: .8' 'Emacs.default.attributeWeight: Bold' \
        'Emacs.default.attributeBackground: unspecified' 'app.background: transparent'
}

@test "a path that nothing expands" {
    each bad-value 'URxvt.perl-lib: ~/ext' 'URxvt.perl-lib: /usr/lib/ext:$HOME/ext' 'URxvt.iconFile: ${HOME}/a.png'
    each '' 'URxvt.perl-lib: /home/me/ext~' 'URxvt.print-pipe: ~/bin/print'
}

@test "urxvt's extensions" {
    local binding='URxvt.keysym.M-u: perl:url-select:select_next' line
    each bad-value "$binding"
    contains "$out" 'add it to perl-ext-common'
    each '' 'URxvt.keysym.M-s: perl:searchable-scrollback:start' 'URxvt.keysym.M-u: font-size:increase' 'URxvt.keysym.M-u: command:\033]11;red\007'
    for line in 'URxvt.perl-ext: matcher,url-select' '*perl-ext-common: url-select' 'URxvt.url-select.launcher: firefox' \
        $'#ifdef A\nURxvt.perl-ext: a,url-select\n#endif'; do
        put db "$binding" "$line"
        finds '' db
    done
    put db 'URxvt.perl-ext-common: matcher' 'URxvt.keysym.M-u: font-size:increase' 'URxvt.keysym.M-l: matcher:list' 'URxvt.urlLauncher: firefox'
    finds '2 bad-value,4 unknown-resource' db
    contains "$out" 'did you mean URxvt.url-launcher?'
    for line in 'URxvt.url-launcher: xdg-open' 'URxvt.url-select.launcher: firefox'; do
        put db 'URxvt.urlLauncher: firefox' "$line"
        finds '1 unread-resource' --severity note db
    done
}

@test "slips in a pattern are mended" {
    local pair
    for pair in 'URxvt.font: xtf:Mono:size=9|xft:Mono:size=9' 'URxvt.font: XFT:Mono|xft:Mono' 'URxvt.font: 9x15,xft;Mono:bold|9x15,xft:Mono:bold' \
        'URxvt.font: DejaVu Sans Mono-9|xft:DejaVu Sans Mono-9' 'URxvt.boldFont: xft:Mono:pixelsize=11,style=bold|xft:Mono:pixelsize=11:style=bold' \
        'URxvt.font: xft:Mono size=9|xft:Mono:size=9' '*font: xft:Mono;size=9|xft:Mono:size=9' 'URxvt.font: xft:Mono:size:9|xft:Mono:size=9' \
        'Nsxiv.bar.font: xft:Mono:pixelsize=16|Mono:pixelsize=16' 'st.font: xft:Mono|Mono' 'XTerm*faceName: xtf:Mono|Mono'; do
        each bad-font "${pair%|*}"
        exits 0 resq lint --fix Xdefaults
        holds Xdefaults "${pair%%: *}: ${pair#*|}"
    done
    each '' 'XTerm*faceName: xft:Mono: size=9' 'st.font: Mono,Sans:style=Bold,Italic' 'st.font: size=9' "URxvt.font: xft:Bob's Mono"
}

@test "the fix for quotes keeps an apostrophe" {
    put db "URxvt.font: \"xft:Bob's Mono\"" "XTerm*faceName: \"Bob's Mono" "st.font: 'Bob's Mono'"
    finds '1 bad-font,2 bad-font,3 bad-font' db
    misses lint --diff db
}

@test "a font that is not installed, in a run for this machine" {
    use_bare_machine
    put db 'URxvt.font: xft:No Such:size=9,xft:DejaVu Sans Mono,9x15' 'URxvt.boldFont: xft:No Such:bold' 'URxvt.italicFont: xft:term-9' \
        '*faceName: dejavusansmono, Gone-9' 'st.font: Gone,DejaVu Sans Mono:size=9' 'dwm.font: Lost:size=9' 'scratch.font: xft:Absent' \
        '*boldFont: xft:Beaten'
    [[ $(resq lint --severity note -p urxvt db 2>&1) != *'fonts are not sought'* ]] || skip 'needs fontconfig'
    needs fc-list
    font=$(fc-list -f '%{file}\n' 'DejaVu Sans Mono' | head -n 1)
    [[ -n $font ]] || skip 'needs the font DejaVu Sans Mono'
    put fonts.conf "<fontconfig><dir>${font%/*}</dir><cachedir>$PWD/cache</cachedir>" \
        '<alias><family>term</family><prefer><family>DejaVu Sans Mono</family></prefer></alias>' \
        '<alias><family>No Such</family><default><family>DejaVu Sans</family></default></alias></fontconfig>'
    export FONTCONFIG_FILE=$PWD/fonts.conf
    finds '' db
    finds '1 missing-font' -p urxvt db
    contains "$out" "the font family 'No Such' is not installed"
    finds '4 missing-font' -p xterm db
    finds '' -p st db
    cp db home/.Xresources
    finds '1 missing-font,4 missing-font,6 missing-font,7 missing-font,8 missing-font' --login
}

@test "a value that is no colour gets no second finding for its blanks" {
    each bad-color 'st.color1: INK '
}
