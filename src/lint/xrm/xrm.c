#include "lint/xrm/checker.h"

#include "parser/xrm/xrm.h"

static void check_remark(struct xrm_checker *checker, const struct remark *remark)
{
    switch (remark->kind) {
    case REMARK_COMMENT:
        xrm_check_comment(checker, remark);
        break;
    case REMARK_DIRECTIVE:
        xrm_check_directive(checker, remark);
        break;
    case REMARK_ARM:
        checker->arm = remark->code;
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
static void check_remarks(struct xrm_checker *checker, size_t entry_index)
{
    const struct db *db = checker->db;

    while (checker->next_remark < db->remarks.count) {
        const struct remark *remark = &db->remarks.items[checker->next_remark];

        if (remark->next_entry != entry_index)
            return;
        checker->next_remark++;
        check_remark(checker, remark);
    }
}

static void check_entry(struct xrm_checker *checker, const struct entry *entry)
{
    xrm_check_duplicate(checker, entry);
    xrm_check_name(checker, entry);
    xrm_check_readers(checker, entry);
    xrm_check_backslashes(checker, entry);
    xrm_check_value(checker, entry);
    xrm_check_translations(checker, entry);
}

static bool lacks_include(const struct diag *diag)
{
    for (size_t i = 0; i < diag->findings.count; i++)
        if (diag->findings.items[i].id == DIAG_INCLUDE_MISSING)
            return true;
    return false;
}

static void free_checker(struct xrm_checker *checker)
{
    buf_free(&checker->scratch);
    table_free(&checker->settings);
    arena_free(&checker->keys);
    readers_free(&checker->readers);
    buf_free(&checker->name);
    corrector_free(&checker->corrector);
    renamer_free(&checker->renamer);
    table_free(&checker->said);
}

void xrm_check(const struct parse_job *job, const struct db *db)
{
    struct xrm_checker checker = {
        .diag = job->reader->diag,
        .db = db,
        .may_meet_cpp = xrm_may_meet_cpp(job),
        .lacks_include = lacks_include(job->reader->diag),
    };

    corrector_init(&checker.corrector, &checker.readers.catalogue);
    renamer_init(&checker.renamer, db, &checker.readers.catalogue);
    check_encodings(job->reader, "Xlib", false);
    for (size_t i = 0; i < db->entries.count; i++) {
        check_remarks(&checker, i);
        check_entry(&checker, &db->entries.items[i]);
    }
    check_remarks(&checker, db->entries.count);
    xrm_check_includes(checker.diag, db);
    free_checker(&checker);
}
