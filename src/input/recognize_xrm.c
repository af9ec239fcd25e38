/*
 * "name: value" is also a line of YAML, of a Makefile and of a mail header, and "#define" is also
 * C. So the shape of the lines is not enough: a file also needs a sign that only X resources show,
 * such as the name "*background", or a "!" comment among its entries. The file's own name decides
 * how much else is forgiven, since a file that lint is wanted for has faults.
 */
#include "input/recognize_xrm.h"

#include "base/path.h"
#include "db/xrm.h"
#include "parser/detect.h"
#include "parser/xrm/directive.h"
#include "parser/xrm/xrm.h"
#include "program/catalogue.h"

enum {
    ENTRIES_PER_STRAY = 20, /* in a file with no telling name, after the first stray line */
    MOST_INCLUDES_TRIED = 16,
};

/* What the path says, from least to most. */
enum naming {
    NAMING_NONE,
    NAMING_HINT,  /* .Xresources.d/xterm, app-defaults/XTerm, xresources-dark */
    NAMING_FILE,  /* Xresources.dark, night.ad */
    NAMING_EXACT, /* .Xresources */
};

/* How many lines of each kind a file has. */
struct tally {
    size_t bang_comments;
    size_t directives;
    size_t entries;
    size_t bound_entries;     /* those entries that have "." or "*" in the name */
    size_t slips;             /* lines that were meant as entries, such as "Xft.dpi 96" */
    size_t signs;             /* entries, slips and directives that no other language would have */
    size_t strays;            /* lines that fit no rule */
    size_t code;              /* those strays that are typical of another language */
    struct str_list includes; /* the names in quotes */
};

bool recognize_xrm_name(struct str name)
{
    return str_in(name, ".Xresources Xresources .Xdefaults Xdefaults");
}

static bool mentions_resources(struct str name)
{
    return str_has_text(name, "Xresources") || str_has_text(name, "xresources") ||
           str_has_text(name, "Xdefaults") || str_has_text(name, "xdefaults");
}

/* The name of the directory that holds the file. */
static struct str folder_of(struct arena *arena, struct str path)
{
    struct str directory = path_directory(path);

    if (directory.len == 0 || str_is(directory, "./"))
        return path_name(path_working_directory(arena));
    return path_name(str_head(directory, directory.len - 1));
}

static enum naming judge_path(struct arena *arena, const struct source *source)
{
    struct str path = str_of(source->path);
    struct str name = path_name(path);
    struct str extension = str_skip(name, str_find_last(name, '.') + 1);

    if (recognize_xrm_name(name))
        return NAMING_EXACT;
    if (str_is(detect_by_name(path), "xrm") ||
        str_in_nocase(extension, "xrdb xresources xdefaults"))
        return NAMING_FILE;
    if (mentions_resources(name) || mentions_resources(folder_of(arena, path)))
        return NAMING_HINT;
    return xrm_is_app_defaults(arena, source) ? NAMING_HINT : NAMING_NONE;
}

static bool is_name_byte(char c)
{
    return is_word(c) || is_one_of(c, ".*?-");
}

/* To YAML, make and the shell this would be a comment, and to C an error. */
static bool is_hex_color(struct str value)
{
    struct str digits = str_cut_word(&value);

    return str_eat(&digits, "#") && digits.len >= 3 && str_all(digits, is_hex_digit);
}

/* Those of the X Toolkit that users set most, and a terminal's palette. */
static bool is_common_resource(struct str word)
{
    if (str_in_nocase(word, "background foreground font fontList geometry borderColor borderWidth "
                            "cursorColor reverseVideo translations customization"))
        return true;
    return str_eat(&word, "color") && str_all(word, is_digit);
}

static bool has_camel_case(struct str word)
{
    for (size_t i = 1; i < word.len; i++)
        if (is_lower(word.ptr[i - 1]) && is_upper(word.ptr[i]))
            return true;
    return false;
}

static bool is_known_program(struct str word)
{
    struct catalogue catalogue = {0};
    bool is_known = catalogue_is_open_name(word) || catalogue_find(&catalogue, word) != NULL;

    catalogue_free(&catalogue);
    return is_known;
}

static bool is_x_name(struct str name)
{
    struct str last = xrm_last_component(name);
    size_t star = str_find_last(name, '*');

    if (last.len == name.len || last.len == 0)
        return false;
    /* "colors.background" could be any program's setting. */
    if (is_common_resource(last))
        return star < name.len || !is_lower(name.ptr[0]) ||
               is_known_program(str_head(name, str_find(name, '.')));
    /* A glob has a dot after its star, as "*.o" and "*.example.org" have. */
    if (star < name.len)
        return is_letter(str_at(name, star + 1)) || has_camel_case(last);
    /* A class and a resource: "Emacs.toolBar", "Xft.dpi" or "URxvt.fading", but not "Xlib.h". */
    if (!is_upper(name.ptr[0]) || !is_lower(last.ptr[0]) || last.len < 3)
        return false;
    bool has_two_capitals = is_upper(name.ptr[1]) && is_lower(name.ptr[2]);
    return name.ptr[0] == 'X' || has_two_capitals || has_camel_case(last);
}

static bool is_code(struct str line)
{
    struct str rest = line;
    struct str first = str_cut_word(&rest);

    if (is_one_of(line.ptr[0], "[{}=-`$@%") || is_one_of(str_last(line), ";{}"))
        return true;
    if (str_has_text(line, "<<") || str_has_text(line, "$(") || str_has_text(line, "{{"))
        return true;
    return str_in(first, "xrdb echo exec export cat if fi for done");
}

static void count_hash_line(struct tally *tally, struct str text)
{
    struct directive_line line = xrm_split_directive(text);
    struct str operand = str_ltrim(line.operand, is_blank);

    if (line.directive == DIRECTIVE_INCLUDE && str_eat(&operand, "\"")) {
        tally->directives++;
        VEC_PUSH(&tally->includes, str_cut(&operand, '"'));
        return;
    }
    /* "# define the ports" is a comment. */
    if (line.is_spaced || line.directive == DIRECTIVE_UNKNOWN)
        return;
    tally->directives++;
    if (line.directive == DIRECTIVE_DEFINE) {
        str_cut_word(&operand);
        tally->signs += is_hex_color(operand);
    }
}

/* A line of a translation table that has lost the backslash before it, or the call of a macro. */
static bool is_other_part_of_entry(const struct tally *tally, struct str line)
{
    struct str before_colon = str_head(line, str_find_last(line, ':'));

    if (tally->entries > 0 && before_colon.len < line.len && str_has(before_colon, '<'))
        return str_has(before_colon, '>') && str_has(line, '(');
    return tally->directives > 0 && str_at(line, str_span(line, is_word)) == '(' &&
           str_ends(line, ")");
}

/* Such as "{background}", which a theme generator fills in. */
static bool is_placeholder(struct str value)
{
    value = str_trim(value);
    return str_starts(value, "{") && str_ends(value, "}");
}

/* Whether the line is an entry, or a slip that was meant as one. */
static bool count_setting(struct tally *tally, struct str line)
{
    struct str name = str_head(line, str_span(line, is_name_byte));
    struct str value = str_ltrim(str_skip(line, name.len), is_blank);
    bool is_bound = str_has_any(name, ".*") && xrm_last_component(name).len > 0;

    if (name.len == 0 || str_starts(name, "-") || str_starts(value, ":="))
        return false;
    if (str_eat(&value, ":")) {
        /* A lone "word:" opens a block of YAML or a rule of make. */
        if (!is_bound && value.len == 0)
            return false;
        if (is_placeholder(value) && is_common_resource(xrm_last_component(name)))
            return false;
        tally->entries++;
        tally->bound_entries += is_bound;
        tally->signs += is_x_name(name) || (is_bound && is_hex_color(value));
        return true;
    }
    bool lacks_colon = is_bound && value.len > 0 && !str_starts(value, "(");
    bool has_blank_in_name = str_starts(line, "* ") && str_has(line, ':');
    if (is_code(line) || !(lacks_colon || has_blank_in_name))
        return false;
    tally->slips++;
    tally->signs += is_x_name(name);
    return true;
}

static void count_line(struct tally *tally, struct str written)
{
    struct str line = str_trim(written);

    if (line.len == 0 || str_starts(line, "/*") || str_starts(line, "//"))
        return;
    if (str_starts(line, "!")) {
        tally->bang_comments++;
    } else if (str_starts(line, "#")) {
        count_hash_line(tally, line);
    } else if (!count_setting(tally, line) && !is_other_part_of_entry(tally, line)) {
        bool is_recipe = str_starts(written, "\t");

        tally->strays++;
        tally->code += is_recipe || is_code(line);
    }
}

static struct tally count_lines(struct str text)
{
    struct tally tally = {0};

    while (text.len > 0) {
        struct str line = str_cut(&text, '\n');

        count_line(&tally, line);
        detect_skip_rest_of(line, &text, is_space);
    }
    return tally;
}

static bool has_too_many_strays(const struct tally *tally, enum naming naming)
{
    size_t settings = tally->entries + tally->slips + tally->directives;

    if (naming != NAMING_NONE && tally->code == 0)
        return tally->strays > settings;
    if (naming != NAMING_NONE)
        return tally->strays * ENTRIES_PER_STRAY > tally->signs;
    if (tally->strays == 0)
        return false;
    return tally->code > 0 || tally->signs < 2 || tally->strays > 1 + settings / ENTRIES_PER_STRAY;
}

static bool shows_sign(const struct tally *tally, enum naming naming)
{
    bool has_body = tally->bound_entries + tally->directives > 0;

    if (naming == NAMING_FILE)
        return tally->entries + tally->slips + tally->directives + tally->bang_comments > 0;
    if (naming == NAMING_HINT)
        return has_body || tally->signs + tally->bang_comments > 0;
    /* Among plain pairs such as "title: x", a sign may be a coincidence. */
    if (tally->entries - tally->bound_entries > tally->bound_entries + tally->directives)
        return false;
    return has_body && tally->signs + tally->bang_comments > 0;
}

struct include_search {
    struct reader *reader;
    const struct source *start;
    size_t tries;
};

static bool is_resource_file(struct include_search *search, const struct source *source);

/*
 * A file that says nothing itself is what the files that it includes are. If it has only includes
 * and they lead back to it, it is no working file of any program, and lint may say so.
 */
static bool includes_resources(struct include_search *search, const struct source *source,
                               const struct tally *tally)
{
    struct str directory = path_directory(str_of(source->path));
    bool only_includes = tally->directives == tally->includes.count && tally->entries == 0;

    for (size_t i = 0; i < tally->includes.count && search->tries < MOST_INCLUDES_TRIED; i++) {
        const char *path = path_join(search->reader->arena, directory, tally->includes.items[i]);
        const char *why;

        search->tries++;
        const struct source *included =
            reader_open_included(search->reader, path, source_start(source), &why);
        if (included == NULL)
            continue;
        if (source_is_same_file(included, search->start) ? only_includes
                                                         : is_resource_file(search, included))
            return true;
    }
    return false;
}

static bool is_resource_file(struct include_search *search, const struct source *source)
{
    enum naming naming = judge_path(search->reader->arena, source);

    if (naming == NAMING_EXACT)
        return true;

    struct tally tally = count_lines(source->text);
    bool is_one = !has_too_many_strays(&tally, naming) &&
                  (shows_sign(&tally, naming) || includes_resources(search, source, &tally));
    VEC_FREE(&tally.includes);
    return is_one;
}

bool recognize_xrm(struct reader *reader, const struct source *source)
{
    struct include_search search = {.reader = reader, .start = source};

    return is_resource_file(&search, source);
}
