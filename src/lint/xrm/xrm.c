/*
 * Walks through the entries and the parser's remarks in the order of reading, and hands each to the
 * checks.
 *
 * Some macros cannot be known: those of a missing file, and those that would be defined if an
 * untaken arm of a conditional were taken. Nothing is reported that such a macro could explain.
 */
#include "parser/xrm/xrm.h"
#include "lint/xrm/checker.h"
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

static void check_remark(struct walk *walk, const struct remark *remark)
{
    struct xrm_checker *checker = &walk->checker;

    switch (remark->kind) {
    case REMARK_COMMENT:
        xrm_check_comment(checker, remark);
        break;
    case REMARK_DIRECTIVE:
        note_untaken_macros(walk, remark);
        xrm_check_directive(checker, remark);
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
        xrm_check_macro_use(checker, remark);
        break;
    case REMARK_HAZARD:
        xrm_check_hazard(checker, remark);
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
