/* X resources: their parser, matcher, explanations, checks and writer, tied together. */
#include "format/format.h"
#include "format/xrm_query.h"
#include "lint/check.h"
#include "matcher/asking.h"

static void list(const struct db *db, struct listing *listing)
{
    xrm_list(db, false, listing);
}

static bool can_apply(const struct asking *program, struct str name)
{
    for (size_t i = 0; i < program->questions.count; i++) {
        if (xrm_applies_below(&program->queries[i], name))
            return true;
    }
    return false;
}

static bool keeps(const struct listing_filter *filter, const void *program, struct row row)
{
    if (program != NULL && !can_apply(program, row.entry->name))
        return false;
    return passes_patterns(&filter->names, row.entry->name);
}

/* The first level of all that the filter's program asks. There is none without a program. */
static struct questions first_levels(const struct listing_filter *filter, struct arena *arena)
{
    const char *class = filter->program_class != NULL ? filter->program_class : "";

    if (filter->instance != NULL)
        return questions_for(filter->instance, &(struct lookup){0}, arena);
    if (filter->program_name != NULL)
        return (struct questions){.items = {{str_of(filter->program_name), str_of(class)}},
                                  .count = 1};
    return (struct questions){0};
}

static void list_filtered(struct reader *reader, const struct db *db,
                          const struct listing_filter *filter, struct listing *listing)
{
    struct asking program;
    const char *fault = asking_init(&program, first_levels(filter, reader->arena), reader->arena);

    if (fault != NULL) {
        diag_fail(reader->diag, "--app '%.*s': %s", SHOWN(program.questions.items[0].name), fault);
        return;
    }
    xrm_list(db, db->keeps_history, listing);
    filter_rows(listing, filter, keeps, program.questions.count > 0 ? &program : NULL);
}

const struct family xrm_family = {
    .syntax = {.title = "X resources",
               .parse = xrm_parse,
               .merging = &xrm_rules,
               .has_fragments = true},
    .features = FEATURE_CLASSES | FEATURE_MACROS | FEATURE_INCLUDES,
    .separator = ": ",
    .querying = &xrm_query_rules,
    .check = xrm_check,
    .list = list,
    .list_filtered = list_filtered,
    .write = xrm_write,
    .editor = &xrm_editor,
};
