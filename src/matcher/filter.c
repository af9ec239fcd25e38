#include "matcher/filter.h"

#include <fnmatch.h>

bool passes_pattern(const char *pattern, struct str text)
{
    struct buf copy = {0};

    if (pattern == NULL)
        return true;
    bool passes = fnmatch(pattern, buf_set(&copy, text), 0) == 0;
    buf_free(&copy);
    return passes;
}

bool passes_patterns(const struct cstr_list *patterns, struct str name)
{
    for (size_t i = 0; i < patterns->count; i++)
        if (passes_pattern(patterns->items[i], name))
            return true;
    return patterns->count == 0;
}

static void drop_empty_scopes(struct listing *listing)
{
    size_t kept = 0;

    for (size_t i = 0; i < listing->count; i++) {
        bool is_entry = listing->items[i].entry != NULL;
        bool entry_follows = i + 1 < listing->count && listing->items[i + 1].entry != NULL;

        if (is_entry || entry_follows)
            listing->items[kept++] = listing->items[i];
    }
    listing->count = kept;
}

void filter_rows(struct listing *listing, const struct listing_filter *filter,
                 bool (*keeps)(const struct listing_filter *, const void *context, struct row),
                 const void *context)
{
    size_t kept = 0;

    for (size_t i = 0; i < listing->count; i++)
        if (keeps(filter, context, listing->items[i]))
            listing->items[kept++] = listing->items[i];
    listing->count = kept;
    if (filter->names.count > 0)
        drop_empty_scopes(listing);
}
