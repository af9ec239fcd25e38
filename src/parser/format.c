#include "parser/format.h"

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
