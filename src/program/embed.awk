# Turns the catalogue's files into the C arrays that embedded.h declares, and refuses a faulty file.
# All parsing and indexing happens here, so that resq does none of it when it runs. LC_ALL=C must be
# set, so that lengths count bytes.
#
#     awk -f embed.awk xt-widgets.tsv open.tsv words.tsv data/*.tsv defaults/*.tsv meanings/*.tsv

function fail(file, line, problem) {
    printf "%s:%d: %s\n", file, line, problem | "cat >&2"
    failed = 1
}

function is_among(word, words) {
    return index(" " words " ", " " word " ") > 0
}

# The offset of a string in embedded_strings, where each is kept once.
function offset(text) {
    if (!(text in offsets)) {
        offsets[text] = string_bytes
        strings[++string_count] = text
        string_bytes += length(text) + 1
    }
    return offsets[text]
}

# The same as chain_of() in catalogue.c.
function chain_of(word,    hash, letter, i) {
    hash = 0
    for (i = 1; i <= length(word); i++) {
        letter = index("abcdefghijklmnopqrstuvwxyz", tolower(substr(word, i, 1)))
        if (letter > 0)
            hash = (hash * 31 + letter) % CHAINS
    }
    return hash
}

# Cuts a path at its dots, but not at those of a range. Returns the number of levels.
function split_path(path, levels,    count, i) {
    gsub(/[.][.]/, "\t", path)
    count = split(path, levels, "[.]")
    for (i = 1; i <= count; i++)
        gsub(/\t/, "..", levels[i])
    return count
}

function join_levels(levels, first, last,    path) {
    for (path = ""; first <= last; first++)
        path = path (path == "" ? "" : ".") levels[first]
    return path
}

# Rows are stored without the program's own level, if it has one.
function first_kept_level() {
    return (program_count, "names") in header && header[program_count, "names"] == "" ? 1 : 2
}

# Checks the current line, and leaves its parts in names[], classes[], depth, trait and is_fatal.
function split_row() {
    depth = split_path($1, names)
    trait = $5
    is_fatal = sub(/(^|,)fatal$/, "", trait)
    if (NF != 4 && NF != 5)
        fail(FILENAME, FNR, "a row has four columns, or five with a trait")
    else if (trait != "" && !is_among(trait, TRAITS) || NF == 5 && ($3 ~ /^@/ || FILENAME == ARGV[1]))
        fail(FILENAME, FNR, "unknown trait, or one for a block")
    else if (split_path($2, classes) != depth)
        fail(FILENAME, FNR, "the two paths differ in length")
    else if (!is_among($4, "seen lazy build later extension gone inert"))
        fail(FILENAME, FNR, "unknown status")
    else if ($3 ~ /^@/ && !($3 in block_size))
        fail(FILENAME, FNR, "no such block in xt-widgets.tsv")
    else if ($3 !~ /^@/ && depth < first_kept_level())
        fail(FILENAME, FNR, "a path has at least two levels, unless the header names is -")
}

function link(chain, row) {
    links[program_count, chain] = links[program_count, chain] (row - first_row[program_count]) ", "
    link_counts[program_count, chain]++
}

function add_row(parent, name, parent_class, class, type, status,    row) {
    if (status == "inert" && (program_count, parent, name) in row_at) {
        row = row_at[program_count, parent, name]
    } else {
        row = row_at[program_count, parent, name] = row_count++
        link(name ~ /[*?,]/ ? CHAINS : chain_of(name), row)
        if (name !~ /[*?,]/ && chain_of(class) != chain_of(name))
            link(chain_of(class), row)
    }
    rows[row] = offset(parent) ", " offset(name) ", " offset(parent_class) ", " offset(class) ", " \
        offset(type) ", ROW_" toupper(status) ", TRAIT_" toupper(trait == "" ? "none" : trait) \
        ", " is_fatal
}

function read_row(    row, i) {
    split_row()
    if ($3 !~ /^@/) {
        add_row(join_levels(names, first_kept_level(), depth - 1), names[depth],
            join_levels(classes, first_kept_level(), depth - 1), classes[depth], $3, $4)
        return
    }
    for (i = 1; $3 in block_size && i <= block_size[$3]; i++) {
        split(block_rows[$3, i], row, "\t")
        add_row(join_levels(names, 2, depth), row[1], join_levels(classes, 2, depth), row[2],
            row[3], $4 == "seen" ? row[4] : $4)
    }
}

function read_block_row() {
    split_row()
    if (depth != 2)
        fail(FILENAME, FNR, "a block's row has one level")
    block_rows[names[1], ++block_size[names[1]]] = names[2] "\t" classes[2] "\t" $3 "\t" $4
}

function read_words(    words, count, i) {
    if (NF != 2)
        fail(FILENAME, FNR, "a row has two columns")
    if (!($1 in word_lists))
        list_names[++list_count] = $1
    count = split($2, words, " ")
    for (i = 1; i <= count; i++) {
        if (length(words[i]) > LONGEST_WORD)
            fail(FILENAME, FNR, "a word has at most " LONGEST_WORD " bytes")
        word_lists[$1] = word_lists[$1] "{" literal(words[i]) "}, "
    }
}

function read_header(    key, value) {
    key = substr($0, 3, index($0, ":") - 3)
    value = substr($0, index($0, ":") + 2)
    if (!is_among(key, TEXTS " " REQUIRED " package language terminal rows note columns"))
        fail(FILENAME, FNR, "unknown header")
    else if (key in choices && !is_among(value, choices[key]))
        fail(FILENAME, FNR, key " must be one of: " choices[key])
    else if (key in shapes && value !~ shapes[key])
        fail(FILENAME, FNR, key " does not have the form that README gives")
    if (is_among(key, REPEATED))
        value = header[program_count, key] value "\n"
    header[program_count, key] = value == "-" ? "" : value
    if (key == "program")
        program_titled[value] = program_count
}

# A file of defaults/ or meanings/ is kept as text, for the program whose data file has its name.
function read_note(    parts, count) {
    count = split(FILENAME, parts, "/")
    if (NF != 2)
        fail(FILENAME, FNR, "a row has two columns")
    else if (!(parts[count] in program_of_file))
        fail(FILENAME, FNR, "data/ has no file of this name")
    else
        notes[program_of_file[parts[count]], parts[count - 1]] = \
            notes[program_of_file[parts[count]], parts[count - 1]] $0 "\n"
}

function begin_program(    parts, count) {
    files[++program_count] = FILENAME
    first_row[program_count] = row_count
    count = split(FILENAME, parts, "/")
    program_of_file[parts[count]] = program_count
}

function check_headers(program,    keys, i) {
    for (i = split(REQUIRED, keys, " "); i > 0; i--)
        if (!((program, keys[i]) in header))
            fail(files[program], 1, "the header " keys[i] " is missing")
    if ((program, "rows") in header && !(header[program, "rows"] in program_titled))
        fail(files[program], 1, "the header rows names no program")
    if (header[program, "reader"] == "urxvt" && split(header[program, "asks"], keys, " ") != 2)
        fail(files[program], 1, "the reader urxvt needs two words in the header asks")
    if (split(header[program, "asks"], keys, " ") > 2)
        fail(files[program], 1, "the header asks has at most two words")
    if (header[program, "names"] header[program, "command"] == "")
        fail(files[program], 1, "a program without names needs the header command")
}

function print_programs(    texts, text_count, p, owner, i) {
    text_count = split(TEXTS, texts, " ")
    print "const size_t embedded_program_count = " program_count ";"
    print "const struct embedded_program embedded_programs[] = {"
    for (p = 1; p <= program_count; p++) {
        owner = (p, "rows") in header ? program_titled[header[p, "rows"]] : p
        printf "    {"
        for (i = 1; i <= text_count; i++)
            printf "%d, ", offset(header[p, texts[i]])
        printf "PROGRAM_READER_%s, VALUES_%s, LIST_%s, %d, ", toupper(header[p, "reader"]),
            toupper(header[p, "values"]), toupper(header[p, "list"]), (p, "language") in header
        printf "%d, ", (p, "terminal") in header
        printf "%d, %d, %d},\n", owner - 1, first_row[owner], first_row[owner + 1] - first_row[owner]
    }
    print "};"
}

function print_notes(    p) {
    print "const struct embedded_notes embedded_notes[] = {"
    for (p = 1; p <= program_count; p++)
        print "    {" offset(notes[p, "defaults"]) ", " offset(notes[p, "meanings"]) "},"
    print "};"
}

function print_rows(    row) {
    print "const struct embedded_row embedded_rows[] = {"
    for (row = 0; row < row_count; row++)
        print "    {" rows[row] "},"
    print "};"
}

function print_chains(    p, chain, start) {
    print "_Static_assert(HASHED_CHAINS == " CHAINS ", \"embed.awk and embedded.h must agree\");"
    print "const uint32_t embedded_chain_starts[] = {"
    for (p = 1; p <= program_count; p++) {
        for (chain = 0; chain <= CHAINS; chain++) {
            printf "%d,%s", start, chain % 16 == 15 ? "\n" : " "
            start += link_counts[p, chain]
        }
    }
    print start "};"
    print "const uint32_t embedded_chain_rows[] = {"
    for (p = 1; p <= program_count; p++)
        for (chain = 0; chain <= CHAINS; chain++)
            if ((p, chain) in links)
                print "    " links[p, chain]
    print "};"
}

function literal(text,    escaped, i, c) {
    for (i = 1; i <= length(text); i++) {
        c = substr(text, i, 1)
        escaped = escaped (c == "\n" ? "\\n\"\n    \"" : (index("\\\"?", c) ? "\\" : "") c)
    }
    return "\"" escaped "\\0\""
}

function print_strings(    i) {
    print "const char embedded_open_names[] = " literal(substr(open_names, 2)) ";"
    print "const char embedded_strings[] ="
    for (i = 1; i <= string_count; i++)
        print "    " literal(strings[i])
    print ";"
}

function print_words(    i) {
    print "#include \"program/words.h\""
    print "_Static_assert(LONGEST_LISTED_WORD == " LONGEST_WORD ", \"embed.awk and words.h must agree\");"
    for (i = 1; i <= list_count; i++)
        print "const struct listed_word words_" list_names[i] "[] = {" word_lists[list_names[i]] "{\"\"}};"
}

BEGIN {
    FS = "\t"
    CHAINS = 509
    LONGEST_WORD = 15
    REQUIRED = "program names classes reader values list"
    # In the order of struct embedded_program.
    TEXTS = "program command names classes main asks environment menus twins " \
        "built-in replaced swapped extensions verbatim verbatim-reader caveat remark"
    REPEATED = "built-in replaced"
    TRAITS = "exact pattern face prefixed keys name names path typing"
    choices["reader"] = "Xt urxvt Emacs XGetDefault server xcb none"
    choices["language"] = "locale"
    choices["terminal"] = "yes"
    choices["values"] = "xt urxvt xft xlib"
    choices["list"] = "closed extensible open retired"
    shapes["built-in"] = "^[^ :]+: "
    shapes["replaced"] = "^[^ ]+ by [^ ]+( unless [^ ]+)?$"
    shapes["swapped"] = "^[^ ]+ and [^ ]+ by [^ ]+$"
    row_count = string_bytes = 0
}

FILENAME == ARGV[1] { if ($0 !~ /^(#|$)/) read_block_row(); next }
FILENAME == ARGV[2] { if ($0 !~ /^(#|$)/) open_names = open_names " " $1; next }
FILENAME == ARGV[3] { if ($0 !~ /^(#|$)/) read_words(); next }
FILENAME ~ /(defaults|meanings)\/[^\/]*$/ { if ($0 !~ /^(#|$)/) read_note(); next }
FNR == 1 { begin_program() }
/^# [a-z-]+: / { read_header() }
!/^(#|$)/ { read_row() }

END {
    first_row[program_count + 1] = row_count
    for (program = 1; program <= program_count; program++)
        check_headers(program)
    if (failed)
        exit 1
    print "/* Written by src/program/embed.awk. Edit the files that it reads. */"
    print "#include \"program/embedded.h\""
    print_programs()
    print_notes()
    print_rows()
    print_chains()
    print_strings()
    print_words()
}
