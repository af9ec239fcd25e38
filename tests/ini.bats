#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# INI files, and the variants of particular programs.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "random files are read, merged and edited as configparser has them" {
    scripted ini with_configparser setup.cfg
}

@test "so are those of plain INI, where no deeper line looks like a key" {
    scripted ini with_configparser a.ini
}

@test "random files are read, merged and edited as git has them" {
    needs git
    scripted ini with_git
}

@test "titles, comments, colons, on, and no continuation" {
    put db '; note' '[Main Window]' 'dir = C:\x\' 'hints: on' 'end = 1'
    gives 'C:\x\' query -s 'Main Window' dir db
    gives true query -s 'main*' --as boolean hints db
    gives $'# resq: format=ini\n[Main Window]\ndir = C:\\x\\\nhints = on\nend = 1' merge db
}

@test "a wrapped value is one value" {
    put a.ini '[s]' 'requires = a>=1' '    b>=2' '# why' '' '    [c]' '' 'after = 1'
    gives $'a>=1\nb>=2\n\n[c]' query -s s requires a.ini
    gives $'a>=1\nb>=2\n[c]' query -s s --as list requires a.ini
    gives 1 query -s s after a.ini
    shows $'a.ini:2\trequires = a>=1\na.ini:2\t    b>=2' dump --origin a.ini
}

@test "a deeper assignment is a key with a warning, unless the file is known to wrap" {
    put a.ini '[s]' 'setenv =' '    A = 1' '    B = 2' 'next = 3'
    warns 1 'a.ini:3:5: warning: this line is read on its own' query -s s A a.ini
    same "$(wc -l <<<"$err")" 1
    refuses 'with -F configparser' merge --into a.ini -s s -e 'setenv = x'
    refuses 'reads this line another way' merge -o a.ini a.ini
    exits 0 resq merge --into a.ini -s s -e 'last = 4'
    holds a.ini '[s]' 'setenv =' '    A = 1' '    B = 2' 'next = 3' 'last = 4'
    cp a.ini tox.ini
    gives $'\nA = 1\nB = 2' query -s s setenv tox.ini
    gives $'\nA = 1\nB = 2' query -F ini -s s setenv tox.ini
}

@test "adding, replacing and removing beside a wrapped value" {
    put setup.cfg '[s]' 'url = u' 'extra =' $'\tone' $'\ttwo' '' '[t]'
    gives '' merge --into setup.cfg -s s -e 'timeout = 3' -e $'url =\n v\n w'
    holds setup.cfg '[s]' 'url =' '    v' '    w' 'extra =' $'\tone' $'\ttwo' 'timeout = 3' '' '[t]'
    gives '' merge --into setup.cfg -s s -e $'extra = a\n b' --remove url
    holds setup.cfg '[s]' 'extra = a' $'\tb' 'timeout = 3' '' '[t]'
}

@test "similar names stay apart, and a question prefers the exact one" {
    put a.ini '[s]' 'max-size = 1' 'max_size = 2' 'Port = 3' '[S]' 'Port = 4'
    gives $'1\n2\n3' query -s s -k max-size -k max_size -k PORT a.ini
    gives 4 query -s S port a.ini
    shows 'is another variable' query --explain -s s max-size a.ini
    gives '' merge --into a.ini -s s -e 'max-size = 5' -e 'port = 6' --remove max_size
    warns '' "has no 'max_size'" merge --into a.ini -s s --remove max_size
    holds a.ini '[s]' 'max-size = 5' 'Port = 6' '[S]' 'Port = 4'
}

@test "keys that differ in case are edited apart, and no edit makes such a pair by mistake" {
    put a.ini '[s]' 'Key = 1' 'key = 2'
    gives '' merge --into a.ini -s s -e 'key = 3'
    holds a.ini '[s]' 'Key = 1' 'key = 3'
    gives '' merge --into a.ini -s s --remove key
    refuses 'with -F configparser' merge --into a.ini -s s --remove key
    put change.ini '[s]' 'key = 4'
    refuses 'with -F configparser' merge --into a.ini change.ini
    warns '' 'nearly equals Key' merge -F ini --into a.ini change.ini
    holds a.ini '[s]' 'Key = 1' 'key = 4'
}

@test "an edit does not settle for a title in another case, and says so" {
    put a.ini '[Main]' 'a = 1'
    gives 1 query -s main a a.ini
    warns '' "'Main' is not changed" merge --into a.ini -s main -e 'a = 2'
    holds a.ini '[Main]' 'a = 1' '' '[main]' 'a = 2'
}

@test "[DEFAULT] is inherited from any input, and written once" {
    put a.ini '[x]' 'B = 2' '[DEFAULT]' 'a = 1' 'b = 0'
    put b.ini '[DEFAULT]' 'a = 3' 'b = 4' '[y]'
    gives $'1\n2' query -s x -k a -k b a.ini
    gives $'3\n2' query -s x -k a -k b a.ini b.ini
    gives 1 query -s y a --prefer first a.ini b.ini
    misses query -s z a a.ini
    shows 'inherited by x from DEFAULT' query --explain -s x a a.ini
    gives $'x\ta\t1\nx\tB\t2' dump -O tsv -s x a.ini
    gives $'# resq: format=ini\n[x]\nB = 2\n\n[DEFAULT]\na = 1\nb = 0' merge a.ini
    cp a.ini a.service
    misses query -s x a a.service
}

@test "my.cnf: lone keys, includes, comments, quotes and dashes" {
    put my.cnf '[server]' 'skip-networking # why' 'max_conn = 1' 'max-conn = 2  # why' "pw = 'a#b'" '!includedir conf.d/'
    warns true 'my.cnf:6:1: warning: what this line includes is not read' query -s server --as boolean skip_networking my.cnf
    gives $'2\na#b' query -q -s server -k max_conn -k pw my.cnf
    gives $'# resq: format=mysql\n[server]\nskip-networking\nmax_conn = 1\nmax-conn = 2\npw = \'a#b\'\n!includedir conf.d/' merge my.cnf
    warns '' 'deletes 1' merge --into my.cnf -s server -e 'skip-networking = 0' -e 'max-conn' -e 'pw = c'
    holds my.cnf '[server]' 'skip-networking = 0 # why' 'max-conn  # why' "pw = 'c'" '!includedir conf.d/'
}

@test "a .cnf file with what only OpenSSL has gets a warning" {
    for line in '.include = more.cnf' 'req::bits = 1' 'key = $ca::dir/key' 'home = a${ENV::HOME}'; do
        put a.cnf '[ ca ]' 'dir = /ca' "$line"
        warns /ca "a.cnf:3:1: warning: this looks like a file of OpenSSL's" query -s ca dir a.cnf
    done
    put my.cnf '[s]' 'bind-address = ::1 # $a::b' '; a::b = 1' 'password = a$b'
    gives ::1 query -s s bind-address my.cnf
}

@test "a .cnf file of nothing but section::key lines is no resource file" {
    put a.cnf 'init::conf = ssl' 'ssl::Groups = P-384:P-256'
    warns P-384:P-256 "looks like a file of OpenSSL's" query ssl::Groups a.cnf
    put db 'xterm.display::0.0' 'a.label::x=1'
    gives :x=1 query a.label db
}

@test "a key that a value of OpenSSL's refers to is not removed" {
    local lines=('top = /' '[ ca ]' 'dir = $top/ca' 'key = ${dir}/key' '[ req ]' 'dir = /req' 'file = $ca::key')
    put a.cnf "${lines[@]}"
    refuses "a.cnf:4:1: error: this value refers to 'dir'" merge -q --into a.cnf -s ca --remove dir
    refuses "this value refers to 'key'" merge -q --into a.cnf --remove-scope ca
    holds a.cnf "${lines[@]}"
    gives '' merge -q --into a.cnf -s req --remove dir --remove file
    gives '' merge -q --into a.cnf -s ca --remove dir --remove key
    holds a.cnf 'top = /' '[ ca ]' '[ req ]'
    put b.cnf 'ca::dir = /ca' 'key = $ca::dir/key'
    refuses "this value refers to 'dir'" merge -q --into b.cnf --remove ca::dir
    put c.cnf 'default::dir = /ca' 'ca::dir = $ca::dir/sub'
    refuses "this value refers to 'dir'" merge -q --into c.cnf --remove default::dir
}

@test "an include is kept whole, even with a colon in its path" {
    put a.ini '[s]' '!includedir C:/conf' '  a = 1'
    gives $'# resq: format=ini\n[s]\n!includedir C:/conf\na = 1' merge a.ini
}

@test "php.ini: quotes are no part of a value, and stay where they were" {
    put php.ini '[PHP]' 'level = E_ALL & ~E_NOTICE ; why' 'order = "GPCS"' 'limit = 128M'
    gives $'E_ALL & ~E_NOTICE\nGPCS' query -s PHP -k level -k order php.ini
    warns 128 "the 'M' of '128M'" query -s PHP --as number limit php.ini
    shows $'level = E_ALL & ~E_NOTICE\norder = "GPCS"' merge php.ini
    gives '' merge --into php.ini -s PHP -e 'order = GP' -e 'level = "a;b"'
    holds php.ini '[PHP]' 'level = "a;b" ; why' 'order = "GP"' 'limit = 128M'
}

@test "a merged .desktop file is still one" {
    put a.desktop '[Desktop Entry]' Name=A 'Name[de]=B' 'Categories=Net;Mail;'
    gives '' merge -o b.desktop a.desktop
    holds b.desktop '# resq: format=desktop' '[Desktop Entry]' Name=A 'Name[de]=B' 'Categories=Net;Mail;'
    gives $'Net\nMail' query -s 'Desktop Entry' --as list Categories b.desktop
    lacks "$(resq merge <a.desktop)" '; resq'
}

@test "a unit has no block comments, and continues lines" {
    put a.service '[Service]' '## limits' 'LimitNOFILE=9' '## command' 'ExecStart=/bin/true \' '# skipped' '  now' 'A=b\\' '  Timeout=5m'
    gives 9 query -s Service LimitNOFILE a.service
    gives '/bin/true    now' query -s Service ExecStart a.service
    gives 'b\\' query -s Service A a.service
    warns 5 "the 'm' of '5m'" query -s Service --as number Timeout a.service
    finds '' a.service
}

@test "an empty value resets a unit's list, and outlasts an edit" {
    put a.service.d/x.conf '[Service]' 'After=a b' 'After=' 'After=c' 'ExecStart=' 'ExecStart=old'
    gives c query -s Service --as list After a.service.d/x.conf
    gives '' merge --into a.service.d/x.conf -s Service -e ExecStart=new
    gives '' merge -n --into a.service.d/x.conf -s Service -e ExecStart=new
    holds a.service.d/x.conf '[Service]' 'After=a b' 'After=' 'After=c' 'ExecStart=' 'ExecStart=new'
}

@test "git: subsections, multipliers, and what git would reject" {
    put .git/config '[remote "Up"] url = a # why' '[core]' $'\tbig = 2G' '[CORE]' $'\tbig = 1K'
    gives a query -s remote.Up url .git/config
    gives 1024 query -s core --as number big .git/config
    refuses 'cannot have a stanza named' merge --into .git/config -s 'two words' -e 'a = 1'
    refuses 'not closed' merge --into .git/config -s user -e 'a = "1'
    refuses 'is ignored' merge --into .git/config -s user -e 'a_b = 1'
}

@test "fail2ban: a ; after a blank starts a comment, on any line" {
    put jail.local '[DEFAULT]' 'log = /a   ; why' '[ssh] ; [old]' 'run = a; b ; why' '  c = 1 ; why'
    gives $'/a\na; b\\nc = 1' query -s ssh -k log -k run jail.local
    gives '' merge --into jail.local -s DEFAULT -e 'log = /b'
    holds jail.local '[DEFAULT]' 'log = /b   ; why' '[ssh] ; [old]' 'run = a; b ; why' '  c = 1 ; why'
}

@test "smb.conf: indentation means nothing, and a backslash joins" {
    put smb.conf '[Global]' 'a = 1' '   Read Only = no' '   hosts = x, \' 'y'
    gives false query -s global --as boolean 'read only' smb.conf
    gives $'x\ny' query -s global --as list hosts smb.conf
}

@test "booleans and lists" {
    put a.ini '[s]' 'a = On' 'b = none' 'c = whatever' 'l = a b, c' 'p = /a:/b c' 'u = http://a http://b'
    gives $'true\nfalse' query -s s --as boolean -k a -k b a.ini
    warns true 'is no boolean' query -s s --as boolean c a.ini
    gives $'a b\\nc\n/a\\n/b\\nc\nhttp://a\\nhttp://b' query -s s --as list -k l -k p -k u a.ini
}

@test "lint finds repeats where they are faults, and gives none of conflib's advice" {
    put a.ini '[s]' '## one' 'a = on' '## two' 'a = "2"' '[t u]' 'b = ${x}' '[s] text'
    finds '5 duplicate,8 ignored-statement' --severity note a.ini
    finds '8 ignored-statement' a.ini
    finds '5 duplicate,8 duplicate,8 ignored-statement' -F configparser a.ini
    finds '8 ignored-statement' --severity note -F systemd a.ini
}

@test "git: a dotted name means a subsection, in its own letter case" {
    needs git
    put .gitconfig '[remote "Up"]' $'\turl = a' '[remote "up"]' $'\turl = b'
    gives a query -s remote.Up url .gitconfig
    gives '' merge --into .gitconfig -s REMOTE.Up -e 'url = c'
    gives '' merge -q --into .gitconfig -s branch.Fix/a_1 -e 'remote = Up'
    gives '' merge -q --into .gitconfig -s 'url.https://a.org/\x' -e 'insteadOf = a:'
    same "$(git config -f .gitconfig -l | paste -sd ' ')" \
        'remote.Up.url=c remote.up.url=b branch.Fix/a_1.remote=Up url.https://a.org/\x.insteadof=a:'
    gives '' merge --into .gitconfig --remove-scope remote.Up
    same "$(git config -f .gitconfig --get-regexp url$)" 'remote.up.url b'
}

@test "WireGuard: only # starts a comment, and only commas divide a list" {
    put wg0.conf '[Peer]' 'AllowedIPs = fd00::3/128 # kim' 'AllowedIPs = 10.0.0.2/32, ::1/128'
    gives $'fd00::3/128\n10.0.0.2/32\n::1/128' query -s Peer --as list AllowedIPs wg0.conf
    gives $'# resq: format=wireguard\n[Peer]\nAllowedIPs = fd00::3/128\nAllowedIPs = 10.0.0.2/32, ::1/128' merge wg0.conf
    gives '' lint wg0.conf
    put more.ini '[Peer]' 'Endpoint = a#b'
    refuses 'cannot be written in wireguard' merge wg0.conf more.ini
}

@test "a value that loses its end to a comment on the command line is warned of" {
    put my.cnf '[client]' 'password = old'
    warns '' "'#cret' is a comment to mysql" merge --into my.cnf -s client -e 'password = se#cret'
    refuses 'double quotes' merge --strict --into my.cnf -s client -e 'password = a#b'
    gives '' merge --into my.cnf -s client -e 'password = "se#cret"'
    holds my.cnf '[client]' 'password = "se#cret"'
}

@test "-O sh does not let one key pass for another" {
    put a.ini '[s]' 'max-size = 1' 'max_size = 2'
    refuses "'max-size' and 'max_size' would both be the shell variable" dump -O sh a.ini
    gives "resq_s_max_size='2'" dump -O sh -F mysql a.ini
    gives "resq_s_max_size='2'" dump -O sh -F stanza a.ini
    put a.ini '[s]' 'a = 1' 'b = 1' '[s]' 'a = 2' 'b = 1'
    warns $'resq_s_a=\'2\'\nresq_s_b=\'1\'' "a.ini:5:1: warning: the stanzas named 's' disagree on a" dump -O sh a.ini
    lacks "$err" 'on b'
    gives $'resq_s_a=\'2\'\nresq_s_b=\'1\'' dump -O sh -F git a.ini
}

@test "quotes, escapes and braces hold an element of a list together" {
    put a.service '[Service]' 'Environment="A=1 2" B=3 C='\''x y'\'' "D=\" z" E="'
    gives $'A=1 2\nB=3\nC=x y\nD=\\" z\nE="' query -s Service --as list Environment a.service
    put smb.conf '[s]' 'valid users = @staff, o'\''neil "Domain Users"'
    gives $'@staff\no\'neil\nDomain Users' query -s s --as list 'valid users' smb.conf
    put a.desktop '[Desktop Entry]' 'Keywords=a\;b;c\\;d;'
    gives $'a;b\nc\\\\\nd' query --as list Keywords a.desktop
    put tox.ini '[tox]' 'envlist = py{38,39}-a{1,2}, lint, {'
    gives $'py{38,39}-a{1,2}\nlint\n{' query --as list envlist tox.ini
    gives $'py{38\n39}-a{1\n2}\n lint\n {' query --as list:, envlist tox.ini
}

@test "smb.conf: the blanks in a key mean nothing" {
    put smb.conf '[s]' '  read only = yes' '  ReadOnly = no' '  idmap config * : range = 1-2'
    gives no query -s s 'read only' smb.conf
    shows 'smb.conf:2' query --explain -s s readonly smb.conf
    gives '' merge --into smb.conf -s s -e 'idmap config *:range = 3-4' --remove readonly
    holds smb.conf '[s]' '  idmap config * : range = 3-4'
}

@test "white space that only a comment kept in a value survives a merge" {
    put my.cnf '[s]' $'a = 1\f# page'
    resq merge -o merged my.cnf
    gives $'1\f' query -s s a merged
}

@test "php.ini: a new value with an equals sign gets quotes, and an expression does not" {
    put php.ini '[PHP]' 'path = /tmp' 'level = 0'
    gives '' merge --into php.ini -s PHP -e 'path = tcp://host?auth=x' -e 'level = E_ALL & ~E_NOTICE'
    holds php.ini '[PHP]' 'path = "tcp://host?auth=x"' 'level = E_ALL & ~E_NOTICE'
    gives '' merge --into php.ini -s PHP -e 'path = "a b"?c=d' -e 'level = "a=" LEVEL'
    holds php.ini '[PHP]' 'path = "a b?c=d"' 'level = "a=" LEVEL'
}

@test "php.ini: only double quotes have escapes, and pieces are joined" {
    put php.ini '[PHP]' 'a = "\\\\host\d \"\$"' "b = 'C:\\\\d\\' ; why" 'c = "C:\d\"' \
        "d = x \"y\" 'z' 'w'" 'e = ".:" LIB_DIR' "it's = 1 ; why"
    resq merge -o merged php.ini
    for file in php.ini merged; do
        gives '\\host\d "$' query -s PHP a "$file"
        gives 'C:\\d\' query -s PHP b "$file"
        gives 'C:\d\' query -s PHP c "$file"
        gives $'xyz w\n".:" LIB_DIR\n1' query -s PHP -k d -k e -k "it's" "$file"
    done
}

@test "php.ini: a new value is escaped for the quotes that it gets" {
    put php.ini '[PHP]' 'a = "1"' "b = '2'" "c = '3'" 'd = "4"'
    gives '' merge --into php.ini -s PHP -e 'a = \\host\d' -e 'b = \\host\d' -e 'c = ${HOME}/x' -e 'd = ".:" LIB_DIR'
    holds php.ini '[PHP]' 'a = "\\\\host\\d"' "b = '\\\\host\\d'" 'c = "${HOME}/x"' 'd = ".:" LIB_DIR'
    put more.ini '[PHP]' "e = it's" 'f = say "x"' '  now'
    resq merge -o merged php.ini more.ini
    gives "it's" query -s PHP e merged
    gives $'say "x"\nnow' query -s PHP f merged
}

@test "php.ini: quoted text may span lines" {
    put php.ini '[PHP]' 'a = "one' 'b = 2' '[t]' '; three" ; why' 'c = 3'
    gives $'one\nb = 2\n[t]\n; three' query -s PHP a php.ini
    shows $'a = "one\nb = 2\n[t]\n; three"\nc = 3' merge php.ini
    gives '' merge --into php.ini -s PHP -e 'a = 1' -e 'b = 4'
    holds php.ini '[PHP]' 'a = "1" ; why' 'c = 3' 'b = 4'
}

@test "php.ini: a quote that is not closed is reported, and never written" {
    put php.ini '[PHP]' 'a = 1' 'b = 2'
    refuses 'a quote is not closed' merge --into php.ini -s PHP -e "a = it's"
    refuses 'no further' merge --into php.ini -s PHP -e "a = ''x"
    holds php.ini '[PHP]' 'a = 1' 'b = 2'
    put php.ini '[PHP]' 'a = 1' "b = it's" 'c = 3'
    warns 1 'a quote is not closed' query -s PHP a php.ini
    refuses 'a quote is not closed' merge --into php.ini -s PHP -e 'd = 4'
}

@test "a quote that opens in a key still hides a # after a merge" {
    put my.cnf '[s]' 'a"b = 1#2'
    resq merge -o merged my.cnf
    gives '1#2' query -s s 'a"b' merged
}

@test "the format line has the comment sign that every reader of the dialect knows" {
    put settings.ini '[Settings]' 'gtk-theme-name=Adwaita'
    gives $'# resq: format=ini\n[Settings]\ngtk-theme-name = Adwaita' merge settings.ini
    gives $'; resq: format=php\n[Settings]\ngtk-theme-name = Adwaita' merge -F php settings.ini
}

@test "an answer with a comment that its reader may strip gets a warning" {
    put supervisord.conf '[supervisord]' 'logfile=/var/log/s.log ; main log' 'path=a;b'
    warns '/var/log/s.log ; main log' 'supervisord.conf:2:24: warning: this text is taken as part' query -s supervisord logfile supervisord.conf
    gives '/var/log/s.log ; main log' query -F ini -s supervisord logfile supervisord.conf
    gives 'a;b' query -s supervisord path supervisord.conf
}

@test "a new section follows one empty line" {
    put a.ini '[a]' 'x = 1' ''
    exits 0 resq merge --into a.ini -e $'[b]\ny = 2\n[c]\nz = 3'
    holds a.ini '[a]' 'x = 1' '' '[b]' 'y = 2' '' '[c]' 'z = 3'
}

@test "an escaped pattern names the section that exists" {
    put a.ini '[pkg.*]' 'x = 1' '[pkg.a]' 'x = 1' '[a\b]' 'x = 1'
    gives '' merge --into a.ini -s 'pkg.\*' -e 'x = 2'
    gives '' merge --into a.ini -s 'a\b' -e 'x = 3'
    holds a.ini '[pkg.*]' 'x = 2' '[pkg.a]' 'x = 1' '[a\b]' 'x = 3'
}

@test "a key that is spelt like an include stays a key" {
    put a.ini '!include = one' '!includedir:' '  /etc/more'
    gives '' merge -o once.ini a.ini
    gives "$(<once.ini)" merge once.ini
    gives one query '!include' once.ini
}

@test "a new key that nearly exists gets a warning, and an operator is no key" {
    put a.ini '[s]' 'max_size = 1' 'rsize = 1' 'dirs = /a' '[t]' 'colour = red'
    warns '' 'max-size is a new key, and nearly equals max_size (a.ini:2)' merge --into a.ini -s s -e 'max-size = 9'
    warns '' 'nearly equals colour' merge --into a.ini -s t -e 'color = blue'
    gives '' merge --into a.ini -s s -e 'wsize = 1' -e 'color = blue' -e 'c++=yes'
    refuses "'dirs +' is no key" merge --into a.ini -s s -e 'dirs += /b'
    refuses "'dirs+' is no key" merge --into a.ini -s s -e 'dirs+=/b'
}

@test "a line that would not read back is not written" {
    put my.cnf '" b = z2#\'
    refuses 'cannot be written in mysql' merge my.cnf
}
