/*
 * What the checks of resource files share. xrm.c walks through the entries and the parser's remarks
 * in the order of reading, and hands each entry to the checks below.
 */
#ifndef RESQ_LINT_XRM_CHECKER_H
#define RESQ_LINT_XRM_CHECKER_H

#include "lint/check.h"
#include "lint/xrm/readers.h"

struct xrm_checker {
    struct diag *diag;
    const struct db *db;
    bool may_meet_cpp;  /* xrdb may load the file, however resq read it */
    size_t next_remark; /* the first that the walk has not reached */
    struct buf scratch;

    /* What is known where the walk stands. */
    unsigned arm;       /* of a conditional, as the parser numbers them */
    bool is_untaken;    /* that arm is not taken */
    bool lacks_include; /* a file was not read, so any word may be one of its macros */

    /* For comments and directives. */
    bool has_noted_cpp;
    struct origin lost_continuation; /* the last line that a value should have gone on into */

    /* For duplicates. */
    struct table settings; /* the last entry by source, arm and name */
    struct arena keys;

    /* For the rules that rest on the catalogue. */
    struct readers readers; /* of the entry being checked */
    struct buf name;        /* that entry's name, with any miscased class put right */
    struct corrector corrector;
    struct contest contest;
    struct table extension_mentions; /* filled in on first use */
    struct table said;               /* what is reported only once a file */

    /* For the fixes that bring a line to life. Both are filled in on first use. */
    struct db working_lines; /* only its entries are set */
    struct contest today;
};

static inline bool is_standard_name_byte(char c)
{
    return is_word(c) || is_one_of(c, "-.*?");
}

/* The entry's name as it stands in the file. */
struct origin written_name(const struct entry *entry);

/* Whether the two are one text, one colour or one truth. */
bool xrm_is_same_value(struct str a, struct str b);

/* Whether the last component of the name, less any number at its end, ends in one of the words. */
bool xrm_leaf_ends_in(const struct entry *entry, const char *words);

/* The name, if a line of a translation table is rather a resource of its own, or else nothing. */
struct str xrm_resource_in_table(struct str line);

/* Removes and returns the next word that could be a macro's name. Empty if none is left. */
struct str xrm_cut_identifier(struct str *text);

/* Whether the text may stand for something else, by a macro of a file that was not read. */
bool xrm_may_hold_macro(const struct xrm_checker *checker, struct str text);

/* revival.c: fixes that bring a dead line to life. */

/* Takes the fix away, and says why, if `line` would do harm. It is the entry after the fix. */
void xrm_guard_fix(struct xrm_checker *checker, struct finding *finding, const struct entry *line);

/* The same for the fixes that make an #include work, which the parser has offered. */
void xrm_guard_includes(struct xrm_checker *checker);

/* Reports a name with any correction, and offers that as a fix if nothing speaks against it. */
void xrm_report_rename(struct xrm_checker *checker, enum diag_id id, const struct entry *entry,
                       struct correction correction, const char *complaint, ...) PRINTF_LIKE(5, 6);

/* The checks. */

/* repeats.c: whether the name was set before. */
void xrm_check_duplicate(struct xrm_checker *checker, const struct entry *entry);

/* name.c: how a name is spelt. It also sets the readers, which the checks below need. */
void xrm_check_name(struct xrm_checker *checker, const struct entry *entry);

/* unread.c: whether the program that a line is for ever reads it. */
void xrm_check_readers(struct xrm_checker *checker, const struct entry *entry);

/* program.c: whether a reader that compares names as text finds this one. */
void xrm_check_spelling(struct xrm_checker *checker, const struct entry *entry);

/* program.c: the lines that others of the input always beat. `arms` has that of each entry. */
void xrm_check_losers(struct xrm_checker *checker, const unsigned *arms);

/* value.c: what a value says. */
void xrm_check_value(struct xrm_checker *checker, const struct entry *entry);

/* font.c: removes and returns the next font of a list such as "xft:Mono,[codeset=JISX0208]k14". */
struct str xrm_cut_font(struct str *list);

/* font.c: whether a font can be loaded, if the value is one. */
void xrm_check_font(struct xrm_checker *checker, const struct entry *entry);

/* translations.c: the bindings of a translation table, if the value is one. */
void xrm_check_translations(struct xrm_checker *checker, const struct entry *entry);

/* backslash.c: escapes, and values of several lines. False if the value has swallowed an entry. */
bool xrm_check_backslashes(struct xrm_checker *checker, const struct entry *entry);

/* backslash.c: reports the first entry that the text at `at` draws into itself, if there is one. */
bool xrm_check_swallowing(struct xrm_checker *checker, struct origin at, const char *swallower);

/* repeats.c: whether a file that is included twice undoes anything. */
void xrm_check_includes(struct diag *diag, const struct db *db);

#endif
