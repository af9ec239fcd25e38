#!/usr/bin/env bats
# shellcheck disable=SC2016,SC1003 # single quotes hold the dollar signs and backslashes of inputs
# The built-in preprocessor, and the choice of reader.

# shellcheck source=tests/helpers.bash
source "$BATS_TEST_DIRNAME/helpers.bash"

@test "generated macro-heavy files agree with cpp and libX11" {
    needs cpp xlib
    scripted cpp generated
}

@test "people's files agree with cpp and libX11" {
    needs cpp xlib
    needs_corpus
    scripted cpp corpus "$SHARED/corpus/xresources"
}

@test "--cpp-safe values survive cpp" {
    needs cpp xlib
    scripted xrm cpp_safe
    warns $'linux.a:\t1' "name 'linux.a'" merge --cpp-safe -e 'linux.a: 1'
}

@test "a file goes through cpp only if it, or an include, needs to" {
    put plain 'a: x  y \' '#define NOT a directive'
    put outer 'a: x  y' '#include "inner"'
    put inner '// a comment'
    put app-defaults/App '#define x z' 'a: x  y'
    gives 'x  y #define NOT a directive' query a plain
    gives 'x y' query a outer
    gives 'x  y' query a app-defaults/App
    put .app-defaults/App '#define x z' 'a: x  y' 'okLabel: Schließen'
    gives 'x  y' query a .app-defaults/App
    gives '' lint .app-defaults/App
    gives 'z y' query a -F xrdb app-defaults/App
    gives 'x y' query a -U none -e 'a: x  y'
}

@test "a long working directory can make a file one of app-defaults" {
    local deep
    deep=$(printf '%0200d/%0200d/%0200d/app-defaults' 1 2 3)
    put "$deep/App" '#define x z' 'a: x  y'
    cd "$deep"
    gives 'x  y' query a App
}

@test "an Xresources file is read as xrdb loads it, unless merge wrote it" {
    for line in 'a: 1 /* laptop */' $'a: 1\t// laptop' 'a: 1 /* one */ /* two */ ' $'a: \\\n1 /* laptop */'; do
        put .Xresources "$line"
        gives 1 query a .Xresources
    done
    put .Xresources 'a: two  blanks ' 'b: "two  blanks"' 'c: http://host'
    gives $'two blanks\n"two  blanks"\nhttp://host' query -k a -k b -k c .Xresources
    put other 'b: 2' 'a: 1 /* text */'
    gives '1 /* text */' query a other
    put .Xresources '#include "other"'
    gives 1 query a .Xresources
    resq merge -o .Xresources other
    gives '1 /* text */' query a .Xresources
}

@test "each file starts with fresh macros" {
    put one '#define X 1' 'a: X'
    put two '#define Y 2' 'b: X'
    gives $'a:\t1\nb:\tX' merge one two
}

@test "-D, -U, -I and --symbols take effect in order" {
    put symbols '-DWIDTH=1280' '-DVENDOR="The X Folk"' '-DCOLOR'
    put lib/theme 't: found'
    put db '#include <theme>' 'a: WIDTH VENDOR COLOR F(2) ONE'
    gives '3840 The X Folk COLOR 2+2 1' query a -DWIDTH=3840 --symbols symbols -UCOLOR '-DF(x)=x+x' -DONE -I lib db
    refuses 'given with -I' query t db
    refuses 'xrdb -symbols' query a --symbols db db
    refuses 'does not name a macro' query a -D 1x db
}

@test "a test of a display symbol warns unless it is given" {
    put db '#ifdef COLOR' 'a: 1' '#else' 'a: 2' '#endif'
    warns 2 '-D or --symbols' query a db
    gives 1 query a -DCOLOR db
    gives 2 query a -UCOLOR db
}

@test "entries keep their line through includes, continuations, comments and calls" {
    put inc '#define F(a, b) \' '  a b' '/* one' 'two */ x: F(1,' '  2)' 'y: 1 \' '2' 'z: __LINE__ __FILE__'
    put db '#include "inc"' 'w: 1'
    gives $'db:2\tw:\t1\ninc:4\tx:\t1 2\ninc:6\ty:\t1 2\ninc:8\tz:\t8 "inc"' dump --origin db
}

@test "guards and #pragma once let a file be included again" {
    put guarded '#ifndef G' '#define G' '#include "guarded"' 'a: 1' '#endif'
    put once '#pragma once' '#include "once"' 'b: 2'
    gives $'a:\t1\nb:\t2' merge -F xrdb guarded once
}

@test "variadic macros drop the comma, and can be named" {
    put db '#define L(f, ...) f(0, ## __VA_ARGS__)' '#define N(rest...) [rest]' 'a: L(x) L(x,1,2) N(1, 2)'
    gives 'x(0) x(0,1,2) [1, 2]' query a db
}

@test "what cpp would damage stays as written" {
    put db '#define URL file:///a//b' '! /* no comment' '  ! indented: too' 'a: URL unix pics/*.png // gone' 'b: 1'
    gives $'a:\tfile:///a//b unix pics/*.png\nb:\t1' merge db
}

@test "a backslash that survives preprocessing continues the entry" {
    put db '// cpp' 'a: 1\/**/' '2'
    gives 12 query a db
}

@test "faults are errors with their line, and leave no result" {
    while IFS='|' read -r line message; do
        printf 'a: 1\n#define F(x) x\n%b\n' "$line" >db
        refuses "$message" query a db
        contains "$err" db:3:
        warns 1 "$message" query a --keep-going db
    done <<'END'
#include "gone"|cannot include
#error stop here|stop here
#if 0\nb: 2|no #endif
#if 0\n#include "db"|no #endif
#if 1 +\nb: 2\n#endif|operand is missing
#if (1\nb: 2\n#endif|lacks its
#if 1 ? 2\nb: 2\n#endif|lacks its
#if 1/0\nb: 2\n#endif|divides by zero
#if 1.5\nb: 2\n#endif|whole
#if "a"\nb: 2\n#endif|strings
#if 1 2\n#if 1\nb: 2\n#endif\n#endif|operator is missing
#if defined\nb: 2\n#endif|needs a macro
#ifdef\n#define B 2\n#endif|needs a macro
# if you like\nb: 2|start it with !
b: 1 /* open\nc: 2|never closed
b: F(1|not closed
END
}

@test "nothing but #endif may follow #else" {
    for second in '#else' '#elif 1'; do
        put db '#if 0' 'a: 1' '#else' 'a: 2' "$second" 'a: 3' '#endif'
        refuses "db:5:1: error: ${second% *} after #else" query a db
        warns 2 'after #else' query a --keep-going db
    done
}

@test "a conditional ends in the file in which it began" {
    put part '#endif' '#if 0'
    put db '#if 1' '#include "part"' 'a: 1' '#endif'
    finds '1 directive,2 directive' db
    warns 1 'part:1:' query a --keep-going db
}

@test "the parser tells which condition kept a line out" {
    put db '#ifdef A' '*.a: 1 /* c */' '! b: comment' '#if 1' 'c: \' ' 2' '#endif' '#elif 1' 'd: 3' '#else' 'e: 4' 'no colon' '#endif'
    same "$(readback skipped db)" $'db:2 *a=1: db:1 is false\ndb:5 c=2: db:1 is false\nd\t3\ndb:11 e=4: db:8 is true'
}

# survives_fix LINE...: after --fix, xrdb loads the same entries from an Xdefaults of these lines.
# The first line shows that --fix has done what it safely can.
survives_fix() {
    put Xdefaults '# mend me' "$@"
    readback damage Xdefaults | cut -f 1 >before
    resq lint --fix --severity note Xdefaults >/dev/null 2>&1 || [[ $? -eq 1 ]]
    readback damage Xdefaults | cut -f 1 | diff before -
    same "$(head -n 1 Xdefaults)" '! mend me'
}

@test "a fix opens no C comment, and makes no line run on" {
    survives_fix '*background: black // see themes/*.xr' 'Xft.dpi: 96'
    survives_fix '*background: black /* c:\ */' 'Xft.dpi: 96'
    survives_fix 'a.width: 1\ ! c' 'Xft.dpi: 96'
    survives_fix '#define N 1' 'a.width: N /* so! */ ! c' 'Xft.dpi: 96'
    survives_fix '! a \' 'a.width: 1 ! c' 'Xft.dpi: 96' '#undef N'
}

@test "a fix makes no comment of a line that works" {
    put theme '*color0: red'
    for line in '#import "theme"' '# import "theme"' '#include_next "theme"' '# pragma once' '#line 5' '#!/usr/bin/xrdb' '#override <Key>a: f()'; do
        put Xdefaults "$line" 'a: 1'
        resq lint --fix Xdefaults || [[ $? -eq 1 ]]
        holds Xdefaults "$line" 'a: 1'
    done
    put Xdefaults '# import the colours' 'a: 1'
    resq lint --fix Xdefaults
    holds Xdefaults '! import the colours' 'a: 1'
}

@test "a fix cuts no translation table" {
    put Xdefaults 'XTerm*translations: \ ' '#override <Key>a: ignore()'
    finds '1 broken-continuation' Xdefaults
    resq lint --fix Xdefaults
    gives '#override <Key>a: ignore()' query XTerm.translations Xdefaults
    put Xdefaults 'a.text: one \ ' '# two'
    misses lint --diff Xdefaults
}

@test "lint finds cpp's damage in the lines as cpp joins them" {
    put db 'a: lin\' 'ux' 'b: x\n\' 'linux' 'c: 10µm'
    finds '1 cpp-damage' db
    put db '#undef linux' '#define unix unix' 'a: linux unix' '! a/* "b */ /* c' '! "a/*"'
    finds '4 cpp-damage' db
}

@test "a bad definition or call costs only its line" {
    for line in '#define F(x,x) 1' '#define F(x 1' '#define F(1) 1' '#define F(x) #y' '#define F ## x' '#undef' '#warning hm' 'b: G(1,2)'; do
        put db '#define G(x) x' "$line" 'a: 1'
        warns $'a:\t1' db:2: merge db
    done
}

@test "an edit's check sees a display's symbols as placeholders, and stops at a missing include" {
    put db 'a: COLOR WIDTH __GNUC__ "COLOR"' '*.x: 1' '*x: 2' '#include "gone"' 'b: 1'
    same "$(readback damage db WIDTH=640)" $'a\t<COLOR> 640 <__GNUC__> "COLOR"\n*.x\t1\n*x\t2'
}

@test "an edit's check reads all arms of a conditional that depends on the display" {
    put theme 'included: 1'
    put db '#if 0' 'no: 1' '#elif WIDTH > 9' '#include "theme"' '#define INK red' '#else' 'narrow: 1' '#endif' \
        'ink: INK' '#ifndef INK' 'plain: 1' '#endif' '#undef INK' 'sure: INK'
    same "$(readback arms db | tr '\t' '|')" 'included|1|arm of WIDTH at db:3
narrow|1|arm of WIDTH at db:3
ink|red|value of WIDTH at db:3
plain|1|arm of WIDTH at db:10
sure|INK'
    same "$(readback arms db WIDTH=10)" $'included\t1\nink\tred\nsure\tINK'
}

@test "a conditional is undecided only if the display can change its outcome" {
    while IFS=';' read -r condition wanted; do
        put db "#if $condition" 'a: yes' '#else' 'a: no' '#endif'
        same "$condition: $(readback arms db | cut -f 2 | xargs)" "$condition: $wanted"
    done <<'END'
defined COLOR && defined DARK;no
1 || WIDTH;yes
0 ? WIDTH : 1;yes
!defined COLOR;yes no
-WIDTH || 0;yes no
WIDTH ? 0 : 1;yes no
100 / WIDTH;yes no
defined __x86_64__;yes no
defined __THEME_H__;no
END
}

@test "a faulty directive that costs xrdb nothing is a warning" {
    while IFS='|' read -r line message; do
        printf '#define N 1\na: N\n%b\n' "$line" >db
        warns $'a:\t1\nb:\t2' "$message" merge db
        contains "$err" db:3:
        refuses "$message" merge --strict db
        shows ': error: ' lint db
    done <<'END'
#endif\nb: 2|#endif without #if
#elif 1\nb: 2|#elif without #if
# else use black\nb: 2|start it with !
# error colours\nb: 2|start it with !
# include colours\nb: 2|names no file
#if 1\nb: 2|no #endif
#if 0\nb: 1\n#else\nb: 2|no #endif
#if 1 +\n! nothing\n#else\nb: 2\n#endif|operand is missing
#ifdef\n#endif\nb: 2|needs a macro
b: 2 /* open\nto the end|never closed
END
    put db '#if 1' 'a: 1' '#else' 'a: 2' '#else' '#endif'
    warns 1 'db:5:1: warning: #else after #else' query a db
    put db 'a: 1' '#if 1' '#  error meant' '#endif'
    refuses meant query a db
}

@test "lint places what __LINE__ and __FILE__ are joined to" {
    put db '#define A' 'a:__LINE__' 'b: .__LINE__' 'c:__FILE__'
    exits 1 resq lint db
    same "$out" "db:3:5: warning: xrdb puts a blank between '.' and '3' [cpp-damage]"
}

@test "#import reads a file once, and #include_next goes on along the directories" {
    put part 'a: N'
    put db '#define N 1' '#import "part"' '#undef N' '#define N 2' '#import "part"' '#include "part"' '# import the rest'
    gives 1 query a db
    put db '#include "part"' 'a: 3' '#import "part"' '#import "db"'
    gives 3 query a db
    put db '#import "part"'
    gives N query a db
    put db '#import part' 'a: 4'
    warns 4 'this #import names no file' query a db

    put theme 'own: 1' '#include_next "theme"'
    put one/theme 'one: 1' '#include_next <theme>'
    put two/theme 'two: 1'
    put db '#include_next "theme"'
    gives $'one:\t1\nown:\t1\ntwo:\t1' merge -I one -I two db
    refuses 'no further directory' merge -I one db
}

@test "__has_include tells whether a file can be included" {
    put local 'a: 1'
    put lib/my-theme.ad 'b: 1'
    while IFS=';' read -r condition wanted; do
        put db '#define FILE "local"' '#define theme none' "#if $condition" 'a: yes' '#else' 'a: no' '#endif'
        gives "$wanted" query a -I lib db
    done <<'END'
__has_include("local");yes
__has_include ( "absent" );no
__has_include(FILE) && !__has_include(<local>);yes
__has_include(<my-theme.ad>);yes
__has_include("lib");no
__has_include_next("local");yes
defined __has_include;yes
END
    for operand in '' '(local)' '("local"' '(<local)'; do
        put db "#if __has_include$operand" 'a: 1' '#endif'
        refuses 'malformed: __has_include' query a db
    done
}

@test "#line changes __LINE__ and __FILE__ in its own file, but no origin" {
    put part 'b: __LINE__ __FILE__'
    put db '#define N 70' '#line N "other"' 'a: __LINE__ __FILE__' '#include "part"' '# line 2 of the list' 'c: __LINE__' '#line 1' 'd: __LINE__ __FILE__'
    gives $'db:3\ta:\t70 "other"\npart:1\tb:\t1 "part"\ndb:6\tc:\t73\ndb:8\td:\t1 "other"' dump --origin db
}

@test "directives work inside a call that runs over several lines" {
    put db '#define PAIR(a, b) a b' 'x: PAIR(1,' '#ifdef DARK' 'black' '#else' '#define W white' 'W' '#endif' ')' 'y: 2'
    gives $'x:\t1 white\ny:\t2' merge db
    gives $'x:\t1 black\ny:\t2' merge -DDARK db
    put part 'z: 3'
    put db '#define F(a) a' 'x: F(1' '#include "part"' ')'
    refuses 'not closed before an include' merge db
}

@test "a test of one of the compiler's macros warns unless it is given" {
    put db '#ifdef __x86_64__' 'a: 64' '#else' 'a: 32' '#endif'
    warns 32 'depends on __x86_64__' query a db
    gives 64 query a -D__x86_64__ db
    gives 32 query a -U__x86_64__ db
    put db '#ifndef __MY_THEME_H__' 'a: __bold__' '#endif' 'b: __VERSION__'
    gives __bold__ query a db
    finds '4 cpp-damage' db
}

@test "every macro that GNU cpp predefines is known" {
    needs cpp
    cpp -dM -x c /dev/null >predefined
    grep -q __x86_64__ predefined && ! grep -q __clang__ predefined || skip 'is for GNU cpp on x86-64'
    awk '{ sub(/\(.*/, "", $2); print "a" NR ": " $2 }' predefined >db
    readback damage db >result
    same "$(grep -cE $'\t(1|<.*>)$' result)" "$(wc -l <db)"
}

@test "a comment can start straight after a word of a directive" {
    put db '#define C red/* two' ' lines: 1 */' '#ifdef C/* two' '#else */' 'b: C' '#endif/*' 'c: 1 */'
    gives $'b:\tred' merge db
    put db '#define G pics/*.png' 'a: G' '/* a comment of its own */' 'b: x/* text' 'c: 1 */'
    gives $'a:\tpics/*.png\nb:\tx/* text\nc:\t1 */' merge db
    finds '1 cpp-damage,4 cpp-damage' db
}

@test "of the symbols of two screens, the first screen's count" {
    put symbols '# screen 0 symbols' -DWIDTH=1280 '' '# screen 1 symbols' -DWIDTH=640 -DCOLOR
    gives '1280 COLOR' query --symbols symbols w -e 'w: WIDTH COLOR'
    put symbols '# my symbols' -DWIDTH=1280
    refuses 'xrdb -symbols' query --symbols symbols w -e 'w: WIDTH'
}

@test "what xrdb -query prints for two screens is not preprocessed again" {
    put db '! screen-independent resources' $'a:\tx  WIDTH // y' $'b:\tany' '' '! screen 0 resources' '#if SCREEN_NUM == 0' $'b:\t0  /* 0 */' '#endif' \
        '' '! screen 1 resources' '#if SCREEN_NUM == 1' $'b:\t1' '#endif'
    gives $'a:\tx  WIDTH // y\nb:\t0  /* 0 */' merge <db
    gives $'a:\tx  WIDTH // y\nb:\t1' merge -DWIDTH=9 -DSCREEN_NUM=1 db
    gives any query b -DSCREEN_NUM=2 db
    gives 1 query b -F xlib db
    gives 'x WIDTH' query a -F xrdb -DSCREEN_NUM=0 db
    echo '#define MINE' >>db
    gives 'x WIDTH' query a -DSCREEN_NUM=0 db
}

@test "character constants in a condition have the values that cpp gives them" {
    local condition
    for condition in "'\\1011' == 0x4131" "'\\e' == 27" "L'\\x100' == 256" "u'a' - 98 > 0" "'a' - 98 < 0"; do
        put db "#if $condition" 'a: yes' '#endif'
        same "$(resq query a db)" yes
    done
}
