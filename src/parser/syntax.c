#include "parser/syntax.h"

#include "db/dt/dt.h"
#include "db/stanza/stanza.h"
#include "db/xrm.h"

static const struct syntax xrm = {.family = FAMILY_XRM,
                                  .title = "X resources",
                                  .parse = xrm_parse,
                                  .merging = &xrm_rules,
                                  .has_fragments = true};
static const struct syntax stanzas = {
    .family = FAMILY_STANZA, .title = "stanzas", .parse = stanza_parse, .merging = &stanza_rules};
static const struct syntax dt = {.family = FAMILY_DT,
                                 .title = ".dt records",
                                 .parse = dt_parse,
                                 .merging = &dt_rules,
                                 .reads_directories = true};

#define DIALECT_FORMAT(id, name, ...) \
    [FORMAT_FIRST_DIALECT + STANZA_##id] = {name, &stanzas, STANZA_##id},

static const struct format formats[FORMAT_COUNT] = {[FORMAT_XRM] = {"xrm", &xrm, 0},
                                                    [FORMAT_XLIB] = {"xlib", &xrm, XRM_AS_XLIB},
                                                    [FORMAT_XRDB] = {"xrdb", &xrm, XRM_AS_XRDB},
                                                    [FORMAT_DT] = {"dt", &dt, 0},
                                                    [FORMAT_CDE] = {"cde", &dt, DT_AS_LIBRARY},
                                                    DIALECT_TABLE(DIALECT_FORMAT)};

const struct format *format_get(enum format_id id)
{
    return &formats[id];
}

const struct format *format_of_dialect(enum stanza_dialect_id dialect)
{
    return &formats[FORMAT_FIRST_DIALECT + dialect];
}

const struct format *format_named(struct str name)
{
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (str_is(name, formats[i].name))
            return &formats[i];
    return NULL;
}

struct db format_new_db(const struct format *format, struct arena *arena, bool keeps_history)
{
    return db_new(arena, format->syntax->merging, format->dialect, keeps_history);
}

void format_parse_into(const struct format *format, struct reader *reader,
                       const struct parse_options *options, const struct source *source,
                       struct db *db)
{
    struct sink sink = db_begin_input(db, 0);
    struct parse_job job = {.reader = reader,
                            .options = options,
                            .source = source,
                            .dialect = format->dialect,
                            .sink = &sink};

    format->syntax->parse(&job);
    db_end_input(db);
    db_end_loading(db);
}
