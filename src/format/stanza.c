/* Stanza files: their parser, matcher, explanations, checks and writer, tied together. */
#include "db/stanza/stanza.h"
#include "format/format.h"
#include "format/stanza_query.h"
#include "lint/check.h"

static void list(const struct db *db, struct listing *listing)
{
    stanza_list(db, false, listing);
}

/* Loading has left only the stanzas that the filter asks for. */
static bool keeps(const struct listing_filter *filter, const void *context, struct row row)
{
    struct buf scratch = {0};
    bool passes = row.entry == NULL || filter->names.count == 0;

    (void)context;
    for (size_t i = 0; i < filter->names.count && !passes; i++)
        passes = stanza_variable_matches(filter->names.items[i], row.entry->name, &scratch);
    buf_free(&scratch);
    return passes;
}

static void list_filtered(struct reader *reader, const struct db *db,
                          const struct listing_filter *filter, struct listing *listing)
{
    (void)reader;
    stanza_list(db, db->keeps_history, listing);
    filter_rows(listing, filter, keeps, NULL);
}

const struct family stanza_family = {
    .features = FEATURE_SCOPES | FEATURE_NAMESAKES | FEATURE_INCLUDES,
    .separator = " = ",
    .querying = &stanza_query_rules,
    .check = stanza_check,
    .list = list,
    .list_filtered = list_filtered,
    .write = stanza_write,
    .editor = &stanza_editor,
};
