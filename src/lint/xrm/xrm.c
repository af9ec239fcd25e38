/*
 * Walks through the entries and the parser's remarks in the order of reading, and hands each entry
 * to the checks. The remarks are checked here: comments, directives, and what cpp does to a line.
 *
 * Some macros cannot be known: those of a missing file, and those that would be defined if an
 * untaken arm of a conditional were taken. Nothing is reported that such a macro could explain.
 */
#include "parser/xrm/xrm.h"
#include "lint/xrm/checker.h"
#include "parser/cpp/hazard.h"
#include "parser/xrm/directive.h"

struct walk {
    struct xrm_checker checker;
    struct origin missing_include; /* the first, if there is one */
    bool has_untaken_include;
    VEC(unsigned) arms;          /* of each entry so far */
    struct table untaken_macros; /* the words that conditions test, or that untaken arms define */
    struct table macro_lines;    /* lines without a colon, which a macro may complete */
};

static bool follows_missing_include(const struct walk *walk, struct origin at)
{
    return walk->missing_include.source != NULL && origin_compare(walk->missing_include, at) < 0;
}

static void move_to(struct walk *walk, struct origin at)
{
    walk->checker.lacks_include = follows_missing_include(walk, at) ||
                                  (walk->checker.is_untaken && walk->has_untaken_include);
}

static void note_untaken_macros(struct walk *walk, const struct remark *directive)
{
    enum directive_role role = xrm_directive_info((enum directive)directive->code)->role;
    struct str words = xrm_split_directive(origin_text(directive->at)).operand;

    if (role == ROLE_OPENS || role == ROLE_CONTINUES) {
        while (words.len > 0)
            table_put(&walk->untaken_macros, xrm_cut_identifier(&words), NULL, NULL);
    } else if (walk->checker.is_untaken && role == ROLE_SETS_MACRO) {
        table_put(&walk->untaken_macros, xrm_cut_identifier(&words), NULL, NULL);
    } else if (walk->checker.is_untaken && role == ROLE_INCLUDES) {
        walk->has_untaken_include = true;
    }
}

static bool uses_untaken_macro(const struct walk *walk, struct str text)
{
    while (walk->checker.is_untaken && text.len > 0) {
        struct str word = xrm_cut_identifier(&text);

        if (word.len > 0 && table_find(&walk->untaken_macros, word) != NULL)
            return true;
    }
    return false;
}

/* A macro that makes whole entries stands alone on its line, or with its arguments. */
static void note_macro_line(struct walk *walk, struct origin line)
{
    struct str rest = origin_text(line);
    struct str word = str_trim(str_cut(&rest, '('));
    const uint64_t key[] = {line.source->number, origin_lines(line).start};

    if (str_all(word, is_word) &&
        (xrm_may_hold_macro(&walk->checker, word) || uses_untaken_macro(walk, word)))
        table_put(&walk->macro_lines, TABLE_KEY(key), &walk->checker.keys, NULL);
}

/* A fix is applied only after reading the file back, which shows nothing of an untaken arm. */
static void withdraw_untaken_fixes(struct xrm_checker *checker, struct diag_mark since)
{
    struct findings *findings = &checker->diag->findings;

    for (size_t i = since.findings; i < findings->count && checker->is_untaken; i++)
        findings->items[i].fix = (struct edit){0};
}

static void note_need_of_cpp(struct xrm_checker *checker, struct origin at)
{
    if (checker->has_noted_cpp)
        return;
    diag_report(checker->diag, DIAG_NEEDS_CPP, at,
                "only xrdb understands this line; a program that reads the file itself does not");
    checker->has_noted_cpp = true;
}

static void check_comment(struct xrm_checker *checker, const struct remark *comment)
{
    if (!str_starts(comment->text, "!")) {
        note_need_of_cpp(checker, comment->at);
        return;
    }

    struct origin indentation = origin_of(comment->at.source, origin_indentation(comment->at));
    bool is_indented = indentation.end > indentation.start && indentation.end == comment->at.start;
    if (!is_indented || !checker->may_meet_cpp)
        return;

    struct finding *finding = diag_report(checker->diag, DIAG_INDENTED_COMMENT, comment->at,
                                          "xrdb does not take an indented ! for a comment");
    if (!follows_backslash(comment->at))
        diag_offer_fix(checker->diag, finding, indentation, STR(""));
}

/* The directive that an unknown word is a slip for, or DIRECTIVE_UNKNOWN. */
static enum directive guess_directive(struct str word)
{
    for (enum directive directive = 0; directive < DIRECTIVE_COUNT; directive++) {
        const struct directive_info *info = xrm_directive_info(directive);
        /* "#ifdefCOLOR" lacks a blank, but "#included" may be a comment. */
        bool lacks_blank = directive != DIRECTIVE_INCLUDE && str_starts(word, info->word);

        if (info->is_suggested && (lacks_blank || str_resembles(word, str_of(info->word))))
            return directive;
    }
    return DIRECTIVE_UNKNOWN;
}

static bool check_misspelt_directive(struct diag *diag, const struct remark *line)
{
    if (!is_letter(str_at(origin_text(line->at), 1)))
        return false;

    enum directive meant = guess_directive(line->text);
    if (meant == DIRECTIVE_UNKNOWN)
        return false;
    diag_report(diag, meant == DIRECTIVE_INCLUDE ? DIAG_INCLUDE_IGNORED_BY_X : DIAG_HASH_COMMENT,
                line->at, "#%.*s is no directive, so the line is ignored; did you mean #%s?",
                SHOWN(line->text), xrm_directive_info(meant)->word);
    return true;
}

/* Whether the line is surely a comment, and stays a harmless one with "!" in place of its "#". */
static bool can_become_comment(const struct remark *line)
{
    struct str text = origin_text(line->at);
    bool names_interpreter = line->at.start == 0 && str_starts(text, "#!");
    bool starts_table =
        !is_blank(str_at(text, 1)) && str_in(line->text, "override augment replace");

    if (names_interpreter || starts_table || follows_backslash(line->at))
        return false;
    return stays_within_line(text);
}

static bool is_prose_byte(char c)
{
    return is_letter(c) || is_blank(c) || is_one_of(c, ",.'-");
}

/* "# define the font below" is a sentence. "# define font fixed" may be a definition. */
static bool is_sentence(struct str words)
{
    if (str_ends(words, ":"))
        words.len--;
    if (!str_all(words, is_prose_byte) || !is_lower(words.ptr[0]))
        return false;
    for (struct str word = str_cut_word(&words); word.len > 0; word = str_cut_word(&words))
        if (str_in(word, "the an my our your some all these for of to and with below above here "
                         "colors colours fonts macros variables"))
            return true;
    return false;
}

/* Returns whether the directive is a comment that happens to start with the word "define". */
static bool check_accidental_definition(struct xrm_checker *checker, const struct remark *directive)
{
    struct str line = origin_text(directive->at);
    struct directive_line parts = xrm_split_directive(line);
    struct str words = str_trim(parts.operand);

    if (!parts.is_spaced || !is_sentence(words))
        return false;

    struct str macro = str_head(words, str_span(words, is_word));
    diag_report(
        checker->diag, DIAG_HASH_COMMENT, directive->at,
        "this is no comment: it defines the macro '%.*s', and cpp replaces that word from here on",
        SHOWN(macro));
    return true;
}

static void check_directive(struct xrm_checker *checker, const struct remark *directive)
{
    struct origin at = directive->at;

    if (directive->code == DIRECTIVE_INCLUDE)
        return;
    if (directive->code == DIRECTIVE_DEFINE && check_accidental_definition(checker, directive))
        return;
    if (directive->code != DIRECTIVE_UNKNOWN) {
        note_need_of_cpp(checker, at);
        return;
    }

    /* To cpp, a "#" with nothing after it is a directive that does nothing. */
    if (str_is(str_trim(origin_text(at)), "#"))
        return;
    /* The fault is that of the line above, and has been reported there. */
    if (at.source == checker->lost_continuation.source &&
        at.start == checker->lost_continuation.start)
        return;
    if (check_misspelt_directive(checker->diag, directive) || !checker->may_meet_cpp)
        return;
    xrm_check_swallowing(checker, at, "comment");

    struct finding *finding = diag_report(checker->diag, DIAG_HASH_COMMENT, at,
                                          "# starts a directive for cpp, not a comment");
    if (can_become_comment(directive))
        diag_offer_fix(checker->diag, finding, (struct origin){at.source, at.start, at.start + 1},
                       STR("!"));
}

static void report_damage(struct diag *diag, const struct remark *hazard, const char *consequence)
{
    diag_report(diag, DIAG_CPP_DAMAGE, hazard->at, "xrdb %s '%.*s'", consequence,
                SHOWN(hazard->text));
}

static bool is_blank_or_backslash(char c)
{
    return is_blank(c) || c == '\\';
}

static void report_continued_comment(struct xrm_checker *checker, const struct remark *hazard)
{
    struct diag *diag = checker->diag;
    struct finding *finding =
        diag_report(diag, DIAG_COMMENT_CONTINUATION, hazard->at,
                    "this backslash makes cpp swallow the entry after the comment");

    /* In a file that was written for cpp, the entry may have been commented out on purpose. */
    if (hazard->code == HAZARD_SWALLOWED_ENTRY)
        return;

    struct origin span = hazard->at;
    struct str up_to_backslash = str_head(span.source->text, span.end);
    span.start = (uint32_t)str_rtrim(up_to_backslash, is_blank_or_backslash).len;
    diag_offer_fix(diag, finding, span, STR(""));
    if (hazard->next_entry < checker->db->entries.count)
        xrm_guard_fix(checker, finding, &checker->db->entries.items[hazard->next_entry]);
}

static void check_hazard(struct xrm_checker *checker, const struct remark *hazard)
{
    struct diag *diag = checker->diag;

    switch ((enum hazard)hazard->code) {
    case HAZARD_LETTERS:
        report_damage(diag, hazard,
                      "writes U and a number in place of each letter beyond ASCII in");
        break;
    case HAZARD_SYSTEM_NAME:
        report_damage(diag, hazard, "puts 1 in place of");
        break;
    case HAZARD_DISPLAY_NAME:
        report_damage(diag, hazard, "puts a property of the display in place of");
        break;
    case HAZARD_COMPILER_NAME:
        report_damage(diag, hazard, "puts a property of the compiler in place of");
        break;
    case HAZARD_LINE_COMMENT:
        report_damage(diag, hazard, "drops the rest of the line from");
        break;
    case HAZARD_BLOCK_COMMENT:
        report_damage(diag, hazard, "starts a comment, which can swallow whole lines, at");
        break;
    case HAZARD_JOINT:
        diag_report(diag, DIAG_CPP_DAMAGE, hazard->at,
                    "xrdb puts a blank between '%.*s' and '%.*s'", SHOWN(hazard->text),
                    SHOWN(hazard->detail));
        break;
    case HAZARD_C_COMMENT:
        diag_report(diag, DIAG_NEEDS_CPP, hazard->at,
                    "this is a comment for xrdb, but part of the value for Xlib");
        break;
    case HAZARD_LONE_QUOTE:
        diag_report(diag, DIAG_UNPAIRED_QUOTE, hazard->at,
                    "cpp warns of this lone quote, and expands no macro after it");
        break;
    case HAZARD_QUOTED_MACRO:
        diag_report(diag, DIAG_MACRO_IN_QUOTES, hazard->at,
                    "the macro %.*s is not expanded after a quote", SHOWN(hazard->text));
        break;
    case HAZARD_SWALLOWED_ENTRY:
    case HAZARD_ENDANGERED_ENTRY:
        report_continued_comment(checker, hazard);
        break;
    }
}

static bool is_in_name(const struct entry *entry, struct origin at)
{
    return at.source == entry->origin.source && at.start >= entry->origin.start &&
           at.end < entry->value_start;
}

static void check_macro_use(struct xrm_checker *checker, const struct remark *use)
{
    if (use->next_entry == checker->db->entries.count)
        return;

    const struct entry *entry = &checker->db->entries.items[use->next_entry];
    bool is_written_there = str_eq(origin_text(use->at), use->text);
    if (!is_written_there || !is_in_name(entry, use->at))
        return;

    /* A macro that takes arguments, or that brings its own colon, is in the name on purpose. */
    if (str_at(use->at.source->text, use->at.end) == '(' || str_has(use->detail, ':'))
        return;
    diag_report(checker->diag, DIAG_MACRO_IN_NAME, use->at,
                "the macro %.*s, from %s:%zu, makes this name '%.*s'", SHOWN(use->text),
                PLACE(use->related), SHOWN(entry->name));
}

static void check_remark(struct walk *walk, const struct remark *remark)
{
    struct xrm_checker *checker = &walk->checker;

    switch (remark->kind) {
    case REMARK_COMMENT:
        check_comment(checker, remark);
        break;
    case REMARK_DIRECTIVE:
        note_untaken_macros(walk, remark);
        check_directive(checker, remark);
        break;
    case REMARK_ARM:
        checker->arm = remark->code;
        checker->is_untaken = false;
        break;
    case REMARK_UNTAKEN_ARM:
        checker->is_untaken = true;
        break;
    case REMARK_DROPPED_LINE:
        move_to(walk, remark->at);
        note_macro_line(walk, remark->at);
        break;
    case REMARK_MACRO_USE:
        check_macro_use(checker, remark);
        break;
    case REMARK_HAZARD:
        check_hazard(checker, remark);
        break;
    default:
        break;
    }
}

/* Checks the remarks that came before the entry with this index. */
static void check_remarks(struct walk *walk, size_t entry_index)
{
    struct xrm_checker *checker = &walk->checker;
    const struct db *db = checker->db;

    while (checker->next_remark < db->remarks.count) {
        const struct remark *remark = &db->remarks.items[checker->next_remark];
        struct diag_mark start = diag_mark(checker->diag);

        if (remark->next_entry != entry_index)
            return;
        checker->next_remark++;
        check_remark(walk, remark);
        withdraw_untaken_fixes(checker, start);
    }
}

static void check_entry(struct walk *walk, const struct entry *entry)
{
    struct xrm_checker *checker = &walk->checker;
    struct diag_mark start = diag_mark(checker->diag);

    VEC_PUSH(&walk->arms, checker->arm);
    if (uses_untaken_macro(walk, entry->name) || uses_untaken_macro(walk, entry->value))
        return;
    move_to(walk, entry->origin);
    xrm_check_duplicate(checker, entry);
    xrm_check_name(checker, entry);
    xrm_check_readers(checker, entry);
    xrm_check_spelling(checker, entry);
    if (xrm_check_backslashes(checker, entry)) {
        xrm_check_value(checker, entry);
        xrm_check_translations(checker, entry);
    }
    withdraw_untaken_fixes(checker, start);
}

static struct origin find_missing_include(const struct diag *diag)
{
    for (size_t i = 0; i < diag->findings.count; i++)
        if (diag->findings.items[i].id == DIAG_INCLUDE_MISSING)
            return diag->findings.items[i].at;
    return NOWHERE;
}

static bool may_be_due_to_macro(const struct walk *walk, const struct finding *finding)
{
    if (finding->id == DIAG_IF_UNDEFINED)
        return follows_missing_include(walk, finding->at);
    if (finding->id != DIAG_MISSING_COLON)
        return false;

    const uint64_t key[] = {finding->at.source->number, origin_lines(finding->at).start};
    return table_find(&walk->macro_lines, TABLE_KEY(key)) != NULL;
}

/* The parser has reported these before the walk could know better. */
static void drop_findings_due_to_macros(const struct walk *walk)
{
    struct findings *findings = &walk->checker.diag->findings;
    size_t kept = 0;

    for (size_t i = 0; i < findings->count; i++)
        if (!may_be_due_to_macro(walk, &findings->items[i]))
            findings->items[kept++] = findings->items[i];
    findings->count = kept;
}

static void free_checker(struct xrm_checker *checker)
{
    buf_free(&checker->scratch);
    table_free(&checker->settings);
    arena_free(&checker->keys);
    readers_free(&checker->readers);
    buf_free(&checker->name);
    corrector_free(&checker->corrector);
    contest_free(&checker->contest);
    contest_free(&checker->today);
    VEC_FREE(&checker->working_lines.entries);
    table_free(&checker->said);
    table_free(&checker->extension_mentions);
}

void xrm_check(const struct parse_job *job, const struct db *db)
{
    struct diag *diag = job->reader->diag;
    struct catalogue catalogue = {0};
    struct walk walk = {
        .checker = {.diag = diag,
                    .db = db,
                    .may_meet_cpp = xrm_may_meet_cpp(job),
                    .readers = {.catalogue = &catalogue},
                    .corrector = {.readers = &walk.checker.readers},
                    .contest = {.db = db}},
        .missing_include = find_missing_include(diag),
    };
    struct xrm_checker *checker = &walk.checker;

    check_encodings(job->reader, "Xlib", false);
    for (size_t i = 0; i < db->entries.count; i++) {
        check_remarks(&walk, i);
        check_entry(&walk, &db->entries.items[i]);
    }
    check_remarks(&walk, db->entries.count);
    xrm_check_includes(diag, db);
    xrm_guard_includes(checker);
    xrm_check_losers(checker, walk.arms.items);
    drop_findings_due_to_macros(&walk);

    VEC_FREE(&walk.arms);
    table_free(&walk.untaken_macros);
    table_free(&walk.macro_lines);
    free_checker(checker);
    catalogue_free(&catalogue);
}
