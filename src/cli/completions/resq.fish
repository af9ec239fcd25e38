# Completion of resq for fish.

function __resq_option --argument-names subcommands
    complete -c resq -n "__fish_seen_subcommand_from $subcommands" $argv[2..]
end

# Prints the argument of -p, and then "named" if the query has its NAME already.
function __resq_scan
    argparse --ignore-unknown p/program= k/key=+ batch= template= c/class= d/default= e/entry=+ F/format= O/output= \
        D/define=+ U/undefine=+ I/include-dir=+ as= color= display= encoding= prefer= prefix= symbols= \
        -- (commandline -opc) $argv 2>/dev/null
    and set -q _flag_program
    or return
    echo $_flag_program
    if set -q _flag_key; or set -q _flag_batch; or set -q _flag_template; or test (count (string match -v -- '-*' $argv)) -gt 2
        echo named
    end
end

function __resq_wants_name
    __fish_seen_subcommand_from query; and test (count (__resq_scan)) -eq 1
end

# The stand-in completes a -k whose argument is still being typed.
function __resq_resources
    set -l found (__resq_scan stand-in)
    and resq dump --describe --no-server -q -p $found[1] 2>/dev/null | cut -f 1,5
end

function __resq_rules
    resq lint --list-rules | string split -f 1 ' '
end

complete -c resq -n __resq_wants_name -f -a '(__resq_resources)'
complete -c resq -n __fish_use_subcommand -f -a query -d 'the value that a program would get'
complete -c resq -n __fish_use_subcommand -f -a merge -d 'one database from many'
complete -c resq -n __fish_use_subcommand -f -a dump -d 'list, filter and export entries'
complete -c resq -n __fish_use_subcommand -f -a lint -d 'what is wrong, and how to mend it'

__resq_option query -s k -l key -x -a '(__resq_resources)' -d 'ask for NAME instead of an operand; repeatable'
__resq_option 'query dump' -s c -l class -x -d 'the class path of the name before it'
__resq_option query -s g -l guess-class -d 'let xterm find XTerm'
__resq_option 'query merge dump' -s s -l scope -x -d 'the stanza or .dt record'
__resq_option 'query merge dump' -l nth -x -d 'the Nth of the stanzas with that name'
__resq_option 'query merge dump' -l kind -x -a 'attributes criteria action' -d 'only .dt attributes, criteria or action'
__resq_option query -s d -l default -x -d 'print VALUE on a miss, and exit 0'
__resq_option query -l as -x -a 'boolean number color hex rgb rgba string dirname char short list array enum: bitfield: alias:' -d 'convert: boolean, number, color, hex, rgb, list, ...'
__resq_option query -l batch -r -d 'answer a query a line: NAME[<tab>CLASS]'
__resq_option query -l template -r -d 'print FILE with each {{NAME}} filled in'
__resq_option query -l explain -d 'say which line decides, and why'
__resq_option query -s 0 -l null -d 'end answers, and paths, with a NUL'
__resq_option query -l type-of -r -d 'the CDE data type of PATH; - is a buffer'
__resq_option query -l buffer-name -x -d 'the name of that buffer'
__resq_option query -l paths-from -r -d 'the data type of each path in FILE'
__resq_option query -l action -x -d 'the CDE action record chosen for NAME'
__resq_option query -l arg-type -x -d 'the data type of its first argument'
__resq_option query -l arg-class -x -a 'FILE BUFFER' -d 'its class: FILE or BUFFER'
__resq_option query -l arg-mode -x -a 'w !w' -d 'its mode: w or !w'
__resq_option query -l arg-count -x -d 'how many arguments there are'
__resq_option 'query merge' -s o -l output-file -r -d 'write the result to FILE, all at once'
__resq_option merge -l into -r -d 'edit FILE in place, and keep all else in it'
__resq_option merge -l remove -x -d 'leave NAME out; repeatable'
__resq_option merge -l theme -r -d 'one more input, which is made to take effect'
__resq_option merge -l add -d 'with --into: add lines beside those of their key'
__resq_option merge -l remove-match -x -d 'leave out the names that match; repeatable'
__resq_option merge -l remove-scope -x -d 'leave a stanza or record out; repeatable'
__resq_option merge -s n -l dry-run -d 'with -o, --into or --load: only print a diff'
__resq_option merge -l load -d 'store the result in the X server'
__resq_option merge -l cpp-safe -d 'escape values to survive xrdb\'s cpp'
__resq_option dump -l match -x -d 'only names that match GLOB; repeatable'
__resq_option dump -l app -x -d 'only resources that can apply to NAME'
__resq_option dump -l origin -d 'add each entry\'s file and line'
__resq_option dump -l all -d 'add the overridden entries'
__resq_option dump -l palette -d 'the terminal colours; -O osc recolours a terminal'
__resq_option dump -l against -r -d 'what differs in meaning from FILE'
__resq_option dump -l effective -d 'with -p: the value that each look-up gets'
__resq_option dump -l describe -d 'with -p: each resource, its default and meaning'
__resq_option dump -l layers -d 'with -p: where the program finds its resources'
__resq_option dump -l catalogue -d 'list the known programs; with -p, its resources'
__resq_option dump -l generated -d 'add the records that CDE makes for actions'
__resq_option lint -l severity -x -a 'note warning error' -d 'show from note, warning (default) or error'
__resq_option lint -l disable -x -a '(__fish_complete_list , __resq_rules)' -d 'do not report these rules'
__resq_option lint -l exclude -r -d 'leave out names and paths that match; repeatable'
__resq_option lint -l stdin-name -r -d 'check standard input as if it were PATH'
__resq_option lint -l fix -d 'apply the mends that have one right answer'
__resq_option lint -l diff -d 'print those mends as a patch'
__resq_option lint -l list-rules -d 'list the rules'
complete -c resq -s O -l output -x -a 'text json' -d 'the form of the output'
__resq_option 'query merge dump' -s O -l output -x -a 'tsv sh' -d 'the form of the output'
__resq_option dump -s O -l output -x -a osc -d 'with --palette: recolour a terminal'
__resq_option 'query merge dump' -l prefix -x -d 'start shell variables with P, not resq_'
complete -c resq -s F -l format -x -a 'xrm xlib xrdb dt cde stanza aix tunables mq ini configparser desktop fail2ban git mysql php samba systemd wireguard' -d 'xrm, xlib, xrdb, dt, cde, stanza, aix, ini, git, ...'
complete -c resq -s e -l entry -x -d 'one more input, which wins; repeatable'
complete -c resq -s D -l define -x -d 'define a macro'
complete -c resq -s U -l undefine -x -d 'undefine a macro'
complete -c resq -s I -l include-dir -x -a '(__fish_complete_directories)' -d 'also look for included files in DIR'
complete -c resq -l symbols -r -d 'macros as xrdb -symbols prints them'
complete -c resq -s S -l server -d 'read the X server\'s resources, below the FILEs'
complete -c resq -l display -x -d 'the same for display D, not $DISPLAY'
complete -c resq -l login -d 'read what a graphical login would load'
complete -c resq -s p -l program -x -a '(resq dump --catalogue)' -d 'build the database that this program builds'
complete -c resq -l no-server -d 'with -p: the server holds nothing'
complete -c resq -l search-path -d 'read the .dt files of CDE\'s search path'
complete -c resq -l prefer -x -a 'first last' -d 'which input wins: first or last'
complete -c resq -l encoding -x -d 'convert the files from NAME to UTF-8'
complete -c resq -l strict -d 'treat warnings as errors'
complete -c resq -l keep-going -d 'treat errors as warnings'
complete -c resq -s q -l quiet -d 'print no warnings or hints'
complete -c resq -l color -x -a 'auto always never' -d 'auto, always or never'
complete -c resq -s h -l help -d 'print this help'
complete -c resq -l version -d 'print the version'
