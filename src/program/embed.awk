# Turns the catalogue's files into the C arrays that embedded.h declares, and refuses a file that
# catalogue.c could not read. Run it with LC_ALL=C, so that lengths count bytes.
#
#     awk -f embed.awk xt-widgets.tsv open.tsv data/*.tsv

function fail(file, line, problem) {
    printf "%s:%d: %s\n", file, line, problem | "cat >&2"
    failed = 1
}

function is_among(word, words) {
    return index(" " words " ", " " word " ") > 0
}

# Appends a line to one of the arrays.
function add(array, text,    literal, i, c) {
    literal = ""
    for (i = 1; i <= length(text); i++) {
        c = substr(text, i, 1)
        literal = literal (c == "\t" ? "\\t" : index("\\\"?", c) ? "\\" c : c)
    }
    lines[array, ++line_count[array]] = literal
    bytes[array] += length(text) + 1
}

function print_array(array,    i) {
    printf "\nconst char embedded_%s[] =\n", array
    for (i = 1; i <= line_count[array]; i++)
        printf "    \"%s\\n\"\n", lines[array, i]
    print "    \"\";"
}

function levels(path,    parts) {
    gsub(/[{][^}]*[}]/, "x", path)
    return split(path, parts, "[.]")
}

function start_program() {
    files[++program_count] = FILENAME
    starts = starts (bytes["rows"] + 0) ", "
    if (program_count > 1)
        add("headers", "")
}

function read_header(    key, value) {
    key = substr($0, 3, index($0, ":") - 3)
    value = substr($0, index($0, ":") + 2)
    if (is_among(key, "package note columns"))
        return
    if (!is_among(key, "program names classes reader language main values list rows"))
        fail(FILENAME, FNR, "unknown header")
    else if (key in choices && !is_among(value, choices[key]))
        fail(FILENAME, FNR, key " must be one of: " choices[key])
    header[program_count, key] = value
    if (key == "program")
        is_program[value] = 1
    add("headers", key "\t" value)
}

function check_row() {
    if (NF != 4)
        fail(FILENAME, FNR, "a row has four columns")
    else if (levels($1) != levels($2))
        fail(FILENAME, FNR, "the two paths differ in length")
    else if (!is_among($4, "seen lazy build later extension gone inert"))
        fail(FILENAME, FNR, "unknown status")
    else if ($3 ~ /^@/ && !($3 in is_block))
        fail(FILENAME, FNR, "no such block in xt-widgets.tsv")
    else if ($3 !~ /^@/ && levels($1) < 2)
        fail(FILENAME, FNR, "a path has at least two levels")
}

function read_widget_row(    block) {
    check_row()
    block = substr($1, 1, index($1, ".") - 1)
    if (levels($1) != 2 || (block != last_block && block in is_block))
        fail(FILENAME, FNR, "a block's rows have one level and stand together")
    is_block[block] = 1
    last_block = block
    add("widgets", $0)
}

function check_headers(program,    required, i) {
    split("program names classes reader values list", required, " ")
    for (i in required)
        if (!((program, required[i]) in header))
            fail(files[program], 1, "the header " required[i] " is missing")
    if ((program, "rows") in header && !(header[program, "rows"] in is_program))
        fail(files[program], 1, "the header rows names no program")
}

BEGIN {
    FS = "\t"
    choices["reader"] = "Xt urxvt Emacs XGetDefault server none"
    choices["language"] = "locale"
    choices["values"] = "xt urxvt xft xlib"
    choices["list"] = "closed extensible open retired"
}

FILENAME == ARGV[1] { if ($0 !~ /^(#|$)/) read_widget_row(); next }
FILENAME == ARGV[2] { if ($0 !~ /^(#|$)/) add("open_names", $1); next }
FNR == 1 { start_program() }
/^# [a-z]+: / { read_header() }
!/^(#|$)/ { check_row(); add("rows", $0) }

END {
    for (program = 1; program <= program_count; program++)
        check_headers(program)
    if (failed)
        exit 1
    print "/* Written by src/program/embed.awk. Edit the files that it reads. */"
    print "#include \"program/embedded.h\"\n"
    print "const size_t embedded_program_count = " program_count ";"
    print "const size_t embedded_row_starts[] = {" starts bytes["rows"] "};"
    print_array("headers")
    print_array("open_names")
    print_array("widgets")
    print_array("rows")
}
