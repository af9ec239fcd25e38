/* The table of formats, which ties each one's parser, matcher, writer and checks together. */
#ifndef RESQ_FORMAT_FORMAT_H
#define RESQ_FORMAT_FORMAT_H

#include "edit/editor.h"
#include "format/listing.h"
#include "format/query.h"
#include "input/layers.h"
#include "lint/select.h"
#include "output/write.h"

/* What only some formats have. */
enum feature {
    FEATURE_ANY = 0,
    FEATURE_CLASSES = 1 << 0,
    FEATURE_MACROS = 1 << 1,
    FEATURE_INCLUDES = 1 << 2,
    FEATURE_SCOPES = 1 << 3,
    FEATURE_RECORDS = 1 << 4,
    FEATURE_NAMESAKES = 1 << 5, /* several scopes of one name, told apart by their order */
};

struct family {
    struct syntax syntax;
    unsigned features;
    const char *separator; /* what usually stands between a name and its value */
    const struct query_rules *querying;
    void (*check)(const struct parse_job *job, const struct db *db);

    /* The rows of merge, and those of dump after its filter. */
    void (*list)(const struct db *db, struct listing *listing);
    void (*list_filtered)(struct reader *reader, const struct db *db,
                          const struct listing_filter *filter, struct listing *listing);

    void (*write)(struct out *out, const struct listing *listing, const struct write_style *style);
    const struct editor *editor;
};

extern const struct family xrm_family, dt_family, stanza_family;

/* NULL if there is none. */
const struct format *format_named(struct str name);

/* The names of all formats, as a phrase. */
const char *format_names(struct arena *arena);

/* The first format that has all of these features, or else the first of all. */
const struct format *format_with(unsigned features);

const struct family *family_of(const struct format *format);

/* A layer as a file to edit. */
struct edit_target format_edit_target(const struct layers *layers, const struct layer *layer);

/* Loads and checks settled layers under POLICY_LINT. Only findings that pass the filter stay. */
void format_check(const struct layers *layers, const struct lint_filter *filter);

#endif
