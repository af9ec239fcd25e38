/*
 * Two questions are put to a file's name and to the tally of its lines. The first is which of
 * resq's formats suits it best, and always has an answer. The second is how far that answer can be
 * trusted, since the file may be anything.
 */
#include "detect/verdict.h"

#include "detect/name.h"
#include "detect/tally.h"

/* Comments do not count towards these, since a file may open with hundreds. */
enum { FIRST_LINES = 3, OPENING_LINES = 100 };

/* With more faulty lines, a file has to show in some other way that it is in its format. */
enum { MOST_SLIPS = 10 };

static const char other_text[] = "text of another kind";

static bool is_comment_marker(char c)
{
    return is_one_of(c, "!#*;/");
}

static struct str declared_format(struct str text)
{
    struct str line = str_ltrim(str_cut(&text, '\n'), is_blank);

    if (!is_comment_marker(str_at(line, 0)))
        return STR("");
    line = str_ltrim(str_ltrim(line, is_comment_marker), is_blank);
    if (!str_eat(&line, "resq: "))
        return STR("");
    line = str_ltrim(line, is_blank);
    return str_eat(&line, "format=") ? str_cut_word(&line) : STR("");
}

static struct verdict choose(const struct format *format, enum evidence evidence)
{
    return (struct verdict){.format = format, .evidence = evidence};
}

static const struct format *dialect_of_content(const struct tally *tally)
{
    /* Read as INI, a file with labels and no titles would lose all of its stanzas. */
    bool has_only_labels = tally->kinds[LINE_LABEL] > 0 && tally->kinds[LINE_TITLE] == 0;
    bool has_ini_habit = tally->kinds[LINE_SEMICOLON_COMMENT] + tally->signs[SIGN_LONG_TITLE] > 0;

    if (tally->kinds[LINE_STAR_COMMENT] > 0)
        return format_of_dialect(STANZA_AIX);
    return format_of_dialect(has_ini_habit && !has_only_labels ? STANZA_INI : STANZA_CONFLIB);
}

static struct verdict choose_by_content(const struct tally *tally)
{
    const size_t *count = tally->kinds;
    bool has_stanza_comments = count[LINE_STAR_COMMENT] + count[LINE_SEMICOLON_COMMENT] > 0;
    bool has_x_comments = count[LINE_BANG_COMMENT] + count[LINE_C_COMMENT] > 0;

    if (count[LINE_DT_VARIABLE] + count[LINE_DT_HEADER] > 0)
        return choose(format_get(FORMAT_DT), EVIDENCE_CONTENT);
    if (count[LINE_TITLE] > 0 ||
        (count[LINE_ASSIGNMENT] > 0 &&
         count[LINE_LABEL] + count[LINE_ASSIGNMENT] > count[LINE_RESOURCE]))
        return choose(dialect_of_content(tally), EVIDENCE_CONTENT);

    /* Lone labels may as well be resources with empty values. */
    if (tally->lines > count[LINE_LABEL] || count[LINE_DIRECTIVE] > 0)
        return choose(format_get(FORMAT_XRM), EVIDENCE_ASSUMED);
    if (has_stanza_comments && !has_x_comments)
        return choose(dialect_of_content(tally), EVIDENCE_NONE);
    return choose(format_get(FORMAT_XRM), EVIDENCE_NONE);
}

static bool is_as_merged_x(const struct tally *tally)
{
    return tally->lines > 0 && tally->signs[SIGN_UNLIKE_MERGED_X] == 0;
}

/* Whether the files that such a name is for have a tab before their lines too. */
static bool has_tabs_at_home(const struct naming *naming, const struct tally *tally)
{
    if (!format_is_in(naming->format, FAMILY_STANZA))
        return false;

    const struct stanza_dialect *dialect = stanza_dialect(naming->format->dialect);
    if (tally->kinds[LINE_LABEL] > 0)
        return tally_opens_with_label(tally) && tally->kinds[LINE_TITLE] == 0 &&
               (dialect_is_aix(dialect) || naming->is_dot_ini);
    return naming->format->dialect == STANZA_INI || dialect->indentation[0] == '\t';
}

/* merge may have saved its output under any name, and such a file keeps its meaning. */
static bool outweighs_name(const struct naming *naming, struct tally *tally)
{
    if (is_as_merged_x(tally))
        return !format_is_in(naming->format, FAMILY_XRM);
    if (tally->signs[SIGN_RECORD] > 0 && tally->signs[SIGN_X] == 0)
        return !format_is_in(naming->format, FAMILY_DT) && tally->first_heading == LINE_EMPTY;
    if (tally->signs[SIGN_UNLIKE_MERGED_CONFLIB] > 0)
        return false;

    tally_count(tally, SIZE_MAX);
    if (tally->signs[SIGN_UNLIKE_MERGED_CONFLIB] > 0)
        return false;
    return tally->signs[SIGN_CONFLIB] > 0 ||
           (tally->signs[SIGN_INDENTED] > 0 && !has_tabs_at_home(naming, tally));
}

/* The named dialect, or one that suits the file's headings better. NULL if the name is no help. */
static const struct format *suit_dialect(const struct naming *naming, const struct tally *tally)
{
    bool opens_with_label = tally_opens_with_label(tally);
    bool has_only_labels =
        opens_with_label && tally->kinds[LINE_ASSIGNMENT] > 0 && tally->kinds[LINE_TITLE] == 0;
    bool has_only_hashes =
        tally->kinds[LINE_HASH_COMMENT] > 0 && tally->kinds[LINE_STAR_COMMENT] == 0;

    /* Linux has an /etc/security too, with files that are all "#" comments. */
    if (tally->opening.len == 0)
        return has_only_hashes && naming->format->dialect == STANZA_AIX ? NULL : naming->format;
    if (dialect_is_aix(stanza_dialect(naming->format->dialect))) {
        if (opens_with_label)
            return naming->format;
        return naming->is_dot_ini ? format_of_dialect(STANZA_INI) : NULL;
    }
    if (!has_only_labels)
        return naming->format;
    return naming->is_dot_ini && tally->signs[SIGN_CONFLIB] == 0 ? format_of_dialect(STANZA_MQ)
                                                                 : NULL;
}

static struct verdict choose_format(const struct naming *naming, struct tally *tally)
{
    struct verdict by_content = choose_by_content(tally);
    const struct format *named = naming->format;
    bool may_be_stanzas =
        format_is_in(by_content.format, FAMILY_STANZA) || by_content.evidence == EVIDENCE_NONE;

    if (named == NULL || !(naming->is_firm || may_be_stanzas) || outweighs_name(naming, tally))
        return by_content;
    if (format_is_in(named, FAMILY_STANZA))
        named = suit_dialect(naming, tally);
    return named != NULL ? choose(named, EVIDENCE_NAME) : by_content;
}

/* The lines of substance that make no sense in the format. */
static size_t count_strays(const struct format *format, const struct tally *tally)
{
    const size_t *count = tally->kinds;

    if (format_is_in(format, FAMILY_XRM))
        return tally->lines - tally->signs[SIGN_FITS_X];
    if (format_is_in(format, FAMILY_STANZA))
        return tally->lines - tally->signs[SIGN_FITS_STANZAS];

    /* The fields of a record can look like anything. */
    if (tally->signs[SIGN_RECORD] > 0 || (count[LINE_DT_HEADER] > 0 && tally->opening.len > 0 &&
                                          is_one_of(tally->opening.ptr[0], "AD")))
        return 0;
    return tally->lines - count[LINE_DT_VARIABLE];
}

/* Whether the name or the lines show something that is peculiar to the format. */
static bool has_own_sign(const struct verdict *verdict, const struct tally *tally)
{
    if (format_is_in(verdict->format, FAMILY_XRM)) {
        bool has_body = tally->signs[SIGN_BOUND_NAME] + tally->kinds[LINE_DIRECTIVE] > 0;

        return tally->signs[SIGN_X] > 0 || (has_body && tally->kinds[LINE_BANG_COMMENT] > 0);
    }
    if (format_is_in(verdict->format, FAMILY_DT))
        return tally->signs[SIGN_RECORD] > 0;

    bool opens_with_title = str_starts(tally->opening, "[") && !line_is_shell_test(tally->opening);
    return verdict->evidence == EVIDENCE_NAME || tally_opens_with_label(tally) ||
           opens_with_title || tally->signs[SIGN_INCLUDESTANZA] > 0;
}

/* The language that a file's very first words give away, or NULL. */
static const char *language_of_opening(struct str text, const struct tally *tally)
{
    struct str opening = tally->opening, rest = opening;
    struct str first_word = str_cut_word(&rest);
    bool is_list = str_starts(opening, "[") && (opening.len == 1 || str_ends(opening, ",") ||
                                                is_one_of(opening.ptr[1], "{[\""));

    if (str_starts(text, "#!") && !str_has_text(str_head(text, str_find(text, '\n')), "xrdb"))
        return "a script";
    if (str_starts(text, "*PPD-Adobe"))
        return "a printer description";
    if (tally->signs[SIGN_X] > 0 || tally->signs[SIGN_RECORD] > 0)
        return NULL;
    if (str_starts(opening, "{") || (is_list && tally->kinds[LINE_ASSIGNMENT] == 0))
        return "JSON";
    if (str_starts(opening, "<"))
        return "XML";
    if (str_starts(first_word, "%") && str_ends(first_word, ":"))
        return "a stanza file of GPFS";
    return NULL;
}

/* The language that the bulk of the lines are in, if it is not the format's. */
static const char *language_of_lines(const struct verdict *verdict, const struct tally *tally)
{
    const size_t *signs = tally->signs;
    size_t strays = count_strays(verdict->format, tally);
    size_t understood = tally->lines - strays + tally->kinds[LINE_DIRECTIVE];
    const char *unknown = signs[SIGN_CODE] > 0 ? "a script or source code" : other_text;

    if (signs[SIGN_X] == 0 && signs[SIGN_RECORD] == 0) {
        if (signs[SIGN_NESTED] > 0 && signs[SIGN_NESTED] >= signs[SIGN_INDENTED] &&
            tally->kinds[LINE_LABEL] + tally->kinds[LINE_RESOURCE] > 0 &&
            tally->kinds[LINE_TITLE] == 0)
            return "nested YAML";
        if (signs[SIGN_TABLE_ROW] > tally->lines / 2)
            return "a table";
    }
    /* The call of a macro can look like anything. */
    if (verdict->evidence == EVIDENCE_ASSUMED && tally->kinds[LINE_DIRECTIVE] > 0 &&
        signs[SIGN_CODE] == 0 && strays <= 3 * understood)
        return NULL;
    if (strays > understood && (strays > 1 || verdict->evidence != EVIDENCE_NAME))
        return unknown;

    /* A file that lint is wanted for has faults, but it also shows whose it is. */
    if (has_own_sign(verdict, tally))
        return NULL;
    if (signs[SIGN_CODE] > 0 || strays > MOST_SLIPS)
        return unknown;
    return strays > 1 && strays * 3 > understood ? unknown : NULL;
}

/* "PORT=80" alone is as much the shell's as conflib's, and the shell allows no blanks there. */
static bool is_like_shell_variables(const struct verdict *verdict, const struct tally *tally)
{
    return format_is_in(verdict->format, FAMILY_STANZA) && verdict->evidence == EVIDENCE_CONTENT &&
           tally->first_heading == LINE_EMPTY &&
           tally->signs[SIGN_SPACED] + tally->signs[SIGN_CONFLIB] == 0;
}

/* Countless programs have "name: value" lines, mostly with "#" comments or as mail has them. */
static bool is_like_other_settings(const struct verdict *verdict, const struct naming *naming,
                                   const struct tally *tally)
{
    size_t x_habits = tally->kinds[LINE_BANG_COMMENT] + tally->kinds[LINE_DIRECTIVE];

    if (verdict->evidence == EVIDENCE_NAME)
        return false;
    if (has_own_sign(verdict, tally))
        return format_is_in(verdict->format, FAMILY_XRM) && naming->x == X_NAMING_NONE &&
               tally->signs[SIGN_CAPITALS] > tally->signs[SIGN_BOUND_NAME];
    if (format_is_in(verdict->format, FAMILY_DT))
        return true;
    if (!format_is_in(verdict->format, FAMILY_XRM))
        return verdict->evidence == EVIDENCE_NONE;
    return naming->x == X_NAMING_NONE && x_habits == 0 &&
           (tally->kinds[LINE_HASH_COMMENT] > 0 || tally->signs[SIGN_CAPITALS] > 0);
}

/* The better the name, the less the lines have to show, and the more of them may be faulty. */
static bool is_surely_x(const struct verdict *verdict, const struct naming *naming,
                        const struct tally *tally)
{
    /* One stray line in so many is a slip. More are the prose or the script around a quotation. */
    enum { LINES_PER_STRAY = 20 };

    size_t strays = count_strays(verdict->format, tally);
    size_t body = tally->signs[SIGN_BOUND_NAME] + tally->kinds[LINE_DIRECTIVE];
    size_t signs = tally->signs[SIGN_X];

    if (naming->x == X_NAMING_EXACT)
        return true;
    if (naming->x != X_NAMING_NONE) {
        size_t content = body + tally->kinds[LINE_BANG_COMMENT];

        if (tally->signs[SIGN_CODE] > 0 && strays * LINES_PER_STRAY > signs)
            return false;
        return content > 0 || (naming->x == X_NAMING_FILE && tally->lines > strays);
    }
    if (strays > 0 &&
        (tally->signs[SIGN_CODE] > 0 || signs < 2 || strays > 1 + tally->lines / LINES_PER_STRAY))
        return false;

    /* Among plain pairs such as "title: x", a sign may be a coincidence. */
    size_t plain_pairs = tally->signs[SIGN_FITS_X] - tally->signs[SIGN_BOUND_NAME];
    return has_own_sign(verdict, tally) && plain_pairs <= body;
}

/* Titles alone prove nothing: every program has rules of its own for such files. */
static bool is_surely_stanzas(const struct verdict *verdict, const struct naming *naming,
                              const struct tally *tally)
{
    size_t strays = count_strays(verdict->format, tally);
    size_t hints_of_code =
        tally->signs[SIGN_CODE] + tally->signs[SIGN_KEYWORD] + tally->signs[SIGN_NESTED];

    if (naming->is_dot_ini)
        return true;
    if (naming->is_dot_txt || hints_of_code > 0 || strays * 4 > tally->lines)
        return false;
    if (tally->signs[SIGN_INCLUDESTANZA] > 0)
        return tally->first_heading != LINE_EMPTY;
    return tally_opens_with_label(tally) && tally->kinds[LINE_TITLE] == 0 &&
           tally->kinds[LINE_ASSIGNMENT] > strays;
}

static bool is_sure(const struct verdict *verdict, const struct naming *naming,
                    const struct tally *tally)
{
    if (format_is_in(verdict->format, FAMILY_XRM))
        return is_surely_x(verdict, naming, tally);
    if (format_is_in(verdict->format, FAMILY_STANZA))
        return is_surely_stanzas(verdict, naming, tally);

    /* Elsewhere than in a .dt file, a record may be a quotation. */
    if (verdict->evidence == EVIDENCE_NAME)
        return tally->lines > 0;
    return has_own_sign(verdict, tally) && is_one_of(str_at(tally->opening, 0), "ADs");
}

/* The lines themselves show no other language. */
static enum doubt doubt_of_foreign_name(const struct verdict *verdict, const struct naming *naming,
                                        const struct tally *tally)
{
    const size_t *count = tally->kinds;
    bool is_x = format_is_in(verdict->format, FAMILY_XRM);

    if (is_x && (has_own_sign(verdict, tally) || is_as_merged_x(tally)))
        return DOUBT_SERIOUS;
    if (naming->foreign_strength == FOREIGN_FIRM || count_strays(verdict->format, tally) > 0 ||
        count[LINE_DIRECTIVE] + count[LINE_C_COMMENT] + tally->signs[SIGN_KEYWORD] > 0)
        return DOUBT_FOREIGN;
    if (naming->foreign_strength == FOREIGN_PAIRS)
        return count[LINE_LABEL] == 0 ? DOUBT_PAIRS : DOUBT_FOREIGN;
    if (tally->lines == 0)
        return DOUBT_FOREIGN;
    if (is_x)
        return tally->signs[SIGN_CAPITALS] == 0 ? DOUBT_SERIOUS : DOUBT_FOREIGN;
    return has_own_sign(verdict, tally) ? DOUBT_SERIOUS : DOUBT_PAIRS;
}

static enum doubt find_doubt(struct verdict *verdict, struct str text, const struct naming *naming,
                             const struct tally *tally)
{
    bool is_x = format_is_in(verdict->format, FAMILY_XRM);
    const char *language = language_of_opening(text, tally);

    if (language == NULL && !(is_x && naming->x == X_NAMING_EXACT))
        language = language_of_lines(verdict, tally);
    verdict->looks_like = naming->foreign != NULL ? naming->foreign : language;
    if (text.len == 0 || (is_as_merged_x(tally) && language != NULL))
        return DOUBT_SLIGHT;
    if (language != NULL)
        return DOUBT_FOREIGN;

    if (naming->foreign != NULL)
        return doubt_of_foreign_name(verdict, naming, tally);
    if (is_like_shell_variables(verdict, tally)) {
        verdict->looks_like = "a file of shell variables";
        return tally->signs[SIGN_CAPITALS] > tally->lines / 2 ? DOUBT_PAIRS : DOUBT_SERIOUS;
    }
    if (is_like_other_settings(verdict, naming, tally)) {
        verdict->looks_like = "another program's settings";
        return DOUBT_SERIOUS;
    }
    return is_sure(verdict, naming, tally) ? DOUBT_NONE : DOUBT_SLIGHT;
}

/* Most files agree with their names at once, and a query should not pay for reading on. */
static bool bears_out_name(const struct naming *naming, const struct tally *tally)
{
    if (!naming->is_firm || tally->signs[SIGN_UNLIKE_MERGED_CONFLIB] == 0)
        return false;
    if (format_is_in(naming->format, FAMILY_DT))
        return tally->signs[SIGN_RECORD] > 0;
    return format_is_in(naming->format, FAMILY_XRM) && tally->signs[SIGN_X] > 0;
}

struct verdict verdict_on(const struct source *source, enum extent extent)
{
    struct str declared = declared_format(source->text);

    if (declared.len > 0)
        return (struct verdict){
            .format = format_named(declared), .declared = declared, .evidence = EVIDENCE_DECLARED};

    struct naming naming = naming_of(source);
    struct tally tally = {.rest = source->text};

    tally.knows_programs = extent == EXTENT_WHOLE;
    tally_count(&tally, FIRST_LINES);
    if (extent == EXTENT_WHOLE || !bears_out_name(&naming, &tally))
        tally_count(&tally, OPENING_LINES);
    tally.knows_programs = false;

    struct verdict verdict = choose_format(&naming, &tally);
    if (extent == EXTENT_WHOLE)
        tally_count(&tally, SIZE_MAX);
    verdict.doubt = find_doubt(&verdict, source->text, &naming, &tally);
    verdict.is_recognized = verdict.looks_like != other_text;
    bool is_unreadable = !verdict.is_recognized && verdict.evidence == EVIDENCE_ASSUMED &&
                         tally.kinds[LINE_OTHER] == tally.lines;
    verdict.needs_warning = verdict.doubt >= DOUBT_PAIRS && tally.lines > 0 && !is_unreadable;
    verdict.has_includes = tally.signs[SIGN_INCLUDE] > 0;
    return verdict;
}

bool verdict_allows_write(struct diag *diag, const struct source *source, enum doubt allowed)
{
    struct verdict verdict =
        verdict_on(source, allowed >= DOUBT_PAIRS ? EXTENT_OPENING : EXTENT_WHOLE);

    if (verdict.doubt <= allowed)
        return true;
    return diag_fail(
        diag, "%s is left as it is, since it %s %s; if it is not, name its format with -F",
        source->path, verdict.doubt == DOUBT_SERIOUS ? "may be" : "looks like", verdict.looks_like);
}

bool source_is_blank(const struct source *source)
{
    struct tally tally = {.rest = source->text};

    tally_count(&tally, 1);
    return tally.lines == 0 && tally.kinds[LINE_DIRECTIVE] == 0;
}

/* A file with titles may be for any INI reader, and its habits may suggest which. */
static dialect_set ini_dialects_by_habit(const struct tally *tally)
{
    if (tally->signs[SIGN_GIT_TITLE] > 0)
        return 1U << STANZA_GIT;
    return tally->signs[SIGN_JOINED] > 0 ? 1U << STANZA_SYSTEMD : 0;
}

struct plausibility plausibility_of(const struct source *source, enum stanza_dialect_id dialect)
{
    const struct format *named = naming_of(source).format;
    struct tally tally = {.rest = source->text};
    dialect_set others = 1U << STANZA_INI | 1U << STANZA_CONFIGPARSER;
    bool is_named_ini = named != NULL && format_is_ini(named);

    if (dialect != STANZA_CONFLIB && dialect != STANZA_INI)
        return (struct plausibility){0};
    if (dialect == STANZA_CONFLIB || !is_named_ini)
        tally_count(&tally, SIZE_MAX);
    others |= is_named_ini ? 1U << named->dialect : ini_dialects_by_habit(&tally);

    bool shows_conflib = tally.signs[SIGN_CONFLIB] > 0;
    bool is_indented = tally.signs[SIGN_INDENTED] > 0 || tally.kinds[LINE_ASSIGNMENT] == 0;
    if (dialect == STANZA_CONFLIB && (tally.lines == 0 || shows_conflib))
        others = 0;
    else if (dialect == STANZA_CONFLIB && tally.first_heading == LINE_LABEL)
        others = is_indented ? 1U << STANZA_AIX : 0;
    return (struct plausibility){.alternatives = others & ~(1U << dialect),
                                 .shows_conflib = shows_conflib,
                                 .is_as_merged = tally.signs[SIGN_UNLIKE_MERGED_CONFLIB] == 0};
}
