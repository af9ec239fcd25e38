/* Stanza files: their parser, matcher, explanations, checks and writer, tied together. */
#include "db/stanza/stanza.h"
#include "format/format.h"
#include "format/stanza_query.h"
#include "lint/check.h"
#include "matcher/stanza.h"

static void list(const struct db *db, struct listing *listing)
{
    stanza_list(db, false, listing);
}

static void list_filtered(struct reader *reader, const struct db *db,
                          const struct listing_filter *filter, struct listing *listing)
{
    (void)reader;
    stanza_list_filtered(db, filter, listing);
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
