/* X resources: their parser, matcher, explanations, checks and writer, tied together. */
#include "format/format.h"
#include "format/xrm_query.h"
#include "lint/check.h"
#include "matcher/xrm_lookup.h"

static void list(const struct db *db, struct listing *listing)
{
    xrm_list(db, false, listing);
}

static bool can_apply(const struct xrm_lookup *program, struct str name)
{
    for (size_t i = 0; i < program->count; i++) {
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
static const char *read_first_level(struct xrm_lookup *program, const struct listing_filter *filter,
                                    struct arena *arena)
{
    const char *class = filter->program_class != NULL ? filter->program_class : "";

    program->count = 0;
    if (filter->instance != NULL)
        return xrm_lookup_init(program, filter->instance, &(struct lookup){0}, arena);
    if (filter->program_name != NULL)
        return xrm_lookup_init_key(
            program, (struct key){str_of(filter->program_name), str_of(class)}, arena);
    return NULL;
}

static void list_filtered(struct reader *reader, const struct db *db,
                          const struct listing_filter *filter, struct listing *listing)
{
    struct xrm_lookup program;
    const char *fault = read_first_level(&program, filter, reader->arena);

    if (fault != NULL) {
        diag_fail(reader->diag, "--app '%.*s': %s", SHOWN(program.keys[0].name), fault);
        return;
    }
    xrm_list(db, db->keeps_history, listing);
    filter_rows(listing, filter, keeps, program.count > 0 ? &program : NULL);
}

const struct family xrm_family = {
    .features = FEATURE_CLASSES | FEATURE_MACROS | FEATURE_INCLUDES,
    .separator = ": ",
    .querying = &xrm_query_rules,
    .check = xrm_check,
    .list = list,
    .list_filtered = list_filtered,
    .write = xrm_write,
    .editor = &xrm_editor,
};
